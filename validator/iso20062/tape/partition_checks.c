/* ISO/IEC 20062, clause 15: the partitions of a tape, and the order of what each holds. */
#include "validator/iso20062/checks.h"

/* --- The start of a partition --- */

unsigned mc_iso20062_earliest_bod(const mc_iso20062_checks *checks)
{
    const mc_iso20062_area *const bod = &checks->tape.partition.bod;
    const size_t length =
        (size_t)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.2:user-length"), "max");
    const size_t unseen = length - mc_min_size(bod->tracks, length);
    const size_t counts = unseen / mc_iso20062_distance_limit(checks, "min-tracks");
    return bod->control.tape_count - (unsigned)mc_min_size(counts, bod->control.tape_count);
}

/* 15.1 puts a fixed count between EOP and BOD. We take it for the length of the EOP itself, but it
 * may be as much again. */
static void check_late_start(const mc_iso20062_checks *checks, bool follows)
{
    const mc_iso20062_area *const bod = &checks->tape.partition.bod;
    const unsigned area = mc_iso20062_greatest_fixed(checks, "area");
    const unsigned end = follows ? checks->tape.last_end
                                 : mc_iso20062_greatest_fixed(checks, "system-start") +
                                       mc_iso20062_greatest_fixed(checks, "system-data") + 2 * area;
    const unsigned latest = end + mc_iso20062_distance_limit(checks, "slack");
    const unsigned count = mc_iso20062_earliest_bod(checks);
    if (count > latest) {
        mc_miss(mc_check_of(checks->judge, "iso20062:15.2:start"), count > latest + area,
                MC_ISO20062_AT_TRACK(bod->first_pass),
                MC_TEXT("a BOD area at Tape count %u", bod->control.tape_count),
                MC_TEXT("one from %u, the end of the EOP before it", end));
    }
}

static void check_start_count(mc_iso20062_checks *checks)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    mc_iso20062_partition_state *const partition = &tape->partition;
    const unsigned count = partition->bod.control.tape_count;
    if (!partition->bod.has_control) {
        return;
    }
    const bool follows = partition->is_user && tape->has_last_end;
    const unsigned min =
        follows ? tape->last_end : mc_iso20062_earliest_start(checks, partition->is_system);
    partition->starts_early = count < min;
    MC_EXPECT(
        mc_check_of(checks->judge, "iso20062:15.2:start"), !partition->starts_early,
        MC_ISO20062_AT_TRACK(partition->bod.first_pass),
        MC_TEXT("a BOD area from Tape count %u", count),
        MC_TEXT("at least %u, %s", min, follows ? "the end of the EOP before it" : "by table J.1"));
    if (follows || (partition->is_user && partition->bod.control.partition == 0)) {
        check_late_start(checks, follows);
    }
    if (partition->is_system) {
        tape->has_system_start = true;
        tape->system_start = (uint16_t)count;
        tape->system_starts_early = partition->starts_early;
    }
}

unsigned mc_iso20062_max_partitions(const mc_iso20062_checks *checks)
{
    return (unsigned)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.1:partitions"),
                                      "most");
}

static bool is_full(const mc_iso20062_checks *checks)
{
    return checks->tape.user_partitions >= mc_iso20062_max_partitions(checks);
}

static void check_position_on_tape(mc_iso20062_checks *checks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:15.1:partitions");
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
                                 system ? mc_check_of(checks->judge, "iso20062:15.2:system-length")
                                        : mc_check_of(checks->judge, "iso20062:15.2:user-length"),
                                 &partition->bod);
        check_start_count(checks);
        check_position_on_tape(checks);
    }
    /* An excerpt that starts in partition 1 has partition 0 before it. */
    if (!system && !tape->from_start && tape->system_partitions + tape->user_partitions == 0) {
        tape->user_partitions = is_second(checks);
    }
    tape->system_partitions += system;
    tape->user_partitions += !system;
}

void mc_iso20062_open_partition(mc_iso20062_checks *checks, const mc_iso20062_area *bod)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    tape->has_last_end = tape->partition.has_end;
    tape->last_end = tape->partition.end;
    tape->partition =
        (mc_iso20062_partition_state){.has_bod = bod != NULL, .lbas_known = bod != NULL};
    if (bod && is_full(checks)) {
        mc_fail(mc_check_of(checks->judge, "iso20062:15.1:partitions"),
                MC_ISO20062_AT_TRACK(bod->first_pass),
                MC_TEXT("a partition after user partition %u", tape->user_partitions - 1),
                MC_TEXT("at most %u user partitions", mc_iso20062_max_partitions(checks)));
    }
    if (bod) {
        tape->partition.bod = *bod;
    }
}

/* --- The order of elements --- */

const char *mc_iso20062_element_name(mc_iso20062_element element)
{
    static const char *const names[] = {"nothing", "a BOD area", "a THR",      "user data",
                                        "a gap",   "a TDR",      "an EOD area"};
    return names[element];
}

static void fail_order(mc_check *check, uint32_t pass, mc_iso20062_element last,
                       mc_iso20062_element element, const char *required)
{
    mc_fail(
        check, MC_ISO20062_AT_TRACK(pass),
        MC_TEXT("%s after %s", mc_iso20062_element_name(element), mc_iso20062_element_name(last)),
        required);
}

