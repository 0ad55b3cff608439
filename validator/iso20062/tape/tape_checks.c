/* ISO/IEC 20062, clause 15: follows a tape through its areas and segments, and judges its EOD
 * areas and its end. */
#include "validator/iso20062/checks.h"

/* The TDR is written before the EOD area, so its count for the end of that is a forecast. */
static void check_stated_end(const mc_iso20062_checks *checks, const mc_iso20062_area *eod)
{
    const int stated = checks->tape.partition.stated_eod_end;
    const int count = checks->control.tape_count;
    const bool whole =
        eod->tracks + eod->unread_within ==
        (uint64_t)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.6:user-length"), "max");
    mc_check *const check = mc_check_of(checks->judge, "iso20062:15.5:directory");
    if (stated == 0 || !whole || !checks->control.has_count) {
        return;
    }
    if (abs(stated - count) <= mc_limit_integer(check, "forecast")) {
        mc_pass(check);
        return;
    }
    mc_miss(check, abs(stated - count) > (int)mc_iso20062_distance_limit(checks, "drift"),
            MC_TEXT("the TDRs before %s", MC_ISO20062_AT_TRACK(eod->first_pass)),
            MC_TEXT("Tape count %d for the end of EOD", stated),
            MC_TEXT("about %d, as in its last track", count));
}

static void check_eod(mc_iso20062_checks *checks, const mc_iso20062_area *eod)
{
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    mc_check *const system = mc_check_of(checks->judge, "iso20062:15.6:system-length");
    /* Where the kind of partition is unknown, the area may be of either length. */
    const bool as_system =
        partition->is_system || (!partition->is_user && eod->tracks <= mc_limit(system, "max"));
    mc_iso20062_check_length(
        checks, as_system ? system : mc_check_of(checks->judge, "iso20062:15.6:user-length"), eod);
    if (partition->is_system && eod->has_control) {
        mc_check *const speed = mc_check_of(checks->judge, "iso20062:15.6:system-speed");
        const uint8_t code =
            checks->control.other_speed ? checks->control.other_speed : eod->control.speed;
        MC_EXPECT(speed, code == mc_limit_integer(speed, "speed"),
                  MC_ISO20062_AT_TRACK(eod->first_pass), MC_TEXT("speed code %u", code),
                  "that of full speed");
    }
    if (partition->has_end && checks->control.has_count) {
        const unsigned count = checks->control.tape_count;
        MC_EXPECT(mc_check_of(checks->judge, "iso20062:15.7:eop"), count <= partition->end,
                  MC_ISO20062_AT_TRACK(eod->first_pass),
                  MC_TEXT("an EOD area up to Tape count %u", count),
                  MC_TEXT("at most %u, the end of the partition's EOP", partition->end));
    }
    check_stated_end(checks, eod);
}

void mc_iso20062_tape_area(mc_iso20062_checks *checks, const mc_iso20062_area *area)
{
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const bool is_data = area->kind == MC_ISO20062_DATA || mc_iso20062_is_dummy(area->kind);
    /* Segments are told after their tracks, and what they lack they tell themselves. */
    if (is_data || mc_iso20062_is_erase(area->kind)) {
        partition->incomplete |= is_data && area->unread_before > 1;
        partition->erased += is_data ? 0 : area->tracks;
        partition->idle = is_data ? checks->stretch.idle_tracks : 0;
        return;
    }
    mc_iso20062_end_copies(checks);
    const bool follows_thr = partition->element == MC_ISO20062_IN_THR && !partition->incomplete;
    partition->incomplete |= area->unread_before > 1 && !(area->kind == MC_ISO20062_BOD &&
                                                          partition->element == MC_ISO20062_IN_EOD);
    partition->marks += area->marks;
    if (area->kind == MC_ISO20062_BOD) {
        mc_iso20062_tape_element(checks, MC_ISO20062_IN_BOD, area->first_pass);
        mc_iso20062_open_partition(checks, area);
        partition->element = MC_ISO20062_IN_BOD;
    } else if (area->kind == MC_ISO20062_EOD) {
        if (partition->has_bod && !partition->has_tdr && partition->element != MC_ISO20062_IN_EOD &&
            area->unread_before > 1) {
            mc_iso20062_check_lost(checks, area->first_pass, false);
        }
        mc_iso20062_tape_element(checks, MC_ISO20062_IN_EOD, area->first_pass);
        check_eod(checks, area);
    } else {
        mc_iso20062_tape_element(checks, MC_ISO20062_IN_SPLICE, area->first_pass);
    }
    if (follows_thr && mc_iso20062_is_spm(area->kind) && area->has_control) {
        MC_EXPECT(mc_check_of(checks->judge, "iso20062:15.1:first-spm"), area->control.lba == 0,
                  MC_ISO20062_AT_TRACK(area->first_pass),
                  MC_TEXT("LBA %" PRIu32 " in the SPM after the THRs", area->control.lba), "0");
    }
}

