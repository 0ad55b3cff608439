/* ISO/IEC 20062, clause 13: from the times of a burst's transitions to the cells that hold them.
 *
 * A phase-locked loop of the second order takes each transition to the nearest cell, and corrects
 * its phase and its rate by a share of the error. Noise would lead the rate astray, and such a loop
 * finds its way back only slowly. So each block of transitions is tested for lock. After a block
 * that fails, the rate is put back. After two, it is measured afresh on the intervals that come
 * next.
 *
 * That measurement needs no phase. It tries cell lengths in small steps, and takes the one for
 * which the intervals lie nearest to runs of 2 to 8 cells. For example, intervals of 34, 52, 34 and
 * 119 ns fit a cell of 17 ns. They fit 8.5 ns too, but the last would then be a run of 14. */
#ifndef MC_ISO20062_CAPTURE_CLOCK_H
#define MC_ISO20062_CAPTURE_CLOCK_H

#include "reference/base/error.h"

enum {
    MC_ISO20062_LOCK_BLOCK = 32, /* transitions */
    MC_ISO20062_TONE_RUN = 2,
    MC_ISO20062_MAX_RUN = 9 /* derived: the longest that a writer records, in a sync of 17 cells */
};

typedef struct mc_iso20062_fit {
    double cell;
    double misfit;      /* the mean square of the intervals' distance from a legal run, in cells */
    double short_share; /* of the runs, that are of two cells */
    bool fits;          /* better than noise does */
    bool tone;          /* nearly all the runs are of two cells */
} mc_iso20062_fit;

/* `rough` is half the shortest interval that is common. Times are in any unit, and rise. */
mc_iso20062_fit mc_iso20062_fit_cell(const double *times, size_t count, double rough);

/* The same where `cell` is known but for the drift. */
mc_iso20062_fit mc_iso20062_refit_cell(const double *times, size_t count, double cell);

/* Starts as {0}. */
typedef struct mc_iso20062_clock {
    uint32_t *cells; /* of each transition, the first being 0 */
    float *errors;   /* cells by which each is later than the clock expected it */
    bool *locked;    /* for each block */
    size_t cell_capacity, error_capacity, block_capacity;
    size_t uneven;       /* runs that are not of two cells, as those of a tone are */
    double locked_share; /* of the blocks */
    double scatter;      /* the root mean square of the errors in those */
} mc_iso20062_clock;

/* Whether nearly all of its blocks are. The share is tuned. */
static inline bool mc_iso20062_is_locked(const mc_iso20062_clock *clock)
{
    return clock->locked_share >= 0.9;
}

/* `cell` need only be right to a few per cent. */
bool mc_iso20062_clock_run(mc_iso20062_clock *self, const double *times, size_t count, double cell,
                           mc_error *error);
void mc_iso20062_clock_free(mc_iso20062_clock *self);

#endif
