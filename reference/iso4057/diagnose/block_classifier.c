#include "reference/iso4057/diagnose/block_classifier.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/diagnose/crc_conventions.h"

#include <math.h>

enum {
    MIN_PART_TRANSITIONS = MC_ISO4057_MAX_SPURIOUS + 1, /* more than a gap may hold (8.10.1) */
    MIN_FOREIGN_TRANSITIONS = 156, /* those of a shortest data block, "ABCDEF" */
    AMBLE_SLACK_BITS = 8,          /* these two were chosen by trial on generated recordings */
    MIN_SHORT_PREAMBLE_BITS = 13
};

/* A tone's longest interval over its shortest is 1, and any ONE among ZEROs makes it 2. */
static const double max_tone_spread = 1.5;

static bool is_near_amble(size_t bits)
{
    return bits + AMBLE_SLACK_BITS >= MC_ISO4057_AMBLE_BITS &&
           bits <= MC_ISO4057_AMBLE_BITS + AMBLE_SLACK_BITS;
}

static bool looks_like_block(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const mc_iso4057_bits *const bits = block->bits;
    if (frame->verified || (frame->preamble && frame->postamble)) {
        return true;
    }
    if (frame->preamble || frame->postamble || frame->postamble_inverted) {
        return block->phase_encoded;
    }
    /* Neither amble is exact. Both must then be of nearly the right length, and meet the body with
     * a ONE that has a ZERO on its outer side. */
    return bits->violations == 0 && frame->end > frame->start && is_near_amble(frame->start) &&
           is_near_amble(frame->length - frame->end) && bits->items[frame->start - 1].value &&
           bits->items[frame->end].value && !bits->items[frame->start - 2].value &&
           !bits->items[frame->end + 1].value;
}

/* Whether the burst starts with its preamble. Data can look like one, and so can the ZEROs before
 * a postamble's ONE. With no blank tape before it, it is believed only if the capture is meant to
 * be whole and the rest has the form of a data block. */
static bool starts_with_preamble(const mc_iso4057_block *block, mc_iso4057_cuts cuts)
{
    const mc_iso4057_bits *const bits = block->bits;
    const mc_iso4057_frame *const frame = &block->frame;
    if (!frame->preamble ||
        (bits->violations > 0 && bits->first_violation < MC_ISO4057_AMBLE_BITS)) {
        return false;
    }
    if (block->burst.abrupt_start) {
        return !cuts.excerpt && frame->postamble && (frame->end - frame->start) % 8 == 0 &&
               block->body_size >= MC_ISO4057_MIN_BYTES + MC_ISO4057_CRC_BYTES;
    }
    return !cuts.at_start || bits->count >= 2 * (size_t)MC_ISO4057_AMBLE_BITS;
}

/* Whether the burst ends with its postamble. Data can look like one too, so with no blank tape
 * after it, it takes a CRC that holds under some convention. */
static bool ends_with_postamble(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    if (!frame->postamble || !block->burst.abrupt_end || frame->verified) {
        return frame->postamble;
    }
    if (block->body_size <= MC_ISO4057_CRC_BYTES) {
        return false;
    }
    const size_t size = block->body_size - MC_ISO4057_CRC_BYTES;
    return mc_iso4057_conventions_fitting(block->body, size, mc_le16(block->body + size)) != 0;
}

/* Whether it is whole bytes from a preamble that lacks a few ZEROs at most, up to a postamble. */
static bool has_short_preamble(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    return frame->start >= MIN_SHORT_PREAMBLE_BITS && frame->start < MC_ISO4057_AMBLE_BITS &&
           (frame->postamble || frame->postamble_inverted) &&
           block->body_size >= MC_ISO4057_MIN_BYTES + MC_ISO4057_CRC_BYTES;
}

