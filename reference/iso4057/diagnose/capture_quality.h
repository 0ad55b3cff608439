/* Decides whether the capture, and not the tape, may have caused a block's departures.
 *
 * A capture that cannot tell half a bit from a whole one, or a pulse from noise, proves nothing
 * against the writer. But it can only add or hide a transition here and there, so noise never
 * excuses a dropout.
 *
 * Example: one bit of a block has no transition. At 32 clean samples a bit, 7.1 fails. At five, the
 * top of a pulse may have fallen between two samples, so the block is marginal and 7.1 warns. */
#ifndef MC_ISO4057_DIAGNOSE_CAPTURE_QUALITY_H
#define MC_ISO4057_DIAGNOSE_CAPTURE_QUALITY_H

#include "reference/iso4057/read/block.h"

/* Whether the capture is so coarse that other settings of the PLL are worth trying. */
bool mc_iso4057_is_coarse(const mc_iso4057_source *source, double bit_spacing);

/* Whether the block, already classified, has departures that the capture can explain. */
bool mc_iso4057_is_marginal(const mc_iso4057_block *block, const mc_iso4057_source *source,
                            double bit_spacing);

#endif
