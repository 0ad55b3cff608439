/* Follows a volume from one group of labels to the next, and finds what is out of order.
 *
 * It is a state machine over mc_volume_position. A tape mark moves it on (take_mark), and a block
 * is judged by what may stand there (take_block). After a fault it goes to the position that the
 * block suggests, so that one fault gives one finding. For example, an EOF1 straight after HDR2
 * fails the rule on marks once, and is then judged as the start of the trailer group. */
#include "validator/labels/structure.h"

#include <inttypes.h>

static const char order_id[] = "labels:structure:order";
static const char marks_id[] = "labels:structure:marks";
static const char end_id[] = "labels:structure:end";

static bool holds(const mc_volume *volume, mc_label_kind kind)
{
    return volume->current.label.kind == kind;
}

static bool holds_hdr1(const mc_volume *volume)
{
    return mc_label_is(&volume->current.label, MC_LABEL_HDR, 1);
}

static bool opens_trailer(const mc_label *label)
{
    return mc_label_is_trailer(label) && label->number == 1;
}

static bool is_present(const mc_label_block *block)
{
    return block->label.kind != MC_NO_LABEL;
}

static void fault_at_block(mc_volume *volume, const char *rule, const char *required)
{
    mc_volume_fault(volume, rule, MC_TEXT("record %" PRIu64, volume->current.record),
                    is_present(&volume->current) ? MC_TEXT("%.4s", volume->current.label.text)
                                                 : "a block that is no label",
                    required);
}

/* A further label of a group: the system's are numbered on, and the user's come last. */
static void follow_in_group(mc_volume *volume)
{
    const mc_label *const label = &volume->current.label;
    const mc_label *const before = &volume->previous;
    if (label->number == 1) {
        fault_at_block(volume, order_id, "one such label in a group");
    } else if (!volume->in_doubt) {
        MC_EXPECT(mc_check_of(volume->judge, "labels:structure:optional-labels"),
                  label->number == 0 || mc_label_is(label, before->kind, before->number + 1),
                  MC_LABEL_WHERE(&volume->current),
                  MC_TEXT("%.4s after %.4s", label->text, before->text),
                  "labels numbered in a row, and then the user's");
    }
    volume->previous = *label;
}

/* --- The start of a header, of data and of a trailer --- */

static void begin_file(mc_volume *volume)
{
    const mc_label_block before = volume->file.hdr1;
    mc_volume_end_file(volume);
    volume->scratch =
        volume->position == MC_IN_VOLUME_GROUP && mc_label_is_all_zeros(&volume->current.label);
    volume->file = (mc_file_section){0};
    if (!volume->scratch) {
        volume->file.hdr1 = volume->current;
        mc_check_hdr1(volume->judge, &volume->current,
                      is_present(&before) && !volume->in_doubt ? &before : NULL);
    }
    volume->in_doubt = false;
    mc_volume_pass(volume, order_id);
    volume->previous = volume->current.label;
    volume->position = MC_IN_HEADER_GROUP;
}

static void begin_file_without_hdr1(mc_volume *volume)
{
    mc_volume_end_file(volume);
    volume->file = (mc_file_section){0};
    volume->position = MC_IN_HEADER_GROUP;
}

static void count_block(mc_volume *volume, const mc_record *record)
{
    mc_file_blocks *const blocks = &volume->file.blocks;
    blocks->count++;
    if (record->bad) {
        blocks->bad++;
    } else if (record->size > blocks->longest) {
        blocks->longest = record->size;
        blocks->longest_record = volume->current.record;
    }
    volume->position = MC_IN_FILE_DATA;
}

static void begin_trailer_group(mc_volume *volume)
{
    mc_file_section *const file = &volume->file;
    if (file->extra_marks > 0) {
        mc_volume_fault(volume, marks_id, MC_TEXT("before record %" PRIu64, volume->current.record),
                        MC_TEXT("%" PRIu64 " tape marks", file->extra_marks + 1),
                        "one between the data and the trailer labels");
    }
    if (!opens_trailer(&volume->current.label)) {
        fault_at_block(volume, order_id, "EOF1 or EOV1 first in the trailer group");
    } else if (is_present(&file->hdr1)) {
        mc_check_trailer_repeats(volume->judge, &volume->current, &file->hdr1);
    }
    if (!volume->in_doubt) {
        mc_check_block_count(volume->judge, &volume->current, &file->blocks);
    }
    mc_volume_pass(volume, order_id);
    mc_volume_pass(volume, marks_id);
    file->continued = holds(volume, MC_LABEL_EOV);
    volume->previous = volume->current.label;
    volume->position = MC_IN_TRAILER_GROUP;
}

