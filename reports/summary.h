/* Totals over a batch, by verdict and by rule. */
#ifndef MC_REPORTS_SUMMARY_H
#define MC_REPORTS_SUMMARY_H

#include "validator/result.h"

/* The inputs in which a rule failed, warned or was waived. */
typedef struct mc_rule_total {
    char *id;
    char *summary;
    uint64_t failed, warned, waived;
} mc_rule_total;

/* The inputs on which a setting had no effect. */
typedef struct mc_ignored_total {
    char key[32];
    uint64_t inputs;
} mc_ignored_total;

enum { MC_MAX_IGNORED_KEYS = 64 };

/* Starts as {0}. */
typedef struct mc_summary {
    uint64_t verdicts[MC_VERDICT_COUNT];
    uint64_t conditions[MC_CONDITION_COUNT];
    uint64_t skipped;
    mc_rule_total *rules;
    size_t rule_count, rule_capacity;
    mc_ignored_total ignored[MC_MAX_IGNORED_KEYS];
    size_t ignored_count;
    bool wrong_setting; /* an input's standard does not have the value of one */
} mc_summary;

bool mc_summary_add(mc_summary *summary, const mc_result *result, mc_error *error);

/* Puts the rules that failed most often first. */
void mc_summary_sort(mc_summary *summary);
uint64_t mc_summary_inputs(const mc_summary *summary);

/* The gravest among the inputs. */
mc_verdict mc_summary_verdict(const mc_summary *summary);

/* "5 inputs: 3 passed, 2 failed, 0 with an error". Returns `text`. */
const char *mc_summary_line(const mc_summary *summary, char *text, size_t size);

/* Sorts, and appends the table for a terminal. */
bool mc_summary_text(mc_summary *summary, mc_buffer *text, mc_error *error);
void mc_summary_free(mc_summary *summary);

#endif
