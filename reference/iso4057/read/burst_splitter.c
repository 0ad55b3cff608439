#include "reference/iso4057/read/burst_splitter.h"

#include "reference/base/bytes.h"
#include "reference/signal/channel/width_histogram.h"

#include <math.h>

/* Derived from the standard, and rounded to leave a margin. */
enum {
    AMBLE_SHORTS = 28,       /* half-bit intervals among the 15 ZEROs of a preamble or postamble */
    CONTROL_HEAD = 62,       /* transitions of a control block, up to its postamble */
    MAX_DROPOUT_BITS = 1500, /* within a block; the shortest gap has 1920 (8.10.2) */
    MAX_HOLE_BITS = 17000,   /* within a block; the longest has 16 432 (8.8) */
    MAX_FRAGMENT_BITS = 140  /* from a block; at 145, a few transitions are allowed (8.10.1) */
};
static const double abrupt_bits = 1.3; /* the longest interval in a block is 1.12 (7.4.1) */

/* Assumed, since no clause says when the closing transition comes: the length of a postamble. */
enum { MAX_CLOSING_BITS = 16 };

/* The rest were chosen by trial on generated recordings. */
enum {
    FIRST_TRANSITIONS = 1024, /* from which the spacing of bits is first estimated */
    MAX_HOLE_EDGES = 16       /* starts and ends of holes that are looked past at once */
};
static const double spike_bits = 0.03; /* a narrower pulse is a spike, as is one under ... */
static const double spike_samples = 1.5;
static const double max_spike_bits = 0.125; /* a wider one could be half a bit, coarsely sampled */
static const double min_half_bit = 0.3;     /* the range of half a bit, coarsely sampled */
static const double max_half_bit = 0.62;
static const double max_short_share = 0.85; /* of an amble's long interval, for a short one */

static const mc_transition *peek(mc_iso4057_splitter *self, size_t ahead)
{
    if (self->head + ahead >= self->tail && !self->drained) {
        self->tail -= self->head;
        memmove(self->queue, self->queue + self->head, self->tail * sizeof *self->queue);
        self->head = 0;
        while (ahead >= self->tail && !self->drained) {
            const size_t count = mc_iso4057_read_transitions(
                self->reader, self->queue + self->tail, MC_ISO4057_SPLITTER_QUEUE - self->tail);
            self->tail += count;
            self->drained = count == 0;
        }
    }
    return self->head + ahead < self->tail ? &self->queue[self->head + ahead] : NULL;
}

static bool is_flux(const mc_transition *transition)
{
    return transition && transition->kind == MC_TRANSITION_FLUX;
}

/* The median interval is half a bit or a whole one, depending on the data. It is a whole one if
 * intervals of half its length occur too, as a preamble then ensures. */
void mc_iso4057_splitter_start(mc_iso4057_splitter *self)
{
    self->head = self->tail = 0;
    self->drained = false;
    self->hole_start = self->hole_end = -INFINITY;
    self->hole_length = self->longest_hole = 0;
    peek(self, FIRST_TRANSITIONS);
    mc_widths intervals = {0};
    for (size_t i = 1; i < mc_min_size(self->tail, FIRST_TRANSITIONS); i++) {
        if (is_flux(&self->queue[i - 1]) && is_flux(&self->queue[i])) {
            mc_widths_add(&intervals, self->queue[i].time - self->queue[i - 1].time);
        }
    }
    const double median = mc_widths_quantile(&intervals, 0.5);
    const bool whole = mc_widths_between(&intervals, min_half_bit * median,
                                         max_half_bit * median) >= AMBLE_SHORTS / 2;
    self->bit_spacing = whole ? median : 2 * median;
}

static void skip_holes(mc_iso4057_splitter *self)
{
    for (const mc_transition *transition; (transition = peek(self, 0)) && !is_flux(transition);
         self->head++) {
        if (transition->kind == MC_TRANSITION_HOLE) {
            self->hole_start = transition->time;
        } else {
            self->hole_length += transition->time - self->hole_start;
            if (self->hole_start > 0) {
                self->longest_hole = fmax(self->longest_hole, transition->time - self->hole_start);
            }
            self->hole_end = transition->time;
        }
    }
}

/* Whether the interval from `transitions[long_at]` is clearly longer than the AMBLE_SHORTS from
 * `transitions[shorts_at]`. */
static bool is_amble(const mc_transition *transitions, size_t shorts_at, size_t long_at)
{
    const double max =
        max_short_share * (transitions[long_at + 1].time - transitions[long_at].time);
    for (size_t i = shorts_at; i < shorts_at + AMBLE_SHORTS; i++) {
        if (transitions[i + 1].time - transitions[i].time > max) {
            return false;
        }
    }
    return true;
}

/* The closing transition may be there or not, so two alignments are tried. The first two thirds of
 * a control block end in a ONE and 16 ZEROs, and so do not count. */
static bool ends_in_postamble(const mc_iso4057_burst *burst)
{
    if (burst->count <= CONTROL_HEAD || burst->overlong) {
        return false;
    }
    const size_t first = burst->count - AMBLE_SHORTS - 1;
    return is_amble(burst->transitions, first, first - 1) ||
           is_amble(burst->transitions, first - 1, first - 2);
}

/* The start of what follows the silence or hole at the head of the queue. */
typedef struct following {
    const mc_transition *first;
    size_t count; /* of close transitions, as far as MC_ISO4057_MIN_BLOCK_TRANSITIONS */
    bool past_hole;
    bool preamble;
} following;

