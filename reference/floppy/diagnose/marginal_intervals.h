/* The last resort for a field that no PLL makes verify.
 *
 * An interval that lies between two lengths of the code may belong to either, and in FM the ranges
 * that standards allow for the two even overlap. So each interval gets its nearest length, and the
 * four that lie farthest from it are tried both ways: 16 choices. One is taken only if it gives the
 * right EDC and breaks no coding rule, so a wrong one passes less than once in 4 096 fields. For
 * example, an FM interval of 1.4 windows is first taken as 1, and then as 2. Its time is not
 * changed, so it is still measured as it is. */
#ifndef MC_FLOPPY_DIAGNOSE_MARGINAL_INTERVALS_H
#define MC_FLOPPY_DIAGNOSE_MARGINAL_INTERVALS_H

#include "reference/floppy/read/decoded_track.h"

/* Changes `clocked.steps` where that makes a field verify. True if it did; false on an error. */
bool mc_floppy_resolve_marginal_intervals(mc_floppy_decoded_track *decoded, mc_error *error);

#endif
