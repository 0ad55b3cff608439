/* ISO/IEC 20062, 11.4: the LBA in the control packets of data tracks.
 *
 * It is the first LBA of the LBS that the drive was putting into a segment at the time. That may be
 * well ahead of the tape, so each track's LBA waits until the segments that are read reach it. It
 * is wrong if it lies inside an LBS, if a later LBS was on the tape a pair before, or if the
 * session ends without it. For example, with LBSs from LBA 1, 11 and 21, a track among the packets
 * of the second may give 11, 21 or the next that is free, but not 1 or 15. */
#include "validator/iso20062/checks.h"

static void refute(mc_iso20062_checks *checks, const mc_iso20062_claim *claim, bool if_steady,
                   const char *required)
{
    mc_hold(if_steady ? &checks->claims.wrong_if_steady : &checks->claims.wrong,
            mc_check_of(checks->judge, "iso20062:11.4:lba"), 0, MC_ISO20062_AT_TRACK(claim->pass),
            MC_TEXT("LBA %" PRIu32, claim->lba), required);
}

/* Only the `first` LBS of a segment has its LBA recorded. */
static void refute_inside(mc_iso20062_checks *checks, const mc_iso20062_claim *claim,
                          uint32_t start, bool first)
{
    refute(checks, claim, !first, MC_TEXT("the first LBA of an LBS, such as %" PRIu32, start));
}

static void refute_behind(mc_iso20062_checks *checks, const mc_iso20062_claim *claim,
                          uint32_t start)
{
    refute(checks, claim, false,
           MC_TEXT("at least %" PRIu32 ", that of an LBS already on the tape", start));
}

void mc_iso20062_note_claim(mc_iso20062_checks *checks, uint32_t pass, uint32_t lba)
{
    mc_iso20062_claim_state *const state = &checks->claims;
    const mc_iso20062_claim claim = {
        .pass = pass, .lba = lba, .met = lba == state->last_start && lba != 0};
    const uint32_t copies =
        (uint32_t)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.5:copies"), "max");
    /* Those of THRs and TDRs are not followed. */
    if (lba - MC_ISO20062_THR_LBA < copies || lba - MC_ISO20062_TDR_LBA < copies) {
        return;
    }
    if (lba > state->last_start && lba < state->next) {
        refute_inside(checks, &claim, state->last_start, state->last_is_first);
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
        refute(checks, claim, true, "that of an LBS which the drive can have had in hand");
        return false;
    }
    uint32_t start = contents->overhead.attributes.lba;
    for (unsigned i = 0; i < contents->overhead.boundary_count && start <= claim->lba; i++) {
        const uint32_t blocks =
            contents->pieces[i].starts ? contents->overhead.boundaries[i].blocks : 0;
        claim->met |= blocks > 0 && claim->lba == start;
        if (claim->lba > start && claim->lba - start < blocks) {
            refute_inside(checks, claim, start, start == contents->overhead.attributes.lba);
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
        mc_iso20062_settle_claims(checks, MC_ISO20062_EOD);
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
            state->last_is_first = lba == contents->overhead.attributes.lba;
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

/* A drive may hold later blocks while it writes a splice, but an append or the end of an excerpt
 * can keep them from the file. */
static bool settle(mc_iso20062_checks *checks, mc_iso20062_claim *claim, mc_iso20062_type gap)
{
    mc_iso20062_claim_state *const state = &checks->claims;
    const uint32_t next = mc_iso20062_highest_next_lba(checks);
    if (claim->met || next == 0 || claim->lba <= next) {
        state->right += claim->met;
    } else if (gap == MC_ISO20062_EOD) {
        refute(checks, claim, true,
               MC_TEXT("at most %" PRIu32 ", where the write session ends", next));
    } else if (gap != MC_ISO20062_OWG2 && gap != MC_ISO20062_UNDEFINED) {
        claim->flushed |= gap == MC_ISO20062_FLUSH_SPM;
        return true;
    } else if (claim->flushed && !state->disturbed) {
        mc_warn(mc_check_of(checks->judge, "iso20062:11.4:lba"), MC_ISO20062_AT_TRACK(claim->pass),
                MC_TEXT("LBA %" PRIu32, claim->lba),
                MC_TEXT("at most %" PRIu32 ", unless the drive held blocks past the flush", next));
    }
    return false;
}

void mc_iso20062_settle_claims(mc_iso20062_checks *checks, mc_iso20062_type gap)
{
    mc_iso20062_claim_state *const state = &checks->claims;
    unsigned kept = 0;
    for (unsigned i = 0; i < state->count; i++) {
        if (settle(checks, &state->claims[i], gap)) {
            state->claims[kept++] = state->claims[i];
        }
    }
    const bool steady = !state->disturbed && !state->may_leap;
    state->count = steady ? kept : 0;
    state->wrong.count = state->disturbed ? 0 : state->wrong.count;
    state->wrong_if_steady.count = steady ? state->wrong_if_steady.count : 0;
    mc_pass_many(mc_check_of(checks->judge, "iso20062:11.4:lba"), steady ? state->right : 0);
    mc_release(&state->wrong, true);
    mc_release(&state->wrong_if_steady, true);
    state->right = 0;
    state->disturbed = state->may_leap = false;
    if (gap == MC_ISO20062_EOD) {
        state->last_start = state->next = 0;
    }
}

/* No LBS need be filling a segment while a gap is written, so the text may not bind its LBA. */
void mc_iso20062_check_gap_lba(mc_iso20062_checks *checks, const mc_iso20062_area *gap)
{
    const mc_iso20062_claim_state *const state = &checks->claims;
    const uint32_t lba = gap->control.lba;
    const bool in_session = gap->kind == MC_ISO20062_OWG1 || gap->kind == MC_ISO20062_TRAILER ||
                            mc_iso20062_is_mark(gap->kind) || mc_iso20062_is_dummy(gap->kind);
    const bool as_spm = checks->gap.spm.has_control && lba == checks->gap.spm.control.lba;
    if (in_session && gap->has_control && !as_spm && !checks->lba.departed &&
        !checks->lba.distrusted && lba < state->next && lba != state->last_start) {
        mc_warn(
            mc_check_of(checks->judge, "iso20062:11.4:lba"), MC_ISO20062_AT_TRACK(gap->first_pass),
            MC_TEXT("LBA %" PRIu32 " in %s tracks", lba, mc_iso20062_kind_name(gap->kind)),
            MC_TEXT("%" PRIu32 ", that of the latest LBS, or a later one's", state->last_start));
    }
}
