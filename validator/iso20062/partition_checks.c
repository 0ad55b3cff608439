/* ISO/IEC 20062, clause 15: the partitions of a tape, and the order of what each holds. */
#include "validator/iso20062/checks.h"

/* --- The start of a partition --- */

static void check_start_count(mc_iso20062_checks *checks)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    mc_iso20062_partition_state *const partition = &tape->partition;
    const unsigned count = partition->bod.control.tape_count;
    if (!partition->bod.has_control) {
        return;
    }
    const bool follows = partition->is_user && tape->has_last_end;
    const unsigned least =
        follows ? tape->last_end : mc_iso20062_earliest_start(checks, partition->is_system);
    partition->starts_early = count < least;
    MC_EXPECT(MC_ISO20062_RULE(checks, "15.2:start"), !partition->starts_early,
              MC_ISO20062_AT_TRACK(partition->bod.first_pass),
              MC_TEXT("a BOD area from Tape count %u", count),
              MC_TEXT("at least %u, %s", least,
                      follows ? "the end of the EOP before it" : "by table J.1"));
    if (partition->is_system) {
        tape->has_system_start = true;
        tape->system_start = (uint16_t)count;
        tape->system_starts_early = partition->starts_early;
    }
}

static bool is_full(const mc_iso20062_checks *checks)
{
    return checks->tape.user_partitions >=
           mc_limit_integer(MC_ISO20062_RULE(checks, "15.1:partitions"), "most");
}

static void check_place_on_tape(mc_iso20062_checks *checks)
{
    mc_check *const check = MC_ISO20062_RULE(checks, "15.1:partitions");
    mc_iso20062_tape_state *const tape = &checks->tape;
    const mc_iso20062_area *const bod = &tape->partition.bod;
    const char *const where = MC_ISO20062_AT_TRACK(bod->first_pass);
    const bool first = tape->system_partitions + tape->user_partitions == 0;
    if (tape->partition.is_system) {
        MC_EXPECT(check, first, where, "a system partition after another partition",
                  "one only, at the start of the tape");
    } else if (first && tape->from_start) {
        mc_fail(check, where, "a user partition at the start of the tape",
                "a system partition first");
    } else if (!first && bod->has_control && !is_full(checks)) {
        tape->partition.misnumbered = bod->control.partition != tape->user_partitions;
        MC_EXPECT(check, !tape->partition.misnumbered, where,
                  MC_TEXT("partition number %u", bod->control.partition),
                  MC_TEXT("%u", tape->user_partitions));
    }
}

/* Whether the latest control packets are those of user partition 1. */
static bool is_second(const mc_iso20062_checks *checks)
{
    return checks->control.partition.weight && checks->control.partition.value == 1;
}

/* Only what follows a BOD area tells which kind of partition it begins. */
static void identify(mc_iso20062_checks *checks, bool system)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    mc_iso20062_partition_state *const partition = &tape->partition;
    if (partition->is_user || partition->is_system) {
        return;
    }
    partition->is_system = system;
    partition->is_user = !system;
    if (partition->has_bod) {
        mc_iso20062_check_length(checks,
                                 system ? MC_ISO20062_RULE(checks, "15.2:system-length")
                                        : MC_ISO20062_RULE(checks, "15.2:user-length"),
                                 &partition->bod);
        check_start_count(checks);
        check_place_on_tape(checks);
    }
    /* An excerpt that starts in partition 1 has partition 0 before it. */
    if (!system && !tape->from_start && tape->system_partitions + tape->user_partitions == 0) {
        tape->user_partitions = is_second(checks);
    }
    tape->system_partitions += system;
    tape->user_partitions += !system;
}

static void open_partition(mc_iso20062_checks *checks, const mc_iso20062_area *bod)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    tape->has_last_end = tape->partition.has_end;
    tape->last_end = tape->partition.end;
    tape->partition =
        (mc_iso20062_partition_state){.has_bod = bod != NULL, .lbas_known = bod != NULL};
    if (bod && is_full(checks)) {
        mc_fail(MC_ISO20062_RULE(checks, "15.1:partitions"), MC_ISO20062_AT_TRACK(bod->first_pass),
                "a partition after user partition 1", "one or two user partitions");
    }
    if (bod) {
        tape->partition.bod = *bod;
    }
}

