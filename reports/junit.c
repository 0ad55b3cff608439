/* The shape is the one that all common readers take: flat suites, one outcome to a case, and the
 * reason both as `message` and as text. Times are 0, so that equal results give equal files;
 * only the cases of `run` have theirs. */
#include "reports/junit.h"

#include "reference/containers/tape/drive/drive_input.h"
#include "reports/audit/audit.h"
#include "reports/markup.h"
#include "reports/test_report/wording.h"
#include "reports/text.h"

#include <inttypes.h>
#include <string.h>

typedef struct counts {
    size_t tests, failures, errors, skipped;
} counts;

static void write_counts(mc_markup *xml, const char *element, const char *name, counts count)
{
    mc_tag(xml, element, NULL);
    mc_attribute(xml, "name", "%s", name);
    mc_attribute(xml, "tests", "%zu", count.tests);
    mc_attribute(xml, "failures", "%zu", count.failures);
    mc_attribute(xml, "errors", "%zu", count.errors);
    mc_attribute(xml, "time", "0.000");
}

static void open_suite(mc_markup *xml, const char *name, counts count)
{
    write_counts(xml, "testsuite", name, count);
    mc_attribute(xml, "skipped", "%zu", count.skipped);
}

/* `element` is failure, error, skipped, system-out, or NULL for a bare pass. */
typedef struct verdict {
    const char *element;
    const char *type;
    const char *message;
    const char *text;
    double seconds;
} verdict;

/* Jenkins takes a dot for the end of a package's name. */
static void write_class_name(mc_markup *xml, const char *class_name)
{
    char *const plain = mc_duplicate(class_name, &(mc_error){0});
    for (char *dot = plain; dot && (dot = strchr(dot, '.'));) {
        *dot = '_';
    }
    mc_attribute(xml, "classname", "%s", plain ? plain : "");
    xml->failed |= !plain;
    free(plain);
}

static void write_case(mc_markup *xml, const char *class_name, const char *name, verdict said)
{
    mc_tag(xml, "testcase", NULL);
    write_class_name(xml, class_name);
    mc_attribute(xml, "name", "%s", name);
    mc_attribute(xml, "time", "%.3f", said.seconds);
    if (said.element) {
        mc_tag(xml, said.element, NULL);
        if (said.message) {
            mc_attribute(xml, "message", "%s", said.message);
        }
        if (said.type) {
            mc_attribute(xml, "type", "%s", said.type);
        }
        mc_words(xml, "%s", said.text);
        mc_end(xml);
    }
    mc_end_short(xml);
}

static bool describe(const mc_rule_result *outcome, mc_buffer *text, mc_error *error)
{
    char extent[MC_TEXT_SIZE];
    mc_buffer_print(text, error, "%s: %s", mc_status_name(outcome->status),
                    outcome->reason ? outcome->reason : outcome->rule->summary);
    if (*mc_approval_text(outcome, extent, sizeof extent) != '\0') {
        mc_buffer_print(text, error, "\n%s", extent);
    }
    if (outcome->count > 0 || outcome->tier) {
        mc_buffer_print(text, error, "\n%s", mc_extent_text(outcome, extent, sizeof extent));
    }
    for (size_t i = 0; i < outcome->finding_count; i++) {
        mc_buffer_print(text, error, "\n");
        mc_finding_text(&outcome->findings[i], text, error);
    }
    return !mc_failed(error);
}

static bool write_rule(mc_markup *xml, const char *path, const mc_rule_result *outcome,
                       mc_error *error)
{
    mc_buffer text = {0};
    mc_buffer message = {0};
    verdict said = {0};
    if (outcome->status == MC_FAIL) {
        mc_rule_result failure = *outcome;
        failure.reason = outcome->finding_count > 0 ? NULL : outcome->reason;
        describe(&failure, &text, error);
        if (outcome->finding_count > 0) {
            mc_finding_text(outcome->findings, &message, error);
        }
        said = (verdict){"failure", outcome->rule->id,
                         mc_buffer_text(message.size > 0 ? &message : &text)};
    } else if (outcome->status == MC_WARN ||
               (outcome->status == MC_PASS && (outcome->partial || outcome->tier))) {
        describe(outcome, &text, error);
        said.element = "system-out";
    } else if (outcome->status != MC_PASS) {
        describe(outcome, &text, error);
        mc_buffer_print(&message, error, "%s: %s", mc_status_name(outcome->status),
                        outcome->reason ? outcome->reason : "");
        said = (verdict){"skipped", NULL, mc_buffer_text(&message)};
    }
    said.text = mc_buffer_text(&text);
    said.seconds = outcome->seconds;
    write_case(xml, path, outcome->rule->id, said);
    mc_buffer_free(&text);
    mc_buffer_free(&message);
    return !mc_failed(error);
}

