/* Puts the reversals of nine tracks into rows. */
#include "reference/signal/multitrack/row_clock.h"

#include "reference/base/bytes.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    TRACKS = MC_HEAD_TRACKS,
    STEP_ROWS = 4, /* between corrections of the shared loop */
    /* Reversals that a track's rate is taken from, after those that open a preamble. */
    OPENING = 6,
    MIN_FOR_RATE = 12,
    MAX_FOR_RATE = 32,
    RATE_ROWS = 64, /* they must start within these */
    MAX_FOR_PHASE = 16,
    PHASE_ROWS = 32,
    RATE_TRIALS = 40 /* either side of the usual rate */
};

static const double two_pi = 6.28318530717958647692;
static const double rate_trial_step = 0.004;
static const double widest_rate = 1.5; /* as a multiple of the usual one, or its inverse */

/* The shared loop follows the fastest change of speed that ISO 5652 allows, 0.1 % in a row, to
 * within a sixth of a row. It grows gentler where reversals are few. */
static const double phase_gain = 0.45;
static const double rate_gain = 0.1;
static const float half_gain_reversals = 3;
static const float track_phase_gain = 0.03F;
static const float crowding_gain = 0.01F;
static const float max_crowding = 0.35F;

void mc_row_clock_init(mc_row_clock *clock, double usual_row, float crowding)
{
    *clock = (mc_row_clock){.usual_row = usual_row, .rate = 1 / usual_row};
    for (size_t i = 0; i < TRACKS; i++) {
        clock->tracks[i].crowding = crowding;
    }
}

void mc_row_clock_start(mc_row_clock *clock, double time, int32_t row)
{
    clock->time = time;
    clock->row = row;
    clock->rate = 1 / clock->usual_row;
    clock->lag = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        clock->tracks[i].locked = false;
        clock->tracks[i].before = -INFINITY;
    }
}

double mc_row_clock_time(const mc_row_clock *clock, double row)
{
    return clock->time + (row - clock->row) / clock->rate;
}

static inline float clamp(float value, float least, float most)
{
    value = value > least ? value : least;
    return value < most ? value : most;
}

/* How hard a neighbour `rows` away pushes: fully from the next row, hardly from the one after. */
static inline float push(float rows)
{
    return clamp(2.2F - rows, 0, 1);
}

/* The mean direction of some reversals on the circle of one row: its angle in rows, and how well
 * they agree. */
static double find_phase(const mc_track_reversals *track, size_t first, double time, double rate,
                         float crowding, double *agreement)
{
    const mc_reversal *const items = track->items;
    const size_t end = mc_min_size(track->count, first + MAX_FOR_PHASE);
    double sines = 0;
    double cosines = 0;
    for (size_t i = first; i < end && (items[i].time - items[first].time) * rate < PHASE_ROWS;
         i++) {
        const float behind = i > 0 ? push((float)((items[i].time - items[i - 1].time) * rate)) : 0;
        const float ahead =
            i + 1 < track->count ? push((float)((items[i + 1].time - items[i].time) * rate)) : 0;
        const double angle = two_pi * ((items[i].time - time) * rate - crowding * (behind - ahead));
        sines += sin(angle);
        cosines += cos(angle);
    }
    *agreement = sines * sines + cosines * cosines;
    return atan2(sines, cosines) / two_pi;
}

/* The row that an even run of reversals implies, or 0. */
static double row_of_tone(const mc_reversal *items, size_t count, double usual_row)
{
    const size_t spacings = (mc_min_size(count, MAX_FOR_RATE) - 1) / 2 * 2;
    const double spacing = (items[spacings].time - items[0].time) / (double)spacings;
    for (size_t i = 2; i <= spacings; i++) {
        if (fabs(items[i].time - items[i - 2].time - 2 * spacing) > 0.45 * usual_row) {
            return 0;
        }
    }
    const double rows = fmax(1, rint(spacing / usual_row));
    const bool even = fabs(items[1].time - items[0].time - spacing) < 0.4 * usual_row;
    return even && rows <= 3 && spacing * widest_rate > usual_row ? spacing / rows : 0;
}

/* Where the tracks hold data, tries rates until the reversals fall into rows. */
static double search_rate(const mc_row_clock *clock, const mc_track_reversals tracks[TRACKS],
                          const size_t next[TRACKS], unsigned busy)
{
    double best_rate = clock->rate;
    double best = 0;
    for (int trial = -RATE_TRIALS; trial <= RATE_TRIALS; trial++) {
        const double rate = (1 + trial * rate_trial_step) / clock->usual_row;
        double sum = 0;
        for (size_t i = 0; i < TRACKS; i++) {
            double agreement = 0;
            if (busy >> i & 1U) {
                find_phase(&tracks[i], next[i], clock->time, rate, clock->tracks[i].crowding,
                           &agreement);
            }
            sum += agreement;
        }
        if (sum > best) {
            best = sum;
            best_rate = rate;
        }
    }
    return best_rate;
}

