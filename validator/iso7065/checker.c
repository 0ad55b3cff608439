/* The checks of ISO 7065/2, in the order in which a disk passes them. */
#include "validator/checker.h"

#include "reference/floppy/diagnose/blank_track.h"
#include "reference/floppy/read/decoder.h"
#include "reference/floppy/read/disk_account.h"
#include "reference/iso7065/format/profile.h"
#include "validator/engine/cut_short.h"
#include "validator/iso7065/timing.h"

typedef struct validation {
    mc_iso7065_checks checks;
    mc_floppy_timing_limits limits;
} validation;

static void prepare(const void *state, void *workspace, const mc_floppy_decoded_track *decoded)
{
    const validation *const self = state;
    if (mc_floppy_is_timed(decoded)) {
        mc_floppy_measure_track(workspace, &self->limits, decoded);
    }
}

/* Whether some gap has room for an identifier, and holds more than gap bytes. */
static bool is_obscured(const mc_floppy_decoded_track *decoded)
{
    const size_t room = (size_t)MC_FLOPPY_DATA_MARK_RANGE * MC_FLOPPY_BYTE;
    for (size_t i = 1; i < decoded->fields.count; i++) {
        const mc_floppy_field *const field = &decoded->fields.items[i];
        if (!field->gap.even &&
            (field->kind == MC_FLOPPY_FIELD_STRAY ||
             (field->kind == MC_FLOPPY_FIELD_IDENTIFIER && field->gap.windows > room &&
              field[-1].kind != MC_FLOPPY_FIELD_STRAY))) {
            return true;
        }
    }
    return false;
}

static void take(void *state, const void *workspace, const mc_floppy_decoded_track *decoded)
{
    validation *const self = state;
    mc_iso7065_checks *const checks = &self->checks;
    if (decoded->listed->cylinder >= MC_ISO7065_CYLINDERS) {
        return;
    }
    mc_iso7065_select_track(checks, decoded->listed->cylinder, decoded->listed->side);
    checks->tracks_read++;
    if (decoded->flux) {
        checks->notes->obscured = is_obscured(decoded);
        checks->notes->density =
            mc_floppy_density(decoded, self->limits.turn_bytes[decoded->windows.modulation]);
        checks->notes->coded = checks->disk->cylinders == 0 && !mc_floppy_is_blank(decoded->flux);
    }
    if (mc_iso7065_looks_bad(checks->track)) {
        mc_iso7065_check_bad_track(checks, decoded);
        return;
    }
    const bool nominal = mc_iso7065_check_density(checks, decoded);
    if (!decoded->flux || !mc_floppy_typical_sector(checks->track)) {
        if (mc_floppy_is_timed(decoded) && checks->cylinder <= MC_ISO7065_LAST_ADDRESS &&
            (checks->disk->cylinders == 0 ? checks->notes->coded
                                          : !mc_floppy_is_blank(decoded->flux))) {
            mc_iso7065_note_untimed(checks, checks->first ? MC_FM : MC_MFM);
        }
        return;
    }
    /* In the wrong mode, or with another format's layout, all else would only follow from that. */
    if (checks->first == (decoded->windows.modulation == MC_FM)) {
        mc_iso7065_check_clocks(checks, decoded);
        if (mc_floppy_is_timed(decoded)) {
            mc_iso7065_check_timing(checks, decoded, workspace, nominal);
        }
    }
    if (!checks->notes->foreign) {
        const bool spliced = mc_iso7065_check_pitch(checks, decoded);
        mc_iso7065_check_index_gap(checks, decoded);
        mc_iso7065_check_track_gap(checks, decoded, spliced);
    }
}

