/* Computations on a few readings: the procedures that take a mean, and the case's deflection. */
#include "validator/sheets/series.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct tally {
    double sum, least, greatest;
} tally;

static bool take_one(mc_series *series, size_t kind, double value, mc_error *error)
{
    tally *seen = series->state;
    (void)kind;
    (void)error;
    seen->sum += value;
    seen->least = series->count ? fmin(seen->least, value) : value;
    seen->greatest = series->count ? fmax(seen->greatest, value) : value;
    return true;
}

static bool judge_mean(mc_series *series, const char *id, mc_error *error)
{
    const tally *seen = series->state;
    const double needed = mc_series_limit(series, id, "readings");
    if ((double)series->count < needed) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "%s is the mean of %g readings, not of %" PRIu64,
                        id, needed, series->count);
    }
    return mc_series_result(series, id, seen->sum / (double)series->count, MC_SERIES_PLACE(series),
                            error);
}

static bool end_mean(mc_series *series, mc_error *error)
{
    return judge_mean(series, series->rule->id, error);
}

const mc_computation mc_mean_computation = {
    .rules = "iso14251:7.13:resistance-plain iso14251:7.13:resistance-back-coated "
             "iso14251:7.13:resistance-of-back iso14251:7.16:abrasivity "
             "iso20062:9.3.1:leader-width iso20062:9.12:resistance ",
    .kinds = {{"point"}},
    .carries_uncertainty = true,
    .state_size = sizeof(tally),
    .take = take_one,
    .end = end_mean,
};

/* ISO/IEC 20062, 9.3.1: the same widths give the mean and the spread. */
static bool end_width(mc_series *series, mc_error *error)
{
    const double micrometres_per_millimetre = 1000;
    const tally *seen = series->state;
    if (!judge_mean(series, "iso20062:9.3.1:width", error)) {
        return false;
    }
    series->uncertainty = mc_decimal_add(series->uncertainty, series->uncertainty);
    return mc_series_result(series, "iso20062:9.3.1:width-spread",
                            (seen->greatest - seen->least) * micrometres_per_millimetre,
                            MC_SERIES_PLACE(series), error);
}

const mc_computation mc_tape_width_computation = {
    .rules = "iso20062:9.3.1:width iso20062:9.3.1:width-spread ",
    .kinds = {{"point", "mm"}},
    .carries_uncertainty = true,
    .joint = true,
    .state_size = sizeof(tally),
    .take = take_one,
    .end = end_width,
};

/* --- ISO/IEC 14251, 8.13.1: each force is followed by the deflection that it gave --- */

enum { FORCE, DEFLECTION };

static bool take_deflection(mc_series *series, size_t kind, double value, mc_error *error)
{
    double *force = series->state;
    const char *side = strstr(series->rule->id, "top") ? "top" : "bottom";
    const char *least = MC_TEXT("iso14251:8.13.1:%s-least", side);
    const char *most = MC_TEXT("iso14251:8.13.1:%s-most", side);
    if (kind != series->count % 2) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "each force must be followed by its deflection");
    }
    if (kind == FORCE) {
        const double low = mc_series_limit(series, least, "least-force");
        const double high = mc_series_limit(series, least, "most-force");
        *force = value;
        return (value >= low && value <= high) ||
               MC_ERROR(error, MC_ERROR_CORRUPT, "the test takes forces of %g to %g N", low, high);
    }
    const double beyond_play = fmax(0, value - mc_series_limit(series, most, "play"));
    return mc_series_result(series, least, value / *force, series->place, error) &&
           mc_series_result(series, most, beyond_play / *force, series->place, error);
}

static bool end_deflection(mc_series *series, mc_error *error)
{
    return series->count % 2 == 0 ||
           MC_ERROR(error, MC_ERROR_CORRUPT, "the last force has no deflection");
}

const mc_computation mc_deflection_computation = {
    .rules = "iso14251:8.13.1:top-least iso14251:8.13.1:top-most iso14251:8.13.1:bottom-least "
             "iso14251:8.13.1:bottom-most ",
    .kinds = {[FORCE] = {"force", "N"}, [DEFLECTION] = {"deflection", "mm"}},
    .state_size = sizeof(double),
    .take = take_deflection,
    .end = end_deflection,
};
