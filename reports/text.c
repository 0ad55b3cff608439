#include "reports/text.h"

#include "reports/test_report/wording.h"

#include <inttypes.h>
#include <string.h>

enum {
    FINDINGS_SHOWN = 3,
    LOSSES_SHOWN = 5,
    REMARKS_SHOWN = 8,
    FACTS_SHOWN = 12,
    RULES_ON_A_LINE = 6
};

/* A run is scored by tier, since a refusal passes in one and fails in the others. */
static const char *add_scores(const mc_result *result, char *text, size_t size)
{
    size_t tally[MC_STATUS_COUNT];
    size_t tried = 0;
    size_t passed = 0;
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const outcome = &result->rules[i];
        const bool required = outcome->tier && strcmp(outcome->tier, "required") == 0;
        tried += required && outcome->status != MC_NOT_ASSESSED;
        passed += required && strcmp(outcome->outcome, "right") == 0;
    }
    mc_result_tally(result, tally);
    mc_append(text, size, " (%zu failed", tally[MC_FAIL]);
    if (tally[MC_WAIVED] > 0) {
        mc_append(text, size, ", %zu waived", tally[MC_WAIVED]);
    }
    if (tried > 0) {
        mc_append(text, size, "; %zu of %zu required passed", passed, tried);
    }
    mc_append(text, size, ")");
    return text;
}

const char *mc_coverage_text(const mc_result *result, char *text, size_t size)
{
    static const struct {
        mc_status status;
        const char *words;
    } parts[] = {
        {MC_FAIL, "failed"}, {MC_WAIVED, "waived"}, {MC_WARN, "warned"}, {MC_PASS, "passed"}};
    size_t tally[MC_STATUS_COUNT];
    mc_result_tally(result, tally);
    const size_t applicable = result->rule_count - tally[MC_NOT_APPLICABLE];
    const size_t assessed = applicable - tally[MC_NOT_ASSESSED];
    const bool cases = result->container && strcmp(result->container, "run") == 0;
    mc_format(text, size, "%zu of %zu %s%s assessed", assessed, applicable, cases ? "case" : "rule",
              mc_plural(applicable));
    if (cases && result->rule_count > 0 && result->rules[0].tier) {
        return add_scores(result, text, size);
    }
    const char *joint = " (";
    for (size_t i = 0; i < MC_COUNT(parts); i++) {
        if (tally[parts[i].status] > 0) {
            mc_append(text, size, "%s%zu %s", joint, tally[parts[i].status], parts[i].words);
            joint = ", ";
        }
    }
    mc_append(text, size, "%s", assessed > 0 ? ")" : "");
    return text;
}

const char *mc_extent_text(const mc_rule_result *outcome, char *text, size_t size)
{
    const char *const unit = outcome->rule->unit ? outcome->rule->unit : "";
    text[0] = '\0';
    if (outcome->tier) {
        return mc_format(text, size, "%s%s", outcome->tier,
                         outcome->looked > 0 ? MC_TEXT(", %.3f s", outcome->seconds) : "");
    }
    if (outcome->count > 0) {
        mc_format(text, size, "%" PRIu64 " of %" PRIu64 " missed", outcome->count, outcome->looked);
        if (outcome->looked >= 100) {
            mc_append(text, size, " (%.3g %%)",
                      100 * (double)outcome->count / (double)outcome->looked);
        }
    } else if (outcome->looked > 0) {
        mc_format(text, size, "%" PRIu64 " looked at", outcome->looked);
    }
    if (outcome->measured && outcome->count > 0) {
        mc_append(text, size, "; worst %.6g", outcome->worst);
    } else if (outcome->measured && outcome->least == outcome->greatest) {
        mc_append(text, size, "; found %.6g", outcome->least);
    } else if (outcome->measured) {
        mc_append(text, size, "; found %.6g to %.6g", outcome->least, outcome->greatest);
    }
    if (outcome->measured && *unit != '\0') {
        mc_append(text, size, " %s", unit);
    }
    return text;
}

bool mc_finding_text(const mc_finding *finding, mc_buffer *text, mc_error *error)
{
    return mc_buffer_print(text, error, "%s%sfound %s; required %s", finding->where,
                           *finding->where ? ": " : "", finding->found, finding->required);
}

