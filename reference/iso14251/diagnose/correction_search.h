/* The search for a correction of one block.
 *
 * Two things are unknown: which symbols to take as erasures, and the order in which the writer fed
 * the tracks to the ECC. So each of the four erasure policies is tried in both orders, the order of
 * the previous block first. An attempt ranks highest if the block's CRC verifies and a frame shows
 * the order; the first such attempt ends the search, as does a block with no bad frame.
 *
 * For example, noise hits four tracks, and turns some of their symbols into other legal patterns.
 * With only the illegal ones erased, those frames are beyond the ECC. With their neighbours erased
 * too, all four tracks are filled in, and the CRC confirms the result. */
#ifndef MC_ISO14251_DIAGNOSE_CORRECTION_SEARCH_H
#define MC_ISO14251_DIAGNOSE_CORRECTION_SEARCH_H

#include "reference/iso14251/read/block.h"

/* Reads `block->raw`. Leaves the best attempt in `correction`, `content` and `order_shown`. */
bool mc_iso14251_search_correction(mc_iso14251_block *block, const mc_iso14251_codes *codes,
                                   mc_error *error);

#endif
