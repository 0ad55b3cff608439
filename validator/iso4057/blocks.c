/* The rules on how one block is encoded and framed. They are asked in the order in which one
 * fault would upset the others, and those after a miss are not assessed. */
#include "validator/iso4057/checks.h"

#include "reference/base/bytes.h"

enum { SHOWN_BITS = 40, SHOWN_SIZE = SHOWN_BITS + 32 };

static const char *const upset = "another fault in a block hides this";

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

/* Among blocks they are spurious transitions (8.10.1). Else the recording is of another kind. */
static void report_formless(mc_iso4057_checks *checks)
{
    const mc_iso4057_formless *const bursts = &checks->formless;
    if (bursts->count == 0) {
        return;
    }
    const char *const where = MC_ISO4057_BLOCK_WHERE(bursts);
    const char *const found = MC_TEXT("%zu transitions %s", bursts->transitions,
                                      bursts->encoded ? "with no preamble, postamble or CRC"
                                                      : "that are not phase encoding");
    mc_check *const check = mc_check_of(checks->judge, checks->any_whole ? "iso4057:8.10.1:burst"
                                                       : bursts->encoded ? "iso4057:8.11.1:preamble"
                                                                         : "iso4057:7.1:encoding");
    mc_fail(check, where, found,
            checks->any_whole
                ? MC_TEXT("a block, or at most %g transitions", mc_limit(check, "max"))
            : bursts->encoded ? "15 ZEROs and a ONE first"
                              : "phase encoding");
    mc_more_misses(check, bursts->count - 1);
    checks->formless.count = 0;
}

static void check_foreign(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1:encoding");
    if (mc_iso4057_may_be_part(block)) {
        mc_not_assessed(check, "the capture holds only part of something that may be a block");
    } else if (!mc_iso4057_is_formless(block)) {
        mc_fail(check, MC_ISO4057_BLOCK_WHERE(block),
                MC_TEXT("%zu transitions that are not phase encoding", block->burst.count),
                "phase encoding");
    } else if (checks->formless.count++ == 0) {
        checks->formless = (mc_iso4057_formless){1, block->track, block->number, block->burst.count,
                                                 block->encoded && block->bits->flaws == 0};
    }
}

/* 7.1. Each of these returns whether the block is sound enough for the next. */
static bool check_encoding(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1:encoding");
    const mc_iso4057_bits *const bits = block->bits;
    if (mc_iso4057_has_faded(checks, block)) {
        mc_not_assessed(check, upset);
        return false;
    }
    MC_EXPECT(check, bits->flaws == 0,
              MC_TEXT("%s bit %zu", MC_ISO4057_BLOCK_WHERE(block), bits->first_flaw + 1),
              bits->items[bits->first_flaw].missing ? "no transition for the bit"
                                                    : "several transitions before the bit",
              "one transition for each bit, and at most one between");
    return bits->flaws == 0;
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
    MC_EXPECT(mc_check_of(judge, "iso4057:7.1.4:phase-transitions"), !block->frame.turned, where,
              "a block that inverts part way through, as when a phase transition is lost or added",
              "a phase transition between equal bits only");
    return !block->frame.turned;
}

/* 8.11 */
static void check_ambles(mc_judge *judge, const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    mc_check *const preamble = mc_check_of(judge, "iso4057:8.11.1:preamble");
    mc_check *const postamble = mc_check_of(judge, "iso4057:8.11.2:postamble");
    if (mc_iso4057_lacks_start(block)) {
        mc_not_assessed(preamble, "the capture lacks the start of a block");
    } else if (block->starts_away && frame->start == MC_ISO4057_AMBLE_BITS - 1) {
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
        mc_not_assessed(check, upset);
    } else if (control) {
        MC_EXPECT(check, frame->verified, MC_ISO4057_BLOCK_WHERE(block),
                  BITS(block, frame->start, frame->end), "16 ZEROs");
        mc_pass_many(mc_check_of(judge, "iso4057:8.4:whole-bytes"), frame->verified);
    } else {
        MC_EXPECT(check, bits % 8 == 0, MC_ISO4057_BLOCK_WHERE(block),
                  MC_TEXT("%zu bits between the ambles", bits), "a multiple of 8");
    }
}

/* 7.1.1. Only a read head's pulses show a change of polarity that no transition explains. */
static void check_polarity(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                           int expected_sign)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1.1:same-polarity");
    const int sign = (int)block->burst.points[0].sign;
    const bool plain = block->frame.preamble && block->frame.postamble;
    if (!plain || (!block->restored && (block->burst.open_end || block->burst.open_start))) {
        mc_not_assessed(check, plain ? "the capture lacks an end of a block" : upset);
        return;
    }
    const bool alike = sign * expected_sign >= 0;
    MC_EXPECT(check, alike && block->restored, MC_ISO4057_BLOCK_WHERE(block),
              alike ? "an odd number of transitions, as when none follows the last ZERO"
                    : "a gap before it of the opposite polarity to the last",
              "the same polarity in every gap");
    const bool usual = alike && block->restored && !block->burst.open_start && !block->starts_away;
    checks->sign = usual ? sign : 0;
}

static void pass_over(mc_judge *judge, const char *reason)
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
    if (block->blurred && block->form == MC_ISO4057_FORM_WHOLE) {
        mc_warn(mc_check_of(judge, "iso4057:7.1:encoding"), MC_ISO4057_BLOCK_WHERE(block),
                "flaws that the capture's noise or sample rate can explain", "phase encoding");
        pass_over(judge, "the capture is too coarse or too noisy to show a block's bits");
    } else if (block->form == MC_ISO4057_FORM_FOREIGN) {
        check_foreign(checks, block);
    } else if (block->form == MC_ISO4057_FORM_PART) {
        const char *const reason = "the input holds only part of a block";
        mc_remark(judge, "Too little of %s can be seen for it to be judged.",
                  MC_ISO4057_BLOCK_WHERE(block));
        mc_not_assessed(mc_check_of(judge, "iso4057:7.1:encoding"), reason);
        pass_over(judge, reason);
    } else if (check_encoding(checks, block) && check_extent(judge, block) &&
               check_directions(judge, block)) {
        check_ambles(judge, block);
        check_body(judge, block);
        check_polarity(checks, block, expected_sign);
    } else {
        pass_over(judge, upset);
    }
    if (block->form == MC_ISO4057_FORM_WHOLE) {
        checks->any_whole = true;
        report_formless(checks);
    }
}

void mc_iso4057_end_blocks(mc_iso4057_checks *checks)
{
    report_formless(checks);
}
