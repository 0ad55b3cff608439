/* A dossier's result as a test report: what stands before the tables of rules, and after them. */
#include "reports/html/parts.h"

#include "reference/codec.h"
#include "reports/test_report/wording.h"
#include "reports/text.h"

#include <ctype.h>
#include <string.h>

/* A JSON report of the first release has no particulars. */
static const mc_test_report *report_of(const mc_result *dossier)
{
    static const char *const everything[] = {"all particulars"};
    static const mc_test_report none = {.lacks = everything, .lack_count = 1};
    return dossier->test_report ? dossier->test_report : &none;
}

static const char *name_of(const mc_test_report *report, char *text, size_t size)
{
    const char *const number = report->particulars[MC_PARTICULAR_NUMBER];
    return mc_format(text, size, "%s report%s%s", report->lack_count > 0 ? "Draft test" : "Test",
                     number ? " " : "", number ? number : "");
}

/* Only a style sheet can put text on every printed page. All ASCII signs in the report's number are
 * escaped, so that it stays a string there. */
static void write_margins(mc_markup *page, const char *name)
{
    mc_tag(page, "style", NULL);
    mc_verbatim(page, "@page { @bottom-left { content: '");
    for (const char *at = name; *at; at++) {
        const bool plain = isalnum((unsigned char)*at) || !isascii(*at);
        mc_verbatim(page, plain ? MC_TEXT("%c", *at) : MC_TEXT("\\%06x", (unsigned)*at));
    }
    mc_verbatim(page,
                "'; } @bottom-right { content: 'page ' counter(page) ' of ' counter(pages); } }");
    mc_end(page);
}

static void write_particulars(mc_markup *page, const mc_test_report *report, mc_particular first,
                              mc_particular last)
{
    for (mc_particular i = first; i <= last; i++) {
        const char *const text = report->particulars[i];
        if (text || mc_particular_forms[i].needed) {
            mc_element(page, "dt", NULL, "%s", mc_particular_forms[i].label);
            mc_element(page, "dd", text ? NULL : "lacking", "%s", text ? text : "not given");
        }
    }
}

static void write_register(mc_markup *page, const mc_test_report *report, mc_register which)
{
    const mc_register_form *const form = &mc_register_forms[which];
    if (report->registers[which].count == 0) {
        return;
    }
    char headings[MC_TEXT_SIZE] = "";
    size_t columns = 0;
    for (; columns < MC_REGISTER_COLUMNS && form->columns[columns].key; columns++) {
        mc_append(headings, sizeof headings, "%s|", form->columns[columns].label);
    }
    mc_element(page, "h3", NULL, "%s", form->label);
    mc_tag(page, "table", "register");
    mc_html_table_head(page, headings);
    for (size_t i = 0; i < report->registers[which].count; i++) {
        mc_tag(page, "tr", NULL);
        for (size_t k = 0; k < columns; k++) {
            const char *const text = report->registers[which].rows[i].cells[k];
            const bool lacking = !text && form->columns[k].needed;
            mc_element(page, "td", lacking ? "lacking" : NULL, "%s",
                       text      ? text
                       : lacking ? "not given"
                                 : "");
        }
        mc_end(page);
    }
    mc_end(page);
}

static void write_draft_notice(mc_markup *page, const mc_result *dossier, mc_error *error)
{
    const mc_test_report *const report = report_of(dossier);
    mc_buffer lacks = {0};
    if (report->lack_count > 0 && mc_lacks_text(report, &lacks, error)) {
        mc_tag(page, "p", "draft");
        mc_element(page, "b", NULL, "Draft, not to be signed.");
        mc_words(
            page, " %s",
            dossier->test_report
                ? mc_buffer_text(&lacks)
                : "It is made from the results of an earlier release, which kept no particulars, "
                  "uncertainties or entered limits. Certify the dossier again.");
        mc_end(page);
    }
    mc_buffer_free(&lacks);
}

static void write_counts(mc_markup *page, const mc_result *dossier)
{
    const mc_limit_counts counts = mc_limit_counts_of(dossier);
    char text[MC_TEXT_SIZE];
    mc_element(page, "p", NULL, "%s%s", mc_limit_counts_text(dossier, text, sizeof text),
               counts.assumed + counts.entered > 0 ? " Each is marked in its row." : "");
    if (counts.assumed > 0) {
        mc_element(page, "p", "note",
                   "An assumed limit is not from the standard: it stands in for a passage that is "
                   "missing or unclear in the copy from which magcheck was written.");
    }
    if (counts.measured > 0) {
        mc_element(page, "p", NULL, "Measured results: %zu. With a stated uncertainty: %zu.",
                   counts.measured, counts.uncertain);
    }
}

