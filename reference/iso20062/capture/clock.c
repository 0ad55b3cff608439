#include "reference/iso20062/capture/clock.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"

#include <math.h>

enum { BLOCK = MC_ISO20062_LOCK_BLOCK, SYNC_RUN = 8 };

/* Intervals at random have a mean square distance from a whole number of 1/12, or 0.083. Those
 * between transitions that scatter by 0.13 of a cell have 0.034, and the transitions half that. */
static const double max_misfit = 0.06;
static const float max_locked_square = 0.04F;
static const double worst_misfit = 0.25; /* of one interval: half a cell */

/* The rest were tuned on simulated signals. */
enum { FIT_INTERVALS = 512, ACQUIRE_INTERVALS = 2 * BLOCK, MIN_INTERVALS = 8 };
static const double search_step = 1.02;
static const double least_of_rough = 0.6; /* peak shift lengthens the shortest intervals ... */
static const double most_of_rough = 2.6;  /* ... and noise may have halved them */
static const double acquire_range = 1.06;
static const double max_rate_error = 0.08;
static const double min_short_share = 0.03; /* any packet has more; a sampling grid may have none */
static const double min_tone_share = 0.9;

/* A tone fits two thirds of its cell as well, so a shorter cell must fit better by this much. */
static const double better_share = 0.8, better_by = 0.001;

/* Shares of an error. The loop's damping is about 0.7, and it lags by under 0.1 of a cell where the
 * speed swings by 2 % in 2000 cells. */
static const float phase_gain = 0.125F;
static const float rate_gain = 0.0025F;

static double legal_run(double cells)
{
    return cells < MC_ISO20062_TONE_RUN ? MC_ISO20062_TONE_RUN
           : cells > SYNC_RUN           ? SYNC_RUN
                                        : (int)(cells + 0.5);
}

/* The mean cell of the intervals that `guess` makes legal runs, and how well that fits. */
static mc_iso20062_fit refine(const double *times, size_t intervals, double guess)
{
    double length = 0;
    double cells = 0;
    for (size_t i = 0; i < intervals; i++) {
        const double interval = times[i + 1] - times[i];
        const double run = legal_run(interval / guess);
        const bool legal = fabs(interval / guess - run) <= 0.5;
        length += legal ? interval : 0;
        cells += legal ? run : 0;
    }
    mc_iso20062_fit fit = {.cell = cells > 0 ? length / cells : guess};
    size_t short_runs = 0;
    for (size_t i = 0; i < intervals; i++) {
        const double interval = (times[i + 1] - times[i]) / fit.cell;
        const double run = legal_run(interval);
        const double square = (interval - run) * (interval - run);
        fit.misfit += (square < worst_misfit ? square : worst_misfit) / (double)intervals;
        short_runs += run == MC_ISO20062_TONE_RUN;
    }
    fit.fits = fit.misfit < max_misfit;
    fit.short_share = (double)short_runs / (double)intervals;
    fit.tone = fit.short_share > min_tone_share;
    return fit;
}

/* `min_short` is the least share of the runs that must be of two cells. */
static mc_iso20062_fit search(const double *times, size_t count, double least, double most,
                              double min_short)
{
    mc_iso20062_fit best = {.cell = sqrt(least * most), .misfit = INFINITY};
    const int steps = count > MIN_INTERVALS ? (int)(log(most / least) / log(search_step)) : -1;
    double guess = most;
    for (int step = 0; step <= steps; step++) {
        const mc_iso20062_fit fit = refine(times, count - 1, guess);
        const bool near = fit.cell * acquire_range > best.cell;
        if (fit.short_share >= min_short &&
            fit.misfit < (near ? best.misfit : better_share * best.misfit - better_by)) {
            best = fit;
        }
        guess /= search_step;
    }
    return best;
}

mc_iso20062_fit mc_iso20062_fit_cell(const double *times, size_t count, double rough)
{
    return search(times, mc_min_size(count, FIT_INTERVALS), least_of_rough * rough,
                  most_of_rough * rough, min_short_share);
}

