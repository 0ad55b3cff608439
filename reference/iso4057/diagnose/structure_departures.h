/* Holds the ambles of a block, and a control block's bytes, against the windows that the encoder
 * writes, and says what damage could explain a difference.
 *
 * The windows are counted outward from the body, which the CRC has fixed. Those beyond the amble
 * should be empty. The window between an amble and the body depends on the data, so it shows only
 * in the polarity.
 *
 * Example: a preamble should end 1111 1101, and ends 1000 1101. Three transitions in a row are
 * lost, which is a dropout. */
#ifndef MC_ISO4057_DIAGNOSE_STRUCTURE_DEPARTURES_H
#define MC_ISO4057_DIAGNOSE_STRUCTURE_DEPARTURES_H

#include "reference/departure.h"
#include "reference/iso4057/read/block.h"

typedef enum mc_iso4057_structure {
    MC_ISO4057_STRUCTURE_PREAMBLE,
    MC_ISO4057_STRUCTURE_CONTROL_BYTES,
    MC_ISO4057_STRUCTURE_POSTAMBLE,
    MC_ISO4057_STRUCTURES
} mc_iso4057_structure;

typedef enum mc_iso4057_flaw {
    MC_ISO4057_FLAW_NONE,
    MC_ISO4057_FLAW_VIOLATION, /* it is not phase encoding (7.1) */
    MC_ISO4057_FLAW_PHASE,     /* one phase transition is lost or added (7.1.4) */
    MC_ISO4057_FLAW_BITS       /* it is the phase encoding of other bits */
} mc_iso4057_flaw;

/* For a block whose body was found. Unless there is no flaw, fills in `departure`. */
mc_iso4057_flaw mc_iso4057_examine(const mc_iso4057_block *block, mc_iso4057_structure structure,
                                   mc_departure *departure);

#endif
