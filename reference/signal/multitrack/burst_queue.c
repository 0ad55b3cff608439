/* Gathers reversals, cuts them into bursts, and weeds out those that noise made. */
#include "reference/signal/multitrack/burst_queue.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    TRACKS = MC_CHAIN_TRACKS,
    SILENCE_ROWS = 96, /* without a plain reversal on any track, end a burst */
    MARGIN_ROWS = 32,  /* by which a weak track may lead or trail the others */
    PIECE_ROWS = 1 << 14,
    MAX_QUEUED = 4 * PIECE_ROWS,
    EDGE_TRANSITIONS = 32 /* the most that noise adds to either end of an island */
};

static const double cluster_gap_rows = 4.6; /* no code leaves a track empty for so long */
static const float min_share = 0.08F;       /* of a typical track; less is crosstalk */
static const float min_per_noise = 2.7F;
static const float chance_per_noise = 4.5F; /* more for a lone reversal, less for each of many */
static const float edge_share = 0.15F;
static const float edge_per_noise = 3.1F;

bool mc_chain_queue_add(mc_chain_queue *queue, const mc_chain_detection *detection, mc_error *error)
{
    for (size_t i = 0; i < TRACKS; i++) {
        mc_chain_transitions *const track = &queue->tracks[i];
        const mc_chain_transitions *const more = &detection->transitions[i];
        const size_t taken = queue->taken[i];
        if (taken > 0) {
            track->count -= taken;
            memmove(track->items, track->items + taken, track->count * sizeof *track->items);
            queue->seen[i] -= mc_min_size(queue->seen[i], taken);
            queue->taken[i] = 0;
        }
        if (!mc_chain_transitions_reserve(track, more->count, error)) {
            return false;
        }
        if (more->count > 0) {
            memcpy(track->items + track->count, more->items, more->count * sizeof *more->items);
            track->count += more->count;
        }
        queue->noise[i] = detection->noise[i];
        queue->strong[i] = detection->strong[i];
    }
    return true;
}

/* The first of a track's waiting reversals at or after `time`. */
static size_t index_at(const mc_chain_queue *queue, size_t track, double time)
{
    size_t low = queue->taken[track];
    size_t high = queue->tracks[track].count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (queue->tracks[track].items[middle].time < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The time of the first plain reversal, or infinity. */
static double find_start(mc_chain_queue *queue)
{
    double first = INFINITY;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_chain_transitions *const track = &queue->tracks[i];
        size_t at = mc_max_size(queue->seen[i], queue->taken[i]);
        while (at < track->count && track->items[at].strength <= queue->strong[i]) {
            at++;
        }
        queue->seen[i] = at;
        first = at < track->count ? fmin(first, track->items[at].time) : first;
    }
    return first;
}

/* The latest plain reversal that comes soon enough after `last`; else `last`. */
static double extend(mc_chain_queue *queue, double last)
{
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_chain_transition *const items = queue->tracks[i].items;
        const size_t end = index_at(queue, i, last + SILENCE_ROWS * queue->row);
        for (size_t at = end; at > queue->seen[i] && items[at - 1].time > last; at--) {
            if (items[at - 1].strength > queue->strong[i]) {
                last = items[at - 1].time;
            }
        }
        queue->seen[i] = end;
    }
    return last;
}

/* Only a storm of edges can fill a queue in less than a piece's time. */
static bool is_overfull(const mc_chain_queue *queue)
{
    for (size_t i = 0; i < TRACKS; i++) {
        if (queue->tracks[i].count - queue->taken[i] > MAX_QUEUED) {
            return true;
        }
    }
    return false;
}

bool mc_chain_next_burst(mc_chain_segmenter *segmenter, mc_chain_queue *const *queues, size_t count,
                         const mc_chain_batch *batch, mc_chain_bounds *bounds)
{
    const double row = queues[0]->row;
    const double margin = MARGIN_ROWS * row;
    if (!segmenter->in_burst) {
        segmenter->first = INFINITY;
        for (size_t i = 0; i < count; i++) {
            segmenter->first = fmin(segmenter->first, find_start(queues[i]));
        }
        segmenter->last = segmenter->first;
        segmenter->in_burst = isfinite(segmenter->first);
    }
    if (!segmenter->in_burst) {
        *bounds = (mc_chain_bounds){.from = batch->until - margin};
        return false;
    }
    for (double before = -INFINITY; segmenter->last > before;) {
        before = segmenter->last;
        for (size_t i = 0; i < count; i++) {
            segmenter->last = extend(queues[i], segmenter->last);
        }
    }
    *bounds = (mc_chain_bounds){segmenter->first, segmenter->last, segmenter->first - margin,
                                segmenter->last + margin, false};
    const double piece_end = segmenter->first + PIECE_ROWS * row;
    if (segmenter->last > piece_end + margin) {
        bounds->continues = true;
        segmenter->first = bounds->last = bounds->to = piece_end;
        return true;
    }
    segmenter->in_burst = !batch->last && batch->until < segmenter->last + SILENCE_ROWS * row &&
                          !is_overfull(queues[0]);
    return !segmenter->in_burst;
}

