/* ISO/IEC 20062, annex H: the bit shift of one zero crossing. */
#ifndef MC_ISO20062_FORMAT_BIT_SHIFT_H
#define MC_ISO20062_FORMAT_BIT_SHIFT_H

#include <math.h>

/* H.3 */
enum {
    MC_ISO20062_REFERENCE_NEIGHBOURS = 2, /* at the highest density, on each side of a reference */
    MC_ISO20062_MAX_REFERENCE_CELLS = 40  /* from one reference zero crossing to the other */
};

/* H.4, in per cent of a bit cell. The crossing at `p2` is `m` cells after the reference at `p1`,
 * and the reference at `p3` is `n` cells after that one. */
static inline double mc_iso20062_bit_shift(double p1, double p2, double p3, double m, double n)
{
    const double cell = (p3 - p1) / n;
    return fabs(m * cell - (p2 - p1)) / cell * 100;
}

#endif
