/* ISO/IEC 20062, table 5: what a TDR says of each partition, against table J.1, against what was
 * read of that partition, and against the other TDRs. */
#include "validator/iso20062/tape/record_view.h"

/* Returns whether they are as table J.1 has them, for some type that the tape may be. */
static bool check_limits(mc_iso20062_checks *checks, const mc_iso20062_limits *limits,
                         const mc_iso20062_thr *thr, bool system, const char *where)
{
    bool fits = false;
    for (unsigned type = 0; type < MC_ISO20062_TAPE_TYPES; type++) {
        const unsigned area = mc_iso20062_fixed_count(checks, "area", type);
        const unsigned data = mc_iso20062_fixed_count(checks, "system-data", type);
        const bool located =
            system ? limits->early_warning == thr->system_start + data ||
                         limits->early_warning ==
                             mc_iso20062_fixed_count(checks, "system-start", type) + data
                   : limits->eop_end <= mc_iso20062_fixed_count(checks, "last-eop", type);
        fits |= (checks->tape.types >> type & 1) && located &&
                limits->eop_start == limits->early_warning + area &&
                limits->eop_end == limits->eop_start + area;
    }
    MC_EXPECT(mc_check_of(checks->judge, "iso20062:15.1:fixed-counts"), fits, where,
              MC_TEXT("Early Warning at %u and EOP from %u to %u for %s partition",
                      limits->early_warning, limits->eop_start, limits->eop_end,
                      system ? "the system" : "a user"),
              "the distances of table J.1");
    return fits;
}

/* A count of 0 stands for something that is not there yet. */
static void check_entry(view *self, const mc_iso20062_entry *entry)
{
    const struct {
        const char *name;
        unsigned count;
    } marks[] = {{"the THR", entry->thr_start},
                 {"the start of data", entry->data_start},
                 {"the last LBA", entry->last_lba ? entry->last_lba_count : 0},
                 {"the TDR", entry->tdr_start},
                 {"the end of EOD", entry->eod_end}};
    size_t last = 0;
    for (size_t i = 1; i < MC_COUNT(marks); i++) {
        if (marks[i].count != 0) {
            expect_order(self, marks[last].name, marks[last].count, marks[i].name, marks[i].count);
            last = i;
        }
    }
}

/* --- The partition that the TDR stands in --- */

/* How closely a TDR keeps to the control packets is not stated, so a near miss only warns. */
static void expect_count(view *self, const char *name, unsigned count, unsigned min, unsigned max)
{
    const unsigned off = count < min ? min - count : count > max ? count - max : 0;
    const bool certain = off > mc_limit_integer(self->check, "forecast");
    if (off > mc_iso20062_distance_limit(self->checks, "slack")) {
        self->faults += certain;
        mc_miss(self->check, certain, self->where, MC_TEXT("Tape count %u for %s", count, name),
                MC_TEXT("%u to %u, by the control packets", min, max));
    }
}

/* No drive takes an EOD area for shorter than the reels can make it. */
static void check_forecast(view *self, const mc_iso20062_entry *entry, mc_iso20062_span tdr)
{
    const mc_iso20062_checks *const checks = self->checks;
    const unsigned tracks =
        (unsigned)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.6:user-length"), "max");
    const unsigned min = tdr.min + tracks / mc_iso20062_distance_limit(checks, "max-tracks");
    const unsigned max = tdr.max + tracks / mc_iso20062_distance_limit(checks, "min-tracks");
    if (entry->eod_end + mc_iso20062_distance_limit(checks, "slack") < min) {
        miss(self, MC_TEXT("Tape count %u for the end of EOD", entry->eod_end),
             MC_TEXT("%u to %u, by the control packets", min, max));
    } else {
        expect_count(self, "the end of EOD", entry->eod_end, min, max);
    }
}

/* What was not read lies between the partition's start and the TDR. The data may be taken to start
 * anywhere from the THRs to the first block. */
