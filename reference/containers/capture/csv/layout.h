/* What the head of a capture in CSV shows: its heading, its columns, and how its times go. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_LAYOUT_H
#define MC_CONTAINERS_CAPTURE_CSV_LAYOUT_H

#include "reference/base/io/source.h"
#include "reference/containers/capture/csv/heading.h"

enum { MC_CSV_MIN_LINES = 4, MC_CSV_PROBE_BYTES = 1 << 16 };

#define MC_CSV_COARSEST_ROUNDING 0.11e-6 /* seconds; some programs print more digits than count */
#define MC_CSV_MAX_VOLTS 1e9             /* a greater value is a mark of over-range, or an error */

/* Times here are as the file writes them. */
typedef struct mc_csv_times {
    size_t lines; /* of numbers, up to the first whose time falls */
    double first, last_digit;
    double period;      /* the mean step, leaps left out */
    double least_step;  /* above 0; or 0 */
    size_t steps;       /* that `period` is the mean of */
    size_t brief_steps; /* under 0.001 */
    bool have_units;    /* behind their digits */
    bool are_multiples; /* of `first`, which is a whole number above 0 */
} mc_csv_times;

typedef struct mc_csv_layout {
    mc_csv_heading heading;
    size_t heading_lines, heading_bytes;
    size_t cells;                                    /* up to the last column that is read */
    size_t time_cells[MC_CSV_MAX_CELLS], time_count; /* none, one, or one for each channel */
    size_t channel_cells[MC_CSV_MAX_CELLS], channels;
    mc_csv_times times;
    size_t level_rows, other_rows; /* with only 0, 1 and holes; and all the rest */
    bool has_ones, has_others;     /* among the values that are not 0 */
    bool has_fractions;
    double peaks[MC_CSV_MAX_CELLS]; /* the greatest magnitude in each column */
} mc_csv_layout;

/* Looks at up to `bytes` of `source` and uses up none. `time_unit` is in seconds, and 0 leaves it
 * to the heading. False if there are no rows of numbers. */
bool mc_csv_find_layout(mc_source *source, size_t bytes, double time_unit, mc_csv_layout *layout);

/* Whether the heading gives this quantity for any channel. */
bool mc_csv_has_channel_of(const mc_csv_layout *layout, mc_csv_quantity quantity);

/* Whether it is a row that a spreadsheet saved as its separators. */
bool mc_csv_is_blank(const mc_csv_layout *layout, const mc_csv_row *row);

#endif