/* --- The order of elements --- */

static const char *element_name(mc_iso20062_element element)
{
    static const char *const names[] = {"nothing", "a BOD area", "a THR",      "user data",
                                        "a gap",   "a TDR",      "an EOD area"};
    return names[element];
}

static void fail_order(mc_check *check, uint32_t pass, mc_iso20062_element last,
                       mc_iso20062_element element, const char *required)
{
    mc_fail(check, MC_ISO20062_AT_TRACK(pass),
            MC_TEXT("%s after %s", element_name(element), element_name(last)), required);
}

/* Returns whether the junction is at an end of a partition, and has been judged as such. */
static bool check_ends(mc_iso20062_checks *checks, mc_iso20062_element last,
                       mc_iso20062_element element, uint32_t pass)
{
    mc_check *const bod = MC_ISO20062_RULE(checks, "15.2:bod");
    mc_check *const eod = MC_ISO20062_RULE(checks, "15.6:eod");
    const bool at_start = last == MC_ISO20062_IN_EOD || last == MC_ISO20062_IN_UNKNOWN;
    if (at_start && element == MC_ISO20062_IN_BOD) {
        mc_pass(bod);
    } else if (last == MC_ISO20062_IN_UNKNOWN || (at_start && element == MC_ISO20062_IN_THR)) {
        fail_order(bod, pass, last, element, "a BOD area at the start of each partition");
    } else if (at_start) {
        fail_order(eod, pass, last, element, "nothing after it but the next partition");
    } else if (last == MC_ISO20062_IN_TDR && element == MC_ISO20062_IN_EOD) {
        mc_pass(eod);
    } else if (last == MC_ISO20062_IN_TDR || element == MC_ISO20062_IN_BOD) {
        fail_order(eod, pass, last, element, "a TDR and an EOD area at the end of each partition");
    } else if (element != MC_ISO20062_IN_EOD) {
        return false;
    } else if (!checks->tape.partition.has_tdr) {
        fail_order(MC_ISO20062_RULE(checks, "15.5:copies"), pass, last, element, "TDRs before it");
    }
    return true;
}

static void check_junction(mc_iso20062_checks *checks, mc_iso20062_element last,
                           mc_iso20062_element element, uint32_t pass)
{
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    if (check_ends(checks, last, element, pass)) {
        return;
    }
    if (partition->is_system) {
        if (element != MC_ISO20062_IN_TDR) {
            fail_order(MC_ISO20062_RULE(checks, "15.1:partitions"), pass, last, element,
                       "only TDRs between the BOD and EOD areas of the system partition");
        }
    } else if ((last == MC_ISO20062_IN_BOD) != (element == MC_ISO20062_IN_THR)) {
        fail_order(MC_ISO20062_RULE(checks, "15.3:copies"), pass, last, element,
                   "THRs straight after the BOD area");
    } else if (element == MC_ISO20062_IN_TDR && last == MC_ISO20062_IN_SPLICE) {
        mc_pass(MC_ISO20062_RULE(checks, "15.4:splice"));
    } else if (element == MC_ISO20062_IN_TDR) {
        fail_order(MC_ISO20062_RULE(checks, "15.4:splice"), pass, last, element,
                   "a Splice Position Marker before it");
    } else if (last == MC_ISO20062_IN_THR && element == MC_ISO20062_IN_DATA) {
        mc_warn(MC_ISO20062_RULE(checks, "15.1:first-spm"), MC_ISO20062_AT_TRACK(pass),
                "user data straight after the THRs", "the SPM that initialisation leaves there");
    }
}

/* The signs that a BOD area is the system partition's, less those that it is a user partition's:
 * its length, which an end of an excerpt or damage may hide, and its place. */
