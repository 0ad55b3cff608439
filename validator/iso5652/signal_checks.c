/* ISO 5652, 5.5 to 5.7: skew and amplitudes, from a capture. */
#include "validator/iso5652/signal_checks.h"

#include "reference/base/median.h"
#include "reference/base/memory.h"
#include "reference/iso5652/read/area.h"
#include "validator/iso5652/signal_spacing.h"

#include <math.h>

enum { TRACKS = MC_ISO5652_TRACKS };

static const char needs_block[] = "needs a block whose preamble can be read";
static const char needs_reference[] =
    "needs the standard reference amplitude; give it with --set reference-amplitude=VOLTS";

struct mc_iso5652_signal_checks {
    mc_judge *judge;
    mc_iso5652_observer observer;
    double reference; /* volts from peak to peak, or 0 */
    mc_iso5652_waveform waveform;
    uint64_t bursts[MC_ISO5652_BURST_FOREIGN + 1]; /* by kind */
    mc_iso5652_spacing_checks spacing;
    mc_iso5652_mean dense[TRACKS], sparse[TRACKS];
    bool has_blank;
    mc_iso5652_blank loudest;
    float quietest[TRACKS];
};

static const char *burst_where(const mc_iso5652_burst_measurements *burst, char *text, size_t size)
{
    return mc_format(text, size, "the block at %.6f s", burst->seconds);
}
#define BURST_WHERE(burst) burst_where(burst, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

/* 5.5 */
static void check_skew(mc_judge *judge, const mc_iso5652_burst_measurements *burst)
{
    mc_check *const check = mc_check_of(judge, "iso5652:5.5:skew");
    const double micrometres = rint(burst->skew_rows * 10) / 10 * MC_ISO5652_ROW_PM / 1e6;
    MC_MEASURE(
        check, micrometres, mc_limit(check, "head"),
        MC_TEXT("%s, tracks %u and %u", BURST_WHERE(burst), burst->early_track, burst->late_track));
}

/* The amplitude at 356 ftpmm of a middling track, so far. */
static double typical_amplitude(const mc_iso5652_signal_checks *checks)
{
    double amplitudes[TRACKS];
    for (size_t i = 0; i < TRACKS; i++) {
        amplitudes[i] = mc_iso5652_mean_of(&checks->dense[i]);
    }
    return mc_median(amplitudes, TRACKS);
}

static size_t second_weakest(const mc_iso5652_interval_levels *interval)
{
    size_t weakest = interval->min_amplitude[1] < interval->min_amplitude[0];
    size_t second = 1 - weakest;
    for (size_t i = 2; i < TRACKS; i++) {
        if (interval->min_amplitude[i] < interval->min_amplitude[weakest]) {
            second = weakest;
            weakest = i;
        } else if (interval->min_amplitude[i] < interval->min_amplitude[second]) {
            second = i;
        }
    }
    return second;
}

static unsigned tracks_as_weak(const mc_iso5652_interval_levels *interval, float amplitude)
{
    unsigned tracks = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        tracks |= interval->min_amplitude[i] <= amplitude ? MC_ISO5652_TRACK(i + 1) : 0;
    }
    return tracks;
}

/* 5.6.3: one track may be as weak as it likes, so the second weakest decides. */
static void check_min_amplitude(mc_iso5652_signal_checks *checks,
                                const mc_iso5652_burst_measurements *burst,
                                const mc_iso5652_interval_levels *interval)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:5.6.3:least-amplitude");
    const size_t track = second_weakest(interval);
    const float weakest_peak = interval->min_amplitude[track];
    const bool known = checks->reference > 0;
    const double half = (known ? checks->reference : typical_amplitude(checks)) / 2;
    double value = 0;
    double uncertainty = 0;
    if (weakest_peak > 0 &&
        (burst->waveform == MC_ISO5652_LOGIC || !isfinite(weakest_peak) || half <= 0)) {
        return;
    }
    if (weakest_peak > 0) {
        value = 100 * weakest_peak / half;
        uncertainty = 100 * burst->noise[track] / half;
        /* A differentiator makes lone transitions smaller, where the head makes them taller. */
        uncertainty += burst->waveform == MC_ISO5652_DIFFERENTIATED ? value / 2 : 0;
        /* The tape itself stands in for the reference, which may be that much smaller (5.6.2.1). */
        uncertainty += known ? 0 : value * (mc_limit(check, "strongest-tape") / 100 - 1);
    }
    if (mc_fit_of(check, value, 0) == MC_FIT_INSIDE && !known) {
        return;
    }
    MC_MEASURE(check, value, uncertainty,
               MC_TEXT("%s, after MARK 1 number %llu, %s", BURST_WHERE(burst),
                       (unsigned long long)interval->number,
                       MC_ISO5652_TRACKS_TEXT(tracks_as_weak(interval, weakest_peak))));
}

