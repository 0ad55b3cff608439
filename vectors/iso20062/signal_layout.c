/* The map `signal` in the layout of an ISO/IEC 20062 spec. Its keys: docs/specs/iso20062.md. */
#include "vectors/iso20062/signal_layout.h"

#include "reference/base/memory.h"

/* Of a spec that was written for cells, which `run` makes as a capture: 370 MB of WAV. */
enum { MAX_UNASKED_TRACKS = 128 };

static const mc_yaml *signal_map(const mc_spec *spec)
{
    return mc_yaml_get(spec->layout, "signal");
}

static uint32_t count_of(const mc_yaml *item, const char *key, int64_t otherwise, int64_t least,
                         mc_error *error)
{
    return (uint32_t)mc_yaml_integer(item, key, otherwise, least, INT32_MAX, error);
}

/* `fades` set a gain, and `shifts` a shift. */
static void read_blemishes(const mc_yaml *map, bool fades, mc_iso20062_playback *playback,
                           mc_error *error)
{
    const mc_yaml *const list = mc_yaml_list(map, fades ? "fades" : "shifts", error);
    if (playback->blemish_count + list->count > MC_ISO20062_MAX_BLEMISHES) {
        mc_yaml_store_error(list, error, "more than %d fades and shifts",
                            MC_ISO20062_MAX_BLEMISHES);
        return;
    }
    for (size_t i = 0; i < list->count; i++) {
        const mc_yaml *const item = list->items[i];
        if (!mc_yaml_keys(item,
                          MC_TEXT("track tracks cell cells count step %s", fades ? "gain" : "by"),
                          error) ||
            !mc_yaml_require(item, fades ? "cells" : "by", error)) {
            return;
        }
        const uint32_t cells = count_of(item, "cells", 1, 1, error);
        playback->blemishes[playback->blemish_count++] = (mc_iso20062_blemish){
            .track = count_of(item, "track", 0, 0, error),
            .tracks =
                count_of(item, "tracks", mc_yaml_get(item, "track") ? 1 : INT32_MAX, 1, error),
            .cell = count_of(item, "cell", 0, 0, error),
            .cells = cells,
            .count = count_of(item, "count", 1, 1, error),
            .step = count_of(item, "step", cells, cells, error),
            .gain = mc_yaml_number(item, "gain", fades ? 0 : 1, 0, 10, error),
            .shift = mc_yaml_number(item, "by", 0, -1, 1, error)};
    }
}

/* A number for both azimuths, or a list of two. */
static void read_gains(const mc_yaml *node, double gains[MC_ISO20062_AZIMUTHS], mc_error *error)
{
    const bool listed = node && node->kind == MC_YAML_LIST;
    if (listed && node->count != MC_ISO20062_AZIMUTHS) {
        mc_yaml_store_error(node, error, "a list by azimuth has two numbers, not %zu", node->count);
        return;
    }
    for (size_t i = 0; i < MC_ISO20062_AZIMUTHS; i++) {
        gains[i] = mc_yaml_as_number(listed ? node->items[i] : node, gains[i], 0, 10, error);
    }
}

static void read_voltage(const mc_yaml *map, mc_iso20062_playback *made, mc_error *error)
{
    static const mc_waveform waveforms[] = {MC_WAVEFORM_PEAKS, MC_WAVEFORM_DIFFERENTIATED,
                                            MC_WAVEFORM_LEVELS};
    if (mc_yaml_get(map, "waveform")) {
        made->waveform =
            waveforms[mc_yaml_choice(map, "waveform", 0, "peaks differentiated squared", error)];
    }
    made->pulse_width = mc_yaml_number(map, "pulse-width", made->pulse_width, 0.5, 5, error);
    made->volts = mc_yaml_number(map, "volts", made->volts, 1e-3, 100, error);
    made->noise = mc_yaml_number(map, "band-noise", 0, 0, 1, error);
    made->band_limit = mc_yaml_number(map, "band-limit", made->band_limit, 0.1, 1000, error);
    made->offset = mc_yaml_number(map, "offset", 0, -10, 10, error);
    read_gains(mc_yaml_get(map, "gain"), made->gain, error);
    read_blemishes(map, true, made, error);
}

bool mc_iso20062_playback_of_spec(const mc_spec *spec, const mc_output *output,
                                  mc_iso20062_playback *playback, mc_error *error)
{
    const mc_yaml *const map = signal_map(spec);
    mc_iso20062_playback made = mc_iso20062_playback_default(output);
    if (!mc_yaml_keys(map,
                      "channels speed-ips sample-rate waveform inverted pulse-width volts "
                      "band-noise band-limit offset gain jitter drift drift-cells gap-cells "
                      "lead-cells fades shifts test-tone",
                      error)) {
        return false;
    }
    made.seed = spec->seed;
    made.max_tracks = map ? 0 : MAX_UNASKED_TRACKS;
    made.channels =
        (unsigned)mc_yaml_integer(map, "channels", made.channels, 1, MC_ISO20062_AZIMUTHS, error);
    made.speed_ips = mc_yaml_number(map, "speed-ips", made.speed_ips, 0.01, 1000, error);
    made.sample_rate = mc_yaml_number(map, "sample-rate", made.sample_rate, 1, 1e11, error);
    made.inverted = mc_yaml_bool(map, "inverted", false, error);
    made.jitter = mc_yaml_number(map, "jitter", 0, 0, 0.25, error);
    made.drift = mc_yaml_number(map, "drift", 0, 0, 0.2, error);
    made.drift_cells = mc_yaml_number(map, "drift-cells", made.drift_cells, 10, 1e9, error);
    made.gap_cells = mc_yaml_number(map, "gap-cells", made.gap_cells, 64, 1e7, error);
    made.lead_cells = mc_yaml_number(map, "lead-cells", made.lead_cells, -4e5, 1e7, error);
    read_voltage(map, &made, error);
    read_blemishes(map, false, &made, error);
    *playback = made;
    const bool has_volts =
        output->container->stream == MC_STREAM_SAMPLES && made.waveform != MC_WAVEFORM_LEVELS;
    if (!has_volts && (mc_yaml_get(map, "fades") || mc_yaml_get(map, "gain"))) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "only a read voltage shows a fade or a gain");
    }
    return !mc_failed(error);
}

bool mc_iso20062_spec_is_test_tone(const mc_spec *spec)
{
    return mc_yaml_get(signal_map(spec), "test-tone") != NULL;
}

bool mc_iso20062_write_test_tone(const mc_spec *spec, const mc_run_writer *writer, mc_error *error)
{
    enum { BYTES = (MC_ISO20062_TRACK_CELLS + 7) / 8, ONES_AND_ZEROS = 0xAA };
    const uint32_t tracks = count_of(signal_map(spec), "test-tone", 2, 1, error);
    const mc_runs_info info = {.standard = MC_ISO20062_ID, .lanes = 1, .from_datum = true};
    mc_buffer cells = {0};
    bool written = !mc_failed(error) && mc_buffer_fill(&cells, ONES_AND_ZEROS, BYTES, error) &&
                   writer->begin(writer->state, &info, error);
    for (uint32_t pass = 0; written && pass < tracks; pass++) {
        const mc_run run = {.pass = pass,
                            .window_pm = MC_ISO20062_CELL_PM,
                            .windows = MC_ISO20062_TRACK_CELLS,
                            .lane = {cells.data}};
        written = writer->put(writer->state, &run, error);
    }
    mc_buffer_free(&cells);
    return written;
}
