/* ISO/IEC 20062, 11.4: what an SPM says of the data on each side of it: its type, LBA and GSA. */
#include "validator/iso20062/checks.h"

#define AT_SPM(pass) MC_TEXT("the SPM from %s", MC_ISO20062_AT_TRACK(pass))

/* --- Table 2 --- */

/* A segment that the addresses tell of, and that is not there, has been reported as such. */
static void check_flush_type(const mc_iso20062_checks *checks, const mc_iso20062_area *spm)
{
    const mc_iso20062_stretch *const stretch = &checks->stretch;
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.4:spm-type");
    if (stretch->packets > 0) {
        mc_pass(check);
    } else if ((stretch->opened_by == MC_ISO20062_TRAILER ||
                stretch->opened_by == MC_ISO20062_OWG2) &&
               stretch->unread_slots < MC_ISO20062_ECC_PACKETS && !checks->segment.just_lost) {
        mc_fail(check, AT_SPM(spm->first_pass),
                "a Flush SPM, and no packet of a segment since the splice before it",
                "the segment that was flushed, or a Fixed SPM");
    }
}

/* --- The LBA --- */

static void miss_lba(const mc_iso20062_checks *checks, bool certain,
                     const mc_iso20062_spm_claim *spm, uint32_t wanted, const char *why)
{
    mc_miss(mc_check_of(checks->judge, "iso20062:11.4:splice-lba"), certain, AT_SPM(spm->pass),
            MC_TEXT("LBA %" PRIu32, spm->lba), MC_TEXT("%" PRIu32 ", %s", wanted, why));
}

static void note_lba(mc_iso20062_checks *checks, const mc_iso20062_area *area)
{
    mc_iso20062_splice_state *const state = &checks->splice;
    const mc_iso20062_spm_claim spm = {true, area->first_pass, area->control.lba};
    const uint32_t next = mc_iso20062_next_lba(checks);
    state->last.waits = false;
    if (spm.lba < next) {
        miss_lba(checks, true, &spm, next, "the next after the blocks before it");
        return;
    }
    /* 15.1 gives the SPM after the THRs LBA 0, and the LBS after an SPM may be a TDR. */
    if (spm.lba == 0 || checks->tape.partition.element == MC_ISO20062_IN_THR ||
        (area->control.system && spm.lba == MC_ISO20062_TDR_LBA)) {
        return;
    }
    mc_pass_many(mc_check_of(checks->judge, "iso20062:11.4:splice-lba"), spm.lba == next);
    checks->claims.may_leap |= next != 0 && spm.lba > next + checks->tape.partition.marks;
    state->last = spm;
    state->highest = state->highest.waits && state->highest.lba >= spm.lba ? state->highest : spm;
}

/* With no LBS after it, an LBA that is too high may show that the LBAs rise by more than one. */
void mc_iso20062_end_splices(mc_iso20062_checks *checks)
{
    mc_iso20062_splice_state *const state = &checks->splice;
    const uint32_t next = mc_iso20062_next_lba(checks);
    if (state->highest.waits && next != 0 &&
        state->highest.lba > next + checks->tape.partition.marks) {
        miss_lba(checks, false, &state->highest, next, "the next after the blocks before it");
    }
    state->last.waits = state->highest.waits = false;
}

/* An SPM with marks after it may give the LBA of the first of those. */
static void check_lba_ahead(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report)
{
    mc_iso20062_splice_state *const state = &checks->splice;
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    const uint32_t lba = contents->overhead.attributes.lba;
    if (contents->known && contents->pieces[0].starts && !checks->lba.distrusted &&
        !checks->lba.departed &&
        (report->location.skipped == 0 || report->location.opens_session)) {
        /* Damage may have taken whole segments from before this one. */
        const bool adjoins = report->location.damage < MC_ISO20062_ECC_PACKETS;
        if (state->highest.waits && state->highest.lba > lba) {
            miss_lba(checks, true, &state->highest, lba, "that of the next LBS");
        } else if (state->last.waits && state->last.lba < lba && adjoins) {
            /* Whether marks take LBAs is not stated. */
            miss_lba(checks, lba - state->last.lba > report->numbering.marks, &state->last, lba,
                     "that of the next LBS");
        } else if (state->last.waits && state->last.lba == lba) {
            mc_pass(mc_check_of(checks->judge, "iso20062:11.4:splice-lba"));
        }
    }
    state->last.waits = state->highest.waits = false;
}

/* --- The GSA. Where it starts is not stated, so only its steps are judged. --- */

void mc_iso20062_note_gsa(mc_iso20062_checks *checks, uint32_t gsa)
{
    mc_iso20062_splice_state *const state = &checks->splice;
    state->min_gsa = state->has_data_gsa && state->min_gsa < gsa ? state->min_gsa : gsa;
    state->last_gsa = gsa;
    state->has_data_gsa = true;
}

/* A drive has room for as many segments as an LPA can name, so from one track to the next the GSA
 * cannot move by more. What it gives in a gap without the Flush bit is not stated. */
