/* A clock foretells each bit, and the transition nearest to that place is taken for it. So a
 * transition may be displaced by nearly half a bit, and its neighbours are still read rightly. */
#include "reference/iso4057/read/demodulator.h"

#include "reference/base/bytes.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    FIRST_INTERVALS = 24,
    MAX_BITS = 1 << 18,
    USUAL_MEMORY = 8, /* bits from which the clock draws its line */
    STEADY_MEMORY = 120
};

#define REACH 0.42 /* of a bit: a transition further from the foretold place is not the bit's */
#define ROUGH 0.2  /* one so far off is still the bit's, but unlike phase encoding */
#define LEAN 0.05
#define MIN_PACE 0.6 /* the range of the clock's spacing, as shares of its first */
#define MAX_PACE 1.6

/* Intervals as multiples of a short one, where a whole bit is 2. */
#define SHORT_MAX 1.55 /* from the median */
#define SHORT_MAX_FROM_QUARTILE 1.7
#define WHOLE_MIN 1.6
#define WHOLE_MAX 2.4
#define SAME_PACE 0.08 /* the share by which the two ambles may differ */

typedef struct bit_clock {
    double at, spacing;
    double least, most; /* of the spacing */
    double lean;
    unsigned memory, max_memory;
    double phase_gain, spacing_gain;
} bit_clock;

/* Twice the mean of the short intervals at the start, which in a preamble are all of them. */
static double first_spacing(const mc_iso4057_point *points, size_t count)
{
    double intervals[FIRST_INTERVALS] = {0};
    const size_t known = mc_min_size(count - 1, FIRST_INTERVALS);
    for (size_t i = 0; i < known; i++) {
        intervals[i] = points[i + 1].time - points[i].time;
    }
    /* Coarse sampling spreads them, and the median is the better guide if it is one of them. */
    const double median = mc_median(intervals, known);
    const double by_quartile = SHORT_MAX_FROM_QUARTILE * intervals[known / 4];
    const double longest = median < by_quartile ? SHORT_MAX * median : by_quartile;
    double sum = 0;
    size_t shorts = 0;
    for (; shorts < known && intervals[shorts] <= longest; shorts++) {
        sum += intervals[shorts];
    }
    return shorts > 0 ? 2 * sum / (double)shorts : 0;
}

/* Where both ends go at one pace they are the ambles, however coarsely they were sampled. A block
 * without its preamble may start with whole bits only, which its postamble shows. */
static double spacing_of(const mc_iso4057_point *points, size_t count)
{
    const size_t tail = mc_min_size(count, FIRST_INTERVALS + 1);
    const double head_time = points[tail - 1].time - points[0].time;
    const double tail_time = points[count - 1].time - points[count - tail].time;
    double longest = 0;
    for (size_t i = 1; i < tail; i++) {
        longest = fmax(longest, points[i].time - points[i - 1].time);
    }
    if (fabs(head_time - tail_time) < SAME_PACE * head_time &&
        longest * (double)(tail - 1) < WHOLE_MIN * head_time) {
        return 2 * head_time / (double)(tail - 1);
    }
    const double at_start = first_spacing(points, count);
    const double at_end = first_spacing(points + count - tail, tail);
    return at_start > WHOLE_MIN * at_end && at_start < WHOLE_MAX * at_end ? at_start / 2 : at_start;
}

/* The gains are those of a least-squares line through the last `memory` bits. */
static void follow(bit_clock *clock, double miss)
{
    if (clock->memory < clock->max_memory) {
        const double n = ++clock->memory;
        clock->phase_gain = 2 * (2 * n - 1) / (n * (n + 1));
        clock->spacing_gain = 6 / (n * (n + 1));
    }
    const double spacing = clock->spacing + clock->spacing_gain * miss;
    clock->at += clock->phase_gain * miss;
    clock->spacing = spacing < clock->least  ? clock->least
                     : spacing > clock->most ? clock->most
                                             : spacing;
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
    if (bit.crowded || (bit.missing && !bits->items[bits->count - 1].missing)) {
        bits->first_flaw = bits->flaws++ == 0 ? bits->count : bits->first_flaw;
    }
    bits->items[bits->count++] = bit;
    return true;
}

/* Reads the bit at the clock's place from the points from `*next` on, and uses them up. */
static mc_iso4057_bit read_bit(const mc_iso4057_point *points, size_t count, size_t *next,
                               bit_clock *clock, mc_iso4057_bits *bits)
{
    const size_t from = *next;
    const double aim = clock->at + clock->lean;
    size_t best = from;
    while (best + 1 < count && aim - points[best].time > points[best + 1].time - aim) {
        best++;
    }
    const double miss = points[best].time - clock->at;
    if (fabs(miss) > REACH * clock->spacing) {
        *next = best + (miss < 0);
        return (mc_iso4057_bit){.at = clock->at, .missing = true};
    }
    const mc_iso4057_bit bit = {.at = points[best].time,
                                .phase_at = points[from].time,
                                .amplitude = fminf(points[from].amplitude, points[best].amplitude),
                                .phased = best == from + 1,
                                .crowded = best > from + 1};
    bits->rough += fabs(miss) > ROUGH * clock->spacing;
    follow(clock, miss);
    *next = best + 1;
    return bit;
}

bool mc_iso4057_demodulate(const mc_iso4057_point *points, size_t count, mc_iso4057_lock lock,
                           mc_iso4057_bits *bits, mc_error *error)
{
    const size_t first = lock.first;
    *bits = (mc_iso4057_bits){.items = bits->items, .capacity = bits->capacity};
    const double spacing = first + 1 < count ? spacing_of(points + first, count - first) : 0;
    if (!(spacing > 0)) {
        return true;
    }
    bit_clock clock = {.at = points[first].time,
                       .spacing = spacing,
                       .least = MIN_PACE * spacing,
                       .most = MAX_PACE * spacing,
                       .lean = lock.lean * LEAN * spacing,
                       .memory = USUAL_MEMORY - 1,
                       .max_memory = lock.steady ? STEADY_MEMORY : USUAL_MEMORY};
    const bool closed = (count - 1 - lock.zero) % 2 == 1;
    const size_t end = count - closed;
    for (size_t next = first; next < end && bits->count < MAX_BITS;) {
        mc_iso4057_bit bit = read_bit(points, end, &next, &clock, bits);
        if (bit.missing && next == end) {
            break;
        }
        bit.value = bit.missing ? bits->items[bits->count - 1].value : (next - 1 - lock.zero) % 2;
        if (!add_bit(bits, bit, error)) {
            return false;
        }
        clock.at += clock.spacing;
    }
    bits->spare_one = closed && fabs(points[end].time - clock.at) < clock.spacing / 4;
    if (bits->spare_one && !add_bit(bits, (mc_iso4057_bit){.at = clock.at, .value = 1}, error)) {
        return false;
    }
    bits->count -= bits->spare_one;
    return true;
}
