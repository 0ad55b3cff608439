/* The checks of ISO/IEC 20062: hands what the decoder sees to each group of them. */
#include "validator/checker.h"

#include "validator/iso20062/checks.h"

static void count_packets(mc_iso20062_track_state *state, const mc_iso20062_track *track)
{
    state->tracks++;
    state->residue += track->residue;
    if (track->kind == MC_ISO20062_UNDEFINED) {
        return;
    }
    state->packets += track->slots - track->lost;
    state->lost += track->lost - mc_min_size(track->lost, track->residue);
    state->corrected += track->damage - mc_min_size(track->damage, track->lost);
    state->last_kind = track->kind;
    state->last_vpa = track->vpa;
    state->data_vpa = track->kind == MC_ISO20062_DATA ? track->vpa : state->data_vpa;
}

static void on_track(void *state, const mc_iso20062_track *track)
{
    mc_iso20062_checks *const checks = state;
    mc_iso20062_check_geometry(checks, track, mc_iso20062_check_channel(checks, track));
    mc_iso20062_check_packets(checks, track);
    mc_iso20062_check_controls(checks, track);
    mc_iso20062_check_order(checks, track);
    count_packets(&checks->track, track);
}

static void on_area(void *state, const mc_iso20062_area *area)
{
    mc_iso20062_checks *const checks = state;
    if (area->kind == MC_ISO20062_FLUSH_SPM && area->has_control) {
        mc_iso20062_note_next_lba(checks, area->control.lba);
    }
    mc_iso20062_check_gap(checks, area);
    mc_iso20062_check_gap_lba(checks, area);
    mc_iso20062_check_spm(checks, area);
    mc_iso20062_tape_area(checks, area);
}

static void on_segment(void *state, const mc_iso20062_segment_report *report)
{
    mc_iso20062_check_overhead(state, report);
    mc_iso20062_check_segment(state, report);
    mc_iso20062_check_after_splice(state, report);
    mc_iso20062_check_claims(state, report);
    mc_iso20062_check_beside_spm(state, report);
    mc_iso20062_tape_segment(state, report);
}

static void on_strays(void *state, const mc_iso20062_assembled_segment *strays)
{
    mc_iso20062_check_strays(state, strays);
}

static void on_stream(void *state, const mc_iso20062_stream_report *report)
{
    mc_iso20062_check_stream(state, report);
}

static void on_system(void *state, const mc_iso20062_system_block *block)
{
    mc_iso20062_check_system_block(state, block);
}

static void on_lost(void *state, uint32_t pass, bool unrecorded)
{
    mc_iso20062_check_lost(state, pass, unrecorded);
}

static void note_count(mc_judge *judge, const char *name, uint64_t count)
{
    if (count > 0) {
        mc_note_fact(judge, name, "%" PRIu64, count);
    }
}

static void note_facts(const mc_iso20062_checks *checks)
{
    mc_judge *const judge = checks->judge;
    note_count(judge, "tracks", checks->track.tracks);
    note_count(judge, "segments", checks->segment.segments);
    note_count(judge, "user partitions", checks->tape.user_partitions * checks->tape.from_start);
    if (checks->segment.compressed) {
        mc_note_fact(judge, "compression", "yes");
    }
    note_count(judge, "packets corrected by their own ECC", checks->track.corrected);
    note_count(judge, "packets lost", checks->track.lost);
    note_count(judge, "packets rebuilt by the segment ECC", checks->segment.rebuilt);
    note_count(judge, "packets rewritten", checks->track.rewrites);
    note_count(judge, "packets of an older recording", checks->track.residue);
}

/* Rules on things that a whole recording need not have. */
static void note_absent(const mc_iso20062_checks *checks)
{
    static const char *const optional[][2] = {
        {"iso20062:11.2.1:compression", "no LBS is compressed"},
        {"iso20062:11.2.2:addresses", "the tape holds no user data"},
        {"iso20062:11.2.3:recorded", "every segment is flushed"},
        {"iso20062:11.2.4:filled", "every segment ends at a gap"},
        {"iso20062:11.2.4.1.2:lba", "the tape holds no user data"},
        {"iso20062:11.2.5:skip", "no packet is skipped"},
        {"iso20062:11.3.2:segment-numbers", "no segment follows another in one session"},
        {"iso20062:11.4:lba", "the tape holds no user data"},
        {"iso20062:11.4:splice-lba", "the tape holds no user data"},
        {"iso20062:12.2:pre-spm-skip", "there is no Pre SPM skip packet"},
        {"iso20062:12.2.2:rewrite-content", "no packet was read twice"},
        {"iso20062:12.2.2:rewrite-place", "no packet is rewritten"},
        {"iso20062:12.3:append", "there is no append"},
        {"iso20062:12.3:owg2-length", "there is no append"},
        {"iso20062:12.3:marks", "there is no tape mark"},
        {"iso20062:12.3:marks-in-a-row", "there is no tape mark"},
        {"iso20062:12.3:joint", "there is no change of speed"}};
    for (size_t i = 0; i < MC_COUNT(optional); i++) {
        mc_not_applicable(mc_check_of(checks->judge, optional[i][0]), optional[i][1]);
    }
}

