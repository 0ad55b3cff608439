/* Finds the body of a block that has a wrong amble, so that only 8.11 fails and the data is kept.
 *
 * The good amble fixes one end of the body. The other is tried at each length from 0 to 33 bits,
 * nearest to 16 first, until the body is whole bytes and its CRC holds. One length in eight gives
 * whole bytes, so a CRC holds by chance in about one search of 15 000. With both ambles wrong the
 * tries would multiply, so only 16 bits each are tried, and not for a body of ZEROs. If our CRC
 * convention finds nothing, the search is made again under those that the recording has not ruled
 * out.
 *
 * Example: the eighth bit of a preamble is a ONE, so the body seems to start after 8 bits, and its
 * CRC fails. After 16 bits it holds. */
#ifndef MC_ISO4057_DIAGNOSE_AMBLE_SEARCH_H
#define MC_ISO4057_DIAGNOSE_AMBLE_SEARCH_H

#include "reference/iso4057/read/frame.h"

/* At most one amble of `frame` is right. Returns whether a body was found, which is then packed. */
bool mc_iso4057_search_amble(mc_iso4057_body *body, const mc_iso4057_bits *bits,
                             mc_iso4057_frame *frame);

#endif
