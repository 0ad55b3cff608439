/* The decoder's fourth stage: finds a block's body between its preamble and postamble (8.11). */
#ifndef MC_ISO4057_READ_FRAMER_H
#define MC_ISO4057_READ_FRAMER_H

#include "reference/codes/crc.h"
#include "reference/iso4057/read/demodulator.h"

/* The body is the data and CRC, or a control block's two bytes. */
typedef struct mc_iso4057_frame {
    size_t start, end;        /* of the body, in bits */
    size_t length;            /* of the whole block, which may take in the spare ONE */
    bool preamble, postamble; /* each is exactly as it should be */
    bool turned;              /* it ends in a postamble of the opposite polarity */
    bool verified;  /* the body is a control block's, or its CRC holds under convention 0 */
    bool unbounded; /* it is all ZEROs, whose CRC holds at any length, and an end was guessed */
} mc_iso4057_frame;

/* Starts as {0} but for the CRC; free `body`. */
typedef struct mc_iso4057_framer {
    mc_crc crc;
    mc_buffer body; /* the whole bytes of the last frame's body */
} mc_iso4057_framer;

/* Where an amble is wrong, the CRC decides where the body lies. Where the block is `open` to a
 * hole, no bit may be supposed that was not seen. */
bool mc_iso4057_find_frame(mc_iso4057_framer *framer, const mc_iso4057_bits *bits, bool open,
                           mc_iso4057_frame *frame, mc_error *error);

#endif
