/* The structure of a labelled volume. With * for a tape mark:
 *
 *     VOL1 HDR1 HDR2 * data * EOF1 EOF2 * HDR1 HDR2 * data * EOF1 EOF2 * *
 *
 * Whether a block is a label follows from where it stands. After a fault or an unreadable block
 * that place is in doubt, and nothing more is held against the structure until the next file. */
#include "validator/labels/labels.h"

#include "validator/labels/fields.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_FILES_LISTED = 100, NAME_LETTERS = 3, ALL_BUT_NAME = MC_LABEL_SIZE - 4 };

static const char ORDER[] = "labels:structure:order";
static const char OPTIONAL[] = "labels:structure:optional-labels";
static const char MARKS[] = "labels:structure:marks";
static const char END[] = "labels:structure:end";
static const char REPEATS[] = "labels:trailer:repeats-header";

typedef enum place {
    AT_START,
    AFTER_LONG_VOL1, /* a label only if another follows; data can start with VOL1 too */
    IN_VOLUME_GROUP,
    AFTER_VOLUME_GROUP, /* and a tape mark, which does not belong there */
    IN_HEADER_GROUP,
    IN_DATA,
    BEFORE_TRAILER_GROUP,
    IN_TRAILER_GROUP,
    BETWEEN_FILES,
    PAST_THE_END,
    UNLABELLED,
    UNREADABLE_START
} place;

typedef struct file_section {
    mc_placed_label hdr1, hdr2;
    bool has_hdr1, has_hdr2, has_trailer2;
    bool scratch;   /* an HDR1 of zeros, which opens no file */
    bool continued; /* its trailer labels are EOV */
    mc_file_blocks blocks;
    uint64_t trailer_in_data; /* the record that would be its EOF1, had a tape mark come first */
    uint64_t spare_marks;     /* before the trailer group */
} file_section;

typedef struct volume {
    place place;
    mc_placed_label vol1;
    mc_placed_label item;     /* the record in hand; its text is empty if it cannot be a label */
    mc_placed_label previous; /* the label before it in its group */
    file_section file;
    bool in_doubt;
    uint64_t records, files, records_past_end;
} volume;

static bool is_named(const volume *tape, const char *start)
{
    return mc_starts_with(tape->item.label.text, start);
}

static bool is_numbered(const volume *tape, const char *letters)
{
    const char digit = tape->item.label.text[NAME_LETTERS];
    return is_named(tape, letters) && digit >= '1' && digit <= '9';
}

static bool is_trailer_label(const volume *tape)
{
    return is_numbered(tape, "EOF") || is_numbered(tape, "EOV");
}

static bool opens_trailer(const mc_label *label)
{
    return mc_starts_with(label->text, "EOF1") || mc_starts_with(label->text, "EOV1");
}

static bool is_any_label(const volume *tape)
{
    return is_numbered(tape, "VOL") || is_numbered(tape, "HDR") || is_trailer_label(tape) ||
           is_named(tape, "UVL") || is_named(tape, "UHL") || is_named(tape, "UTL");
}

static void fault_at(mc_judge *judge, volume *tape, const char *rule, const char *where,
                     const char *found, const char *required)
{
    /* A bad record among the data may be a tape mark that could not be read. */
    if (tape->in_doubt || (tape->place <= BEFORE_TRAILER_GROUP && tape->file.blocks.bad > 0)) {
        mc_not_assessed(mc_check_of(judge, rule),
                        "an earlier fault or unreadable block hides part of the structure");
    } else {
        mc_fail(mc_check_of(judge, rule), where, found, required);
    }
    tape->in_doubt = true;
}

static void fault_at_block(mc_judge *judge, volume *tape, const char *rule, const char *required)
{
    fault_at(judge, tape, rule, MC_TEXT("record %" PRIu64, tape->records),
             is_any_label(tape) ? MC_TEXT("%.4s", tape->item.label.text)
                                : "a block that is no label",
             required);
}

static void fault_after_block(mc_judge *judge, volume *tape, const char *rule, const char *found,
                              const char *required)
{
    fault_at(judge, tape, rule, MC_TEXT("after record %" PRIu64, tape->records), found, required);
}

static void pass_unless_in_doubt(mc_judge *judge, const volume *tape, const char *rule)
{
    if (!tape->in_doubt) {
        mc_pass(mc_check_of(judge, rule));
    }
}

