/* ISO 5652: takes the areas of a recording in turn and gives each to the checks for it. */
#include "validator/iso5652/checks.h"

#include "reference/iso5652/read/decoder.h"
#include "reference/iso5652/read/survey.h"
#include "validator/iso5652/signal_checks.h"

/* A block that stops among its groups has had a long dropout if its rest follows. */
static void settle_broken_block(mc_iso5652_checks *checks, bool rest_follows)
{
    if (checks->block_broke_off && rest_follows) {
        mc_fail(checks->error_tracks, MC_ISO5652_BLOCK_WHERE(checks), "a dropout in all tracks",
                MC_ISO5652_ERRORS_ALLOWED(checks));
    } else if (checks->block_broke_off) {
        mc_fail(checks->controls.last_groups, MC_ISO5652_BLOCK_WHERE(checks),
                "a block that stops among its groups", "the residual group and the CRC group");
    }
    checks->block_broke_off = false;
}

static void check_block(mc_iso5652_checks *checks, const mc_iso5652_area *area,
                        const mc_record *record)
{
    const mc_iso5652_block *const block = area->block;
    const bool read = block->status == MC_ISO5652_READ;
    checks->marks_in_a_row = 0;
    mc_at_station(checks->judge, ++checks->blocks);
    mc_iso5652_release_missing_tracks(checks, block->silent_tracks);
    mc_iso5652_check_record(checks->judge, &checks->record_checks, record,
                            read && !block->last_groups.length_in_doubt);
    mc_iso5652_check_damage(checks, area);
    if (read) {
        mc_pass(checks->method);
        mc_iso5652_check_control_subgroups(checks, area,
                                           mc_iso5652_check_characters(checks, block));
        mc_iso5652_check_spacing(checks, area);
    }
    checks->reversed_tracks = 0;
    mc_iso5652_note_strays(checks, &block->after, area->end_nm);
}

static bool check_data(mc_iso5652_checks *checks, const mc_iso5652_area *area, mc_error *error)
{
    mc_record record;
    mc_iso5652_record_of(area, false, &record);
    if (!checks->lead_in_judged) {
        mc_iso5652_check_lead_in(checks, area);
    }
    if (area->block) {
        check_block(checks, area, &record);
    } else {
        checks->marks++;
        checks->marks_in_a_row++;
        mc_iso5652_check_mark(checks, area);
    }
    return mc_record_put(checks->records, &record, error);
}

static bool check_area(void *state, const mc_iso5652_area *area, mc_error *error)
{
    mc_iso5652_checks *const checks = state;
    mc_iso5652_area *const lead_in[] = {[MC_ISO5652_AREA_ID_BURST] = &checks->id_burst,
                                        [MC_ISO5652_AREA_ARA_LEVEL] = &checks->ara_level,
                                        [MC_ISO5652_AREA_ARA_ID] = &checks->ara_id};
    settle_broken_block(checks, area->kind == MC_ISO5652_AREA_REMNANT);
    if (area->kind == MC_ISO5652_AREA_NOISE || area->kind == MC_ISO5652_AREA_FOREIGN) {
        mc_iso5652_note_gap_noise(checks, area);
        return true;
    }
    bool ok = true;
    if (area->kind == MC_ISO5652_AREA_REMNANT) {
        checks->gap_noise = (mc_iso5652_gap_noise){0};
    } else {
        if (area->block) {
            mc_iso5652_note_strays(checks, &area->block->before, area->start_nm);
        }
        mc_iso5652_check_gap_before(checks, area);
        if (area->kind >= MC_ISO5652_AREA_BLOCK) {
            ok = check_data(checks, area, error);
        } else if (lead_in[area->kind]->kind == MC_ISO5652_AREA_NONE) {
            *lead_in[area->kind] = *area;
        } else {
            mc_iso5652_join_areas(lead_in[area->kind], area);
        }
    }
    checks->last_kind = area->kind == MC_ISO5652_AREA_REMNANT ? MC_ISO5652_AREA_BLOCK : area->kind;
    checks->last_end_nm = area->end_nm;
    return ok;
}