/* --- Blocks, by their position in the volume --- */

static void block_in_volume_group(mc_volume *volume)
{
    if (holds_hdr1(volume)) {
        begin_file(volume);
    } else if (holds(volume, MC_LABEL_VOL) || holds(volume, MC_LABEL_UVL)) {
        follow_in_group(volume);
    } else {
        fault_at_block(volume, order_id, "HDR1 after the volume labels");
        if (holds(volume, MC_LABEL_HDR)) {
            begin_file_without_hdr1(volume);
        }
    }
}

static void block_after_volume_group(mc_volume *volume)
{
    if (holds_hdr1(volume)) {
        mc_volume_fault(volume, marks_id, MC_TEXT("before record %" PRIu64, volume->current.record),
                        "a tape mark", "none between the volume labels and HDR1");
        begin_file(volume);
    } else {
        fault_at_block(volume, order_id, "HDR1 after the volume labels");
        volume->position = MC_IN_FILE_DATA;
    }
}

static void block_in_header_group(mc_volume *volume, const mc_record *record)
{
    if (holds(volume, MC_LABEL_HDR) || holds(volume, MC_LABEL_UHL)) {
        if (mc_label_is(&volume->current.label, MC_LABEL_HDR, 2)) {
            volume->file.hdr2 = volume->current;
            mc_check_hdr2(volume->judge, &volume->current);
        }
        follow_in_group(volume);
        return;
    }
    fault_at_block(volume, marks_id, "a tape mark after the header labels");
    if (mc_label_is_trailer(&volume->current.label)) {
        begin_trailer_group(volume);
    } else {
        count_block(volume, record);
    }
}

static void block_in_data(mc_volume *volume, const mc_record *record)
{
    /* Bulk data passes here, so the record is read as a label only if it names this file. */
    if (mc_record_repeats_field(record, &volume->file.hdr1.label, MC_LABEL_FILE_ID)) {
        const mc_label label = mc_label_read(volume->current.scheme, record);
        if (opens_trailer(&label)) {
            volume->file.trailer_in_data = volume->current.record;
        }
    }
    count_block(volume, record);
}

static void block_before_trailer_group(mc_volume *volume, const mc_record *record)
{
    if (mc_label_is_trailer(&volume->current.label)) {
        begin_trailer_group(volume);
        return;
    }
    fault_at_block(volume, order_id, "EOF1 or EOV1 after the tape mark that ends the data");
    if (holds_hdr1(volume)) {
        begin_file(volume);
    } else {
        count_block(volume, record);
    }
}

static void block_in_trailer_group(mc_volume *volume)
{
    mc_file_section *const file = &volume->file;
    if (holds(volume, MC_LABEL_UTL) ||
        holds(volume, file->continued ? MC_LABEL_EOV : MC_LABEL_EOF)) {
        if (volume->current.label.number == 2) {
            file->has_second_trailer = true;
            if (is_present(&file->hdr2)) {
                mc_check_trailer_repeats(volume->judge, &volume->current, &file->hdr2);
            }
        }
        follow_in_group(volume);
    } else if (mc_label_is_trailer(&volume->current.label)) {
        fault_at_block(volume, order_id, "EOF labels or EOV labels, not both");
    } else {
        fault_at_block(volume, marks_id, "a tape mark after the trailer labels");
        if (holds_hdr1(volume)) {
            begin_file(volume);
        }
    }
}

static void block_between_files(mc_volume *volume)
{
    if (volume->file.continued) {
        fault_at_block(volume, end_id, "the end of the volume after EOV labels");
    } else if (!holds_hdr1(volume)) {
        fault_at_block(volume, order_id, "HDR1, or a second tape mark to end the volume");
    }
    if (holds_hdr1(volume)) {
        begin_file(volume);
    } else {
        begin_file_without_hdr1(volume);
    }
}

/* No trailer group has come. If the data held one, what is missing is the mark before it. */
static void settle_trailer_in_data(mc_volume *volume)
{
    if (volume->position == MC_BEFORE_TRAILER_GROUP && volume->file.trailer_in_data != 0) {
        mc_volume_fault(volume, marks_id, MC_TEXT("record %" PRIu64, volume->file.trailer_in_data),
                        "a trailer label among the data", "a tape mark before the trailer labels");
        volume->position = MC_BETWEEN_FILES;
    }
}

