/* A rule's row: what was found, how uncertain that is, and what is required on whose word. */
#include "reports/html/parts.h"

#include "reports/test_report/wording.h"
#include "reports/text.h"

#include <inttypes.h>
#include <string.h>

/* A test report gives the values first, with all the digits that a laboratory may have typed. */
static const char *values_text(const mc_rule_result *outcome, char *text, size_t size)
{
    const mc_lab_notes *const lab = outcome->lab;
    const int digits = lab && lab->values == outcome->looked ? 10 : 6;
    const char *const unit = outcome->rule->unit;
    text[0] = '\0';
    if (outcome->measured) {
        mc_append(text, size, "%.*g", digits, outcome->least);
        const char *const greatest = MC_TEXT("%.*g", digits, outcome->greatest);
        if (strcmp(greatest, text) != 0) {
            mc_append(text, size, " to %s", greatest);
        }
        mc_append(text, size, "%s%s", unit[0] ? "\u00A0" : "", unit);
    }
    if (lab && lab->open_value) {
        mc_append(text, size, "%s%s", text[0] ? "; " : "", lab->open_value);
    }
    return text;
}

/* Whether the row would seem to pass a value that it shows to be outside. */
static bool needs_excuse(const mc_rule_result *outcome)
{
    const mc_rule rule = mc_outcome_requirement(outcome);
    return outcome->status == MC_PASS && outcome->measured && outcome->lab &&
           outcome->lab->values == outcome->looked &&
           (mc_bound_excludes(&rule.lower, outcome->least, -1) ||
            mc_bound_excludes(&rule.upper, outcome->greatest, 1));
}

static void write_values(mc_markup *page, const mc_rule_result *outcome)
{
    char text[MC_TEXT_SIZE];
    values_text(outcome, text, sizeof text);
    mc_words(page, "%s", !text[0] && outcome->status == MC_PASS ? "met" : text);
    if (needs_excuse(outcome)) {
        mc_element(page, "div", "note",
                   "inside after the standard's rounding, or by its Imperial figure");
    }
    if (outcome->count > 0 && outcome->looked > 1) {
        mc_element(page, "div", NULL, "%" PRIu64 " of %" PRIu64 " missed", outcome->count,
                   outcome->looked);
    } else if (outcome->looked > 1) {
        mc_element(page, "div", "note", "%" PRIu64 " looked at", outcome->looked);
    }
}

static void write_reason(mc_markup *page, const mc_rule_result *outcome, bool certified)
{
    char text[MC_TEXT_SIZE];
    if (outcome->reason) {
        mc_element(page, "div", "note", "%s%s",
                   outcome->status == MC_WAIVED ? "Waived because: "
                   : outcome->partial           ? "In part only: "
                                                : "",
                   outcome->reason);
    }
    const bool approved = *mc_approval_text(outcome, text, sizeof text) != '\0';
    if (approved || (certified && outcome->status == MC_WAIVED)) {
        mc_element(page, "div", "note", "%s", approved ? text : "No approver is named.");
    }
}

static void write_uncertainty(mc_markup *page, const mc_rule_result *outcome)
{
    const mc_lab_notes *const lab = outcome->lab;
    const bool measured = mc_outcome_is_measurement(outcome);
    mc_tag(page, "td", NULL);
    if (measured && lab && lab->uncertain > 0) {
        mc_words(page, "\u00B1\u00A0%.6g %s", lab->uncertainty, outcome->rule->unit);
        if (lab->uncertain < outcome->looked) {
            mc_element(page, "div", "note", "for %" PRIu64 " of them", lab->uncertain);
        } else if (lab->uncertain > 1) {
            mc_element(page, "div", "note", "at most");
        }
    } else if (measured) {
        mc_element(page, "span", "note", "not stated");
    }
    mc_end(page);
}

/* A rule that is attested from the laboratory's copy was not held to the figures that we assume. */
static void write_required(mc_markup *page, const mc_rule_result *outcome)
{
    const mc_rule required = mc_outcome_requirement(outcome);
    const mc_lab_notes *const lab = outcome->lab;
    const char *const mark = mc_limit_mark(outcome);
    char text[MC_TEXT_SIZE];
    mc_tag(page, "td", NULL);
    if (!mc_outcome_is_entered(outcome) || lab->lower.text || lab->upper.text ||
        outcome->measured) {
        mc_words(page, "%s", mc_rule_range_text(&required, text, sizeof text));
    }
    if (mark[0]) {
        mc_element(page, "span", "mark", "%s", mark);
    } else if (required.basis == MC_BASIS_SIBLING) {
        mc_element(page, "div", "note", "from a related standard");
    } else if (required.basis == MC_BASIS_DERIVED && (required.lower.text || required.upper.text)) {
        mc_element(page, "div", "note", "derived from the text");
    }
    mc_end(page);
}

/* In a test report the reason names files, so it stands in the widest column. */
void mc_html_rule_cells(mc_markup *page, const mc_rule_result *outcome, bool certified)
{
    const mc_rule *const rule = outcome->rule;
    mc_tag(page, "td", NULL);
    mc_element(page, "b", NULL, "%s", rule->clause);
    mc_words(page, " %s ", rule->summary);
    const bool source_only =
        certified && outcome->status == MC_PASS && outcome->reason && !outcome->partial;
    mc_tag(page, "code", NULL);
    mc_words(page, "%s", rule->id);
    if (source_only) {
        mc_element(page, "span", "source", " %s", outcome->reason);
    }
    mc_end(page);
    if (certified && !source_only) {
        write_reason(page, outcome, true);
    }
    mc_end(page);
    mc_tag(page, "td", NULL);
    if (certified) {
        write_values(page, outcome);
    } else {
        mc_words(page, "%s", mc_extent_text(outcome, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE));
        write_reason(page, outcome, false);
    }
    mc_end(page);
    if (certified) {
        write_uncertainty(page, outcome);
    }
    write_required(page, outcome);
}
