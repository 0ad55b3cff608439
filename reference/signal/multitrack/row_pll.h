/* The PLL that puts the transitions of several tracks into rows.
 *
 * The tracks lie on one tape, so they share its speed: one loop follows that from all of them. Each
 * track has its own phase against it, and its own measure of peak shift. A track that drops out is
 * thus carried along by the others, and comes back in the right row.
 *
 * Say that a transition comes at 17.55 rows by the loop, in a track with a phase of 0.3 and a peak
 * shift of 0.1. It has a neighbour in the row before and none in the row after, so it was shifted
 * late. That leaves 17.15: it goes into row 17, and its error of 0.15 adjusts the loop, the phase
 * and the peak shift. */
#ifndef MC_SIGNAL_MULTITRACK_ROW_PLL_H
#define MC_SIGNAL_MULTITRACK_ROW_PLL_H

#include "reference/signal/multitrack/read_chain.h"

enum { MC_ROW_PLL_MAX_PHASE = 16 }; /* tuned: rows that a track may wander in a burst */

/* Some transitions of a track, in order of time, and room for the row of each. */
typedef struct mc_chain_track {
    const mc_chain_transition *items;
    int32_t *rows;
    size_t count;
} mc_chain_track;

typedef struct mc_row_pll_track {
    bool locked;
    float phase;      /* rows late */
    float peak_shift; /* rows by which a transition moves away from a neighbour in the next row */
    double before;    /* the time of the last transition */
} mc_row_pll_track;

typedef struct mc_row_pll {
    size_t track_count;
    double usual_row; /* ticks */
    double time;      /* at which row `row` passes */
    int32_t row;
    double rate; /* rows in a tick */
    float lag;   /* of the tracks together at the last step, in rows */
    mc_row_pll_track tracks[MC_CHAIN_MAX_TRACKS];
    double squared_error; /* the sum of the squares of each transition's distance from its row */
} mc_row_pll;

/* `usual_row` need only be right to a sixth. */
void mc_row_pll_init(mc_row_pll *self, size_t tracks, double usual_row, float peak_shift);

/* Starts on a burst, whose first transition is at `time` and comes in about row `row`. */
void mc_row_pll_start(mc_row_pll *self, double time, int32_t row);

/* Fills in the rows, and sets `squared_error`. A long burst may come in pieces. */
void mc_row_pll_run(mc_row_pll *self, const mc_chain_track *tracks);

/* Holds for rows near the present one. */
double mc_row_pll_time(const mc_row_pll *self, double row);

#endif
