/* Judging a row that holds a finished result: a measured value, or a yes or no. */
#ifndef MC_SHEETS_RESULT_ROW_H
#define MC_SHEETS_RESULT_ROW_H

#include "validator/sheets/bounds.h"
#include "validator/sheets/entry.h"

enum { MC_MAX_ENTERED_LIMITS = 32 }; /* well above the number of lost limits in any standard */

/* The lost limits that a sheet has entered so far, which hold for its later specimens too. */
typedef struct mc_entered_limits {
    struct {
        const mc_rule *rule;
        mc_bounds bounds;
    } items[MC_MAX_ENTERED_LIMITS];
} mc_entered_limits;

/* The row's value is not empty. An error names the cell, and leaves the rule unjudged. */
bool mc_judge_result_row(mc_judge *judge, const mc_rule *rule, const mc_entry *entry,
                         mc_entered_limits *limits, mc_error *error);

#endif
