#include "reference/iso4057/read/framer.h"

#include "reference/iso4057/diagnose/amble_search.h"
#include "reference/iso4057/format/constants.h"

enum { AMBLE = MC_ISO4057_AMBLE_BITS };

static unsigned word_at(const mc_iso4057_bits *bits, size_t at)
{
    unsigned word = 0;
    for (size_t i = 0; i < AMBLE; i++) {
        word = word << 1 | bits->items[at + i].value;
    }
    return word;
}

/* The bits from one end of the block up to and including the first ONE; 0 if there is none. */
static size_t length_to_one(const mc_iso4057_bits *bits, bool from_end)
{
    for (size_t i = 0; i < bits->count; i++) {
        if (bits->items[from_end ? bits->count - 1 - i : i].value) {
            return i + 1;
        }
    }
    return 0;
}

/* The body should lie between the block's first ONE and its last. */
static bool find_verified(mc_iso4057_body *body, const mc_iso4057_bits *bits, bool open,
                          mc_iso4057_frame *frame)
{
    const size_t head = length_to_one(bits, false);
    if (head == 0) {
        return false;
    }
    if (frame->postamble_inverted) {
        return !open && mc_iso4057_set_ambles(frame, head, AMBLE) &&
               mc_iso4057_verify_body(body, bits, open, frame);
    }
    if (mc_iso4057_set_ambles(frame, head, length_to_one(bits, true)) &&
        mc_iso4057_verify_body(body, bits, open, frame)) {
        return true;
    }
    return !open && !(frame->preamble && frame->postamble) &&
           mc_iso4057_search_amble(body, bits, frame);
}

/* With no CRC to go by, the body lies between those ONEs if that gives whole bytes, and else
 * between ambles of the usual length. */
static void set_unverified(const mc_iso4057_bits *bits, mc_iso4057_frame *frame)
{
    const size_t head = length_to_one(bits, false);
    const size_t tail = frame->postamble_inverted ? AMBLE : length_to_one(bits, true);
    if ((!mc_iso4057_set_ambles(frame, head, tail) || (frame->end - frame->start) % 8 != 0) &&
        !mc_iso4057_set_ambles(frame, AMBLE, AMBLE)) {
        frame->start = frame->end = frame->length < AMBLE ? frame->length : AMBLE;
    }
}

bool mc_iso4057_find_frame(mc_iso4057_body *body, const mc_iso4057_bits *bits, bool open,
                           mc_iso4057_frame *frame, mc_error *error)
{
    *frame = (mc_iso4057_frame){.length = bits->count};
    body->bytes.size = 0;
    if (!mc_buffer_reserve(&body->bytes, bits->count / 8 + 2, error)) {
        return false;
    }
    frame->preamble = bits->count >= AMBLE && word_at(bits, 0) == MC_ISO4057_PREAMBLE;
    if (bits->count >= 2 * (size_t)AMBLE) {
        const unsigned tail = word_at(bits, bits->count - AMBLE);
        frame->postamble = tail == MC_ISO4057_POSTAMBLE;
        frame->postamble_inverted = (tail ^ MC_ISO4057_POSTAMBLE) == UINT16_MAX;
    }
    frame->verified = find_verified(body, bits, open, frame);
    if (!frame->verified && body->rivals != 0 && !(frame->preamble && frame->postamble)) {
        frame->by_rival = true;
        frame->verified = frame->by_rival = find_verified(body, bits, open, frame);
    }
    if (frame->verified) {
        mc_iso4057_weigh_length(body, bits, frame);
    } else if (bits->count > 0) {
        set_unverified(bits, frame);
        mc_iso4057_pack_body(body, bits, frame);
    }
    return true;
}
