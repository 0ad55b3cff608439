/* Telling ONEs from tone, and finding where one gives way to the other. */
#include "reference/iso14251/read/tone_detector.h"

#define ONES_SLICE UINT64_C(0xAAAAAAAAAAAA)

enum {
    PERIOD = 2 * MC_ISO14251_TONE_CELLS,
    ONE = 2,             /* its two windows */
    BOUNDARY_SLICES = 24 /* how far back a boundary is sought; by trial */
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

static bool keeps_clock(uint64_t windows)
{
    return has_all(windows, ONES_SLICE) || has_all(windows, ONES_SLICE >> 1);
}

/* For a slice that is neither ONEs nor the tone that we assume. */
static mc_iso14251_slice_kind rare_kind_of(uint64_t windows)
{
    if (windows == (ONES_SLICE | ONES_SLICE >> 1)) {
        return MC_ISO14251_SLICE_ZEROS;
    }
    if (!keeps_clock(windows)) {
        return windows == 0 ? MC_ISO14251_SLICE_EMPTY : MC_ISO14251_SLICE_OTHER;
    }
    if (repeats(windows, MC_ISO14251_SLICE, PERIOD)) {
        /* 7.20.4.2: only an odd number of transitions in six cells gives a period of twelve. */
        const unsigned transitions = mc_iso14251_track_count(windows & ((1U << PERIOD) - 1));
        if (transitions % 2 == 1 && !repeats(windows, MC_ISO14251_SLICE, PERIOD / 3)) {
            return MC_ISO14251_SLICE_UNUSUAL_TONE;
        }
        /* Some bytes, repeated, have a period of three cells. */
        const bool like_data = repeats(windows, MC_ISO14251_SLICE, 6);
        return like_data ? MC_ISO14251_SLICE_OTHER : MC_ISO14251_SLICE_FOREIGN_TONE;
    }
    /* 7, 8, 10 and 12 bit cells; by trial. The period of a repeated byte, 9, is left out. */
    static const unsigned other_periods[] = {14, 16, 20, 24};
    for (size_t i = 0; i < MC_COUNT(other_periods); i++) {
        if (repeats(windows, MC_ISO14251_SLICE, other_periods[i])) {
            return MC_ISO14251_SLICE_FOREIGN_TONE;
        }
    }
    return MC_ISO14251_SLICE_OTHER;
}

static inline mc_iso14251_slice_kind slice_kind_of(uint64_t windows)
{
    if (windows == ONES_SLICE || windows == ONES_SLICE >> 1) {
        return MC_ISO14251_SLICE_ONES;
    }
    /* The tone that we assume has one empty window in each period. */
    const uint64_t empty = ~windows & ((1U << PERIOD) - 1);
    if (repeats(windows, MC_ISO14251_SLICE, PERIOD) && empty && !(empty & (empty - 1))) {
        return MC_ISO14251_SLICE_TONE;
    }
    return rare_kind_of(windows);
}

mc_iso14251_slice_kind mc_iso14251_slice_kind_at(const mc_iso14251_view *view, unsigned track,
                                                 int64_t at)
{
    return slice_kind_of(mc_iso14251_view_windows(view, track, at, MC_ISO14251_SLICE));
}

uint8_t mc_iso14251_tone_bits_at(const mc_iso14251_view *view, unsigned track, int64_t at)
{
    /* A ONE has the only empty window of its cell. */
    const uint64_t empty = ~mc_iso14251_view_windows(view, track, at, MC_ISO14251_SLICE);
    unsigned greatest = 0;
    for (unsigned phase = 0; phase < PERIOD; phase += 2) {
        unsigned bits = 0;
        for (unsigned window = phase + PERIOD; window > phase; window -= 2) {
            bits = bits << 1 | ((empty >> window & 3) != 0);
        }
        greatest = bits > greatest ? bits : greatest;
    }
    return (uint8_t)greatest;
}

mc_iso14251_slice mc_iso14251_slice_at(const mc_iso14251_view *view, int64_t at)
{
    mc_iso14251_slice slice = {0};
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint64_t windows = mc_iso14251_view_windows(view, track, at, MC_ISO14251_SLICE);
        slice.tracks[slice_kind_of(windows)] |= mc_iso14251_track_bit(track);
    }
    slice.ones = slice.tracks[MC_ISO14251_SLICE_ONES];
    slice.tone =
        slice.tracks[MC_ISO14251_SLICE_TONE] | slice.tracks[MC_ISO14251_SLICE_UNUSUAL_TONE] |
        slice.tracks[MC_ISO14251_SLICE_FOREIGN_TONE] | slice.tracks[MC_ISO14251_SLICE_ZEROS];
    return slice;
}

