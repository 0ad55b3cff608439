/* The JUnit XML reports. */
#ifndef MC_REPORTS_JUNIT_H
#define MC_REPORTS_JUNIT_H

#include "reports/results.h"

/* A suite for each input and a case for each rule. */
bool mc_report_junit(mc_results *results, mc_sink *sink, mc_error *error);

/* One suite with a case for each input, for readers that limit a file's size. */
bool mc_report_junit_brief(mc_results *results, mc_sink *sink, mc_error *error);

#endif
