/* ISO/IEC 20062, 12.3 and 15: lays out a tape as a drive would, from what a host asks of it. */
#include "reference/iso20062/format/encoder/tape_encoder.h"

#include "reference/codes/aldc.h"
#include "reference/iso20062/format/encoder/segment_encoder.h"
#include "reference/record_limits.h"

#include <inttypes.h>

/* Lengths in tracks. */
enum {
    OWG2_TRACKS = 10 * MC_ISO20062_PAIR,
    SPLICE_TRACKS = MC_ISO20062_SPM_TRACKS + MC_ISO20062_OWG1_TRACKS + MC_ISO20062_PAIR,
    APPEND_TRACKS = MC_ISO20062_SPM_TRACKS +
                    MC_ISO20062_OWG1_TRACKS, /* OWG2 overwrites the second half of OWG1 */
    SYSTEM_GAP_TRACKS = 290,
    USER_GAP_TRACKS = 1448
};

enum {
    COPIES = 16,
    MAX_MARKS = 256,
    MAX_LBS_BYTES = 8 << 20 /* an LBS is held in memory while it is compressed */
};

/* What was written last, which decides what a splice begins with. */
typedef enum phase { BEFORE_PARTITION, AFTER_THR, AFTER_DATA, AFTER_MARK, AFTER_SPLICE } phase;

struct mc_iso20062_tape_encoder {
    mc_iso20062_layout layout;
    mc_iso20062_interleaver interleaver;
    mc_iso20062_segment_encoder segment_encoder;
    phase phase;
    unsigned partition;
    unsigned marks_in_a_row;
    mc_record_limits limits;
    uint32_t next_lba;
    mc_iso20062_entry entries[MC_ISO20062_MAX_PARTITIONS];
    mc_iso20062_lbs lbs; /* the LBS that is being gathered */
    mc_buffer plain, compressed;
};

static uint16_t count_after(const mc_iso20062_tape_encoder *self, uint32_t tracks)
{
    return (uint16_t)mc_iso20062_tape_count(&self->interleaver, tracks);
}

static void move_to(mc_iso20062_tape_encoder *self, const mc_iso20062_extent *extent,
                    unsigned partition)
{
    self->interleaver.track = 0;
    self->interleaver.start_count = extent->start;
    self->interleaver.control = (mc_iso20062_control){.partition = (uint8_t)partition,
                                                      .vpa = self->layout.first_vpa,
                                                      .init_count = self->layout.init_count,
                                                      .speed = MC_ISO20062_FULL_SPEED};
    self->segment_encoder.gsa = 0;
    self->next_lba = 0;
}

mc_iso20062_tape_encoder *mc_iso20062_tape_encoder_open(const mc_iso20062_codes *codes,
                                                        const mc_iso20062_layout *layout,
                                                        const mc_iso20062_stages *stages,
                                                        mc_error *error)
{
    mc_iso20062_tape_encoder *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->limits = (mc_record_limits){"ISO/IEC 20062, 11.2.2", 1, MC_ISO20062_MAX_BLOCK_BYTES};
    self->layout = *layout;
    self->interleaver.stages = stages;
    self->segment_encoder.codes = codes;
    self->segment_encoder.interleaver = &self->interleaver;
    self->segment_encoder.max_boundaries = layout->max_boundaries;
    /* Until a partition is written, a TDR describes it as formatting leaves it. */
    for (unsigned i = 0; i < layout->partitions; i++) {
        const uint32_t to_tdr = USER_GAP_TRACKS + MC_ISO20062_PAIR + SPLICE_TRACKS;
        move_to(self, &layout->user[i], i);
        self->entries[i] = (mc_iso20062_entry){
            .last_vpa = layout->first_vpa,
            .thr_start = count_after(self, USER_GAP_TRACKS),
            .data_start = count_after(self, to_tdr),
            .tdr_start = count_after(self, to_tdr),
            .eod_end = count_after(self, to_tdr + MC_ISO20062_PAIR + USER_GAP_TRACKS - 1),
            .limits = layout->user[i].limits};
    }
    move_to(self, &layout->system, 0);
    return self;
}

void mc_iso20062_tape_encoder_close(mc_iso20062_tape_encoder *encoder)
{
    if (encoder) {
        mc_buffer_free(&encoder->plain);
        mc_buffer_free(&encoder->compressed);
        free(encoder);
    }
}

