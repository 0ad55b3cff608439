/* From flux to fields: the search for the modulation, the rate, and the PLL for each field.
 *
 * A file does not say how a track was recorded. The histogram of intervals suggests a modulation
 * and a window. If no identifier verifies with those, the other modulation is tried, and then both
 * at the nominal density. If fields then remain bad in timed flux, the track is clocked again by
 * the fast PLL and by the slow one, and each field is taken from the first PLL under which it
 * verifies. For example, a sudden change of speed in sector 7 makes the normal PLL slip a window.
 * The fast one follows it, so sector 7 gets its windows from that, and all other sectors keep
 * theirs. */
#ifndef MC_FLOPPY_DIAGNOSE_CLOCK_SEARCH_H
#define MC_FLOPPY_DIAGNOSE_CLOCK_SEARCH_H

#include "reference/floppy/read/decoded_track.h"

/* From `flux`: fills in `clocked`, `fields`, `window` and the modulation. */
bool mc_floppy_search_clock(mc_floppy_decoded_track *decoded, mc_error *error);

#endif
