/* Turns the outcomes of a run into a result. */
#include "runners/run/summary.h"

#include "reference/base/arena.h"

#include <string.h>

enum { MAX_FACTS = 6 + MC_OUTCOME_COUNT };

static mc_rule_result *add_rule(mc_result *result, const mc_plan *plan, const char *id,
                                const char *summary, mc_error *error)
{
    mc_rule *const rule = mc_arena_allocate(result->arena, 1, sizeof *rule, error);
    if (!rule) {
        return NULL;
    }
    *rule = (mc_rule){.id = mc_result_keep(result, id, error),
                      .standard = plan->codec->id,
                      .clause = mc_role_name(plan->role),
                      .summary = mc_result_keep(result, summary, error),
                      .unit = "",
                      .symbol = ""};
    rule->quantity = rule->summary;
    mc_rule_result *const entry = &result->rules[result->rule_count++];
    *entry = (mc_rule_result){.rule = rule, .status = MC_PASS, .looked = 1};
    return entry;
}

static void fail_rule(mc_result *result, mc_rule_result *entry, mc_finding finding, mc_error *error)
{
    finding.where = mc_result_keep(result, finding.where, error);
    finding.found = mc_result_keep(result, finding.found, error);
    finding.required = mc_result_keep(result, finding.required, error);
    entry->findings = mc_arena_copy(result->arena, &finding, 1, sizeof finding, error);
    entry->finding_count = entry->findings != NULL;
    entry->count = 1;
    entry->status = MC_FAIL;
}

static void add_case(mc_result *result, const mc_plan *plan, const mc_case *item, mc_error *error)
{
    mc_rule_result *const entry = add_rule(result, plan, MC_CASE_ID(plan, item),
                                           item->spec->about ? item->spec->about : "", error);
    if (!entry) {
        return;
    }
    const char *const outcome = mc_outcome_name(item->outcome);
    char reason[2 * MC_TEXT_SIZE];
    mc_format(reason, sizeof reason, "%s", outcome);
    if (item->failed) {
        const mc_finding finding = {MC_TEXT("%s: %s", outcome, item->where), item->found,
                                    item->required};
        fail_rule(result, entry, finding, error);
        entry->status = item->known_failure ? MC_WAIVED : MC_FAIL;
        mc_append(reason, sizeof reason, "%s%s%s", item->known_failure ? ", a known failure" : "",
                  item->log_tail[0] != '\0' ? "; it printed: " : "", item->log_tail);
    } else if (item->known_failure) {
        const bool tried = item->outcome != MC_OUTCOME_NOT_EXPRESSIBLE;
        const mc_finding finding = {"known failures",
                                    tried ? "that this case now passes"
                                          : "that this case is not expressible in these formats",
                                    "its line taken out"};
        fail_rule(result, entry, finding, error);
    } else if (item->outcome == MC_OUTCOME_NOT_EXPRESSIBLE) {
        entry->status = MC_NOT_ASSESSED;
        entry->looked = 0;
        mc_append(reason, sizeof reason, ": %s", item->found);
    }
    entry->reason = mc_result_keep(result, reason, error);
}

static void add_unknown(mc_result *result, const mc_plan *plan, const char *name, mc_error *error)
{
    const char *const id =
        strchr(name, ':') ? name
                          : MC_TEXT("%s:%s:%s", plan->codec->id, mc_role_name(plan->role), name);
    mc_rule_result *const entry = add_rule(result, plan, id, "A known failure.", error);
    if (entry) {
        fail_rule(result, entry,
                  (mc_finding){"known failures", "that no such case exists", "its line taken out"},
                  error);
    }
}

static void add_fact(mc_result *result, mc_fact *facts, const char *name, const char *value,
                     mc_error *error)
{
    facts[result->fact_count++] = (mc_fact){name, mc_result_keep(result, value, error)};
}

static void add_head(mc_result *result, const mc_run_record *run, mc_error *error)
{
    const mc_plan *const plan = run->plan;
    size_t outcomes[MC_OUTCOME_COUNT] = {0};
    size_t tried = 0;
    size_t passed = 0;
    for (size_t i = 0; i < run->cases->count; i++) {
        const mc_case *const item = &run->cases->items[i];
        const bool was_tried = item->selected && item->outcome != MC_OUTCOME_NOT_EXPRESSIBLE;
        outcomes[item->outcome] += item->selected;
        tried += was_tried;
        passed += was_tried && !item->failed;
    }
    mc_fact *const facts = mc_arena_allocate(result->arena, MAX_FACTS, sizeof *facts, error);
    if (!facts) {
        return;
    }
    result->facts = facts;
    add_fact(result, facts, "role", mc_role_name(plan->role), error);
    add_fact(result, facts, "command", run->command, error);
    add_fact(result, facts, "from", plan->from.extension, error);
    if (plan->role != MC_ROLE_VALIDATOR) {
        add_fact(result, facts, "to", plan->to.extension, error);
    }
    add_fact(result, facts, "selection", run->selection, error);
    add_fact(result, facts, "tried", MC_TEXT("%zu", tried), error);
    for (mc_outcome outcome = MC_OUTCOME_RIGHT; outcome < MC_OUTCOME_COUNT; outcome++) {
        if (outcomes[outcome] > 0) {
            add_fact(result, facts, mc_outcome_name(outcome), MC_TEXT("%zu", outcomes[outcome]),
                     error);
        }
    }
    if (tried == 0) {
        result->error_kind = MC_ERROR_UNSUPPORTED;
        result->error = "no case could be tried: none is expressible in these formats";
    } else {
        result->headline =
            mc_result_keep(result,
                           MC_TEXT("The %s passed %zu of the %zu case%s tried.",
                                   mc_role_name(plan->role), passed, tried, mc_plural(tried)),
                           error);
    }
}

mc_result *mc_run_summary(const mc_run_record *run, mc_error *error)
{
    const mc_plan *const plan = run->plan;
    const mc_names *const unknown = &run->known->unknown;
    mc_result *const result = mc_result_create(run->command, error);
    if (!result) {
        return NULL;
    }
    result->container = "run";
    result->standard = plan->codec->id;
    result->excerpt = plan->context.excerpt;
    result->rules = mc_arena_allocate(result->arena, run->cases->count + unknown->count,
                                      sizeof *result->rules, error);
    for (size_t i = 0; i < run->cases->count && !mc_failed(error); i++) {
        if (run->cases->items[i].selected) {
            add_case(result, plan, &run->cases->items[i], error);
        }
    }
    for (size_t i = 0; i < unknown->count && !mc_failed(error); i++) {
        add_unknown(result, plan, unknown->items[i], error);
    }
    add_head(result, run, error);
    if (mc_failed(error)) {
        mc_result_free(result);
        return NULL;
    }
    mc_result_settle(result);
    return result;
}
