#include "reports/test_report/wording.h"

bool mc_lacks_text(const mc_test_report *report, mc_buffer *text, mc_error *error)
{
    mc_buffer_print(text, error, "Under 'report', the dossier lacks ");
    for (size_t i = 0; i < report->lack_count; i++) {
        const char *const joint = i + 1 < report->lack_count ? ", " : " and ";
        mc_buffer_print(text, error, "%s%s", i > 0 ? joint : "", report->lacks[i]);
    }
    return mc_buffer_print(text, error, ".");
}

const char *mc_limit_counts_text(const mc_result *result, char *text, size_t size)
{
    const mc_limit_counts counts = mc_limit_counts_of(result);
    return mc_format(text, size,
                     "Limits that are assumed: %zu. Limits from the laboratory's own copy of the "
                     "standard: %zu.",
                     counts.assumed, counts.entered);
}

void mc_test_report_text(const mc_result *result, mc_buffer *text, mc_error *error)
{
    const mc_test_report *const report = result->test_report;
    if (!report) {
        return;
    }
    const mc_limit_counts counts = mc_limit_counts_of(result);
    char line[MC_TEXT_SIZE];
    if (counts.assumed + counts.entered > 0) {
        mc_buffer_print(text, error, "  %s\n", mc_limit_counts_text(result, line, sizeof line));
    }
    if (report->lack_count > 0) {
        mc_buffer_print(text, error, "  The test report is a draft. ");
        mc_lacks_text(report, text, error);
        mc_buffer_print(text, error, "\n");
    } else if (report->particulars[MC_PARTICULAR_NUMBER]) {
        mc_buffer_print(text, error, "  Test report %s has all its particulars.\n",
                        report->particulars[MC_PARTICULAR_NUMBER]);
    }
}

const char *mc_limit_mark(const mc_rule_result *outcome)
{
    const bool assumed = mc_outcome_is_assumed(outcome);
    if (!mc_outcome_is_entered(outcome)) {
        return assumed ? "assumed" : "";
    }
    if (!outcome->lab->lower.text && !outcome->lab->upper.text) {
        return assumed ? "assumed, and attested from the laboratory's copy"
                       : "from the laboratory's copy";
    }
    if (outcome->lab->lower.text && outcome->lab->upper.text) {
        return "entered by the laboratory";
    }
    if (outcome->lab->lower.text) {
        return assumed ? "lower limit entered by the laboratory, upper assumed"
                       : "lower limit entered by the laboratory";
    }
    return assumed ? "upper limit entered by the laboratory, lower assumed"
                   : "upper limit entered by the laboratory";
}

const char *mc_approval_text(const mc_rule_result *outcome, char *text, size_t size)
{
    const char *const who = outcome->approver, *const when = outcome->approved_on;
    text[0] = '\0';
    if (outcome->status == MC_WAIVED && (who || when)) {
        mc_format(text, size, "Approved%s%.300s%s%s.", who ? " by " : "", who ? who : "",
                  when ? " on " : "", when ? when : "");
    }
    return text;
}