void mc_chain_queue_drop(mc_chain_queue *queue, double before)
{
    for (size_t i = 0; i < TRACKS; i++) {
        queue->taken[i] = index_at(queue, i, before);
    }
}

/* How many reversals from `edge` on, going by `step`, fall short of `least` by most in all. One
 * loud blip among faint ones thus goes with them. */
static size_t count_weak(const mc_chain_transition *edge, ptrdiff_t step, size_t count, float least)
{
    size_t weak = 0;
    float shortfall = 0;
    float worst = 0;
    for (size_t i = 0; i < mc_min_size(count, EDGE_TRANSITIONS); i++) {
        shortfall += least - edge[(ptrdiff_t)i * step].strength;
        if (shortfall > worst) {
            worst = shortfall;
            weak = i + 1;
        }
    }
    return weak;
}

/* An island is a run of reversals with silence on both sides. Drops it if it is too faint, and
 * else the faint reversals at its edges. Returns how many are left, from `items` on. */
static size_t trim_cluster(mc_chain_transition *items, size_t count, float strengths, float noise,
                           float amplitude)
{
    const float mean = strengths / (float)count;
    const float above_noise = (min_per_noise + chance_per_noise / sqrtf((float)count)) * noise;
    if (mean < fmaxf(min_share * amplitude, above_noise)) {
        return 0;
    }
    /* A strong track can afford to be wary of noise, and a weak one cannot. */
    const float noise_margin = fminf(2 * edge_per_noise * noise, mean / 4);
    const float least =
        fmaxf(fmaxf(edge_share * mean, noise_margin), fminf(edge_per_noise * noise, mean / 2));
    count -= count_weak(items + count - 1, -1, count, least);
    const size_t first = count_weak(items, 1, count, least);
    if (first > 0) {
        memmove(items, items + first, (count - first) * sizeof *items);
    }
    return count - first;
}

static size_t reject_noise(const mc_chain_queue *queue, mc_chain_transition *items, size_t count,
                           float noise, float amplitude)
{
    const double closest = queue->closest_rows * queue->row;
    const double farthest = cluster_gap_rows * queue->row;
    size_t kept = 0;
    size_t cluster = 0;
    float strengths = 0;
    for (size_t i = 0; i < count; i++) {
        const mc_chain_transition item = items[i];
        const double ahead = i + 1 < count ? items[i + 1].time - item.time : INFINITY;
        if (ahead < closest) {
            i++;
        } else {
            items[kept++] = item;
            strengths += item.strength;
        }
        if (kept > cluster && (i + 1 >= count || items[i + 1].time - item.time > farthest)) {
            kept = cluster +
                   trim_cluster(items + cluster, kept - cluster, strengths, noise, amplitude);
            cluster = kept;
            strengths = 0;
        }
    }
    return kept;
}

void mc_chain_queue_take(mc_chain_queue *queue, const mc_chain_bounds *bounds, float amplitude,
                         mc_chain_slice slices[TRACKS])
{
    /* Where one track alone is recorded, as in an identification burst, none talks across. */
    unsigned busy = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        busy += index_at(queue, i, bounds->to) - index_at(queue, i, bounds->from) >
                (size_t)((bounds->last - bounds->first) / queue->row / 4);
    }
    amplitude /= busy > 1 ? 1.0F : 2.0F;
    for (size_t i = 0; i < TRACKS; i++) {
        const size_t first = index_at(queue, i, bounds->from);
        const size_t end = index_at(queue, i, bounds->to);
        mc_chain_transition *const items = queue->tracks[i].items + first;
        slices[i] = (mc_chain_slice){
            items, reject_noise(queue, items, end - first, queue->noise[i], amplitude)};
        queue->taken[i] = end;
    }
}

void mc_chain_queue_free(mc_chain_queue *queue)
{
    for (size_t i = 0; i < TRACKS; i++) {
        free(queue->tracks[i].items);
    }
}
