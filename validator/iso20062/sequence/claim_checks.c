/* ISO/IEC 20062, 11.4: the LBA in the control packets of data tracks.
 *
 * It is the first LBA of the LBS that the drive was putting into a segment at the time. That may be
 * well ahead of the tape, so each track's LBA waits until the segments that are read reach it. It
 * is wrong if it lies inside an LBS, if a later LBS was on the tape a pair before, or if the
 * session ends without it. For example, with LBSs from LBA 1, 11 and 21, a track among the packets
 * of the second may give 11, 21 or the next that is free, but not 1 or 15. */
#include "validator/iso20062/checks.h"

static void refute(mc_iso20062_checks *checks, const mc_iso20062_claim *claim, const char *required)
{
    mc_hold(&checks->claims.wrong, mc_check_of(checks->judge, "iso20062:11.4:lba"), 0,
            MC_ISO20062_AT_TRACK(claim->pass), MC_TEXT("LBA %" PRIu32, claim->lba), required);
}

static void refute_inside(mc_iso20062_checks *checks, const mc_iso20062_claim *claim,
                          uint32_t start)
{
    refute(checks, claim, MC_TEXT("the first LBA of an LBS, such as %" PRIu32, start));
}

static void refute_behind(mc_iso20062_checks *checks, const mc_iso20062_claim *claim,
                          uint32_t start)
{
    refute(checks, claim,
           MC_TEXT("at least %" PRIu32 ", that of an LBS already on the tape", start));
}

void mc_iso20062_note_claim(mc_iso20062_checks *checks, uint32_t pass, uint32_t lba)
{
    mc_iso20062_claim_state *const state = &checks->claims;
    const mc_iso20062_claim claim = {pass, lba, 0, lba == state->last_start && lba != 0};
    const uint32_t copies =
        (uint32_t)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.5:copies"), "max");
    /* Those of THRs and TDRs are not followed. */
    if (lba - MC_ISO20062_THR_LBA < copies || lba - MC_ISO20062_TDR_LBA < copies) {
        return;
    }
    if (lba > state->last_start && lba < state->next) {
        refute_inside(checks, &claim, state->last_start);
    } else if (state->count < MC_ISO20062_MAX_CLAIMS) {
        state->claims[state->count++] = claim;
    }
}

/* Holds a claim against a segment whose first packet belongs to the LBS from `opening`, or 0 if
 * that is unknown. Returns whether the claim must wait for more. */
static bool weigh(mc_iso20062_checks *checks, mc_iso20062_claim *claim,
                  const mc_iso20062_segment_report *report, uint32_t opening)
{
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    const bool later = claim->pass / 2 > (report->location.pass + 1) / 2;
    if (claim->lba == 0 || (later && claim->lba < opening)) {
        refute_behind(checks, claim, opening ? opening : 1);
        return false;
    }
    /* A drive has room for as many segments as an LPA can name. */
    claim->waited += report->location.pass > claim->pass;
    if (mc_iso20062_is_system_lba(claim->lba) ||
        (claim->waited > MC_ISO20062_SEQUENCE_NUMBERS && claim->lba > checks->claims.next &&
         checks->claims.next != 0)) {
        refute(checks, claim, "that of an LBS which the drive can have had in hand");
        return false;
    }
    uint32_t start = contents->overhead.attributes.lba;
    for (unsigned i = 0; i < contents->overhead.boundary_count && start <= claim->lba; i++) {
        const uint32_t blocks =
            contents->pieces[i].starts ? contents->overhead.boundaries[i].blocks : 0;
        claim->met |= blocks > 0 && claim->lba == start;
        if (claim->lba > start && claim->lba - start < blocks) {
            refute_inside(checks, claim, start);
            return false;
        }
        start += blocks;
    }
    if (later || (!claim->met && claim->lba >= checks->claims.next)) {
        return true;
    }
    checks->claims.right += claim->met;
    return false;
}

void mc_iso20062_check_claims(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report)
{
    mc_iso20062_claim_state *const state = &checks->claims;
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    if (report->numbering.system) {
        while (state->count > 0 &&
               state->claims[state->count - 1].pass / 2 >= report->location.pass / 2) {
            state->count--;
        }
        mc_iso20062_settle_claims(checks, true);
        return;
    }
    if (!contents->known || !contents->coherent) {
        state->count = state->last_start = state->next = 0;
        return;
    }
    state->disturbed |= checks->lba.departed || checks->lba.distrusted;
    if (report->location.skipped > 0 || !report->numbering.known) {
        state->last_start = state->next = 0;
    }
    uint32_t lba = contents->overhead.attributes.lba;
    const uint32_t opening = contents->pieces[0].starts ? lba : state->last_start;
    for (unsigned i = 0; i < contents->overhead.boundary_count; i++) {
        if (contents->pieces[i].starts) {
            state->last_start = lba;
            state->next = lba += contents->overhead.boundaries[i].blocks;
        }
    }
    unsigned kept = 0;
    for (unsigned i = 0; i < state->count; i++) {
        if (weigh(checks, &state->claims[i], report, opening)) {
            state->claims[kept++] = state->claims[i];
        }
    }
    state->count = kept;
}

void mc_iso20062_settle_claims(mc_iso20062_checks *checks, bool session_ends)
{
    mc_iso20062_claim_state *const state = &checks->claims;
    const uint32_t next = mc_iso20062_highest_next_lba(checks);
    unsigned kept = 0;
    for (unsigned i = 0; i < state->count; i++) {
        const mc_iso20062_claim *const claim = &state->claims[i];
        if (claim->met || next == 0 || claim->lba <= next) {
            state->right += claim->met;
        } else if (session_ends) {
            refute(checks, claim,
                   MC_TEXT("at most %" PRIu32 ", where the write session ends", next));
        } else {
            state->claims[kept++] = *claim;
        }
    }
    state->count = kept;
    if (state->disturbed) {
        state->count = 0;
        state->wrong.count = 0;
    } else {
        mc_pass_many(mc_check_of(checks->judge, "iso20062:11.4:lba"), state->right);
        mc_release(&state->wrong, true);
    }
    state->right = 0;
    state->disturbed = false;
    if (session_ends) {
        state->last_start = state->next = 0;
    }
}
