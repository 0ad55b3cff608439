/* ISO/IEC 20062, tables 4 and 5: the fields of the THR and the TDR, and the counts of table J.1. */
#include "validator/iso20062/checks.h"

/* One record that is being judged. */
typedef struct view {
    mc_iso20062_checks *checks;
    mc_check *check;
    const char *where;
    unsigned faults;
} view;

static void miss(view *self, const char *found, const char *required)
{
    self->faults++;
    mc_fail(self->check, self->where, found, required);
}

static void expect_value(view *self, const char *name, uint32_t value, int64_t wanted)
{
    if (value != wanted) {
        miss(self, MC_TEXT("%s %" PRIu32, name, value), MC_TEXT("%" PRId64, wanted));
    }
}

/* Positions count from 1, as in the tables. */
static void expect_zeros(view *self, const uint8_t *bytes, size_t first, size_t last)
{
    for (size_t position = first; position <= last; position++) {
        if (bytes[position - 1] != 0) {
            miss(self, MC_TEXT("(%02X) in byte %zu", bytes[position - 1], position), "(00)");
            return;
        }
    }
}

static void expect_order(view *self, const char *name, unsigned count, const char *later_name,
                         unsigned later)
{
    if (count > later) {
        miss(self, MC_TEXT("Tape count %u for %s", count, name),
             MC_TEXT("at most %u, that for %s", later, later_name));
    }
}

static void conclude(const view *self)
{
    mc_pass_many(self->check, self->faults == 0);
}

static void tally_byte_order(mc_iso20062_checks *checks, mc_check *check, bool low_first,
                             const char *where)
{
    if (low_first) {
        mc_iso20062_fits_rival(checks, MC_ISO20062_READING_BYTE_ORDER, check, where);
    } else {
        mc_iso20062_fits_ours(checks, MC_ISO20062_READING_BYTE_ORDER, 1);
    }
}

/* --- The THR, and its copy in a TDR --- */

/* A bit for each type, among those that the tape may be, whose system partition starts there. */
static unsigned types_starting_at(const mc_iso20062_checks *checks, unsigned count)
{
    unsigned types = 0;
    for (unsigned type = 0; type < MC_ISO20062_TAPE_TYPES; type++) {
        types |= (unsigned)(mc_iso20062_fixed_count(checks, "system-start", type) == count) << type;
    }
    return types & checks->tape.types;
}

/* Where the system partition really does start elsewhere, the field is not at fault. */
static bool tells_true_start(const mc_iso20062_checks *checks, const mc_iso20062_thr *thr)
{
    return checks->tape.has_system_start && checks->tape.system_start == thr->system_start;
}

/* All that holds for a THR wherever it stands. */
static void judge_thr(view *self, const uint8_t *bytes, const mc_iso20062_thr *thr)
{
    const mc_iso20062_checks *const checks = self->checks;
    mc_check *const limits = mc_check_of(checks->judge, "iso20062:15.3:fields");

    expect_value(self, "record type", thr->type, mc_limit_integer(limits, "type"));
    expect_value(self, "revision", thr->revision, mc_limit_integer(limits, "revision"));
    expect_value(self, "downward revision", thr->oldest_revision,
                 mc_limit_integer(limits, "revision"));
    if (checks->control.init_count.weight > 0 && checks->control.init_count.value > 0) {
        expect_value(self, "initialisation count", thr->init_count,
                     checks->control.init_count.value);
    }
    expect_zeros(self, bytes, 7, 7);
    expect_zeros(self, bytes, 13, thr->partitions == 1 ? 18 : 14);
    expect_zeros(self, bytes, 19, 20);
    expect_zeros(self, bytes, 23, MC_ISO20062_THR_BYTES);
    if (thr->partitions < 1 || thr->partitions > mc_iso20062_max_partitions(checks) ||
        thr->partition >= thr->partitions) {
        miss(self, MC_TEXT("partition %u of %u", thr->partition, thr->partitions),
             MC_TEXT("1 to %u partitions, numbered from 0", mc_iso20062_max_partitions(checks)));
    }
    if (!types_starting_at(checks, thr->system_start) && !tells_true_start(checks, thr)) {
        miss(self, MC_TEXT("Tape count %u for the system partition", thr->system_start),
             "that of table J.1");
    } else {
        expect_order(self, "the system partition", thr->system_start, "partition 0", thr->start[0]);
    }
    if (thr->partitions == 2) {
        expect_order(self, "partition 0", thr->start[0], "partition 1", thr->start[1]);
    }
}

