/* Analog captures as CSV: heading lines, then a line for each instant with its time and volts. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_ANALOG_CSV_H
#define MC_CONTAINERS_CAPTURE_CSV_ANALOG_CSV_H

#include "reference/containers/capture/csv/analog_rows.h"
#include "reference/containers/container.h"

enum { MC_CSV_MIN_LINES = 4, MC_CSV_NAME_SIZE = 48 };

#define MC_CSV_COARSEST_ROUNDING 0.11e-6 /* some programs print more digits than count */

/* What the head of the file shows. */
typedef struct mc_csv_layout {
    char separator;
    size_t time_cell; /* 1 where the trigger's time comes first */
    size_t channels;
    size_t heading_lines, heading_bytes;
    mc_csv_text heading; /* the last */
    size_t lines;        /* of numbers, with times that do not fall */
    double period;
    bool has_ones, has_others; /* among the values that are not 0 */
} mc_csv_layout;

/* Looks at up to `bytes` of `source` and uses up none. `layout->heading` lasts until the source is
 * next used. */
bool mc_csv_find_layout(mc_source *source, size_t bytes, mc_csv_layout *layout);

/* False where the last heading has too few cells to name every channel. */
bool mc_csv_read_names(const mc_csv_layout *layout, char names[][MC_CSV_NAME_SIZE]);

bool mc_csv_create(mc_output *output, mc_error *error);

#endif
