/* The HTML report: one file, with no scripts and no outside resources. */
#ifndef MC_REPORTS_HTML_H
#define MC_REPORTS_HTML_H

#include "reports/results.h"

bool mc_report_html(mc_results *results, mc_sink *sink, mc_error *error);

#endif
