/* Where the body lies among the bits of a block, and whether its CRC holds there. */
#ifndef MC_ISO4057_READ_FRAME_H
#define MC_ISO4057_READ_FRAME_H

#include "reference/codes/crc.h"
#include "reference/iso4057/read/demodulator.h"

/* The body is the data and CRC, or a control block's two bytes. "Amble" is short for a preamble
 * or a postamble. */
typedef struct mc_iso4057_frame {
    size_t start, end; /* of the body, in bits */
    size_t length;     /* of the whole block, which may count the closing transition as a ONE */
    bool preamble, postamble; /* each is exactly as it should be */
    bool postamble_inverted;  /* it ends in a ZERO and 15 ONEs */
    bool verified;            /* the body is a control block's, or its CRC holds ... */
    bool by_rival;            /* ... under another convention than 0 */

    /* Bytes of ZEROs at either end of a body do not alter its CRC, so only the ambles show how many
     * there are. */
    bool length_unknown;  /* they do not show it, and an end was guessed */
    bool length_in_doubt; /* a longer block that a dropout has cut would look the same */
} mc_iso4057_frame;

/* Starts as {0} but for the CRC; free `bytes`. */
typedef struct mc_iso4057_body {
    mc_crc crc;
    unsigned rivals; /* a bit for each other convention that the recording may follow */
    mc_buffer bytes; /* the whole ones of the last frame */
} mc_iso4057_body;

/* Sets the frame's start and end for ambles of these lengths. False if the block is too short. */
bool mc_iso4057_set_ambles(mc_iso4057_frame *frame, size_t preamble_bits, size_t postamble_bits);

/* Packs the bits into `body`, which must have room. Returns whether any is a ONE. */
bool mc_iso4057_pack_body(mc_iso4057_body *body, const mc_iso4057_bits *bits,
                          const mc_iso4057_frame *frame);

/* Whether the body is whole bytes whose CRC holds, under the body's rivals if the frame is
 * `by_rival`; it is then packed. An `open` block borders on a hole. */
bool mc_iso4057_verify_body(mc_iso4057_body *body, const mc_iso4057_bits *bits, bool open,
                            const mc_iso4057_frame *frame);

/* Sets `length_unknown` and `length_in_doubt` of a verified frame, whose body is packed. */
void mc_iso4057_weigh_length(const mc_iso4057_body *body, const mc_iso4057_bits *bits,
                             mc_iso4057_frame *frame);

#endif
