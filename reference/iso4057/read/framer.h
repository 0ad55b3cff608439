/* Finds a block's body between its preamble and postamble (8.11). There is no length field, and
 * data may look like a postamble, so the body's end is counted back from the gap. */
#ifndef MC_ISO4057_READ_FRAMER_H
#define MC_ISO4057_READ_FRAMER_H

#include "reference/iso4057/read/frame.h"

/* Fills in `frame`, and packs the body. Where the block is `open` to a hole, an amble may be cut,
 * so no other length is tried for it. */
bool mc_iso4057_find_frame(mc_iso4057_body *body, const mc_iso4057_bits *bits, bool open,
                           mc_iso4057_frame *frame, mc_error *error);

#endif
