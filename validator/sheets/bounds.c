/* Holds measured values against limits. */
#include "validator/sheets/bounds.h"

#include "validator/traits.h"

#include <math.h>
#include <string.h>

static const char *const closed_names[MC_SIDE_COUNT] = {"min", "max"};
static const char *const open_names[MC_SIDE_COUNT] = {"above", "below"};

/* `value`, moved away from the allowed range by `step`. */
static mc_decimal outward(mc_side side, mc_decimal value, mc_decimal step)
{
    return side == MC_SIDE_LOW ? mc_decimal_subtract(value, step) : mc_decimal_add(value, step);
}

/* As written, under names that end in `suffix`. */
static mc_exact_bound written_bound(const mc_rule *rule, mc_side side, const char *suffix,
                                    int *places)
{
    const char *closed = mc_rule_limit_text(rule, MC_TEXT("%s%s", closed_names[side], suffix));
    const char *open = mc_rule_limit_text(rule, MC_TEXT("%s%s", open_names[side], suffix));
    mc_exact_bound bound = {.open = open != NULL};
    bound.present =
        (open || closed) && mc_decimal_parse(open ? open : closed, &bound.value, places);
    return bound;
}

/* For a standard that `rounds`, the limit moves by half of its last digit. A value just on the half
 * may round either way, so limits of 1.24 and 1.27 allow both 1.235 and 1.275. */
static mc_exact_bound rounded(mc_exact_bound bound, mc_side side, int places)
{
    const mc_decimal half = mc_decimal_digit(5, -places - 1);
    bound.value = outward(side, bound.value, bound.open ? mc_decimal_negate(half) : half);
    bound.open = false;
    return bound;
}

static mc_bounds bounds_in(const mc_rule *rule, const char *suffix, const mc_unit *unit)
{
    mc_bounds bounds = {0};
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        int places = 0;
        mc_exact_bound bound = written_bound(rule, side, suffix, &places);
        if (bound.present && mc_rule_rounds(rule)) {
            bound = rounded(bound, side, places);
        }
        bound.value = mc_unit_to_base(unit, bound.value);
        bounds.sides[side] = bound;
    }
    return bounds;
}

mc_bounds mc_bounds_of(const mc_rule *rule)
{
    const mc_unit unit = mc_unit_named(rule->unit);
    return bounds_in(rule, "", &unit);
}

/* Figures under names such as `max-in`. */
static bool imperial_bounds(const mc_rule *rule, const mc_bounds *metric, mc_bounds *bounds)
{
    for (size_t i = 0; rule->limits && i < rule->limits->count; i++) {
        const char *suffix = strchr(rule->limits->keys[i]->text, '-');
        mc_unit unit;
        if (suffix && mc_unit_typed(suffix + 1, rule->unit, &unit) && unit.imperial) {
            *bounds = bounds_in(rule, suffix, &unit);
            for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
                if (!bounds->sides[side].present) {
                    bounds->sides[side] = metric->sides[side];
                }
            }
            return true;
        }
    }
    return false;
}

static bool meets(mc_decimal value, mc_side side, const mc_exact_bound *bound)
{
    const int order = mc_decimal_compare(value, bound->value);
    const int room = side == MC_SIDE_LOW ? order : -order;
    return !bound->present || room > 0 || (room == 0 && !bound->open);
}

/* An upper limit alone on a tilt, an offset or the like limits its size, in either direction.
 * `signed` among the limits says that this one does not. */
static bool limits_magnitude(const mc_rule *rule, const mc_bounds *bounds)
{
    const mc_dimension dimension = mc_unit_named(rule->unit).dimension;
    return !bounds->sides[MC_SIDE_LOW].present && bounds->sides[MC_SIDE_HIGH].present &&
           mc_decimal_sign(bounds->sides[MC_SIDE_HIGH].value) >= 0 &&
           dimension != MC_DIMENSION_LEVEL && dimension != MC_DIMENSION_TEMPERATURE &&
           !mc_rule_limit_text(rule, "signed");
}

/* The value stands for an interval: value +/- uncertainty, or all that lies beyond it for an entry
 * such as "< 5". It is inside if the whole interval is, outside if none of it is, and otherwise
 * marginal. For example, against a maximum of 10, "9.9 +/- 0.2" and "> 5" are marginal. */
