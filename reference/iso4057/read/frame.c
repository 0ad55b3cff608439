#include "reference/iso4057/read/frame.h"

#include "reference/iso4057/format/constants.h"

/* The CRC of ZEROs holds at any length, so beside a hole such a body needs this much of both
 * ambles. Chosen by trial on generated recordings. */
enum { MIN_CUT_AMBLE_BITS = 12 };

bool mc_iso4057_set_ambles(mc_iso4057_frame *frame, size_t preamble_bits, size_t postamble_bits)
{
    if (preamble_bits + postamble_bits > frame->length) {
        return false;
    }
    frame->start = preamble_bits;
    frame->end = frame->length - postamble_bits;
    return true;
}

bool mc_iso4057_pack_body(mc_iso4057_body *body, const mc_iso4057_bits *bits,
                          const mc_iso4057_frame *frame)
{
    mc_buffer *const bytes = &body->bytes;
    unsigned any = 0;
    bytes->size = (frame->end - frame->start) / 8;
    const mc_iso4057_bit *bit = bits->items + frame->start;
    for (size_t i = 0; i < bytes->size; i++) {
        /* 8.5: the least significant bit comes first. */
        unsigned byte = 0;
        for (unsigned shift = 0; shift < 8; shift++) {
            byte |= (unsigned)bit++->value << shift;
        }
        bytes->data[i] = (uint8_t)byte;
        any |= byte;
    }
    return any != 0;
}

bool mc_iso4057_verify_body(mc_iso4057_body *body, const mc_iso4057_bits *bits, bool open,
                            const mc_iso4057_frame *frame)
{
    const size_t size = frame->end - frame->start;
    if (size % 8 != 0 || size / 8 < MC_ISO4057_CRC_BYTES) {
        return false;
    }
    if (!mc_iso4057_pack_body(body, bits, frame)) {
        return !open || (frame->start >= MIN_CUT_AMBLE_BITS &&
                         frame->length - frame->end >= MIN_CUT_AMBLE_BITS);
    }
    /* 8.12: data followed by its CRC leaves the register at 0. */
    return mc_crc_of(&body->crc, body->bytes.data, body->bytes.size) == 0;
}
