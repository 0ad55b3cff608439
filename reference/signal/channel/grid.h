/* The sample period of a capture whose file gives finer times than its instrument took. */
#ifndef MC_SIGNAL_CHANNEL_GRID_H
#define MC_SIGNAL_CHANNEL_GRID_H

#include <stddef.h>

/* The step of which all `intervals` are multiples, but for their rounding to `tick`; or 0 where
 * they show none. All are in seconds, and in order of time. `scratch` has room for as many. */
double mc_grid_of(const double *intervals, double *scratch, size_t count, double tick);

#endif
