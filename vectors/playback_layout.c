/* The map `signal` in the layout of a spec. Its keys: docs/specs/iso5652-signal.md. */
#include "vectors/playback_layout.h"

/* A list of a number for each track, a map from tracks to numbers, or one number for all. */
static void read_by_track(const mc_yaml *node, double least, double most, size_t tracks,
                          double *values, mc_error *error)
{
    if (!node) {
        return;
    }
    if (node->kind == MC_YAML_LIST && node->count != tracks) {
        mc_yaml_store_error(node, error, "a list by track has %zu numbers, not %zu", tracks,
                            node->count);
        return;
    }
    char keys[MC_TEXT_SIZE] = "1";
    for (size_t i = 2; i <= tracks; i++) {
        mc_append(keys, sizeof keys, " %zu", i);
    }
    if (node->kind == MC_YAML_MAP && !mc_yaml_keys(node, keys, error)) {
        return;
    }
    for (size_t i = 0; i < tracks; i++) {
        const mc_yaml *item = node;
        if (node->kind == MC_YAML_LIST) {
            item = node->items[i];
        } else if (node->kind == MC_YAML_MAP) {
            item = mc_yaml_get(node, MC_TEXT("%zu", i + 1));
        }
        values[i] = mc_yaml_as_number(item, values[i], least, most, error);
    }
}

/* `key` is "fades" or "shifts". */
static void read_flaws(const mc_yaml *map, const char *key, mc_playback *playback, mc_error *error)
{
    const bool fades = key[0] == 'f';
    const mc_yaml *const list = mc_yaml_list(map, key, error);
    if (playback->flaw_count + list->count > MC_PLAYBACK_MAX_FLAWS) {
        mc_yaml_store_error(list, error, "more than %d fades and shifts", MC_PLAYBACK_MAX_FLAWS);
        return;
    }
    for (size_t i = 0; i < list->count; i++) {
        const mc_yaml *const item = list->items[i];
        if (!mc_yaml_keys(item, fades ? "track burst row rows gain" : "track burst row rows by",
                          error) ||
            !mc_yaml_require(item, "track", error) ||
            !mc_yaml_require(item, fades ? "rows" : "by", error)) {
            return;
        }
        playback->flaws[playback->flaw_count++] = (mc_playback_flaw){
            .track = (unsigned)mc_yaml_integer(item, "track", 1, 1, playback->format.tracks, error),
            .burst = (uint64_t)mc_yaml_integer(item, "burst", 1, 1, INT32_MAX, error),
            .row = (uint64_t)mc_yaml_integer(item, "row", 0, 0, INT32_MAX, error),
            .rows = (uint64_t)mc_yaml_integer(item, "rows", 1, 1, INT32_MAX, error),
            .gain = mc_yaml_number(item, "gain", fades ? 0 : 1, 0, 1, error),
            .shift = mc_yaml_number(item, "by", 0, -0.95, 0.95, error)};
    }
}

bool mc_read_playback(const mc_spec *spec, const char *other_keys, mc_playback *playback,
                      mc_error *error)
{
    const mc_yaml *const map = mc_yaml_get(spec->layout, "signal");
    mc_playback made = *playback;
    const size_t tracks = made.format.tracks;
    char keys[2 * MC_TEXT_SIZE];
    mc_format(keys, sizeof keys,
              "speed-ips speed-stated samples-per-row pulse-width volts differentiated squared "
              "inverted noise band-noise band-limit offset clip speed-error drift drift-rows "
              "jitter asymmetry crowding lead-rows gain skew residual fades shifts%s%s",
              *other_keys ? " " : "", other_keys);
    if (!mc_yaml_keys(map, keys, error)) {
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
    made.squared = mc_yaml_bool(map, "squared", false, error);
    made.inverted = mc_yaml_bool(map, "inverted", false, error);
    made.noise = mc_yaml_number(map, "noise", 0, 0, 1, error);
    made.band_noise = mc_yaml_number(map, "band-noise", 0, 0, 1, error);
    made.band_limit = mc_yaml_number(map, "band-limit", made.band_limit, 0.1, 100, error);
    made.offset = mc_yaml_number(map, "offset", 0, -10, 10, error);
    made.clip = mc_yaml_number(map, "clip", 0, 0, 10, error);
    made.speed_error = mc_yaml_number(map, "speed-error", 0, -0.3, 0.3, error);
    made.drift = mc_yaml_number(map, "drift", 0, 0, 0.2, error);
    made.drift_rows = mc_yaml_number(map, "drift-rows", made.drift_rows, 10, 1e9, error);
    made.jitter = mc_yaml_number(map, "jitter", 0, 0, 0.25, error);
    made.asymmetry = mc_yaml_number(map, "asymmetry", 0, -0.4, 0.4, error);
    made.peak_shift = mc_yaml_number(map, "crowding", 0, -0.4, 0.4, error);
    made.lead_rows = mc_yaml_number(map, "lead-rows", made.lead_rows, -1e6, 1e7, error);
    read_by_track(mc_yaml_get(map, "gain"), 0, 10, tracks, made.gain, error);
    read_by_track(mc_yaml_get(map, "skew"), -MC_PLAYBACK_MAX_SKEW, MC_PLAYBACK_MAX_SKEW, tracks,
                  made.skew, error);
    read_by_track(mc_yaml_get(map, "residual"), 0, 1, tracks, made.residual, error);
    read_flaws(map, "fades", &made, error);
    read_flaws(map, "shifts", &made, error);
    *playback = made;
    return !mc_failed(error);
}
