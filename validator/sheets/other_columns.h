/* What a row has in the columns that are not read, and that may yet bear on its result. */
#ifndef MC_SHEETS_OTHER_COLUMNS_H
#define MC_SHEETS_OTHER_COLUMNS_H

#include "validator/sheets/header.h"

/* False where `row`, whose quantity is in `unit`, has a number or a unit in a column that is not
 * read. The error is the same for every row that fills the same named columns. */
bool mc_other_columns_hold_no_result(const mc_header *header, const mc_table_row *row,
                                     const char *unit, mc_error *error);

/* For a row that would pass. False where such a column says that it fails. */
bool mc_other_columns_allow_pass(const mc_header *header, const mc_table_row *row, mc_error *error);

/* The unit that is all of the row's `note`, as in "in" or "measured in inches"; or "". */
const char *mc_unit_in_note(const mc_header *header, const mc_table_row *row);

#endif
