/* The tuned path for rows in which each column has a fixed number of decimals, as nearly all long
 * captures do. Its plain twin is mc_csv_parse_row(), line by line. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_FIXED_ROWS_H
#define MC_CONTAINERS_CAPTURE_CSV_FIXED_ROWS_H

#include "reference/containers/capture/csv/rows.h"

enum {
    MC_CSV_TABLE_ROWS = 128,
    MC_CSV_FIXED_WIDTH = 16 /* the most characters of a number, without its sign */
};

typedef struct mc_csv_table {
    size_t rows;
    double last_digits[MC_CSV_MAX_CELLS]; /* what the last digit is worth in each column */
    double columns[MC_CSV_MAX_CELLS][MC_CSV_TABLE_ROWS];
} mc_csv_table;

/* Takes some lines of `cells` numbers such as "-0.250" or " 1,500". The MC_CSV_FIXED_WIDTH bytes
 * before `rest` must be readable. It returns false and leaves `rest` alone if one of the next lines
 * is of another kind, if only a few are left, and on a processor without AVX2. */
bool mc_csv_take_fixed_rows(mc_csv_text *rest, char separator, size_t cells, mc_csv_table *table);

#endif
