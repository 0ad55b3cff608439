/* ISO 5652, 5.3 and 5.4: the spacing of transitions, from a capture. */
#include "validator/iso5652/signal_spacing.h"

#include <math.h>

enum { TRACKS = MC_ISO5652_TRACKS, TEST_TONE_ROWS = 2 };

static const char needs_test_tape[] = "needs a capture of the test tape, recorded at 178 ftpmm";
static const char needs_pattern[] = "needs a capture of 100 blocks of the pattern of annex B";

static void join_tone(mc_iso5652_tone_spacings *all, const mc_iso5652_tone_spacings *more)
{
    mc_iso5652_mean_add(&all->spacing, more->spacing.sum, more->spacing.count);
    if (more->shortest > 0) {
        all->shortest = all->shortest > 0 ? fmin(all->shortest, more->shortest) : more->shortest;
        all->longest = fmax(all->longest, more->longest);
        all->step = fmax(all->step, more->step);
        all->slope = fmax(all->slope, more->slope);
        all->uncertainty = fmax(all->uncertainty, more->uncertainty);
    }
}

static void add_measured(mc_iso5652_mean *mean, double value)
{
    mc_iso5652_mean_add(mean, value, value > 0);
}

void mc_iso5652_spacing_see(mc_iso5652_spacing_checks *checks,
                            const mc_iso5652_burst_measurements *burst)
{
    checks->filtered = burst->waveform != MC_ISO5652_LOGIC;
    if (burst->kind == MC_ISO5652_BURST_CODED) {
        mc_iso5652_mean_add(&checks->row_share, burst->row_share * (double)burst->rows,
                            burst->rows);
    }
    for (size_t i = 0; burst->kind == MC_ISO5652_BURST_TEST_TONE && i < TRACKS; i++) {
        join_tone(&checks->tones[i], &burst->tones[i]);
        /* A piece that goes on from another adds the transition between the two. */
        checks->successive[i] =
            (burst->continued ? checks->successive[i] : 0) + burst->tones[i].spacing.count + 1;
        if (checks->successive[i] > checks->max_successive[i]) {
            checks->max_successive[i] = checks->successive[i];
        }
    }
    for (size_t i = 0; burst->has_spacings && i < TRACKS; i++) {
        const mc_iso5652_spacings *const found = &burst->spacings[i];
        for (size_t polarity = 0; polarity < 2; polarity++) {
            mc_iso5652_spacing_sums *const sums = &checks->sums[i][polarity];
            add_measured(&sums->dense, found->dense[polarity]);
            add_measured(&sums->before, found->before[polarity]);
            add_measured(&sums->after, found->after[polarity]);
            add_measured(&sums->across, found->across[polarity]);
        }
    }
}

/* To a hundredth of a per cent, which is finer than any capture can tell. */
static double percent(double share)
{
    return rint(share * 1e4) / 100;
}

static void warn_of(mc_check *check, double value, const char *where, const char *doubt)
{
    char required[MC_TEXT_SIZE];
    mc_observe(check, value, 1);
    mc_warn(check, where, MC_TEXT("%g %%, %s", value, doubt),
            mc_rule_range_text(mc_check_rule(check), required, sizeof required));
}

/* From fewer samples than the standard asks for, a value neither passes nor fails. */
static void judge_sample(mc_check *check, bool enough, double value, double uncertainty,
                         const char *where, const char *need)
{
    if (enough) {
        MC_MEASURE(check, value, uncertainty, where);
    } else if (mc_fit_of(check, value, uncertainty) == MC_FIT_OUTSIDE) {
        warn_of(check, value, where, "in too short a sample");
    } else {
        mc_not_assessed(check, need);
    }
}

