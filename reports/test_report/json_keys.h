/* The keys of the JSON report that make it a test report, written and read. */
#ifndef MC_REPORTS_JSON_TEST_REPORT_H
#define MC_REPORTS_JSON_TEST_REPORT_H

#include "validator/test_report.h"

#include <jansson.h>

/* Each takes `object` over and gives it back with the keys added, or gives NULL. */
json_t *mc_json_with_test_report(json_t *object, const mc_result *result);
json_t *mc_json_with_lab_notes(json_t *object, const mc_rule_result *outcome);

/* Each keeps in `result` what those added to `object`. */
void mc_test_report_from_json(const json_t *object, mc_result *result, mc_error *error);
void mc_lab_notes_from_json(const json_t *object, mc_rule_result *outcome, mc_result *result,
                            mc_error *error);

/* One side of a key `limits`. */
mc_bound mc_bound_from_json(const json_t *limits, const char *inclusive, const char *exclusive,
                            mc_result *result, mc_error *error);

#endif
