/* The map `signal` in the layout of an ISO 5652 spec. Its keys: docs/specs/iso5652-signal.md. */
#include "vectors/iso5652/signal_layout.h"

#include "reference/base/bytes.h"
#include "reference/iso5652/capture/first_groups.h"
#include "reference/iso5652/format/tape_encoder.h"

#include <math.h>

enum { TRACKS = MC_ISO5652_TRACKS, MAX_SKEW_ROWS = 32, TEST_RUN_ROWS = 4096, TEST_GROUPS = 16 };

static const mc_yaml *signal_map(const mc_spec *spec)
{
    return mc_yaml_get(spec->layout, "signal");
}

/* A list of nine numbers, a map from tracks to numbers, or one number for all. */
static void read_by_track(const mc_yaml *node, double least, double most, double values[TRACKS],
                          mc_error *error)
{
    if (!node) {
        return;
    }
    if (node->kind == MC_YAML_LIST && node->count != TRACKS) {
        mc_yaml_store_error(node, error, "a list by track has nine numbers, not %zu", node->count);
        return;
    }
    if (node->kind == MC_YAML_MAP && !mc_yaml_keys(node, "1 2 3 4 5 6 7 8 9", error)) {
        return;
    }
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_yaml *item = node;
        if (node->kind == MC_YAML_LIST) {
            item = node->items[i];
        } else if (node->kind == MC_YAML_MAP) {
            item = mc_yaml_get(node, MC_TEXT("%zu", i + 1));
        }
        values[i] = mc_yaml_as_number(item, values[i], least, most, error);
    }
}

static void read_fades(const mc_yaml *map, mc_iso5652_playback *playback, mc_error *error)
{
    const mc_yaml *const list = mc_yaml_list(map, "fades", error);
    if (list->count > MC_ISO5652_MAX_FADES) {
        mc_yaml_store_error(list, error, "more than %d fades", MC_ISO5652_MAX_FADES);
        return;
    }
    for (size_t i = 0; i < list->count; i++) {
        const mc_yaml *const item = list->items[i];
        if (!mc_yaml_keys(item, "track burst row rows gain", error) ||
            !mc_yaml_require(item, "track", error) || !mc_yaml_require(item, "rows", error)) {
            return;
        }
        playback->fades[playback->fade_count++] = (mc_iso5652_fade){
            .track = (unsigned)mc_yaml_integer(item, "track", 1, 1, TRACKS, error),
            .burst = (uint64_t)mc_yaml_integer(item, "burst", 1, 1, INT32_MAX, error),
            .row = (uint64_t)mc_yaml_integer(item, "row", 0, 0, INT32_MAX, error),
            .rows = (uint64_t)mc_yaml_integer(item, "rows", 1, 1, INT32_MAX, error),
            .gain = mc_yaml_number(item, "gain", 0, 0, 1, error)};
    }
}

bool mc_iso5652_playback_of_spec(const mc_spec *spec, mc_iso5652_playback *playback,
                                 mc_error *error)
{
    const mc_context context = mc_spec_context(spec);
    const mc_yaml *const map = signal_map(spec);
    mc_iso5652_playback made = mc_iso5652_playback_default(&context);
    if (!mc_yaml_keys(map,
                      "speed-ips speed-stated samples-per-row pulse-width volts differentiated "
                      "inverted noise band-noise band-limit offset clip speed-error drift "
                      "drift-rows asymmetry crowding lead-rows gain skew residual fades test-tape",
                      error)) {
        return false;
    }
    made.seed = spec->seed;
    made.speed_ips = mc_yaml_number(map, "speed-ips", made.speed_ips, 0.1, 1000, error);
    made.speed_stated = mc_yaml_bool(map, "speed-stated", true, error);
    made.samples_per_row =
        mc_yaml_number(map, "samples-per-row", made.samples_per_row, 2, 4000, error);
    made.pulse_width = mc_yaml_number(map, "pulse-width", made.pulse_width, 0.2, 4, error);
    made.volts = mc_yaml_number(map, "volts", made.volts, 1e-3, 100, error);
    made.differentiated = mc_yaml_bool(map, "differentiated", false, error);
    made.inverted = mc_yaml_bool(map, "inverted", false, error);
    made.noise = mc_yaml_number(map, "noise", 0, 0, 1, error);
    made.band_noise = mc_yaml_number(map, "band-noise", 0, 0, 1, error);
    made.band_limit = mc_yaml_number(map, "band-limit", made.band_limit, 0.1, 100, error);
    made.offset = mc_yaml_number(map, "offset", 0, -10, 10, error);
    made.clip = mc_yaml_number(map, "clip", 0, 0, 10, error);
    made.speed_error = mc_yaml_number(map, "speed-error", 0, -0.3, 0.3, error);
    made.drift = mc_yaml_number(map, "drift", 0, 0, 0.2, error);
    made.drift_rows = mc_yaml_number(map, "drift-rows", made.drift_rows, 10, 1e9, error);
    made.asymmetry = mc_yaml_number(map, "asymmetry", 0, -0.4, 0.4, error);
    made.peak_shift = mc_yaml_number(map, "crowding", 0, -0.4, 0.4, error);
    made.lead_rows = mc_yaml_number(map, "lead-rows", made.lead_rows, -1e6, 1e7, error);
    read_by_track(mc_yaml_get(map, "gain"), 0, 10, made.gain, error);
    read_by_track(mc_yaml_get(map, "skew"), -MAX_SKEW_ROWS, MAX_SKEW_ROWS, made.skew, error);
    read_by_track(mc_yaml_get(map, "residual"), 0, 1, made.residual, error);
    read_fades(map, &made, error);
    *playback = made;
    return !mc_failed(error);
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
