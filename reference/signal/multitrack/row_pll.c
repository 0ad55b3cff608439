/* The PLL that puts the transitions of several tracks into rows. */
#include "reference/signal/multitrack/row_pll.h"

#include "reference/base/bytes.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    /* Between updates of the shared loop. Tuned: every recorded track has a transition in them. */
    STEP_ROWS = 4,
    SKIPPED_FOR_RATE = 6, /* tuned: past the uneven start of a preamble */
    /* Tuned: the transitions that then give a track's rate, and the rows in which it must start. */
    MIN_FOR_RATE = 12,
    MAX_FOR_RATE = 32,
    RATE_ROWS = 64,
    /* Tuned: the transitions that give a track's first phase, and the rows in which they lie. */
    MAX_FOR_PHASE = 16,
    PHASE_ROWS = 32,
    RATE_TRIALS = 40 /* derived: steps either side of the usual rate, to reach a sixth */
};

static const double two_pi = 6.28318530717958647692;
/* Derived: the nearest trial is then off by no more than a fifteenth of a row in PHASE_ROWS. */
static const double rate_trial_step = 0.004;
static const double lock_range = 1.5; /* tuned: a multiple of the usual rate, or its inverse */

/* The shared loop is of the second order, and its gains are derived. It must follow a speed that
 * changes by 0.1 % in a row, or 0.4 % in a step. A step changes the rate by rate_gain * lag /
 * STEP_ROWS, so the loop then lags by 0.16 rows. Its damping, phase_gain / (2 sqrt rate_gain), is
 * 0.71. */
static const double phase_gain = 0.45;
static const double rate_gain = 0.1;
/* Tuned: with so few transitions in a step, both gains are halved. */
static const float half_gain_transitions = 3;

/* Tuned: a track's phase and peak shift settle over dozens of transitions, and so pass over noise.
 */
static const float track_phase_gain = 0.03F;
static const float peak_shift_gain = 0.01F;
static const float max_peak_shift = 0.35F;
/* Tuned: a neighbour shifts a transition fully up to one row less than this, and from this on not
 * at all. Peak shift itself widens a spacing of one row to 1.1 or 1.2. */
static const float peak_shift_reach_rows = 2.2F;

/* Rows by which a tone's cycle, and its first spacing, may differ from their means. One longer
 * spacing moves a cycle by about a row, and spacings of 1 and 2 by turns are half a row from their
 * mean. Both limits therefore lie under a half; by how much is tuned. */
static const double max_cycle_error = 0.45;
static const double max_spacing_error = 0.4;

void mc_row_pll_init(mc_row_pll *self, size_t tracks, double usual_row, float peak_shift)
{
    *self = (mc_row_pll){.track_count = tracks, .usual_row = usual_row, .rate = 1 / usual_row};
    for (size_t i = 0; i < self->track_count; i++) {
        self->tracks[i].peak_shift = peak_shift;
    }
}

void mc_row_pll_start(mc_row_pll *self, double time, int32_t row)
{
    self->time = time;
    self->row = row;
    self->rate = 1 / self->usual_row;
    self->lag = 0;
    for (size_t i = 0; i < self->track_count; i++) {
        self->tracks[i].locked = false;
        self->tracks[i].before = -INFINITY;
    }
}

double mc_row_pll_time(const mc_row_pll *self, double row)
{
    return self->time + (row - self->row) / self->rate;
}

static inline float clamp(float value, float least, float most)
{
    value = value > least ? value : least;
    return value < most ? value : most;
}

/* The share of the peak shift that a neighbour `rows` away causes. */
static inline float shift_weight(float rows)
{
    return clamp(peak_shift_reach_rows - rows, 0, 1);
}

/* A track's phase in rows, without knowing any transition's row: each is a unit vector whose angle
 * is its position within a row, and the phase is the angle of their sum. So 0.9 and 0.1 give 0, not
 * 0.5. `coherence` is the square of the sum's length, which is great only at the right rate. */
