/* Measurement sheets: judging a filled one, and writing a blank one. */
#ifndef MC_SHEETS_SHEETS_H
#define MC_SHEETS_SHEETS_H

#include "validator/engine/judge.h"

/* For an input whose stream is MC_STREAM_TABLE. A cell that cannot be understood is an error,
 * after every other row has been judged. */
bool mc_judge_sheet(mc_judge *judge, mc_input *input, mc_error *error);

/* The header row of a blank sheet, and the row for one rule. */
bool mc_sheet_write_header(mc_sink *sink, mc_error *error);
bool mc_sheet_write_row(const mc_rule *rule, mc_sink *sink, mc_error *error);

#endif