/* A further label of a group: the system's are numbered on, and the user's come last. */
static void follow_in_group(mc_judge *judge, volume *tape)
{
    const char *const name = tape->item.label.text;
    const char *const before = tape->previous.label.text;
    const bool in_step = name[0] == 'U' || (memcmp(name, before, NAME_LETTERS) == 0 &&
                                            name[NAME_LETTERS] == before[NAME_LETTERS] + 1);
    const bool first_again = name[0] != 'U' && name[NAME_LETTERS] == '1';
    if (first_again) {
        fault_at_block(judge, tape, ORDER, "one such label in a group");
    } else if (!tape->in_doubt) {
        MC_EXPECT(mc_check_of(judge, OPTIONAL), in_step, MC_LABEL_PLACE(&tape->item),
                  MC_TEXT("%.4s after %.4s", name, before),
                  "labels numbered in a row, and then the user's");
    }
    tape->previous = tape->item;
}

/* --- The volume and its files, for the report --- */

static void begin_volume(mc_judge *judge, volume *tape)
{
    const mc_label *const label = &tape->vol1.label;
    const bool iso = tape->vol1.scheme == MC_LABELS_ISO;
    const char *const owner = MC_LABEL_TEXT(label, iso ? MC_LABEL_ISO_OWNER : MC_LABEL_IBM_OWNER);
    mc_note_fact(judge, "labels", "%s",
                 iso ? MC_TEXT("ISO 1001, version %s", MC_LABEL_TEXT(label, MC_LABEL_VERSION))
                     : "IBM standard");
    mc_note_fact(judge, "volume", "%s", MC_LABEL_TEXT(label, MC_LABEL_VOLUME_ID));
    if (owner[0] != '\0') {
        mc_note_fact(judge, "owner", "%s", owner);
    }
    mc_check_vol1(judge, &tape->vol1);
    mc_not_applicable(mc_check_of(judge, OPTIONAL), "the volume has no optional labels");
    tape->previous = tape->vol1;
    tape->place = IN_VOLUME_GROUP;
}

static void end_file(mc_judge *judge, volume *tape)
{
    const file_section *const file = &tape->file;
    if (!file->has_hdr1 || file->scratch) {
        return;
    }
    if (++tape->files <= MOST_FILES_LISTED) {
        const char *const name = MC_LABEL_TEXT(&file->hdr1.label, MC_LABEL_FILE_ID);
        mc_note_fact(judge, "file", "%s %s, %" PRIu64 " block%s%s",
                     MC_LABEL_TEXT(&file->hdr1.label, MC_LABEL_SEQUENCE),
                     name[0] == '\0' ? "(no name)" : name, file->blocks.count,
                     mc_plural(file->blocks.count),
                     file->continued ? ", continued on the next volume" : "");
    }
    if (file->has_hdr2 && !tape->in_doubt) {
        mc_check_block_length(judge, &file->hdr2, &file->blocks);
    } else if (!tape->in_doubt) {
        mc_not_applicable(mc_check_of(judge, "labels:file:block-length"), "no file has an HDR2");
    }
}

/* --- Blocks, by the place where they stand --- */

static void begin_file(mc_judge *judge, volume *tape)
{
    end_file(judge, tape);
    const file_section before = tape->file;
    tape->file = (file_section){.hdr1 = tape->item, .has_hdr1 = true};
    tape->file.scratch = strspn(tape->item.label.text + 4, "0") == ALL_BUT_NAME;
    if (!tape->file.scratch) {
        mc_check_hdr1(judge, &tape->item, before.has_hdr1 && !tape->in_doubt ? &before.hdr1 : NULL);
    }
    mc_pass(mc_check_of(judge, ORDER));
    tape->in_doubt = false;
    tape->previous = tape->item;
    tape->place = IN_HEADER_GROUP;
}

static void begin_file_without_hdr1(mc_judge *judge, volume *tape)
{
    end_file(judge, tape);
    tape->file = (file_section){0};
    tape->in_doubt = true;
    tape->place = IN_HEADER_GROUP;
}

static void count_block(volume *tape, const mc_record *record)
{
    mc_file_blocks *const blocks = &tape->file.blocks;
    blocks->count++;
    if (record->bad) {
        blocks->bad++;
    } else if (record->size > blocks->longest) {
        blocks->longest = record->size;
        blocks->longest_record = tape->records;
    }
    tape->place = IN_DATA;
}

