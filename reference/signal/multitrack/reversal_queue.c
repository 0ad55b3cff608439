/* Gathers reversals, cuts them into bursts, and weeds out those that noise made. */
#include "reference/signal/multitrack/reversal_queue.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    TRACKS = MC_HEAD_TRACKS,
    SILENCE_ROWS = 96, /* without a plain reversal on any track, end a burst */
    MARGIN_ROWS = 32,  /* by which a weak track may lead or trail the others */
    PIECE_ROWS = 1 << 14,
    MAX_WAITING = 4 * PIECE_ROWS,
    EDGE_REVERSALS = 32 /* the most that noise adds to either end of an island */
};

static const double island_gap_rows = 4.6; /* no code leaves a track empty for so long */
static const float min_share = 0.08F;      /* of a typical track; less is crosstalk */
static const float min_per_noise = 2.7F;
static const float chance_per_noise = 4.5F; /* more for a lone reversal, less for each of many */
static const float edge_share = 0.15F;
static const float edge_per_noise = 3.1F;

bool mc_reversal_queue_add(mc_reversal_queue *queue, const mc_head_sight *sight, mc_error *error)
{
    for (size_t i = 0; i < TRACKS; i++) {
        mc_reversals *const track = &queue->tracks[i];
        const mc_reversals *const more = &sight->reversals[i];
        const size_t taken = queue->taken[i];
        if (taken > 0) {
            track->count -= taken;
            memmove(track->items, track->items + taken, track->count * sizeof *track->items);
            queue->seen[i] -= mc_min_size(queue->seen[i], taken);
            queue->taken[i] = 0;
        }
        if (!mc_reversals_reserve(track, more->count, error)) {
            return false;
        }
        if (more->count > 0) {
            memcpy(track->items + track->count, more->items, more->count * sizeof *more->items);
            track->count += more->count;
        }
        queue->noise[i] = sight->noise[i];
        queue->plain[i] = sight->plain[i];
    }
    return true;
}

/* The first of a track's waiting reversals at or after `time`. */
static size_t index_at(const mc_reversal_queue *queue, size_t track, double time)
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
static double find_start(mc_reversal_queue *queue)
{
    double first = INFINITY;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_reversals *const track = &queue->tracks[i];
        size_t at = mc_max_size(queue->seen[i], queue->taken[i]);
        while (at < track->count && track->items[at].strength <= queue->plain[i]) {
            at++;
        }
        queue->seen[i] = at;
        first = at < track->count ? fmin(first, track->items[at].time) : first;
    }
    return first;
}

/* The latest plain reversal that comes soon enough after `last`; else `last`. */
static double extend(mc_reversal_queue *queue, double last)
{
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_reversal *const items = queue->tracks[i].items;
        const size_t end = index_at(queue, i, last + SILENCE_ROWS * queue->row);
        for (size_t at = end; at > queue->seen[i] && items[at - 1].time > last; at--) {
            if (items[at - 1].strength > queue->plain[i]) {
                last = items[at - 1].time;
            }
        }
        queue->seen[i] = end;
    }
    return last;
}

/* Only a storm of edges can fill a queue in less than a piece's time. */
static bool is_crowded(const mc_reversal_queue *queue)
{
    for (size_t i = 0; i < TRACKS; i++) {
        if (queue->tracks[i].count - queue->taken[i] > MAX_WAITING) {
            return true;
        }
    }
    return false;
}

bool mc_next_cut(mc_cutter *cutter, mc_reversal_queue *const *queues, size_t count,
                 const mc_harvest *harvest, mc_cut *cut)
{
    const double row = queues[0]->row;
    const double margin = MARGIN_ROWS * row;
    if (!cutter->in_burst) {
        cutter->first = INFINITY;
        for (size_t i = 0; i < count; i++) {
            cutter->first = fmin(cutter->first, find_start(queues[i]));
        }
        cutter->last = cutter->first;
        cutter->in_burst = isfinite(cutter->first);
    }
    if (!cutter->in_burst) {
        *cut = (mc_cut){.from = harvest->until - margin};
        return false;
    }
    for (double before = -INFINITY; cutter->last > before;) {
        before = cutter->last;
        for (size_t i = 0; i < count; i++) {
            cutter->last = extend(queues[i], cutter->last);
        }
    }
    *cut =
        (mc_cut){cutter->first, cutter->last, cutter->first - margin, cutter->last + margin, false};
    const double piece_end = cutter->first + PIECE_ROWS * row;
    if (cutter->last > piece_end + margin) {
        cut->continues = true;
        cutter->first = cut->last = cut->to = piece_end;
        return true;
    }
    cutter->in_burst = !harvest->last && harvest->until < cutter->last + SILENCE_ROWS * row &&
                       !is_crowded(queues[0]);
    return !cutter->in_burst;
}