const char *mc_condition_text(const mc_result *result, char *text, size_t size)
{
    const char *const name = mc_condition_name(result->condition);
    const uint64_t lost = result->content.lost;
    mc_format(text, size, "%s", name ? name : "");
    if (lost > 0) {
        mc_append(text, size, ", %" PRIu64 " %s%s lost", lost,
                  result->map.slot_name ? result->map.slot_name : "record", mc_plural(lost));
    }
    return text;
}

void mc_losses_text(const mc_result *result, size_t max, const char *indent, mc_buffer *text,
                    mc_error *error)
{
    const size_t shown = mc_min_size(result->loss_count, max);
    const uint64_t more = result->loss_count - shown + result->losses_omitted;
    for (size_t i = 0; i < shown; i++) {
        char line[MC_ERROR_SIZE];
        mc_buffer_print(text, error, "%s%s: %s\n", indent, mc_loss_kind_name(&result->losses[i]),
                        mc_loss_text(&result->losses[i], line, sizeof line));
    }
    if (more > 0) {
        mc_buffer_print(text, error, "%sand %" PRIu64 " more\n", indent, more);
    }
}

static void print_verdict(const mc_result *result, mc_buffer *text, mc_error *error)
{
    static const char *const words[MC_VERDICT_COUNT] = {"PASS ", "FAIL ", "ERROR"};
    char coverage[MC_TEXT_SIZE];
    if (result->conclusion) {
        mc_buffer_print(text, error, "%s: %s; ", result->path, result->conclusion);
    } else {
        mc_buffer_print(text, error, "%s %s: ", result->skipped ? "SKIP " : words[result->verdict],
                        result->path);
    }
    if (result->error) {
        mc_buffer_print(text, error, "%s%s", result->error, result->rule_count > 0 ? "; " : "");
    }
    if (result->rule_count > 0) {
        mc_buffer_print(text, error, "%s", mc_coverage_text(result, coverage, sizeof coverage));
    }
}

const char *mc_broken_text(const mc_result *result, char *text, size_t size)
{
    const char *last = "";
    size_t shown = 0;
    text[0] = '\0';
    for (size_t i = 0; i < result->rule_count && shown <= RULES_ON_A_LINE; i++) {
        const mc_rule *const rule = result->rules[i].rule;
        const bool own = result->standard && strcmp(rule->standard, result->standard) == 0;
        const char *const name = own ? rule->clause : rule->id;
        if (result->rules[i].status == MC_FAIL && strcmp(name, last) != 0) {
            mc_append(text, size, "%s%s", shown == 0 ? "breaks " : ", ",
                      shown < RULES_ON_A_LINE ? name : "...");
            last = name;
            shown++;
        }
    }
    return text;
}

static void print_gist(const mc_result *result, mc_buffer *text, mc_error *error)
{
    char broken[MC_TEXT_SIZE];
    if (result->container && result->condition > MC_CONDITION_SOUND) {
        mc_buffer_print(text, error, "; %s", mc_condition_text(result, broken, sizeof broken));
    }
    if (result->headline) {
        mc_buffer_print(text, error, ". %s", result->headline);
    } else if (*mc_broken_text(result, broken, sizeof broken) != '\0') {
        mc_buffer_print(text, error, "; %s", broken);
    }
}

static void print_rule(const mc_rule_result *outcome, size_t max_findings, mc_buffer *text,
                       mc_error *error)
{
    char extent[MC_TEXT_SIZE];
    mc_extent_text(outcome, extent, sizeof extent);
    mc_buffer_print(text, error, "\n  %s %s%s%s\n    %s\n", mc_status_name(outcome->status),
                    outcome->rule->id, *extent ? ": " : "", extent, outcome->rule->summary);
    if (outcome->reason) {
        mc_buffer_print(text, error, "    %s%s\n",
                        outcome->status == MC_WAIVED ? "waived because: "
                        : outcome->partial           ? "in part only: "
                                                     : "",
                        outcome->reason);
    }
    if (*mc_approval_text(outcome, extent, sizeof extent) != '\0') {
        mc_buffer_print(text, error, "    %s\n", extent);
    }
    if (*mc_limit_mark(outcome) != '\0') {
        mc_buffer_print(text, error, "    limit: %s\n", mc_limit_mark(outcome));
    }
    for (size_t i = 0; i < outcome->finding_count && i < max_findings; i++) {
        mc_buffer_print(text, error, "    - ");
        mc_finding_text(&outcome->findings[i], text, error);
        mc_buffer_print(text, error, "\n");
    }
}

