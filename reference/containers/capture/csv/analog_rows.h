/* Lines of numbers in CSV. Cells are parted by commas, semicolons or tabs; with the last two, or in
 * quotes, a decimal comma is allowed. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_ANALOG_ROWS_H
#define MC_CONTAINERS_CAPTURE_CSV_ANALOG_ROWS_H

#include "reference/containers/samples.h"

enum { MC_CSV_MAX_CELLS = MC_MAX_SAMPLE_CHANNELS + 2 };

typedef struct mc_csv_text {
    const char *at, *end;
} mc_csv_text;

typedef struct mc_csv_row {
    size_t count;
    double values[MC_CSV_MAX_CELLS]; /* NaN for an empty cell */
    double last_digit[2];            /* what the last digit of either of the first cells is worth */
} mc_csv_row;

/* Passes over `wanted` if it comes next, and says whether it did. */
bool mc_csv_skip(mc_csv_text *rest, char wanted);
void mc_csv_skip_blanks(mc_csv_text *rest, char separator);

/* A line without its end counts only if `last` says that the file ends there. */
bool mc_csv_take_line(mc_csv_text *rest, bool last, mc_csv_text *line);

/* On failure `row->count` is the place of the cell that is no number. */
bool mc_csv_parse_row(mc_csv_text rest, char separator, mc_csv_row *row);

#endif
