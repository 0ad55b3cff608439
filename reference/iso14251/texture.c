/* Telling ONEs from tone, and finding where one gives way to the other. */
#include "reference/iso14251/texture.h"

#define ONES_SLICE UINT64_C(0xAAAAAAAAAAAA)

enum {
    PERIOD = 2 * MC_ISO14251_TONE_CELLS,
    ONE = 2,             /* its two windows */
    BOUNDARY_SLICES = 24 /* how far back a boundary is sought */
};

/* Whether `count` windows repeat after `period` of them. */
static bool repeats(uint64_t windows, unsigned count, unsigned period)
{
    return ((windows ^ windows >> period) & ((UINT64_C(1) << (count - period)) - 1)) == 0;
}

static bool has_all(uint64_t windows, uint64_t wanted)
{
    return (windows & wanted) == wanted;
}

static bool keeps_clock(uint64_t slice)
{
    return has_all(slice, ONES_SLICE) || has_all(slice, ONES_SLICE >> 1);
}

static mc_iso14251_texture texture_of(uint64_t slice)
{
    if (slice == ONES_SLICE || slice == ONES_SLICE >> 1) {
        return MC_ISO14251_TEXTURE_ONES;
    }
    if (slice == (ONES_SLICE | ONES_SLICE >> 1)) {
        return MC_ISO14251_TEXTURE_ZEROS;
    }
    if (!keeps_clock(slice)) {
        return slice == 0 ? MC_ISO14251_TEXTURE_EMPTY : MC_ISO14251_TEXTURE_OTHER;
    }
    if (repeats(slice, MC_ISO14251_SLICE, PERIOD)) {
        /* 7.20.4.2: only an odd number of transitions in six cells gives a period of twelve. */
        const unsigned transitions = mc_iso14251_track_count(slice & ((1U << PERIOD) - 1));
        if (transitions % 2 == 1 && !repeats(slice, MC_ISO14251_SLICE, PERIOD / 3)) {
            return transitions == PERIOD - 1 ? MC_ISO14251_TEXTURE_TONE
                                             : MC_ISO14251_TEXTURE_UNUSUAL_TONE;
        }
        /* Some bytes, repeated, have a period of three cells. */
        const bool like_data = repeats(slice, MC_ISO14251_SLICE, 6);
        return like_data ? MC_ISO14251_TEXTURE_OTHER : MC_ISO14251_TEXTURE_FOREIGN_TONE;
    }
    static const unsigned other_periods[] = {14, 16, 20, 24};
    for (size_t i = 0; i < MC_COUNT(other_periods); i++) {
        if (repeats(slice, MC_ISO14251_SLICE, other_periods[i])) {
            return MC_ISO14251_TEXTURE_FOREIGN_TONE;
        }
    }
    return MC_ISO14251_TEXTURE_OTHER;
}

mc_iso14251_texture mc_iso14251_texture_at(const mc_iso14251_strip *strip, unsigned track,
                                           int64_t at)
{
    return texture_of(mc_iso14251_strip_windows(strip, track, at, MC_ISO14251_SLICE));
}

mc_iso14251_look mc_iso14251_look_at(const mc_iso14251_strip *strip, int64_t at)
{
    mc_iso14251_look look = {0};
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        look.tracks[mc_iso14251_texture_at(strip, track, at)] |= mc_iso14251_track_bit(track);
    }
    look.ones = look.tracks[MC_ISO14251_TEXTURE_ONES];
    look.tone =
        look.tracks[MC_ISO14251_TEXTURE_TONE] | look.tracks[MC_ISO14251_TEXTURE_UNUSUAL_TONE] |
        look.tracks[MC_ISO14251_TEXTURE_FOREIGN_TONE] | look.tracks[MC_ISO14251_TEXTURE_ZEROS];
    return look;
}

