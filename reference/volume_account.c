/* What the labels of a tape show to be missing from it. With * for a tape mark:
 *
 *     VOL1 HDR1 HDR2 * data * EOF1 EOF2 * HDR1 HDR2 * data * EOF1 EOF2 * *
 *
 * Two things prove a loss: a trailer that counts more blocks than came, and a file that ends with
 * no trailer. Any other departure may be the writer's, and is only a sign. */
#include "reference/volume_account.h"

#include <inttypes.h>

#define WHERE(self) MC_TEXT("record %" PRIu64, (self)->records)

static void suspect(const mc_volume_account *self, const mc_context *context, const char *what)
{
    /* A bad block is a loss already, and may be the label or mark that is missed. */
    if (!self->file.has_bad_block) {
        mc_notice(context, MC_NOTICE_SUSPECT, WHERE(self), "%s", what);
    }
}

static void begin_file(mc_volume_account *self, const mc_context *context, const mc_label *hdr1)
{
    uint64_t before = 0;
    uint64_t number = 0;
    if (mc_label_number(&self->hdr1, MC_LABEL_SEQUENCE, &before) &&
        mc_label_number(hdr1, MC_LABEL_SEQUENCE, &number) && number > before + 1) {
        suspect(self, context,
                MC_TEXT("file %" PRIu64 " follows file %" PRIu64 ", so files may be missing",
                        number, before));
    }
    self->hdr1 = *hdr1;
    self->file = (struct mc_volume_account_file){.scratch = self->part == MC_PART_VOLUME_LABELS &&
                                                            mc_label_is_all_zeros(hdr1)};
    self->part = MC_PART_HEADER;
}

static void begin_trailer(mc_volume_account *self, const mc_context *context, const mc_label *label)
{
    const char *const name = MC_LABEL_TEXT(&self->hdr1, MC_LABEL_FILE_ID);
    uint64_t stated = 0;
    uint64_t blocks = self->file.blocks;
    if (mc_label_block_count(label, self->scheme, &stated, &blocks) && stated != blocks) {
        const char *const what =
            MC_TEXT("%.4s counts %" PRIu64 " block%s in the file '%s', which has %" PRIu64,
                    label->text, stated, mc_plural(stated), name, self->file.blocks);
        if (stated > blocks) {
            mc_notice_lost(context, stated - blocks, WHERE(self), "%s", what);
        } else {
            suspect(self, context, what);
        }
    } else if (!mc_labels_agree(label, &self->hdr1, MC_LABEL_FILE_ID)) {
        suspect(self, context, MC_TEXT("the file '%s' ends with the trailer of another", name));
    }
    self->file.continued = label->kind == MC_LABEL_EOV;
    self->part = MC_PART_TRAILER;
}

static void take_hdr2(mc_volume_account *self, const mc_label *hdr2)
{
    self->file.hdr2 = true;
    if (*MC_LABEL_TEXT(hdr2, MC_LABEL_FORMAT) != 'F' ||
        !mc_label_number(hdr2, MC_LABEL_RECORD_LENGTH, &self->file.record_length)) {
        self->file.record_length = 0;
    }
    if (self->scheme != MC_LABELS_ISO ||
        !mc_label_number(hdr2, MC_LABEL_ISO_OFFSET, &self->file.buffer_offset)) {
        self->file.buffer_offset = 0;
    }
}

/* An ISO 1001 block may start with a buffer offset, and may be padded with circumflexes. */
static bool holds_whole_records(const mc_volume_account *self, const mc_record *block)
{
    enum { MIN_BLOCK = 18 }; /* a shorter one is made up to this length, with any byte */
    if (block->size < self->file.buffer_offset + self->file.record_length) {
        return false;
    }
    size_t rest = (block->size - self->file.buffer_offset) % self->file.record_length;
    while (self->scheme == MC_LABELS_ISO && rest > 0 && block->data[block->size - rest] == '^') {
        rest--;
    }
    return rest == 0 || block->size == MIN_BLOCK;
}

static void measure_block(mc_volume_account *self, const mc_record *block)
{
    if (self->file.record_length > 0 && !block->bad && !self->file.trailer_in_data &&
        !holds_whole_records(self, block) && self->file.misfits++ == 0) {
        self->file.first_misfit = self->records;
        self->file.misfit_size = block->size;
    }
}

static void tell_misfits(const mc_volume_account *self, const mc_context *context)
{
    if (self->part == MC_PART_DATA && self->file.misfits > 0) {
        mc_notice(context, MC_NOTICE_SUSPECT, MC_TEXT("record %" PRIu64, self->file.first_misfit),
                  "records of %" PRIu64 " bytes do not fill %" PRIu64 " block%s of the file '%s' "
                  "(this one has %" PRIu64 " bytes), so blocks may have been cut",
                  self->file.record_length, self->file.misfits, mc_plural(self->file.misfits),
                  MC_LABEL_TEXT(&self->hdr1, MC_LABEL_FILE_ID), self->file.misfit_size);
    }
}

bool mc_volume_account_reads_all(const mc_volume_account *self)
{
    return self->part == MC_PART_DATA && self->scheme == MC_LABELS_ISO &&
           self->file.record_length > 0;
}

static bool opens_trailer(const mc_label *label)
{
    return mc_label_is_trailer(label) && label->number == 1;
}

