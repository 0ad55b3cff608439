/* Reads the columns `min` and `max`, and tells the laboratory's limits from the blank sheet's. */
#include "validator/sheets/own_limits.h"

#include "validator/engine/laboratory.h"
#include "validator/sheets/quantity.h"
#include "validator/traits.h"

#include <math.h>
#include <string.h>

static const mc_column columns[MC_SIDE_COUNT] = {MC_COLUMN_MIN, MC_COLUMN_MAX};

static size_t index_of(const mc_own_limits *limits, const mc_rule *rule)
{
    size_t i = 0;
    while (i + 1 < MC_MAX_OWN_LIMITS && limits->items[i].rule && limits->items[i].rule != rule) {
        i++;
    }
    return i;
}

mc_bounds mc_own_limits_of(const mc_own_limits *limits, const mc_rule *rule)
{
    const size_t i = index_of(limits, rule);
    return limits->items[i].rule == rule ? limits->items[i].bounds : (mc_bounds){0};
}

static void keep(mc_own_limits *limits, const mc_rule *rule, const mc_bounds *own)
{
    const size_t i = index_of(limits, rule);
    limits->items[i].rule = rule;
    limits->items[i].bounds = *own;
}

/* Whether the cell still has the blank sheet's figure, whatever has become of the column `unit`. */
static bool is_as_written(const mc_rule *rule, const mc_entry *entry, mc_side side)
{
    char text[MC_TEXT_SIZE];
    mc_decimal shown;
    mc_typed_number typed;
    mc_unit unit;
    return mc_decimal_parse(mc_bound_shown(rule, side, text, sizeof text), &shown, NULL) &&
           mc_number_read(mc_entry_field(entry, columns[side]), &entry->notation, &typed,
                          &(mc_error){0}) &&
           typed.relation != MC_LESS_THAN && typed.relation != MC_MORE_THAN &&
           mc_unit_typed(typed.unit, rule->unit, &unit) &&
           mc_decimal_compare(unit.factor, mc_unit_named(rule->unit).factor) == 0 &&
           mc_decimal_compare(typed.value, shown) == 0;
}

static bool is_open_to_entry(const mc_rule *rule)
{
    return mc_rule_takes_number(rule) && (rule->limit_lost || rule->basis == MC_BASIS_ASSUMED);
}

/* A lost side is the laboratory's as soon as it is filled in. Assumed limits become its own once it
 * changes one of them, since it has then held both against its copy. */
static bool read_row(const mc_rule *rule, const mc_entry *entry, mc_bounds *own, mc_error *error)
{
    const mc_bounds ours = mc_bounds_of(rule, NULL);
    bool changed = false;
    *own = (mc_bounds){0};
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        mc_exact_bound *bound = &own->sides[side];
        if (ours.sides[side].present && rule->basis != MC_BASIS_ASSUMED) {
            continue;
        }
        if (is_as_written(rule, entry, side)) {
            *bound = ours.sides[side];
        } else if (mc_entry_bound(entry, side, rule->unit, bound, error)) {
            changed |= bound->present;
        } else {
            return false;
        }
    }
    if (!changed) {
        *own = (mc_bounds){0};
    }
    return true;
}

/* `own`, with the sides that it lacks from `other`. */
static mc_bounds completed(mc_bounds own, const mc_bounds *other)
{
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        own.sides[side] = own.sides[side].present ? own.sides[side] : other->sides[side];
    }
    return own;
}

/* This catches a tolerance that was entered for a limit, and a limit in another unit. */
static bool are_plausible(const mc_rule *rule, const mc_entry *entry, const mc_bounds *own,
                          mc_error *error)
{
    const mc_bounds bounds = mc_bounds_of(rule, own);
    const mc_unit unit = mc_unit_named(rule->unit);
    const char *nominal_text = mc_rule_limit_text(rule, "nominal");
    mc_decimal nominal;
    const bool known = nominal_text && mc_decimal_parse(nominal_text, &nominal, NULL);
    const mc_exact_bound *low = &bounds.sides[MC_SIDE_LOW], *high = &bounds.sides[MC_SIDE_HIGH];
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        const mc_exact_bound *bound = &own->sides[side];
        if (!bound->present) {
            continue;
        }
        const int outward = side == MC_SIDE_LOW ? -1 : 1;
        const char *impossible = mc_why_impossible(rule, &(mc_measured){.value = bound->value});
        if (known &&
            outward * mc_decimal_compare(bound->value, mc_unit_to_base(&unit, nominal)) < 0) {
            return MC_ENTRY_ERROR(entry, columns[side], error,
                                  "the limits of %s must enclose its nominal %s %s", rule->id,
                                  nominal_text, rule->unit);
        }
        if (impossible) {
            return MC_ENTRY_ERROR(entry, columns[side], error,
                                  "%s %s; enter the limit, not the tolerance", rule->id,
                                  impossible);
        }
    }
    return !low->present || !high->present || mc_decimal_compare(low->value, high->value) <= 0 ||
           MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error, "in this row 'min' lies above 'max'");
}