static double find_phase(const mc_chain_track *track, size_t first, double time, double rate,
                         float peak_shift, double *coherence)
{
    const mc_chain_transition *const items = track->items;
    const size_t end = mc_min_size(track->count, first + MAX_FOR_PHASE);
    double sines = 0;
    double cosines = 0;
    for (size_t i = first; i < end && (items[i].time - items[first].time) * rate < PHASE_ROWS;
         i++) {
        const float behind =
            i > 0 ? shift_weight((float)((items[i].time - items[i - 1].time) * rate)) : 0;
        const float ahead = i + 1 < track->count
                                ? shift_weight((float)((items[i + 1].time - items[i].time) * rate))
                                : 0;
        const double angle =
            two_pi * ((items[i].time - time) * rate - peak_shift * (behind - ahead));
        sines += sin(angle);
        cosines += cos(angle);
    }
    *coherence = sines * sines + cosines * cosines;
    return atan2(sines, cosines) / two_pi;
}

/* The length of a row if the transitions are a tone with a spacing of 1 to 3 rows; else 0. */
static double row_of_tone(const mc_chain_transition *items, size_t count, double usual_row)
{
    const size_t spacings = (mc_min_size(count, MAX_FOR_RATE) - 1) / 2 * 2;
    const double spacing = (items[spacings].time - items[0].time) / (double)spacings;
    for (size_t i = 2; i <= spacings; i++) {
        if (fabs(items[i].time - items[i - 2].time - 2 * spacing) > max_cycle_error * usual_row) {
            return 0;
        }
    }
    const double rows = fmax(1, rint(spacing / usual_row));
    const bool even = fabs(items[1].time - items[0].time - spacing) < max_spacing_error * usual_row;
    return even && rows <= 3 && spacing * lock_range > usual_row ? spacing / rows : 0;
}

/* For a burst that opens with data and not with a tone, as where a capture starts in a block. Tries
 * each rate, and keeps the one at which the `busy` tracks are most coherent. At a rate that is 4 %
 * off, transitions drift through a whole row in 25 rows, and their vectors cancel. */
static double search_rate(const mc_row_pll *self, const mc_chain_track *tracks, const size_t *next,
                          unsigned busy)
{
    double best_rate = self->rate;
    double best = 0;
    for (int trial = -RATE_TRIALS; trial <= RATE_TRIALS; trial++) {
        const double rate = (1 + trial * rate_trial_step) / self->usual_row;
        double sum = 0;
        for (size_t i = 0; i < self->track_count; i++) {
            double coherence = 0;
            if (busy >> i & 1U) {
                find_phase(&tracks[i], next[i], self->time, rate, self->tracks[i].peak_shift,
                           &coherence);
            }
            sum += coherence;
        }
        if (sum > best) {
            best = sum;
            best_rate = rate;
        }
    }
    return best_rate;
}

/* Takes the rate from the tracks' tones if most have one, and else searches for it. Unlocks every
 * track. */
static void find_rate(mc_row_pll *self, const mc_chain_track *tracks, const size_t *next)
{
    double rows[MC_CHAIN_MAX_TRACKS] = {0};
    size_t tones = 0;
    unsigned busy = 0;
    for (size_t i = 0; i < self->track_count; i++) {
        const size_t count = tracks[i].count - next[i];
        if (count >= SKIPPED_FOR_RATE + MIN_FOR_RATE &&
            (tracks[i].items[next[i]].time - self->time) * self->rate < RATE_ROWS) {
            busy |= 1U << i;
            rows[tones] = row_of_tone(tracks[i].items + next[i] + SKIPPED_FOR_RATE,
                                      count - SKIPPED_FOR_RATE, self->usual_row);
            tones += rows[tones] > 0;
        }
        self->tracks[i].locked = false;
    }
    if (2 * tones > (size_t)__builtin_popcount(busy)) {
        self->rate = 1 / mc_median(rows, tones);
    } else if (busy != 0) {
        self->rate = search_rate(self, tracks, next, busy);
    }
}

/* Gives a phase to each track that starts before `end`. A lone track, as in an identification
 * burst, need not have had the density of those that join it. */