/* --- Logical Block Sets --- */

static bool pack(mc_iso20062_tape_encoder *self, mc_iso20062_lbs *lbs, mc_error *error)
{
    const mc_iso20062_stages *const stages = self->interleaver.stages;
    lbs->plain = &self->plain;
    lbs->stored = lbs->compressed ? &self->compressed : &self->plain;
    self->compressed.size = 0;
    const bool done =
        (!lbs->compressed || mc_aldc_compress(self->plain.data, self->plain.size,
                                              MC_ALDC_ADDRESS_BITS, &self->compressed, error)) &&
        (!stages->lbs || stages->lbs(stages->state, lbs, error)) &&
        mc_iso20062_pack_lbs(&self->segment_encoder, lbs, error);
    self->plain.size = 0;
    return done;
}

static bool end_lbs(mc_iso20062_tape_encoder *self, mc_error *error)
{
    if (self->lbs.blocks == 0) {
        return true;
    }
    mc_iso20062_lbs lbs = self->lbs;
    self->lbs.blocks = 0;
    if (!pack(self, &lbs, error)) {
        return false;
    }
    self->next_lba = lbs.lba + lbs.blocks;
    self->entries[self->partition].last_lba = self->next_lba - 1;
    self->entries[self->partition].last_lba_count = count_after(self, 0);
    return true;
}

/* The copies of a THR or TDR, in a flushed segment of their own. */
static bool write_system_area(mc_iso20062_tape_encoder *self, bool directory, mc_error *error)
{
    const mc_iso20062_stages *const stages = self->interleaver.stages;
    mc_iso20062_system_area area = {
        .directory = directory,
        .record = mc_iso20062_directory_of(&self->layout, self->partition, self->entries),
        .copies = COPIES,
        .lba = directory ? MC_ISO20062_TDR_LBA : MC_ISO20062_THR_LBA};
    if (stages->system) {
        stages->system(stages->state, &area);
    }
    uint8_t bytes[MC_ISO20062_TDR_BYTES];
    if (directory) {
        mc_iso20062_pack_tdr(&area.record, area.low_first, bytes);
    } else {
        mc_iso20062_pack_thr(&area.record.thr, area.low_first, bytes);
    }
    for (unsigned i = 0; i < area.copies; i++) {
        mc_iso20062_lbs lbs = {.lba = area.lba + i,
                               .block_size =
                                   directory ? MC_ISO20062_TDR_BYTES : MC_ISO20062_THR_BYTES,
                               .blocks = 1,
                               .system = true};
        if (!mc_buffer_append(&self->plain, bytes, lbs.block_size, error) ||
            !pack(self, &lbs, error)) {
            return false;
        }
    }
    return mc_iso20062_flush(&self->segment_encoder, error);
}

/* --- Gaps --- */

static mc_iso20062_gap gap_of(const mc_iso20062_tape_encoder *self, mc_iso20062_type type,
                              uint32_t tracks)
{
    return (mc_iso20062_gap){.type = type,
                             .tracks = tracks,
                             .gsa = self->segment_encoder.gsa,
                             .lba = self->next_lba,
                             .vpa = self->interleaver.control.vpa,
                             .speed = self->interleaver.control.speed};
}

static bool write_gap(mc_iso20062_tape_encoder *self, mc_iso20062_type type, uint32_t tracks,
                      mc_error *error)
{
    return mc_iso20062_interleave_gap(&self->interleaver, gap_of(self, type, tracks), error);
}

static bool write_splice_gap(mc_iso20062_tape_encoder *self, mc_iso20062_type spm, bool system,
                             mc_iso20062_type type, uint32_t tracks, mc_error *error)
{
    mc_iso20062_gap gap = gap_of(self, type, tracks);
    gap.spm = true;
    gap.flush = spm == MC_ISO20062_FLUSH_SPM;
    gap.system = system;
    if (type == MC_ISO20062_FLUSH_SPM) {
        gap.flush_point = self->segment_encoder.flush_point;
    }
    return mc_iso20062_interleave_gap(&self->interleaver, gap, error);
}

typedef enum sequel { SAME_SESSION, NEW_SESSION, DIRECTORY } sequel;

