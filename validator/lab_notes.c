/* What a laboratory's sheets add to a rule's result: uncertainties, and limits of its own. */
#include "validator/result.h"

#include "reference/base/arena.h"

#include <math.h>

mc_rule mc_outcome_requirement(const mc_rule_result *outcome)
{
    const mc_lab_notes *const lab = outcome->lab;
    mc_rule rule = *outcome->rule;
    rule.lower = lab && lab->lower.text ? lab->lower : rule.lower;
    rule.upper = lab && lab->upper.text ? lab->upper : rule.upper;
    return rule;
}

bool mc_bound_excludes(const mc_bound *bound, double value, int outward)
{
    const double excess = outward * (value - bound->value), play = 1e-9 * fabs(bound->value);
    return bound->text && (bound->exclusive ? excess >= -play : excess > play);
}

static bool was_judged(const mc_rule_result *outcome)
{
    return outcome->status != MC_NOT_ASSESSED && outcome->status != MC_NOT_APPLICABLE;
}

bool mc_outcome_is_measurement(const mc_rule_result *outcome)
{
    const mc_rule *const rule = outcome->rule;
    const mc_lab_notes *const lab = outcome->lab;
    /* What is counted has no unit, or one such as "bytes". */
    const bool counts = !rule->unit[0] || mc_ends_with(rule->unit, "s");
    return was_judged(outcome) && (outcome->measured || (lab && lab->values > 0)) &&
           (!counts || (lab && lab->uncertain > 0) || outcome->worst != rint(outcome->worst));
}

bool mc_outcome_is_entered(const mc_rule_result *outcome)
{
    return was_judged(outcome) && outcome->lab && outcome->lab->own_copy;
}

bool mc_outcome_is_assumed(const mc_rule_result *outcome)
{
    const mc_rule *const rule = outcome->rule;
    const mc_lab_notes *const lab = outcome->lab;
    if (!was_judged(outcome) || rule->basis != MC_BASIS_ASSUMED) {
        return false;
    }
    if (!lab || !lab->own_copy) {
        return true;
    }
    if (!lab->lower.text && !lab->upper.text) { /* attested, but any value was held to ours */
        return outcome->measured;
    }
    return (rule->lower.text && !lab->lower.text) || (rule->upper.text && !lab->upper.text);
}

/* `outward` is 1 for an upper limit, and -1 for a lower. */
static void widen(mc_result *result, mc_bound *bound, mc_bound other, int outward, mc_error *error)
{
    if (other.text && (!bound->text || outward * (other.value - bound->value) > 0)) {
        *bound = other;
        bound->text = mc_result_keep(result, other.text, error);
    }
}

void mc_result_add_notes(mc_result *result, mc_lab_notes **notes, const mc_lab_notes *more,
                         mc_error *error)
{
    if (more && !*notes) {
        *notes = mc_arena_allocate(result->arena, 1, sizeof **notes, error);
    }
    mc_lab_notes *const sum = *notes;
    if (!more || !sum) {
        return;
    }
    sum->values += more->values;
    sum->uncertain += more->uncertain;
    sum->uncertainty = fmax(sum->uncertainty, more->uncertainty);
    sum->own_copy |= more->own_copy;
    if (!sum->open_value) {
        sum->open_value = mc_result_keep(result, more->open_value, error);
    }
    widen(result, &sum->lower, more->lower, -1, error);
    widen(result, &sum->upper, more->upper, 1, error);
}