/* An input with an error has one more case, which says so. So has a dossier, whose conclusion
 * can be bad although no rule failed. */
static counts counts_of(const mc_outline *outline)
{
    const uint32_t *const tally = outline->tally;
    counts count = {.failures = tally[MC_FAIL],
                    .errors = outline->verdict == MC_VERDICT_ERROR,
                    .skipped = (size_t)tally[MC_WAIVED] + tally[MC_NOT_ASSESSED] +
                               tally[MC_NOT_APPLICABLE]};
    count.failures += outline->verdict == MC_VERDICT_FAIL && count.failures == 0;
    count.tests = count.failures + count.errors + count.skipped + tally[MC_PASS] + tally[MC_WARN];
    return count;
}

static void write_properties(mc_markup *xml, const mc_result *result)
{
    const mc_fact properties[] = {{"verdict", mc_verdict_name(result->verdict)},
                                  {"condition", mc_condition_name(result->condition)},
                                  {"lost", result->condition != MC_CONDITION_NONE
                                               ? MC_TEXT("%" PRIu64, result->content.lost)
                                               : NULL},
                                  {"data-sha256", result->data_sha256},
                                  {"conclusion", result->conclusion},
                                  {"standard", result->standard},
                                  {"container", result->container},
                                  {"evidence", result->evidence},
                                  {"drive", mc_result_fact(result, MC_FACT_DRIVE)},
                                  {"density-code", mc_result_fact(result, MC_FACT_DENSITY)},
                                  {"recovered-errors", mc_result_fact(result, MC_FACT_RECOVERED)},
                                  {"tool", "magcheck " MAGCHECK_VERSION}};
    mc_tag(xml, "properties", NULL);
    for (size_t i = 0; i < MC_COUNT(properties); i++) {
        if (properties[i].value) {
            mc_tag(xml, "property", NULL);
            mc_attribute(xml, "name", "%s", properties[i].name);
            mc_attribute(xml, "value", "%s", properties[i].value);
            mc_end_short(xml);
        }
    }
    mc_end(xml);
}

static void write_notes(mc_markup *xml, const mc_result *result, mc_error *error)
{
    mc_buffer text = {0};
    if (result->headline) {
        mc_buffer_print(&text, error, "%s%s", result->headline, result->loss_count > 0 ? "\n" : "");
    }
    mc_losses_text(result, SIZE_MAX, "", &text, error);
    for (size_t i = 0; i < result->remark_count; i++) {
        const bool open_line = text.size > 0 && text.data[text.size - 1] != '\n';
        mc_buffer_print(&text, error, "%sremark: %s\n", open_line ? "\n" : "", result->remarks[i]);
    }
    if (text.size > 0) {
        mc_element(xml, "system-out", NULL, "%s", mc_buffer_text(&text));
    }
    mc_buffer_free(&text);
}

static bool write_suite(void *state, const mc_result *result, mc_error *error)
{
    mc_markup *const xml = state;
    const mc_outline outline = mc_outline_of(result);
    const counts count = counts_of(&outline);
    const char *const cause = result->error      ? result->error
                              : result->headline ? result->headline
                                                 : mc_verdict_name(result->verdict);
    open_suite(xml, result->path, count);
    write_properties(xml, result);
    if (count.errors > 0) {
        write_case(xml, result->path, "input", (verdict){"error", "input", cause, cause});
    } else if (count.failures > outline.tally[MC_FAIL]) {
        write_case(xml, result->path, "verdict", (verdict){"failure", "verdict", cause, cause});
    }
    for (size_t i = 0; i < result->rule_count; i++) {
        write_rule(xml, result->path, &result->rules[i], error);
    }
    write_notes(xml, result, error);
    mc_end(xml);
    return !mc_failed(error);
}

