/* The report for a terminal. */
#ifndef MC_REPORTS_TEXT_H
#define MC_REPORTS_TEXT_H

#include "validator/result.h"

typedef enum mc_detail {
    MC_DETAIL_LINE,     /* one line */
    MC_DETAIL_FINDINGS, /* the verdict, then what failed, warned or was waived */
    MC_DETAIL_ALL       /* every rule */
} mc_detail;

/* Appends to `text`. */
bool mc_report_text(const mc_result *result, mc_detail detail, mc_buffer *text, mc_error *error);

/* Appends what follows the first line: the condition, the rules, the facts and the remarks. */
void mc_details_text(const mc_result *result, bool all, mc_buffer *text, mc_error *error);

/* "21 of 64 rules assessed (2 failed, 19 passed)". Returns `text`. */
const char *mc_coverage_text(const mc_result *result, char *text, size_t size);

/* "3 of 4004 (0.075 %); worst 121 %", or "" for a rule that was not looked at. Returns `text`. */
const char *mc_extent_text(const mc_rule_result *outcome, char *text, size_t size);

/* "breaks 4.8, 6.2.2.2", or "". Returns `text`. */
const char *mc_broken_text(const mc_result *result, char *text, size_t size);

/* "52 records, 95408 bytes, 13 marks", or "". Returns `text`. */
const char *mc_content_text(const mc_content *content, char *text, size_t size);

/* Appends "WHERE: found FOUND; required REQUIRED" to `text`. */
bool mc_finding_text(const mc_finding *finding, mc_buffer *text, mc_error *error);

/* Such as "damaged, 3 records lost"; "" for what is no recording. Returns `text`. */
const char *mc_condition_text(const mc_result *result, char *text, size_t size);

/* Appends a line, led by `indent`, for each of the first `max` losses, and one for the rest. */
void mc_losses_text(const mc_result *result, size_t max, const char *indent, mc_buffer *text,
                    mc_error *error);

#endif
