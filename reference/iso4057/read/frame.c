#include "reference/iso4057/read/frame.h"

#include "reference/base/bytes.h"
#include "reference/base/words.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/format/constants.h"

/* The CRC of ZEROs holds at any length, so beside a hole such a body needs this much of both
 * ambles. Chosen by trial on generated recordings. */
enum { MIN_CUT_AMBLE_BITS = 12 };

enum { AMBLE = MC_ISO4057_AMBLE_BITS };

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
    if (frame->by_rival) {
        const size_t data = body->bytes.size - MC_ISO4057_CRC_BYTES;
        return data > 0 &&
               (body->rivals & mc_iso4057_conventions_fitting(body->bytes.data, data,
                                                              mc_le16(body->bytes.data + data)));
    }
    /* 8.12: data followed by its CRC leaves the register at 0. */
    return mc_crc_of(&body->crc, body->bytes.data, body->bytes.size) == 0;
}

static bool is_one(const mc_iso4057_bits *bits, size_t at)
{
    return at < bits->count && bits->items[at].value && !bits->items[at].missing;
}

/* Whether these bits could as well be ZEROs of the body. */
static bool are_zeros(const mc_iso4057_bits *bits, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        if (bits->items[i].value) {
            return false;
        }
    }
    return mc_iso4057_is_clean(bits, first, end);
}

/* A body of ZEROs is also how many a longer block starts. So what follows it must be damaged, or a
 * postamble that is at worst cut short or inverted from some bit on. */
static bool is_more_data(const mc_iso4057_bits *bits, const mc_iso4057_frame *frame)
{
    const size_t end = mc_min_size(frame->length, bits->count);
    if (frame->postamble_inverted || !mc_iso4057_is_clean(bits, frame->end, end)) {
        return false;
    }
    size_t ones_from = end;
    while (end - frame->end == AMBLE && ones_from > frame->end + 1 && is_one(bits, ones_from - 1)) {
        ones_from--;
    }
    return !is_one(bits, frame->end) || !are_zeros(bits, frame->end + 1, ones_from);
}

void mc_iso4057_weigh_length(const mc_iso4057_body *body, const mc_iso4057_bits *bits,
                             mc_iso4057_frame *frame)
{
    if (frame->preamble && frame->postamble) {
        return;
    }
    const uint8_t *const bytes = body->bytes.data;
    const size_t size = body->bytes.size;
    const size_t head = frame->start;
    const size_t tail = frame->length - frame->end;
    const bool zeros = mc_first_byte_with(bytes, size, 0xFF) == size;

    /* An end of the body is shown by the amble's ONE, or by a damaged amble of the right length. In
     * one that is too long, damage to the body's ZEROs could have made the ONE, so it needs the
     * amble's ZEROs beside it. A CRC that ends in another byte than (00) shows its own end. */
    const size_t end = frame->end;
    const bool start_shown =
        head > AMBLE
            ? is_one(bits, head - 1) && are_zeros(bits, head - AMBLE, head - 1)
            : (head > 0 && is_one(bits, head - 1)) || (head == AMBLE && !are_zeros(bits, 0, head));
    const bool end_shown =
        tail > AMBLE ? is_one(bits, end) && are_zeros(bits, end + 1, end + AMBLE)
                     : is_one(bits, end) || (tail < 8 && bytes[size - 1] != 0) ||
                           (tail == AMBLE && !(zeros && are_zeros(bits, end, frame->length)));
    const bool may_be_whole = !zeros && (end_shown || tail <= AMBLE) &&
                              (start_shown || (bytes[0] != 0 && (head == 0 || head == AMBLE)));
    const bool may_lack_zeros =
        size > MC_ISO4057_CONTROL_BYTES && bytes[0] == 0 && head > 0 && !is_one(bits, head - 1);
    frame->length_unknown =
        (!(start_shown && end_shown) && !may_be_whole) || (zeros && is_more_data(bits, frame));
    frame->length_in_doubt =
        !frame->length_unknown &&
        (!start_shown || !end_shown || may_lack_zeros || (zeros && tail < MIN_CUT_AMBLE_BITS));
}
