/* Puts the reversals of nine tracks into rows. */
#include "reference/signal/multitrack/row_pll.h"

#include "reference/base/bytes.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    TRACKS = MC_CHAIN_TRACKS,
    STEP_ROWS = 4, /* between corrections of the shared loop */
    /* Reversals that a track's rate is taken from, after those that open a preamble. */
    SKIPPED_FOR_RATE = 6,
    MIN_FOR_RATE = 12,
    MAX_FOR_RATE = 32,
    RATE_ROWS = 64, /* they must start within these */
    MAX_FOR_PHASE = 16,
    PHASE_ROWS = 32,
    RATE_TRIALS = 40 /* either side of the usual rate */
};

static const double two_pi = 6.28318530717958647692;
static const double rate_trial_step = 0.004;
static const double lock_range = 1.5; /* as a multiple of the usual one, or its inverse */

/* The shared loop follows the fastest change of speed that ISO 5652 allows, 0.1 % in a row, to
 * within a sixth of a row. It grows gentler where reversals are few. */
static const double phase_gain = 0.45;
static const double rate_gain = 0.1;
static const float half_gain_transitions = 3;
static const float track_phase_gain = 0.03F;
static const float peak_shift_gain = 0.01F;
static const float max_peak_shift = 0.35F;

void mc_row_pll_init(mc_row_pll *pll, double usual_row, float peak_shift)
{
    *pll = (mc_row_pll){.usual_row = usual_row, .rate = 1 / usual_row};
    for (size_t i = 0; i < TRACKS; i++) {
        pll->tracks[i].peak_shift = peak_shift;
    }
}

void mc_row_pll_start(mc_row_pll *pll, double time, int32_t row)
{
    pll->time = time;
    pll->row = row;
    pll->rate = 1 / pll->usual_row;
    pll->lag = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        pll->tracks[i].locked = false;
        pll->tracks[i].before = -INFINITY;
    }
}

double mc_row_pll_time(const mc_row_pll *pll, double row)
{
    return pll->time + (row - pll->row) / pll->rate;
}

static inline float clamp(float value, float least, float most)
{
    value = value > least ? value : least;
    return value < most ? value : most;
}

/* How hard a neighbour `rows` away pushes: fully from the next row, hardly from the one after. */
static inline float shift_weight(float rows)
{
    return clamp(2.2F - rows, 0, 1);
}

/* The mean direction of some reversals on the circle of one row: its angle in rows, and how well
 * they agree. */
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

/* The row that an even run of reversals implies, or 0. */
static double row_of_tone(const mc_chain_transition *items, size_t count, double usual_row)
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
    return even && rows <= 3 && spacing * lock_range > usual_row ? spacing / rows : 0;
}

