/* 4.4.2, 4.4.3 and 4.5: whether a track's misses are the disk's or the capture's. */
#include "validator/iso7065/timing.h"

#include <inttypes.h>
#include <math.h>

/* Percent. Below this, a value is on its limit but for the rounding of floats. */
static const double rounding = 0.01;

/* Standard errors by which a value must miss where there is noise. */
static const double significant = 3;

/* Standard deviations. Of a whole disk's six million values, noise takes about one beyond 5.2. */
static const double longest_tail = 6;

static const char *const rule_ids[2][MC_ISO7065_MEASURES] = {
    [MC_FM] = {"iso7065:4.5.1.3:spacing", "iso7065:4.5.1.2:spacing", "iso7065:4.5.1.1:spacing",
               "iso7065:4.4.3:short-term", "iso7065:4.4.2:long-term"},
    [MC_MFM] = {"iso7065:4.5.2.1:spacing", "iso7065:4.5.2.2:spacing", "iso7065:4.5.2.3:spacing",
                "iso7065:4.4.3:short-term", "iso7065:4.4.2:long-term"},
};

mc_iso7065_limits mc_iso7065_timing_limits(mc_judge *judge)
{
    mc_iso7065_limits limits;
    for (mc_modulation modulation = MC_FM; modulation <= MC_MFM; modulation++) {
        for (mc_iso7065_measure measure = 0; measure < MC_ISO7065_MEASURES; measure++) {
            mc_check *const check = mc_check_of(judge, rule_ids[modulation][measure]);
            limits.ranges[modulation][measure] =
                (mc_iso7065_range){(float)(mc_limit(check, "min") - rounding),
                                   (float)(mc_limit(check, "max") + rounding)};
        }
    }
    return limits;
}

/* An error in the length of one interval, in ticks, as the percent that it moves a value by. */
static double percent_of(const mc_iso7065_reading *reading, mc_iso7065_measure measure,
                         double ticks)
{
    enum { SHORTEST_FIELD = 7 * 8 }; /* cells */
    const double cells = measure == MC_ISO7065_LONG_TERM    ? SHORTEST_FIELD
                         : measure == MC_ISO7065_SHORT_TERM ? 8
                                                            : 1;
    return 100 * ticks / (2 * reading->window * cells);
}

/* Percent by which the capture's own grain may have moved a value. */
static double uncertainty_of(const mc_iso7065_reading *reading, mc_iso7065_measure measure)
{
    const mc_flux *const flux = reading->flux;
    if (flux->timing == MC_TIMING_RATES) {
        return 50 / (reading->window * mc_shortest_windows(reading->windows.modulation) / 2);
    }
    /* A value one whole step past its limit was past it before it was rounded, too. */
    return percent_of(reading, measure, 0.95 * flux->resolution);
}

/* The values of one measure over a track. */
typedef struct spread {
    uint64_t count;
    double mean, deviation;
} spread;

static spread observe(mc_check *check, const mc_iso7065_timing *timing, mc_iso7065_measure measure)
{
    const uint32_t *const bins = timing->bins + (size_t)measure * MC_ISO7065_BINS;
    const double offset = measure >= MC_ISO7065_SHORT_TERM ? MC_ISO7065_AVERAGE_OFFSET : 0;
    uint64_t count = 0;
    double sum = 0;
    double squares = 0;
    for (size_t bin = 0; bin < MC_ISO7065_BINS; bin++) {
        if (bins[bin] > 0) {
            const double value = (double)bin / MC_ISO7065_BINS_IN_PERCENT - offset;
            mc_observe(check, value, bins[bin]);
            count += bins[bin];
            sum += value * bins[bin];
            squares += value * value * bins[bin];
        }
    }
    const double divisor = fmax((double)count, 1);
    const double mean = sum / divisor;
    return (spread){count, mean, sqrt(fmax(squares / divisor - mean * mean, 0))};
}

/* One turn does not show what recurs. Its worst miss may still be put down to the reading drive if
 * it is only the tail of all the track's values, and outside by no more than the jitter explains.
 */
static bool may_be_jitter(const mc_iso7065_reading *reading, const mc_iso7065_worst *worst,
                          mc_iso7065_measure measure, const spread *values)
{
    return fabs(worst->value - values->mean) <= longest_tail * values->deviation &&
           worst->excess <= significant * percent_of(reading, measure, mc_iso7065_jitter(reading));
}

