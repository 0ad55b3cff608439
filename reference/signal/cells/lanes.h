/* Sets of the tracks that lie side by side on a tape. Track n is lane n - 1, and that bit. */
#ifndef MC_SIGNAL_CELLS_LANES_H
#define MC_SIGNAL_CELLS_LANES_H

#include "reference/base/text.h"
#include "reference/containers/runs.h"

/* Such as "track 4", "tracks 1, 4 and 7", "no track", or of all the tape's `lanes` "every track".
 * Returns `text`. */
const char *mc_lanes_text(uint32_t set, unsigned lanes, char *text, size_t size);
#define MC_LANES_TEXT(set, lanes) mc_lanes_text(set, lanes, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

/* The middle one of the values of the lanes in `set`, which are below MC_MAX_LANES. Of two middle
 * ones it gives the greater, and of none `otherwise`. */
int64_t mc_lanes_median(const int64_t *values, uint32_t set, int64_t otherwise);

#endif
