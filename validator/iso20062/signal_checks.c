/* Hands each measured track of an ISO/IEC 20062 capture to its checks, and describes the capture.
 */
#include "validator/iso20062/signal_checks.h"

#include <math.h>

static void see_track(void *state, const mc_iso20062_measured_track *track,
                      const mc_iso20062_track *read)
{
    mc_iso20062_signal_checks *const checks = state;
    checks->latest[checks->tracks++ % MC_COUNT(checks->latest)] =
        (mc_iso20062_track_capture){track->pass, track->cuts, track->doubts};
    checks->waveform = track->waveform;
    checks->waveform_known = !track->test_tone || !checks->capture.sampled;
    checks->resolution = track->resolution;
    if (track->waveform != MC_WAVEFORM_LEVELS) {
        checks->drift = fmax(checks->drift, track->drift);
    }
    /* What holds no packet may be any recording, or noise. */
    if (track->test_tone || read->kind != MC_ISO20062_UNDEFINED) {
        mc_iso20062_check_spacings(checks, track);
        mc_iso20062_check_shifts(checks, track, read);
        mc_iso20062_check_amplitudes(checks, track);
    }
}

void mc_iso20062_signal_checks_start(mc_iso20062_signal_checks *checks, mc_judge *judge)
{
    const int64_t cells =
        mc_limit_integer(mc_check_of(judge, "iso20062:13.1.2:short-term"), "cells");
    *checks = (mc_iso20062_signal_checks){
        .judge = judge,
        .observer = {checks, &checks->capture, (unsigned)cells, see_track},
        .reference = mc_setting_number(mc_judge_context(judge), "reference-amplitude", 0)};
}

static const mc_iso20062_track_capture *capture_of(const mc_iso20062_signal_checks *checks,
                                                   uint32_t pass)
{
    for (size_t i = 0; checks && i < MC_COUNT(checks->latest) && i < checks->tracks; i++) {
        if (checks->latest[i].pass == pass) {
            return &checks->latest[i];
        }
    }
    return NULL;
}

mc_burst_cuts mc_iso20062_cuts_of(const mc_iso20062_signal_checks *checks, uint32_t pass)
{
    const mc_iso20062_track_capture *const track = capture_of(checks, pass);
    return track ? track->cuts : (mc_burst_cuts){0};
}

void mc_iso20062_excuse_misreading(const mc_iso20062_signal_checks *checks, uint32_t pass,
                                   size_t from, size_t cells, mc_departure *departure)
{
    /* A transition that is lost shows only at the next. */
    enum { REACH = 2 * MC_ISO20062_LONGEST_RUN };
    const mc_iso20062_track_capture *const track = capture_of(checks, pass);
    if (!track) {
        return;
    }
    const size_t end = mc_min_size((from + cells + REACH) / MC_ISO20062_DOUBT_CELLS + 1,
                                   8 * sizeof track->doubts.groups);
    const size_t first =
        mc_min_size((from - mc_min_size(from, REACH)) / MC_ISO20062_DOUBT_CELLS, end);
    if (mc_bits_next_one(track->doubts.groups, first, end) < end) {
        *departure = (mc_departure){.cause = MC_CAUSE_BURST,
                                    .position = UINT32_MAX,
                                    .occasion = departure->occasion,
                                    .odds = 1};
    }
}

void mc_iso20062_signal_checks_end(const mc_iso20062_signal_checks *checks, bool complete)
{
    static const char *const waveforms[] = {[MC_WAVEFORM_LEVELS] = "logic levels",
                                            [MC_WAVEFORM_HIGH_PULSES] = "logic pulses",
                                            [MC_WAVEFORM_LOW_PULSES] = "logic pulses",
                                            [MC_WAVEFORM_PEAKS] = "peaks",
                                            [MC_WAVEFORM_DIFFERENTIATED] = "zero crossings"};
    mc_judge *const judge = checks->judge;
    if (checks->tracks == 0) {
        if (complete) {
            mc_headline(judge, "No whole track of ISO/IEC 20062 was found in the capture.");
        }
        return;
    }
    if (checks->waveform_known) {
        mc_note_fact(judge, "transitions", "%s", waveforms[checks->waveform]);
    }
    mc_note_fact(judge, "resolution", "%.3g ns", checks->resolution * 1e9);
    if (checks->capture.nominal_cell == 0) {
        mc_rest_not_assessed(judge, "iso20062:13.1.1:", MC_ISO20062_NEEDS_SPEED);
        mc_rest_not_assessed(judge, "iso20062:14.6:", MC_ISO20062_NEEDS_SPEED);
    }
    mc_rest_not_assessed(judge, "iso20062:13.2:", "the capture has no reference zero crossings");
    mc_iso20062_end_amplitudes(checks);
}