/* Where the tracks hold data, tries rates until the reversals fall into rows. */
static double search_rate(const mc_row_pll *pll, const mc_chain_track tracks[TRACKS],
                          const size_t next[TRACKS], unsigned busy)
{
    double best_rate = pll->rate;
    double best = 0;
    for (int trial = -RATE_TRIALS; trial <= RATE_TRIALS; trial++) {
        const double rate = (1 + trial * rate_trial_step) / pll->usual_row;
        double sum = 0;
        for (size_t i = 0; i < TRACKS; i++) {
            double coherence = 0;
            if (busy >> i & 1U) {
                find_phase(&tracks[i], next[i], pll->time, rate, pll->tracks[i].peak_shift,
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

static void find_rate(mc_row_pll *pll, const mc_chain_track tracks[TRACKS],
                      const size_t next[TRACKS])
{
    double rows[TRACKS];
    size_t tones = 0;
    unsigned busy = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const size_t count = tracks[i].count - next[i];
        if (count >= SKIPPED_FOR_RATE + MIN_FOR_RATE &&
            (tracks[i].items[next[i]].time - pll->time) * pll->rate < RATE_ROWS) {
            busy |= 1U << i;
            rows[tones] = row_of_tone(tracks[i].items + next[i] + SKIPPED_FOR_RATE,
                                      count - SKIPPED_FOR_RATE, pll->usual_row);
            tones += rows[tones] > 0;
        }
        pll->tracks[i].locked = false;
    }
    if (2 * tones > (size_t)__builtin_popcount(busy)) {
        pll->rate = 1 / mc_median(rows, tones);
    } else if (busy != 0) {
        pll->rate = search_rate(pll, tracks, next, busy);
    }
}

/* Gives a phase to each track that starts before `end`. A lone track, as in an identification
 * burst, need not have had the density of those that join it. */
static void acquire_phases(mc_row_pll *pll, const mc_chain_track tracks[TRACKS],
                           const size_t next[TRACKS], double end)
{
    unsigned locked = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        locked += pll->tracks[i].locked;
    }
    if (locked <= 1) {
        find_rate(pll, tracks, next);
    }
    for (size_t i = 0; i < TRACKS; i++) {
        mc_row_pll_track *const track = &pll->tracks[i];
        if (!track->locked && next[i] < tracks[i].count && tracks[i].items[next[i]].time < end) {
            double coherence;
            track->phase = (float)find_phase(&tracks[i], next[i], pll->time, pll->rate,
                                             track->peak_shift, &coherence);
            track->locked = true;
        }
    }
}

typedef struct phase_errors {
    float lag, squares;
    size_t count;
} phase_errors;

/* Places the track's reversals from `at` up to the time `end`, and returns where it stopped. */
static inline size_t assign_rows(const mc_row_pll *pll, mc_row_pll_track *own,
                                 const mc_chain_track *track, size_t at, double end,
                                 phase_errors *all)
{
    enum { ROUNDING_ROWS = 64 }; /* keeps what is rounded positive */
    const mc_chain_transition *const items = track->items;
    const float rate = (float)pll->rate;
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
            (float)(time - pll->time) * rate - own->phase - own->peak_shift * weight;
        const int32_t row = (int32_t)(position + (ROUNDING_ROWS + 0.5F)) - ROUNDING_ROWS;
        const float late = position - (float)row;
        track->rows[at] = pll->row + row;
        lag += late;
        weighted_lag += late * weight;
        all->squares += late * late;
        behind = ahead;
    } while (++at < track->count && items[at].time < end);
    own->before = items[at - 1].time;
    /* What all tracks share is left to the shared loop, or a silent track would miss it. */
    own->phase += track_phase_gain * (lag - (float)(at - first) * pll->lag);
    own->phase = clamp(own->phase, -MC_ROW_PLL_MAX_PHASE, MC_ROW_PLL_MAX_PHASE);
    own->peak_shift =
        clamp(own->peak_shift + peak_shift_gain * weighted_lag, -max_peak_shift, max_peak_shift);
    all->lag += lag;
    all->count += at - first;
    return at;
}

static void update_loop(mc_row_pll *pll, const phase_errors *all)
{
    const double lag = all->lag / ((float)all->count + half_gain_transitions);
    const double rate = pll->rate * (1 - rate_gain * lag / STEP_ROWS);
    pll->lag = all->count > 0 ? all->lag / (float)all->count : 0;
    pll->squared_error += all->squares;
    pll->time += (STEP_ROWS + phase_gain * lag) / pll->rate;
    pll->row += STEP_ROWS;
    if (rate * pll->usual_row < lock_range && rate * pll->usual_row * lock_range > 1) {
        pll->rate = rate;
    }
}

void mc_row_pll_run(mc_row_pll *pll, const mc_chain_track tracks[TRACKS])
{
    size_t next[TRACKS] = {0};
    size_t left = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        left += tracks[i].count;
    }
    pll->squared_error = 0;
    while (left > 0) {
        const double end = pll->time + STEP_ROWS / pll->rate;
        phase_errors all = {0};
        for (size_t i = 0; i < TRACKS; i++) {
            if (next[i] < tracks[i].count && tracks[i].items[next[i]].time < end) {
                if (!pll->tracks[i].locked) {
                    acquire_phases(pll, tracks, next, end);
                }
                next[i] = assign_rows(pll, &pll->tracks[i], &tracks[i], next[i], end, &all);
            }
        }
        update_loop(pll, &all);
        left -= all.count;
    }
}
