/* Fits the crossing detector's filters to a channel by least squares, from some samples whose
 * transitions are known.
 *
 * The timing filter should give a ramp through 0 at each transition, and is free to do as it likes
 * further off. The gate should give a short pulse there, and 0 further off. Each fit weighs the
 * noise that the filter passes against the peak shift that it leaves, so no shape of pulse is
 * assumed.
 *
 * Example: pulses are 3 cells wide, and transitions 2 and 7 cells apart. Their peaks lie 0.2 of a
 * cell from the transitions, and the timing filter's zero crossings lie on them. */
#ifndef MC_SIGNAL_EQUALISED_EQUALISER_H
#define MC_SIGNAL_EQUALISED_EQUALISER_H

#include "reference/signal/equalised/crossing_detector.h"

enum { MC_EQUALISER_ROW = (MC_FIR_MAX_TAPS + 7) / 8 * 8 };

/* The normal equations of one filter. Only the lower triangle of `products` is used. */
typedef struct mc_equations {
    float products[MC_FIR_MAX_TAPS][MC_EQUALISER_ROW];
    double wanted[MC_FIR_MAX_TAPS];
} mc_equations;

typedef struct mc_equaliser {
    size_t reach, step;
    float base;
    mc_equations timing, gate;
} mc_equaliser;

/* `cell` is in samples, here and below. The signal swings about `base`. */
void mc_equaliser_start(mc_equaliser *self, double cell, float base);

/* `transitions` lie at least MC_FIR_MAX_REACH within `samples`. */
void mc_equaliser_learn(mc_equaliser *self, const float *samples, const mc_crossings *transitions,
                        double cell);

/* Returns false where what was learnt determines no filters. */
bool mc_equaliser_solve(const mc_equaliser *self, mc_detector_filters *filters);

#endif
