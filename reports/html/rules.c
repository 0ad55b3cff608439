/* The tables of an input's rules. */
#include "reports/html/parts.h"

#include <inttypes.h>
#include <string.h>

enum { BRIEF_FINDINGS = 3 };

static const char *const signs[MC_STATUS_COUNT] = {"✓", "✗", "▲", "◆", "○", "–"};

void mc_html_status(mc_markup *page, mc_status status)
{
    static const char *const words[MC_STATUS_COUNT] = {"pass",   "fail",         "warning",
                                                       "waived", "not assessed", "not applicable"};
    mc_element(page, "span", MC_TEXT("status %s", mc_status_name(status)), "%s %s", signs[status],
               words[status]);
}

void mc_html_verdict(mc_markup *page, mc_verdict verdict, const char *conclusion)
{
    static const char *const words[MC_VERDICT_COUNT] = {"✓ Pass", "✗ Fail", "! Error"};
    mc_tag(page, "span", MC_TEXT("verdict %s", mc_verdict_name(verdict)));
    if (conclusion) {
        mc_words(page, "%s %s", signs[verdict == MC_VERDICT_PASS ? MC_PASS : MC_FAIL], conclusion);
    } else {
        mc_words(page, "%s", words[verdict]);
    }
    mc_end(page);
}

void mc_html_table_head(mc_markup *page, const char *headings)
{
    mc_tag(page, "thead", NULL);
    mc_tag(page, "tr", NULL);
    while (*headings != '\0') {
        const bool number = *headings == '#';
        const size_t length = strcspn(headings += number, "|");
        mc_element(page, "th", number ? "number" : NULL, "%.*s", (int)length, headings);
        headings += length + (headings[length] != '\0');
    }
    mc_end(page);
    mc_end(page);
}

static bool differ_only_in_place(const mc_finding *a, const mc_finding *b)
{
    return strcmp(a->found, b->found) == 0 && strcmp(a->required, b->required) == 0;
}

static void write_findings(mc_markup *page, const mc_rule_result *outcome, size_t most,
                           bool certified)
{
    const size_t shown = outcome->finding_count < most ? outcome->finding_count : most;
    for (size_t i = 0; i < shown;) {
        const mc_finding *const finding = &outcome->findings[i];
        mc_tag(page, "tr", "finding");
        mc_element(page, "td", NULL, "%s", "");
        mc_tag(page, "td", NULL);
        mc_words(page, "%s", finding->where);
        for (i++; i < shown && differ_only_in_place(finding, &outcome->findings[i]); i++) {
            mc_words(page, "; %s", outcome->findings[i].where);
        }
        if (i == shown && outcome->count > shown) {
            mc_element(page, "div", "note", "and %" PRIu64 " more", outcome->count - shown);
        }
        mc_end(page);
        mc_tag(page, "td", NULL);
        if (certified) {
            mc_attribute(page, "colspan", "2");
        }
        mc_words(page, "%s", finding->found);
        mc_end(page);
        mc_element(page, "td", NULL, "%s", finding->required);
        mc_end(page);
    }
}

static void write_rule(mc_markup *page, const mc_rule_result *outcome, size_t max_findings,
                       bool certified)
{
    mc_tag(page, "tbody", NULL);
    mc_tag(page, "tr", NULL);
    mc_tag(page, "td", NULL);
    mc_html_status(page, outcome->status);
    mc_end(page);
    mc_html_rule_cells(page, outcome, certified);
    mc_end(page);
    write_findings(page, outcome, max_findings, certified);
    mc_end(page);
}

/* A "should" that nobody looked at does not stand in a product's way. */
static bool is_optional(const mc_rule_result *outcome)
{
    return outcome->status == MC_NOT_ASSESSED && outcome->rule->level == MC_SHOULD;
}

