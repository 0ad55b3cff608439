/* Judges measured values and attestations, also where the laboratory supplies the limit. */
#include "validator/sheets/result_row.h"

#include "validator/sheets/answer.h"
#include "validator/sheets/quantity.h"
#include "validator/traits.h"

static bool judge_attestation(mc_judge *judge, mc_check *check, const mc_entry *entry,
                              mc_error *error)
{
    const mc_rule *rule = mc_check_rule(check);
    const char *value = mc_entry_text(entry, MC_COLUMN_VALUE);
    bool yes;
    if (!mc_attestation_read(value, &yes)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "%s has no number; write yes if it is met or no, not '%.60s'",
                              rule->id, value);
    }
    MC_EXPECT(check, yes, MC_ENTRY_WHERE(entry, MC_COLUMN_VALUE), "attested as not met",
              rule->summary);
    if (rule->limit_lost || rule->basis == MC_BASIS_ASSUMED) {
        mc_remark(judge, "%s is attested from the laboratory's own copy of the standard", rule->id);
    }
    return true;
}

static const char *bounds_text(const mc_rule *rule, const mc_bounds *bounds, char *text,
                               size_t size)
{
    static const char *const words[MC_SIDE_COUNT][2] = {{"at least", "more than"},
                                                        {"at most", "less than"}};
    const mc_unit unit = mc_unit_named(rule->unit);
    text[0] = '\0';
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        const mc_exact_bound *bound = &bounds->sides[side];
        if (bound->present) {
            mc_append(text, size, "%s%s %.10g", text[0] ? " and " : "", words[side][bound->open],
                      mc_unit_from_base(&unit, bound->value));
        }
    }
    mc_append(text, size, " %s", rule->unit);
    return text;
}

static mc_bounds *entered_for(mc_entered_limits *limits, const mc_rule *rule)
{
    for (size_t i = 0; i < MC_MAX_ENTERED_LIMITS; i++) {
        if (!limits->items[i].rule || limits->items[i].rule == rule) {
            limits->items[i].rule = rule;
            return &limits->items[i].bounds;
        }
    }
    return NULL;
}

/* Fills the sides that the catalogue lacks from the row or an earlier one, and counts them. */
static bool complete_bounds(const mc_rule *rule, const mc_entry *entry, mc_entered_limits *limits,
                            mc_bounds *bounds, size_t *entered, mc_error *error)
{
    mc_bounds *earlier = entered_for(limits, rule);
    for (mc_side side = 0; side < MC_SIDE_COUNT; side++) {
        if (!bounds->sides[side].present) {
            if (!mc_entry_bound(entry, side, rule->unit, &bounds->sides[side], error)) {
                return false;
            }
            if (earlier && bounds->sides[side].present) {
                earlier->sides[side] = bounds->sides[side];
            } else if (earlier) {
                bounds->sides[side] = earlier->sides[side];
            }
            *entered += bounds->sides[side].present;
        }
    }
    const mc_exact_bound *low = &bounds->sides[MC_SIDE_LOW], *high = &bounds->sides[MC_SIDE_HIGH];
    return !low->present || !high->present || mc_decimal_compare(low->value, high->value) <= 0 ||
           MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error, "in this row 'min' lies above 'max'");
}

static void ask_for_limit(mc_check *check)
{
    const char *conjunction = mc_rule_lost_sides(mc_check_rule(check)) > 1 ? "and" : "or";
    mc_not_assessed(check, MC_TEXT("our copy of the standard lacks a limit: enter it from your own "
                                   "under 'min' %s 'max', beside the measured value",
                                   conjunction));
}

/* Sheets with semicolons come from locales that write a thousand as 1.000. Where nothing in the
 * sheet shows a decimal point and the limit runs to thousands, such a number is refused as
 * ambiguous. */
static bool read_measured(const mc_rule *rule, const mc_entry *entry, mc_measured *measured,
                          mc_error *error)
{
    const bool thousands = rule->upper.text && rule->upper.value >= 1000;
    mc_entry cautious = *entry;
    cautious.notation.commas |=
        thousands && cautious.notation.semicolons && !cautious.notation.points;
    return mc_entry_measured(&cautious, rule->unit, measured, error);
}

static bool judge_number(mc_judge *judge, mc_check *check, const mc_entry *entry,
                         mc_entered_limits *limits, mc_error *error)
{
    const mc_rule *rule = mc_check_rule(check);
    mc_bounds bounds = mc_bounds_of(rule);
    mc_measured measured;
    size_t entered = 0;
    if (!read_measured(rule, entry, &measured, error) ||
        (rule->limit_lost && !complete_bounds(rule, entry, limits, &bounds, &entered, error))) {
        return false;
    }
    if (entered < mc_rule_lost_sides(rule) &&
        mc_bounds_fit(rule, &bounds, &measured) != MC_FIT_OUTSIDE) {
        ask_for_limit(check);
        return true;
    }
    char found[MC_TEXT_SIZE], range[MC_TEXT_SIZE];
    if (entered) {
        bounds_text(rule, &bounds, range, sizeof range);
        mc_append(range, sizeof range, ", as entered by the laboratory");
        mc_remark(judge, "%s is held to %s", rule->id, range);
    }
    mc_judge_measured(check, &bounds, &measured, MC_ENTRY_WHERE(entry, MC_COLUMN_VALUE),
                      mc_entry_found(entry, rule->unit, found, sizeof found),
                      entered ? range : NULL);
    return true;
}

bool mc_judge_result_row(mc_judge *judge, const mc_rule *rule, const mc_entry *entry,
                         mc_entered_limits *limits, mc_error *error)
{
    mc_check *check = mc_check_of(judge, rule->id);
    const char *value = mc_entry_text(entry, MC_COLUMN_VALUE);
    bool yes;
    if (mc_answer_is_not_applicable(value)) {
        if (rule->applies) {
            mc_not_applicable(check, "the sheet says that the product is of another kind");
        } else {
            mc_not_assessed(check, "the sheet says n/a, but this rule binds every product");
        }
        return true;
    }
    const bool attested = mc_attestation_read(value, &yes);
    if (!mc_rule_takes_number(rule) || (attested && (!yes || rule->basis == MC_BASIS_ASSUMED))) {
        return judge_attestation(judge, check, entry, error);
    }
    if (attested && rule->limit_lost) {
        ask_for_limit(check);
        return true;
    }
    if (attested) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "%s needs the measured value, not '%s'", rule->id, value);
    }
    return judge_number(judge, check, entry, limits, error);
}