bool mc_iso14251_lacks_clock(const mc_iso14251_strip *strip, int64_t at)
{
    unsigned tracks = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint64_t slice = mc_iso14251_strip_windows(strip, track, at, MC_ISO14251_SLICE);
        tracks += slice && !keeps_clock(slice);
    }
    return tracks > MC_ISO14251_TRACKS / 2;
}

/* The first of the `windows` that lie next to `edge`, on the side that `step` points to. */
static int64_t beyond(int64_t edge, int64_t step, int64_t windows)
{
    return step > 0 ? edge : edge - windows;
}

/* Whether the tone that starts at `at` has one bit too many between its third period and the
 * fourth. */
static bool restarts(const mc_iso14251_strip *strip, unsigned track, int64_t at)
{
    const int64_t merge_end = at + 2 * MC_ISO14251_MERGE_CELLS;
    const uint64_t first = mc_iso14251_strip_windows(strip, track, at, 2 * PERIOD);
    return mc_iso14251_strip_windows(strip, track, merge_end, 2 * PERIOD) != first &&
           mc_iso14251_strip_windows(strip, track, merge_end + 2, 2 * PERIOD) == first;
}

/* Follows ONEs from the slice of them at `at`, forward or back by `step`, to where tone begins. */
static void measure_edge(const mc_iso14251_strip *strip, unsigned track, int64_t at, int64_t step,
                         mc_iso14251_boundary *boundary)
{
    int64_t edge = mc_iso14251_strip_windows(strip, track, at, 2) == ONE ? at : at + 1;
    for (int cells = 0; mc_iso14251_strip_windows(strip, track, beyond(edge, step, 2), 2) == ONE;
         cells++) {
        if (cells > BOUNDARY_SLICES * MC_ISO14251_SLICE / 2) {
            return;
        }
        edge += step;
    }
    /* Two periods are all that can be asked for: the tone may start anew where its mark does. */
    const uint64_t tone =
        mc_iso14251_strip_windows(strip, track, beyond(edge, step, 2 * PERIOD), 2 * PERIOD);
    if (!has_all(tone, ONES_SLICE >> 2 * PERIOD) || !repeats(tone, 2 * PERIOD, PERIOD)) {
        return;
    }
    /* The ONEs that the tone would have had, if it had begun sooner. */
    int64_t inner = edge;
    const int64_t period = step * MC_ISO14251_TONE_CELLS;
    while (mc_iso14251_strip_windows(strip, track, beyond(inner - step + period, step, 2), 2) ==
               ONE &&
           inner != edge - period) {
        inner -= step;
    }
    boundary->tracks |= mc_iso14251_track_bit(track);
    boundary->restarted |=
        step > 0 && restarts(strip, track, inner) ? mc_iso14251_track_bit(track) : 0;
    boundary->earliest[track] = step > 0 ? inner : edge;
    boundary->latest[track] = step > 0 ? edge : inner;
}

int64_t mc_iso14251_find_boundary(const mc_iso14251_strip *strip, int64_t after, uint32_t to_tone,
                                  uint32_t to_ones, int64_t otherwise,
                                  mc_iso14251_boundary *boundary)
{
    *boundary = (mc_iso14251_boundary){0};
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        for (int back = 0; (to_tone | to_ones) & bit && back < BOUNDARY_SLICES; back++) {
            const int64_t at = after - back * MC_ISO14251_SLICE;
            if (mc_iso14251_texture_at(strip, track, at) == MC_ISO14251_TEXTURE_ONES) {
                measure_edge(strip, track, at, to_tone & bit ? 2 : -2, boundary);
                break;
            }
        }
    }
    /* A merge moves the two groups equally far, and opposite ways. */
    to_tone &= boundary->tracks;
    to_ones &= boundary->tracks;
    if (to_tone && to_ones) {
        return (mc_lanes_median(boundary->earliest, to_tone, 0) +
                mc_lanes_median(boundary->earliest, to_ones, 0)) /
               2;
    }
    return boundary->tracks ? mc_lanes_median(boundary->earliest, boundary->tracks, 0) : otherwise;
}
