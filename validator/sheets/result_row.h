/* Judging a row that holds a finished result: a measured value, or a yes or no. */
#ifndef MC_SHEETS_RESULT_ROW_H
#define MC_SHEETS_RESULT_ROW_H

#include "validator/sheets/own_limits.h"

/* An error names the cell, and leaves the rule unjudged. A row with no value may still enter
 * limits. */
bool mc_judge_result_row(mc_judge *judge, const mc_rule *rule, const mc_entry *entry,
                         mc_own_limits *limits, mc_error *error);

#endif
