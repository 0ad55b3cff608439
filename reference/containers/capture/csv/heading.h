/* What the lines above the numbers of a capture in CSV say: names, units and the sample rate. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_HEADING_H
#define MC_CONTAINERS_CAPTURE_CSV_HEADING_H

#include "reference/containers/capture/csv/rows.h"

/* An instrument of Tektronix's TDS kind gives each channel six columns: a setting's name, its
 * value, its unit, the time, the voltage, and an empty one. */
enum { MC_CSV_TDS_TIME = 3, MC_CSV_TDS_VOLTS = 4, MC_CSV_TDS_COLUMNS = 6 };

typedef struct mc_csv_heading {
    mc_csv_form form;
    char names[MC_CSV_MAX_CELLS][MC_CSV_CELL_SIZE]; /* of the columns, without units; or "" */
    size_t labels;                                  /* cells in the row of names */
    bool time_named;                                /* a column is headed as the time */
    bool channels_named; /* no column is, and the first is headed as a channel */
    bool sigrok;         /* sigrok-cli wrote the file */
    size_t spoiled_line; /* below the names, with numbers, and yet no row; or 0 */
    double rate;         /* hertz; 0 where none is stated */
} mc_csv_heading;

/* Fills `heading` from `lines`, which stand above rows of `cells` cells. It starts zeroed, but for
 * the separator and the roles that the rows themselves show. */
void mc_csv_read_heading(mc_csv_text lines, size_t cells, mc_csv_heading *heading);

/* The same for a file that has its settings beside the first rows, which start `lines`. */
void mc_csv_read_side_heading(mc_csv_text lines, size_t cells, mc_csv_heading *heading);

/* Whether the text starts as sigrok-cli's does. */
bool mc_csv_is_from_sigrok(mc_csv_text text);

/* Whether it is a line that sigrok-cli prints between rows, such as "A0: 1.5 V" or "FRAME-END". */
bool mc_csv_is_sigrok_aside(mc_csv_text line);

#endif