/* Gives a reason to the rules that this kind of evidence could have decided, but did not. */
static void explain_the_rest(const mc_iso7065_checks *checks)
{
    bool inferred = false;
    bool foreign = false;
    for (unsigned i = 0; i < MC_ISO7065_CYLINDERS * MC_SIDES; i++) {
        const mc_floppy_track *const track = &checks->disk->tracks[i / MC_SIDES][i % MC_SIDES];
        inferred |= track->present && track->listing == MC_LISTING_INFERRED;
        foreign |= checks->all_notes[i / MC_SIDES][i % MC_SIDES].foreign;
    }
    mc_rest_not_assessed(
        checks->judge, "iso7065:",
        inferred  ? "a raw image holds only data; IMD, TD0, D88, DMK, HFE or flux shows this"
        : foreign ? "the tracks that it binds are of another format, or not in the input"
                  : "the input has no readable track or field that it binds");
}

/* A capture that missed sectors for lack of a whole turn is cut short, whatever else it shows. */
static void name_short_capture(mc_judge *judge, const mc_floppy_survey *survey)
{
    for (unsigned i = 0; i < survey->cylinders * MC_SIDES; i++) {
        const mc_floppy_track *const track = &survey->disk->tracks[i / MC_SIDES][i % MC_SIDES];
        const mc_floppy_surveyed_track *const own = &survey->tracks[i / MC_SIDES][i % MC_SIDES];
        if (!track->recorded || track->whole || own->role != MC_FLOPPY_ROLE_DATA) {
            continue;
        }
        bool missed = !own->certain;
        for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
            const mc_sector *const sector = mc_floppy_sector(track, number);
            missed |= mc_floppy_has_number(&own->expected, number) &&
                      (!sector || sector->data == MC_DATA_UNSEEN);
        }
        if (missed) {
            mc_cut_short(judge, MC_TEXT("%s: less than a turn was captured",
                                        MC_TRACK_PLACE(i / MC_SIDES, i % MC_SIDES)));
            return;
        }
    }
}

static void note_caption(mc_judge *judge, const mc_caption *caption)
{
    char text[MC_ERROR_SIZE];
    if (*mc_caption_comment(caption, text, sizeof text)) {
        mc_note_fact(judge, "comment", "%s", text);
    }
    if (*mc_caption_date(caption, text, sizeof text)) {
        mc_note_fact(judge, "date", "%s", text);
    }
}

static bool check_recording(mc_judge *judge, mc_input *input, const mc_record_writer *records,
                            mc_error *error)
{
    (void)records; /* they would be judged as a tape's labels */
    validation *const self = mc_allocate(1, sizeof *self, error);
    mc_floppy_disk *const disk = mc_floppy_disk_create(&mc_iso7065_profile, error);
    if (self && disk) {
        mc_iso7065_checks *const checks = &self->checks;
        checks->judge = judge;
        checks->disk = disk;
        checks->formatted = strcmp(mc_setting_text(input->context, "state", ""), "formatted") == 0;
        self->limits = mc_iso7065_read_timing_limits(judge);
        const mc_floppy_observer observer = {self, sizeof(mc_floppy_timing), prepare, take};
        const bool complete = mc_floppy_decode(input, &observer, disk, error);
        checks->partial = !complete || input->excerpt || mc_is_excerpt(judge);
        mc_error fault = {0};
        mc_floppy_survey *const survey = mc_floppy_survey_disk(disk, input, !complete, &fault);
        mc_error_copy(error, &fault);
        if (survey) {
            mc_floppy_account_disk(survey, input->context);
            const mc_iso7065_disk_format disk_format = mc_iso7065_find_disk_format(checks);
            mc_iso7065_check_cylinders(checks, &disk_format);
            mc_iso7065_describe(checks, survey);
            note_caption(judge, &input->caption);
            explain_the_rest(checks);
            name_short_capture(judge, survey);
        }
        free(survey);
    }
    mc_floppy_disk_free(disk);
    free(self);
    return !mc_failed(error);
}

extern const mc_traits mc_iso7065_traits;

const mc_checker mc_iso7065_checker = {
    .standard = "iso7065",
    .recording = check_recording,
    .traits = &mc_iso7065_traits,
};
