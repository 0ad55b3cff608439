/* Lengths here are in bits, since a capture need not tell the tape's speed. */
#include "reference/iso4057/read/burst_splitter.h"

#include "reference/base/bytes.h"
#include "reference/signal/channel/widths.h"

#include <math.h>

enum {
    FIRST_POINTS = 1024,  /* from which the spacing of bits is first guessed */
    AMBLE_SHORTS = 28,    /* half-bit intervals among the 15 ZEROs of a preamble or postamble */
    DROP_OUT_BITS = 1500, /* the longest within a block; a gap has at least 1920 */
    HOLE_BITS = 17000,    /* the same for a hole: the longest block */
    SCRAP_BITS = 140,     /* further from a block, a few transitions may be a lawful burst */
    CLOSING_BITS = 16,    /* the latest that a closing transition is looked for */
    MAX_MARKERS = 16
};

#define SPIKE_BITS 0.03
#define SPIKE_MAX_BITS 0.125 /* a wider one could be half a bit, badly sampled */
#define SPIKE_SAMPLES 1.5
#define HALF_MIN 0.3 /* of a whole bit: the range of a half one, coarsely sampled */
#define HALF_MAX 0.62
#define SHORT_MAX 0.85   /* of an amble's long interval, for each of its short ones */
#define ABRUPT_BITS 1.3  /* the longest interval within a block (7.4.1), and a margin */
#define SILENCE_BITS 3.5 /* enough for a block read three times more slowly than the last */

static const mc_iso4057_point *peek(mc_iso4057_splitter *s, size_t ahead)
{
    if (s->head + ahead >= s->tail && !s->drained) {
        s->tail -= s->head;
        memmove(s->queue, s->queue + s->head, s->tail * sizeof *s->queue);
        s->head = 0;
        while (ahead >= s->tail && !s->drained) {
            const size_t count = mc_iso4057_feed_read(s->feed, s->queue + s->tail,
                                                      MC_ISO4057_SPLITTER_QUEUE - s->tail);
            s->tail += count;
            s->drained = count == 0;
        }
    }
    return s->head + ahead < s->tail ? &s->queue[s->head + ahead] : NULL;
}

static bool is_flux(const mc_iso4057_point *point)
{
    return point && point->kind == MC_TRANSITION_FLUX;
}

/* The usual interval is half a bit, or a whole one if a preamble's worth are half as long. */
void mc_iso4057_splitter_start(mc_iso4057_splitter *s)
{
    s->head = s->tail = 0;
    s->drained = false;
    s->hole_start = s->resumed = -INFINITY;
    s->unseen = 0;
    peek(s, FIRST_POINTS);
    mc_widths intervals = {0};
    for (size_t i = 1; i < mc_min_size(s->tail, FIRST_POINTS); i++) {
        if (is_flux(&s->queue[i - 1]) && is_flux(&s->queue[i])) {
            mc_widths_add(&intervals, s->queue[i].time - s->queue[i - 1].time);
        }
    }
    const double usual = mc_widths_quantile(&intervals, 0.5);
    const bool whole =
        mc_widths_between(&intervals, HALF_MIN * usual, HALF_MAX * usual) >= AMBLE_SHORTS / 2;
    s->bit = whole ? usual : 2 * usual;
}

static void pass_markers(mc_iso4057_splitter *s)
{
    for (const mc_iso4057_point *point; (point = peek(s, 0)) && !is_flux(point); s->head++) {
        if (point->kind == MC_TRANSITION_HOLE) {
            s->hole_start = point->time;
        } else {
            s->unseen += point->time - s->hole_start;
            s->resumed = point->time;
        }
    }
}

/* Whether the interval from `points[long_at]` is clearly longer than the AMBLE_SHORTS from
 * `points[shorts_at]`. */
static bool is_amble(const mc_iso4057_point *points, size_t shorts_at, size_t long_at)
{
    const double most = SHORT_MAX * (points[long_at + 1].time - points[long_at].time);
    for (size_t i = shorts_at; i < shorts_at + AMBLE_SHORTS; i++) {
        if (points[i + 1].time - points[i].time > most) {
            return false;
        }
    }
    return true;
}

/* With or without the closing transition, however late that is. */
static bool ends_in_postamble(const mc_iso4057_burst *burst)
{
    if (burst->count < MC_ISO4057_BLOCK_MIN_POINTS || burst->overlong) {
        return false;
    }
    const size_t first = burst->count - AMBLE_SHORTS - 1;
    return is_amble(burst->points, first, first - 1) ||
           is_amble(burst->points, first - 1, first - 2);
}

/* The start of what follows the silence or hole at the head of the queue. */
typedef struct sequel {
    const mc_iso4057_point *first;
    size_t count; /* of close transitions, as far as MC_ISO4057_BLOCK_MIN_POINTS */
    bool past_hole;
    bool preamble;
} sequel;

