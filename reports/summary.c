#include "reports/summary.h"

#include <inttypes.h>
#include <string.h>

static mc_rule_total *total_for(mc_summary *summary, const mc_rule *rule, mc_error *error)
{
    for (size_t i = 0; i < summary->rule_count; i++) {
        if (strcmp(summary->rules[i].id, rule->id) == 0) {
            return &summary->rules[i];
        }
    }
    mc_rule_total *const rules = mc_grow(summary->rules, &summary->rule_capacity,
                                         summary->rule_count + 1, sizeof *rules, error);
    if (!rules) {
        return NULL;
    }
    summary->rules = rules;
    const mc_rule_total total = {mc_duplicate(rule->id, error), mc_duplicate(rule->summary, error)};
    if (!total.id || !total.summary) {
        free(total.id);
        free(total.summary);
        return NULL;
    }
    rules[summary->rule_count] = total;
    return &rules[summary->rule_count++];
}

static void count_ignored(mc_summary *summary, const char *keys)
{
    for (; keys && *keys != '\0'; keys += strspn(keys, ", ")) {
        const size_t length = strcspn(keys, ",");
        const char *const key = MC_TEXT("%.*s", (int)length, keys);
        size_t i = 0;
        while (i < summary->ignored_count && strcmp(summary->ignored[i].key, key) != 0) {
            i++;
        }
        if (i < MC_MAX_IGNORED_KEYS) {
            summary->ignored_count += i == summary->ignored_count;
            mc_format(summary->ignored[i].key, sizeof summary->ignored[i].key, "%s", key);
            summary->ignored[i].inputs++;
        }
        keys += length;
    }
}

bool mc_summary_add(mc_summary *summary, const mc_result *result, mc_error *error)
{
    ++*(result->skipped ? &summary->skipped : &summary->verdicts[result->verdict]);
    summary->conditions[result->condition] += !result->skipped;
    summary->wrong_setting |= result->error_kind == MC_ERROR_SETTING;
    count_ignored(summary, result->ignored);
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_status status = result->rules[i].status;
        if (status != MC_FAIL && status != MC_WARN && status != MC_WAIVED) {
            continue;
        }
        mc_rule_total *const total = total_for(summary, result->rules[i].rule, error);
        if (!total) {
            return false;
        }
        total->failed += status == MC_FAIL;
        total->warned += status == MC_WARN;
        total->waived += status == MC_WAIVED;
    }
    return true;
}

static int compare_totals(const void *first, const void *second)
{
    const mc_rule_total *const a = first;
    const mc_rule_total *const b = second;
    if (a->failed != b->failed) {
        return a->failed > b->failed ? -1 : 1;
    }
    return strverscmp(a->id, b->id);
}

void mc_summary_sort(mc_summary *summary)
{
    if (summary->rule_count > 1) {
        qsort(summary->rules, summary->rule_count, sizeof(mc_rule_total), compare_totals);
    }
}

uint64_t mc_summary_inputs(const mc_summary *summary)
{
    return summary->verdicts[MC_VERDICT_PASS] + summary->verdicts[MC_VERDICT_FAIL] +
           summary->verdicts[MC_VERDICT_ERROR];
}

mc_verdict mc_summary_verdict(const mc_summary *summary)
{
    return summary->verdicts[MC_VERDICT_ERROR] > 0  ? MC_VERDICT_ERROR
           : summary->verdicts[MC_VERDICT_FAIL] > 0 ? MC_VERDICT_FAIL
                                                    : MC_VERDICT_PASS;
}

const char *mc_summary_line(const mc_summary *summary, char *text, size_t size)
{
    const uint64_t inputs = mc_summary_inputs(summary);
    mc_format(text, size,
              "%" PRIu64 " input%s: %" PRIu64 " passed, %" PRIu64 " failed, %" PRIu64
              " with an error",
              inputs, mc_plural(inputs), summary->verdicts[MC_VERDICT_PASS],
              summary->verdicts[MC_VERDICT_FAIL], summary->verdicts[MC_VERDICT_ERROR]);
    if (summary->skipped > 0) {
        mc_append(text, size, "; %" PRIu64 " file%s of no known kind skipped", summary->skipped,
                  mc_plural(summary->skipped));
    }
    return text;
}

bool mc_summary_text(mc_summary *summary, mc_buffer *text, mc_error *error)
{
    char line[MC_TEXT_SIZE];
    mc_summary_sort(summary);
    if (summary->rule_count > 0) {
        mc_buffer_print(text, error, "\n failed  warned  waived  rule\n");
    }
    for (size_t i = 0; i < summary->rule_count; i++) {
        const mc_rule_total *const total = &summary->rules[i];
        mc_buffer_print(text, error, "%7" PRIu64 " %7" PRIu64 " %7" PRIu64 "  %s\n", total->failed,
                        total->warned, total->waived, total->id);
    }
    const char *joint = "\ncondition: ";
    for (mc_condition condition = MC_CONDITION_SOUND; condition < MC_CONDITION_COUNT; condition++) {
        if (summary->conditions[condition] > 0) {
            mc_buffer_print(text, error, "%s%" PRIu64 " %s", joint, summary->conditions[condition],
                            mc_condition_name(condition));
            joint = ", ";
        }
    }
    return mc_buffer_print(text, error, "\n%s\n", mc_summary_line(summary, line, sizeof line));
}

void mc_summary_free(mc_summary *summary)
{
    for (size_t i = 0; i < summary->rule_count; i++) {
        free(summary->rules[i].id);
        free(summary->rules[i].summary);
    }
    free(summary->rules);
    *summary = (mc_summary){0};
}
