/* Decides what a burst is: a whole block, part of one, spurious transitions, or another format.
 *
 * A burst is a block if its CRC holds, if it has both ambles, or if it has one and is phase
 * encoded. It is only part of one if an amble is missing on a side where the input breaks off, for
 * then the writer cannot be blamed. A burst that is no block is spurious if it is short, and else
 * foreign.
 *
 * Example: a burst has a preamble, 900 bits and no postamble. If blank tape follows, it is a whole
 * block and 8.11.2 fails. If the capture ends there, it is a part and no rule is judged. */
#ifndef MC_ISO4057_DIAGNOSE_BLOCK_CLASSIFIER_H
#define MC_ISO4057_DIAGNOSE_BLOCK_CLASSIFIER_H

#include "reference/iso4057/format/constants.h"
#include "reference/iso4057/read/block.h"

/* The shortest gap (8.10.2) as it may seem when it is measured in bits, less 5 % for a density that
 * is off. The margin was chosen by trial on generated recordings. */
#define MC_ISO4057_MIN_APPARENT_GAP_MM (0.95 * MC_ISO4057_MIN_GAP_MM)

/* What is known of the input round a burst. */
typedef struct mc_iso4057_cuts {
    bool excerpt; /* the input may start inside a block */
    /* The first and the last burst of an excerpt of cells may be cut, though no hole shows it. */
    bool at_start, at_end;
} mc_iso4057_cuts;

mc_iso4057_form mc_iso4057_classify(const mc_iso4057_block *block, mc_iso4057_cuts cuts);

/* Whether the bits of a classified block are not certain. No code can correct them, so a violation
 * in the data costs the block, unless the capture explains it and the CRC holds. */
bool mc_iso4057_is_lost(const mc_iso4057_block *block);

/* Whether a long burst is spurious (8.10.1) and no lost block: it has nothing of a block, and is
 * a steady tone or too near a block to leave room for a gap. `since_block` is its distance from
 * a whole block before it, or INFINITY. */
bool mc_iso4057_is_spurious(const mc_iso4057_block *block, double since_block, double bit_spacing);

/* Whether a hole may have taken some of its start, or of its end. */
bool mc_iso4057_lacks_start(const mc_iso4057_block *block);
bool mc_iso4057_lacks_end(const mc_iso4057_block *block);

/* Whether its preamble is one ZERO short because the gap already had that ZERO's polarity. */
bool mc_iso4057_lacks_first_zero(const mc_iso4057_block *block);

#endif