bool mc_iso14251_lacks_clock(const mc_iso14251_view *view, int64_t at)
{
    unsigned tracks = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint64_t windows = mc_iso14251_view_windows(view, track, at, MC_ISO14251_SLICE);
        tracks += windows && !keeps_clock(windows);
    }
    return tracks > MC_ISO14251_ECC_BYTES;
}

/* The first of the `windows` that lie next to `edge`, on the side that `step` points to. */
static int64_t beyond(int64_t edge, int64_t step, int64_t windows)
{
    return step > 0 ? edge : edge - windows;
}

/* Whether the tone that starts at `at` has one bit too many between its third period and the
 * fourth. */
static bool restarts(const mc_iso14251_view *view, unsigned track, int64_t at)
{
    const int64_t merge_end = at + 2 * MC_ISO14251_MERGE_CELLS;
    const uint64_t first = mc_iso14251_view_windows(view, track, at, 2 * PERIOD);
    return mc_iso14251_view_windows(view, track, merge_end, 2 * PERIOD) != first &&
           mc_iso14251_view_windows(view, track, merge_end + 2, 2 * PERIOD) == first;
}

/* Follows ONEs from the slice of them at `at`, forward or back by `step`, to where tone begins. */
static void measure_edge(const mc_iso14251_view *view, unsigned track, int64_t at, int64_t step,
                         mc_iso14251_boundary *boundary)
{
    int64_t edge = mc_iso14251_view_windows(view, track, at, 2) == ONE ? at : at + 1;
    for (int cells = 0; mc_iso14251_view_windows(view, track, beyond(edge, step, 2), 2) == ONE;
         cells++) {
        if (cells > BOUNDARY_SLICES * MC_ISO14251_SLICE / 2) {
            return;
        }
        edge += step;
    }
    /* Only two periods are compared: after the merge, the tone may start again in another phase. */
    const uint64_t tone =
        mc_iso14251_view_windows(view, track, beyond(edge, step, 2 * PERIOD), 2 * PERIOD);
    if (!has_all(tone, ONES_SLICE >> 2 * PERIOD) || !repeats(tone, 2 * PERIOD, PERIOD)) {
        return;
    }
    /* ONEs next to the edge that fit the period of the tone may belong to it. */
    int64_t inner = edge;
    const int64_t period = step * MC_ISO14251_TONE_CELLS;
    while (mc_iso14251_view_windows(view, track, beyond(inner - step + period, step, 2), 2) ==
               ONE &&
           inner != edge - period) {
        inner -= step;
    }
    boundary->tracks |= mc_iso14251_track_bit(track);
    boundary->restarted |=
        step > 0 && restarts(view, track, inner) ? mc_iso14251_track_bit(track) : 0;
    boundary->earliest[track] = step > 0 ? inner : edge;
    boundary->latest[track] = step > 0 ? edge : inner;
}

int64_t mc_iso14251_find_boundary(const mc_iso14251_view *view, int64_t after, uint32_t to_tone,
                                  uint32_t to_ones, int64_t otherwise,
                                  mc_iso14251_boundary *boundary)
{
    *boundary = (mc_iso14251_boundary){0};
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        for (int back = 0; (to_tone | to_ones) & bit && back < BOUNDARY_SLICES; back++) {
            const int64_t at = after - back * MC_ISO14251_SLICE;
            if (mc_iso14251_slice_kind_at(view, track, at) == MC_ISO14251_SLICE_ONES) {
                measure_edge(view, track, at, to_tone & bit ? 2 : -2, boundary);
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
