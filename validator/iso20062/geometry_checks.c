/* ISO/IEC 20062, 13.1 and 14.6: the length of the bit cell and of the track. */
#include "validator/iso20062/checks.h"

#include "reference/iso20062/read/track_cells.h"
#include "validator/engine/attribution.h"

#include <math.h>

/* A file gives the length of a window to the nearest picometre. */
static const double window_uncertainty = 100.0 / MC_ISO20062_CELL_PM;

/* A track is measured between its outermost transitions, and the clean-up byte may have none. */
static const double length_uncertainty = (MC_ISO20062_WORD_CELLS + 2) * MC_ISO20062_CELL_PM * 1e-9;

static double percent_off(double value, double reference)
{
    return 100.0 * (value - reference) / reference;
}

static double further(double a, double b)
{
    return fabs(b) > fabs(a) ? b : a;
}

/* The average that is furthest from `nominal` over any `min` packets or more, from cell `from` up
 * to cell `to`. */
static double furthest_average(const mc_burst *burst, size_t from, size_t to, size_t min,
                               double nominal)
{
    double sums[MC_ISO20062_MAX_PACKETS + 1] = {0}; /* of the packets' departures from nominal */
    const size_t count =
        mc_min_size((to - from) / MC_ISO20062_PITCH_CELLS, MC_ISO20062_MAX_PACKETS);
    size_t span = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t at = from + i * MC_ISO20062_PITCH_CELLS;
        while (span + 1 < burst->span_count && burst->spans[span + 1].first <= at) {
            span++;
        }
        sums[i + 1] = sums[i] +
                      mc_iso20062_mean_cell(burst, span, at, at + MC_ISO20062_PITCH_CELLS) -
                      nominal;
    }
    double furthest = 0;
    for (size_t packets = min; packets <= count; packets++) {
        double sum = 0;
        for (size_t i = 0; i + packets <= count; i++) {
            sum = further(sum, sums[i + packets] - sums[i]);
        }
        furthest = further(furthest, sum / (double)packets);
    }
    return nominal + furthest;
}

/* In per cent. A read signal shows the speed of the reading drive as much as that of the writer, so
 * its lengths may be off by twice what they were seen to vary. */
static double speed_uncertainty(const mc_iso20062_checks *checks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:13.1.1:long-term");
    return checks->signal ? mc_limit(check, "speed") + 2 * 100 * checks->signal->drift : 0;
}

static bool check_long_term(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                            double *cell_pm)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:13.1.1:long-term");
    const mc_burst *const burst = track->burst;
    const size_t min = (size_t)mc_limit_integer(check, "packets");
    const size_t from = track->packets[0].start;
    const size_t to = mc_min_size(track->packets[track->count - 1].start + MC_ISO20062_PITCH_CELLS,
                                  burst->windows);
    if (to - from < min * MC_ISO20062_PITCH_CELLS) {
        return false;
    }
    const double nominal = mc_limit(check, "nominal-pm");
    *cell_pm = mc_iso20062_mean_cell(burst, 0, from, to);
    const double off = percent_off(
        burst->span_count > 1 ? furthest_average(burst, from, to, min, nominal) : *cell_pm,
        nominal);
    MC_MEASURE(check, off, window_uncertainty + speed_uncertainty(checks),
               MC_ISO20062_AT_TRACK(track->pass));
    return true;
}

/* The window lengths of a file are averages over a run. So they can break a rule on a few cells,
 * but never meet one. */
static void judge_windows(mc_check *check, double worst, uint32_t pass)
{
    if (mc_fit_of(check, worst, 0) == MC_FIT_INSIDE) {
        mc_not_assessed(check, "windows are averages, which can hide a short change of spacing");
    } else {
        MC_MEASURE(check, worst, window_uncertainty, MC_ISO20062_AT_TRACK(pass));
    }
}

/* An average over a few cells is at an extreme where it starts or ends at a change of length. */
static void check_short_term(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                             double reference)
{
    mc_check *const short_term = mc_check_of(checks->judge, "iso20062:13.1.2:short-term");
    mc_check *const rate = mc_check_of(checks->judge, "iso20062:13.1.3:rate-of-change");
    const mc_burst *const burst = track->burst;
    const size_t cells = (size_t)mc_limit_integer(short_term, "cells");
    double worst_off = 0;
    double worst_rate = 0;
    for (size_t span = 0; span < burst->span_count; span++) {
        const size_t at =
            mc_min_size(mc_max_size(burst->spans[span].first, cells), burst->windows - cells);
        const double before = mc_iso20062_mean_cell(burst, span, at - cells, at);
        const double after = mc_iso20062_mean_cell(burst, span, at, at + cells);
        worst_off = further(worst_off,
                            further(percent_off(before, reference), percent_off(after, reference)));
        worst_rate = fmax(worst_rate, fabs(percent_off(after, before)));
    }
    judge_windows(short_term, worst_off, track->pass);
    judge_windows(rate, worst_rate, track->pass);
}

void mc_iso20062_check_geometry(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                                mc_departure ends)
{
    mc_iso20062_track_state *const state = &checks->track;
    if (track->kind == MC_ISO20062_UNDEFINED ||
        (checks->signal && checks->signal->capture.nominal_cell == 0)) {
        return;
    }
    double cell_pm = 0;
    if (check_long_term(checks, track, &cell_pm) && !checks->signal) {
        const bool has_preceding = state->has_cell && state->cell_pass + 1 == track->pass;
        check_short_term(checks, track, has_preceding ? state->cell_pm : cell_pm);
        state->has_cell = true;
        state->cell_pass = track->pass;
        state->cell_pm = cell_pm;
    }
    /* Damage can only make a track seem shorter, and residue only longer. */
    mc_check *const length = mc_check_of(checks->judge, "iso20062:14.6:length");
    const double millimetres = (double)track->length_nm * 1e-6;
    const double uncertainty = length_uncertainty + millimetres * speed_uncertainty(checks) / 100;
    const bool inside = mc_fit_of(length, millimetres, uncertainty) != MC_FIT_OUTSIDE;
    if (ends.cause == MC_CAUSE_NONE || (track->residue == 0 && ends.cause != MC_CAUSE_BURST &&
                                        millimetres > mc_limit(length, "max"))) {
        MC_MEASURE(length, millimetres, uncertainty, MC_ISO20062_AT_TRACK(track->pass));
    } else if (ends.cause == MC_CAUSE_STRAY && !inside) {
        MC_DEPART(length, &ends, MC_LONE_FAILS, MC_ISO20062_AT_TRACK(track->pass),
                  MC_TEXT("%.3f mm", millimetres),
                  MC_TEXT("at least %.3f mm", mc_limit(length, "min")));
    }
}