void mc_iso20062_tape_segment(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report)
{
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    checks->tape.segment_pass = report->location.pass;
    checks->tape.segment_incomplete = !contents->coherent || report->location.cut;
    if (!contents->known) {
        checks->tape.copies.incomplete = partition->incomplete = true;
        partition->lbas_known = false;
        return;
    }
    if (report->numbering.system) {
        return;
    }
    mc_iso20062_end_copies(checks);
    mc_iso20062_tape_element(checks, MC_ISO20062_IN_DATA, report->location.pass);
    const mc_iso20062_span here = mc_iso20062_counts_since(checks, report->location.pass);
    partition->data_at = partition->data_at.max ? partition->data_at : here;
    if (contents->pieces[contents->piece_count - 1].starts) {
        partition->last_lba_at = here;
        const mc_iso20062_lba_state *const lba = &checks->lba;
        partition->last_lba = lba->found + lba->blocks - 1;
        partition->marks = 0;
        partition->lbas_known =
            contents->coherent && !lba->departed && lba->found == contents->overhead.attributes.lba;
    }
}

void mc_iso20062_end_tape(mc_iso20062_checks *checks, bool complete)
{
    const mc_iso20062_tape_state *const tape = &checks->tape;
    const mc_iso20062_partition_state *const partition = &tape->partition;
    mc_iso20062_end_copies(checks);
    mc_iso20062_end_records(checks);
    if (partition->element == MC_ISO20062_IN_BOD) {
        mc_check *const longest = mc_check_of(checks->judge, "iso20062:15.2:user-length");
        if (partition->bod.tracks > mc_limit(longest, "max")) {
            mc_iso20062_check_length(checks, longest, &partition->bod);
        }
    }
    /* A tape that holds nothing but erase gaps is an erased tape. */
    if (!complete || !tape->from_start || partition->element == MC_ISO20062_IN_UNKNOWN) {
        return;
    }
    mc_iso20062_check_first_vpa(checks);
    MC_EXPECT(mc_check_of(checks->judge, "iso20062:15.6:eod"),
              partition->element == MC_ISO20062_IN_EOD, "the end of the recording",
              mc_iso20062_element_name(partition->element), "an EOD area");
    if (partition->element != MC_ISO20062_IN_EOD) {
        return;
    }
    MC_EXPECT(mc_check_of(checks->judge, "iso20062:15.1:partitions"), tape->user_partitions > 0,
              "the end of the recording", "no user partition", "at least one");
    if (tape->stated.partitions > tape->user_partitions && tape->user_partitions > 0) {
        mc_fail(mc_check_of(checks->judge, "iso20062:15.3:fields"), "the THR",
                MC_TEXT("%u user partitions", tape->stated.partitions),
                MC_TEXT("%u, as the tape has", tape->user_partitions));
    }
}