static void block_in_data(volume *tape, const mc_record *record)
{
    /* Bulk data passes here, so the record is read as a label only if it names this file. */
    const mc_label_span *const id = mc_label_span_of(MC_LABEL_FILE_ID);
    if (record->size >= MC_LABEL_SIZE && record->size < 2 * (size_t)MC_LABEL_SIZE &&
        memcmp(record->data + id->first - 1, tape->file.hdr1.label.raw + id->first - 1,
               id->last - id->first + 1) == 0 &&
        mc_label_read(&tape->item.label, tape->item.scheme, record) &&
        opens_trailer(&tape->item.label)) {
        tape->file.trailer_in_data = tape->records;
    }
    count_block(tape, record);
}

static void begin_trailer_group(mc_judge *judge, volume *tape)
{
    file_section *const file = &tape->file;
    if (file->spare_marks > 0) {
        fault_at(judge, tape, MARKS, MC_TEXT("before record %" PRIu64, tape->records),
                 MC_TEXT("%" PRIu64 " tape marks", file->spare_marks + 1),
                 "one between the data and the trailer labels");
    }
    if (!opens_trailer(&tape->item.label)) {
        fault_at_block(judge, tape, ORDER, "EOF1 or EOV1 first in the trailer group");
    } else if (file->has_hdr1) {
        mc_check_trailer_repeats(judge, &tape->item, &file->hdr1);
    }
    if (!tape->in_doubt) {
        mc_check_block_count(judge, &tape->item, &file->blocks);
    }
    pass_unless_in_doubt(judge, tape, ORDER);
    pass_unless_in_doubt(judge, tape, MARKS);
    file->continued = is_named(tape, "EOV");
    tape->previous = tape->item;
    tape->place = IN_TRAILER_GROUP;
}

static void block_in_volume_group(mc_judge *judge, volume *tape)
{
    if (is_named(tape, "HDR1")) {
        begin_file(judge, tape);
    } else if (is_numbered(tape, "VOL") || is_named(tape, "UVL")) {
        follow_in_group(judge, tape);
    } else {
        fault_at_block(judge, tape, ORDER, "HDR1 after the volume labels");
        if (is_numbered(tape, "HDR")) {
            begin_file_without_hdr1(judge, tape);
        }
    }
}

static void block_in_header_group(mc_judge *judge, volume *tape, const mc_record *record)
{
    if (is_numbered(tape, "HDR") || is_named(tape, "UHL")) {
        if (is_named(tape, "HDR2")) {
            tape->file.hdr2 = tape->item;
            tape->file.has_hdr2 = true;
            mc_check_hdr2(judge, &tape->item);
        }
        follow_in_group(judge, tape);
        return;
    }
    fault_at_block(judge, tape, MARKS, "a tape mark after the header labels");
    if (is_trailer_label(tape)) {
        begin_trailer_group(judge, tape);
    } else {
        count_block(tape, record);
    }
}

static void block_before_trailer_group(mc_judge *judge, volume *tape, const mc_record *record)
{
    if (is_trailer_label(tape)) {
        begin_trailer_group(judge, tape);
        return;
    }
    fault_at_block(judge, tape, ORDER, "EOF1 or EOV1 after the tape mark that ends the data");
    if (is_named(tape, "HDR1")) {
        begin_file(judge, tape);
    } else {
        count_block(tape, record);
    }
}

static void block_in_trailer_group(mc_judge *judge, volume *tape)
{
    file_section *const file = &tape->file;
    if (is_named(tape, "UTL") || is_numbered(tape, file->continued ? "EOV" : "EOF")) {
        if (is_named(tape, "EOF2") || is_named(tape, "EOV2")) {
            file->has_trailer2 = true;
            if (file->has_hdr2) {
                mc_check_trailer_repeats(judge, &tape->item, &file->hdr2);
            }
        }
        follow_in_group(judge, tape);
    } else if (is_trailer_label(tape)) {
        fault_at_block(judge, tape, ORDER, "EOF labels or EOV labels, not both");
    } else {
        fault_at_block(judge, tape, MARKS, "a tape mark after the trailer labels");
        if (is_named(tape, "HDR1")) {
            begin_file(judge, tape);
        }
    }
}

static void block_between_files(mc_judge *judge, volume *tape)
{
    if (tape->file.continued) {
        fault_at_block(judge, tape, END, "the end of the volume after EOV labels");
    } else if (!is_named(tape, "HDR1")) {
        fault_at_block(judge, tape, ORDER, "HDR1, or a second tape mark to end the volume");
    }
    if (is_named(tape, "HDR1")) {
        begin_file(judge, tape);
    } else {
        begin_file_without_hdr1(judge, tape);
    }
}

