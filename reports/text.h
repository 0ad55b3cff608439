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

#endif
