/* The sample period of a capture whose file gives finer times than its instrument took.
 *
 * Sampling puts every interval on a grid, and scatters equal ones over two neighbouring steps. Both
 * must show, because the exact times of a simulation lie on a grid too. One displaced transition
 * among them would otherwise pass for the sample period, and so excuse itself.
 *
 * Example: a file in nanoseconds has many intervals of 2000 and 2100, and of 4100 and 4200. It was
 * sampled every 100 ns. If all are 2000 or 4000 but for one of 2100 and one of 1900, it was not. */
#ifndef MC_SIGNAL_CHANNEL_SAMPLE_GRID_H
#define MC_SIGNAL_CHANNEL_SAMPLE_GRID_H

#include <stddef.h>

/* The step of which all `intervals` are multiples, but for their rounding to `tick`; or 0 where
 * they show none. All are in seconds, and in order of time. `scratch` has room for as many. */
double mc_grid_of(const double *intervals, double *scratch, size_t count, double tick);

#endif