static void note_loud(mc_iso5652_signal_checks *checks, size_t track, float swing, double seconds)
{
    if (swing > checks->loudest.amplitude[track]) {
        checks->loudest.amplitude[track] = swing;
        checks->loudest.seconds[track] = seconds;
    }
}

/* 5.7.3: among the blocks, a burst that is faint in every track is what erasure left. */
static void note_residue(mc_iso5652_signal_checks *checks,
                         const mc_iso5652_burst_measurements *burst)
{
    const double faint = typical_amplitude(checks) / 4;
    for (size_t i = 0; i < TRACKS; i++) {
        if (checks->bursts[MC_ISO5652_BURST_CODED] == 0 || burst->start_amplitude[i] >= faint) {
            return;
        }
    }
    for (size_t i = 0; i < TRACKS; i++) {
        note_loud(checks, i, burst->start_amplitude[i], burst->seconds);
    }
}

static void see_burst(void *state, const mc_iso5652_burst_measurements *burst)
{
    mc_iso5652_signal_checks *const checks = state;
    if (burst->kind == MC_ISO5652_BURST_CODED || checks->bursts[MC_ISO5652_BURST_CODED] == 0) {
        checks->waveform = burst->waveform;
    }
    note_residue(checks, burst);
    checks->bursts[burst->kind] += !burst->continued;
    mc_iso5652_spacing_see(&checks->spacing, burst);
    for (size_t i = 0; i < TRACKS; i++) {
        mc_iso5652_mean_add(&checks->dense[i], burst->dense[i].sum, burst->dense[i].count);
        mc_iso5652_mean_add(&checks->sparse[i], burst->sparse[i].sum, burst->sparse[i].count);
    }
    if (burst->has_skew) {
        check_skew(checks->judge, burst);
    }
    for (size_t i = 0; i < burst->interval_count; i++) {
        check_min_amplitude(checks, burst, &burst->intervals[i]);
    }
}

static void see_blank(void *state, const mc_iso5652_blank *blank)
{
    mc_iso5652_signal_checks *const checks = state;
    for (size_t i = 0; i < TRACKS; i++) {
        note_loud(checks, i, blank->amplitude[i], blank->seconds[i]);
        if (!checks->has_blank || blank->amplitude[i] < checks->quietest[i]) {
            checks->quietest[i] = blank->amplitude[i];
        }
    }
    checks->has_blank = true;
}

/* 5.6.2: each track's mean amplitude, as a share of the reference, less `nominal` per cent. */
static void check_average(const mc_iso5652_signal_checks *checks, mc_check *check,
                          const mc_iso5652_mean means[TRACKS], double nominal,
                          unsigned needed_tracks)
{
    const uint64_t wanted = (uint64_t)mc_limit_integer(check, "transitions");
    unsigned judged = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        if (means[i].count >= wanted) {
            const double share = 100 * mc_iso5652_mean_of(&means[i]) / checks->reference;
            MC_MEASURE(check, share - nominal, share * mc_limit(check, "gain") / 100,
                       MC_TEXT("track %zu", i + 1));
            judged++;
        }
    }
    if (judged < needed_tracks) {
        mc_not_assessed(check, MC_TEXT("needs %llu transitions at that density in a track",
                                       (unsigned long long)wanted));
    }
}

