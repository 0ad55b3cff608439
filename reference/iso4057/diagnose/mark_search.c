#include "reference/iso4057/diagnose/mark_search.h"

#include "reference/iso4057/format/constants.h"

enum { AMBLE = MC_ISO4057_AMBLE_BITS, BITS = MC_ISO4057_CONTROL_BITS };

static bool is_one(size_t index)
{
    return index == AMBLE - 1 || index == BITS - AMBLE;
}

/* The phase transitions are compared, since damage may have inverted the values that follow it. */
static bool departs(const mc_iso4057_bit *bit, size_t index)
{
    return bit->missing || bit->extra_transitions ||
           (index > 0 && bit->has_phase != (is_one(index) == is_one(index - 1)));
}

void mc_iso4057_search_mark(mc_iso4057_block *block)
{
    const mc_iso4057_bits *const bits = block->bits;
    mc_iso4057_frame *const frame = &block->frame;
    const bool odd = block->burst.count % 2 != 0;
    if (bits->count != BITS || mc_iso4057_may_be_part(block) ||
        (frame->verified && !frame->length_unknown) ||
        (bits->violations == 0 && !(odd && frame->postamble_inverted))) {
        return;
    }
    size_t first = BITS;
    size_t last = 0;
    for (size_t i = 0; i < BITS; i++) {
        if (departs(&bits->items[i], i)) {
            first = first < i ? first : i;
            last = i;
        }
    }
    if (last < first + BITS / 2) {
        *frame = (mc_iso4057_frame){.start = AMBLE,
                                    .end = BITS - AMBLE,
                                    .length = BITS,
                                    .preamble = frame->preamble,
                                    .postamble = frame->postamble,
                                    .postamble_inverted = frame->postamble_inverted,
                                    .verified = true};
        block->body_size = MC_ISO4057_CONTROL_BYTES;
    }
}
