/* 4.4.2, 4.4.3 and 4.5: whether a track's misses are the disk's or the capture's. */
#include "validator/iso7065/timing.h"

#include "reference/floppy/diagnose/timing_noise.h"

#include <inttypes.h>
#include <math.h>

/* Percent. Below this, a value is on its limit but for the rounding of floats. */
static const double rounding = 0.01;

static const char *const rule_ids[2][MC_FLOPPY_MEASURES] = {
    [MC_FM] = {"iso7065:4.5.1.3:spacing", "iso7065:4.5.1.2:spacing", "iso7065:4.5.1.1:spacing",
               "iso7065:4.4.3:short-term", "iso7065:4.4.2:long-term"},
    [MC_MFM] = {"iso7065:4.5.2.1:spacing", "iso7065:4.5.2.2:spacing", "iso7065:4.5.2.3:spacing",
                "iso7065:4.4.3:short-term", "iso7065:4.4.2:long-term"},
};

mc_floppy_timing_limits mc_iso7065_read_timing_limits(mc_judge *judge)
{
    mc_floppy_timing_limits limits;
    for (mc_modulation modulation = MC_FM; modulation <= MC_MFM; modulation++) {
        limits.turn_bytes[modulation] = mc_iso7065_turn_bytes(judge, modulation);
        for (mc_floppy_measure measure = 0; measure < MC_FLOPPY_MEASURES; measure++) {
            mc_check *const check = mc_check_of(judge, rule_ids[modulation][measure]);
            limits.ranges[modulation][measure] =
                (mc_floppy_range){(float)(mc_limit(check, "min") - rounding),
                                  (float)(mc_limit(check, "max") + rounding)};
        }
    }
    return limits;
}

static mc_floppy_spread observe(mc_check *check, const mc_floppy_timing *timing,
                                mc_floppy_measure measure)
{
    const uint32_t *const bins = timing->bins + (size_t)measure * MC_FLOPPY_BINS;
    const double offset = measure >= MC_FLOPPY_SHORT_TERM ? MC_FLOPPY_AVERAGE_OFFSET : 0;
    uint64_t count = 0;
    double sum = 0;
    double squares = 0;
    for (size_t bin = 0; bin < MC_FLOPPY_BINS; bin++) {
        if (bins[bin] > 0) {
            const double value = (double)bin / MC_FLOPPY_BINS_IN_PERCENT - offset;
            mc_observe(check, value, bins[bin]);
            count += bins[bin];
            sum += value * bins[bin];
            squares += value * value * bins[bin];
        }
    }
    const double divisor = fmax((double)count, 1);
    const double mean = sum / divisor;
    return (mc_floppy_spread){count, mean, sqrt(fmax(squares / divisor - mean * mean, 0))};
}

static mc_floppy_measure average_that_misses(const mc_floppy_timing *timing)
{
    return timing->tallies[MC_FLOPPY_SHORT_TERM].misses > 0 ? MC_FLOPPY_SHORT_TERM
                                                            : MC_FLOPPY_LONG_TERM;
}

/* Why the misses only warn; NULL if they fail. */
static const char *excuse_of(const mc_iso7065_checks *checks,
                             const mc_floppy_decoded_track *decoded, const mc_floppy_timing *timing,
                             mc_floppy_measure measure, const mc_floppy_spread *values)
{
    enum { MAX_STUMBLES = 2 }; /* at one sector. Any more come with the disk */
    const mc_floppy_tally *const tally = &timing->tallies[measure];
    static const char *const excuses[] = {
        [MC_FLOPPY_CAUSE_NOT_RECURRING] = "none at the same transition in every turn",
        [MC_FLOPPY_CAUSE_RESOLUTION] = "within the capture's resolution",
        [MC_FLOPPY_CAUSE_JITTER] = "within the jitter of the only turn that was captured",
        [MC_FLOPPY_CAUSE_NOISE] = "within the noise from turn to turn"};
    const mc_floppy_miss_cause cause = mc_floppy_cause_of_misses(decoded, tally, measure, values);
    if (cause != MC_FLOPPY_CAUSE_DISK) {
        return excuses[cause];
    }
    if (mc_floppy_may_be_stumble(decoded, timing, measure) &&
        checks->stumbles[timing->tallies[average_that_misses(timing)].first_sector] <
            MAX_STUMBLES) {
        return "in one place of the only turn, where the drive's speed may have stumbled";
    }
    const double share = 100 * (double)tally->recurring_misses / (double)values->count;
    const double allowed = mc_setting_number(mc_judge_context(checks->judge), "miss-share", 0);
    return measure != MC_FLOPPY_LONG_TERM && share <= allowed ? "within the share that was set"
                                                              : NULL;
}