const char *mc_content_text(const mc_content *content, char *text, size_t size)
{
    text[0] = '\0';
    if (content->records + content->marks > 0) {
        mc_append(text, size, "%" PRIu64 " record%s, %" PRIu64 " byte%s", content->records,
                  mc_plural(content->records), content->bytes, mc_plural(content->bytes));
    }
    if (content->marks > 0) {
        mc_append(text, size, ", %" PRIu64 " mark%s", content->marks, mc_plural(content->marks));
    }
    if (content->corrected > 0) {
        mc_append(text, size, ", %" PRIu64 " corrected", content->corrected);
    }
    if (content->bad > 0) {
        mc_append(text, size, ", %" PRIu64 " bad", content->bad);
    }
    return text;
}

static void print_content(const mc_result *result, mc_buffer *text, mc_error *error)
{
    char content[MC_TEXT_SIZE];
    if (result->container && result->evidence && !result->conclusion) {
        mc_content_text(&result->content, content, sizeof content);
        mc_buffer_print(text, error, "  %s%s, from %s (%s)%s%s\n",
                        result->standard               ? result->standard
                        : result->kind == MC_KIND_NONE ? "no standard chosen (-s)"
                                                       : "no standard",
                        result->excerpt ? " excerpt" : "", result->container, result->evidence,
                        *content != '\0' ? ": " : "", content);
    }
}

static void print_condition(const mc_result *result, bool all, mc_buffer *text, mc_error *error)
{
    char condition[MC_TEXT_SIZE];
    if (result->container && *mc_condition_text(result, condition, sizeof condition) != '\0') {
        mc_buffer_print(text, error, "  condition: %s\n", condition);
        mc_losses_text(result, all ? SIZE_MAX : LOSSES_SHOWN, "    - ", text, error);
    }
}

static void print_notes(const mc_result *result, bool all, mc_buffer *text, mc_error *error)
{
    all |= result->conclusion != NULL; /* whoever signs must see all that qualifies it */
    const size_t facts =
        all || result->fact_count <= FACTS_SHOWN ? result->fact_count : FACTS_SHOWN;
    const size_t remarks =
        all || result->remark_count <= REMARKS_SHOWN ? result->remark_count : REMARKS_SHOWN;
    for (size_t i = 0; i < facts; i++) {
        mc_buffer_print(text, error, "  %s: %s\n", result->facts[i].name, result->facts[i].value);
    }
    for (size_t i = 0; i < remarks; i++) {
        mc_buffer_print(text, error, "  remark: %s\n", result->remarks[i]);
    }
    if (facts < result->fact_count || remarks < result->remark_count) {
        mc_buffer_print(text, error, "  (--verbose shows more)\n");
    }
}

void mc_details_text(const mc_result *result, bool all, mc_buffer *text, mc_error *error)
{
    static const mc_status order[] = {MC_FAIL, MC_WAIVED,       MC_WARN,
                                      MC_PASS, MC_NOT_ASSESSED, MC_NOT_APPLICABLE};
    const size_t statuses = all ? MC_COUNT(order) : 3;
    if (result->headline) {
        mc_buffer_print(text, error, "  %s\n", result->headline);
    }
    mc_test_report_text(result, text, error);
    print_content(result, text, error);
    print_condition(result, all, text, error);
    const size_t before = text->size;
    for (size_t k = 0; k < statuses; k++) {
        for (size_t i = 0; i < result->rule_count; i++) {
            if (result->rules[i].status == order[k]) {
                print_rule(&result->rules[i], all ? MC_FINDINGS_KEPT : FINDINGS_SHOWN, text, error);
            }
        }
    }
    if (text->size > before && result->fact_count + result->remark_count > 0) {
        mc_buffer_print(text, error, "\n");
    }
    print_notes(result, all, text, error);
}

bool mc_report_text(const mc_result *result, mc_detail detail, mc_buffer *text, mc_error *error)
{
    print_verdict(result, text, error);
    if (detail == MC_DETAIL_LINE) {
        print_gist(result, text, error);
    }
    mc_buffer_print(text, error, "\n");
    if (detail != MC_DETAIL_LINE) {
        mc_details_text(result, detail == MC_DETAIL_ALL, text, error);
    }
    return !mc_failed(error);
}