/* Noise that makes misses all over a track will now and then hit the same place in every turn.
 * So among such misses, a place counts only if it is outside by more than the noise explains. */
static bool outweighs_noise(const mc_iso7065_tally *tally)
{
    if (tally->misses == tally->misses_at_places || tally->noise_count == 0) {
        return true;
    }
    const double deviation = sqrt(tally->noise / (double)tally->noise_count / 2);
    return tally->worst_place.excess * sqrt((double)tally->readings) > significant * deviation;
}

/* Why the misses only warn; NULL if they fail. */
static const char *excuse_of(const mc_iso7065_checks *checks, const mc_iso7065_reading *reading,
                             const mc_iso7065_tally *tally, mc_iso7065_measure measure,
                             const spread *values)
{
    if (tally->places == 0) {
        return "none at the same place in every turn";
    }
    if (tally->worst_place.excess < uncertainty_of(reading, measure)) {
        return "within the capture's resolution";
    }
    if (tally->readings == 1 && may_be_jitter(reading, &tally->worst_place, measure, values)) {
        return "within the jitter of the only turn that was captured";
    }
    if (!outweighs_noise(tally)) {
        return "within the noise from turn to turn";
    }
    const double share = 100 * (double)tally->misses_at_places / (double)values->count;
    const double allowed = mc_setting_number(mc_judge_context(checks->judge), "miss-share", 0);
    return measure != MC_ISO7065_LONG_TERM && share <= allowed ? "within the share that was set"
                                                               : NULL;
}

static void check_measure(mc_iso7065_checks *checks, const mc_iso7065_reading *reading,
                          const mc_iso7065_timing *timing, mc_iso7065_measure measure)
{
    const mc_iso7065_tally *const tally = &timing->tallies[measure];
    mc_check *const check =
        mc_check_of(checks->judge, rule_ids[reading->windows.modulation][measure]);
    const spread values = observe(check, timing, measure);
    const uint64_t count = values.count;
    mc_pass_many(check, count - tally->misses);
    if (tally->misses == 0) {
        return;
    }
    char required[MC_TEXT_SIZE];
    mc_rule_range_text(mc_check_rule(check), required, sizeof required);
    const char *const excuse = excuse_of(checks, reading, tally, measure, &values);
    const uint64_t misses = excuse ? tally->misses : tally->misses_at_places;
    const mc_iso7065_worst *const worst = excuse ? &tally->worst : &tally->worst_place;
    const char *const recurring = tally->readings > 1 ? "at the same places in every turn"
                                                      : "in the only turn that was captured";
    char found[MC_TEXT_SIZE];
    mc_format(found, sizeof found,
              "%.1f %% at worst; %" PRIu64 " of the track's %" PRIu64 " values (%.2g %%) miss, %s",
              worst->value, misses, count, 100 * (double)misses / (double)count,
              excuse ? excuse : recurring);
    if (excuse) {
        mc_warn(check, MC_ISO7065_PLACE(checks, worst->sector), found, required);
    } else {
        mc_iso7065_fail(checks, check, worst->sector, found, required);
    }
    mc_more_misses(check, misses - 1);
}

void mc_iso7065_check_timing(mc_iso7065_checks *checks, const mc_iso7065_reading *reading,
                             const mc_iso7065_timing *timing, bool nominal)
{
    const mc_modulation modulation = reading->windows.modulation;
    const bool spacings = reading->flux->timing == MC_TIMING_MEASURED;
    for (mc_iso7065_measure measure = spacings ? 0 : MC_ISO7065_SHORT_TERM;
         measure < MC_ISO7065_MEASURES; measure++) {
        const bool relative = measure == MC_ISO7065_SHORT_TERM ||
                              (modulation == MC_MFM && measure != MC_ISO7065_LONG_TERM);
        if (relative || nominal) {
            check_measure(checks, reading, timing, measure);
        } else {
            mc_not_assessed(
                mc_check_of(checks->judge, rule_ids[modulation][measure]),
                reading->turns.length > 0
                    ? "the track has another density"
                    : "the length of a turn is not known; capture the index, or set rpm");
        }
    }
}
