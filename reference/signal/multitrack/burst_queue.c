/* Gathers transitions from batch to batch, and cuts them into bursts. */
#include "reference/signal/multitrack/burst_queue.h"

#include "reference/base/bytes.h"
#include "reference/signal/multitrack/noise_rejection.h"

#include <math.h>

enum {
    /* So many rows without a strong transition on any track end a burst. Tuned: far less than a
     * gap, and more than a brief dropout across the tape. */
    SILENCE_ROWS = 96,
    MARGIN_ROWS = 32,     /* tuned: by which a weak track may lead or trail the others */
    PIECE_ROWS = 1 << 14, /* bounds the memory that a long burst takes */
    MAX_QUEUED = 4 * PIECE_ROWS,
    BUSY_SPACING_ROWS = 4 /* derived: a recorded track has a transition in every 3 rows at least */
};

bool mc_chain_queue_add(mc_chain_queue *self, const mc_chain_detection *detection, mc_error *error)
{
    for (size_t i = 0; i < self->track_count; i++) {
        mc_chain_transitions *const track = &self->tracks[i];
        const mc_chain_transitions *const more = &detection->transitions[i];
        const size_t taken = self->taken[i];
        if (taken > 0) {
            track->count -= taken;
            memmove(track->items, track->items + taken, track->count * sizeof *track->items);
            self->seen[i] -= mc_min_size(self->seen[i], taken);
            self->taken[i] = 0;
        }
        if (!mc_chain_transitions_reserve(track, more->count, error)) {
            return false;
        }
        if (more->count > 0) {
            memcpy(track->items + track->count, more->items, more->count * sizeof *more->items);
            track->count += more->count;
        }
        self->noise[i] = detection->noise[i];
        self->strong[i] = detection->strong[i];
    }
    return true;
}

/* The first of a track's waiting transitions at or after `time`. */
static size_t index_at(const mc_chain_queue *self, size_t track, double time)
{
    size_t low = self->taken[track];
    size_t high = self->tracks[track].count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (self->tracks[track].items[middle].time < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The time of the first strong transition, or infinity. */
static double find_start(mc_chain_queue *self)
{
    double first = INFINITY;
    for (size_t i = 0; i < self->track_count; i++) {
        const mc_chain_transitions *const track = &self->tracks[i];
        size_t at = mc_max_size(self->seen[i], self->taken[i]);
        while (at < track->count && track->items[at].strength <= self->strong[i]) {
            at++;
        }
        self->seen[i] = at;
        first = at < track->count ? fmin(first, track->items[at].time) : first;
    }
    return first;
}

/* The latest strong transition that comes soon enough after `last`; else `last`. */
static double extend(mc_chain_queue *self, double last)
{
    for (size_t i = 0; i < self->track_count; i++) {
        const mc_chain_transition *const items = self->tracks[i].items;
        const size_t end = index_at(self, i, last + SILENCE_ROWS * self->row);
        for (size_t at = end; at > self->seen[i] && items[at - 1].time > last; at--) {
            if (items[at - 1].strength > self->strong[i]) {
                last = items[at - 1].time;
            }
        }
        self->seen[i] = end;
    }
    return last;
}

/* A recording has one transition a row at most, so only oscillation on a logic line can do this. */
static bool is_overfull(const mc_chain_queue *self)
{
    for (size_t i = 0; i < self->track_count; i++) {
        if (self->tracks[i].count - self->taken[i] > MAX_QUEUED) {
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
    const double piece_end =
        segmenter->first + (segmenter->piece_rows ? segmenter->piece_rows : PIECE_ROWS) * row;
    if (segmenter->last > piece_end + margin) {
        bounds->continues = true;
        segmenter->first = bounds->last = bounds->to = piece_end;
        return true;
    }
    segmenter->in_burst = !batch->last && batch->until < segmenter->last + SILENCE_ROWS * row &&
                          !is_overfull(queues[0]);
    return !segmenter->in_burst;
}

void mc_chain_queue_drop(mc_chain_queue *self, double before)
{
    for (size_t i = 0; i < self->track_count; i++) {
        self->taken[i] = index_at(self, i, before);
    }
}

void mc_chain_queue_take(mc_chain_queue *self, const mc_chain_bounds *bounds, float amplitude,
                         mc_chain_slice *slices)
{
    /* Where one track alone is recorded, as in an identification burst, it cannot be crosstalk, and
     * half the usual amplitude will do. The half is tuned. */
    unsigned busy = 0;
    for (size_t i = 0; i < self->track_count; i++) {
        busy += index_at(self, i, bounds->to) - index_at(self, i, bounds->from) >
                (size_t)((bounds->last - bounds->first) / self->row / BUSY_SPACING_ROWS);
    }
    amplitude /= busy > 1 ? 1.0F : 2.0F;
    for (size_t i = 0; i < self->track_count; i++) {
        const size_t first = index_at(self, i, bounds->from);
        const size_t end = index_at(self, i, bounds->to);
        mc_chain_transition *const items = self->tracks[i].items + first;
        const mc_chain_noise_limits limits = {
            .row = self->row,
            .closest_rows = self->closest_rows,
            .noise = self->noise[i],
            .amplitude = self->floor_factor * amplitude,
            .cut_before = self->is_cut ? bounds->first : -INFINITY,
            .cut_after = bounds->continues ? bounds->to : INFINITY};
        slices[i] = (mc_chain_slice){items, mc_chain_reject_noise(&limits, items, end - first)};
        self->taken[i] = end;
    }
    self->is_cut = bounds->continues;
}

void mc_chain_queue_free(mc_chain_queue *self)
{
    for (size_t i = 0; i < self->track_count; i++) {
        free(self->tracks[i].items);
    }
}
