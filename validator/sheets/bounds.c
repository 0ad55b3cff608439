/* Holds measured values against limits. */
#include "validator/sheets/bounds.h"

#include "validator/engine/laboratory.h"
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

mc_bounds mc_bounds_of(const mc_rule *rule, const mc_bounds *own)
{
    const mc_unit unit = mc_unit_named(rule->unit);
    mc_bounds bounds = bounds_in(rule, "", &unit);
    for (mc_side side = 0; own && side < MC_SIDE_COUNT; side++) {
        if (own->sides[side].present) {
            bounds.sides[side] = own->sides[side];
        }
    }
    return bounds;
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
    if (measured->relation == MC_BETWEEN) { /* both ends were found, so the worse decides */
        mc_measured end = *measured;
        end.relation = MC_EXACTLY;
        const mc_fit upper = mc_bounds_fit(rule, bounds, &end);
        end.value = measured->from;
        const mc_fit lower = mc_bounds_fit(rule, bounds, &end);
        return lower > upper ? lower : upper;
    }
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

/* Levels and temperatures have a sign, and so has a quantity whose own limits allow 0 or less. An
 * offset or a tilt may be given with its direction; the catalogue tells these from sizes, unless a
 * lower limit or a symbol on a drawing does. */
static bool may_be_negative(const mc_rule *rule, mc_dimension dimension)
{
    if (rule->value != MC_VALUE_ANY) {
        return false;
    }
    if (dimension == MC_DIMENSION_LEVEL || dimension == MC_DIMENSION_TEMPERATURE) {
        return true;
    }
    if (rule->lower.text) {
        return rule->lower.value <= 0;
    }
    if (dimension == MC_DIMENSION_LENGTH || dimension == MC_DIMENSION_ANGLE) {
        return !rule->symbol[0] || !rule->upper.text;
    }
    return dimension == MC_DIMENSION_SHARE || dimension == MC_DIMENSION_OTHER ||
           dimension == MC_DIMENSION_COMPLIANCE;
}

const char *mc_why_impossible(const mc_rule *rule, const mc_measured *measured)
{
    const mc_dimension dimension = mc_unit_named(rule->unit).dimension;
    const mc_decimal least = measured->relation == MC_BETWEEN ? measured->from : measured->value;
    const int sign = mc_decimal_sign(least);
    /* 1e-9 is as chosen for what a spreadsheet's subtraction leaves of a zero. */
    const bool negative = sign < 0 && mc_decimal_to_double(least) < -1e-9;
    if ((negative || (sign <= 0 && measured->relation == MC_LESS_THAN)) &&
        !may_be_negative(rule, dimension)) {
        return "cannot be negative";
    }
    if (rule->value == MC_VALUE_COUNT &&
        !(mc_decimal_is_whole(least) && mc_decimal_is_whole(measured->value))) {
        return "is a count, and must be whole";
    }
    if (rule->value == MC_VALUE_SHARE &&
        mc_decimal_compare(measured->value, mc_decimal_digit(1, 2)) > 0) {
        return "cannot be over 100 %";
    }
    if (dimension == MC_DIMENSION_TEMPERATURE &&
        mc_decimal_compare(least, mc_unit_named("K").offset) < 0) {
        return "cannot be below absolute zero";
    }
    return NULL;
}

static bool has_side(const mc_bounds *bounds)
{
    return bounds && (bounds->sides[MC_SIDE_LOW].present || bounds->sides[MC_SIDE_HIGH].present);
}

const char *mc_bounds_text(const mc_rule *rule, const mc_bounds *own, char *text, size_t size)
{
    static const char *const words[MC_SIDE_COUNT][2] = {{"at least", "more than"},
                                                        {"at most", "less than"}};
    if (!has_side(own)) {
        mc_rule_range_text(rule, text, size);
        mc_append(text, size, "%s", mc_rule_rounds(rule) ? ", after rounding" : "");
        return text;
    }
    const mc_bounds bounds = mc_bounds_of(rule, own);
    const mc_unit unit = mc_unit_named(rule->unit);
    text[0] = '\0';
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        const mc_exact_bound *bound = &bounds.sides[side];
        const bool assumed = rule->basis == MC_BASIS_ASSUMED && !own->sides[side].present;
        if (bound->present) {
            mc_append(text, size, "%s%s %.10g%s", text[0] ? " and " : "", words[side][bound->open],
                      mc_unit_from_base(&unit, bound->value), assumed ? " (assumed)" : "");
        }
    }
    mc_append(text, size, "%s%s, as entered by the laboratory", rule->unit[0] ? " " : "",
              rule->unit);
    return text;
}

static void take_note(mc_check *check, const mc_measured *measured, const char *found)
{
    const mc_unit unit = mc_unit_named(mc_check_rule(check)->unit);
    const bool closed = measured->relation == MC_EXACTLY || measured->relation == MC_BETWEEN;
    const double uncertainty =
        mc_decimal_to_double(measured->uncertainty) / mc_decimal_to_double(unit.factor);
    mc_observe(check, mc_unit_from_base(&unit, measured->value), closed);
    mc_observe(check, mc_unit_from_base(&unit, measured->from), measured->relation == MC_BETWEEN);
    mc_add_lab_notes(check, &(mc_lab_notes){.values = 1,
                                            .uncertain = uncertainty > 0,
                                            .uncertainty = uncertainty,
                                            .open_value = closed ? NULL : found});
}

void mc_judge_measured(mc_check *check, const mc_bounds *own, const mc_measured *measured,
                       const char *where, const char *found)
{
    const mc_rule *rule = mc_check_rule(check);
    const mc_bounds bounds = mc_bounds_of(rule, own);
    const mc_fit fit = mc_bounds_fit(rule, &bounds, measured);
    take_note(check, measured, found);
    if (fit == MC_FIT_INSIDE) {
        mc_pass(check);
        return;
    }
    char required[MC_TEXT_SIZE];
    mc_bounds_text(rule, own, required, sizeof required);
    if (fit == MC_FIT_MARGINAL) {
        mc_warn(check, where, MC_TEXT("%s, which straddles a limit", found), required);
    } else if (has_side(own) && mc_bounds_fit(rule, own, measured) == MC_FIT_OUTSIDE) {
        mc_fail_own_copy(check, where, found, required);
    } else {
        mc_fail(check, where, found, required);
    }
}
