/* The JSON report, written and read. docs/formats.md describes it. */
#ifndef MC_REPORTS_JSON_H
#define MC_REPORTS_JSON_H

#include "reports/results.h"

#include <jansson.h>

enum { MC_REPORT_FORMAT = 1 };

bool mc_report_json(mc_results *results, mc_sink *sink, mc_error *error);

/* One input of a report, as a result. */
mc_result *mc_result_from_json(const json_t *input, bool skipped, mc_error *error);

/* A rule as `clauses --json` gives it. */
json_t *mc_rule_to_json(const mc_rule *rule);

/* Hands each input of a report to `visit`, which takes it over. One is in memory at a time. */
typedef struct mc_result_visitor {
    void *state;
    bool (*visit)(void *state, mc_result *result, mc_error *error);
    mc_shard *shard;     /* is set to the part of an audit that the report covers; may be NULL */
    mc_purpose *purpose; /* is set where the report is of `audit`; may be NULL */
} mc_result_visitor;

bool mc_report_json_read(mc_source *source, mc_result_visitor visitor, mc_error *error);

/* Writes any JSON value, indented, and releases it. NULL stands for want of memory. */
bool mc_json_write(json_t *value, mc_sink *sink, mc_error *error);

/* The same as a file of its own. An error names it. */
bool mc_json_save(json_t *value, const char *path, mc_error *error);

/* Bytes as a string of hexadecimal digits. */
json_t *mc_json_hex(const uint8_t *data, size_t size);

#endif