/* The rule's own worst value is a single one. What fails it over several turns is a mean, so the
 * finding then gives both. */
static void found_text(const mc_floppy_tally *tally, const char *excuse, uint64_t misses,
                       uint64_t count, char text[MC_TEXT_SIZE])
{
    const char *cause = excuse ? excuse : "in the only turn that was captured";
    if (!excuse && tally->read_count > 1) {
        mc_format(text, MC_TEXT_SIZE,
                  "%.1f %% as a mean over %zu turns (worst single value %.1f %%)",
                  tally->worst_recurring.value, tally->read_count, tally->worst.value);
        cause = "at the same transitions in every turn";
    } else {
        mc_format(text, MC_TEXT_SIZE, "%.1f %% as the worst single value", tally->worst.value);
    }
    mc_append(text, MC_TEXT_SIZE,
              "; %" PRIu64 " of the track's %" PRIu64 " values (%.2g %%) miss, %s", misses, count,
              100 * (double)misses / (double)count, cause);
    if (misses < tally->misses) {
        mc_append(text, MC_TEXT_SIZE, ", and %" PRIu64 " more elsewhere", tally->misses - misses);
    }
}

static void check_measure(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                          const mc_floppy_timing *timing, mc_floppy_measure measure)
{
    const mc_floppy_tally *const tally = &timing->tallies[measure];
    mc_check *const check =
        mc_check_of(checks->judge, rule_ids[decoded->windows.modulation][measure]);
    const mc_floppy_spread values = observe(check, timing, measure);
    const uint64_t count = values.count;
    mc_pass_many(check, count - tally->misses);
    if (tally->misses == 0) {
        return;
    }
    char required[MC_TEXT_SIZE];
    mc_rule_range_text(mc_check_rule(check), required, sizeof required);
    const char *const excuse = excuse_of(checks, decoded, timing, measure, &values);
    const uint64_t misses = excuse ? tally->misses : tally->recurring_misses;
    const mc_floppy_worst *const worst = excuse ? &tally->worst : &tally->worst_recurring;
    char found[MC_TEXT_SIZE];
    found_text(tally, excuse, misses, count, found);
    mc_iso7065_miss(checks, check, !excuse, worst->sector, found, required);
    mc_more_misses(check, tally->misses - 1);
}

void mc_iso7065_note_untimed(mc_iso7065_checks *checks, mc_modulation modulation)
{
    for (mc_floppy_measure measure = 0; measure < MC_FLOPPY_MEASURES; measure++) {
        mc_not_assessed(mc_check_of(checks->judge, rule_ids[modulation][measure]),
                        MC_ISO7065_UNREAD_FIELDS);
    }
}

static void count_stumble(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                          const mc_floppy_timing *timing)
{
    if (mc_floppy_may_be_stumble(decoded, timing, average_that_misses(timing))) {
        checks->stumbles[timing->tallies[average_that_misses(timing)].first_sector]++;
    }
}

void mc_iso7065_check_timing(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                             const mc_floppy_timing *timing, bool nominal)
{
    const mc_modulation modulation = decoded->windows.modulation;
    const bool spacings = decoded->flux->timing == MC_TIMING_MEASURED;
    for (mc_floppy_measure measure = spacings ? 0 : MC_FLOPPY_SHORT_TERM;
         measure < MC_FLOPPY_MEASURES; measure++) {
        const bool relative = measure == MC_FLOPPY_SHORT_TERM ||
                              (modulation == MC_MFM && measure != MC_FLOPPY_LONG_TERM);
        if (relative || nominal) {
            check_measure(checks, decoded, timing, measure);
        } else {
            mc_not_assessed(
                mc_check_of(checks->judge, rule_ids[modulation][measure]),
                decoded->turns.length > 0
                    ? "the track has another density"
                    : "the length of a turn is not known; capture the index, or set rpm");
        }
    }
    count_stumble(checks, decoded, timing);
    if (timing->unmeasured > 0 || mc_iso7065_has_unread_fields(checks)) {
        mc_iso7065_note_untimed(checks, modulation);
    }
}