static bool write_splice(mc_iso20062_tape_encoder *self, sequel next, mc_error *error)
{
    const mc_iso20062_type spm = self->phase == AFTER_MARK     ? MC_ISO20062_MARK_SPM
                                 : self->phase == AFTER_SPLICE ? MC_ISO20062_FIXED_SPM
                                                               : MC_ISO20062_FLUSH_SPM;
    const bool system = next == DIRECTORY;
    const uint32_t kept = MC_ISO20062_OWG1_TRACKS - (next == NEW_SESSION ? OWG2_TRACKS : 0);
    self->phase = AFTER_SPLICE;
    self->marks_in_a_row = 0;
    if (!end_lbs(self, error) || !mc_iso20062_flush(&self->segment_encoder, error) ||
        !write_splice_gap(self, spm, system, spm, MC_ISO20062_SPM_TRACKS, error) ||
        !write_splice_gap(self, spm, system, MC_ISO20062_OWG1, kept, error)) {
        return false;
    }
    if (next != NEW_SESSION) {
        return write_splice_gap(self, spm, system, MC_ISO20062_TRAILER, MC_ISO20062_PAIR, error);
    }
    self->next_lba += self->next_lba == 0;
    mc_iso20062_gap gap = gap_of(self, MC_ISO20062_OWG2, OWG2_TRACKS);
    gap.vpa++;
    return mc_iso20062_interleave_gap(&self->interleaver, gap, error);
}

/* --- Partitions --- */

static bool begin_partition(mc_iso20062_tape_encoder *self, mc_error *error)
{
    if (self->partition == 0 && (!write_gap(self, MC_ISO20062_BOD, SYSTEM_GAP_TRACKS, error) ||
                                 !write_system_area(self, true, error) ||
                                 !write_gap(self, MC_ISO20062_EOD, SYSTEM_GAP_TRACKS, error))) {
        return false;
    }
    if (!mc_iso20062_interleave_rest(&self->interleaver, error)) {
        return false;
    }
    move_to(self, &self->layout.user[self->partition], self->partition);
    self->phase = AFTER_THR;
    const bool begun = write_gap(self, MC_ISO20062_BOD, USER_GAP_TRACKS, error);
    self->entries[self->partition].thr_start = count_after(self, 0);
    return begun && write_system_area(self, false, error);
}

/* Brings the tape to where user data can be written. */
static bool begin_data(mc_iso20062_tape_encoder *self, mc_error *error)
{
    if (self->phase != BEFORE_PARTITION) {
        return true;
    }
    if (self->layout.whole) {
        if (!begin_partition(self, error) || !write_splice(self, NEW_SESSION, error)) {
            return false;
        }
        self->entries[self->partition].data_start = count_after(self, 0);
        return true;
    }
    move_to(self, &self->layout.user[0], 0);
    self->interleaver.track = USER_GAP_TRACKS + MC_ISO20062_PAIR + APPEND_TRACKS;
    self->interleaver.control.vpa++;
    self->segment_encoder.gsa = 1;
    self->next_lba = 1;
    self->phase = AFTER_SPLICE;
    return true;
}

static bool end_partition(mc_iso20062_tape_encoder *self, mc_error *error)
{
    if (!self->layout.whole) {
        const bool spliced = self->phase == BEFORE_PARTITION || self->phase == AFTER_SPLICE;
        return (spliced || write_splice(self, SAME_SESSION, error)) &&
               mc_iso20062_interleave_rest(&self->interleaver, error);
    }
    if ((self->phase == BEFORE_PARTITION && !begin_partition(self, error)) ||
        !write_splice(self, DIRECTORY, error)) {
        return false;
    }
    mc_iso20062_entry *const entry = &self->entries[self->partition];
    entry->last_vpa = self->interleaver.control.vpa;
    entry->tdr_start = count_after(self, 0);
    if (entry->last_lba == 0 && entry->data_start > entry->tdr_start) {
        entry->data_start = entry->tdr_start;
    }
    entry->eod_end = count_after(self, MC_ISO20062_PAIR + USER_GAP_TRACKS - 1);
    self->phase = BEFORE_PARTITION;
    return write_system_area(self, true, error) &&
           write_gap(self, MC_ISO20062_EOD, USER_GAP_TRACKS, error);
}

bool mc_iso20062_next_partition(mc_iso20062_tape_encoder *encoder, mc_error *error)
{
    if (!encoder->layout.whole || encoder->partition + 1 >= encoder->layout.partitions) {
        return MC_ERROR(error, MC_ERROR_USAGE, "only a whole tape of two partitions has a second");
    }
    const bool done = end_partition(encoder, error);
    encoder->partition++;
    return done;
}