/* A drive may idle for a few tracks, until it knows whether the TDRs need rewrites. */
static void check_before_eod(const mc_iso20062_checks *checks, mc_check *check, uint32_t pass)
{
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const uint32_t idle =
        partition->idle > mc_limit_integer(check, "idle-tracks") ? partition->idle : 0;
    MC_EXPECT(check, partition->erased == 0 && idle == 0, MC_ISO20062_AT_TRACK(pass),
              MC_TEXT("%" PRIu32 " %s tracks between the TDRs and the EOD area",
                      partition->erased ? partition->erased : idle,
                      partition->erased ? "erase gap" : "empty or dummy"),
              "the EOD area straight after the TDRs");
}

/* Returns whether the junction is at an end of a partition, and has been judged as such. */
static bool check_ends(mc_iso20062_checks *checks, mc_iso20062_element last,
                       mc_iso20062_element element, uint32_t pass)
{
    mc_check *const bod = mc_check_of(checks->judge, "iso20062:15.2:bod");
    mc_check *const eod = mc_check_of(checks->judge, "iso20062:15.6:eod");
    const bool at_start = last == MC_ISO20062_IN_EOD || last == MC_ISO20062_IN_UNKNOWN;
    if (at_start && element == MC_ISO20062_IN_BOD) {
        mc_pass(bod);
    } else if (last == MC_ISO20062_IN_UNKNOWN || (at_start && element == MC_ISO20062_IN_THR)) {
        fail_order(bod, pass, last, element, "a BOD area at the start of each partition");
    } else if (at_start) {
        fail_order(eod, pass, last, element, "nothing after it but the next partition");
    } else if (last == MC_ISO20062_IN_TDR && element == MC_ISO20062_IN_EOD) {
        check_before_eod(checks, eod, pass);
    } else if (last == MC_ISO20062_IN_TDR || element == MC_ISO20062_IN_BOD) {
        fail_order(eod, pass, last, element, "a TDR and an EOD area at the end of each partition");
    } else if (element != MC_ISO20062_IN_EOD) {
        return false;
    } else if (!checks->tape.partition.has_tdr) {
        fail_order(mc_check_of(checks->judge, "iso20062:15.5:copies"), pass, last, element,
                   "TDRs before it");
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
    if (last == MC_ISO20062_IN_THR && partition->erased == 0 && element != MC_ISO20062_IN_TDR) {
        mc_pass(mc_check_of(checks->judge, "iso20062:15.4:data-start"));
    }
    if (last == MC_ISO20062_IN_BOD && partition->erased > 0) {
        mc_fail(partition->is_system ? mc_check_of(checks->judge, "iso20062:15.1:partitions")
                                     : mc_check_of(checks->judge, "iso20062:15.3:copies"),
                MC_ISO20062_AT_TRACK(pass), "erase gap tracks after the BOD area",
                MC_TEXT("%s straight after it", partition->is_system ? "TDRs" : "THRs"));
    } else if (partition->is_system) {
        if (element != MC_ISO20062_IN_TDR) {
            fail_order(mc_check_of(checks->judge, "iso20062:15.1:partitions"), pass, last, element,
                       "only TDRs between the BOD and EOD areas of the system partition");
        }
    } else if ((last == MC_ISO20062_IN_BOD) != (element == MC_ISO20062_IN_THR)) {
        fail_order(mc_check_of(checks->judge, "iso20062:15.3:copies"), pass, last, element,
                   "THRs straight after the BOD area");
    } else if (last == MC_ISO20062_IN_THR && partition->erased > 0) {
        mc_fail(mc_check_of(checks->judge, "iso20062:15.4:data-start"), MC_ISO20062_AT_TRACK(pass),
                "erase gap tracks after the THRs", "the data area straight after them");
    } else if (element == MC_ISO20062_IN_TDR && last == MC_ISO20062_IN_SPLICE) {
        mc_pass(mc_check_of(checks->judge, "iso20062:15.4:splice"));
    } else if (element == MC_ISO20062_IN_TDR) {
        fail_order(mc_check_of(checks->judge, "iso20062:15.4:splice"), pass, last, element,
                   "a Splice Position Marker before it");
    } else if (last == MC_ISO20062_IN_THR && element == MC_ISO20062_IN_DATA) {
        mc_warn(mc_check_of(checks->judge, "iso20062:15.1:first-spm"), MC_ISO20062_AT_TRACK(pass),
                "user data straight after the THRs", "the SPM that initialisation leaves there");
    }
}

/* The signs that a BOD area is the system partition's, less those that it is a user partition's:
 * its length, which an end of an excerpt or damage may hide, and its position. */
static int system_signs(const mc_iso20062_checks *checks)
{
    const mc_iso20062_area *const bod = &checks->tape.partition.bod;
    if (!checks->tape.partition.has_bod || !bod->has_control) {
        return 0;
    }
    const double midway =
        (mc_limit(mc_check_of(checks->judge, "iso20062:15.2:system-length"), "max") +
         mc_limit(mc_check_of(checks->judge, "iso20062:15.2:user-length"), "max")) /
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
    } else if (last == MC_ISO20062_IN_BOD && !tape->partition.incomplete) {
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
        !partition->incomplete && (last != MC_ISO20062_IN_UNKNOWN || checks->tape.from_start);
    if (element == last && element != MC_ISO20062_IN_BOD) {
        partition->incomplete = false;
        return;
    }
    if (last == MC_ISO20062_IN_EOD && element == MC_ISO20062_IN_THR) {
        mc_iso20062_open_partition(checks, NULL);
    }
    if (element != MC_ISO20062_IN_BOD) {
        identify_by(checks, last, element);
    }
    if (judged) {
        check_junction(checks, last, element, pass);
    }
    partition->element = element;
    partition->erased = 0;
    partition->incomplete = false;
    partition->has_tdr |= element == MC_ISO20062_IN_TDR;
}
