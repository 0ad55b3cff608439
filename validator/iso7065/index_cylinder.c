/* Side 0 has VOL1 in sector 7, and an HDR1 in each sector after it. Side 1 has an HDR1 in every 128
 * bytes. Each label is in ASCII or EBCDIC. A deleted one is renamed, or has the deleted mark. */
#include "validator/iso7065/index_cylinder.h"

#include "reference/labels.h"

enum { VOLUME_SECTOR = 7, LAST_SECTOR = 26, LABEL_PITCH = 128 };

/* Those of HDR1 are not where a tape has them. */
static const mc_label_span file_id = {6, 22, "file identifier"};
static const mc_label_span extent_start = {29, 33, "start of the extent"};
static const mc_label_span extent_end = {35, 39, "end of the extent"};
static const mc_label_span created = {48, 53, "creation date"};

static mc_label label_at(const uint8_t *data)
{
    const mc_record record = {.kind = MC_RECORD_DATA, .data = data, .size = MC_LABEL_SIZE};
    const mc_label label = mc_label_read(MC_LABELS_ISO, &record);
    return label.kind != MC_NO_LABEL ? label : mc_label_read(MC_LABELS_IBM, &record);
}

/* Without the spaces or NULs round it. */
static const char *text_of(const mc_label *label, const mc_label_span *span, char *text)
{
    size_t start = span->first - 1;
    size_t end = span->last;
    while (end > start && (label->text[end - 1] == ' ' || label->raw[end - 1] == 0)) {
        end--;
    }
    while (start < end && label->text[start] == ' ') {
        start++;
    }
    return mc_format(text, MC_LABEL_SIZE + 1, "%.*s", (int)(end - start), label->text + start);
}
#define TEXT_OF(label, span) text_of(label, span, (char[MC_LABEL_SIZE + 1]){0})

static bool is_digits(const mc_label *label, const mc_label_span *span)
{
    return strspn(label->text + span->first - 1, "0123456789") > span->last - span->first;
}

static void note_volume(mc_judge *judge, const mc_label *label)
{
    const char *const name = TEXT_OF(label, mc_label_span_of(MC_LABEL_VOLUME_ID));
    /* IBM's diskettes, unlike its tapes, have the owner where ISO has it. */
    const char *const owner = TEXT_OF(label, mc_label_span_of(MC_LABEL_ISO_OWNER));
    mc_note_fact(judge, "volume", "%s", *name ? name : "(no name)");
    if (*owner) {
        mc_note_fact(judge, "owner", "%s", owner);
    }
}

static void note_file(mc_judge *judge, const mc_label *label)
{
    const char *const name = TEXT_OF(label, &file_id);
    char text[MC_TEXT_SIZE];
    mc_format(text, sizeof text, "%s", *name ? name : "(no name)");
    if (is_digits(label, &extent_start) && is_digits(label, &extent_end)) {
        mc_append(text, sizeof text, ", extent %s to %s", TEXT_OF(label, &extent_start),
                  TEXT_OF(label, &extent_end));
    }
    if (is_digits(label, &created)) {
        mc_append(text, sizeof text, ", created %s", TEXT_OF(label, &created));
    }
    mc_note_fact(judge, "file", "%s", text);
}

/* Returns the number of files that the sector names. */
static unsigned note_files(mc_judge *judge, const uint8_t *data, size_t size)
{
    unsigned files = 0;
    for (size_t at = 0; at + LABEL_PITCH <= mc_min_size(size, 2 * LABEL_PITCH); at += LABEL_PITCH) {
        const mc_label label = label_at(data + at);
        if (mc_label_is(&label, MC_LABEL_HDR, 1)) {
            note_file(judge, &label);
            files++;
        }
    }
    return files;
}

static bool is_readable(const mc_sector *sector)
{
    return sector && sector->size >= LABEL_PITCH && !mc_floppy_sector_is_bad(sector);
}

void mc_iso7065_note_labels(mc_judge *judge, const mc_floppy_disk *disk)
{
    const mc_floppy_track *const tracks = disk->tracks[0];
    const mc_sector *const volume = mc_floppy_sector(tracks, VOLUME_SECTOR);
    const mc_label label =
        is_readable(volume) ? label_at(tracks->bytes + volume->offset) : (mc_label){0};
    const bool labelled = mc_label_is(&label, MC_LABEL_VOL, 1);
    if (labelled) {
        note_volume(judge, &label);
    }
    unsigned files = 0;
    bool whole = true;
    for (unsigned side = 0; side < disk->sides; side++) {
        const mc_floppy_track *const track = &tracks[side];
        for (unsigned number = side == 0 ? VOLUME_SECTOR + 1 : 1; number <= LAST_SECTOR; number++) {
            const mc_sector *const sector = mc_floppy_sector(track, number);
            if (!is_readable(sector)) {
                whole &= sector && sector->deleted;
            } else if (!sector->deleted) {
                files += note_files(judge, track->bytes + sector->offset, sector->size);
            }
        }
    }
    if (labelled || files > 0) {
        mc_note_fact(judge, "files", "%s%u", whole ? "" : "at least ", files);
    }
}