static void check_own_counts(view *self, const mc_iso20062_entry *entry, unsigned start)
{
    const mc_iso20062_checks *const checks = self->checks;
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const mc_iso20062_span tdr = mc_iso20062_counts_since(checks, checks->tape.copies.pass);
    const unsigned first = (unsigned)mc_min_size(start, tdr.max);
    const mc_iso20062_span thr =
        partition->thr_at.max ? partition->thr_at : (mc_iso20062_span){first, tdr.max};
    expect_count(self, "the THR", entry->thr_start, thr.min, thr.max);
    if (partition->data_at.max || entry->data_start) {
        expect_count(self, "the start of data", entry->data_start, thr.min,
                     partition->data_at.max ? partition->data_at.max : tdr.max);
    }
    if (partition->last_lba_at.max) {
        expect_count(self, "the last LBA", entry->last_lba_count, partition->last_lba_at.min,
                     tdr.max);
    }
    expect_count(self, "the TDR", entry->tdr_start, tdr.min, tdr.max);
    check_forecast(self, entry, tdr);
}

/* It may be that of a mark, or the next that is free. THRs and TDRs have LBAs too. */
static void check_last_lba(view *self, uint32_t lba)
{
    const mc_iso20062_checks *const checks = self->checks;
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const uint32_t copies =
        (uint32_t)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.5:copies"), "max");
    const uint32_t max = (uint32_t)mc_max_size(mc_iso20062_highest_next_lba(checks),
                                               partition->last_lba + partition->marks + 1);
    const bool possible =
        mc_iso20062_is_system_lba(lba)
            ? lba - MC_ISO20062_TDR_LBA < copies ||
                  (lba - MC_ISO20062_THR_LBA < copies && !partition->data_at.max)
            : !partition->lbas_known || (lba >= partition->last_lba && lba <= max);
    if (!possible) {
        miss(self, MC_TEXT("last LBA %" PRIu32, lba),
             partition->lbas_known ? MC_TEXT("%" PRIu32, partition->last_lba) : "that of a block");
    }
}

static void check_own_entry(view *self, const mc_iso20062_entry *entry, unsigned stated_start)
{
    mc_iso20062_partition_state *const partition = &self->checks->tape.partition;
    const unsigned start =
        partition->has_bod && partition->bod.has_control
            ? (unsigned)mc_min_size(stated_start, partition->bod.control.tape_count)
            : stated_start;
    if (self->checks->control.has_count) {
        check_own_counts(self, entry, start);
    }
    expect_value(self, "last VPA", entry->last_vpa, self->checks->track.data_vpa);
    check_last_lba(self, entry->last_lba);
    partition->stated_eod_end = self->faults == 0 ? entry->eod_end : 0;
}

/* The size in the THR against the tape up to Early Warning, less what the gaps at its ends take. */
static void check_size(mc_iso20062_checks *checks, const mc_iso20062_tdr *tdr, unsigned number,
                       const char *where)
{
    const mc_iso20062_thr *const thr = &checks->tape.stated;
    const mc_iso20062_limits *const limits = &tdr->entries[number].limits;
    const unsigned start = thr->start[number];
    const unsigned gaps =
        2 *
        (unsigned)mc_limit_integer(mc_check_of(checks->judge, "iso20062:15.2:user-length"), "max") /
        mc_iso20062_distance_limit(checks, "min-tracks");
    if (number >= thr->partitions || limits->early_warning < start + gaps) {
        return;
    }
    const unsigned min =
        mc_iso20062_megabytes_in(checks, limits->early_warning - start - gaps, "min-tracks");
    const unsigned max = mc_iso20062_megabytes_in(checks, limits->eop_end - start, "max-tracks");
    MC_EXPECT(mc_check_of(checks->judge, "iso20062:15.3:fields"),
              thr->megabytes[number] >= min && thr->megabytes[number] <= max,
              MC_TEXT("the THRs before %s", where),
              MC_TEXT("%u megabytes for partition %u", thr->megabytes[number], number),
              MC_TEXT("%u to %u, by its Tape counts", min, max));
}

