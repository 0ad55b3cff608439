/* ISO/IEC 20062, 11.2.2 and 11.2.4.1.2: the LBAs of user data.
 *
 * An LBA that does not follow from the blocks before it is a fault of the numbering, unless what
 * comes after it goes back to the old numbering. Then only the attributes field was wrong. */
#include "validator/iso20062/checks.h"

static void fail_field(mc_iso20062_checks *checks, uint32_t wanted)
{
    mc_iso20062_lba_state *const state = &checks->lba;
    if (!state->reported) {
        mc_fail(mc_check_of(checks->judge, "iso20062:11.2.4.1.2:lba"), state->where,
                MC_TEXT("LBA %" PRIu32, state->found),
                MC_TEXT("%" PRIu32 ", by what comes before and after", wanted));
    }
    state->reported = true;
    checks->claims.disturbed = true;
}

void mc_iso20062_end_lbas(mc_iso20062_checks *checks)
{
    const mc_iso20062_lba_state *const state = &checks->lba;
    if (state->departed && !state->reported) {
        /* The text asks for increasing LBAs from 1, and not in so many words for each in turn. */
        const bool only_leaps = state->found > state->wanted && state->wanted > 1;
        mc_miss(mc_check_of(checks->judge, "iso20062:11.2.2:addresses"), !only_leaps, state->where,
                MC_TEXT("LBA %" PRIu32, state->found), MC_TEXT("%" PRIu32, state->wanted));
    }
}

void mc_iso20062_distrust_lba(mc_iso20062_checks *checks)
{
    mc_iso20062_end_lbas(checks);
    checks->lba = (mc_iso20062_lba_state){.distrusted = true};
}

void mc_iso20062_note_next_lba(mc_iso20062_checks *checks, uint32_t lba)
{
    const mc_iso20062_lba_state *const state = &checks->lba;
    const bool in_question = state->departed || (state->unanchored && state->found > 1);
    if (in_question && lba == state->wanted + state->blocks) {
        fail_field(checks, state->wanted);
        checks->tape.partition.lbas_known = false;
    }
}

static uint32_t blocks_starting_in(const mc_iso20062_contents *contents)
{
    uint32_t blocks = 0;
    for (unsigned i = 0; i < contents->overhead.boundary_count; i++) {
        blocks += contents->pieces[i].starts ? contents->overhead.boundaries[i].blocks : 0U;
    }
    return blocks;
}

/* Marks take no LBA, or one each. */
static bool follows(uint32_t lba, uint32_t next, const mc_iso20062_numbering *numbering)
{
    return lba == next || lba == next + numbering->marks;
}

void mc_iso20062_check_lba(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report,
                           const char *where)
{
    mc_iso20062_lba_state *const state = &checks->lba;
    const mc_iso20062_numbering *const numbering = &report->numbering;
    const uint32_t lba = report->corrected->contents.overhead.attributes.lba;
    const bool known = numbering->known && !state->distrusted;
    bool sound = known ? follows(lba, numbering->lba, numbering) : lba != 0;
    /* The first segment of an excerpt has no old numbering to go back to but that from 1. */
    const uint32_t old = state->unanchored ? 1 : state->wanted;
    if (!sound && known && (state->departed || state->unanchored) &&
        follows(lba, old + state->blocks, numbering)) {
        fail_field(checks, old);
        sound = true;
    }
    mc_iso20062_end_lbas(checks);
    if (sound && known) {
        mc_pass(mc_check_of(checks->judge, "iso20062:11.2.4.1.2:lba"));
        mc_pass(mc_check_of(checks->judge, "iso20062:11.2.2:addresses"));
    }
    *state = (mc_iso20062_lba_state){.found = lba,
                                     .wanted = known ? numbering->lba : 1,
                                     .blocks = blocks_starting_in(&report->corrected->contents),
                                     .unanchored = !known,
                                     .departed = !sound};
    mc_format(state->where, sizeof state->where, "%s", where);
}

uint32_t mc_iso20062_next_lba(const mc_iso20062_checks *checks)
{
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    return partition->lbas_known && partition->last_lba != 0 ? partition->last_lba + 1 : 0;
}

uint32_t mc_iso20062_highest_next_lba(const mc_iso20062_checks *checks)
{
    const uint32_t next = mc_iso20062_next_lba(checks);
    const mc_iso20062_spm_claim *const highest = &checks->splice.highest;
    return next == 0 ? 0
                     : (uint32_t)mc_max_size(next + checks->tape.partition.marks,
                                             highest->waits ? highest->lba : 0);
}