/* 5.3.1: the long-term average. */
static void check_long_term(const mc_iso5652_spacing_checks *checks, mc_judge *judge,
                            const mc_iso5652_capture *capture)
{
    mc_check *const check = mc_check_of(judge, "iso5652:5.3.1:long-term");
    if (!capture->lengths_known) {
        mc_not_assessed(check, "the tape's speed is not known; give it with --set speed-ips=N");
        return;
    }
    const double ordinary = percent(mc_iso5652_mean_of(&checks->row_share) - 1);
    if (checks->row_share.count > 0 && mc_fit_of(check, ordinary, 0) != MC_FIT_INSIDE) {
        warn_of(check, ordinary, "all blocks", "unless the tape did not run at the stated speed");
    }
    const uint64_t wanted = (uint64_t)mc_limit_integer(check, "transitions");
    for (size_t i = 0; i < TRACKS; i++) {
        if (checks->tones[i].shortest > 0) {
            judge_sample(
                check, checks->max_successive[i] >= wanted,
                percent(mc_iso5652_mean_of(&checks->tones[i].spacing) / TEST_TONE_ROWS - 1),
                mc_limit(check, "drive"), MC_TEXT("track %zu", i + 1),
                MC_TEXT("needs %llu successive transitions of the test tape",
                        (unsigned long long)wanted));
        }
    }
    mc_rest_not_assessed(judge, "iso5652:5.3.1:", needs_test_tape);
}

/* 5.3.2: the short-term average, and how fast it changes. */
static void check_short_term(const mc_iso5652_spacing_checks *checks, mc_judge *judge)
{
    mc_check *const range = mc_check_of(judge, "iso5652:5.3.2:short-term");
    mc_check *const rate = mc_check_of(judge, "iso5652:5.3.2:rate-of-change");
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_iso5652_tone_spacings *const tone = &checks->tones[i];
        if (tone->shortest == 0) {
            continue;
        }
        const char *const where = MC_TEXT("track %zu", i + 1);
        const double usual = mc_iso5652_mean_of(&tone->spacing);
        const double low = tone->shortest / usual - 1;
        const double high = tone->longest / usual - 1;
        /* An average of two spacings rests on two transitions, and a change of it on four. */
        const double doubt = tone->uncertainty / usual;
        MC_MEASURE(range, percent(high > -low ? high : low),
                   mc_limit(range, "drive") + 100 * doubt / 2, where);

        /* Noise weighs less on the change over many spacings, which the worst step must match. */
        const double step = tone->step / usual;
        const double surely =
            fmax(step - doubt, tone->slope / usual - doubt / MC_ISO5652_SLOPE_SPACINGS);
        MC_MEASURE(rate, percent(step), 100 * fmax(0, step - surely), where);
    }
    mc_rest_not_assessed(judge, "iso5652:5.3.2:", needs_test_tape);
}

/* 5.4: the mean of a spacing over the blocks, less `nominal`. */
static void check_mean(mc_judge *judge, const char *id, const mc_iso5652_mean *mean, double nominal,
                       const char *expansion, size_t track)
{
    mc_check *const check = mc_check_of(judge, id);
    if (mean->count > 0) {
        judge_sample(check, mean->count >= (uint64_t)mc_limit_integer(check, "blocks"),
                     percent(mc_iso5652_mean_of(mean) - nominal), mc_limit(check, expansion),
                     MC_TEXT("track %zu", track + 1), needs_pattern);
    }
}

static void check_instantaneous(const mc_iso5652_spacing_checks *checks, mc_judge *judge)
{
    static const char *const before[] = {"iso5652:5.4.2:d2", "iso5652:5.4.2:d4"};
    static const char *const after[] = {"iso5652:5.4.2:d3", "iso5652:5.4.2:d5"};
    const char *const shift = checks->filtered ? "filter" : "drive";
    for (size_t i = 0; i < TRACKS; i++) {
        for (size_t polarity = 0; polarity < 2; polarity++) {
            const mc_iso5652_spacing_sums *const sums = &checks->sums[i][polarity];
            check_mean(judge, "iso5652:5.4.1:dense-spacing", &sums->dense, 0, "drive", i);
            check_mean(judge, before[polarity], &sums->before, 1, shift, i);
            check_mean(judge, after[polarity], &sums->after, 1, shift, i);
            check_mean(judge, "iso5652:5.4.2:d6", &sums->across, 5, "drive", i);
        }
    }
    mc_rest_not_assessed(judge, "iso5652:5.4.", needs_pattern);
}

void mc_iso5652_spacing_judge(const mc_iso5652_spacing_checks *checks, mc_judge *judge,
                              const mc_iso5652_capture *capture)
{
    check_long_term(checks, judge, capture);
    check_short_term(checks, judge);
    check_instantaneous(checks, judge);
}