static bool write_brief_case(void *state, const mc_result *result, mc_error *error)
{
    mc_buffer line = {0};
    verdict said = {0};
    if (result->verdict == MC_VERDICT_PASS && result->loss_count > 0) {
        mc_losses_text(result, SIZE_MAX, "", &line, error);
        said = (verdict){.element = "system-out", .text = mc_buffer_text(&line)};
    } else if (result->verdict != MC_VERDICT_PASS &&
               mc_report_text(result, MC_DETAIL_LINE, &line, error)) {
        line.data[--line.size] = '\0';
        said = (verdict){result->verdict == MC_VERDICT_FAIL ? "failure" : "error",
                         mc_verdict_name(result->verdict), mc_buffer_text(&line),
                         mc_buffer_text(&line)};
    }
    write_case(state, result->standard ? result->standard : "magcheck", result->path, said);
    mc_buffer_free(&line);
    return !mc_failed(error);
}

/* An audit has one case for each input, which fails where the exit status does. */
typedef struct audit_report {
    mc_markup *xml;
    mc_purpose purpose;
    bool brief;
} audit_report;

static counts single_case(mc_verdict outcome)
{
    return (counts){1, outcome == MC_VERDICT_FAIL, outcome == MC_VERDICT_ERROR};
}

static bool write_audit_case(void *state, const mc_result *result, mc_error *error)
{
    static const char *const elements[MC_VERDICT_COUNT] = {"system-out", "failure", "error"};
    const audit_report *const report = state;
    const mc_outline outline = mc_outline_of(result);
    const mc_verdict outcome = mc_audit_outcome(&outline, report->purpose);
    const char *const condition = mc_condition_name(result->condition);
    mc_buffer line = {0};
    if (!mc_audit_text(result, MC_DETAIL_LINE, &line, error)) {
        mc_buffer_free(&line);
        return false;
    }
    line.data[--line.size] = '\0';
    verdict said = {.element = elements[outcome], .text = mc_buffer_text(&line)};
    if (outcome != MC_VERDICT_PASS) {
        said.type = condition ? condition : mc_verdict_name(outcome);
        said.message = said.text;
    }
    if (report->brief) {
        write_case(report->xml, "magcheck", result->path, said);
    } else {
        open_suite(report->xml, result->path, single_case(outcome));
        write_properties(report->xml, result);
        write_case(report->xml, result->path, condition ? "condition" : "verdict", said);
        write_notes(report->xml, result, error);
        mc_end(report->xml);
    }
    mc_buffer_free(&line);
    return !mc_failed(error);
}

static bool write_report(mc_results *results, bool brief, mc_sink *sink, mc_error *error)
{
    const mc_purpose purpose = mc_results_purpose(results);
    const bool audit = purpose != MC_PURPOSE_CONFORMANCE;
    counts total = {0};
    for (size_t i = 0; i < mc_results_count(results); i++) {
        const mc_outline *const outline = mc_results_outline(results, i);
        const counts count = audit   ? single_case(mc_audit_outcome(outline, purpose))
                             : brief ? single_case(outline->verdict)
                                     : counts_of(outline);
        if (!outline->skipped) {
            total = (counts){total.tests + count.tests, total.failures + count.failures,
                             total.errors + count.errors};
        }
    }
    mc_markup xml;
    if (!mc_markup_open(&xml, sink, error)) {
        return false;
    }
    xmlTextWriterSetIndent(xml.writer, 1);
    xmlTextWriterStartDocument(xml.writer, NULL, "UTF-8", NULL);
    write_counts(&xml, "testsuites", "magcheck", total);
    if (brief) {
        open_suite(&xml, "magcheck", total);
    }
    const bool written =
        audit
            ? mc_results_each(results, false, write_audit_case,
                              &(audit_report){&xml, purpose, brief}, error)
            : mc_results_each(results, false, brief ? write_brief_case : write_suite, &xml, error);
    xmlTextWriterEndDocument(xml.writer);
    return mc_markup_close(&xml, error) && written;
}

bool mc_report_junit(mc_results *results, mc_sink *sink, mc_error *error)
{
    return write_report(results, false, sink, error);
}

bool mc_report_junit_brief(mc_results *results, mc_sink *sink, mc_error *error)
{
    return write_report(results, true, sink, error);
}
