/* The middle one of a few numbers. */
#ifndef MC_BASE_MEDIAN_H
#define MC_BASE_MEDIAN_H

#include <stddef.h>

/* Sorts `values`. Of two middle ones it gives the greater, and of none 0. */
static inline double mc_median(double *values, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const double value = values[i];
        size_t at = i;
        for (; at > 0 && values[at - 1] > value; at--) {
            values[at] = values[at - 1];
        }
        values[at] = value;
    }
    return count > 0 ? values[count / 2] : 0;
}

#endif
