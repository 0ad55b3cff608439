/* Finds the transitions of one track. */
#include "reference/signal/multitrack/transition_detector.h"

#include "reference/base/bytes.h"
#include "reference/base/quads.h"

#include <math.h>

enum {
    CHUNK = MC_CHAIN_CHUNK,
    TILE_CHUNKS = MC_CHAIN_TILE / CHUNK,
    /* A crossing may start in the chunk before a tile, and its lobe in the one before that. */
    CHUNKS_BEFORE = 2,
    CHUNKS_AFTER = 1,
    MIN_LEVEL_CHUNKS = 16, /* tuned: about 100 rows, so that a short gap shows the noise */
    MAX_CHUNKS = CHUNKS_BEFORE + TILE_CHUNKS + CHUNKS_AFTER
};

static const double pi = 3.14159265358979323846;

/* The filter is a Gaussian, or its derivative, with a standard deviation of this many rows. A wider
 * one lets less noise through, and adds more peak shift. Tuned. */
static const double smoothing_rows[MC_CHAIN_MODES] = {0.28, 0.2};
/* It is cut off at this many deviations, where the Gaussian has fallen to 3 %. Tuned. */
static const double filter_deviations = 2.6;

/* The comparator's threshold is the greater of these two, both tuned. The first is 18 % of the peak
 * of a run of ONEs, so that a small lobe beside a tall one passes. The second is only 1.4
 * deviations of the noise, so that a weak track is read; noise_rejection drops what else gets
 * through. */
static const float threshold_per_level = 0.28F;
static const float threshold_per_noise = 1.7F;

/* In a run of ONEs a lobe's top is half a row from the crossing. The last sample beyond the
 * threshold is already part of the way there, and this is the rest. Tuned. */
static const double lobe_rows = 0.3;
/* Derived: one row more than the longest spacing. A slower crossing spans a silence. */
static const double longest_crossing_rows = 4;

/* The filter is scaled to a gain of 1 for a run of ONEs, the decimator's gain included. */
mc_chain_detector mc_chain_detector_make(const mc_chain_profile *profile, mc_chain_mode mode,
                                         double row, size_t factor)
{
    const bool peaks = mode == MC_DETECT_PEAKS;
    const double width = smoothing_rows[mode] * row;
    const double omega = pi / row; /* radians a sample, in a run of ONEs */
    const double decimator_gain = sin(omega / 2) / sin(omega / 2 / (double)factor);
    mc_chain_detector detector = {
        .kernels = mc_chain_kernels_best(),
        .filter = {.mirror = peaks ? -1 : 1,
                   .reach =
                       mc_min_size(MC_CHAIN_MAX_TAPS, (size_t)(filter_deviations * width + 0.6))},
        .volts = (float)(1 / decimator_gain),
        .height_delay = peaks ? 0 : (float)(row / 2),
        .baseline = NAN,
        .may_rest = !peaks && profile->reads_squared,
        .height_reach = peaks ? 0 : (int)(profile->lobe_search_rows * row),
        .dense_span = (uint32_t)(profile->dense_rows * row),
        .lobe = (int)(lobe_rows * row + 0.5),
        .longest_crossing = (int)fmin(longest_crossing_rows * row, CHUNK - 1)};
    double taps[MC_CHAIN_MAX_TAPS + 1] = {peaks ? 0 : 1};
    double gain = taps[0];
    for (size_t k = 1; k <= detector.filter.reach; k++) {
        const double x = (double)k;
        taps[k] = exp(-x * x / (2 * width * width)) * (peaks ? x : 1);
        gain += 2 * taps[k] * (peaks ? sin(omega * x) : cos(omega * x));
    }
    for (size_t k = 0; k <= detector.filter.reach; k++) {
        detector.filter.taps[k] = (float)(taps[k] / (gain * decimator_gain));
        detector.baseline_gain += peaks ? 0 : detector.filter.taps[k] * (k > 0 ? 2.0F : 1.0F);
    }
    return detector;
}

