/* ISO 4057, 8.3 and 8.10: blocks to their positions on the tracks. */
#include "reference/iso4057/format/encoder.h"

#include "reference/record_limits.h"

#include <inttypes.h>

typedef struct tape_encoder {
    const mc_iso4057_run_writer *writer;
    unsigned tracks;
    double track_mm;
    mc_record_limits limits;
    mc_iso4057_parts parts;
    mc_iso4057_run run;
} tape_encoder;

double mc_iso4057_run_end(const mc_iso4057_run *run)
{
    return run->start_mm + 1e-9 * run->window_pm * ((double)run->windows.count - 1);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    tape_encoder *const self = state;
    mc_iso4057_run *const run = &self->run;
    if (!mc_record_limits_admit(&self->limits, record, error) ||
        !mc_iso4057_encode_block(record, &self->parts, error) ||
        !mc_iso4057_encode_phase(&self->parts, &run->windows, error)) {
        return false;
    }
    /* 8.3 and 8.10.3: every track starts at the beginning of the tape, with an initial gap. */
    if (mc_iso4057_run_end(run) > self->track_mm) {
        run->track++;
        run->start_mm = MC_ISO4057_INITIAL_GAP_MM;
    }
    if (run->track > self->tracks) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "record %" PRIu64 " does not fit on %u track%s of %g m; see the settings "
                        "tracks and early-warning-m",
                        self->limits.records, self->tracks, mc_plural(self->tracks),
                        self->track_mm / 1000);
    }
    if (!self->writer->put(self->writer->state, run, error)) {
        return false;
    }
    /* 8.10.2 */
    run->start_mm = mc_iso4057_run_end(run) + MC_ISO4057_GAP_MM;
    return true;
}

bool mc_iso4057_encode_tape(const mc_record_reader *records, unsigned tracks, double track_mm,
                            const mc_iso4057_run_writer *writer, mc_error *error)
{
    tape_encoder self = {.writer = writer,
                         .tracks = tracks,
                         .track_mm = track_mm,
                         .limits = {"ISO 4057, 8.8", MC_ISO4057_MIN_BYTES, MC_ISO4057_MAX_BYTES},
                         .run = {.track = 1,
                                 .start_mm = MC_ISO4057_INITIAL_GAP_MM,
                                 .window_pm = MC_ISO4057_WINDOW_PM}};
    const bool done = mc_records_copy(records, &(mc_record_writer){&self, put_record}, error);
    mc_iso4057_parts_free(&self.parts);
    mc_bits_free(&self.run.windows);
    return done;
}
