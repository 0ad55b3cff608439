/* The rules on a block whose body was found: its direction, ambles, length and polarity. Each
 * departure goes to the engine, which tells a writer's fault from damage. */
#include "validator/iso4057/checks.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/diagnose/block_classifier.h"
#include "reference/iso4057/diagnose/structure_departures.h"
#include "validator/engine/attribution.h"

enum {
    SHOWN_BITS = 40,
    SHOWN_SIZE = SHOWN_BITS + 32,
    POLARITY_ODDS = 16 /* chosen: a stray transition at either end of a block has this one effect */
};

static const struct {
    const char *name, *id, *required;
} structures[MC_ISO4057_STRUCTURES] = {
    {"preamble", "iso4057:8.11.1:preamble", "15 ZEROs and a ONE"},
    {"control block", "iso4057:8.9:control-block", "16 ZEROs"},
    {"postamble", "iso4057:8.11.2:postamble", "a ONE and 15 ZEROs"}};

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

/* Why the input cannot show this structure of the block, or NULL. */
static const char *why_unseen(const mc_iso4057_block *block, mc_iso4057_structure structure)
{
    if (structure == MC_ISO4057_STRUCTURE_PREAMBLE) {
        return mc_iso4057_lacks_start(block) ? "the capture lacks the start of a block"
               : mc_iso4057_lacks_first_zero(block)
                   ? "a gap of the wrong polarity hides a block's first ZERO"
                   : NULL;
    }
    return structure == MC_ISO4057_STRUCTURE_POSTAMBLE && mc_iso4057_lacks_end(block)
               ? "the capture lacks the end of a block"
               : NULL;
}

/* 8.9 and 8.11, or 7.1 where the structure is not even phase encoded. */
static mc_iso4057_flaw check_windows(mc_judge *judge, const mc_iso4057_block *block,
                                     mc_iso4057_structure structure)
{
    mc_check *const check = mc_check_of(judge, structures[structure].id);
    const char *const why = why_unseen(block, structure);
    if (why) {
        mc_not_assessed(check, why);
        return MC_ISO4057_FLAW_NONE;
    }
    const mc_iso4057_frame *const frame = &block->frame;
    const size_t bounds[] = {0, frame->start, frame->end, frame->length};
    mc_departure departure;
    const mc_iso4057_flaw flaw = mc_iso4057_examine(block, structure, &departure);
    if (flaw == MC_ISO4057_FLAW_NONE) {
        mc_pass(check);
    } else if (flaw == MC_ISO4057_FLAW_BITS) {
        MC_DEPART(check, &departure, MC_LONE_FAILS, MC_ISO4057_BLOCK_WHERE(block),
                  BITS(block, bounds[structure], bounds[structure + 1]),
                  structures[structure].required);
    } else {
        const bool phase = flaw == MC_ISO4057_FLAW_PHASE;
        mc_not_assessed(check, MC_ISO4057_HIDDEN);
        MC_DEPART(
            mc_check_of(judge, phase ? "iso4057:7.1.4:phase-transitions" : "iso4057:7.1:encoding"),
            &departure, MC_LONE_FAILS, MC_ISO4057_BLOCK_WHERE(block),
            MC_TEXT("%s in the %s",
                    phase ? "a phase transition too few or too many"
                          : "transitions missing or added",
                    structures[structure].name),
            phase ? "a phase transition between equal bits only"
                  : "one transition for each bit, and at most one between");
    }
    return flaw;
}

/* 8.4, and 8.9 for a control block whose bytes are wrong. */
static void check_body(mc_judge *judge, const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const size_t bits = frame->end - frame->start;
    mc_check *const check = mc_check_of(judge, "iso4057:8.4:whole-bytes");
    if (!frame->verified && !(frame->preamble && frame->postamble)) {
        mc_not_assessed(check, MC_ISO4057_HIDDEN);
    } else if (mc_iso4057_is_control(block) && !frame->verified) {
        mc_fail(mc_check_of(judge, "iso4057:8.9:control-block"), MC_ISO4057_BLOCK_WHERE(block),
                BITS(block, frame->start, frame->end), "16 ZEROs");
    } else {
        MC_EXPECT(check, bits % 8 == 0, MC_ISO4057_BLOCK_WHERE(block),
                  MC_TEXT("%zu bits between the ambles", bits), "a multiple of 8");
    }
}

/* 7.1.1. Only a read head's pulses show a change of polarity that no transition explains. */
static void check_polarity(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                           int expected_sign, bool flawless)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1.1:same-polarity");
    const int sign = (int)block->burst.transitions[0].sign;
    const bool framed = flawless && block->frame.preamble && block->frame.postamble;
    if (!framed ||
        (!block->restores_polarity && (block->burst.open_end || block->burst.open_start))) {
        mc_not_assessed(check, framed ? "the capture lacks an end of a block" : MC_ISO4057_HIDDEN);
        return;
    }
    const bool alike = sign * expected_sign >= 0;
    if (alike && block->restores_polarity) {
        mc_pass(check);
        checks->sign = block->burst.open_start || block->after_wrong_gap ? 0 : sign;
        return;
    }
    const mc_departure departure = {block->restores_polarity ? MC_CAUSE_NONE : MC_CAUSE_STRAY,
                                    .occasion = block->number, .odds = POLARITY_ODDS};
    MC_DEPART(check, &departure, MC_LONE_FAILS, MC_ISO4057_BLOCK_WHERE(block),
              block->restores_polarity
                  ? "a gap before it of the opposite polarity to the last"
                  : "an odd number of transitions, as when none follows the last ZERO",
              "the same polarity in every gap");
}

void mc_iso4057_check_structure(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                                int expected_sign)
{
    mc_judge *const judge = checks->judge;
    MC_EXPECT(mc_check_of(judge, "iso4057:7.1.2:direction"), !block->inverted,
              MC_ISO4057_BLOCK_WHERE(block), "ZEROs that go to the gap's polarity",
              "ZEROs that leave it");
    MC_EXPECT(mc_check_of(judge, "iso4057:8.3:direction"), !block->backward,
              MC_ISO4057_BLOCK_WHERE(block), "a block that reads only backward",
              "recording toward the end of the tape");
    unsigned flaws = 1U << check_windows(judge, block, MC_ISO4057_STRUCTURE_PREAMBLE);
    if (mc_iso4057_is_control(block) && block->frame.verified) {
        flaws |= 1U << check_windows(judge, block, MC_ISO4057_STRUCTURE_CONTROL_BYTES);
    }
    flaws |= 1U << check_windows(judge, block, MC_ISO4057_STRUCTURE_POSTAMBLE);
    const bool encoded = block->bits->violations == 0;
    mc_pass_many(mc_check_of(judge, "iso4057:7.1:encoding"), encoded);
    mc_pass_many(mc_check_of(judge, "iso4057:7.1.4:phase-transitions"),
                 encoded && !(flaws & 1U << MC_ISO4057_FLAW_PHASE));
    const bool flawless = flaws == 1U << MC_ISO4057_FLAW_NONE;
    check_body(judge, block);
    check_polarity(checks, block, expected_sign, flawless);
    checks->sound_blocks += flawless;
}
