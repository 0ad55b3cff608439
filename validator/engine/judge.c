/* A judge's life: what is said of the input as a whole, and the result that it all comes to. */
#include "validator/engine/cut_short.h"
#include "validator/engine/state.h"

#include "reference/base/arena.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

mc_judge *mc_judge_create(const mc_catalogue *catalogue, const mc_context *context,
                          const char *name, mc_error *error)
{
    static const mc_rule no_rule = {.id = "", .standard = "", .clause = "", .unit = ""};
    mc_judge *const judge = mc_allocate(1, sizeof *judge, error);
    mc_check **const checks = mc_allocate(mc_catalogue_count(catalogue), sizeof(void *), error);
    mc_result *const result = mc_result_create(name, error);
    if (!judge || !checks || !result) {
        mc_result_free(result);
        free(checks);
        free(judge);
        return NULL;
    }
    judge->catalogue = catalogue;
    judge->context = context;
    judge->result = result;
    judge->checks = checks;
    judge->stray = (mc_check){.judge = judge, .rule = &no_rule};
    return judge;
}

const mc_context *mc_judge_context(const mc_judge *judge)
{
    return judge->context;
}

const mc_catalogue *mc_judge_catalogue(const mc_judge *judge)
{
    return judge->catalogue;
}

const char *mc_judge_standard(const mc_judge *judge)
{
    return judge->result->standard;
}

void mc_judge_set_standard(mc_judge *judge, const char *standard)
{
    judge->result->standard = standard ? mc_judge_keep(judge, standard) : NULL;
}

bool mc_is_excerpt(const mc_judge *judge)
{
    return judge->result->excerpt;
}