void mc_iso20062_follow_gsa(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    enum { GSA_CYCLE = 1 << 24 };
    mc_iso20062_splice_state *const state = &checks->splice;
    const mc_iso20062_type last = checks->track.last_kind;
    const uint32_t gsa = track->control.gsa;
    const uint32_t rise = (gsa - state->track_gsa) % GSA_CYCLE;
    const bool goes_on = state->has_track_gsa && track->pass == state->track_pass + 1 &&
                         track->vpa == checks->track.last_vpa && !track->opens_partition &&
                         !mc_iso20062_is_erase(last) && !mc_iso20062_is_erase(track->kind);
    if (goes_on && mc_min_size(rise, GSA_CYCLE - rise) > MC_ISO20062_SEQUENCE_NUMBERS) {
        mc_miss(mc_check_of(checks->judge, "iso20062:11.4:gsa"),
                last == MC_ISO20062_DATA && track->kind == last, MC_ISO20062_AT_TRACK(track->pass),
                MC_TEXT("GSA %" PRIu32 " after %" PRIu32, gsa, state->track_gsa),
                "an address that counts segments");
    }
    state->has_track_gsa = true;
    state->track_gsa = gsa;
    state->track_pass = track->pass;
}

static void check_gsa(const mc_iso20062_checks *checks, const mc_iso20062_area *spm)
{
    const mc_iso20062_splice_state *const state = &checks->splice;
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.4:gsa");
    const uint32_t gsa = spm->control.gsa;
    const uint32_t least = (uint32_t)mc_max_size(state->has_gsa ? state->gsa + state->segments : 0,
                                                 state->partition_segments);
    /* An excerpt may cut off a segment, and a control packet may lag by one. */
    const uint32_t most = state->min_gsa + state->segments + state->uncertain + 2;
    const bool all_read = checks->stretch.unread_slots < MC_ISO20062_ECC_PACKETS;
    const bool names_flushed = gsa == state->last_gsa && gsa % MC_ISO20062_BUFFER_SEGMENTS ==
                                                             spm->control.flush_point.segment;
    if (gsa < least || (state->has_data_gsa && names_flushed)) {
        mc_fail(check, AT_SPM(spm->first_pass), MC_TEXT("GSA %" PRIu32, gsa),
                MC_TEXT("that of the segment after the splice, at least %zu",
                        mc_max_size(least, gsa + 1)));
    } else if (state->has_data_gsa &&
               (gsa + MC_ISO20062_SEQUENCE_NUMBERS < state->last_gsa || (all_read && gsa > most))) {
        mc_fail(check, AT_SPM(spm->first_pass),
                MC_TEXT("GSA %" PRIu32 " after %" PRIu32 " segment%s, whose tracks give %" PRIu32
                        " to %" PRIu32,
                        gsa, state->segments, mc_plural(state->segments), state->min_gsa,
                        state->last_gsa),
                "an address that counts segments");
    } else {
        mc_pass_many(check, state->segments > 0 && (state->has_gsa || state->has_data_gsa));
    }
}

/* --- Areas and segments, before the checks of clause 15 see them --- */

void mc_iso20062_check_spm(mc_iso20062_checks *checks, const mc_iso20062_area *area)
{
    mc_iso20062_splice_state *const state = &checks->splice;
    const mc_iso20062_type kind = area->kind;
    if (area->unread_before > 1 || mc_iso20062_is_mark(kind)) {
        state->last.waits = false;
    }
    if (kind == MC_ISO20062_DATA || mc_iso20062_is_dummy(kind)) {
        return;
    }
    if (mc_iso20062_is_spm(kind) && area->has_control) {
        note_lba(checks, area);
    }
    if (kind == MC_ISO20062_FLUSH_SPM) {
        check_flush_type(checks, area);
    }
    const bool has_gsa = kind == MC_ISO20062_FLUSH_SPM && area->has_control;
    if (has_gsa) {
        check_gsa(checks, area);
    }
    const bool at_edge =
        kind == MC_ISO20062_BOD || kind == MC_ISO20062_EOD || mc_iso20062_is_erase(kind);
    mc_iso20062_settle_claims(checks, kind);
    if (at_edge) {
        mc_iso20062_end_splices(checks);
    }
    /* An append may count afresh, and may overwrite the LBSs that the drive had been ahead with. */
    if (at_edge || kind == MC_ISO20062_OWG2) {
        checks->claims.count = checks->claims.last_start = checks->claims.next = 0;
        state->has_gsa = false;
        state->partition_segments = 0;
    } else if (has_gsa) {
        state->has_gsa = true;
        state->gsa = area->control.gsa;
    }
    state->has_data_gsa = false;
    state->segments = state->uncertain = 0;
}

void mc_iso20062_check_beside_spm(mc_iso20062_checks *checks,
                                  const mc_iso20062_segment_report *report)
{
    mc_iso20062_splice_state *const state = &checks->splice;
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    /* Where damage has parted a segment, its number comes again. */
    const bool fresh = report->location.skipped < MC_ISO20062_SEQUENCE_NUMBERS / 2;
    state->segments += fresh;
    state->partition_segments += fresh;
    state->uncertain += report->location.skipped;
    if (report->numbering.system) {
        return;
    }
    check_lba_ahead(checks, report);
    if (report->location.next == MC_ISO20062_FIXED_SPM && contents->known &&
        contents->overhead.key.flush) {
        mc_fail(mc_check_of(checks->judge, "iso20062:11.4:spm-type"),
                MC_ISO20062_AT_SEGMENT(&report->location), "a Fixed SPM after a flushed segment",
                "a Flush SPM");
    }
}