/* 5.7.3: what is no louder than the quietest gaps may be the reading drive's noise. */
static void check_residual(const mc_iso5652_signal_checks *checks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:5.7.3:residual");
    if (!checks->has_blank) {
        mc_not_assessed(check, "the capture holds no gap");
        return;
    }
    double floors[TRACKS];
    for (size_t i = 0; i < TRACKS; i++) {
        floors[i] = checks->quietest[i];
    }
    const double noise = mc_limit(check, "noise") * mc_median(floors, TRACKS);
    for (size_t i = 0; i < TRACKS; i++) {
        MC_MEASURE(check, 100 * checks->loudest.amplitude[i] / checks->reference,
                   100 * noise / checks->reference,
                   MC_TEXT("track %zu at %.6f s", i + 1, checks->loudest.seconds[i]));
    }
}

static void check_amplitudes(const mc_iso5652_signal_checks *checks)
{
    mc_judge *const judge = checks->judge;
    if (checks->waveform == MC_ISO5652_LOGIC) {
        mc_rest_not_assessed(judge, "iso5652:5.6.", "logic levels show no amplitudes");
        return;
    }
    if (checks->reference == 0) {
        mc_rest_not_assessed(judge, "iso5652:5.6.", needs_reference);
        mc_rest_not_assessed(judge, "iso5652:5.7.", needs_reference);
        return;
    }
    check_average(checks, mc_check_of(judge, "iso5652:5.6.2.1:dense-amplitude"), checks->dense, 100,
                  TRACKS);
    mc_check *const sparse = mc_check_of(judge, "iso5652:5.6.2.2:sparse-amplitude");
    if (checks->waveform == MC_ISO5652_HEAD_SIGNAL) {
        check_average(checks, sparse, checks->sparse, 0, 1);
    } else {
        mc_not_assessed(sparse, "needs the head's signal, from before the differentiator");
    }
    check_residual(checks);
}

static void describe(const mc_iso5652_signal_checks *checks, const mc_iso5652_capture *capture)
{
    static const char *const waveforms[] = {"peaks", "zero crossings", "logic edges"};
    const uint64_t *const bursts = checks->bursts;
    if (*capture->other_method) {
        mc_headline(checks->judge, "This is not a group-coded recording: %s.",
                    capture->other_method);
        return;
    }
    if (bursts[MC_ISO5652_BURST_CODED] + bursts[MC_ISO5652_BURST_TEST_TONE] > 0) {
        mc_note_fact(checks->judge, "transitions", "%s", waveforms[checks->waveform]);
    } else if (bursts[MC_ISO5652_BURST_FOREIGN] > 0) {
        mc_other_medium(checks->judge);
        mc_headline(checks->judge, "This is not a group-coded recording: no burst in the capture "
                                   "has the transitions of an ISO 5652 block.");
    } else if (bursts[MC_ISO5652_BURST_TONE] + bursts[MC_ISO5652_BURST_FRAGMENT] == 0) {
        mc_headline(checks->judge, "No recorded signal was found in the capture.");
    }
    if (!capture->lengths_known && bursts[MC_ISO5652_BURST_CODED] > 0) {
        mc_remark(checks->judge, "the tape's speed is not known, so lengths are not judged; give "
                                 "it with --set speed-ips=N");
    }
}

mc_iso5652_signal_checks *mc_iso5652_signal_checks_open(mc_judge *judge, mc_error *error)
{
    mc_iso5652_signal_checks *const checks = mc_allocate(1, sizeof *checks, error);
    if (checks) {
        checks->judge = judge;
        checks->observer = (mc_iso5652_observer){checks, see_burst, see_blank};
        checks->reference = mc_setting_number(mc_judge_context(judge), "reference-amplitude", 0);
    }
    return checks;
}

const mc_iso5652_observer *mc_iso5652_signal_checks_observer(mc_iso5652_signal_checks *checks)
{
    return &checks->observer;
}

void mc_iso5652_signal_checks_end(mc_iso5652_signal_checks *checks,
                                  const mc_iso5652_capture *capture)
{
    describe(checks, capture);
    mc_iso5652_spacing_judge(&checks->spacing, checks->judge, capture);
    check_amplitudes(checks);
    mc_rest_not_assessed(checks->judge, "iso5652:5.5:", needs_block);
    mc_rest_not_assessed(checks->judge, "iso5652:5.6.3:", needs_block);
}

void mc_iso5652_signal_checks_close(mc_iso5652_signal_checks *checks)
{
    free(checks);
}