/* `statuses` ends with MC_STATUS_COUNT. */
static void write_table(mc_markup *page, const mc_result *result, const char *title,
                        const mc_status *statuses, bool optional, size_t max_findings)
{
    const bool certified = result->conclusion != NULL;
    bool open = false;
    for (; *statuses != MC_STATUS_COUNT; statuses++) {
        for (size_t i = 0; i < result->rule_count; i++) {
            if (result->rules[i].status != *statuses ||
                is_optional(&result->rules[i]) != optional) {
                continue;
            }
            if (!open) {
                mc_element(page, "h3", NULL, "%s", title);
                mc_tag(page, "table", certified ? "rules certified" : "rules");
                mc_html_table_head(page, certified
                                             ? "Status|Clause and rule|Found|Uncertainty|Required"
                                             : "Status|Clause and rule|Found|Required");
                open = true;
            }
            write_rule(page, &result->rules[i], max_findings, certified);
        }
    }
    if (open) {
        mc_end(page);
    }
}

static bool same_group(const mc_rule_result *a, const mc_rule_result *b)
{
    return a->status == b->status &&
           strcmp(a->reason ? a->reason : "", b->reason ? b->reason : "") == 0;
}

static void write_group(mc_markup *page, const mc_result *result, size_t first)
{
    const mc_rule_result *const leader = &result->rules[first];
    const char *last = "";
    size_t count = 0;
    mc_tag(page, "tr", NULL);
    mc_element(page, "td", NULL, "%s", leader->reason ? leader->reason : "");
    mc_tag(page, "td", NULL);
    for (size_t i = first; i < result->rule_count; i++) {
        const mc_rule *const rule = result->rules[i].rule;
        const bool own = result->standard && strcmp(rule->standard, result->standard) == 0;
        const char *const name = own ? rule->clause : rule->standard;
        if (same_group(leader, &result->rules[i])) {
            if (strcmp(name, last) != 0) {
                mc_words(page, "%s%s", count > 0 ? ", " : "", name);
            }
            last = name;
            count++;
        }
    }
    mc_end(page);
    mc_element(page, "td", "number", "%zu", count);
    mc_end(page);
}

/* Hundreds of rules may share a reason, so they get a row for each reason. */
static void write_by_reason(mc_markup *page, const mc_result *result, const char *title,
                            mc_status status)
{
    bool open = false;
    for (size_t i = 0; i < result->rule_count; i++) {
        bool leads = result->rules[i].status == status;
        for (size_t k = i; leads && k > 0; k--) {
            leads = !same_group(&result->rules[i], &result->rules[k - 1]);
        }
        if (leads && !open) {
            mc_element(page, "h3", NULL, "%s", title);
            mc_tag(page, "table", "reasons");
            mc_html_table_head(page, "Why|In clauses|#Rules");
            open = true;
        }
        if (leads) {
            write_group(page, result, i);
        }
    }
    if (open) {
        mc_end(page);
    }
}

void mc_html_rules(mc_markup *page, const mc_result *result, bool troubled, mc_html_depth depth)
{
    static const mc_status missed[] = {MC_FAIL, MC_WAIVED, MC_WARN, MC_STATUS_COUNT};
    static const mc_status unassessed[] = {MC_NOT_ASSESSED, MC_STATUS_COUNT};
    static const mc_status met[] = {MC_PASS, MC_STATUS_COUNT};
    if (troubled) {
        /* The findings of a checksum list are the files to restore. */
        const size_t most = depth == MC_HTML_BRIEF ? BRIEF_FINDINGS : MC_FINDINGS_KEPT;
        write_table(page, result, "Not met", missed, false,
                    result->kind == MC_KIND_CHECKSUMS ? SIZE_MAX : most);
        if (depth == MC_HTML_DOSSIER) {
            write_table(page, result, "Evidence still needed", unassessed, false, 0);
        }
    } else if (depth != MC_HTML_BRIEF) {
        write_table(page, result, "Met", met, false, 0);
        if (depth == MC_HTML_DOSSIER) {
            write_table(page, result, "Recommendations that were not assessed", unassessed, true,
                        0);
        } else {
            write_by_reason(page, result, "Not assessed", MC_NOT_ASSESSED);
        }
        write_by_reason(page, result, "Not applicable", MC_NOT_APPLICABLE);
    }
}
