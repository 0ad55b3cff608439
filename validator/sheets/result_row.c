/* Judges measured values and attestations, also where the laboratory supplies the limit. */
#include "validator/sheets/result_row.h"

#include "validator/engine/laboratory.h"
#include "validator/sheets/answer.h"
#include "validator/sheets/other_columns.h"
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
    if (yes && !mc_other_columns_allow_pass(&entry->header, &entry->row, error)) {
        return false;
    }
    if (yes) {
        mc_pass(check);
    } else {
        mc_fail_own_copy(check, MC_ENTRY_WHERE(entry, MC_COLUMN_VALUE), "attested as not met",
                         rule->summary);
    }
    if (rule->limit_lost || rule->basis == MC_BASIS_ASSUMED) {
        mc_add_lab_notes(check, &(mc_lab_notes){.own_copy = true});
        mc_remark(judge, "%s is attested from the laboratory's own copy of the standard", rule->id);
    }
    return true;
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
                         mc_own_limits *limits, mc_error *error)
{
    const mc_rule *rule = mc_check_rule(check);
    mc_measured measured;
    if (!read_measured(rule, entry, &measured, error) ||
        !mc_own_limits_take(limits, judge, rule, entry, error)) {
        return false;
    }
    char found[MC_TEXT_SIZE];
    mc_entry_found(entry, rule->unit, found, sizeof found);
    const char *impossible = mc_why_impossible(rule, &measured);
    if (impossible) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error, "%s %s, but the cell has %s", rule->id,
                              impossible, found);
    }
    const mc_bounds own = mc_own_limits_of(limits, rule);
    const mc_bounds bounds = mc_bounds_of(rule, &own);
    const size_t entered = (size_t)own.sides[MC_SIDE_LOW].present + own.sides[MC_SIDE_HIGH].present;
    const mc_fit fit = mc_bounds_fit(rule, &bounds, &measured);
    if (entered < mc_rule_lost_sides(rule) && fit != MC_FIT_OUTSIDE) {
        ask_for_limit(check);
    } else if (fit == MC_FIT_INSIDE &&
               !mc_other_columns_allow_pass(&entry->header, &entry->row, error)) {
        return false;
    } else {
        mc_judge_measured(check, &own, &measured, MC_ENTRY_WHERE(entry, MC_COLUMN_VALUE), found);
    }
    return true;
}

bool mc_judge_result_row(mc_judge *judge, const mc_rule *rule, const mc_entry *entry,
                         mc_own_limits *limits, mc_error *error)
{
    mc_check *check = mc_check_of(judge, rule->id);
    const char *value = mc_entry_text(entry, MC_COLUMN_VALUE);
    if (mc_answer_is_blank(value)) {
        mc_error cause = {0};
        if (!mc_own_limits_take(limits, judge, rule, entry, &cause)) {
            mc_remark(judge, "the limits in a row with no value are not used: %s", cause.message);
        }
        return true;
    }
    if (mc_answer_is_not_applicable(value)) {
        if (rule->applies) {
            mc_not_applicable(check, "the sheet says that the product is of another kind");
        } else {
            mc_not_assessed(check, "the sheet says n/a, but this rule binds every product");
        }
        return true;
    }
    bool yes;
    const bool attested = mc_attestation_read(value, &yes);
    if (!mc_rule_takes_number(rule) || (attested && (!yes || rule->basis == MC_BASIS_ASSUMED))) {
        return (!yes || mc_own_limits_take(limits, judge, rule, entry, error)) &&
               judge_attestation(judge, check, entry, error);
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
