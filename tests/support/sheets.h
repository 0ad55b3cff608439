/* Judging a sheet that a test gives as text. */
#ifndef MC_TESTS_SHEETS_H
#define MC_TESTS_SHEETS_H

#include "tests/support/test.h"

mc_result *mc_test_sheet(const char *text);

/* The status of `id` in the sheet, or "error: " and the message. Returns `outcome`. */
const char *mc_test_sheet_outcome(const char *text, const char *id, char *outcome, size_t size);
#define SHEET_OUTCOME(text, id) mc_test_sheet_outcome(text, id, (char[1024]){0}, 1024)

/* The same for one row, whose `cells` are value, unit, uncertainty, min and max, between tabs. */
#define ROW_OUTCOME(id, cells)                                                                     \
    SHEET_OUTCOME(MC_TEXT("rule\tvalue\tunit\tuncertainty\tmin\tmax\n%s\t%s\n", id, cells), id)

#endif
