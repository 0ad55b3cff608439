/* There is no length field, and data may look like a postamble, so the body's end is found by
 * counting back from the gap. */
#include "reference/iso4057/read/framer.h"

#include "reference/iso4057/format/constants.h"

enum {
    AMBLE = MC_ISO4057_AMBLE_BITS,
    MAX_GUESSES = 2 * AMBLE + 3,
    CONVINCING_BITS = 12 /* of a cut amble, round a body of ZEROs, whose CRC proves nothing */
};

/* Lengths that an amble may have, the likeliest first. */
typedef struct guesses {
    size_t lengths[MAX_GUESSES];
    size_t count;
} guesses;

static unsigned word_at(const mc_iso4057_bits *bits, size_t at)
{
    unsigned word = 0;
    for (size_t i = 0; i < AMBLE; i++) {
        word = word << 1 | bits->items[at + i].value;
    }
    return word;
}

/* The bits from one end of the block up to and including the first ONE; 0 if there is none. */
static size_t marked_length(const mc_iso4057_bits *bits, bool from_end)
{
    for (size_t i = 0; i < bits->count; i++) {
        if (bits->items[from_end ? bits->count - 1 - i : i].value) {
            return i + 1;
        }
    }
    return 0;
}

static guesses guess(size_t marked, bool freely)
{
    guesses made = {{marked}, 1};
    for (size_t off = 0; freely && off <= AMBLE; off++) {
        made.lengths[made.count++] = AMBLE - off;
        made.lengths[made.count++] = AMBLE + off + 1;
    }
    return made;
}

/* 8.5: the least significant bit comes first. Returns whether any bit is a ONE. */
static bool pack(mc_buffer *body, const mc_iso4057_bits *bits, const mc_iso4057_frame *frame)
{
    unsigned any = 0;
    body->size = (frame->end - frame->start) / 8;
    const mc_iso4057_bit *bit = bits->items + frame->start;
    for (size_t i = 0; i < body->size; i++) {
        unsigned byte = 0;
        for (unsigned place = 0; place < 8; place++) {
            byte |= (unsigned)bit++->value << place;
        }
        body->data[i] = (uint8_t)byte;
        any |= byte;
    }
    return any != 0;
}

static bool verifies(mc_iso4057_framer *framer, const mc_iso4057_bits *bits, bool open,
                     const mc_iso4057_frame *frame)
{
    const size_t size = frame->end - frame->start;
    if (size % 8 != 0 || size / 8 < MC_ISO4057_CRC_BYTES) {
        return false;
    }
    if (!pack(&framer->body, bits, frame)) {
        return !open ||
               (frame->start >= CONVINCING_BITS && frame->length - frame->end >= CONVINCING_BITS);
    }
    return mc_crc_of(&framer->crc, framer->body.data, framer->body.size) == 0;
}

/* Sets the body for these lengths of the ambles, where the block is long enough. */
static bool place(mc_iso4057_frame *frame, size_t head, size_t tail)
{
    if (head + tail > frame->length) {
        return false;
    }
    frame->start = head;
    frame->end = frame->length - tail;
    return true;
}

static bool search(mc_iso4057_framer *framer, const mc_iso4057_bits *bits, bool open,
                   mc_iso4057_frame *frame)
{
    /* With both ambles in doubt, so many tries would let a CRC hold by chance. */
    const bool freely = !open && frame->preamble != frame->postamble;
    const guesses heads = guess(marked_length(bits, false), freely && !frame->preamble);
    const guesses tails = guess(marked_length(bits, true), freely && !frame->postamble);
    for (size_t h = 0; h < heads.count; h++) {
        for (size_t t = 0; t < tails.count; t++) {
            for (size_t spare = 0; spare <= (t > 0 && bits->spare_one); spare++) {
                frame->length = bits->count + spare;
                if (place(frame, heads.lengths[h], tails.lengths[t]) &&
                    verifies(framer, bits, open, frame)) {
                    frame->unbounded = h + t > 0 && !pack(&framer->body, bits, frame);
                    return true;
                }
            }
        }
    }
    frame->length = bits->count;
    return false;
}

/* With no CRC to go by: the ambles as their ONEs mark them if that gives whole bytes, else of
 * the usual length. */
static void settle(const mc_iso4057_bits *bits, mc_iso4057_frame *frame)
{
    const size_t head = marked_length(bits, false);
    const size_t tail = frame->turned ? AMBLE : marked_length(bits, true);
    if ((!place(frame, head, tail) || (frame->end - frame->start) % 8 != 0) &&
        !place(frame, AMBLE, AMBLE)) {
        frame->start = frame->end = frame->length < AMBLE ? frame->length : AMBLE;
    }
}

bool mc_iso4057_find_frame(mc_iso4057_framer *framer, const mc_iso4057_bits *bits, bool open,
                           mc_iso4057_frame *frame, mc_error *error)
{
    *frame = (mc_iso4057_frame){.length = bits->count};
    framer->body.size = 0;
    if (!mc_buffer_reserve(&framer->body, bits->count / 8 + 2, error)) {
        return false;
    }
    frame->preamble = bits->count >= AMBLE && word_at(bits, 0) == MC_ISO4057_PREAMBLE;
    if (bits->count >= 2 * (size_t)AMBLE) {
        const unsigned tail = word_at(bits, bits->count - AMBLE);
        frame->postamble = tail == MC_ISO4057_POSTAMBLE;
        frame->turned = (tail ^ MC_ISO4057_POSTAMBLE) == UINT16_MAX;
    }
    frame->verified =
        marked_length(bits, false) > 0 && !frame->turned && search(framer, bits, open, frame);
    if (!frame->verified && bits->count > 0) {
        settle(bits, frame);
        pack(&framer->body, bits, frame);
    }
    return true;
}