/* The THR's start of partition 1 against the end of partition 0. */
static void check_second_start(mc_iso20062_checks *checks, unsigned end, const char *where)
{
    const unsigned start = checks->tape.stated.start[1];
    const unsigned latest = end + mc_iso20062_greatest_fixed(checks, "area") +
                            mc_iso20062_distance_limit(checks, "slack");
    MC_EXPECT(mc_check_of(checks->judge, "iso20062:15.3:fields"), start >= end && start <= latest,
              MC_TEXT("the THRs before %s", where), MC_TEXT("Tape count %u for partition 1", start),
              MC_TEXT("%u, the end of the EOP of partition 0", end));
}

/* --- The other partitions --- */

/* A TDR may be older than the last writing of another partition, but cannot be ahead of it. What
 * formatting has fixed is the same in all. */
static void compare_accounts(mc_iso20062_checks *checks, const mc_iso20062_account *foreign,
                             unsigned number)
{
    const mc_iso20062_entry *const own = &checks->tape.own[number].entry;
    const mc_iso20062_entry *const entry = &foreign->entry;
    view self = {
        checks, mc_check_of(checks->judge, "iso20062:15.5:directory"),
        MC_TEXT("partition %u in the TDRs from %s", number, MC_ISO20062_AT_TRACK(foreign->pass)),
        0};
    if (entry->limits.eop_end != 0) {
        expect_value(&self, "end of EOP at Tape count", entry->limits.eop_end, own->limits.eop_end);
    }
    const int off = abs(entry->thr_start - own->thr_start);
    if (entry->thr_start != 0 && checks->tape.own[number].after_bod &&
        off > mc_limit_integer(self.check, "forecast")) {
        mc_miss(self.check, off > (int)mc_iso20062_distance_limit(checks, "drift"), self.where,
                MC_TEXT("THR at Tape count %u", entry->thr_start), MC_TEXT("%u", own->thr_start));
    }
    if (entry->last_vpa > own->last_vpa) {
        expect_value(&self, "last VPA", entry->last_vpa, own->last_vpa);
    } else if (entry->last_vpa == own->last_vpa && entry->last_lba > own->last_lba &&
               !mc_iso20062_is_system_lba(entry->last_lba)) {
        expect_value(&self, "last LBA", entry->last_lba, own->last_lba);
    }
}

static void note_account(mc_iso20062_checks *checks, const mc_iso20062_entry *entry,
                         unsigned number, bool own)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    mc_iso20062_account *const foreign = tape->foreign[number];
    const mc_iso20062_area *const bod = &tape->partition.bod;
    const bool after_bod =
        tape->partition.has_bod &&
        (bod->opens_file || mc_iso20062_earliest_bod(checks) == bod->control.tape_count);
    *(own ? &tape->own[number] : &foreign[tape->partition.is_user]) =
        (mc_iso20062_account){true, after_bod, tape->copies.pass, *entry};
    for (size_t i = 0; i < MC_COUNT(tape->foreign[0]) && tape->own[number].known; i++) {
        if (foreign[i].known) {
            compare_accounts(checks, &foreign[i], number);
        }
        foreign[i].known = false;
    }
}

/* Zeros stand for a partition that is not present. A TDR that formatting left may have been written
 * before a later partition was. */
static void check_blank_entry(view *self, unsigned number)
{
    const mc_iso20062_partition_state *const partition = &self->checks->tape.partition;
    mc_miss(self->check, partition->is_user && (number == 0 || partition->data_at.max != 0),
            self->where, MC_TEXT("no EOP for partition %u", number),
            "the Tape counts of each partition");
}

