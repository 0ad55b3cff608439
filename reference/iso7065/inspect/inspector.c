#include "reference/iso7065/inspect/inspector.h"

#include "reference/floppy/read/decoder.h"
#include "reference/floppy/read/disk_account.h"
#include "reference/iso7065/format/profile.h"
#include "reference/iso7065/inspect/track_stages.h"

#include <math.h>

static mc_entry_state state_of(const mc_sector *sector)
{
    return sector->data != MC_DATA_GOOD || sector->bad_identifier ? MC_ENTRY_BAD
           : sector->retried                                      ? MC_ENTRY_CORRECTED
                                                                  : MC_ENTRY_GOOD;
}

static const char *note_of(const mc_sector *sector, const mc_track *track, char text[MC_TEXT_SIZE])
{
    static const char *const data_notes[] = {"", "; its data block has a wrong EDC",
                                             "; it has no data block",
                                             "; its data block is not seen"};
    const mc_address address = sector->address;
    const bool displaced = address.cylinder != track->cylinder || address.side != track->side;
    mc_format(text, MC_TEXT_SIZE, "%s%s%s%s%s", sector->deleted ? "; deleted" : "",
              displaced ? MC_TEXT("; address %u, side %u", address.cylinder, address.side) : "",
              sector->bad_identifier ? "; its identifier has a wrong EDC" : "",
              data_notes[sector->data], sector->unsteady ? "; two turns give other data" : "");
    return text[0] != '\0' ? text + strlen("; ") : NULL;
}

static void list_sector(mc_inspection *inspection, const mc_floppy_decoded_track *decoded,
                        size_t at)
{
    const mc_track *const track = decoded->listed;
    const mc_sector *const sector = &track->sectors[at];
    const bool placed = track == &decoded->found && decoded->source->form != MC_TRACK_SECTORS &&
                        decoded->turns.cued;
    const bool marks_bad = mc_floppy_sector_marks_bad(sector, track->listing);
    const mc_entry entry = {
        .kind = marks_bad ? "identifier" : "sector",
        .where = marks_bad ? MC_TRACK_PLACE(track->cylinder, track->side)
                           : MC_SECTOR_PLACE(track->cylinder, track->side, sector->address.number),
        .unit = placed ? "deg" : NULL,
        .position = placed ? 360 * fmod(decoded->reads[at].angle, 1) : 0,
        .bytes = sector->size,
        .state = marks_bad ? MC_ENTRY_NO_STATE : state_of(sector),
        .note = marks_bad ? "it marks the cylinder as bad (7.5)"
                          : note_of(sector, track, (char[MC_TEXT_SIZE]){0}),
    };
    mc_list_entry(inspection, &entry);
}

static void list_track(void *state, const void *workspace, const mc_floppy_decoded_track *decoded)
{
    (void)workspace;
    const mc_track *const track = decoded->listed;
    const size_t count = track->sector_count;
    mc_entry entry = {
        .kind = "track",
        .where = MC_TRACK_PLACE(track->cylinder, track->side),
        .choice = MC_TRACK_CHOICE(track->cylinder, track->side),
        .note = count == 0
                    ? "no identifier"
                    : MC_TEXT("%s, %zu identifier%s%s",
                              mc_modulation_name(track->sectors[0].modulation), count,
                              mc_plural(count), decoded->whole ? "" : " in less than a turn"),
    };
    for (size_t i = 0; i < count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        if (!mc_floppy_sector_marks_bad(sector, track->listing)) {
            entry.bytes += sector->size;
            entry.state = state_of(sector) > entry.state ? state_of(sector) : entry.state;
        }
    }
    if (mc_list_entry(state, &entry)) {
        mc_iso7065_show_track(state, decoded);
    }
    for (size_t i = 0; i < count; i++) {
        list_sector(state, decoded, i);
    }
}

/* The account names what is missing from the disk's own layout, which no track shows by itself. */
bool mc_iso7065_inspect(mc_input *input, mc_inspection *inspection, mc_error *error)
{
    mc_floppy_disk *const disk = mc_floppy_disk_create(&mc_iso7065_profile, error);
    if (!disk) {
        return false;
    }
    mc_error input_error = {0};
    const mc_floppy_observer observer = {.state = inspection, .take = list_track};
    const bool broken = !mc_floppy_decode(input, &observer, disk, &input_error);
    mc_floppy_survey *const survey = mc_floppy_survey_disk(disk, input, broken, error);
    if (survey) {
        mc_floppy_account_disk(survey, input->context);
    }
    mc_error_copy(error, &input_error);
    free(survey);
    mc_floppy_disk_free(disk);
    return !mc_failed(error);
}
