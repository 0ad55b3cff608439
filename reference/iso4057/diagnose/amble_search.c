#include "reference/iso4057/diagnose/amble_search.h"

#include "reference/iso4057/format/constants.h"

enum { AMBLE = MC_ISO4057_AMBLE_BITS };

static bool try_length(mc_iso4057_body *body, const mc_iso4057_bits *bits, size_t length,
                       mc_iso4057_frame *frame)
{
    /* A wrong postamble may end in a ONE, which the demodulator took for the closing transition. */
    const bool may_end_in_one = !frame->postamble && bits->closing_may_be_one;
    for (size_t extra = 0; extra <= may_end_in_one; extra++) {
        frame->length = bits->count + extra;
        if (mc_iso4057_set_ambles(frame, frame->preamble ? AMBLE : length,
                                  frame->postamble ? AMBLE : length) &&
            mc_iso4057_verify_body(body, bits, false, frame)) {
            return true;
        }
    }
    frame->length = bits->count;
    return false;
}

bool mc_iso4057_search_amble(mc_iso4057_body *body, const mc_iso4057_bits *bits,
                             mc_iso4057_frame *frame)
{
    if (!frame->preamble && !frame->postamble) {
        const bool found =
            try_length(body, bits, AMBLE, frame) && mc_iso4057_pack_body(body, bits, frame);
        frame->length = found ? frame->length : bits->count;
        return found;
    }
    for (size_t off = 0; off <= AMBLE; off++) {
        if (try_length(body, bits, AMBLE - off, frame) ||
            try_length(body, bits, AMBLE + off + 1, frame)) {
            return true;
        }
    }
    return false;
}