static void block_after_volume_group(mc_judge *judge, volume *tape)
{
    if (is_named(tape, "HDR1")) {
        fault_at(judge, tape, MARKS, MC_TEXT("before record %" PRIu64, tape->records),
                 "a tape mark", "none between the volume labels and HDR1");
        begin_file(judge, tape);
    } else {
        fault_at_block(judge, tape, ORDER, "HDR1 after the volume labels");
        begin_file_without_hdr1(judge, tape);
        tape->place = IN_DATA;
    }
}

static void first_block(mc_judge *judge, volume *tape, const mc_record *record)
{
    tape->place = record->bad ? UNREADABLE_START : UNLABELLED;
    for (mc_label_scheme scheme = MC_LABELS_ISO; scheme <= MC_LABELS_IBM; scheme++) {
        if (!record->bad && mc_label_read(&tape->item.label, scheme, record) &&
            is_named(tape, "VOL1")) {
            tape->item.scheme = scheme;
            tape->vol1 = tape->item;
            tape->place = AFTER_LONG_VOL1;
        }
    }
    if (tape->place == AFTER_LONG_VOL1 && record->size == MC_LABEL_SIZE) {
        begin_volume(judge, tape);
    }
}

static void block_among_labels(mc_judge *judge, volume *tape, const mc_record *record)
{
    if (record->bad || !mc_label_read(&tape->item.label, tape->item.scheme, record)) {
        tape->item.label.text[0] = '\0';
    }
    tape->in_doubt = tape->in_doubt || record->bad;
    if (tape->place == AFTER_LONG_VOL1 && is_any_label(tape)) {
        begin_volume(judge, tape);
    }
    switch (tape->place) {
    case IN_VOLUME_GROUP:
        block_in_volume_group(judge, tape);
        break;
    case AFTER_VOLUME_GROUP:
        block_after_volume_group(judge, tape);
        break;
    case IN_HEADER_GROUP:
        block_in_header_group(judge, tape, record);
        break;
    case BEFORE_TRAILER_GROUP:
        block_before_trailer_group(judge, tape, record);
        break;
    case IN_TRAILER_GROUP:
        block_in_trailer_group(judge, tape);
        break;
    case BETWEEN_FILES:
        block_between_files(judge, tape);
        break;
    default:
        tape->place = record->bad ? UNREADABLE_START : UNLABELLED;
    }
}

/* --- Tape marks --- */

static void end_trailer_group(mc_judge *judge, volume *tape)
{
    const file_section *const file = &tape->file;
    if (!tape->in_doubt && file->has_hdr2 != file->has_trailer2) {
        mc_fail(mc_check_of(judge, REPEATS), MC_LABEL_PLACE(&tape->previous),
                file->has_hdr2 ? "no second trailer label" : "a second trailer label",
                file->has_hdr2 ? "one, as the file has an HDR2" : "none, as the file has no HDR2");
    }
    pass_unless_in_doubt(judge, tape, MARKS);
    tape->place = BETWEEN_FILES;
}

/* No trailer group has come. If the data held one, it is the tape mark before it that is missing.
 */
static void settle_trailer_in_data(mc_judge *judge, volume *tape)
{
    if (tape->place == BEFORE_TRAILER_GROUP && tape->file.trailer_in_data != 0) {
        fault_at(judge, tape, MARKS, MC_TEXT("record %" PRIu64, tape->file.trailer_in_data),
                 "a trailer label among the data", "a tape mark before the trailer labels");
        tape->place = BETWEEN_FILES;
    }
}

static void tape_mark(mc_judge *judge, volume *tape)
{
    switch (tape->place) {
    case AT_START:
    case AFTER_LONG_VOL1:
        tape->place = UNLABELLED;
        break;
    case IN_VOLUME_GROUP:
        tape->place = tape->in_doubt ? IN_DATA : AFTER_VOLUME_GROUP;
        break;
    case IN_HEADER_GROUP:
        pass_unless_in_doubt(judge, tape, MARKS);
        tape->place = tape->file.scratch ? PAST_THE_END : IN_DATA;
        break;
    case IN_DATA:
        tape->place = BEFORE_TRAILER_GROUP;
        break;
    case BEFORE_TRAILER_GROUP:
        tape->file.spare_marks++;
        break;
    case IN_TRAILER_GROUP:
        end_trailer_group(judge, tape);
        break;
    case BETWEEN_FILES:
        tape->place = PAST_THE_END;
        break;
    default:
        break;
    }
}