static int system_signs(const mc_iso20062_checks *checks)
{
    const mc_iso20062_area *const bod = &checks->tape.partition.bod;
    if (!checks->tape.partition.has_bod || !bod->has_control) {
        return 0;
    }
    const double midway = (mc_limit(MC_ISO20062_RULE(checks, "15.2:system-length"), "max") +
                           mc_limit(MC_ISO20062_RULE(checks, "15.2:user-length"), "max")) /
                          2;
    const bool whole = checks->tape.from_start || bod->control.track == 0;
    const int by_length = bod->tracks > midway ? -1 : whole;
    return by_length +
           (bod->control.tape_count < mc_iso20062_earliest_start(checks, false) ? 1 : -1);
}

/* A partition is the system's if it goes from its BOD area straight to its end, unless both the
 * other signs say otherwise. */
static void identify_by(mc_iso20062_checks *checks, mc_iso20062_element last,
                        mc_iso20062_element element)
{
    enum { BOTH = 2 };
    const mc_iso20062_tape_state *const tape = &checks->tape;
    const bool at_end = element == MC_ISO20062_IN_TDR || element == MC_ISO20062_IN_EOD;
    if (!at_end) {
        identify(checks, system_signs(checks) == BOTH);
    } else if (last == MC_ISO20062_IN_BOD && !tape->partition.blind) {
        identify(checks, system_signs(checks) != -BOTH);
    } else if (tape->from_start) {
        identify(checks, tape->system_partitions + tape->user_partitions == 0);
    } else if (is_second(checks)) {
        identify(checks, false);
    }
}

void mc_iso20062_tape_element(mc_iso20062_checks *checks, mc_iso20062_element element,
                              uint32_t pass)
{
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const mc_iso20062_element last = partition->element;
    const bool judged =
        !partition->blind && (last != MC_ISO20062_IN_UNKNOWN || checks->tape.from_start);
    if (element == last && element != MC_ISO20062_IN_BOD) {
        partition->blind = false;
        return;
    }
    if (last == MC_ISO20062_IN_EOD && element == MC_ISO20062_IN_THR) {
        open_partition(checks, NULL);
    }
    if (element != MC_ISO20062_IN_BOD) {
        identify_by(checks, last, element);
    }
    if (judged) {
        check_junction(checks, last, element, pass);
    }
    partition->element = element;
    partition->blind = false;
    partition->has_tdr |= element == MC_ISO20062_IN_TDR;
}

/* --- Areas and segments --- */

static void check_eod(mc_iso20062_checks *checks, const mc_iso20062_area *eod)
{
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    mc_check *const system = MC_ISO20062_RULE(checks, "15.6:system-length");
    /* Where the kind of partition is unknown, the area may be of either length. */
    const bool as_system =
        partition->is_system || (!partition->is_user && eod->tracks <= mc_limit(system, "max"));
    mc_iso20062_check_length(
        checks, as_system ? system : MC_ISO20062_RULE(checks, "15.6:user-length"), eod);
    if (partition->is_system && eod->has_control) {
        mc_check *const speed = MC_ISO20062_RULE(checks, "15.6:system-speed");
        MC_EXPECT(speed, eod->control.speed == mc_limit_integer(speed, "speed"),
                  MC_ISO20062_AT_TRACK(eod->first_pass),
                  MC_TEXT("speed code %u", eod->control.speed), "that of full speed");
    }
    if (partition->has_end && checks->control.has_count) {
        const unsigned count = checks->control.tape_count;
        MC_EXPECT(MC_ISO20062_RULE(checks, "15.7:eop"), count <= partition->end,
                  MC_ISO20062_AT_TRACK(eod->first_pass),
                  MC_TEXT("an EOD area up to Tape count %u", count),
                  MC_TEXT("at most %u, the end of the partition's EOP", partition->end));
        if (count <= partition->end && partition->stated_eod_end > partition->end) {
            mc_fail(MC_ISO20062_RULE(checks, "15.5:directory"),
                    MC_TEXT("the TDRs before %s", MC_ISO20062_AT_TRACK(eod->first_pass)),
                    MC_TEXT("Tape count %u for the end of EOD", partition->stated_eod_end),
                    MC_TEXT("at most %u, that for the end of EOP", partition->end));
        }
    }
}

