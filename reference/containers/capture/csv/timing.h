/* What the times of a capture in CSV are worth, from its heading, its rows and the settings. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_TIMING_H
#define MC_CONTAINERS_CAPTURE_CSV_TIMING_H

#include "reference/containers/capture/csv/layout.h"

typedef struct mc_csv_timing {
    double unit; /* seconds for a time of 1; without times, for a row */
    double rate; /* samples a second; 0 where neither the file nor a setting says */
    double step; /* of the time from one sample to the next, if it is exact; else 0 */
} mc_csv_timing;

/* The setting `time-unit`. */
mc_csv_unit mc_csv_unit_set(const mc_context *context);

/* `steady` says that there is a row for every sample. Asks for a setting where the file leaves the
 * matter open. */
bool mc_csv_find_timing(const mc_csv_layout *layout, bool steady, const mc_context *context,
                        mc_csv_timing *timing, mc_error *error);

#endif
