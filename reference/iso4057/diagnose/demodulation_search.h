/* Finds out whether an ill-formed block is a good one that was recorded or captured in another way.
 *
 * One fault of polarity or direction spoils every bit, and would be reported as a wrong preamble, a
 * wrong postamble and a wrong CRC. So the burst is demodulated again under each of a few
 * hypotheses, and the one with the best score stands. Noise can be demodulated in some way too, so
 * a hypothesis counts only if it leaves no violation, and gives a CRC that holds or both ambles.
 * The last hypothesis is damage to the preamble. The block is then read from its end, as 8.11.2
 * provides, and must have its postamble and a CRC that holds.
 *
 * Example: a writer exchanges ZERO and ONE. Its block then opens with a phase transition, and read
 * as the standard has it, its bits do not fit the clock. Without the first transition and with the
 * other polarity, the ambles and the CRC hold. The block is `inverted`, and only 7.1.2 fails. */
#ifndef MC_ISO4057_DIAGNOSE_DEMODULATION_SEARCH_H
#define MC_ISO4057_DIAGNOSE_DEMODULATION_SEARCH_H

#include "reference/iso4057/read/block_reader.h"

/* What the last whole block was like. Starts as {0}. */
typedef struct mc_iso4057_last_block {
    bool backward;
    bool left_wrong_polarity; /* in the gap after it, on the track in hand */
} mc_iso4057_last_block;

/* `block` has just been read as the standard has it, and is left as read under the best hypothesis.
 * Where the capture is `coarse`, other settings of the PLL are tried too. */
bool mc_iso4057_search_demodulation(mc_iso4057_block_reader *reader, mc_iso4057_last_block last,
                                    bool coarse, mc_iso4057_block *block, mc_error *error);

#endif