/* One tile of a track, with the chunks before and after it. */
typedef struct tile_work {
    const float *samples;
    size_t chunks;
    double start; /* the time of the first of `samples` */
    float mean, baseline;
    float filtered[MAX_CHUNKS * CHUNK];
    float magnitudes[MAX_CHUNKS];
    float thresholds[MAX_CHUNKS];
    mc_chain_comparator_bits bits[1 + TILE_CHUNKS]; /* from the chunk before the tile */
} tile_work;

static inline float greater(float a, float b)
{
    return a > b ? a : b;
}

static inline float lesser(float a, float b)
{
    return a < b ? a : b;
}

/* A chunk's level is a weighted mean with its two neighbours. Returns whether any chunk is above
 * the squelch. */
static bool set_thresholds(tile_work *work, const mc_chain_levels *levels)
{
    const float least = threshold_per_noise * levels->noise;
    bool any = false;
    for (size_t i = CHUNKS_BEFORE; i + CHUNKS_AFTER < work->chunks; i++) {
        const float *const near = work->magnitudes + i - 1;
        const float level = (near[0] + 2 * near[1] + near[2]) / (4 * CHUNK);
        const bool active = greater(greater(near[0], near[1]), near[2]) > levels->squelch * CHUNK;
        work->thresholds[i] = active ? greater(threshold_per_level * level, least) : INFINITY;
        any |= active;
    }
    return any;
}

/* A crossing leaves one threshold after sample `left`, and is beyond the other at `reached`. */
typedef struct crossing_list {
    int32_t left[MC_CHAIN_TILE + MC_QUAD], reached[MC_CHAIN_TILE + MC_QUAD];
} crossing_list;