static mc_fit fit_within(const mc_rule *rule, mc_bounds bounds, const mc_measured *measured)
{
    const mc_decimal epsilon = mc_decimal_digit(1, -MC_DECIMAL_PLACES);
    const mc_decimal infinity = mc_decimal_digit(1, 2 * MC_DECIMAL_WHOLE_DIGITS - 1);
    const bool size = limits_magnitude(rule, &bounds);
    if (size) {
        bounds.sides[MC_SIDE_LOW] = bounds.sides[MC_SIDE_HIGH];
        bounds.sides[MC_SIDE_LOW].value = mc_decimal_negate(bounds.sides[MC_SIDE_HIGH].value);
    }
    mc_decimal least = mc_decimal_subtract(measured->value, measured->uncertainty);
    mc_decimal most = mc_decimal_add(measured->value, measured->uncertainty);
    if (measured->relation == MC_LESS_THAN || measured->relation == MC_AT_MOST) {
        most = measured->relation == MC_LESS_THAN ? mc_decimal_subtract(most, epsilon) : most;
        least = size && mc_decimal_sign(most) >= 0 ? (mc_decimal){0} : mc_decimal_negate(infinity);
    } else if (measured->relation != MC_EXACTLY) {
        least = measured->relation == MC_MORE_THAN ? mc_decimal_add(least, epsilon) : least;
        most = infinity;
    }
    const mc_exact_bound *low = &bounds.sides[MC_SIDE_LOW], *high = &bounds.sides[MC_SIDE_HIGH];
    if (meets(least, MC_SIDE_LOW, low) && meets(most, MC_SIDE_HIGH, high)) {
        return MC_FIT_INSIDE;
    }
    return meets(most, MC_SIDE_LOW, low) && meets(least, MC_SIDE_HIGH, high) ? MC_FIT_MARGINAL
                                                                             : MC_FIT_OUTSIDE;
}

mc_fit mc_bounds_fit(const mc_rule *rule, const mc_bounds *bounds, const mc_measured *measured)
{
    const mc_fit fit = fit_within(rule, *bounds, measured);
    mc_bounds imperial;
    if (fit == MC_FIT_INSIDE || !measured->imperial || !imperial_bounds(rule, bounds, &imperial)) {
        return fit;
    }
    const mc_fit other = fit_within(rule, imperial, measured);
    return other < fit ? other : fit;
}

const char *mc_bound_shown(const mc_rule *rule, mc_side side, char *text, size_t size)
{
    int places = 0;
    const mc_exact_bound bound = written_bound(rule, side, "", &places);
    if (!bound.present || !bound.open) {
        const char *closed = mc_rule_limit_text(rule, closed_names[side]);
        return mc_format(text, size, "%s", closed ? closed : "");
    }
    if (!mc_rule_rounds(rule) && fabs(mc_decimal_to_double(bound.value)) < 1000) {
        places += 3;
    }
    const mc_decimal step = mc_decimal_negate(mc_decimal_digit(1, -places));
    return mc_format(text, size, "%.*f", places > 0 ? places : 0,
                     mc_decimal_to_double(outward(side, bound.value, step)));
}

void mc_judge_measured(mc_check *check, const mc_bounds *bounds, const mc_measured *measured,
                       const char *where, const char *found, const char *required)
{
    const mc_rule *rule = mc_check_rule(check);
    if (measured->relation == MC_EXACTLY) {
        const mc_unit unit = mc_unit_named(rule->unit);
        mc_observe(check, mc_unit_from_base(&unit, measured->value), 1);
    }
    const mc_fit fit = mc_bounds_fit(rule, bounds, measured);
    if (fit == MC_FIT_INSIDE) {
        mc_pass(check);
        return;
    }
    char range[MC_TEXT_SIZE];
    if (!required) {
        mc_rule_range_text(rule, range, sizeof range);
        mc_append(range, sizeof range, "%s", mc_rule_rounds(rule) ? ", after rounding" : "");
        required = range;
    }
    if (fit == MC_FIT_MARGINAL) {
        mc_warn(check, where, MC_TEXT("%s, which straddles a limit", found), required);
    } else {
        mc_fail(check, where, found, required);
    }
}