static void conclude(mc_iso20062_checks *checks, bool complete)
{
    static const char *const sections[] = {"11.", "12.", "13.1", "14.6", "15."};
    mc_judge *const judge = checks->judge;
    const bool whole = complete && !mc_is_excerpt(judge);
    const bool no_packets = checks->track.packets == 0 && checks->track.tracks > 0 && complete;
    if (no_packets && checks->signal && !checks->signal->capture.any_locked) {
        mc_headline(judge, "The capture's transitions fit no clock: it is of another recording, or "
                           "too noisy or distorted to be read.");
    } else if (no_packets) {
        mc_fail(mc_check_of(checks->judge, "iso20062:12.1:packets"), "the recording",
                "no packet that can be read", "Track Packets in every track");
        mc_headline(judge, "No track holds a packet of ISO/IEC 20062.");
    }
    mc_iso20062_end_pair(checks);
    mc_iso20062_settle_claims(checks, MC_ISO20062_UNDEFINED);
    mc_iso20062_end_splices(checks);
    mc_iso20062_end_controls(checks);
    mc_iso20062_end_lbas(checks);
    mc_iso20062_end_tape(checks, complete);
    mc_iso20062_settle_readings(checks);
    note_facts(checks);
    if (whole && checks->track.packets > 0) {
        note_absent(checks);
    }
    for (size_t i = 0; i < MC_COUNT(sections); i++) {
        mc_rest_not_assessed(judge, MC_TEXT(MC_ISO20062_ID ":%s", sections[i]),
                             whole ? "nothing that could be read shows it"
                                   : "this part of the recording does not show it");
    }
}

static bool check_recording(mc_judge *judge, mc_input *input, const mc_record_writer *records,
                            mc_error *error)
{
    const bool capture = input->stream != MC_STREAM_RUNS;
    mc_iso20062_signal_checks signal;
    if (capture) {
        mc_iso20062_signal_checks_start(&signal, judge);
    }
    mc_iso20062_checks checks = {.judge = judge,
                                 .signal = capture ? &signal : NULL,
                                 .error = error,
                                 .from_datum = !capture && input->runs.info.from_datum};
    const mc_iso20062_observer observer = {.state = &checks,
                                           .track = on_track,
                                           .area = on_area,
                                           .segment = on_segment,
                                           .strays = on_strays,
                                           .stream = on_stream,
                                           .system = on_system,
                                           .lost = on_lost,
                                           .signal = capture ? &signal.observer : NULL};
    mc_iso20062_begin_readings(&checks);
    mc_iso20062_begin_tape(&checks);
    const bool complete = mc_iso20062_decode(input, &observer, records, error);
    if (capture) {
        mc_iso20062_signal_checks_end(&signal, complete);
    }
    if (error->kind != MC_ERROR_UNSUPPORTED) {
        conclude(&checks, complete);
    }
    return complete;
}

/* --- Tape images. All that they keep of the format is the length of each block. --- */

static void check_record(mc_judge *judge, void *state, const mc_record *record)
{
    uint64_t *const blocks = state;
    if (record->kind != MC_RECORD_DATA) {
        return;
    }
    mc_check *const check = mc_check_of(judge, "iso20062:11.2.2:block-size");
    ++*blocks;
    if (record->bad) {
        mc_not_assessed(check, "the length of a record that is marked bad is not to be trusted");
    } else {
        MC_MEASURE(check, (double)record->size, 0, MC_TEXT("block %" PRIu64, *blocks));
    }
}

static const mc_record_checks image_checks = {sizeof(uint64_t), check_record, NULL};

extern const mc_traits mc_iso20062_traits;

const mc_checker mc_iso20062_checker = {
    .standard = MC_ISO20062_ID,
    .recording = check_recording,
    .image = &image_checks,
    .traits = &mc_iso20062_traits,
};
