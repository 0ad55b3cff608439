#include "reference/signal/equalised/equaliser.h"

#include <math.h>

enum { WIDTH = 8 }; /* products that are added at one time, so that the compiler can use vectors */

/* All of these were tuned on simulated signals. */
static const double reach_cells = 4;
static const double taps_per_cell = 2; /* at least, where there are so many samples */
static const double rows_per_cell = 1.5;
static const double longest_run = 9;   /* cells; a longer interval is damage, and is left out */
static const double ramp_cells = 0.7;  /* on each side of a transition */
static const double pulse_cells = 1.5; /* the same */

/* The fit supposes these beside the noise that it sees, as shares of the signal's root mean square.
 * White noise keeps the taps small where the signal has no power. An offset that wanders makes
 * their sum nearly 0, so that hum does not move the crossings. */
static const double supposed_noise = 0.02;
static const double supposed_offset = 1;

void mc_equaliser_start(mc_equaliser *self, double cell, float base)
{
    const size_t step = (size_t)fmax(1, cell / taps_per_cell);
    const size_t reach = (size_t)fmin(ceil(reach_cells * cell), MC_FIR_MAX_REACH) / step;
    *self = (mc_equaliser){reach, step, base};
}

static void add_row(const mc_equaliser *self, mc_equations *to, const float *sample, double target)
{
    const float *const first = sample - self->reach * self->step;
    float row[MC_EQUALISER_ROW] = {0};
    for (size_t k = 0; k <= 2 * self->reach; k++) {
        row[k] = first[k * self->step] - self->base;
    }
    for (size_t k = 0; k <= 2 * self->reach; k++) {
        to->wanted[k] += row[k] * target;
        for (size_t at = 0; at <= k; at += WIDTH) {
            for (size_t i = 0; i < WIDTH; i++) {
                to->products[k][at + i] += row[k] * row[at + i];
            }
        }
    }
}

static double pulse_at(double cells)
{
    return cells < pulse_cells ? (1 + cos(M_PI * cells / pulse_cells)) / 2 : 0;
}

void mc_equaliser_learn(mc_equaliser *self, const float *samples, const mc_crossings *transitions,
                        double cell)
{
    const double *const positions = transitions->positions;
    const size_t step = (size_t)fmax(1, rint(cell / rows_per_cell));
    for (size_t i = 0; i + 1 < transitions->count; i++) {
        const double sign = transitions->signs[i];
        if (transitions->signs[i] == transitions->signs[i + 1] ||
            positions[i + 1] - positions[i] > longest_run * cell) {
            continue;
        }
        for (size_t at = (size_t)ceil(positions[i] / (double)step) * step;
             (double)at < positions[i + 1]; at += step) {
            const double after = ((double)at - positions[i]) / cell;
            const double before = (positions[i + 1] - (double)at) / cell;
            const double nearest = fmin(after, before);
            add_row(self, &self->gate, samples + at, sign * (pulse_at(after) - pulse_at(before)));
            if (nearest < ramp_cells) {
                add_row(self, &self->timing, samples + at, sign * sin(M_PI / 2 * nearest));
            }
        }
    }
}

/* By Cholesky's method. */
static bool solve(const mc_equaliser *self, const mc_equations *normal, mc_fir *fir)
{
    const size_t count = 2 * self->reach + 1;
    double taps[MC_FIR_MAX_TAPS];
    const double power = normal->products[self->reach][self->reach];
    double lower[MC_FIR_MAX_TAPS][MC_FIR_MAX_TAPS];
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k <= i; k++) {
            double sum = normal->products[i][k] + power * supposed_offset * supposed_offset +
                         (i == k ? power * supposed_noise * supposed_noise : 0);
            for (size_t j = 0; j < k; j++) {
                sum -= lower[i][j] * lower[k][j];
            }
            if (i == k && !(sum > 0 && isfinite(sum))) {
                return false;
            }
            lower[i][k] = i == k ? sqrt(sum) : sum / lower[k][k];
        }
        taps[i] = normal->wanted[i];
        for (size_t k = 0; k < i; k++) {
            taps[i] -= lower[i][k] * taps[k];
        }
        taps[i] /= lower[i][i];
    }
    for (size_t i = count; i-- > 0;) {
        for (size_t k = i + 1; k < count; k++) {
            taps[i] -= lower[k][i] * taps[k];
        }
        taps[i] /= lower[i][i];
    }
    *fir = (mc_fir){self->reach, self->step};
    for (size_t k = 0; k < count; k++) {
        fir->taps[k] = (float)taps[k];
        fir->offset -= fir->taps[k] * self->base;
    }
    return true;
}

bool mc_equaliser_solve(const mc_equaliser *self, mc_detector_filters *filters)
{
    return solve(self, &self->timing, &filters->timing) && solve(self, &self->gate, &filters->gate);
}