static following look_ahead(mc_iso4057_splitter *self)
{
    peek(self, MAX_HOLE_EDGES + MC_ISO4057_MIN_BLOCK_TRANSITIONS);
    const mc_transition *const head = self->queue + self->head;
    const mc_transition *const tail = self->queue + self->tail;
    const mc_transition *next = head;
    while (next < tail && next < head + MAX_HOLE_EDGES && !is_flux(next)) {
        next++;
    }
    size_t count = 0;
    while (next + count < tail && count < MC_ISO4057_MIN_BLOCK_TRANSITIONS &&
           is_flux(next + count) &&
           (count == 0 || next[count].time - next[count - 1].time <=
                              MC_ISO4057_SILENCE_BITS * self->bit_spacing)) {
        count++;
    }
    return (following){next, count, next > head,
                       count > AMBLE_SHORTS + 1 && is_amble(next, 0, AMBLE_SHORTS)};
}

/* Whether what follows is more of `burst`. After a postamble, only the closing transition is. */
static bool resumes(const mc_iso4057_splitter *self, const mc_iso4057_burst *burst,
                    const following *next)
{
    if (next->count == 0) {
        return false;
    }
    const double silence = next->first->time - burst->end;
    if (ends_in_postamble(burst)) {
        const bool needs_closing = burst->count % 2 == 1; /* 7.1.1 */
        return needs_closing && next->count == 1 && !next->past_hole &&
               silence <= MAX_CLOSING_BITS * self->bit_spacing;
    }
    const bool both_large = burst->count >= MC_ISO4057_MIN_BLOCK_TRANSITIONS &&
                            next->count == MC_ISO4057_MIN_BLOCK_TRANSITIONS;
    const double max_bits = next->past_hole ? MAX_HOLE_BITS
                            : both_large    ? MAX_DROPOUT_BITS
                                            : MAX_FRAGMENT_BITS;
    return burst->count + next->count >= MC_ISO4057_MIN_BLOCK_TRANSITIONS &&
           silence <= max_bits * self->bit_spacing && !next->preamble;
}

/* A logic level that changes back at the next sample, or sooner than any head could follow, is
 * the probe's noise. */
static bool drops_spike(mc_iso4057_splitter *self)
{
    const double sampled = spike_samples * self->source->resolution;
    const double width =
        sampled > spike_bits * self->bit_spacing ? sampled : spike_bits * self->bit_spacing;
    if (!self->source->capture || self->source->channels.waveform != MC_WAVEFORM_LEVELS ||
        width > max_spike_bits * self->bit_spacing || !is_flux(peek(self, 1)) ||
        self->queue[self->head + 1].time - self->queue[self->head].time >= width) {
        return false;
    }
    self->head += 2;
    self->spikes++;
    return true;
}

static bool take_transition(mc_iso4057_splitter *self, mc_iso4057_burst *burst, mc_error *error)
{
    if (burst->count == self->capacity && burst->count < MC_ISO4057_MAX_BURST_TRANSITIONS) {
        mc_transition *const transitions = mc_grow(self->transitions, &self->capacity,
                                                   burst->count + 1, sizeof *transitions, error);
        if (!transitions) {
            return false;
        }
        burst->transitions = self->transitions = transitions;
    }
    const mc_transition *const transition = &self->queue[self->head++];
    burst->end = transition->time;
    burst->overlong = burst->count == MC_ISO4057_MAX_BURST_TRANSITIONS;
    if (!burst->overlong) {
        burst->transitions[burst->count++] = *transition;
    }
    return true;
}

/* Moves to the next transition if it belongs to `burst`. */
static bool continues(mc_iso4057_splitter *self, mc_iso4057_burst *burst)
{
    while (is_flux(peek(self, 0)) && drops_spike(self)) {
    }
    const mc_transition *const next = peek(self, 0);
    const bool flux = is_flux(next);
    const double blank_after = next ? next->time - burst->end : INFINITY;
    const bool near = next && blank_after <= MC_ISO4057_SILENCE_BITS * self->bit_spacing;
    if (flux && near) {
        return true;
    }
    const following ahead = look_ahead(self);
    if (!resumes(self, burst, &ahead)) {
        burst->open_end = near;
        burst->abrupt_end = blank_after <= abrupt_bits * self->bit_spacing;
        burst->blank_after = blank_after;
        burst->before_preamble = ahead.preamble && !ahead.past_hole;
        return false;
    }
    const double hole_length = self->hole_length;
    const double longest_hole = self->longest_hole;
    skip_holes(self);
    self->hole_length = hole_length;
    self->longest_hole = longest_hole;
    burst->has_hole = burst->has_hole || !flux;
    return true;
}

bool mc_iso4057_splitter_next(mc_iso4057_splitter *self, mc_iso4057_burst *burst, mc_error *error)
{
    do {
        skip_holes(self);
        if (!peek(self, 0)) {
            return false;
        }
    } while (drops_spike(self));
    const double lead = self->queue[self->head].time - self->hole_end;
    *burst = (mc_iso4057_burst){.transitions = self->transitions,
                                .open_start = lead <= MC_ISO4057_SILENCE_BITS * self->bit_spacing,
                                .abrupt_start = lead <= abrupt_bits * self->bit_spacing};
    do {
        if (!take_transition(self, burst, error)) {
            return false;
        }
    } while (continues(self, burst));
    burst->last = !is_flux(peek(self, 0)) && !peek(self, 1);
    return true;
}

void mc_iso4057_splitter_free(mc_iso4057_splitter *self)
{
    free(self->transitions);
}

float mc_iso4057_mean_amplitude(const mc_iso4057_burst *burst)
{
    double sum = 0;
    for (size_t i = 0; i < burst->count; i++) {
        sum += burst->transitions[i].amplitude;
    }
    return (float)(sum / (double)burst->count);
}
