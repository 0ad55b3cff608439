#include "reference/iso4057/read/demodulator.h"

#include "reference/base/bytes.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    FIRST_INTERVALS = 24, /* for the first estimate: fewer than the 28 short ones of an amble */
    MAX_BITS = 1 << 18
};

/* In bits from the predicted position. A phase transition may be as near as 0.44 (7.4.2), and a
 * bit's as far as 0.12 (7.4.1). The margins were chosen by trial on generated recordings. */
static const double max_phase_error = 0.42;      /* further off, a transition is not the bit's */
static const double displaced_phase_error = 0.2; /* further off, it is unlike phase encoding */

/* The rest were chosen by the same trials. */
enum { FAST_MEMORY = 8, SLOW_MEMORY = 120 }; /* bits over which the PLL averages */
static const double bias_bits = 0.05;
static const double min_spacing_share = 0.6; /* the PLL's range, as shares of its first spacing */
static const double max_spacing_share = 1.6;
static const double max_amble_difference = 0.08; /* between the spacings at a block's two ends */

/* Intervals as multiples of a short one, where a whole bit is 2. */
static const double max_short_from_median = 1.55;
static const double max_short_from_quartile = 1.7;
static const double min_whole = 1.6;
static const double max_whole = 2.4;

typedef struct pll {
    double position, spacing;
    double min, max; /* of the spacing */
    double bias;
    unsigned memory, max_memory;
    double phase_gain, spacing_gain;
} pll;

/* Twice the mean of the short intervals at the start, which in a preamble are all of them. */
static double first_spacing(const mc_transition *transitions, size_t count)
{
    double intervals[FIRST_INTERVALS] = {0};
    const size_t known = mc_min_size(count - 1, FIRST_INTERVALS);
    for (size_t i = 0; i < known; i++) {
        intervals[i] = transitions[i + 1].time - transitions[i].time;
    }
    /* Coarse sampling spreads them, and the median is the better guide if it is one of them. */
    const double median = mc_median(intervals, known);
    const double by_quartile = max_short_from_quartile * intervals[known / 4];
    const double longest = median < by_quartile ? max_short_from_median * median : by_quartile;
    double sum = 0;
    size_t shorts = 0;
    for (; shorts < known && intervals[shorts] <= longest; shorts++) {
        sum += intervals[shorts];
    }
    return shorts > 0 ? 2 * sum / (double)shorts : 0;
}

/* The spacing with which the PLL starts. If the first and the last intervals are equally short,
 * they are the ambles, and their mean is good even in a coarse capture. Otherwise the start
 * decides, unless it gives twice the spacing of the end: a block without a preamble may open with
 * whole-bit intervals, which were then mistaken for short ones. */
static double spacing_of(const mc_transition *transitions, size_t count)
{
    const size_t tail = mc_min_size(count, FIRST_INTERVALS + 1);
    const double head_time = transitions[tail - 1].time - transitions[0].time;
    const double tail_time = transitions[count - 1].time - transitions[count - tail].time;
    double longest = 0;
    for (size_t i = 1; i < tail; i++) {
        longest = fmax(longest, transitions[i].time - transitions[i - 1].time);
    }
    if (fabs(head_time - tail_time) < max_amble_difference * head_time &&
        longest * (double)(tail - 1) < min_whole * head_time) {
        return 2 * head_time / (double)(tail - 1);
    }
    const double at_start = first_spacing(transitions, count);
    const double at_end = first_spacing(transitions + count - tail, tail);
    return at_start > min_whole * at_end && at_start < max_whole * at_end ? at_start / 2 : at_start;
}

/* A second-order loop. Its gains are those with which a least-squares line through `memory` bits
 * takes in a new one. */
static void update_pll(pll *loop, double phase_error)
{
    if (loop->memory < loop->max_memory) {
        const double n = ++loop->memory;
        loop->phase_gain = 2 * (2 * n - 1) / (n * (n + 1));
        loop->spacing_gain = 6 / (n * (n + 1));
    }
    const double spacing = loop->spacing + loop->spacing_gain * phase_error;
    loop->position += loop->phase_gain * phase_error;
    loop->spacing = spacing < loop->min ? loop->min : spacing > loop->max ? loop->max : spacing;
}

static bool add_bit(mc_iso4057_bits *bits, mc_iso4057_bit bit, mc_error *error)
{
    if (bits->count == bits->capacity) {
        mc_iso4057_bit *const items =
            mc_grow(bits->items, &bits->capacity, bits->count + 1, sizeof *items, error);
        if (!items) {
            return false;
        }
        bits->items = items;
    }
    if (bit.extra_transitions || (bit.missing && !bits->items[bits->count - 1].missing)) {
        bits->first_violation = bits->violations++ == 0 ? bits->count : bits->first_violation;
    }
    bits->items[bits->count++] = bit;
    return true;
}

