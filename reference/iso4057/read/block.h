/* All that was seen of one burst, taken as a block. */
#ifndef MC_ISO4057_READ_BLOCK_H
#define MC_ISO4057_READ_BLOCK_H

#include "reference/iso4057/read/burst_splitter.h"
#include "reference/iso4057/read/frame.h"

typedef enum mc_iso4057_form {
    MC_ISO4057_FORM_WHOLE,   /* a block from end to end, with or without departures */
    MC_ISO4057_FORM_PART,    /* a block of which the input shows too little to read it */
    MC_ISO4057_FORM_FOREIGN, /* too long for noise, and no block of this standard */
    MC_ISO4057_FORM_SPURIOUS /* a few transitions in a gap (8.10.1) */
} mc_iso4057_form;

/* What it points to lasts until the next block is read. */
typedef struct mc_iso4057_block {
    uint32_t track;
    uint64_t number; /* from 1, over all tracks */
    mc_iso4057_form form;
    mc_iso4057_burst burst; /* without its residual edge signals */
    double start;           /* the position of its first transition */
    double spacing;         /* of its bits, on average */

    const mc_iso4057_bits *bits;
    mc_iso4057_frame frame;
    const uint8_t *body;
    size_t body_size; /* whole bytes */

    bool phase_encoded;     /* all of it, or nearly */
    bool after_wrong_gap;   /* the last block left the gap before it with the wrong polarity */
    bool inverted;          /* its ZEROs go toward the gap's polarity */
    bool backward;          /* it was recorded toward the beginning of the tape */
    bool marginal;          /* the capture's noise or sample rate can explain its departures */
    bool lost;              /* its bits are not certain, so its record is bad whatever its CRC */
    bool resumed;           /* it is more of the last block, after a dropout, and has its number */
    bool restores_polarity; /* it leaves the polarity that the gaps should have */
} mc_iso4057_block;

/* Whether it has both ambles, and no violation of phase encoding. */
bool mc_iso4057_is_well_formed(const mc_iso4057_block *block);

/* Whether a preamble or a postamble, of either polarity, shows that the burst has the block's first
 * or last transition. */
bool mc_iso4057_shows_start(const mc_iso4057_block *block);
bool mc_iso4057_shows_end(const mc_iso4057_block *block);

/* Whether it is taken for a control block, which is told by its length alone (8.9). */
bool mc_iso4057_is_control(const mc_iso4057_block *block);

/* Whether it has nothing of a block: no preamble, no postamble and no CRC. */
bool mc_iso4057_is_unframed(const mc_iso4057_block *block);

/* Whether it borders on a hole, and is no longer than a block may be. */
bool mc_iso4057_may_be_part(const mc_iso4057_block *block);

#endif
