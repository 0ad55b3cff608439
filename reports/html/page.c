/* The page as a whole: for one input, for a dossier with its evidence, or for a batch. */
#include "reports/html/html.h"

#include "reports/html/parts.h"
#include "reports/summary.h"
#include "reports/text.h"
#include "validator/test_report.h"

#include <inttypes.h>

/* A batch of up to MAX_IN_FULL shows everything. A larger one has a section only for an input
 * with something wrong, and only for the worst MAX_SECTIONS of those. */
enum { MAX_IN_FULL = 12, MAX_SECTIONS = 1000 };

static const char conformance[] = "Conformance report";

typedef struct ranked {
    size_t index;
    const mc_outline *outline;
} ranked;

typedef struct document {
    mc_markup page;
    mc_results *results;
    ranked *order; /* the inputs, worst first */
    size_t count;
    bool of_dossier; /* every piece of evidence has a section */
    mc_summary summary;
    mc_error *error;
} document;

static int compare_ranks(const void *first, const void *second)
{
    static const mc_status weights[] = {MC_FAIL, MC_WAIVED, MC_WARN};
    const ranked *const a = first;
    const ranked *const b = second;
    if (a->outline->verdict != b->outline->verdict) {
        return a->outline->verdict > b->outline->verdict ? -1 : 1;
    }
    for (size_t i = 0; i < MC_COUNT(weights); i++) {
        if (a->outline->tally[weights[i]] != b->outline->tally[weights[i]]) {
            return a->outline->tally[weights[i]] > b->outline->tally[weights[i]] ? -1 : 1;
        }
    }
    return (a->index > b->index) - (a->index < b->index);
}

static bool has_section(const document *report, size_t rank)
{
    const mc_outline *const outline = report->order[rank].outline;
    return report->of_dossier || report->count <= MAX_IN_FULL ||
           (rank < MAX_SECTIONS && (outline->verdict != MC_VERDICT_PASS ||
                                    outline->tally[MC_WARN] + outline->tally[MC_WAIVED] > 0));
}

static void write_index_row(document *report, size_t rank, const mc_result *result)
{
    mc_markup *const page = &report->page;
    const uint32_t *const tally = report->order[rank].outline->tally;
    char clauses[MC_TEXT_SIZE];
    const char *const gist = result->error      ? result->error
                             : result->headline ? result->headline
                                                : mc_broken_text(result, clauses, sizeof clauses);
    mc_tag(page, "tr", NULL);
    mc_tag(page, "td", NULL);
    mc_html_verdict(page, result->verdict, result->conclusion);
    mc_end(page);
    mc_tag(page, "td", NULL);
    mc_tag(page, has_section(report, rank) ? "a" : "span", NULL);
    if (has_section(report, rank)) {
        mc_attribute(page, "href", "#input-%zu", report->order[rank].index + 1);
    }
    mc_words(page, "%s", result->path);
    mc_end(page);
    mc_element(page, "div", "note", "%s", gist);
    mc_element(page, "div", "note hash", "%s", result->sha256 ? result->sha256 : "");
    mc_end(page);
    mc_tag(page, "td", NULL);
    mc_words(page, "%s", result->standard ? result->standard : "");
    mc_element(page, "div", "note", "%s", result->container ? result->container : "");
    mc_end(page);
    mc_element(page, "td", NULL, "%s",
               mc_condition_text(result, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE));
    mc_element(page, "td", "number", "%" PRIu32, tally[MC_FAIL]);
    mc_element(page, "td", "number", "%" PRIu32, tally[MC_WARN] + tally[MC_WAIVED]);
    mc_element(page, "td", "number", "%" PRIu32, tally[MC_PASS]);
    mc_element(page, "td", "number", "%" PRIu32, tally[MC_NOT_ASSESSED]);
    mc_end(page);
}

static void write_section(document *report, size_t rank, const mc_result *result)
{
    mc_html_input(&report->page, result, report->order[rank].index + 1,
                  report->count <= MAX_IN_FULL ? MC_HTML_FULL : MC_HTML_BRIEF);
}

static void write_evidence(document *report, size_t rank, const mc_result *result)
{
    mc_html_input(&report->page, result, report->order[rank].index + 1, MC_HTML_BRIEF);
}

static void visit(document *report, bool all,
                  void (*write)(document *report, size_t rank, const mc_result *result))
{
    for (size_t rank = 0; rank < report->count && !mc_failed(report->error); rank++) {
        mc_result *const result =
            all || has_section(report, rank)
                ? mc_results_get(report->results, report->order[rank].index, report->error)
                : NULL;
        if (result) {
            write(report, rank, result);
        }
        mc_result_free(result);
    }
}

static void write_index(document *report, const char *title)
{
    mc_element(&report->page, "h3", NULL, "%s", title);
    mc_tag(&report->page, "table", "index");
    mc_html_table_head(&report->page,
                       "Verdict|Input and SHA-256|Standard and format|Condition|#Failed|"
                       "#Warned or waived|#Passed|#Not assessed");
    visit(report, true, write_index_row);
    mc_end(&report->page);
}