void mc_iso20062_tape_area(mc_iso20062_checks *checks, const mc_iso20062_area *area)
{
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const bool is_data = area->kind == MC_ISO20062_DATA || mc_iso20062_is_dummy(area->kind);
    /* Segments are told after their tracks, and what they lack they tell themselves. */
    if (is_data || mc_iso20062_is_erase(area->kind)) {
        partition->blind |= is_data && area->unread_before > 1;
        return;
    }
    mc_iso20062_end_copies(checks);
    const bool follows_thr = partition->element == MC_ISO20062_IN_THR && !partition->blind;
    partition->blind |= area->unread_before > 1 && !(area->kind == MC_ISO20062_BOD &&
                                                     partition->element == MC_ISO20062_IN_EOD);
    partition->marks += area->marks;
    if (area->kind == MC_ISO20062_BOD) {
        mc_iso20062_tape_element(checks, MC_ISO20062_IN_BOD, area->first_pass);
        open_partition(checks, area);
        partition->element = MC_ISO20062_IN_BOD;
    } else if (area->kind == MC_ISO20062_EOD) {
        if (partition->has_bod && !partition->has_tdr && partition->element != MC_ISO20062_IN_EOD &&
            area->unread_before > 1) {
            mc_iso20062_check_lost(checks, area->first_pass);
        }
        mc_iso20062_tape_element(checks, MC_ISO20062_IN_EOD, area->first_pass);
        check_eod(checks, area);
    } else {
        mc_iso20062_tape_element(checks, MC_ISO20062_IN_SPLICE, area->first_pass);
    }
    if (follows_thr && mc_iso20062_is_spm(area->kind) && area->has_control) {
        MC_EXPECT(MC_ISO20062_RULE(checks, "15.1:first-spm"), area->control.lba == 0,
                  MC_ISO20062_AT_TRACK(area->first_pass),
                  MC_TEXT("LBA %" PRIu32 " in the SPM after the THRs", area->control.lba), "0");
    }
}

void mc_iso20062_tape_segment(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report)
{
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    checks->tape.segment_pass = report->setting.pass;
    checks->tape.segment_blind = !contents->coherent || report->setting.cut;
    if (!contents->known) {
        checks->tape.copies.blind = partition->blind = true;
        partition->lbas_known = false;
        return;
    }
    if (report->numbering.system) {
        return;
    }
    mc_iso20062_end_copies(checks);
    mc_iso20062_tape_element(checks, MC_ISO20062_IN_DATA, report->setting.pass);
    if (contents->pieces[contents->piece_count - 1].starts) {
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
        mc_check *const longest = MC_ISO20062_RULE(checks, "15.2:user-length");
        if (partition->bod.tracks > mc_limit(longest, "max")) {
            mc_iso20062_check_length(checks, longest, &partition->bod);
        }
    }
    /* A tape that holds nothing but erase gaps is an erased tape. */
    if (!complete || !tape->from_start || partition->element == MC_ISO20062_IN_UNKNOWN) {
        return;
    }
    mc_iso20062_check_first_vpa(checks);
    MC_EXPECT(MC_ISO20062_RULE(checks, "15.6:eod"), partition->element == MC_ISO20062_IN_EOD,
              "the end of the recording", element_name(partition->element), "an EOD area");
    if (partition->element != MC_ISO20062_IN_EOD) {
        return;
    }
    MC_EXPECT(MC_ISO20062_RULE(checks, "15.1:partitions"), tape->user_partitions > 0,
              "the end of the recording", "no user partition", "one or two");
    if (tape->stated.partitions > tape->user_partitions && tape->user_partitions > 0) {
        mc_fail(MC_ISO20062_RULE(checks, "15.3:fields"), "the THR",
                MC_TEXT("%u user partitions", tape->stated.partitions),
                MC_TEXT("%u, as the tape has", tape->user_partitions));
    }
}