/* Whether the label may stand here. If so, it is taken. */
static bool take_label(mc_volume_account *self, const mc_context *context, const mc_label *label)
{
    const bool further = label->number != 1;
    if (mc_label_is(label, MC_LABEL_HDR, 1) &&
        (self->part == MC_PART_VOLUME_LABELS || self->part == MC_PART_BETWEEN_FILES)) {
        begin_file(self, context, label);
        return true;
    }
    switch (self->part) {
    case MC_PART_VOLUME_LABELS:
        return further && (label->kind == MC_LABEL_VOL || label->kind == MC_LABEL_UVL);
    case MC_PART_HEADER:
        if (mc_label_is(label, MC_LABEL_HDR, 2)) {
            take_hdr2(self, label);
        }
        return further && (label->kind == MC_LABEL_HDR || label->kind == MC_LABEL_UHL);
    case MC_PART_TRAILER_DUE:
        if (!opens_trailer(label) || self->file.extra_mark) {
            return false;
        }
        begin_trailer(self, context, label);
        return true;
    case MC_PART_TRAILER:
        self->file.second_trailer |= label->number == 2;
        return further && (mc_label_is_trailer(label) || label->kind == MC_LABEL_UTL);
    default:
        return false;
    }
}

static void take_first_block(mc_volume_account *self, const mc_record *record)
{
    self->part = MC_PART_UNLABELLED;
    for (mc_label_scheme scheme = MC_LABELS_ISO; scheme <= MC_LABELS_IBM; scheme++) {
        const mc_label label = mc_label_read(scheme, record);
        if (mc_label_is(&label, MC_LABEL_VOL, 1)) {
            self->scheme = scheme;
            self->part =
                mc_is_surely_vol1(scheme, record) ? MC_PART_VOLUME_LABELS : MC_PART_AFTER_LONG_VOL1;
        }
    }
}

static void take_block(mc_volume_account *self, const mc_context *context, const mc_record *record)
{
    self->file.has_bad_block |= record->bad;
    if (self->part == MC_PART_DATA) {
        self->file.blocks++;
        if (mc_record_repeats_field(record, &self->hdr1, MC_LABEL_FILE_ID)) {
            const mc_label label = mc_label_read(self->scheme, record);
            self->file.trailer_in_data |= opens_trailer(&label);
        }
        measure_block(self, record);
        return;
    }
    if (self->part == MC_PART_PAST_END) {
        self->records_past_end++;
        return;
    }
    const mc_label label = mc_label_read(self->scheme, record);
    if (take_label(self, context, &label)) {
        return;
    }
    if (self->part != MC_PART_UNKNOWN) {
        suspect(self, context, "a label or tape mark is missing here, or out of its place");
    }
    self->part = MC_PART_UNKNOWN;
    if (mc_label_is(&label, MC_LABEL_HDR, 1)) {
        begin_file(self, context, &label);
    }
}

static void take_mark(mc_volume_account *self, const mc_context *context)
{
    switch (self->part) {
    case MC_PART_VOLUME_LABELS:
        self->part = MC_PART_NO_FILE;
        break;
    case MC_PART_HEADER:
        self->part = self->file.scratch ? MC_PART_PAST_END : MC_PART_DATA;
        break;
    case MC_PART_DATA:
        tell_misfits(self, context);
        self->part = MC_PART_TRAILER_DUE;
        break;
    case MC_PART_TRAILER_DUE:
        self->file.extra_mark = true;
        break;
    case MC_PART_TRAILER:
        if (self->file.hdr2 != self->file.second_trailer) {
            suspect(self, context,
                    "of the file's second header and trailer labels, one is missing");
        }
        self->part = MC_PART_BETWEEN_FILES;
        break;
    case MC_PART_BETWEEN_FILES:
        self->part = MC_PART_PAST_END;
        break;
    default:
        break;
    }
}

void mc_volume_account_take(mc_volume_account *self, const mc_context *context,
                            const mc_record *record)
{
    self->records += record->kind == MC_RECORD_DATA;
    if (self->part == MC_PART_START) {
        take_first_block(self, record);
        return;
    }
    if (self->part == MC_PART_AFTER_LONG_VOL1) {
        const bool label = mc_label_read(self->scheme, record).kind != MC_NO_LABEL;
        self->part = label ? MC_PART_VOLUME_LABELS : MC_PART_UNLABELLED;
    }
    if (record->kind != MC_RECORD_DATA) {
        take_mark(self, context);
    } else if (self->part != MC_PART_UNLABELLED) {
        take_block(self, context, record);
    }
}

void mc_volume_account_end(const mc_volume_account *self, const mc_context *context, bool whole)
{
    tell_misfits(self, context);
    if (self->records_past_end > 0) {
        mc_notice(context, MC_NOTICE_SUSPECT,
                  MC_TEXT("record %" PRIu64, self->records - self->records_past_end + 1),
                  "%" PRIu64 " record%s past the end of the labelled volume",
                  self->records_past_end, mc_plural(self->records_past_end));
    }
    if (!whole || self->file.has_bad_block) {
        return;
    }
    const bool closed_by_one_mark = self->file.continued && self->scheme == MC_LABELS_IBM;
    const bool unclosed = self->part == MC_PART_TRAILER ||
                          (self->part == MC_PART_BETWEEN_FILES && !closed_by_one_mark);
    const bool in_file = self->part == MC_PART_VOLUME_LABELS || self->part == MC_PART_HEADER ||
                         self->part == MC_PART_DATA || self->part == MC_PART_TRAILER_DUE;
    if (unclosed) {
        suspect(self, context, "two tape marks do not close the volume, so files may be missing");
    } else if (in_file && self->file.trailer_in_data) {
        suspect(self, context, "no tape mark stands before the last trailer labels");
    } else if (in_file) {
        mc_notice(context, MC_NOTICE_LOST, MC_TEXT("after record %" PRIu64, self->records),
                  "the tape ends before the trailer labels of its last file");
    }
}
