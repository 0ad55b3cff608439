/* ISO/IEC 20062, tables 4 and 5: the fields of the THR and the TDR. */
#include "validator/iso20062/tape/record_view.h"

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

static void tally_byte_order(mc_iso20062_checks *checks, mc_check *check, bool low_first,
                             const char *where)
{
    if (low_first) {
        mc_iso20062_fits_rival(checks, check,
                               (mc_iso20062_rival){MC_ISO20062_READING_BYTE_ORDER, where});
    } else {
        mc_iso20062_fits_ours(checks, MC_ISO20062_READING_BYTE_ORDER, 1);
    }
}

/* --- The THR, and its copy in a TDR --- */

/* Where the system partition really does start elsewhere, the field is not at fault. */
static bool tells_true_start(const mc_iso20062_checks *checks, const mc_iso20062_thr *thr)
{
    return checks->tape.has_system_start && checks->tape.system_start == thr->system_start;
}

/* A partition holds something, and no more than the tape up to the next can. */
static void check_sizes(view *self, const mc_iso20062_thr *thr)
{
    for (unsigned i = 0; i < thr->partitions; i++) {
        const unsigned end = i + 1 < thr->partitions
                                 ? thr->start[i + 1]
                                 : mc_iso20062_greatest_fixed(self->checks, "last-eop");
        const unsigned most =
            end > thr->start[i]
                ? mc_iso20062_megabytes_in(self->checks, end - thr->start[i], "max-tracks")
                : UINT16_MAX;
        if (thr->megabytes[i] == 0 || thr->megabytes[i] > most) {
            miss(self, MC_TEXT("%u megabytes for partition %u", thr->megabytes[i], i),
                 "the size of the partition");
        }
    }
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
    if (!mc_iso20062_types_starting_at(checks, thr->system_start) &&
        !tells_true_start(checks, thr)) {
        miss(self, MC_TEXT("Tape count %u for the system partition", thr->system_start),
             "that of table J.1");
    } else {
        expect_order(self, "the system partition", thr->system_start, "partition 0", thr->start[0]);
    }
    if (thr->partitions == 2) {
        expect_order(self, "partition 0", thr->start[0], "partition 1", thr->start[1]);
    }
    if (self->faults == 0) {
        check_sizes(self, thr);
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
    const bool in_first = partition->is_user && partition->has_thr &&
                          partition->thr[MC_ISO20062_AT_THR_PARTITION] == 0;
    if (!in_first && thr->partition < thr->partitions &&
        thr->partition < MC_ISO20062_MAX_PARTITIONS) {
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
    const unsigned types = mc_iso20062_types_starting_at(checks, thr->system_start);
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
        /* The partition may be taken to begin with the distance between EOP and BOD. */
        expect_order(self, "the BOD area", mc_iso20062_earliest_bod(self->checks),
                     "the partition's start and the distance to BOD",
                     thr->start[thr->partition] + mc_iso20062_greatest_fixed(self->checks, "area") +
                         mc_iso20062_distance_limit(self->checks, "slack"));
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
    partition->thr_at = mc_iso20062_counts_since(checks, checks->tape.copies.pass);
    partition->thr_sound = self.faults == 0;
    memcpy(partition->thr, record->bytes, MC_ISO20062_THR_BYTES);
    checks->tape.stated = self.faults == 0 ? *thr : (mc_iso20062_thr){0};
    mc_iso20062_end_records(checks);
}

/* --- The TDR --- */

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
    mc_iso20062_check_directory(checks, tdr, partitions, where);
    if (tape->partition.is_system) {
        tape->copy_waits = true;
        tape->copy_pass = tape->segment_pass;
        tape->copy = *record;
    } else {
        judge_copy(checks, record, where);
    }
}
