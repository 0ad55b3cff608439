/* Runs the ISO 4057 decoder, and hands what it sees to the checks. */
#include "validator/iso4057/checks.h"

#include <inttypes.h>

typedef struct recording_check {
    mc_iso4057_checks checks;
    const mc_record_writer *records;
} recording_check;

static void describe_capture(mc_judge *judge, const mc_iso4057_source *source)
{
    for (unsigned lane = 0; lane < MC_ISO4057_TRACKS; lane++) {
        if (source->channels.names[lane]) {
            mc_note_fact(judge, "channel", "%s", source->channels.names[lane]);
        }
    }
    mc_note_fact(judge, "waveform", "%s", mc_waveform_name(source->channels.waveform));
    mc_note_fact(judge, "resolution", "%.4g ns", 1e9 * source->resolution);
}

static void on_begin(void *state, const mc_iso4057_source *source)
{
    mc_iso4057_checks *const checks = &((recording_check *)state)->checks;
    checks->source = *source;
    checks->nominal_mm =
        mc_limit(mc_check_of(checks->judge, "iso4057:7.3.2:long-term"), "nominal-mm");
    if (source->resolution > 0) {
        describe_capture(checks->judge, source);
    }
    mc_iso4057_begin_amplitudes(checks);
}

static void on_gap(void *state, const mc_iso4057_gap *gap)
{
    mc_iso4057_checks *const checks = &((recording_check *)state)->checks;
    mc_iso4057_check_gap(checks, gap);
    if (!gap->after.present) {
        mc_iso4057_end_timing(checks, false);
    }
}

static void on_block(void *state, const mc_iso4057_block *block)
{
    mc_iso4057_checks *const checks = &((recording_check *)state)->checks;
    mc_at_station(checks->judge, block->number);
    mc_iso4057_check_block(checks, block);
    if (block->form == MC_ISO4057_FORM_WHOLE) {
        checks->recorded_tracks |=
            block->track - 1 < MC_ISO4057_TRACKS ? 1U << (block->track - 1) : 0;
        mc_iso4057_check_timing(checks, block);
        mc_iso4057_check_amplitudes(checks, block);
    }
}

static bool on_record(void *state, const mc_iso4057_decoded_record *decoded, mc_error *error)
{
    recording_check *const self = state;
    mc_iso4057_check_record(&self->checks, decoded);
    mc_error_copy(error, &self->checks.deferred_error);
    return !mc_failed(error) && mc_record_put(self->records, &decoded->record, error);
}

/* 8.3: whatever else is recorded, track 1 holds data. */
static void check_track_1(const mc_iso4057_checks *checks, bool complete)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.3:track-1");
    if (checks->track_1) {
        mc_pass(check);
    } else if (checks->other_tracks && complete && !mc_is_excerpt(checks->judge)) {
        mc_fail(check, "track 1", "no block, though other tracks have some", "data");
    } else {
        mc_not_assessed(check, "the file does not hold the whole recording");
    }
}

/* What a recording lacks is not applicable only if all of it was seen. */
static void note_absences(mc_judge *judge, bool whole)
{
    static const struct {
        const char *id, *lack;
    } absences[] = {{"iso4057:8.8:length", "no data block was read"},
                    {"iso4057:8.9:control-block", "no control block was read"},
                    {"iso4057:8.10.2:gap", "no track has two blocks"},
                    {"iso4057:8.12:crc", "no data block was read"}};
    for (size_t i = 0; i < MC_COUNT(absences); i++) {
        if (whole) {
            mc_not_applicable(mc_check_of(judge, absences[i].id), absences[i].lack);
        } else {
            mc_rest_not_assessed(judge, absences[i].id, absences[i].lack);
        }
    }
}

static void note_tracks(const mc_iso4057_checks *checks)
{
    char list[MC_TEXT_SIZE] = "";
    unsigned highest = 0;
    for (unsigned track = 1; track <= MC_ISO4057_TRACKS; track++) {
        if (checks->recorded_tracks >> (track - 1) & 1) {
            mc_append(list, sizeof list, "%s%u", highest ? ", " : "", track);
            highest = track;
        }
    }
    /* A drive with four tracks may fill only one (8.1), so this is a lower bound. */
    mc_note_fact(checks->judge, "tracks", "at least %u", highest);
    mc_note_fact(checks->judge, "tracks with blocks", "%s", list);
}

static void conclude(mc_iso4057_checks *checks, const mc_iso4057_totals *totals, bool complete)
{
    mc_judge *const judge = checks->judge;
    const char *const why = mc_iso4057_why_foreign(totals);
    mc_iso4057_end_blocks(checks);
    if (why && (complete || totals->foreign > 0)) {
        mc_headline(judge, "%s", why);
    }
    if (totals->whole == 0) {
        mc_rest_not_assessed(judge, "iso4057:", "no whole block of this standard was found");
        return;
    }
    if (totals->spikes > 0) {
        mc_warn(mc_check_of(judge, "iso4057:7.1:encoding"), "the capture",
                MC_TEXT("%" PRIu64 " spike%s too narrow to be flux, taken for noise",
                        totals->spikes, mc_plural(totals->spikes)),
                "none");
    }
    if (totals->marginal > 0) {
        mc_warn(mc_check_of(judge, "iso4057:7.1:encoding"), "the capture",
                MC_TEXT("%" PRIu64
                        " block%s that its noise or sample rate may have made unreadable",
                        totals->marginal, mc_plural(totals->marginal)),
                "none");
    }
    note_tracks(checks);
    mc_iso4057_end_timing(checks, true);
    mc_iso4057_end_amplitudes(checks);
    if (!checks->source.capture) {
        check_track_1(checks, complete);
    }
    note_absences(judge, complete && !mc_is_excerpt(judge) && totals->parts + totals->foreign == 0);
}

static bool check_recording(mc_judge *judge, mc_input *input, const mc_record_writer *records,
                            mc_error *error)
{
    recording_check self = {.checks = {.judge = judge}, .records = records};
    const mc_iso4057_observer observer = {&self, on_begin, on_gap, on_block, on_record};
    mc_iso4057_totals totals;
    const bool complete = mc_iso4057_decode(input, &observer, &totals, error);
    if (complete || totals.whole + totals.parts + totals.foreign > 0) {
        conclude(&self.checks, &totals, complete);
    }
    mc_iso4057_density_free(&self.checks.density);
    mc_error_copy(error, &self.checks.deferred_error);
    return !mc_failed(error);
}

extern const mc_traits mc_iso4057_traits;

const mc_checker mc_iso4057_checker = {
    .standard = "iso4057",
    .recording = check_recording,
    .image = &mc_iso4057_image_checks,
    .traits = &mc_iso4057_traits,
};