/* A TDR outside partition 0 may name either partition, and one that is sound need not repeat the
 * faults of the THR itself. */
static void judge_copy(mc_iso20062_checks *checks, const mc_iso20062_system_record *tdr,
                       const char *where)
{
    const uint8_t *const copy = tdr->bytes + MC_ISO20062_AT_THR_COPY;
    const mc_iso20062_thr *const thr = &tdr->fields.thr;
    const mc_iso20062_partition_state *const partition = &checks->tape.partition;
    view self = {checks, mc_check_of(checks->judge, "iso20062:15.5:thr-copy"), where, 0};
    uint8_t wanted[MC_ISO20062_THR_BYTES];
    memcpy(wanted, partition->thr, sizeof wanted);
    if (thr->partition < thr->partitions && thr->partition < MC_ISO20062_MAX_PARTITIONS) {
        wanted[MC_ISO20062_AT_THR_PARTITION] = thr->partition;
    }

    size_t same = 0;
    while (partition->has_thr && same < sizeof wanted && copy[same] == wanted[same]) {
        same++;
    }
    if (same < sizeof wanted && partition->has_thr && partition->thr_sound) {
        miss(&self, MC_TEXT("(%02X) for byte %zu of the THR", copy[same], same + 1),
             MC_TEXT("(%02X), as in the THR itself", wanted[same]));
    } else if (same < sizeof wanted) {
        judge_thr(&self, copy, thr);
    }
    conclude(&self);
}

void mc_iso20062_end_records(mc_iso20062_checks *checks)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    if (tape->copy_waits) {
        judge_copy(checks, &tape->copy,
                   MC_TEXT("the TDR from %s", MC_ISO20062_AT_TRACK(tape->copy_pass)));
    }
    tape->copy_waits = false;
}

/* The start of the system partition is the one count that tells the type of tape. */
static void learn_type(mc_iso20062_checks *checks, const mc_iso20062_thr *thr, const char *where)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    const unsigned types = types_starting_at(checks, thr->system_start);
    if (types != 0 && !tape->type_told) {
        tape->types = types;
        tape->type_told = true;
        mc_note_fact(checks->judge, "type", "%c", 'A' + __builtin_ctz(types));
    } else if (types == 0 && tells_true_start(checks, thr) && !tape->system_starts_early) {
        mc_fail(mc_check_of(checks->judge, "iso20062:15.1:fixed-counts"), where,
                MC_TEXT("a system partition from Tape count %u", thr->system_start),
                "the count of table J.1");
    }
}

/* The THR's account of where the partitions start. A BOD area that starts too soon is told as such.
 */
static void check_starts(view *self, const mc_iso20062_thr *thr)
{
    const mc_iso20062_tape_state *const tape = &self->checks->tape;
    const mc_iso20062_partition_state *const partition = &tape->partition;
    if (tape->stated.partitions) {
        expect_value(self, "number of partitions", thr->partitions, tape->stated.partitions);
    }
    if (tape->stated.partitions == thr->partitions) {
        expect_value(self, "start of partition 0", thr->start[0], tape->stated.start[0]);
        expect_value(self, "start of partition 1", thr->start[1], tape->stated.start[1]);
    }
    if (partition->starts_early || partition->is_system) {
        return;
    }
    if (partition->has_bod && partition->bod.has_control) {
        expect_order(self, "the partition's start", thr->start[thr->partition], "its BOD area",
                     partition->bod.control.tape_count);
    }
    const unsigned min = mc_iso20062_earliest_start(self->checks, false);
    if (thr->partition == 0 && thr->start[0] < min && !tape->system_starts_early) {
        miss(self, MC_TEXT("Tape count %u for partition 0", thr->start[0]),
             MC_TEXT("at least %u, the end of the system partition", min));
    }
}

void mc_iso20062_check_thr(mc_iso20062_checks *checks, const mc_iso20062_system_record *record,
                           const char *where)
{
    mc_iso20062_partition_state *const partition = &checks->tape.partition;
    const mc_iso20062_consensus *const number = &checks->control.partition;
    view self = {checks, mc_check_of(checks->judge, "iso20062:15.3:fields"), where, 0};
    const mc_iso20062_thr *const thr = &record->fields.thr;
    judge_thr(&self, record->bytes, thr);
    learn_type(checks, thr, where);
    if (self.faults == 0 && number->weight > 0 && number->value < MC_ISO20062_MAX_PARTITIONS &&
        !partition->misnumbered) {
        expect_value(&self, "partition ID", thr->partition, number->value);
    }
    if (self.faults == 0) {
        check_starts(&self, thr);
    }
    conclude(&self);
    tally_byte_order(checks, self.check, record->low_first, where);
    partition->has_thr = true;
    partition->thr_sound = self.faults == 0;
    memcpy(partition->thr, record->bytes, MC_ISO20062_THR_BYTES);
    checks->tape.stated = self.faults == 0 ? *thr : (mc_iso20062_thr){0};
    mc_iso20062_end_records(checks);
}

