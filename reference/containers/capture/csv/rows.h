/* Lines of numbers in CSV. Cells are parted by commas, semicolons or tabs; with the last two, or in
 * quotes, a decimal comma is allowed. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_ROWS_H
#define MC_CONTAINERS_CAPTURE_CSV_ROWS_H

#include "reference/containers/capture/csv/units.h"
#include "reference/containers/samples.h"

#include <math.h>

enum { MC_CSV_MAX_CELLS = MC_MAX_SAMPLE_CHANNELS + 8, MC_CSV_CELL_SIZE = 128 };

typedef struct mc_csv_text {
    const char *at, *end;
} mc_csv_text;

typedef enum mc_csv_role {
    MC_CSV_CHANNEL,
    MC_CSV_TIME,
    MC_CSV_PASSED_OVER, /* may hold any text */
    MC_CSV_NOTES        /* the same, where the heading has given no reason for it */
} mc_csv_role;

/* How the lines of one file are to be read. */
typedef struct mc_csv_form {
    char separator;
    mc_csv_role roles[MC_CSV_MAX_CELLS];
    mc_csv_unit units[MC_CSV_MAX_CELLS];
} mc_csv_form;

typedef struct mc_csv_row {
    size_t count;
    /* In the unit of the column. NaN for an empty cell, and infinite for a mark of over-range. */
    double values[MC_CSV_MAX_CELLS];
    double time_digit;  /* what the last digit of the time is worth */
    bool time_has_unit; /* behind its digits */
} mc_csv_row;

static inline double mc_csv_power_of_ten(int exponent)
{
    static const double small[] = {1,     1e-1,  1e-2,  1e-3,  1e-4,  1e-5,  1e-6,
                                   1e-7,  1e-8,  1e-9,  1e-10, 1e-11, 1e-12, 1e-13,
                                   1e-14, 1e-15, 1e-16, 1e-17, 1e-18};
    return exponent <= 0 && -exponent < (int)(sizeof small / sizeof *small) ? small[-exponent]
                                                                            : pow(10, exponent);
}

/* A line without its end counts only if `last` says that the file ends there. */
bool mc_csv_take_line(mc_csv_text *rest, bool last, mc_csv_text *line);

/* Copies the next cell without its quotes and padding, cutting what does not fit. Says whether a
 * separator followed it. */
bool mc_csv_take_cell(mc_csv_text *rest, char separator, char cell[MC_CSV_CELL_SIZE]);

/* The number that `text` starts with, with a decimal point or comma, and the text behind it and
 * any spaces; or NULL. */
const char *mc_csv_leading_number(const char *text, double *value);

/* On failure `row->count` is the place of the cell that is no number. */
bool mc_csv_parse_row(mc_csv_text rest, const mc_csv_form *form, mc_csv_row *row);

#endif
