/* ISO 5652, 11.3 and 12: the lead-in, then blocks and tape marks with a gap after each. */
#include "reference/iso5652/format/tape_encoder.h"

#include "reference/record_limits.h"

bool mc_iso5652_recorder_begin(mc_iso5652_recorder *recorder, const mc_run_writer *writer,
                               bool whole, bool from_datum, mc_error *error)
{
    const mc_runs_info info = {"iso5652", MC_ISO5652_TRACKS, whole, from_datum};
    *recorder = (mc_iso5652_recorder){.writer = *writer, .row_pm = MC_ISO5652_ROW_PM};
    return writer->begin(writer->state, &info, error);
}

bool mc_iso5652_record_rows(mc_iso5652_recorder *recorder, const mc_iso5652_rows *rows,
                            mc_error *error)
{
    mc_run run = {.pass = 1,
                  .position_nm = recorder->position_nm,
                  .window_pm = recorder->row_pm,
                  .windows = (uint32_t)rows->lane[0].count};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        run.lane[lane] = rows->lane[lane].data;
    }
    recorder->position_nm = mc_run_position(&run, run.windows);
    return run.windows == 0 || recorder->writer.put(recorder->writer.state, &run, error);
}

size_t mc_iso5652_rows_in(const mc_iso5652_recorder *recorder, int64_t length_nm)
{
    return length_nm > 0 ? (size_t)((length_nm * 1000 + recorder->row_pm / 2) / recorder->row_pm)
                         : 0;
}

bool mc_iso5652_encode_burst(mc_iso5652_rows *rows, unsigned tracks, size_t spacing, size_t count,
                             mc_error *error)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits *const bits = &rows->lane[lane];
        mc_bits_truncate(bits, 0);
        if (!mc_bits_append_zeros(bits, count, error)) {
            return false;
        }
        for (size_t row = 0; mc_iso5652_has(tracks, lane) && row < count; row += spacing) {
            mc_bit_put(bits->data, row, 1);
        }
    }
    return true;
}

static bool record_burst(mc_iso5652_recorder *recorder, mc_iso5652_rows *rows, unsigned tracks,
                         size_t spacing, size_t count, mc_error *error)
{
    return mc_iso5652_encode_burst(rows, tracks, spacing, count, error) &&
           mc_iso5652_record_rows(recorder, rows, error);
}

/* 12.1 to 12.4. */
static bool record_lead_in(mc_iso5652_recorder *recorder, mc_iso5652_rows *rows, mc_error *error)
{
    const size_t id = mc_iso5652_rows_in(recorder, MC_ISO5652_ID_END_NM - MC_ISO5652_ID_START_NM);
    const size_t level =
        mc_iso5652_rows_in(recorder, MC_ISO5652_LEVEL_END_NM - MC_ISO5652_LEVEL_START_NM);
    const size_t ara_id = mc_iso5652_rows_in(recorder, MC_ISO5652_ARA_ID_NM);
    recorder->position_nm = MC_ISO5652_ID_START_NM;
    if (!record_burst(recorder, rows, MC_ISO5652_ID_TRACKS, MC_ISO5652_ID_SPACING, id, error)) {
        return false;
    }
    recorder->position_nm = MC_ISO5652_LEVEL_START_NM;
    if (!record_burst(recorder, rows, MC_ISO5652_ALL_TRACKS, 1, level, error) ||
        !record_burst(recorder, rows, MC_ISO5652_ARA_ID_TRACKS, 1, ara_id, error)) {
        return false;
    }
    recorder->position_nm += MC_ISO5652_GAP_NM;
    return true;
}

bool mc_iso5652_record_tape(const mc_record_reader *records, const mc_run_writer *writer,
                            bool excerpt, size_t max_bytes, mc_error *error)
{
    mc_iso5652_recorder recorder;
    mc_iso5652_encoder encoder = {0};
    mc_record record;
    mc_record_limits limits = {"ISO 5652, 11.1", MC_ISO5652_MIN_BYTES, max_bytes,
                               "--set max-block=N states an agreed size"};
    bool ok = mc_iso5652_recorder_begin(&recorder, writer, !excerpt, !excerpt, error) &&
              (excerpt || record_lead_in(&recorder, &encoder.rows, error));
    while (ok && mc_record_next(records, &record, error)) {
        if (record.kind == MC_RECORD_DATA) {
            ok = mc_record_limits_admit(&limits, &record, error) &&
                 mc_iso5652_encode_block(&encoder, record.data, record.size, error) &&
                 mc_iso5652_record_rows(&recorder, &encoder.rows, error);
        } else {
            ok = record_burst(&recorder, &encoder.rows, MC_ISO5652_MARK_TRACKS, 1,
                              MC_ISO5652_MARK_TRANSITIONS, error);
        }
        recorder.position_nm += MC_ISO5652_GAP_NM;
    }
    mc_iso5652_encoder_free(&encoder);
    return !mc_failed(error);
}
