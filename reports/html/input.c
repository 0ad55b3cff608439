/* The section on one input: verdict and coverage, then what it is, its figures and its rules. */
#include "reports/html/parts.h"

#include "reference/codec.h"
#include "reports/text.h"

#include <inttypes.h>
#include <string.h>

enum { LOSSES_IN_BRIEF = 10 };

static void write_coverage(mc_markup *page, const mc_result *result)
{
    static const mc_status order[] = {MC_FAIL, MC_WAIVED,       MC_WARN,
                                      MC_PASS, MC_NOT_ASSESSED, MC_NOT_APPLICABLE};
    size_t tally[MC_STATUS_COUNT];
    char text[MC_TEXT_SIZE];
    mc_result_tally(result, tally);
    mc_element(page, "p", "coverage", "%s", mc_coverage_text(result, text, sizeof text));
    mc_tag(page, "div", "meter");
    for (size_t i = 0; i < MC_COUNT(order); i++) {
        if (tally[order[i]] > 0 && order[i] != MC_NOT_APPLICABLE) {
            mc_tag(page, "i", mc_status_name(order[i]));
            mc_attribute(page, "style", "flex:%zu", tally[order[i]]);
            mc_end(page);
        }
    }
    mc_end(page);
    mc_tag(page, "p", "tally");
    for (size_t i = 0; i < MC_COUNT(order); i++) {
        if (tally[order[i]] > 0) {
            mc_tag(page, "span", NULL);
            mc_html_status(page, order[i]);
            mc_words(page, " %zu", tally[order[i]]);
            mc_end(page);
        }
    }
    mc_end(page);
}

void mc_html_fact(mc_markup *page, const char *name, const char *value)
{
    if (value && *value != '\0') {
        mc_element(page, "dt", NULL, "%s", name);
        mc_element(page, "dd", NULL, "%s", value);
    }
}

void mc_html_condition(mc_markup *page, const mc_result *result, mc_html_depth depth)
{
    char text[MC_ERROR_SIZE];
    const size_t shown =
        mc_min_size(result->loss_count, depth == MC_HTML_BRIEF ? LOSSES_IN_BRIEF : SIZE_MAX);
    const uint64_t more = result->loss_count - shown + result->losses_omitted;
    mc_html_fact(page, "condition", mc_condition_text(result, text, sizeof text));
    for (size_t i = 0; i < shown; i++) {
        mc_html_fact(page, mc_loss_kind_name(&result->losses[i]),
                     mc_loss_text(&result->losses[i], text, sizeof text));
    }
    mc_html_fact(page, "further losses", more > 0 ? MC_TEXT("%" PRIu64, more) : NULL);
}

static void write_facts(mc_markup *page, const mc_result *result, mc_html_depth depth)
{
    const mc_codec *const codec =
        result->standard ? mc_codec_named(result->standard, &(mc_error){0}) : NULL;
    char text[MC_TEXT_SIZE];
    mc_tag(page, "dl", NULL);
    mc_html_fact(page, "standard",
                 codec ? MC_TEXT("%s, %s", codec->title, codec->medium) : result->standard);
    if (result->container && result->evidence && !result->conclusion) {
        mc_html_fact(page, "evidence",
                     MC_TEXT("%s, as %s%s", result->evidence, result->container,
                             result->excerpt ? "; an excerpt" : ""));
    }
    mc_html_fact(page, "content", mc_content_text(&result->content, text, sizeof text));
    mc_html_condition(page, result, depth);
    /* A sheet's facts are its titles and notes. */
    const bool of_sheet = result->evidence &&
                          strcmp(result->evidence, mc_evidence_name(MC_EVIDENCE_MEASUREMENTS)) == 0;
    for (size_t i = 0; (depth != MC_HTML_BRIEF || of_sheet) && i < result->fact_count; i++) {
        mc_html_fact(page, result->facts[i].name, result->facts[i].value);
    }
    /* These hold a sheet's further bad cells and the limits that a laboratory entered. */
    for (size_t i = 0; i < result->remark_count; i++) {
        mc_html_fact(page, "remark", result->remarks[i]);
    }
    mc_html_fact(page, "dossier", result->conclusion ? result->path : NULL);
    if (result->sha256) {
        mc_element(page, "dt", NULL, "SHA-256");
        mc_element(page, "dd", "hash", "%s", result->sha256);
    }
    if (result->data_sha256) {
        mc_element(page, "dt", NULL, "SHA-256 of the data");
        mc_element(page, "dd", "hash", "%s", result->data_sha256);
    }
    mc_end(page);
}

static void write_histograms(mc_markup *page, const mc_result *result, mc_html_depth depth)
{
    bool open = false;
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const outcome = &result->rules[i];
        if (outcome->histogram && (depth != MC_HTML_BRIEF || outcome->count > 0)) {
            if (!open) {
                mc_element(page, "h3", NULL, "Measured values, counted on a logarithmic scale");
                mc_tag(page, "div", "histograms");
                open = true;
            }
            mc_html_histogram(page, outcome);
        }
    }
    if (open) {
        mc_end(page);
    }
}

/* A certificate is headed by its product, which is a dossier's first fact. */
static const char *title_of(const mc_result *result)
{
    return result->conclusion && result->fact_count > 0 ? result->facts[0].value : result->path;
}

void mc_html_input(mc_markup *page, const mc_result *result, size_t number, mc_html_depth depth)
{
    mc_tag(page, "section", NULL);
    mc_attribute(page, "id", "input-%zu", number);
    mc_tag(page, "h2", NULL);
    mc_html_verdict(page, result->verdict, result->conclusion);
    mc_words(page, " %s", title_of(result));
    mc_end(page);
    if (result->error) {
        mc_element(page, "p", "headline", "%s", result->error);
    }
    if (result->headline) {
        mc_element(page, "p", "headline", "%s", result->headline);
    }
    if (result->rule_count > 0) {
        write_coverage(page, result);
    }
    write_facts(page, result, depth);
    mc_html_map(page, &result->map);
    mc_html_rules(page, result, true, depth);
    write_histograms(page, result, depth);
    mc_html_margins(page, &result->map);
    mc_html_rules(page, result, false, depth);
    mc_end(page);
}