/* The rules for things that a whole tape need not have. */
static void note_absences(mc_iso5652_checks *checks)
{
    if (checks->resyncs == 0 && checks->blocks > 0) {
        mc_not_applicable(checks->controls.resync, "no block has a RESYNC burst");
    }
    if (checks->marks == 0 || checks->gaps == 0) {
        mc_all_not_applicable(checks->judge, "iso5652:12.5:", "no tape mark stands beside a block");
    }
    if (checks->marks == 0) {
        mc_not_applicable(mc_check_of(checks->judge, "iso5652:11.3:polarity"),
                          "there is no tape mark");
    }
    if (checks->gaps == 0) {
        mc_all_not_applicable(checks->judge, "iso5652:11.3:", "there is no second block");
    }
}

static void finish_without_group_coding(mc_iso5652_checks *checks, bool complete)
{
    const bool foreign = checks->gap_noise.foreign > 0;
    if (foreign) {
        mc_other_medium(checks->judge);
        mc_headline(checks->judge, "The tape is recorded by another method than group coding.");
        mc_fail(checks->method, "the whole tape", "another recording method",
                "group coding in NRZ1");
    } else if (!checks->capture && complete) {
        mc_headline(checks->judge, "The file holds no block, no tape mark and no ARA area.");
    }
}

static void finish(mc_iso5652_checks *checks, bool complete)
{
    settle_broken_block(checks, false);
    if (checks->last_kind <= MC_ISO5652_AREA_ID_BURST &&
        checks->id_burst.survey.tracks != MC_ISO5652_ID_TRACKS) {
        if (!checks->capture || !checks->capture->test_tape) {
            finish_without_group_coding(checks, complete);
        }
        return;
    }
    if (!checks->lead_in_judged) {
        mc_iso5652_check_lead_in(checks, NULL);
    }
    mc_iso5652_end_missing_tracks(checks);
    mc_iso5652_end_gaps(checks);
    mc_iso5652_end_damage(checks);
    mc_iso5652_end_spacing(checks);
    if (complete && !mc_is_excerpt(checks->judge)) {
        note_absences(checks);
    }
}

static mc_iso5652_checks start_checks(mc_judge *judge)
{
    return (mc_iso5652_checks){
        .judge = judge,
        .characters = mc_iso5652_find_character_rules(judge),
        .controls = mc_iso5652_find_control_rules(judge),
        .method = mc_check_of(judge, "iso5652:5.1:method"),
        .skew = mc_check_of(judge, "iso5652:5.5:skew"),
        .gap = mc_check_of(judge, "iso5652:11.3:gap"),
        .gap_erased = mc_check_of(judge, "iso5652:11.3:erased"),
        .error_tracks = mc_check_of(judge, "iso5652:13.1:error-tracks"),
        .shortest_row_pm = UINT32_MAX,
    };
}

/* `signal` is NULL for a file of cells. */
static void check_source(mc_judge *judge, mc_input *input, mc_iso5652_signal_checks *signal,
                         const mc_record_writer *records, mc_error *error)
{
    mc_iso5652_source source = {0};
    if (mc_iso5652_source_open(&source, input,
                               signal ? mc_iso5652_signal_checks_observer(signal) : NULL, error)) {
        mc_iso5652_checks checks = start_checks(judge);
        checks.capture = source.capture;
        checks.from_datum = source.runs.info.from_datum;
        checks.shows_amplitudes =
            input->stream == MC_STREAM_SAMPLES &&
            mc_setting_number(mc_judge_context(judge), "reference-amplitude", 0) > 0;
        checks.records = records;
        const bool complete =
            mc_iso5652_decode(&source, &(mc_iso5652_area_observer){&checks, check_area}, error);
        if (signal) {
            mc_iso5652_signal_checks_end(signal, source.capture);
        }
        finish(&checks, complete);
        mc_rest_not_assessed(judge, "iso5652:12.", "the input does not show that part of the tape");
        mc_rest_not_assessed(judge, "iso5652:", "the input holds nothing that shows this");
    }
    mc_iso5652_source_close(&source);
}

static bool check_recording(mc_judge *judge, mc_input *input, const mc_record_writer *records,
                            mc_error *error)
{
    mc_iso5652_signal_checks *const signal =
        input->stream == MC_STREAM_RUNS ? NULL : mc_iso5652_signal_checks_open(judge, error);
    if (!mc_failed(error)) {
        check_source(judge, input, signal, records, error);
    }
    mc_iso5652_signal_checks_close(signal);
    return !mc_failed(error);
}

extern const mc_traits mc_iso5652_traits;

const mc_checker mc_iso5652_checker = {
    .standard = "iso5652",
    .recording = check_recording,
    .image = &mc_iso5652_image_checks,
    .traits = &mc_iso5652_traits,
};