/* --- The TDR --- */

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

/* Of the partition that the TDR stands in. The last LBA may be that of a mark, or the next free. */
static void check_own_entry(view *self, const mc_iso20062_entry *entry, unsigned stated_start)
{
    mc_iso20062_partition_state *const partition = &self->checks->tape.partition;
    partition->stated_eod_end = entry->eod_end;
    if (partition->has_bod && entry->thr_start) {
        expect_order(self, "the partition's start",
                     (unsigned)mc_min_size(stated_start, partition->bod.control.tape_count),
                     "the THR", entry->thr_start);
    }
    expect_value(self, "last VPA", entry->last_vpa, self->checks->track.data_vpa);
    if (partition->lbas_known && !mc_iso20062_is_system_lba(entry->last_lba) &&
        entry->last_lba - partition->last_lba > partition->marks + 1) {
        miss(self, MC_TEXT("last LBA %" PRIu32, entry->last_lba),
             MC_TEXT("%" PRIu32, partition->last_lba));
    }
}

/* How closely a drive keeps to a count is not stated, so a late start that only the control packets
 * show is no more than a warning. */
static void check_system_entry(view *self, const mc_iso20062_tdr *tdr)
{
    const mc_iso20062_checks *const checks = self->checks;
    const mc_iso20062_area *const bod = &checks->tape.partition.bod;
    expect_value(self, "last VPA for the system partition", tdr->system_vpa,
                 checks->track.data_vpa);
    if (bod->has_control && bod->control.track == 0 && checks->tape.system_partitions == 1 &&
        types_starting_at(checks, tdr->thr.system_start) &&
        bod->control.tape_count > tdr->thr.system_start) {
        mc_warn(mc_check_of(checks->judge, "iso20062:15.1:fixed-counts"),
                MC_ISO20062_AT_TRACK(bod->first_pass),
                MC_TEXT("a system partition from Tape count %u", bod->control.tape_count),
                MC_TEXT("%u, as table J.1 and its TDR have it", tdr->thr.system_start));
    }
}

static void check_directory(mc_iso20062_checks *checks, const mc_iso20062_tdr *tdr,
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
    }
    for (unsigned i = 0; i < partitions; i++) {
        const mc_iso20062_entry *const entry = &tdr->entries[i];
        const bool own = partition->is_user && !partition->misnumbered && number->weight > 0 &&
                         number->value == i;
        check_entry(&self, entry);
        if (own) {
            check_own_entry(&self, entry, tdr->thr.start[i]);
        }
        if ((own || entry->limits.eop_end != 0) &&
            check_limits(checks, &entry->limits, &tdr->thr, false, where) && own) {
            partition->has_end = true;
            partition->end = entry->limits.eop_end;
        }
    }
    conclude(&self);
}

void mc_iso20062_check_tdr(mc_iso20062_checks *checks, const mc_iso20062_system_record *record,
                           const char *where)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    view self = {checks, mc_check_of(checks->judge, "iso20062:15.5:fields"), where, 0};
    const mc_iso20062_tdr *const tdr = &record->fields;
    tally_byte_order(checks, self.check, record->low_first, where);
    learn_type(checks, &tdr->thr, where);
    expect_value(&self, "record type", tdr->type, mc_limit_integer(self.check, "type"));
    expect_value(&self, "revision", tdr->revision, mc_limit_integer(self.check, "revision"));
    const unsigned partitions = tape->stated.partitions    ? tape->stated.partitions
                                : tdr->thr.partitions == 1 ? 1
                                                           : 2;
    if (partitions == 1 && tdr->thr.start[1] == 0) {
        expect_zeros(&self, record->bytes, 115, 136);
    }
    expect_zeros(&self, record->bytes, 139, 146);
    expect_zeros(&self, record->bytes, 153, MC_ISO20062_TDR_BYTES);
    conclude(&self);
    check_directory(checks, tdr, partitions, where);
    if (tape->partition.is_system) {
        tape->copy_waits = true;
        tape->copy_pass = tape->segment_pass;
        tape->copy = *record;
    } else {
        judge_copy(checks, record, where);
    }
}
