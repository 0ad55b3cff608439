/* Turns the outcomes of a run into a result. */
#include "runners/run/summary.h"

#include "reference/base/arena.h"

#include <math.h>
#include <string.h>

enum { MAX_FACTS = 6 + MC_TIER_COUNT + MC_OUTCOME_COUNT };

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

/* What a failure shows, and how the list of known failures takes it. */
static void add_failure(mc_result *result, mc_rule_result *entry, const mc_case *item,
                        mc_known_status listing, const mc_known_line *line, mc_error *error)
{
    char reason[2 * MC_TEXT_SIZE];
    mc_format(reason, sizeof reason, "%s", entry->outcome);
    fail_rule(
        result, entry,
        (mc_finding){MC_TEXT("%s: %s", entry->outcome, item->where), item->found, item->required},
        error);
    if (listing == MC_LISTED) {
        entry->status = MC_WAIVED;
        mc_append(reason, sizeof reason, ", a known failure");
    } else if (listing == MC_LISTED_OTHERWISE) {
        mc_append(reason, sizeof reason, ", where the known failure is '%s'",
                  mc_outcome_name(line->outcome));
    }
    if (item->log_tail[0] != '\0') {
        mc_append(reason, sizeof reason, "; it printed: %s", item->log_tail);
    }
    entry->reason = mc_result_keep(result, reason, error);
}

static void add_case(mc_result *result, const mc_run_record *run, const mc_case *item,
                     mc_error *error)
{
    const mc_plan *const plan = run->plan;
    mc_rule_result *const entry =
        add_rule(result, plan, MC_CASE_ID(plan, item), item->spec->about, error);
    if (!entry) {
        return;
    }
    const mc_known_line *line = NULL;
    const mc_known_status listing = mc_known_status_of(run->known, plan, item, &line);
    entry->tier = mc_tier_name(item->tier);
    entry->reason = entry->outcome = mc_outcome_name(item->outcome);
    entry->seconds = round(1000 * item->seconds) / 1000;
    if (item->failed) {
        add_failure(result, entry, item, listing, line, error);
    } else if (listing == MC_LISTED_IN_VAIN) {
        fail_rule(result, entry,
                  (mc_finding){"known failures", "that this case now passes", "its line taken out"},
                  error);
    } else if (!mc_case_was_tried(item)) {
        entry->status = MC_NOT_ASSESSED;
        entry->looked = 0;
        entry->reason =
            mc_result_keep(result, MC_TEXT("%s: %s", entry->outcome, item->found), error);
    }
}

static void add_void_line(mc_result *result, const mc_run_record *run, const mc_known_line *line,
                          mc_error *error)
{
    const mc_plan *const plan = run->plan;
    const char *const why = mc_known_line_is_void(line, plan, run->cases);
    if (!why) {
        return;
    }
    const char *const id =
        strchr(line->cases, ':')
            ? line->cases
            : MC_TEXT("%s:%s:%s", plan->codec->id, mc_role_name(plan->role), line->cases);
    mc_rule_result *const entry = add_rule(result, plan, id, "A known failure.", error);
    if (entry) {
        fail_rule(result, entry, (mc_finding){"known failures", why, "its line taken out"}, error);
    }
}

typedef struct score {
    size_t tried, passed, refused; /* those refused as they may be have passed */
} score;

static const char *score_text(score tally, mc_tier tier, char text[MC_TEXT_SIZE])
{
    if (tier != MC_TIER_MAY_REFUSE) {
        return mc_format(text, MC_TEXT_SIZE, "passed %zu of %zu", tally.passed, tally.tried);
    }
    return mc_format(text, MC_TEXT_SIZE, "%zu right, %zu refused, %zu failed",
                     tally.passed - tally.refused, tally.refused, tally.tried - tally.passed);
}

static const char *headline(const mc_plan *plan, const score scores[MC_TIER_COUNT],
                            char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "The %s", mc_role_name(plan->role));
    const char *joint = " passed ";
    for (mc_tier tier = MC_TIER_REQUIRED; tier < MC_TIER_MAY_REFUSE; tier++) {
        if (scores[tier].tried > 0) {
            mc_append(text, MC_TEXT_SIZE, "%s%zu of the %zu %s case%s tried", joint,
                      scores[tier].passed, scores[tier].tried, mc_tier_name(tier),
                      mc_plural(scores[tier].tried));
            joint = ", ";
        }
    }
    const score optional = scores[MC_TIER_MAY_REFUSE];
    if (optional.tried > 0) {
        mc_append(text, MC_TEXT_SIZE, "%s failed %zu of the %zu that it may refuse",
                  *joint == ',' ? ", and" : "", optional.tried - optional.passed, optional.tried);
    }
    mc_append(text, MC_TEXT_SIZE, ".");
    return text;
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
    score scores[MC_TIER_COUNT] = {0};
    size_t tried = 0;
    for (size_t i = 0; i < run->cases->count; i++) {
        const mc_case *const item = &run->cases->items[i];
        outcomes[item->outcome] += item->selected;
        if (mc_case_was_tried(item)) {
            tried++;
            scores[item->tier].tried++;
            scores[item->tier].passed += !item->failed;
            scores[item->tier].refused += !item->failed && item->outcome == MC_OUTCOME_REFUSED;
        }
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
    for (mc_tier tier = MC_TIER_REQUIRED; tier < MC_TIER_COUNT; tier++) {
        if (scores[tier].tried > 0) {
            add_fact(result, facts, mc_tier_name(tier),
                     score_text(scores[tier], tier, (char[MC_TEXT_SIZE]){0}), error);
        }
    }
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
            mc_result_keep(result, headline(plan, scores, (char[MC_TEXT_SIZE]){0}), error);
    }
}

mc_result *mc_run_summary(const mc_run_record *run, mc_error *error)
{
    const mc_plan *const plan = run->plan;
    mc_result *const result = mc_result_create(run->command, error);
    if (!result) {
        return NULL;
    }
    result->container = "run";
    result->standard = plan->codec->id;
    result->excerpt = plan->context.excerpt;
    result->rules = mc_arena_allocate(result->arena, run->cases->count + run->known->count,
                                      sizeof *result->rules, error);
    for (size_t i = 0; i < run->cases->count && !mc_failed(error); i++) {
        if (run->cases->items[i].selected) {
            add_case(result, run, &run->cases->items[i], error);
        }
    }
    for (size_t i = 0; i < run->known->count && !mc_failed(error); i++) {
        add_void_line(result, run, &run->known->lines[i], error);
    }
    add_head(result, run, error);
    if (mc_failed(error)) {
        mc_result_free(result);
        return NULL;
    }
    mc_result_settle(result);
    return result;
}