static void write_totals(mc_markup *page, mc_summary *summary)
{
    if (summary->rule_count == 0) {
        return;
    }
    mc_summary_sort(summary);
    mc_tag(page, "h3", NULL);
    mc_attribute(page, "id", "rules");
    mc_words(page, "Inputs that miss each rule");
    mc_end(page);
    mc_tag(page, "table", "totals");
    mc_html_table_head(page, "#Failed|#Warned|#Waived|Rule");
    for (size_t i = 0; i < summary->rule_count; i++) {
        const mc_rule_total *const total = &summary->rules[i];
        mc_tag(page, "tr", NULL);
        mc_element(page, "td", "number", "%" PRIu64, total->failed);
        mc_element(page, "td", "number", "%" PRIu64, total->warned);
        mc_element(page, "td", "number", "%" PRIu64, total->waived);
        mc_tag(page, "td", NULL);
        mc_words(page, "%s ", total->summary);
        mc_element(page, "code", NULL, "%s", total->id);
        mc_end(page);
        mc_end(page);
    }
    mc_end(page);
}

static bool write_skipped(void *page, const mc_result *result, mc_error *error)
{
    (void)error;
    mc_element(page, "li", NULL, "%s", result->path);
    return true;
}

static void write_batch(document *report)
{
    mc_markup *const page = &report->page;
    char line[MC_TEXT_SIZE];
    mc_html_head(page, conformance, mc_summary_line(&report->summary, line, sizeof line));
    mc_tag(page, "h2", NULL);
    mc_html_verdict(page, mc_summary_verdict(&report->summary), NULL);
    mc_words(page, " %s", line);
    mc_end(page);
    if (report->count > MAX_IN_FULL) {
        mc_tag(page, "p", "note");
        mc_words(page, "Of the inputs that miss a rule, up to %d have a section below. ",
                 MAX_SECTIONS);
        mc_verbatim(page,
                    report->summary.rule_count > 0 ? "<a href='#rules'>Totals by rule</a>" : "");
        mc_end(page);
    }
    write_index(report, "Inputs, worst first");
    write_totals(page, &report->summary);
    if (report->summary.skipped > 0) {
        mc_element(page, "h3", NULL, "Skipped, being of no known kind");
        mc_tag(page, "ul", NULL);
        mc_results_each(report->results, true, write_skipped, page, report->error);
        mc_end(page);
    }
    visit(report, false, write_section);
}

static void write_dossier(document *report, const mc_result *dossier)
{
    report->of_dossier = true;
    mc_html_certificate_open(&report->page, dossier, report->error);
    write_index(report, "The evidence, each file judged alone");
    mc_element(&report->page, "p", "note",
               "No one file shows every rule, so each leaves many not assessed. The tables above "
               "combine them.");
    visit(report, false, write_evidence);
    mc_html_certificate_close(&report->page, dossier);
}

static bool add_to_summary(void *summary, const mc_result *result, mc_error *error)
{
    return mc_summary_add(summary, result, error);
}

static void write_page(document *report, const mc_result *first)
{
    const size_t total = mc_results_count(report->results);
    /* `merge` may have put other results beside a dossier's, and they are not its evidence. */
    const bool dossier = first->conclusion &&
                         (!first->test_report || first->test_report->evidence_count + 1 == total);
    for (size_t i = dossier ? 1 : 0; i < total; i++) {
        const mc_outline *const outline = mc_results_outline(report->results, i);
        if (!outline->skipped) {
            report->order[report->count++] = (ranked){i, outline};
        }
    }
    qsort(report->order, report->count, sizeof(ranked), compare_ranks);
    if (dossier) {
        write_dossier(report, first);
    } else if (total == 1 && !first->skipped) {
        mc_html_head(&report->page, conformance, first->path);
        write_section(report, 0, first);
    } else if (mc_results_each(report->results, false, add_to_summary, &report->summary,
                               report->error)) {
        report->summary.skipped = total - report->count;
        write_batch(report);
    }
    mc_end(&report->page);
    mc_end(&report->page);
}

bool mc_report_html(mc_results *results, mc_sink *sink, mc_error *error)
{
    if (mc_results_purpose(results) != MC_PURPOSE_CONFORMANCE) {
        return mc_html_audit(results, sink, error);
    }
    const size_t total = mc_results_count(results);
    document report = {
        .results = results, .order = mc_allocate(total, sizeof(ranked), error), .error = error};
    mc_result *const first =
        total > 0 ? mc_results_get(results, 0, error) : mc_result_create("", error);
    if (report.order && first && mc_markup_open(&report.page, sink, error)) {
        write_page(&report, first);
        mc_markup_close(&report.page, error);
    }
    mc_result_free(first);
    mc_summary_free(&report.summary);
    free(report.order);
    return !mc_failed(error);
}
