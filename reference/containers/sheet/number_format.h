/* What a cell's number format (ECMA-376 part 1, 18.8.31) adds to the number that it stores. */
#ifndef MC_CONTAINERS_SHEET_NUMBER_FORMAT_H
#define MC_CONTAINERS_SHEET_NUMBER_FORMAT_H

#include "reference/containers/sheet/table.h"

/* The code of a format that a workbook need not define, or one that means the same to us. */
const char *mc_number_format_built_in(int64_t id);

/* The number with all its digits, and with the unit, relation and scale that `code` shows: 0.02 in
 * the format 0.0" in" is "0.02 in". The field's text is `text`. */
mc_field mc_number_format_apply(const char *code, double number, char *text, size_t size);

/* A text with what `code` puts after it: 0.02 in the format @" in" is "0.02 in". Returns `text` or
 * `stored`. */
const char *mc_number_format_text(const char *code, const char *stored, char *text, size_t size);

#endif
