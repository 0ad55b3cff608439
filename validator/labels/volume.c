/* Names a volume and its files in the report, and withholds verdicts while the position is in
 * doubt. */
#include "validator/labels/volume.h"

#include <inttypes.h>

enum { MAX_FILES_LISTED = 100 };

void mc_volume_begin(mc_volume *volume, mc_judge *judge, const mc_label_block *vol1)
{
    const mc_label *const label = &vol1->label;
    const bool iso = vol1->scheme == MC_LABELS_ISO;
    const char *const owner = MC_LABEL_TEXT(label, iso ? MC_LABEL_ISO_OWNER : MC_LABEL_IBM_OWNER);
    *volume = (mc_volume){
        .judge = judge, .position = MC_IN_VOLUME_GROUP, .current = *vol1, .previous = *label};
    mc_note_fact(judge, "labels", "%s",
                 iso ? MC_TEXT("ISO 1001, version %s", MC_LABEL_TEXT(label, MC_LABEL_VERSION))
                     : "IBM standard");
    mc_note_fact(judge, "volume", "%s", MC_LABEL_TEXT(label, MC_LABEL_VOLUME_ID));
    if (owner[0] != '\0') {
        mc_note_fact(judge, "owner", "%s", owner);
    }
    mc_check_vol1(judge, vol1);
    mc_not_applicable(mc_check_of(judge, "labels:structure:optional-labels"),
                      "the volume has no optional labels");
}

static void list_file(const mc_volume *volume)
{
    const mc_file_section *const file = &volume->file;
    const char *const name = MC_LABEL_TEXT(&file->hdr1.label, MC_LABEL_FILE_ID);
    mc_note_fact(volume->judge, "file", "%s %s, %" PRIu64 " block%s%s",
                 MC_LABEL_TEXT(&file->hdr1.label, MC_LABEL_SEQUENCE),
                 name[0] == '\0' ? "(no name)" : name, file->blocks.count,
                 mc_plural(file->blocks.count),
                 file->continued ? ", continued on the next volume" : "");
}

/* An audit joins the volumes of a set by these: one's "continues" is the next's "first section". */
static void note_place_in_set(const mc_volume *volume)
{
    const mc_label *const hdr1 = &volume->file.hdr1.label;
    const char *const name = MC_LABEL_TEXT(hdr1, MC_LABEL_FILE_ID);
    uint64_t section = 0;
    const bool numbered = mc_label_number(hdr1, MC_LABEL_SECTION, &section);
    const bool resumed = numbered && volume->files == 1 && section > 1;
    if (resumed || volume->file.continued) {
        mc_note_fact(volume->judge, "set", "%s", MC_LABEL_TEXT(hdr1, MC_LABEL_SET_ID));
    }
    if (resumed) {
        mc_note_fact(volume->judge, "first section", "section %" PRIu64 " of '%s'", section, name);
    }
    if (volume->file.continued) {
        mc_note_fact(volume->judge, "continues", "section %" PRIu64 " of '%s'",
                     section > 0 ? section + 1 : 2, name);
    }
}

/* Other files may pass these rules, but then the volume passes them only in part. */
static void leave_file_unassessed(mc_judge *judge)
{
    static const char *const rules[] = {"labels:structure:optional-labels",
                                        "labels:header:block-count",
                                        "labels:trailer:block-count",
                                        "labels:trailer:repeats-header",
                                        "labels:file:sequence",
                                        "labels:file:block-length",
                                        "labels:field:form"};
    for (size_t i = 0; i < MC_COUNT(rules); i++) {
        mc_not_assessed(mc_check_of(judge, rules[i]),
                        "a fault or an unreadable block leaves a file's labels in doubt");
    }
}

void mc_volume_end_file(mc_volume *volume)
{
    const mc_file_section *const file = &volume->file;
    const bool opened = file->hdr1.label.kind != MC_NO_LABEL;
    if (opened && ++volume->files <= MAX_FILES_LISTED) {
        list_file(volume);
    }
    if (opened) {
        note_place_in_set(volume);
    }
    if (volume->in_doubt) {
        leave_file_unassessed(volume->judge);
    } else if (opened) {
        mc_check_block_length(volume->judge, &file->hdr2, &file->blocks);
    }
}

void mc_volume_fault(mc_volume *volume, const char *rule, const char *where, const char *found,
                     const char *required)
{
    /* A bad record among the data may be a tape mark that could not be read. */
    const bool among_data =
        volume->position == MC_IN_FILE_DATA || volume->position == MC_BEFORE_TRAILER_GROUP;
    if (volume->in_doubt || (among_data && volume->file.blocks.bad > 0)) {
        mc_not_assessed(mc_check_of(volume->judge, rule),
                        "an earlier fault or unreadable block hides part of the structure");
    } else {
        mc_fail(mc_check_of(volume->judge, rule), where, found, required);
    }
    volume->in_doubt = true;
}

void mc_volume_pass(const mc_volume *volume, const char *rule)
{
    if (!volume->in_doubt) {
        mc_pass(mc_check_of(volume->judge, rule));
    }
}
