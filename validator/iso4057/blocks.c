/* The rules on a block that is lost, cut or foreign. One rule reports it, and nothing else of it is
 * judged. Any other block goes on to structure.c. */
#include "validator/iso4057/checks.h"

#include "validator/engine/attribution.h"

enum {
    MANY_BLOCKS = 8,   /* among which the engine takes a stray transition for damage */
    INVERSION_ODDS = 2 /* every other stray transition in the data inverts the rest */
};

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

static void leave_unassessed(mc_judge *judge, const char *reason)
{
    static const char *const ids[] = {"iso4057:7.1.1:same-polarity", "iso4057:8.4:whole-bytes",
                                      "iso4057:8.11.1:preamble", "iso4057:8.11.2:postamble"};
    for (size_t i = 0; i < MC_COUNT(ids); i++) {
        mc_not_assessed(mc_check_of(judge, ids[i]), reason);
    }
}

static void hold_stray_loss(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                            const char *found)
{
    mc_hold(&checks->stray_losses, mc_check_of(checks->judge, "iso4057:7.1:encoding"), 0,
            MC_ISO4057_BLOCK_WHERE(block), found, "phase encoding from preamble to postamble");
}

/* 7.1 reports the loss of a block to damage. Returns false where the block is lost though it is
 * well encoded, so that its structure is at fault. */
static bool report_loss(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    static const char *const lacking = "a block that lacks an end, as after a dropout";
    static const char *const inverting =
        "a block that inverts part way through, as when a phase transition is lost or added";
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.1:encoding");
    const mc_iso4057_bits *const bits = block->bits;
    const char *const where = MC_ISO4057_BLOCK_WHERE(block);
    if (bits->violations > 0) {
        mc_fail(check, MC_TEXT("%s bit %zu", where, bits->first_violation + 1),
                bits->items[bits->first_violation].missing ? "no transition for the bit"
                                                           : "several transitions before the bit",
                "one transition for each bit, and at most one between");
    } else if (block->burst.overlong) {
        mc_check *const length = mc_check_of(checks->judge, "iso4057:8.8:length");
        mc_fail(length, where, MC_TEXT("over %zu bytes", block->body_size),
                MC_TEXT("at most %g bytes", mc_limit(length, "max")));
    } else if (block->frame.preamble && block->frame.postamble_inverted) {
        const mc_departure departure = {MC_CAUSE_STRAY, .position = UINT32_MAX,
                                        .occasion = block->number, .odds = INVERSION_ODDS};
        MC_DEPART(mc_check_of(checks->judge, "iso4057:7.1.4:phase-transitions"), &departure,
                  MC_LONE_FAILS, where, inverting, "a phase transition between equal bits only");
        hold_stray_loss(checks, block, inverting);
    } else if (block->frame.preamble && block->frame.postamble) {
        return false;
    } else if (block->frame.verified && block->burst.count % 2 == 0 && bits->count % 8 == 0) {
        /* Whole bytes that restore the polarity are what a writer makes, but for an amble. */
        hold_stray_loss(checks, block, lacking);
        return false;
    } else {
        mc_fail(check, where, lacking, "phase encoding from preamble to postamble");
    }
    return true;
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
    } else if (mc_iso4057_has_faded(checks, block)) {
        mc_not_assessed(mc_check_of(judge, "iso4057:7.1:encoding"), MC_ISO4057_HIDDEN);
        leave_unassessed(judge, MC_ISO4057_HIDDEN);
    } else if (block->lost && report_loss(checks, block)) {
        leave_unassessed(judge, MC_ISO4057_HIDDEN);
    } else {
        mc_iso4057_check_structure(checks, block, expected_sign);
    }
    if (block->form == MC_ISO4057_FORM_WHOLE) {
        checks->any_whole = true;
        release_unframed(checks);
    }
}

void mc_iso4057_end_blocks(mc_iso4057_checks *checks)
{
    release_unframed(checks);
    if (checks->sound_blocks >= MANY_BLOCKS) {
        mc_release(&checks->stray_losses, true);
    }
}