/* Reads the bit that the PLL predicts, and moves `*next` past the transitions that it used. */
static mc_iso4057_bit read_bit(const mc_transition *transitions, size_t count, size_t *next,
                               pll *loop, mc_iso4057_bits *bits)
{
    const size_t from = *next;
    const double predicted = loop->position + loop->bias;
    size_t nearest = from;
    while (nearest + 1 < count &&
           predicted - transitions[nearest].time > transitions[nearest + 1].time - predicted) {
        nearest++;
    }
    const double phase_error = transitions[nearest].time - loop->position;
    if (fabs(phase_error) > max_phase_error * loop->spacing) {
        *next = nearest + (phase_error < 0);
        return (mc_iso4057_bit){.position = loop->position, .missing = true};
    }
    const mc_iso4057_bit bit = {
        .position = transitions[nearest].time,
        .phase_position = transitions[from].time,
        .amplitude = fminf(transitions[from].amplitude, transitions[nearest].amplitude),
        .has_phase = nearest == from + 1,
        .extra_transitions = nearest > from + 1};
    bits->displaced += fabs(phase_error) > displaced_phase_error * loop->spacing;
    update_pll(loop, phase_error);
    *next = nearest + 1;
    return bit;
}

bool mc_iso4057_is_clean(const mc_iso4057_bits *bits, size_t first, size_t end)
{
    for (size_t i = first; bits->violations > 0 && i < end; i++) {
        if (bits->items[i].missing || (i > first && bits->items[i].extra_transitions)) {
            return false;
        }
    }
    return true;
}

/* What lay before a bit now lies after it, and so belongs to the next. */
static void turn_round(mc_iso4057_bits *bits)
{
    mc_iso4057_bit *const items = bits->items;
    for (size_t i = 0, j = bits->count; i < j--; i++) {
        const mc_iso4057_bit first = items[i];
        items[i] = items[j];
        items[j] = first;
    }
    for (size_t i = bits->count; i-- > 0;) {
        const mc_iso4057_bit before = i > 0 ? items[i - 1] : (mc_iso4057_bit){0};
        items[i].position = -items[i].position;
        items[i].phase_position = -before.phase_position;
        items[i].has_phase = before.has_phase;
        items[i].extra_transitions = before.extra_transitions;
        if (items[i].missing || items[i].extra_transitions) {
            bits->first_violation = i;
        }
    }
}

bool mc_iso4057_demodulate(const mc_transition *transitions, size_t count,
                           mc_iso4057_demodulation demodulation, mc_iso4057_bits *bits,
                           mc_error *error)
{
    const size_t first = demodulation.first;
    *bits = (mc_iso4057_bits){.items = bits->items, .capacity = bits->capacity};
    const double spacing = first + 1 < count ? spacing_of(transitions + first, count - first) : 0;
    if (!(spacing > 0)) {
        return true;
    }
    pll loop = {.position = transitions[first].time,
                .spacing = spacing,
                .min = min_spacing_share * spacing,
                .max = max_spacing_share * spacing,
                .bias = demodulation.bias * bias_bits * spacing,
                .memory = FAST_MEMORY - 1,
                .max_memory = demodulation.slow ? SLOW_MEMORY : FAST_MEMORY};
    const bool closed = !demodulation.mirrored && (count - 1 - demodulation.zero_parity) % 2 == 1;
    const size_t end = count - closed;
    for (size_t next = first; next < end && bits->count < MAX_BITS;) {
        mc_iso4057_bit bit = read_bit(transitions, end, &next, &loop, bits);
        if (bit.missing && next == end) {
            break;
        }
        bit.value = bit.missing ? bits->items[bits->count - 1].value
                                : (next - 1 - demodulation.zero_parity) % 2;
        if (!add_bit(bits, bit, error)) {
            return false;
        }
        loop.position += loop.spacing;
    }
    bits->closing_may_be_one =
        closed && fabs(transitions[end].time - loop.position) < loop.spacing / 4;
    if (bits->closing_may_be_one &&
        !add_bit(bits, (mc_iso4057_bit){.position = loop.position, .value = 1}, error)) {
        return false;
    }
    bits->count -= bits->closing_may_be_one;
    if (demodulation.mirrored) {
        turn_round(bits);
    }
    return true;
}