mc_iso4057_form mc_iso4057_classify(const mc_iso4057_block *block, mc_iso4057_cuts cuts)
{
    const mc_iso4057_burst *const burst = &block->burst;
    const mc_iso4057_frame *const frame = &block->frame;
    const bool open = burst->open_start || burst->open_end || burst->has_hole;
    if (burst->count < MC_ISO4057_MIN_BLOCK_TRANSITIONS) {
        return open && burst->count >= MIN_PART_TRANSITIONS ? MC_ISO4057_FORM_PART
                                                            : MC_ISO4057_FORM_SPURIOUS;
    }
    const bool is_block = looks_like_block(block);
    const bool begun = starts_with_preamble(block, cuts);
    const bool lacking = burst->has_hole || (burst->open_start && !begun) ||
                         (burst->open_end && !ends_with_postamble(block));
    /* A start in the middle of a block may cost one violation, until the PLL has locked. */
    const bool cut =
        (cuts.at_start && !begun && !has_short_preamble(block) && block->bits->violations <= 1) ||
        (cuts.at_end && !frame->postamble && !frame->postamble_inverted &&
         block->bits->violations == 0);
    const bool readable = frame->verified && !burst->has_hole;
    if (!readable && !burst->overlong &&
        (is_block ? lacking || cut
                  : lacking && block->phase_encoded && mc_iso4057_may_be_part(block))) {
        return MC_ISO4057_FORM_PART;
    }
    if (is_block) {
        return MC_ISO4057_FORM_WHOLE;
    }
    if (burst->count >= MIN_FOREIGN_TRANSITIONS) {
        return MC_ISO4057_FORM_FOREIGN;
    }
    return open ? MC_ISO4057_FORM_PART : MC_ISO4057_FORM_SPURIOUS;
}

/* Whether the 16 bits from `first` differ from `amble` in one at most. */
static bool is_one_bit_off(const mc_iso4057_bits *bits, size_t first, unsigned amble)
{
    unsigned word = 0;
    for (size_t i = first; i < first + MC_ISO4057_AMBLE_BITS; i++) {
        word = word << 1 | bits->items[i].value;
    }
    return __builtin_popcount(word ^ amble) <= 1;
}

/* Without a CRC that holds, both ambles must be nearly right, or the block may have broken off. */
static bool has_both_ends(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const size_t tail = frame->length - frame->end;
    return is_near_amble(frame->start) && is_near_amble(tail) && tail <= MC_ISO4057_AMBLE_BITS &&
           (frame->start != MC_ISO4057_AMBLE_BITS ||
            is_one_bit_off(block->bits, 0, MC_ISO4057_PREAMBLE)) &&
           (tail != MC_ISO4057_AMBLE_BITS ||
            is_one_bit_off(block->bits, frame->end, MC_ISO4057_POSTAMBLE));
}

bool mc_iso4057_is_lost(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    if (block->form != MC_ISO4057_FORM_WHOLE || block->burst.overlong || frame->length_unknown) {
        return true;
    }
    const bool control = block->body_size <= MC_ISO4057_CONTROL_BYTES;
    if (frame->verified) {
        return !control && !block->marginal &&
               !mc_iso4057_is_clean(block->bits, frame->start, frame->end);
    }
    return block->bits->violations > 0 ||
           (control ? !frame->preamble || !frame->postamble
                    : (frame->end - frame->start) % 8 != 0 || !has_both_ends(block));
}

static bool is_tone(const mc_iso4057_burst *burst)
{
    double shortest = INFINITY;
    double longest = 0;
    for (size_t i = 1; i < burst->count; i++) {
        const double interval = burst->transitions[i].time - burst->transitions[i - 1].time;
        shortest = fmin(shortest, interval);
        longest = fmax(longest, interval);
    }
    return longest < max_tone_spread * shortest;
}

bool mc_iso4057_is_spurious(const mc_iso4057_block *block, double since_block, double bit_spacing)
{
    if (!mc_iso4057_is_unframed(block) || mc_iso4057_may_be_part(block)) {
        return false;
    }
    const mc_iso4057_burst *const burst = &block->burst;
    const double nearest =
        fmin(since_block, burst->before_preamble ? burst->blank_after : INFINITY);
    return isfinite(nearest) &&
           (nearest / bit_spacing * MC_ISO4057_BIT_MM < MC_ISO4057_MIN_APPARENT_GAP_MM ||
            is_tone(burst));
}

bool mc_iso4057_lacks_start(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    return block->burst.open_start && !frame->preamble &&
           (!frame->verified || frame->start < MC_ISO4057_AMBLE_BITS);
}

bool mc_iso4057_lacks_end(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    return block->burst.open_end && !ends_with_postamble(block) &&
           (!frame->verified || frame->length - frame->end < MC_ISO4057_AMBLE_BITS);
}

bool mc_iso4057_lacks_first_zero(const mc_iso4057_block *block)
{
    return block->after_wrong_gap && block->frame.start == MC_ISO4057_AMBLE_BITS - 1;
}