mc_iso20062_fit mc_iso20062_refit_cell(const double *times, size_t count, double cell)
{
    return search(times, mc_min_size(count, FIT_INTERVALS), cell / acquire_range,
                  cell * acquire_range, 0);
}

typedef struct loop {
    float rate;  /* cells in a unit of time */
    float phase; /* cells from the clock to the last transition */
    float pull;  /* what that transition takes off the rate, as a share */
    uint32_t cell, uneven;
} loop;

/* The nearest whole number, for a value below 2^22. A sum of this size has no fraction. */
static float nearest(float value)
{
    const float whole = 0x1.8p23F;
    return (value + whole) - whole;
}

/* Returns the mean square of the errors, in which a run that is too short counts as the worst. The
 * rate is corrected a transition late, so that the processor need not wait for it. */
static float run_block(loop *state, const double *times, size_t count, uint32_t *cells,
                       float *errors)
{
    loop now = *state;
    float squares = 0;
    for (size_t i = 0; i < count; i++) {
        const float advance = now.phase + (float)(times[i] - times[(ptrdiff_t)i - 1]) * now.rate;
        const float run = nearest(advance);
        const float error = run > MC_ISO20062_MAX_RUN ? 0 : advance - run;
        now.rate -= now.rate * now.pull;
        now.pull = rate_gain * error;
        now.phase = (1 - phase_gain) * error;
        now.cell += (uint32_t)(int32_t)run;
        now.uneven += (int32_t)run != MC_ISO20062_TONE_RUN;
        cells[i] = now.cell;
        errors[i] = error;
        squares += run < MC_ISO20062_TONE_RUN ? (float)worst_misfit : error * error;
    }
    *state = now;
    return squares / (float)count;
}

static bool reserve(mc_iso20062_clock *self, size_t count, mc_error *error)
{
    uint32_t *const cells = mc_grow(self->cells, &self->cell_capacity, count, sizeof *cells, error);
    self->cells = cells ? cells : self->cells;
    float *const errors =
        mc_grow(self->errors, &self->error_capacity, count, sizeof *errors, error);
    self->errors = errors ? errors : self->errors;
    bool *const locked =
        mc_grow(self->locked, &self->block_capacity, count / BLOCK + 1, sizeof *locked, error);
    self->locked = locked ? locked : self->locked;
    return cells && errors && locked;
}

bool mc_iso20062_clock_run(mc_iso20062_clock *self, const double *times, size_t count, double cell,
                           mc_error *error)
{
    if (!reserve(self, count + 1, error)) {
        return false;
    }
    self->cells[0] = 0;
    self->errors[0] = 0;
    self->locked[0] = false;
    loop state = {.rate = (float)(1 / cell)};
    size_t blocks = 0;
    size_t locked = 0;
    double squares = 0;
    for (size_t first = 1; first < count; first = ++blocks * BLOCK) {
        if (blocks == 0 ||
            (!self->locked[blocks - 1] && (blocks == 1 || !self->locked[blocks - 2]))) {
            const mc_iso20062_fit fit = mc_iso20062_refit_cell(
                times + first - 1, mc_min_size(count - first + 1, ACQUIRE_INTERVALS), cell);
            state.rate = fit.misfit < max_misfit / 2 ? (float)(1 / fit.cell) : state.rate;
        }
        const float rate = state.rate;
        const float square =
            run_block(&state, times + first, mc_min_size(count, (blocks + 1) * BLOCK) - first,
                      self->cells + first, self->errors + first);
        self->locked[blocks] =
            square < max_locked_square && fabs(state.rate * cell - 1) < max_rate_error;
        state.rate = self->locked[blocks] ? state.rate : rate;
        locked += self->locked[blocks];
        squares += self->locked[blocks] ? square : 0;
    }
    self->uneven = state.uneven;
    self->locked_share = blocks > 0 ? (double)locked / (double)blocks : 0;
    self->scatter = locked > 0 ? sqrt(squares / (double)locked) : 0;
    return true;
}

void mc_iso20062_clock_free(mc_iso20062_clock *self)
{
    free(self->cells);
    free(self->errors);
    free(self->locked);
    *self = (mc_iso20062_clock){0};
}