void mc_reversal_queue_drop(mc_reversal_queue *queue, double before)
{
    for (size_t i = 0; i < TRACKS; i++) {
        queue->taken[i] = index_at(queue, i, before);
    }
}

/* How many reversals from `edge` on, going by `step`, fall short of `least` by most in all. One
 * loud blip among faint ones thus goes with them. */
static size_t count_faint(const mc_reversal *edge, ptrdiff_t step, size_t count, float least)
{
    size_t faint = 0;
    float shortfall = 0;
    float worst = 0;
    for (size_t i = 0; i < mc_min_size(count, EDGE_REVERSALS); i++) {
        shortfall += least - edge[(ptrdiff_t)i * step].strength;
        if (shortfall > worst) {
            worst = shortfall;
            faint = i + 1;
        }
    }
    return faint;
}

/* An island is a run of reversals with silence on both sides. Drops it if it is too faint, and
 * else the faint reversals at its edges. Returns how many are left, from `items` on. */
static size_t trim_island(mc_reversal *items, size_t count, float strengths, float noise,
                          float amplitude)
{
    const float usual = strengths / (float)count;
    const float clear = (min_per_noise + chance_per_noise / sqrtf((float)count)) * noise;
    if (usual < fmaxf(min_share * amplitude, clear)) {
        return 0;
    }
    /* A strong track can afford to be wary of noise, and a weak one cannot. */
    const float wary = fminf(2 * edge_per_noise * noise, usual / 4);
    const float least =
        fmaxf(fmaxf(edge_share * usual, wary), fminf(edge_per_noise * noise, usual / 2));
    count -= count_faint(items + count - 1, -1, count, least);
    const size_t first = count_faint(items, 1, count, least);
    if (first > 0) {
        memmove(items, items + first, (count - first) * sizeof *items);
    }
    return count - first;
}

static size_t weed(const mc_reversal_queue *queue, mc_reversal *items, size_t count, float noise,
                   float amplitude)
{
    const double closest = queue->closest_rows * queue->row;
    const double farthest = island_gap_rows * queue->row;
    size_t kept = 0;
    size_t island = 0;
    float strengths = 0;
    for (size_t i = 0; i < count; i++) {
        const mc_reversal item = items[i];
        const double ahead = i + 1 < count ? items[i + 1].time - item.time : INFINITY;
        if (ahead < closest) {
            i++;
        } else {
            items[kept++] = item;
            strengths += item.strength;
        }
        if (kept > island && (i + 1 >= count || items[i + 1].time - item.time > farthest)) {
            kept = island + trim_island(items + island, kept - island, strengths, noise, amplitude);
            island = kept;
            strengths = 0;
        }
    }
    return kept;
}

void mc_reversal_queue_take(mc_reversal_queue *queue, const mc_cut *cut, float amplitude,
                            mc_reversal_span spans[TRACKS])
{
    /* Where one track alone is recorded, as in an identification burst, none talks across. */
    unsigned busy = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        busy += index_at(queue, i, cut->to) - index_at(queue, i, cut->from) >
                (size_t)((cut->last - cut->first) / queue->row / 4);
    }
    amplitude /= busy > 1 ? 1.0F : 2.0F;
    for (size_t i = 0; i < TRACKS; i++) {
        const size_t first = index_at(queue, i, cut->from);
        const size_t end = index_at(queue, i, cut->to);
        mc_reversal *const items = queue->tracks[i].items + first;
        spans[i] =
            (mc_reversal_span){items, weed(queue, items, end - first, queue->noise[i], amplitude)};
        queue->taken[i] = end;
    }
}

void mc_reversal_queue_free(mc_reversal_queue *queue)
{
    for (size_t i = 0; i < TRACKS; i++) {
        free(queue->tracks[i].items);
    }
}