static void check_system_vpa(view *self, unsigned vpa)
{
    const unsigned read = self->checks->tape.system_vpa;
    if (vpa == 0 || (read != 0 && vpa > read)) {
        miss(self, MC_TEXT("last VPA %u for the system partition", vpa),
             read ? MC_TEXT("1 to %u, that of its TDRs", read) : "at least 1");
    }
}

/* How closely a drive keeps to a count is not stated, so a slightly late start that only the
 * control packets show is no more than a warning. */
static void check_system_entry(view *self, const mc_iso20062_tdr *tdr)
{
    const mc_iso20062_checks *const checks = self->checks;
    const mc_iso20062_area *const bod = &checks->tape.partition.bod;
    expect_value(self, "last VPA for the system partition", tdr->system_vpa,
                 checks->track.data_vpa);
    if (bod->has_control && bod->control.track == 0 && checks->tape.system_partitions == 1 &&
        mc_iso20062_types_starting_at(checks, tdr->thr.system_start) &&
        bod->control.tape_count > tdr->thr.system_start) {
        mc_miss(mc_check_of(checks->judge, "iso20062:15.1:fixed-counts"),
                bod->control.tape_count >
                    tdr->thr.system_start + mc_iso20062_distance_limit(checks, "slack"),
                MC_ISO20062_AT_TRACK(bod->first_pass),
                MC_TEXT("a system partition from Tape count %u", bod->control.tape_count),
                MC_TEXT("%u, as table J.1 and its TDR have it", tdr->thr.system_start));
    }
}

/* For an entry whose Early Warning and EOP keep to table J.1. */
static void check_extent(view *self, const mc_iso20062_tdr *tdr, unsigned number, bool own)
{
    mc_iso20062_checks *const checks = self->checks;
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const mc_iso20062_entry *const entry = &tdr->entries[number];
    /* Where the partition's own EOD area lies is judged when that is read. */
    if (!own) {
        expect_order(self, "the end of EOD", entry->eod_end, "the end of EOP",
                     entry->limits.eop_end);
    }
    if (number == 0 && own && checks->tape.stated.partitions == MC_ISO20062_MAX_PARTITIONS) {
        check_second_start(checks, entry->limits.eop_end, self->where);
    }
    if (own) {
        partition->has_end = true;
        partition->end = entry->limits.eop_end;
        check_size(checks, tdr, number, self->where);
    }
    if (self->faults == 0 && (partition->is_user || partition->is_system)) {
        note_account(checks, entry, number, own);
    }
}

void mc_iso20062_check_directory(mc_iso20062_checks *checks, const mc_iso20062_tdr *tdr,
                                 unsigned partitions, const char *where)
{
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const mc_iso20062_consensus *const number = &checks->control.partition;
    view self = {checks, mc_check_of(checks->judge, "iso20062:15.5:directory"), where, 0};
    if (check_limits(checks, &tdr->system_limits, &tdr->thr, true, where) && partition->is_system) {
        partition->has_end = true;
        partition->end = tdr->system_limits.eop_end;
    }
    if (partition->is_system) {
        check_system_entry(&self, tdr);
        checks->tape.system_vpa = checks->track.data_vpa;
    } else {
        check_system_vpa(&self, tdr->system_vpa);
    }
    for (unsigned i = 0; i < partitions; i++) {
        const mc_iso20062_entry *const entry = &tdr->entries[i];
        const bool own = partition->is_user && !partition->misnumbered && number->weight > 0 &&
                         number->value == i;
        check_entry(&self, entry);
        if (own) {
            check_own_entry(&self, entry, tdr->thr.start[i]);
        }
        if (!own && entry->limits.eop_end == 0) {
            if (i < tdr->thr.partitions && !partition->misnumbered) {
                check_blank_entry(&self, i);
            }
        } else if (check_limits(checks, &entry->limits, &tdr->thr, false, where)) {
            check_extent(&self, tdr, i, own);
        }
    }
    conclude(&self);
}
