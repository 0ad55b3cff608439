/* Puts the reversals of nine tracks into rows.
 *
 * The tracks lie on one tape, so they share its speed: one loop follows that from all of them.
 * Each track has its own phase against it, and its own measure of peak shift. A track that drops
 * out is thus carried along by the others, and comes back in the right row. */
#ifndef MC_SIGNAL_MULTITRACK_ROW_CLOCK_H
#define MC_SIGNAL_MULTITRACK_ROW_CLOCK_H

#include "reference/signal/multitrack/head.h"

enum { MC_MAX_TRACK_PHASE = 16 }; /* rows that a track may wander from the others in a burst */

/* Some reversals of a track, in order of time, and room for the row of each. */
typedef struct mc_track_reversals {
    const mc_reversal *items;
    int32_t *rows;
    size_t count;
} mc_track_reversals;

typedef struct mc_track_clock {
    bool locked;
    float phase;    /* rows late */
    float crowding; /* rows by which a reversal gives way to a neighbour in the next row */
    double before;  /* the time of the last reversal */
} mc_track_clock;

typedef struct mc_row_clock {
    double usual_row; /* ticks */
    double time;      /* at which row `row` passes */
    int32_t row;
    double rate; /* rows in a tick */
    float lag;   /* of the tracks together at the last step, in rows */
    mc_track_clock tracks[MC_HEAD_TRACKS];
    double misfit; /* the sum of the squares of each reversal's distance from its row */
} mc_row_clock;

/* `usual_row` need only be right to a sixth. */
void mc_row_clock_init(mc_row_clock *clock, double usual_row, float crowding);

/* Starts on a burst, whose first reversal is at `time` and comes in about row `row`. */
void mc_row_clock_start(mc_row_clock *clock, double time, int32_t row);

/* Fills in the rows, and sets `misfit`. A long burst may come in pieces. */
void mc_row_clock_run(mc_row_clock *clock, const mc_track_reversals tracks[MC_HEAD_TRACKS]);

/* Holds for rows near the present one. */
double mc_row_clock_time(const mc_row_clock *clock, double row);

#endif
