/* The rules on how one block is encoded and framed. A violation of phase encoding spoils the
 * directions, and those the framing. So the rules are checked in that order, and those that a miss
 * would spoil are not assessed. */
#include "validator/iso4057/checks.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/diagnose/block_classifier.h"

enum { SHOWN_BITS = 40, SHOWN_SIZE = SHOWN_BITS + 32 };

static const char *const hidden = "an earlier miss in the same block hides this";

static const char *show_bits(const mc_iso4057_block *block, size_t from, size_t end,
                             char text[SHOWN_SIZE])
{
    if (from == end) {
        return "no bits";
    }
    mc_format(text, SHOWN_SIZE, "%zu bit%s, ", end - from, mc_plural(end - from));
    for (size_t i = from; i < mc_min_size(end, from + SHOWN_BITS); i++) {
        mc_append(text, SHOWN_SIZE, "%u", block->bits->items[i].value);
    }
    return text;
}

#define BITS(block, from, end) show_bits(block, from, end, (char[SHOWN_SIZE]){0})

/* A series of such bursts gives one finding, at its first. */
static void hold_unframed(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    if (checks->as_spurious.count > 0) {
        mc_hold_more(&checks->as_spurious, 1);
        mc_hold_more(&checks->as_foreign, 1);
        return;
    }
    const bool clean = block->phase_encoded && block->bits->violations == 0;
    const char *const where = MC_ISO4057_BLOCK_WHERE(block);
    const char *const found =
        MC_TEXT("%zu transitions %s", block->burst.count,
                clean ? "with no preamble, postamble or CRC" : "that are not phase encoding");
    mc_check *const burst = mc_check_of(checks->judge, "iso4057:8.10.1:burst");
    mc_hold(&checks->as_spurious, burst, 0, where, found,
            MC_TEXT("a block, or at most %g transitions", mc_limit(burst, "max")));
    mc_hold(&checks->as_foreign,
            mc_check_of(checks->judge, clean ? "iso4057:8.11.1:preamble" : "iso4057:7.1:encoding"),
            0, where, found, clean ? "15 ZEROs and a ONE first" : "phase encoding");
}

static void release_unframed(mc_iso4057_checks *checks)
{
    mc_release(checks->any_whole ? &checks->as_spurious : &checks->as_foreign, true);
    checks->as_spurious.count = checks->as_foreign.count = 0;
}

static void check_foreign(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1:encoding");
    if (mc_iso4057_may_be_part(block)) {
        mc_not_assessed(check, "the capture holds only part of something that may be a block");
    } else if (!mc_iso4057_is_unframed(block)) {
        mc_fail(check, MC_ISO4057_BLOCK_WHERE(block),
                MC_TEXT("%zu transitions that are not phase encoding", block->burst.count),
                "phase encoding");
    } else {
        hold_unframed(checks, block);
    }
}

/* 7.1. Each of these returns whether the block is sound enough for the next. */
static bool check_encoding(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1:encoding");
    const mc_iso4057_bits *const bits = block->bits;
    if (mc_iso4057_has_faded(checks, block)) {
        mc_not_assessed(check, hidden);
        return false;
    }
    if (bits->violations == 0 && block->lost && !block->burst.overlong &&
        !(block->frame.verified && block->restores_polarity && bits->count % 8 == 0) &&
        !(mc_iso4057_shows_start(block) && mc_iso4057_shows_end(block))) {
        mc_fail(check, MC_ISO4057_BLOCK_WHERE(block),
                "a block that lacks an end, as after a dropout",
                "one transition for each bit, from preamble to postamble");
        return false;
    }
    MC_EXPECT(check, bits->violations == 0,
              MC_TEXT("%s bit %zu", MC_ISO4057_BLOCK_WHERE(block), bits->first_violation + 1),
              bits->items[bits->first_violation].missing ? "no transition for the bit"
                                                         : "several transitions before the bit",
              "one transition for each bit, and at most one between");
    return bits->violations == 0;
}

/* 8.8, for a block too long to keep. */
static bool check_extent(mc_judge *judge, const mc_iso4057_block *block)
{
    if (block->burst.overlong) {
        mc_check *const check = mc_check_of(judge, "iso4057:8.8:length");
        mc_fail(check, MC_ISO4057_BLOCK_WHERE(block), MC_TEXT("over %zu bytes", block->body_size),
                MC_TEXT("at most %g bytes", mc_limit(check, "max")));
    }
    return !block->burst.overlong;
}

/* 7.1.2 to 7.1.4, and 8.3. */
static bool check_directions(mc_judge *judge, const mc_iso4057_block *block)
{
    const char *const where = MC_ISO4057_BLOCK_WHERE(block);
    MC_EXPECT(mc_check_of(judge, "iso4057:7.1.2:direction"), !block->inverted, where,
              "ZEROs that go to the gap's polarity", "ZEROs that leave it");
    MC_EXPECT(mc_check_of(judge, "iso4057:8.3:direction"), !block->backward, where,
              "a block that reads only backward", "recording toward the end of the tape");
    MC_EXPECT(mc_check_of(judge, "iso4057:7.1.4:phase-transitions"),
              !block->frame.postamble_inverted, where,
              "a block that inverts part way through, as when a phase transition is lost or added",
              "a phase transition between equal bits only");
    return !block->frame.postamble_inverted;
}

