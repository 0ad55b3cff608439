/* What checks say of their rules. */
#include "validator/engine/state.h"

#include "reference/base/arena.h"

#include <math.h>
#include <string.h>

mc_check *mc_check_of(mc_judge *judge, const char *id)
{
    const mc_rule *const rule = mc_catalogue_find(judge->catalogue, id);
    if (!rule) {
        mc_error_store(&judge->fault, MC_ERROR_INTERNAL, "the catalogue has no rule %s", id);
        return &judge->stray;
    }
    mc_check **const check = &judge->checks[mc_catalogue_index(judge->catalogue, rule)];
    if (!*check) {
        *check = mc_arena_allocate(judge->result->arena, 1, sizeof **check, &judge->fault);
        if (!*check) {
            return &judge->stray;
        }
        (*check)->judge = judge;
        (*check)->rule = rule;
    }
    return *check;
}

const mc_rule *mc_check_rule(const mc_check *check)
{
    return check->rule;
}

double mc_limit(mc_check *check, const char *name)
{
    const char *const text = mc_rule_limit_text(check->rule, name);
    double value = 1; /* safe to divide by, for a result that is an error anyway */
    if (!text || !mc_limit_parse(text, &value)) {
        mc_error_store(&check->judge->fault, MC_ERROR_INTERNAL, "%s has no limit '%s'",
                       check->rule->id, name);
    }
    return value;
}

int64_t mc_limit_integer(mc_check *check, const char *name)
{
    return (int64_t)rint(mc_limit(check, name));
}

void mc_pass_many(mc_check *check, uint64_t count)
{
    check->passes += count;
}

void mc_pass(mc_check *check)
{
    check->passes++;
}

/* Keeps a finding at place `at`, pushing the last one out if need be. */
static void keep_finding(mc_check *check, size_t at, const char *where, const char *found,
                         const char *required)
{
    if (at == MC_FINDINGS_KEPT) {
        return;
    }
    check->finding_count += check->finding_count < MC_FINDINGS_KEPT;
    memmove(&check->findings[at + 1], &check->findings[at],
            (check->finding_count - at - 1) * sizeof(mc_finding));
    check->findings[at] =
        (mc_finding){mc_judge_keep(check->judge, where), mc_judge_keep(check->judge, found),
                     mc_judge_keep(check->judge, required)};
}

void mc_warn(mc_check *check, const char *where, const char *found, const char *required)
{
    check->misses++;
    keep_finding(check, check->finding_count, where, found, required);
}

void mc_fail(mc_check *check, const char *where, const char *found, const char *required)
{
    check->misses++;
    check->failed |=
        check->rule->level == MC_SHALL && (check->rule->basis != MC_BASIS_ASSUMED || check->bound);
    keep_finding(check, check->failure_count, where, found, required);
    check->failure_count += check->failure_count < MC_FINDINGS_KEPT;
}

void mc_miss(mc_check *check, bool certain, const char *where, const char *found,
             const char *required)
{
    (certain ? mc_fail : mc_warn)(check, where, found, required);
}

void mc_bind(mc_check *check)
{
    check->bound = true;
}

void mc_more_misses(mc_check *check, uint64_t count)
{
    check->misses += count;
}

void mc_not_assessed(mc_check *check, const char *reason)
{
    if (!check->unassessed) {
        check->unassessed = mc_judge_keep(check->judge, reason);
    }
}

void mc_unverified(mc_check *check, const char *reason)
{
    check->unverified = true;
    mc_not_assessed(check, reason);
}

void mc_not_applicable(mc_check *check, const char *reason)
{
    if (!check->inapplicable) {
        check->inapplicable = mc_judge_keep(check->judge, reason);
    }
}

bool mc_check_is_spoken_for(const mc_check *check)
{
    return check &&
           (check->passes > 0 || check->misses > 0 || check->unassessed || check->inapplicable);
}

void mc_rest_not_assessed(mc_judge *judge, const char *prefix, const char *reason)
{
    for (size_t i = 0; i < mc_catalogue_count(judge->catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(judge->catalogue, i);
        if ((rule->evidence >> judge->evidence & 1) && mc_starts_with(rule->id, prefix) &&
            !mc_check_is_spoken_for(judge->checks[i]) &&
            !(judge->checks[i] && judge->checks[i]->departures > 0)) {
            mc_not_assessed(mc_check_of(judge, rule->id), reason);
        }
    }
}

void mc_all_not_applicable(mc_judge *judge, const char *prefix, const char *reason)
{
    const mc_catalogue *const catalogue = judge->catalogue;
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const char *const id = mc_catalogue_at(catalogue, i)->id;
        if (mc_starts_with(id, prefix)) {
            mc_not_applicable(mc_check_of(judge, id), reason);
        }
    }
}
