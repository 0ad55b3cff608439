/* The CSV report: a row for each input, and for each file that was skipped. */
#ifndef MC_REPORTS_CSV_H
#define MC_REPORTS_CSV_H

#include "reports/results.h"

bool mc_report_csv(mc_results *results, mc_sink *sink, mc_error *error);

#endif