/* The counts come before the remarks, of which there may be more than page 1 holds. */
static void write_conclusion(mc_markup *page, const mc_result *dossier)
{
    char text[MC_TEXT_SIZE];
    mc_tag(page, "h2", NULL);
    mc_html_verdict(page, dossier->verdict, dossier->conclusion);
    mc_words(page, " %s", dossier->fact_count > 0 ? dossier->facts[0].value : dossier->path);
    mc_end(page);
    mc_tag(page, "div", "headline");
    if (dossier->error) {
        mc_element(page, "p", "lacking", "A file of evidence has an error: %s", dossier->error);
    }
    const char *const claim = mc_result_fact(dossier, "claim");
    if (claim) {
        mc_element(page, "p", "coverage", "The claim: %s.", claim);
    }
    mc_element(page, "p", "coverage", "%s", dossier->headline ? dossier->headline : "");
    if (*mc_broken_text(dossier, text, sizeof text) != '\0') {
        mc_element(page, "p", "coverage", "The product %s.", text);
    }
    if (dossier->test_report) {
        write_counts(page, dossier);
    }
    for (size_t i = 0; i < dossier->remark_count; i++) {
        mc_element(page, "p", "remark", "%s", dossier->remarks[i]);
    }
    mc_end(page);
}

static void write_product(mc_markup *page, const mc_result *dossier)
{
    const mc_codec *const codec =
        dossier->standard ? mc_codec_named(dossier->standard, &(mc_error){0}) : NULL;
    mc_element(page, "h3", NULL, "Product and claim");
    mc_tag(page, "dl", NULL);
    for (size_t i = 0; i < dossier->fact_count; i++) {
        mc_html_fact(page, dossier->facts[i].name, dossier->facts[i].value);
    }
    mc_html_fact(page, "standard",
                 codec ? MC_TEXT("%s, %s", codec->title, codec->medium) : dossier->standard);
    mc_end(page);
}

static void write_method(mc_markup *page, const mc_result *dossier)
{
    mc_element(page, "h3", NULL, "Method");
    mc_tag(page, "dl", NULL);
    write_particulars(page, report_of(dossier), MC_PARTICULAR_SAMPLING,
                      MC_PARTICULAR_DECISION_RULE);
    mc_html_fact(page, "software", "magcheck " MAGCHECK_VERSION);
    mc_html_fact(page, "dossier", dossier->path);
    if (dossier->sha256) {
        mc_element(page, "dt", NULL, "its SHA-256");
        mc_element(page, "dd", "hash", "%s", dossier->sha256);
    }
    mc_end(page);
}

void mc_html_certificate_open(mc_markup *page, const mc_result *dossier, mc_error *error)
{
    const mc_test_report *const report = report_of(dossier);
    char name[MC_TEXT_SIZE];
    name_of(report, name, sizeof name);
    mc_html_open(page, name);
    write_margins(page, name);
    mc_html_body(page, "certificate");
    mc_element(page, "h1", NULL, "%s", name);
    write_draft_notice(page, dossier, error);
    mc_tag(page, "section", NULL);
    mc_attribute(page, "id", "input-1");
    write_conclusion(page, dossier);
    mc_tag(page, "dl", NULL);
    write_particulars(page, report, MC_PARTICULAR_REPLACES, MC_PARTICULAR_ISSUED);
    write_particulars(page, report, MC_PARTICULAR_SCOPE, MC_PARTICULAR_SCOPE);
    mc_end(page);
    write_product(page, dossier);
    for (mc_register which = 0; which < MC_REGISTER_COUNT; which++) {
        write_register(page, report, which);
    }
    write_method(page, dossier);
    mc_html_rules(page, dossier, true, MC_HTML_DOSSIER);
    mc_html_rules(page, dossier, false, MC_HTML_DOSSIER);
    mc_end(page);
}

void mc_html_certificate_close(mc_markup *page, const mc_result *dossier)
{
    const mc_test_report *const report = report_of(dossier);
    char name[MC_TEXT_SIZE];
    mc_tag(page, "footer", NULL);
    mc_element(page, "h3", NULL, "Authorisation");
    mc_tag(page, "dl", NULL);
    mc_html_fact(page, "conclusion", dossier->conclusion);
    write_particulars(page, report, MC_PARTICULAR_ISSUED, MC_PARTICULAR_ISSUED);
    write_particulars(page, report, MC_PARTICULAR_AUTHORISED_BY, MC_PARTICULAR_AUTHORISED_BY);
    mc_end(page);
    mc_element(page, "div", "signature", "%s",
               report->lack_count > 0 ? "Signature: a draft is not to be signed" : "Signature");
    name_of(report, name, sizeof name);
    name[0] = (char)tolower((unsigned char)name[0]);
    mc_element(page, "p", "end", "End of %s", name);
    mc_end(page);
}