static void take_block(mc_volume *volume, const mc_record *record)
{
    volume->current.record++;
    if (volume->position != MC_IN_FILE_DATA && volume->position != MC_PAST_VOLUME_END) {
        volume->current.label = mc_label_read(volume->current.scheme, record);
        volume->in_doubt = volume->in_doubt || record->bad;
        if (!record->bad && !opens_trailer(&volume->current.label)) {
            settle_trailer_in_data(volume);
        }
    }
    switch (volume->position) {
    case MC_IN_VOLUME_GROUP:
        block_in_volume_group(volume);
        break;
    case MC_AFTER_VOLUME_GROUP:
        block_after_volume_group(volume);
        break;
    case MC_IN_HEADER_GROUP:
        block_in_header_group(volume, record);
        break;
    case MC_IN_FILE_DATA:
        block_in_data(volume, record);
        break;
    case MC_BEFORE_TRAILER_GROUP:
        block_before_trailer_group(volume, record);
        break;
    case MC_IN_TRAILER_GROUP:
        block_in_trailer_group(volume);
        break;
    case MC_BETWEEN_FILES:
        block_between_files(volume);
        break;
    case MC_PAST_VOLUME_END:
        break;
    }
}

/* --- Tape marks, and the end of the tape --- */

static void end_trailer_group(mc_volume *volume)
{
    const bool has_hdr2 = is_present(&volume->file.hdr2);
    if (!volume->in_doubt && has_hdr2 != volume->file.has_second_trailer) {
        mc_fail(mc_check_of(volume->judge, "labels:trailer:repeats-header"),
                MC_LABEL_WHERE(&volume->current),
                has_hdr2 ? "no second trailer label" : "a second trailer label",
                has_hdr2 ? "one, as the file has an HDR2" : "none, as the file has no HDR2");
    }
    mc_volume_pass(volume, marks_id);
    volume->position = MC_BETWEEN_FILES;
}

static void take_mark(mc_volume *volume)
{
    settle_trailer_in_data(volume);
    switch (volume->position) {
    case MC_IN_VOLUME_GROUP:
        volume->position = volume->in_doubt ? MC_IN_FILE_DATA : MC_AFTER_VOLUME_GROUP;
        break;
    case MC_IN_HEADER_GROUP:
        mc_volume_pass(volume, marks_id);
        volume->position = volume->scratch ? MC_PAST_VOLUME_END : MC_IN_FILE_DATA;
        break;
    case MC_IN_FILE_DATA:
        volume->position = MC_BEFORE_TRAILER_GROUP;
        break;
    case MC_BEFORE_TRAILER_GROUP:
        volume->file.extra_marks++;
        break;
    case MC_IN_TRAILER_GROUP:
        end_trailer_group(volume);
        break;
    case MC_BETWEEN_FILES:
        volume->position = MC_PAST_VOLUME_END;
        break;
    case MC_AFTER_VOLUME_GROUP:
    case MC_PAST_VOLUME_END:
        break;
    }
}

void mc_volume_take(mc_volume *volume, const mc_record *record)
{
    if (record->kind == MC_RECORD_DATA) {
        take_block(volume, record);
    } else {
        take_mark(volume);
    }
}

static const char *early_end_text(mc_volume_position position)
{
    switch (position) {
    case MC_BETWEEN_FILES:
        return "the end of the tape after one mark";
    case MC_IN_TRAILER_GROUP:
        return "the end of the tape with no mark";
    default:
        return "the end of the tape, with no trailer labels";
    }
}

static void check_early_end(mc_volume *volume)
{
    mc_check *const check = mc_check_of(volume->judge, end_id);
    const char *const where = MC_TEXT("after record %" PRIu64, volume->current.record);
    const bool one_ibm_mark =
        volume->position == MC_BETWEEN_FILES && volume->current.scheme == MC_LABELS_IBM;
    if (one_ibm_mark && volume->file.continued) {
        mc_pass(check); /* IBM systems close EOV labels with one mark */
    } else if (one_ibm_mark && !volume->in_doubt) {
        mc_warn(check, where, "one tape mark", "two after the last trailer labels");
    } else if (volume->position == MC_AFTER_VOLUME_GROUP) {
        mc_warn(check, where, "a volume with no file", "HDR1 after the volume labels");
    } else {
        mc_volume_fault(volume, end_id, where, early_end_text(volume->position),
                        "trailer labels and two tape marks (or --excerpt, for part of a tape)");
    }
}

void mc_volume_end(mc_volume *volume, bool whole)
{
    if (whole) {
        settle_trailer_in_data(volume);
    }
    mc_volume_end_file(volume);
    if (volume->position == MC_PAST_VOLUME_END) {
        mc_pass(mc_check_of(volume->judge, end_id));
    } else if (whole) {
        check_early_end(volume);
    }
}
