/* ISO 5652, 5.2, 5.3 and 5.5, from the lengths and places of a file's windows. A capture shows
 * them better, and signal_checks.h judges it. */
#include "validator/iso5652/checks.h"

#include <math.h>

/* The transitions over which 5.3.1 averages are this far apart. */
enum { TEST_TONE_ROWS = 2 };

void mc_iso5652_check_spacing(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    checks->recorded_nm += (double)(area->end_nm - area->start_nm);
    checks->recorded_rows += (double)area->rows;
    if (area->shortest_row_pm < checks->shortest_row_pm) {
        checks->shortest_row_pm = area->shortest_row_pm;
    }
    if (area->longest_row_pm > checks->longest_row_pm) {
        checks->longest_row_pm = area->longest_row_pm;
    }
    if (!checks->capture) {
        /* A transition may lie nearly anywhere in its window. */
        static const double window_share = 0.9;
        const double row_um = area->longest_row_pm / 1e6;
        const double skew = area->block->skew_rows * row_um;
        MC_MEASURE(checks->skew, skew, window_share * row_um, MC_ISO5652_BLOCK_WHERE(checks));
    }
}

static double percent_off(double value, double reference)
{
    return rint((value / reference - 1) * 1e5) / 1e3;
}

static void check_short_term(const mc_iso5652_checks *checks, double mean_pm, double uncertainty)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:5.3.2:short-term");
    const double shortest = percent_off(checks->shortest_row_pm, mean_pm);
    const double longest = percent_off(checks->longest_row_pm, mean_pm);
    const double worst = -shortest > longest ? shortest : longest;
    if (mc_fit_of(check, worst, 0) == MC_FIT_INSIDE) {
        mc_not_assessed(check, "windows are averages, which can hide a short change of spacing");
    } else {
        MC_MEASURE(check, worst, uncertainty, "the blocks' windows");
    }
}

void mc_iso5652_end_spacing(mc_iso5652_checks *checks)
{
    mc_check *const density = mc_check_of(checks->judge, "iso5652:5.2:density");
    if (checks->recorded_nm <= 0 || !mc_iso5652_lengths_known(checks, density)) {
        return;
    }
    const double mean_pm = 1000 * checks->recorded_nm / checks->recorded_rows;
    const double nominal_ftpmm = mc_limit(density, "per-inch") / 25.4;
    const double off = percent_off(mean_pm, 1e9 / nominal_ftpmm);
    const bool nominal = fabs(off) <= mc_limit(density, "within-percent");
    /* A capture that was read at another speed than it says would show the same. */
    if (nominal) {
        mc_pass(density);
    } else {
        mc_miss(density, !checks->capture, "the blocks", MC_TEXT("%.0f ftpmm", 1e9 / mean_pm),
                MC_TEXT("nominally %.0f ftpmm", nominal_ftpmm));
    }
    if (checks->capture || !nominal) {
        return;
    }
    /* A short excerpt may lie wholly within one swing that 5.3.2 allows. */
    mc_check *const long_term = mc_check_of(checks->judge, "iso5652:5.3.1:long-term");
    const bool sample = mc_is_excerpt(checks->judge) &&
                        checks->recorded_rows < TEST_TONE_ROWS * mc_limit(long_term, "transitions");
    const double swing = mc_limit(mc_check_of(checks->judge, "iso5652:5.3.2:short-term"), "max");
    MC_MEASURE(long_term, off, sample ? swing : 0, "the blocks' windows");
    check_short_term(checks, mean_pm, sample ? swing : 0);
}