static inline mc_floats gather(const float *values, const int32_t at[MC_QUAD])
{
    return (mc_floats){values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
}

static inline mc_floats share_of_sample(mc_floats share)
{
    return mc_floats_min(mc_floats_max(share, mc_floats_of(0)), mc_floats_of(1));
}

/* A height is read off the unfiltered signal, on a parabola through three samples. */
static inline mc_floats heights_at(const mc_chain_detector *detector, const tile_work *work,
                                   mc_floats at)
{
    const mc_ints rounded = __builtin_convertvector(at + detector->height_delay + 0.5F, mc_ints);
    const mc_floats off = at + detector->height_delay - __builtin_convertvector(rounded, mc_floats);
    const int32_t nearest[MC_QUAD] = {rounded[0], rounded[1], rounded[2], rounded[3]};
    const mc_floats earlier = gather(work->samples - 1, nearest);
    const mc_floats middle = gather(work->samples, nearest);
    const mc_floats later = gather(work->samples + 1, nearest);
    const mc_floats top =
        middle + 0.5F * off * (later - earlier + off * (later + earlier - 2 * middle));
    return (top - work->baseline) * detector->volts;
}

/* The transitions of four crossings. Each lies midway between the two thresholds, which holds for a
 * clipped peak too. */
static inline void locate_transitions(const mc_chain_detector *detector, const tile_work *work,
                                      const int32_t left[MC_QUAD], const int32_t reached[MC_QUAD],
                                      mc_chain_transition found[MC_QUAD])
{
    const float *const y = work->filtered;
    int32_t chunks[MC_QUAD];
    mc_ints sums;
    for (size_t i = 0; i < MC_QUAD; i++) {
        chunks[i] = (int32_t)((uint32_t)reached[i] / CHUNK);
        sums[i] = left[i] + reached[i];
    }
    const mc_floats before = gather(y, left);
    const mc_floats after = gather(y, reached);
    const mc_floats threshold =
        (mc_floats)((mc_ints)gather(work->thresholds, chunks) | ((mc_ints)after & INT32_MIN));
    const mc_floats leaving = (before + threshold) / (before - gather(y + 1, left));
    const mc_floats reaching = (after - threshold) / (after - gather(y - 1, reached));
    /* Thresholds differ from chunk to chunk, so either share may fall outside its sample. */
    const mc_floats shift = share_of_sample(leaving) - share_of_sample(reaching);
    const mc_floats at = 0.5F * (__builtin_convertvector(sums, mc_floats) + shift);
    const bool is_dense = (uint32_t)(reached[MC_QUAD - 1] - reached[0] - 1) < detector->dense_span;
    const mc_floats heights = is_dense ? mc_floats_of(0) : heights_at(detector, work, at);
    const mc_floats strengths = mc_floats_min(mc_floats_abs(gather(y - detector->lobe, left)),
                                              mc_floats_abs(gather(y + detector->lobe, reached)));
    const double start = work->start;
#pragma GCC unroll 4
    for (size_t i = 0; i < MC_QUAD; i++) {
        found[i] = (mc_chain_transition){start + at[i], heights[i], strengths[i]};
    }
}

/* Gives a transition the height of the tallest sample within reach after it, on a parabola. */
static void seek_height(const mc_chain_detector *detector, const tile_work *work,
                        mc_chain_transition *item)
{
    const float *x = work->samples + (int)(item->time - work->start) + 1;
    const float sign = copysignf(1, item->height);
    for (const float *next = x + 1, *end = x + detector->height_reach; next < end; next++) {
        x = sign * *next > sign * *x ? next : x;
    }
    const float slope = x[1] - x[-1];
    const float bend = x[1] + x[-1] - 2 * x[0];
    const float top = fabsf(slope) < -sign * bend ? x[0] - slope * slope / (8 * bend) : x[0];
    item->height = (top - work->baseline) * detector->volts;
}

/* Adds the tile's transitions at `next`, and returns their end. */
MC_ALSO_FOR_AVX2 static mc_chain_transition *
find_crossings(const mc_chain_detector *detector, const tile_work *work, mc_chain_transition *next)
{
    const int longest = detector->longest_crossing;
    crossing_list list;
    size_t count = 0;
    for (size_t chunk = CHUNKS_BEFORE; chunk + CHUNKS_AFTER < work->chunks; chunk++) {
        const mc_chain_comparator_bits *const bits = work->bits + chunk - CHUNKS_BEFORE;
        const uint64_t above = bits[0].above | (uint64_t)bits[1].above << CHUNK;
        const uint64_t below = bits[0].below | (uint64_t)bits[1].below << CHUNK;
        /* In the sum, a carry starts after each sample that is beyond one threshold, runs through
         * those between the thresholds, and sets the bit of the next that is not. If that one is
         * beyond the other threshold, a crossing ends there. */
        const uint64_t between = ~(above | below);
        const uint64_t crossings =
            (((above << 1) + between) & below) | (((below << 1) + between) & above);
        const int origin = (int)(chunk - 1) * CHUNK;
        for (uint64_t rest = crossings >> CHUNK << CHUNK; rest != 0; rest &= rest - 1) {
            const int reached = __builtin_ctzll(rest);
            const int left = 63 - __builtin_clzll(~between & (rest ^ (rest - 1)) >> 1);
            list.left[count] = origin + left;
            list.reached[count] = origin + reached;
            count += reached - left <= longest;
        }
    }
    for (size_t i = count; count > 0 && i % MC_QUAD != 0; i++) {
        list.left[i] = list.left[0];
        list.reached[i] = list.reached[0];
    }
    for (size_t i = 0; i < count; i += MC_QUAD) {
        locate_transitions(detector, work, list.left + i, list.reached + i, next + i);
    }
    return next + count;
}

static mc_chain_tile measure_tile(const float *magnitudes, size_t chunks)
{
    mc_chain_tile tile = {.min_level = INFINITY};
    for (size_t first = 0; first + MIN_LEVEL_CHUNKS <= chunks; first += MIN_LEVEL_CHUNKS) {
        float sum = 0;
        for (size_t i = first; i < first + MIN_LEVEL_CHUNKS; i++) {
            sum += magnitudes[i];
        }
        tile.level += sum / MC_CHAIN_TILE;
        tile.min_level = lesser(tile.min_level, sum / (MIN_LEVEL_CHUNKS * CHUNK));
    }
    return tile;
}

/* The mean of a tile is the capture's offset. But an equalised signal may rest at one end of its
 * swing, and pull the mean there. So where the mean has moved, the middle of the swing is taken if
 * that is far from it. The shares are tuned. */
static float find_baseline(const mc_chain_detector *detector, tile_work *work,
                           const mc_chain_levels *levels)
{
    const size_t count = work->chunks * CHUNK;
    const float mean = detector->kernels->sum(work->samples, work->chunks) / (float)count;
    const bool has_moved = fabsf(mean - work->mean) * detector->volts > 0.3F * levels->strong;
    work->mean = mean;
    if (!detector->may_rest || !has_moved) {
        return mean;
    }
    float low = mean;
    float high = mean;
    for (size_t i = 0; i < count; i++) {
        low = lesser(low, work->samples[i]);
        high = greater(high, work->samples[i]);
    }
    const float middle = (low + high) / 2;
    return fabsf(middle - mean) > 0.05F * (high - low) ? middle : mean;
}

static mc_chain_tile detect_tile(const mc_chain_detector *detector, tile_work *work,
                                 const mc_chain_levels *levels, mc_chain_transitions *found)
{
    const mc_chain_kernels *const kernels = detector->kernels;
    const size_t own = work->chunks - CHUNKS_BEFORE - CHUNKS_AFTER;
    work->baseline =
        isnan(detector->baseline) ? find_baseline(detector, work, levels) : detector->baseline;
    kernels->filter(&detector->filter, work->samples, work->chunks,
                    work->baseline * detector->baseline_gain, work->filtered, work->magnitudes);
    mc_chain_tile tile = measure_tile(work->magnitudes + CHUNKS_BEFORE, own);
    if (!set_thresholds(work, levels)) {
        work->bits[0] = (mc_chain_comparator_bits){0};
        return tile;
    }
    kernels->compare(work->filtered + (size_t)CHUNKS_BEFORE * CHUNK, own,
                     work->thresholds + CHUNKS_BEFORE, work->bits + 1);
    mc_chain_transition *item = found->items + found->count;
    const mc_chain_transition *const end =
        find_crossings(detector, work, found->items + found->count);
    found->count = (size_t)(end - found->items);
    work->bits[0] = work->bits[own];
    for (mc_chain_transition *each = item; detector->height_reach > 0 && each < end; each++) {
        seek_height(detector, work, each);
    }
    for (; item < end && !tile.recorded; item++) {
        tile.recorded = item->strength > levels->strong;
    }
    return tile;
}

bool mc_chain_detect(const mc_chain_detector *detector, const mc_chain_sample_batch *batch,
                     size_t track, const mc_chain_levels *levels, mc_chain_detector_state *state,
                     mc_chain_transitions *found, mc_error *error)
{
    tile_work work;
    work.bits[0] = state->bits;
    work.mean = state->mean;
    found->count = 0;
    for (size_t first = 0; first < batch->chunks; first += TILE_CHUNKS) {
        if (!mc_chain_transitions_reserve(found, MC_CHAIN_TILE + MC_QUAD, error)) {
            return false;
        }
        work.samples =
            batch->samples[track] + (MC_CHAIN_MARGIN - CHUNKS_BEFORE * CHUNK) + first * CHUNK;
        work.chunks =
            CHUNKS_BEFORE + mc_min_size(TILE_CHUNKS, batch->chunks - first) + CHUNKS_AFTER;
        work.start = batch->start + ((double)first - CHUNKS_BEFORE) * CHUNK;
        state->tiles[first / TILE_CHUNKS] = detect_tile(detector, &work, levels, found);
    }
    state->bits = work.bits[0];
    state->mean = work.mean;
    return true;
}