/* 8.11 */
static void check_ambles(mc_judge *judge, const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    mc_check *const preamble = mc_check_of(judge, "iso4057:8.11.1:preamble");
    mc_check *const postamble = mc_check_of(judge, "iso4057:8.11.2:postamble");
    if (mc_iso4057_lacks_start(block)) {
        mc_not_assessed(preamble, "the capture lacks the start of a block");
    } else if (mc_iso4057_lacks_first_zero(block)) {
        mc_not_assessed(preamble, "a gap of the wrong polarity hides a block's first ZERO");
    } else {
        MC_EXPECT(preamble, frame->preamble, MC_ISO4057_BLOCK_WHERE(block),
                  BITS(block, 0, frame->start), "15 ZEROs and a ONE");
    }
    if (mc_iso4057_lacks_end(block)) {
        mc_not_assessed(postamble, "the capture lacks the end of a block");
    } else {
        MC_EXPECT(postamble, frame->postamble, MC_ISO4057_BLOCK_WHERE(block),
                  BITS(block, frame->end, frame->length), "a ONE and 15 ZEROs");
    }
}

/* 8.4 and 8.9. */
static void check_body(mc_judge *judge, const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const size_t bits = frame->end - frame->start;
    const bool control = mc_iso4057_is_control(block);
    mc_check *const check =
        mc_check_of(judge, control ? "iso4057:8.9:control-block" : "iso4057:8.4:whole-bytes");
    if (!frame->verified && !(frame->preamble && frame->postamble)) {
        mc_not_assessed(check, hidden);
    } else if (control) {
        MC_EXPECT(check, frame->verified, MC_ISO4057_BLOCK_WHERE(block),
                  BITS(block, frame->start, frame->end), "16 ZEROs");
        mc_pass_many(mc_check_of(judge, "iso4057:8.4:whole-bytes"), frame->verified);
    } else {
        MC_EXPECT(check, bits % 8 == 0, MC_ISO4057_BLOCK_WHERE(block),
                  MC_TEXT("%zu bits between preamble and postamble", bits), "a multiple of 8");
    }
}

/* 7.1.1. Only a read head's pulses show a change of polarity that no transition explains. */
static void check_polarity(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                           int expected_sign)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1.1:same-polarity");
    const int sign = (int)block->burst.transitions[0].sign;
    const bool framed = block->frame.preamble && block->frame.postamble;
    if (!framed ||
        (!block->restores_polarity && (block->burst.open_end || block->burst.open_start))) {
        mc_not_assessed(check, framed ? "the capture lacks an end of a block" : hidden);
        return;
    }
    const bool alike = sign * expected_sign >= 0;
    MC_EXPECT(check, alike && block->restores_polarity, MC_ISO4057_BLOCK_WHERE(block),
              alike ? "an odd number of transitions, as when none follows the last ZERO"
                    : "a gap before it of the opposite polarity to the last",
              "the same polarity in every gap");
    const bool usual =
        alike && block->restores_polarity && !block->burst.open_start && !block->after_wrong_gap;
    checks->sign = usual ? sign : 0;
}

static void leave_unassessed(mc_judge *judge, const char *reason)
{
    static const char *const ids[] = {"iso4057:7.1.1:same-polarity", "iso4057:8.4:whole-bytes",
                                      "iso4057:8.11.1:preamble", "iso4057:8.11.2:postamble"};
    for (size_t i = 0; i < MC_COUNT(ids); i++) {
        mc_not_assessed(mc_check_of(judge, ids[i]), reason);
    }
}

void mc_iso4057_check_block(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_judge *const judge = checks->judge;
    const int expected_sign = checks->sign;
    checks->sign = 0;
    if (block->resumed) {
        return;
    }
    if (block->marginal && block->form == MC_ISO4057_FORM_WHOLE) {
        mc_warn(mc_check_of(judge, "iso4057:7.1:encoding"), MC_ISO4057_BLOCK_WHERE(block),
                "departures that the capture's noise or sample rate can explain", "phase encoding");
        leave_unassessed(judge, "the capture is too coarse or too noisy to show a block's bits");
    } else if (block->form == MC_ISO4057_FORM_FOREIGN) {
        check_foreign(checks, block);
    } else if (block->form == MC_ISO4057_FORM_PART) {
        const char *const reason = "the input holds only part of a block";
        mc_remark(judge, "Too little of %s can be seen for it to be judged.",
                  MC_ISO4057_BLOCK_WHERE(block));
        mc_not_assessed(mc_check_of(judge, "iso4057:7.1:encoding"), reason);
        leave_unassessed(judge, reason);
    } else if (check_encoding(checks, block) && check_extent(judge, block) &&
               check_directions(judge, block)) {
        check_ambles(judge, block);
        check_body(judge, block);
        check_polarity(checks, block, expected_sign);
    } else {
        leave_unassessed(judge, hidden);
    }
    if (block->form == MC_ISO4057_FORM_WHOLE) {
        checks->any_whole = true;
        release_unframed(checks);
    }
}

void mc_iso4057_end_blocks(mc_iso4057_checks *checks)
{
    release_unframed(checks);
}
