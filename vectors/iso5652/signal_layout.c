/* The map `signal` in the layout of an ISO 5652 spec. Its keys: docs/specs/iso5652-signal.md. */
#include "vectors/iso5652/signal_layout.h"

#include "reference/base/bytes.h"
#include "reference/iso5652/capture/first_groups.h"
#include "reference/iso5652/format/tape_encoder.h"
#include "vectors/playback_layout.h"

#include <math.h>

enum { TEST_RUN_ROWS = 4096, TEST_GROUPS = 16 };

static const mc_yaml *signal_map(const mc_spec *spec)
{
    return mc_yaml_get(spec->layout, "signal");
}

bool mc_iso5652_playback_of_spec(const mc_spec *spec, mc_playback *playback, mc_error *error)
{
    const mc_context context = mc_spec_context(spec);
    *playback = mc_iso5652_playback_default(&context);
    return mc_read_playback(spec, "test-tape", playback, error);
}

bool mc_iso5652_spec_is_test_tape(const mc_spec *spec)
{
    return mc_yaml_get(signal_map(spec), "test-tape") != NULL;
}

/* 5.3: half the nominal density, without a break. */
static bool record_tone(mc_iso5652_recorder *recorder, const mc_yaml *map, mc_error *error)
{
    const int64_t transitions = mc_yaml_integer(map, "transitions", 500001, 1, INT32_MAX, error);
    mc_iso5652_rows rows = {0};
    for (size_t left = 2 * (size_t)transitions; left > 0 && !mc_failed(error);) {
        const size_t count = mc_min_size(left, TEST_RUN_ROWS);
        if (mc_iso5652_encode_burst(&rows, MC_ISO5652_ALL_TRACKS, 2, count, error)) {
            mc_iso5652_record_rows(recorder, &rows, error);
        }
        left -= count;
    }
    mc_iso5652_rows_free(&rows);
    return !mc_failed(error);
}

/* Annex B: blocks whose data groups all hold its pattern. */
static bool record_pattern(mc_iso5652_recorder *recorder, const mc_yaml *map, mc_error *error)
{
    const int64_t blocks = mc_yaml_integer(map, "blocks", 100, 1, INT32_MAX, error);
    const uint8_t room[TEST_GROUPS * MC_ISO5652_GROUP_DATA] = {0};
    mc_iso5652_encoder encoder = {0};
    bool recorded = !mc_failed(error) && mc_iso5652_arrange(&encoder, room, sizeof room, error);
    for (size_t i = 0; recorded && i < TEST_GROUPS + 2; i++) {
        encoder.groups[i] = mc_iso5652_group_of(&mc_iso5652_annex_b);
    }
    recorded =
        recorded && mc_iso5652_frame(&encoder, error) && mc_iso5652_encode_rows(&encoder, error);
    for (int64_t i = 0; recorded && i < blocks; i++) {
        recorded = mc_iso5652_record_rows(recorder, &encoder.rows, error);
        recorder->position_nm += MC_ISO5652_GAP_NM;
    }
    mc_iso5652_encoder_free(&encoder);
    return recorded;
}

bool mc_iso5652_write_test_tape(const mc_spec *spec, const mc_run_writer *writer, mc_error *error)
{
    const mc_yaml *const map = mc_yaml_get(signal_map(spec), "test-tape");
    const bool in_blocks = mc_yaml_get(map, "blocks") != NULL;
    mc_yaml_keys(map, in_blocks ? "blocks spacing" : "transitions spacing", error);
    const double spacing = mc_yaml_number(map, "spacing", 1, 0.5, 1.5, error);
    mc_iso5652_recorder recorder;
    if (mc_failed(error) || !mc_iso5652_recorder_begin(&recorder, writer, false, false, error)) {
        return false;
    }
    recorder.row_pm = (uint32_t)rint(spacing * MC_ISO5652_ROW_PM);
    return (in_blocks ? record_pattern : record_tone)(&recorder, map, error);
}
