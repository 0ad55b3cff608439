/* Knows a damaged control block (8.9). It holds no data, so damage within it costs nothing.
 *
 * The burst must have a control block's length, and differ from one only within half of it. It must
 * also show damage, as a violation or a change of polarity: 48 clean bits could be the start of a
 * data block.
 *
 * Example: bits 20 to 24 have no transition, and the rest are a control block's. It is a mark. */
#ifndef MC_ISO4057_DIAGNOSE_MARK_SEARCH_H
#define MC_ISO4057_DIAGNOSE_MARK_SEARCH_H

#include "reference/iso4057/read/block.h"

/* If `block` is such a one, gives it the verified frame of a control block. */
void mc_iso4057_search_mark(mc_iso4057_block *block);

#endif
