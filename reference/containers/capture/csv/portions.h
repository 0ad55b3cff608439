/* Reading the rows of an analog capture ahead, in portions that threads can share.
 *
 * Nearly every row is ordinary: it has all its cells, none is a mark of over-range, and its time is
 * one step after that of the row before. What such a row gives does not depend on the rest of the
 * file. So the text ahead is cut at line ends into portions, and each is turned into frames, but
 * not beyond a row that is not ordinary. The caller reads from there to the next portion row by
 * row, and so meets every hole and every error in its order, however many threads there are. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_PORTIONS_H
#define MC_CONTAINERS_CAPTURE_CSV_PORTIONS_H

#include "reference/containers/capture/csv/crew.h"
#include "reference/containers/capture/csv/row_reader.h"

#include <math.h>

enum { MC_CSV_PORTIONS = 16, MC_CSV_PORTION_BYTES = 1 << 16 };

/* A row's time and what its last digit is worth, both in the unit of the file's times. */
typedef struct mc_csv_instant {
    double time, digit;
} mc_csv_instant;

/* How far apart the rows are due, in the same unit. */
typedef struct mc_csv_pace {
    double step, rounding;
    bool exact; /* the times are not rounded to their last digit */
} mc_csv_pace;

/* Whether `next` is not one step after `before`. */
static inline bool mc_csv_leaps(const mc_csv_pace *pace, mc_csv_instant before, mc_csv_instant next)
{
    const double finer = next.digit < before.digit ? next.digit : before.digit;
    return fabs(next.time - before.time - pace->step) >
           pace->step / 2 + pace->rounding + (pace->exact ? 0 : finer);
}

/* The ordinary rows with which a portion starts. */
typedef struct mc_csv_portion {
    uint64_t offset; /* in the text */
    size_t bytes, rows;
    mc_csv_instant first, last; /* where the file has no times, the rows count from 0 */
    float *frames;
    double peaks[MC_MAX_SAMPLE_CHANNELS]; /* the greatest magnitude of each channel, as written */
} mc_csv_portion;

/* Starts as {0}. */
typedef struct mc_csv_portions {
    mc_csv_portion items[MC_CSV_PORTIONS];
    size_t count, next;
    uint64_t end; /* the offset after the last */
    float *frames;
    mc_crew *crew;
} mc_csv_portions;

bool mc_csv_portions_open(mc_csv_portions *self, unsigned threads, mc_error *error);
void mc_csv_portions_close(mc_csv_portions *self);

/* The portion that starts at the next row of `rows`, if one does and has ordinary rows; else NULL.
 * It uses up no text. Each portion is given once, and lasts until the next call. */
const mc_csv_portion *mc_csv_next_portion(mc_csv_portions *self, const mc_csv_reader *rows,
                                          const mc_csv_pace *pace);

#endif
