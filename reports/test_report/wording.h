/* What a test report says of itself, of its limits and of its waivers, in words. */
#ifndef MC_REPORTS_TEST_REPORT_WORDING_H
#define MC_REPORTS_TEST_REPORT_WORDING_H

#include "validator/test_report.h"

/* Appends a sentence on what keeps the report a draft. */
bool mc_lacks_text(const mc_test_report *report, mc_buffer *text, mc_error *error);

/* How many limits are assumed, and how many are the laboratory's. Returns `text`. */
const char *mc_limit_counts_text(const mc_result *result, char *text, size_t size);

/* Appends the lines on both, for a terminal; none for a result that is no test report. */
void mc_test_report_text(const mc_result *result, mc_buffer *text, mc_error *error);

/* Whose limit it is, such as "assumed", where it is not from our copy of the standard; or "". */
const char *mc_limit_mark(const mc_rule_result *outcome);

/* "Approved by A on 2026-01-31.", or "". Returns `text`. */
const char *mc_approval_text(const mc_rule_result *outcome, char *text, size_t size);

#endif
