/* Tells whether a tape is labelled, and hands a labelled one to the rules on its structure. */
#include "validator/labels/labels.h"

#include "validator/labels/structure.h"
#include "validator/labels/unlabelled.h"

#include <inttypes.h>

typedef enum labelling {
    UNKNOWN,         /* no block has come */
    AFTER_LONG_VOL1, /* that lacks a label's form: a label only if another follows */
    LABELLED,
    UNLABELLED,
    UNREADABLE_START
} labelling;

typedef struct tape {
    labelling labelling;
    bool starts_with_mark;
    mc_label_block first;
    mc_volume volume;
    mc_unlabelled_files files;
} tape;

static mc_label_block read_in_either_scheme(const mc_record *record)
{
    const mc_label_block iso = {mc_label_read(MC_LABELS_ISO, record), MC_LABELS_ISO, 1};
    return iso.label.kind != MC_NO_LABEL
               ? iso
               : (mc_label_block){mc_label_read(MC_LABELS_IBM, record), MC_LABELS_IBM, 1};
}

static labelling labelling_by_first_block(mc_judge *judge, tape *self, const mc_record *record)
{
    self->first = read_in_either_scheme(record);
    const bool label_sized = record->size == MC_LABEL_SIZE;
    if (mc_label_is(&self->first.label, MC_LABEL_VOL, 1) && !self->starts_with_mark) {
        return mc_is_surely_vol1(self->first.scheme, record) ? LABELLED : AFTER_LONG_VOL1;
    }
    if (self->first.label.kind != MC_NO_LABEL && label_sized) {
        mc_remark(judge,
                  "record 1 looks like the label %.4s, but labels are judged only on a tape that "
                  "starts with VOL1",
                  self->first.label.text);
    }
    return record->bad && !self->starts_with_mark ? UNREADABLE_START : UNLABELLED;
}

static labelling labelling_after_long_vol1(const tape *self, const mc_record *record)
{
    if (mc_label_read(self->first.scheme, record).kind != MC_NO_LABEL) {
        return LABELLED;
    }
    return record->bad ? UNREADABLE_START : UNLABELLED;
}

static void check_record(mc_judge *judge, void *state, const mc_record *record)
{
    tape *const self = state;
    mc_unlabelled_take(&self->files, record);
    switch (self->labelling) {
    case UNKNOWN:
        if (record->kind != MC_RECORD_DATA) {
            self->starts_with_mark = true;
            break;
        }
        self->labelling = labelling_by_first_block(judge, self, record);
        if (self->labelling == LABELLED) {
            mc_volume_begin(&self->volume, judge, &self->first);
        }
        break;
    case AFTER_LONG_VOL1:
        self->labelling = labelling_after_long_vol1(self, record);
        if (self->labelling == LABELLED) {
            mc_volume_begin(&self->volume, judge, &self->first);
            mc_volume_take(&self->volume, record);
        }
        break;
    case LABELLED:
        mc_volume_take(&self->volume, record);
        break;
    case UNLABELLED:
    case UNREADABLE_START:
        break;
    }
}

static void end_unlabelled(mc_judge *judge, const tape *self, bool complete)
{
    if (self->labelling == UNREADABLE_START || (self->labelling != UNLABELLED && !complete)) {
        mc_rest_not_assessed(judge, "labels:", "the start of the tape could not be read");
    } else if (mc_is_excerpt(judge)) {
        mc_rest_not_assessed(judge, "labels:", "the excerpt does not start with a VOL1 label");
    } else {
        mc_all_not_applicable(judge, "labels:", "the tape has no labels");
    }
}

static void end_labelled(mc_judge *judge, mc_volume *volume, bool complete)
{
    mc_volume_end(volume, complete && !mc_is_excerpt(judge));
    mc_note_fact(judge, "files", "%" PRIu64, volume->files);
    if (volume->scratch) {
        mc_all_not_applicable(judge, "labels:", "a scratch volume has no file");
    }
    mc_rest_not_assessed(judge, "labels:", "the labels that would show it were not read");
}

static void check_end(mc_judge *judge, void *state, bool complete)
{
    tape *const self = state;
    if (self->labelling == LABELLED) {
        end_labelled(judge, &self->volume, complete);
    } else {
        mc_unlabelled_list(&self->files, judge);
        end_unlabelled(judge, self, complete);
    }
}

const mc_record_checks mc_label_checks = {sizeof(tape), check_record, check_end};