static void find_rate(mc_row_clock *clock, const mc_track_reversals tracks[TRACKS],
                      const size_t next[TRACKS])
{
    double rows[TRACKS];
    size_t tones = 0;
    unsigned busy = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const size_t count = tracks[i].count - next[i];
        if (count >= OPENING + MIN_FOR_RATE &&
            (tracks[i].items[next[i]].time - clock->time) * clock->rate < RATE_ROWS) {
            busy |= 1U << i;
            rows[tones] =
                row_of_tone(tracks[i].items + next[i] + OPENING, count - OPENING, clock->usual_row);
            tones += rows[tones] > 0;
        }
        clock->tracks[i].locked = false;
    }
    if (2 * tones > (size_t)__builtin_popcount(busy)) {
        clock->rate = 1 / mc_median(rows, tones);
    } else if (busy != 0) {
        clock->rate = search_rate(clock, tracks, next, busy);
    }
}

/* Gives a phase to each track that starts before `end`. A lone track, as in an identification
 * burst, need not have had the density of those that join it. */
static void lock_newcomers(mc_row_clock *clock, const mc_track_reversals tracks[TRACKS],
                           const size_t next[TRACKS], double end)
{
    unsigned locked = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        locked += clock->tracks[i].locked;
    }
    if (locked <= 1) {
        find_rate(clock, tracks, next);
    }
    for (size_t i = 0; i < TRACKS; i++) {
        mc_track_clock *const track = &clock->tracks[i];
        if (!track->locked && next[i] < tracks[i].count && tracks[i].items[next[i]].time < end) {
            double agreement;
            track->phase = (float)find_phase(&tracks[i], next[i], clock->time, clock->rate,
                                             track->crowding, &agreement);
            track->locked = true;
        }
    }
}

typedef struct tally {
    float lag, squares;
    size_t count;
} tally;

/* Places the track's reversals from `at` up to the time `end`, and returns where it stopped. */
static inline size_t follow(const mc_row_clock *clock, mc_track_clock *own,
                            const mc_track_reversals *track, size_t at, double end, tally *all)
{
    enum { ROUNDING_ROWS = 64 }; /* keeps what is rounded positive */
    const mc_reversal *const items = track->items;
    const float rate = (float)clock->rate;
    const size_t first = at;
    float behind = push((float)(items[at].time - own->before) * rate);
    float lag = 0;
    float crowded = 0;
    do {
        const double time = items[at].time;
        const float ahead =
            at + 1 < track->count ? push((float)(items[at + 1].time - time) * rate) : 0;
        const float pushed = behind - ahead;
        const float place =
            (float)(time - clock->time) * rate - own->phase - own->crowding * pushed;
        const int32_t row = (int32_t)(place + (ROUNDING_ROWS + 0.5F)) - ROUNDING_ROWS;
        const float late = place - (float)row;
        track->rows[at] = clock->row + row;
        lag += late;
        crowded += late * pushed;
        all->squares += late * late;
        behind = ahead;
    } while (++at < track->count && items[at].time < end);
    own->before = items[at - 1].time;
    /* What all tracks share is left to the shared loop, or a silent track would miss it. */
    own->phase += track_phase_gain * (lag - (float)(at - first) * clock->lag);
    own->phase = clamp(own->phase, -MC_MAX_TRACK_PHASE, MC_MAX_TRACK_PHASE);
    own->crowding = clamp(own->crowding + crowding_gain * crowded, -max_crowding, max_crowding);
    all->lag += lag;
    all->count += at - first;
    return at;
}

static void correct(mc_row_clock *clock, const tally *all)
{
    const double lag = all->lag / ((float)all->count + half_gain_reversals);
    const double rate = clock->rate * (1 - rate_gain * lag / STEP_ROWS);
    clock->lag = all->count > 0 ? all->lag / (float)all->count : 0;
    clock->misfit += all->squares;
    clock->time += (STEP_ROWS + phase_gain * lag) / clock->rate;
    clock->row += STEP_ROWS;
    if (rate * clock->usual_row < widest_rate && rate * clock->usual_row * widest_rate > 1) {
        clock->rate = rate;
    }
}

void mc_row_clock_run(mc_row_clock *clock, const mc_track_reversals tracks[TRACKS])
{
    size_t next[TRACKS] = {0};
    size_t left = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        left += tracks[i].count;
    }
    clock->misfit = 0;
    while (left > 0) {
        const double end = clock->time + STEP_ROWS / clock->rate;
        tally all = {0};
        for (size_t i = 0; i < TRACKS; i++) {
            if (next[i] < tracks[i].count && tracks[i].items[next[i]].time < end) {
                if (!clock->tracks[i].locked) {
                    lock_newcomers(clock, tracks, next, end);
                }
                next[i] = follow(clock, &clock->tracks[i], &tracks[i], next[i], end, &all);
            }
        }
        correct(clock, &all);
        left -= all.count;
    }
}