static void acquire_phases(mc_row_pll *self, const mc_chain_track *tracks, const size_t *next,
                           double end)
{
    unsigned locked = 0;
    for (size_t i = 0; i < self->track_count; i++) {
        locked += self->tracks[i].locked;
    }
    if (locked <= 1) {
        find_rate(self, tracks, next);
    }
    for (size_t i = 0; i < self->track_count; i++) {
        mc_row_pll_track *const track = &self->tracks[i];
        if (!track->locked && next[i] < tracks[i].count && tracks[i].items[next[i]].time < end) {
            double coherence;
            track->phase = (float)find_phase(&tracks[i], next[i], self->time, self->rate,
                                             track->peak_shift, &coherence);
            track->locked = true;
        }
    }
}

typedef struct phase_errors {
    float lag, squares;
    size_t count;
} phase_errors;

/* Gives rows to the track's transitions from `at` up to the time `end`, and returns where it
 * stopped. */
static inline size_t assign_rows(const mc_row_pll *self, mc_row_pll_track *own,
                                 const mc_chain_track *track, size_t at, double end,
                                 phase_errors *all)
{
    enum { ROUNDING_ROWS = 64 }; /* keeps what is rounded positive */
    const mc_chain_transition *const items = track->items;
    const float rate = (float)self->rate;
    const size_t first = at;
    float behind = shift_weight((float)(items[at].time - own->before) * rate);
    float lag = 0;
    float weighted_lag = 0;
    do {
        const double time = items[at].time;
        const float ahead =
            at + 1 < track->count ? shift_weight((float)(items[at + 1].time - time) * rate) : 0;
        const float weight = behind - ahead;
        const float position =
            (float)(time - self->time) * rate - own->phase - own->peak_shift * weight;
        const int32_t row = (int32_t)(position + (ROUNDING_ROWS + 0.5F)) - ROUNDING_ROWS;
        const float late = position - (float)row;
        track->rows[at] = self->row + row;
        lag += late;
        weighted_lag += late * weight;
        all->squares += late * late;
        behind = ahead;
    } while (++at < track->count && items[at].time < end);
    own->before = items[at - 1].time;
    /* What all tracks share is left to the shared loop, or a silent track would miss it. */
    own->phase += track_phase_gain * (lag - (float)(at - first) * self->lag);
    own->phase = clamp(own->phase, -MC_ROW_PLL_MAX_PHASE, MC_ROW_PLL_MAX_PHASE);
    own->peak_shift =
        clamp(own->peak_shift + peak_shift_gain * weighted_lag, -max_peak_shift, max_peak_shift);
    all->lag += lag;
    all->count += at - first;
    return at;
}

static void update_loop(mc_row_pll *self, const phase_errors *all)
{
    const double lag = all->lag / ((float)all->count + half_gain_transitions);
    const double rate = self->rate * (1 - rate_gain * lag / STEP_ROWS);
    self->lag = all->count > 0 ? all->lag / (float)all->count : 0;
    self->squared_error += all->squares;
    self->time += (STEP_ROWS + phase_gain * lag) / self->rate;
    self->row += STEP_ROWS;
    if (rate * self->usual_row < lock_range && rate * self->usual_row * lock_range > 1) {
        self->rate = rate;
    }
}

void mc_row_pll_run(mc_row_pll *self, const mc_chain_track *tracks)
{
    size_t next[MC_CHAIN_MAX_TRACKS] = {0};
    size_t left = 0;
    for (size_t i = 0; i < self->track_count; i++) {
        left += tracks[i].count;
    }
    self->squared_error = 0;
    while (left > 0) {
        const double end = self->time + STEP_ROWS / self->rate;
        phase_errors all = {0};
        for (size_t i = 0; i < self->track_count; i++) {
            if (next[i] < tracks[i].count && tracks[i].items[next[i]].time < end) {
                if (!self->tracks[i].locked) {
                    acquire_phases(self, tracks, next, end);
                }
                next[i] = assign_rows(self, &self->tracks[i], &tracks[i], next[i], end, &all);
            }
        }
        update_loop(self, &all);
        left -= all.count;
    }
}