static sequel look_ahead(mc_iso4057_splitter *s)
{
    peek(s, MAX_MARKERS + MC_ISO4057_BLOCK_MIN_POINTS);
    const mc_iso4057_point *const head = s->queue + s->head;
    const mc_iso4057_point *const tail = s->queue + s->tail;
    const mc_iso4057_point *next = head;
    while (next < tail && next < head + MAX_MARKERS && !is_flux(next)) {
        next++;
    }
    size_t run = 0;
    while (next + run < tail && run < MC_ISO4057_BLOCK_MIN_POINTS && is_flux(next + run) &&
           (run == 0 || next[run].time - next[run - 1].time <= SILENCE_BITS * s->bit)) {
        run++;
    }
    return (sequel){next, run, next > head,
                    run > AMBLE_SHORTS + 1 && is_amble(next, 0, AMBLE_SHORTS)};
}

/* Whether the sequel is more of `burst`. */
static bool resumes(const mc_iso4057_splitter *s, const mc_iso4057_burst *burst, const sequel *next)
{
    if (next->count == 0) {
        return false;
    }
    const double silence = next->first->time - burst->end;
    if (ends_in_postamble(burst)) {
        const bool owed = burst->count % 2 == 1; /* 7.1.1 */
        return owed && next->count == 1 && !next->past_hole && silence <= CLOSING_BITS * s->bit;
    }
    const bool both_large =
        burst->count >= MC_ISO4057_BLOCK_MIN_POINTS && next->count == MC_ISO4057_BLOCK_MIN_POINTS;
    const double max_bits = next->past_hole ? HOLE_BITS : both_large ? DROP_OUT_BITS : SCRAP_BITS;
    return burst->count + next->count >= MC_ISO4057_BLOCK_MIN_POINTS &&
           silence <= max_bits * s->bit && !next->preamble;
}

/* A logic level that changes back at the next sample, or sooner than any head could follow, is
 * the probe's noise. */
static bool drops_spike(mc_iso4057_splitter *s)
{
    const double sampled = SPIKE_SAMPLES * s->source->resolution;
    const double width = sampled > SPIKE_BITS * s->bit ? sampled : SPIKE_BITS * s->bit;
    if (s->source->channels.waveform != MC_WAVEFORM_LEVELS || width > SPIKE_MAX_BITS * s->bit ||
        !is_flux(peek(s, 1)) || s->queue[s->head + 1].time - s->queue[s->head].time >= width) {
        return false;
    }
    s->head += 2;
    s->spikes++;
    return true;
}

static bool take_point(mc_iso4057_splitter *s, mc_iso4057_burst *burst, mc_error *error)
{
    if (burst->count == s->capacity && burst->count < MC_ISO4057_MAX_POINTS) {
        mc_iso4057_point *const points =
            mc_grow(s->points, &s->capacity, burst->count + 1, sizeof *points, error);
        if (!points) {
            return false;
        }
        burst->points = s->points = points;
    }
    const mc_iso4057_point *const point = &s->queue[s->head++];
    burst->end = point->time;
    burst->overlong = burst->count == MC_ISO4057_MAX_POINTS;
    if (!burst->overlong) {
        burst->points[burst->count++] = *point;
    }
    return true;
}

/* Moves to the next transition if it belongs to `burst`. */
static bool goes_on(mc_iso4057_splitter *s, mc_iso4057_burst *burst)
{
    while (is_flux(peek(s, 0)) && drops_spike(s)) {
    }
    const mc_iso4057_point *const next = peek(s, 0);
    const bool flux = is_flux(next);
    const double trail = next ? next->time - burst->end : INFINITY;
    const bool near = next && trail <= SILENCE_BITS * s->bit;
    if (flux && near) {
        return true;
    }
    const sequel ahead = look_ahead(s);
    if (!resumes(s, burst, &ahead)) {
        burst->open_end = near;
        burst->abrupt_end = trail <= ABRUPT_BITS * s->bit;
        burst->trail = trail;
        burst->before_preamble = ahead.preamble && !ahead.past_hole;
        return false;
    }
    const double unseen = s->unseen;
    pass_markers(s);
    s->unseen = unseen;
    burst->holed = burst->holed || !flux;
    return true;
}

bool mc_iso4057_splitter_next(mc_iso4057_splitter *s, mc_iso4057_burst *burst, mc_error *error)
{
    do {
        pass_markers(s);
        if (!peek(s, 0)) {
            return false;
        }
    } while (drops_spike(s));
    const double lead = s->queue[s->head].time - s->resumed;
    *burst = (mc_iso4057_burst){.points = s->points,
                                .open_start = lead <= SILENCE_BITS * s->bit,
                                .abrupt_start = lead <= ABRUPT_BITS * s->bit};
    do {
        if (!take_point(s, burst, error)) {
            return false;
        }
    } while (goes_on(s, burst));
    burst->last = !is_flux(peek(s, 0)) && !peek(s, 1);
    return true;
}

void mc_iso4057_splitter_free(mc_iso4057_splitter *splitter)
{
    free(splitter->points);
}
