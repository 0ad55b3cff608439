/* The rows of a capture in CSV, one by one: what the readers of levels and of volts share. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_ROW_READER_H
#define MC_CONTAINERS_CAPTURE_CSV_ROW_READER_H

#include "reference/containers/capture/csv/capture_text.h"
#include "reference/containers/capture/csv/timing.h"
#include "reference/containers/container.h"

enum { MC_CSV_MAX_LINE = 1 << 14 }; /* bytes, with the LF */

typedef struct mc_csv_reader {
    mc_capture_text text;
    mc_csv_layout layout;
    mc_csv_timing timing;
    const char *names[MC_MAX_SAMPLE_CHANNELS];
    bool named; /* by the file; else the names are "Channel 0" and so on */
    unsigned long long line;
    uint64_t rows;
    mc_csv_row row; /* has a value for every column of the layout */
    double time;    /* of the row, in `timing.unit` */
} mc_csv_reader;

/* `self` starts zeroed. Close its `text` whether or not this succeeds. `steady` says that there is
 * a row for every sample. */
bool mc_csv_reader_open(mc_csv_reader *self, const mc_input *input, bool steady, mc_error *error);

/* Returns false at the end and on an error. */
bool mc_csv_read_row(mc_csv_reader *self, mc_error *error);

#endif
