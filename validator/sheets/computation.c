/* What every computation uses: judging a result, and taking a mean. */
#include "validator/sheets/computation.h"

#include "validator/sheets/bounds.h"

#include <inttypes.h>
#include <math.h>

bool mc_series_result(mc_series *series, const char *id, double value, const char *where,
                      mc_error *error)
{
    mc_check *check = mc_check_of(series->judge, id);
    const mc_rule *rule = mc_check_rule(check);
    mc_decimal exact;
    if (!mc_decimal_of_double(value, &exact)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "these readings give no number for %s", id);
    }
    const mc_unit unit = mc_unit_named(rule->unit);
    const mc_measured measured = {.value = mc_unit_to_base(&unit, exact),
                                  .uncertainty = series->uncertainty};
    mc_judge_measured(check, NULL, &measured, where,
                      MC_TEXT("%.8g %s, computed from the readings", value, rule->unit));
    return true;
}

double mc_series_limit(mc_series *series, const char *id, const char *name)
{
    return mc_limit(mc_check_of(series->judge, id), name);
}

bool mc_points_take(mc_series *series, size_t kind, double value, mc_error *error)
{
    mc_points *self = series->state;
    (void)kind;
    (void)error;
    self->sum += value;
    self->min = series->count ? fmin(self->min, value) : value;
    self->max = series->count ? fmax(self->max, value) : value;
    return true;
}

bool mc_points_judge_mean(mc_series *series, const char *id, mc_error *error)
{
    const mc_points *self = series->state;
    const double needed = mc_series_limit(series, id, "readings");
    if ((double)series->count < needed) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "%s is the mean of %g readings, not of %" PRIu64,
                        id, needed, series->count);
    }
    return mc_series_result(series, id, self->sum / (double)series->count, MC_SERIES_RANGE(series),
                            error);
}

bool mc_points_end_mean(mc_series *series, mc_error *error)
{
    return mc_points_judge_mean(series, series->rule->id, error);
}
