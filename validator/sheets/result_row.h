/* Judging a row that holds a finished result: a measured value, or a yes or no. */
#ifndef MC_SHEETS_RESULT_ROW_H
#define MC_SHEETS_RESULT_ROW_H

#include "validator/sheets/entry.h"

/* Whether the text is one of the words for yes or no; `yes` tells which. */
bool mc_attestation_read(const char *text, bool *yes);

/* The row's value is not empty. An error names the cell, and leaves the rule unjudged. */
bool mc_judge_result_row(mc_judge *judge, const mc_rule *rule, const mc_entry *entry,
                         mc_error *error);

#endif