bool mc_iso20062_tape_encoder_finish(mc_iso20062_tape_encoder *encoder, mc_error *error)
{
    const bool one_more =
        encoder->layout.whole && encoder->partition + 1 < encoder->layout.partitions;
    return (!one_more || mc_iso20062_next_partition(encoder, error)) &&
           end_partition(encoder, error);
}

/* --- What the host asks for --- */

static bool write_mark(mc_iso20062_tape_encoder *self, bool set_mark, mc_error *error)
{
    if ((self->phase == AFTER_DATA || self->marks_in_a_row == MAX_MARKS) &&
        !write_splice(self, SAME_SESSION, error)) {
        return false;
    }
    self->phase = AFTER_MARK;
    self->marks_in_a_row++;
    /* Data tracks that are still in hand must not show the new count. */
    if (!mc_iso20062_interleave_rest(&self->interleaver, error)) {
        return false;
    }
    self->interleaver.control.marks[set_mark]++;
    return write_gap(self, set_mark ? MC_ISO20062_SET_MARK : MC_ISO20062_FILE_MARK,
                     MC_ISO20062_PAIR, error);
}

static bool write_block(mc_iso20062_tape_encoder *self, const mc_record *record, mc_error *error)
{
    if (self->phase == AFTER_MARK && !write_splice(self, SAME_SESSION, error)) {
        return false;
    }
    self->phase = AFTER_DATA;
    mc_iso20062_lbs *const lbs = &self->lbs;
    const bool joins = lbs->block_size == record->size &&
                       lbs->compressed == self->layout.compress &&
                       lbs->blocks < self->layout.max_lbs_blocks &&
                       self->plain.size + record->size <= MAX_LBS_BYTES;
    if (!joins && !end_lbs(self, error)) {
        return false;
    }
    if (lbs->blocks == 0) {
        *lbs = (mc_iso20062_lbs){.lba = self->next_lba,
                                 .block_size = (uint32_t)record->size,
                                 .compressed = self->layout.compress};
    }
    lbs->blocks++;
    return mc_buffer_append(&self->plain, record->data, record->size, error);
}

bool mc_iso20062_write_record(mc_iso20062_tape_encoder *encoder, const mc_record *record,
                              mc_error *error)
{
    if (!mc_record_limits_admit(&encoder->limits, record, error) || !begin_data(encoder, error)) {
        return false;
    }
    /* The reach of Early Warning holds an LBS in hand, a splice, the TDRs and the EOD area. */
    if (mc_iso20062_tape_count(&encoder->interleaver, 0) >=
        encoder->layout.user[encoder->partition].limits.early_warning) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "record %" PRIu64 ": partition %u is full",
                        encoder->limits.records, encoder->partition);
    }
    return record->kind == MC_RECORD_DATA
               ? write_block(encoder, record, error)
               : write_mark(encoder, record->kind == MC_RECORD_SET_MARK, error);
}

void mc_iso20062_use_compression(mc_iso20062_tape_encoder *encoder, bool compress)
{
    encoder->layout.compress = compress;
}

bool mc_iso20062_write_splice(mc_iso20062_tape_encoder *encoder, mc_error *error)
{
    return begin_data(encoder, error) && write_splice(encoder, SAME_SESSION, error);
}

bool mc_iso20062_write_append(mc_iso20062_tape_encoder *encoder, mc_error *error)
{
    return begin_data(encoder, error) && write_splice(encoder, NEW_SESSION, error);
}

bool mc_iso20062_write_joint(mc_iso20062_tape_encoder *encoder, uint8_t speed, mc_error *error)
{
    if (!begin_data(encoder, error) || !end_lbs(encoder, error) ||
        !write_gap(encoder, MC_ISO20062_POST_DUMMY, MC_ISO20062_PAIR, error)) {
        return false;
    }
    mc_iso20062_gap gap = gap_of(encoder, MC_ISO20062_PRE_DUMMY, MC_ISO20062_PAIR);
    gap.speed = speed;
    return mc_iso20062_interleave_gap(&encoder->interleaver, gap, error);
}

bool mc_iso20062_write_erased(mc_iso20062_tape_encoder *encoder, mc_iso20062_type type,
                              uint32_t tracks, mc_error *error)
{
    return write_gap(encoder, type, tracks, error);
}