void mc_own_limits_learn(mc_own_limits *limits, const mc_rule *rule, const mc_entry *entry)
{
    mc_error ignored = {0};
    mc_bounds own;
    if (is_open_to_entry(rule) && read_row(rule, entry, &own, &ignored) &&
        are_plausible(rule, entry, &own, &ignored)) {
        own = completed(mc_own_limits_of(limits, rule), &own);
        keep(limits, rule, &own);
    }
}

static void tell_judge(mc_judge *judge, const mc_rule *rule, const mc_bounds *own)
{
    const mc_unit unit = mc_unit_named(rule->unit);
    char texts[MC_SIDE_COUNT][MC_TEXT_SIZE];
    mc_bound sides[MC_SIDE_COUNT] = {0};
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        const double value = mc_unit_from_base(&unit, own->sides[side].value);
        if (own->sides[side].present) {
            sides[side] = (mc_bound){mc_format(texts[side], MC_TEXT_SIZE, "%.10g", value), value,
                                     own->sides[side].open};
        }
    }
    if (sides[MC_SIDE_LOW].text || sides[MC_SIDE_HIGH].text) {
        mc_add_lab_notes(mc_check_of(judge, rule->id),
                         &(mc_lab_notes){.own_copy = true,
                                         .lower = sides[MC_SIDE_LOW],
                                         .upper = sides[MC_SIDE_HIGH]});
        mc_remark(judge, "%s is held to %s", rule->id,
                  mc_bounds_text(rule, own, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE));
    }
}

/* The laboratory's copy may differ from ours, or it took these columns for its extreme values. A
 * figure that is only converted or rounded, to within a chosen 0.1 %, is no other limit. */
static void remark_on_other_limits(mc_judge *judge, const mc_rule *rule, const mc_entry *entry)
{
    const mc_unit unit = mc_unit_named(rule->unit);
    const mc_bound *const ours[MC_SIDE_COUNT] = {&rule->lower, &rule->upper};
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        mc_exact_bound typed;
        if (ours[side]->text &&
            strcmp(ours[side]->text, mc_entry_text(entry, columns[side])) != 0 &&
            mc_entry_bound(entry, side, rule->unit, &typed, &(mc_error){0}) && typed.present &&
            !is_as_written(rule, entry, side) &&
            fabs(mc_unit_from_base(&unit, typed.value) - ours[side]->value) >
                1e-3 * fabs(ours[side]->value)) {
            mc_remark(judge, "%s: '%.40s' is not the standard's limit, and %s is held to %s",
                      MC_ENTRY_WHERE(entry, columns[side]), mc_entry_text(entry, columns[side]),
                      rule->id, mc_rule_range_text(rule, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE));
        }
    }
}

bool mc_own_limits_take(mc_own_limits *limits, mc_judge *judge, const mc_rule *rule,
                        const mc_entry *entry, mc_error *error)
{
    if (rule->basis != MC_BASIS_ASSUMED) {
        remark_on_other_limits(judge, rule, entry);
    }
    if (!is_open_to_entry(rule)) {
        return true;
    }
    const mc_bounds earlier = mc_own_limits_of(limits, rule);
    mc_bounds own;
    if (!read_row(rule, entry, &own, error)) {
        return false;
    }
    own = completed(own, &earlier);
    if (!are_plausible(rule, entry, &own, error)) {
        return false;
    }
    keep(limits, rule, &own);
    tell_judge(judge, rule, &own);
    return true;
}