static bool opens_trailer_group(const volume *tape, const mc_record *record)
{
    mc_label label;
    return mc_label_read(&label, tape->item.scheme, record) && opens_trailer(&label);
}

static void check_record(mc_judge *judge, void *state, const mc_record *record)
{
    volume *const tape = state;
    if (tape->place == UNLABELLED || tape->place == UNREADABLE_START) {
        return;
    }
    if (tape->file.trailer_in_data != 0 && !record->bad && !opens_trailer_group(tape, record)) {
        settle_trailer_in_data(judge, tape);
    }
    if (record->kind != MC_RECORD_DATA) {
        tape_mark(judge, tape);
        return;
    }
    tape->item.record = ++tape->records;
    if (tape->place == IN_DATA) {
        block_in_data(tape, record);
    } else if (tape->place == PAST_THE_END) {
        tape->records_past_end++;
    } else if (tape->place == AT_START) {
        first_block(judge, tape, record);
    } else {
        block_among_labels(judge, tape, record);
    }
}

/* --- The end of the tape --- */

static void check_volume_end(mc_judge *judge, volume *tape)
{
    mc_check *const check = mc_check_of(judge, END);
    const bool ibm = tape->vol1.scheme == MC_LABELS_IBM;
    const char *const where = MC_TEXT("after record %" PRIu64, tape->records);
    if (tape->place == BETWEEN_FILES && ibm && tape->file.continued) {
        mc_pass(check); /* IBM systems close EOV labels with one mark */
    } else if (tape->place == BETWEEN_FILES && ibm && !tape->in_doubt) {
        mc_warn(check, where, "one tape mark", "two after the last trailer labels");
    } else if (tape->place == AFTER_VOLUME_GROUP) {
        mc_warn(check, where, "a volume with no file", "HDR1 after the volume labels");
    } else {
        fault_after_block(judge, tape, END,
                          tape->place == BETWEEN_FILES ? "the end of the tape after one mark"
                          : tape->place == IN_TRAILER_GROUP
                              ? "the end of the tape with no mark"
                              : "the end of the tape, with no trailer labels",
                          "trailer labels and two tape marks (or --excerpt, for part of a tape)");
    }
}

static void say_rest_not_applicable(mc_judge *judge, const char *prefix, const char *reason)
{
    const mc_catalogue *const catalogue = mc_judge_catalogue(judge);
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const char *const id = mc_catalogue_at(catalogue, i)->id;
        if (mc_starts_with(id, prefix)) {
            mc_not_applicable(mc_check_of(judge, id), reason);
        }
    }
}

static void end_unlabelled(mc_judge *judge, const volume *tape, bool complete)
{
    if (tape->place == UNREADABLE_START || (tape->place != UNLABELLED && !complete)) {
        mc_rest_not_assessed(judge, "labels:", "the start of the tape could not be read");
    } else if (mc_is_excerpt(judge)) {
        mc_rest_not_assessed(judge, "labels:", "the excerpt does not start with a VOL1 label");
    } else {
        say_rest_not_applicable(judge, "labels:", "the tape has no labels");
    }
}

static void check_end(mc_judge *judge, void *state, bool complete)
{
    volume *const tape = state;
    if (tape->place < IN_VOLUME_GROUP || tape->place > PAST_THE_END) {
        end_unlabelled(judge, tape, complete);
        return;
    }
    if (tape->place == PAST_THE_END) {
        mc_pass(mc_check_of(judge, END));
    } else if (complete && !mc_is_excerpt(judge)) {
        settle_trailer_in_data(judge, tape);
        check_volume_end(judge, tape);
    }
    end_file(judge, tape);
    mc_note_fact(judge, "files", "%" PRIu64, tape->files);
    if (tape->records_past_end > 0) {
        mc_remark(judge, "%" PRIu64 " record%s past the end of the labelled volume",
                  tape->records_past_end, mc_plural(tape->records_past_end));
    }
    if (tape->file.scratch && tape->files == 0) {
        say_rest_not_applicable(judge, "labels:", "a scratch volume has no file");
    }
    mc_rest_not_assessed(judge, "labels:",
                         tape->in_doubt ? "a fault or an unreadable block hides these labels"
                                        : "the tape ends before the labels that would show it");
}

const mc_record_checks mc_label_checks = {sizeof(volume), check_record, check_end};