void mc_headline(mc_judge *judge, const char *format, ...)
{
    char text[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    if (!judge->result->headline) {
        vsnprintf(text, sizeof text, format, values);
        judge->result->headline = mc_judge_keep(judge, text);
    }
    va_end(values);
}

void mc_other_medium(mc_judge *judge)
{
    judge->result->other_medium = true;
}

void mc_remark(mc_judge *judge, const char *format, ...)
{
    char text[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    size_t *const count = &judge->result->remark_count;
    for (size_t i = 0; i < *count; i++) {
        if (strcmp(judge->remarks[i], text) == 0) {
            return;
        }
    }
    if (*count < MC_MAX_REMARKS) {
        judge->remarks[(*count)++] = mc_judge_keep(judge, text);
    } else {
        judge->remarks_left_out++;
    }
}

void mc_cut_short(mc_judge *judge, const char *reason)
{
    judge->cut_short = mc_judge_keep(judge, reason);
}

void mc_note_fact(mc_judge *judge, const char *name, const char *format, ...)
{
    char text[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    if (judge->result->fact_count < MC_MAX_FACTS) {
        judge->facts[judge->result->fact_count++] =
            (mc_fact){mc_judge_keep(judge, name), mc_judge_keep(judge, text)};
    } else {
        mc_remark(judge, "only the first %d facts are listed", MC_MAX_FACTS);
    }
}

static const char *why_unassessed(mc_judge *judge, const mc_rule *rule)
{
    char kinds[MC_TEXT_SIZE];
    mc_rule_evidence_text(rule, kinds, sizeof kinds);
    if (rule->evidence == 1U << MC_EVIDENCE_MEASUREMENTS) {
        return "needs measurements: a value on a lab's sheet";
    }
    return mc_judge_keep(judge, MC_TEXT(rule->evidence >> judge->evidence & 1
                                            ? "this input does not show it; needs other %s"
                                            : "needs %s",
                                        kinds));
}

static mc_rule_result outcome_of(mc_judge *judge, const mc_rule *rule, const mc_check *check,
                                 bool strict)
{
    mc_rule_result outcome = {
        .rule = rule, .status = MC_NOT_ASSESSED, .lab = check ? check->lab : NULL};
    if (!check || !mc_check_is_spoken_for(check)) {
        outcome.reason = why_unassessed(judge, rule);
        return outcome;
    }
    outcome.reason = check->unassessed;
    outcome.unverified = check->unverified;
    outcome.looked = check->passes + check->misses;
    outcome.count = check->misses;
    outcome.findings = check->findings;
    outcome.finding_count = check->finding_count;
    if (outcome.looked > 0) {
        outcome.status = check->misses == 0 ? MC_PASS : check->failed || strict ? MC_FAIL : MC_WARN;
        outcome.partial = check->unassessed != NULL;
        mc_check_summarise(check, &outcome);
    } else if (!check->unassessed) {
        outcome.status = MC_NOT_APPLICABLE;
        outcome.reason = check->inapplicable;
    }
    return outcome;
}

static bool belongs(const mc_judge *judge, size_t index)
{
    const char *const standard = mc_catalogue_at(judge->catalogue, index)->standard;
    return mc_check_is_spoken_for(judge->checks[index]) ||
           (judge->result->standard && strcmp(standard, judge->result->standard) == 0) ||
           (judge->labelled_medium && strcmp(standard, "labels") == 0);
}

static void list_rules(mc_judge *judge, bool strict)
{
    mc_result *const result = judge->result;
    const size_t total = mc_catalogue_count(judge->catalogue);
    size_t count = 0;
    for (size_t i = 0; i < total; i++) {
        count += belongs(judge, i);
    }
    result->rules = mc_arena_allocate(result->arena, count, sizeof(mc_rule_result), &judge->fault);
    for (size_t i = 0; result->rules && i < total; i++) {
        if (belongs(judge, i)) {
            result->rules[result->rule_count++] =
                outcome_of(judge, mc_catalogue_at(judge->catalogue, i), judge->checks[i], strict);
        }
    }
}

/* That the file could be read says nothing of a standard that was asked for. */
static bool assessed_anything(const mc_result *result)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const outcome = &result->rules[i];
        if (outcome->looked > 0 && (!result->standard || outcome->status == MC_FAIL ||
                                    strcmp(outcome->rule->standard, result->standard) == 0)) {
            return true;
        }
    }
    return false;
}

/* What lies beyond the place where reading stopped was not looked at. */
static void qualify_unread(mc_result *result)
{
    static const char reason[] = "the input could be read only in part";
    for (size_t i = 0; i < result->rule_count; i++) {
        mc_rule_result *const outcome = &result->rules[i];
        if (outcome->status == MC_NOT_APPLICABLE) {
            outcome->status = MC_NOT_ASSESSED;
            outcome->reason = reason;
        } else if (outcome->status == MC_PASS && !outcome->partial) {
            outcome->partial = true;
            outcome->reason = reason;
        }
    }
}

static void keep_notes(mc_judge *judge)
{
    mc_result *const result = judge->result;
    if (result->ignored) { /* first, since a report may show only a few */
        memmove(judge->remarks + 1, judge->remarks, result->remark_count++ * sizeof(char *));
        judge->remarks[0] =
            mc_judge_keep(judge, MC_TEXT("--set %s had no effect on this input", result->ignored));
    }
    if (judge->remarks_left_out > 0) {
        judge->remarks[result->remark_count++] =
            mc_judge_keep(judge, MC_TEXT("and %" PRIu64 " more remark%s", judge->remarks_left_out,
                                         mc_plural(judge->remarks_left_out)));
    }
    result->remarks = mc_arena_copy(result->arena, judge->remarks, result->remark_count,
                                    sizeof(char *), &judge->fault);
    result->remark_count = result->remarks ? result->remark_count : 0;
    result->facts = mc_arena_copy(result->arena, judge->facts, result->fact_count, sizeof(mc_fact),
                                  &judge->fault);
    result->fact_count = result->facts ? result->fact_count : 0;
}

mc_result *mc_judge_conclude(mc_judge *judge, bool strict, const mc_error *trouble)
{
    mc_result *const result = judge->result;
    list_rules(judge, strict);
    keep_notes(judge);
    mc_media_map_finish(judge);

    mc_error cause = judge->fault;
    mc_error_copy(&cause, trouble);
    if (mc_failed(&cause)) {
        qualify_unread(result);
    } else if (judge->cut_short) {
        mc_error_store(&cause, MC_ERROR_CORRUPT, "%s", judge->cut_short);
    } else if (!assessed_anything(result) && !mc_data_is_lost(result->condition)) {
        mc_error_store(&cause, MC_ERROR_UNSUPPORTED, "nothing could be assessed");
    }
    result->error_kind = cause.kind;
    result->file_kind = cause.file_kind;
    result->error = mc_failed(&cause) ? mc_judge_keep(judge, cause.message) : NULL;
    mc_result_settle(result);
    free(judge->checks);
    free(judge);
    return result;
}
