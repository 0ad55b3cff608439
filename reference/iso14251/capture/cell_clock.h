/* The clock that puts the transitions of 18 tracks into rows.
 *
 * A Half-Wrap is recorded without a break, and 9.3.2 lets its bit cell change by 7 % within 16
 * cells. But the tracks share one tape, and have some 40 transitions in every three rows. So one
 * fast loop follows the tape from all of them. Each track has a phase and a peak shift against that
 * loop, which change only from one slice of 144 rows to the next. A track that is silent or noisy
 * has no say in the loop; it is carried along, and comes back in the right row.
 *
 * The nearest row is not always the right one, for 9.5 lets a peak lie 0.6 rows from its place. But
 * every bit cell starts with a transition. Say that ONEs come at 10.0, 12.6 and 14.0. Row 13 is
 * nearest to the second, but that leaves the cell at row 12 without a start, and so it goes there.
 * A transition at 13.0 stays where it is. */
#ifndef MC_ISO14251_CAPTURE_CELL_CLOCK_H
#define MC_ISO14251_CAPTURE_CELL_CLOCK_H

#include "reference/iso14251/capture/track_clock.h"

enum {
    MC_ISO14251_CLOCK_STEP =
        3, /* units. Derived: a sound track has at most four transitions in them */
    MC_ISO14251_SLICE_STEPS = 48,
    MC_ISO14251_MIN_SOUND_STEP = 5, /* transitions. Derived: five tracks of ONEs have as many */
    MC_ISO14251_SETTLING_STEPS = 8  /* tuned */
};

/* The tape's position, as measured in one step of the loop. */
typedef struct mc_iso14251_step {
    float time, row;
    bool sound; /* it rests on many transitions, with no damage near */
} mc_iso14251_step;

typedef struct mc_iso14251_clock_slice {
    mc_iso14251_step steps[2 * MC_ISO14251_SLICE_STEPS]; /* where they are half as long */
    size_t step_count;
    float phases[MC_ISO14251_TRACKS];      /* at its end */
    float peak_shifts[MC_ISO14251_TRACKS]; /* that were taken off its positions */
    uint32_t ends[MC_ISO14251_TRACKS];     /* of its transitions, among those of the piece */
    float deviation; /* rows by which transitions scatter about the clock, rms */
} mc_iso14251_clock_slice;

/* Times count in `unit` from `origin`, and rows from `first_row`. Both move with each piece. */
typedef struct mc_iso14251_clock {
    double unit; /* ticks; about a row */
    double origin;
    int64_t first_row;
    double time, row;        /* how far the loop has come */
    double rate, usual_rate; /* rows in a unit: at present, and over the last slices */
    unsigned unsettled;      /* steps until the loop is steady again */
    mc_iso14251_track_clock tracks[MC_ISO14251_TRACKS];

    /* Of the last piece. */
    mc_iso14251_clock_slice *slices;
    size_t slice_count, slice_capacity;
    mc_iso14251_track_fit fit;
} mc_iso14251_clock;

/* `unit` need only be right to a sixth. The clock starts with row 0 at the time `origin`. */
void mc_iso14251_clock_init(mc_iso14251_clock *self, double unit, double origin, float peak_shift);

/* Gives rows to a piece of each track, all of which lies between the times `from` and `to`. The
 * tape since the last piece is blank. */
bool mc_iso14251_clock_run(mc_iso14251_clock *self, const mc_chain_slice *pieces, double from,
                           double to, mc_error *error);
void mc_iso14251_clock_free(mc_iso14251_clock *self);

/* --- clock_loop.c. `next` has the index of each track's next transition. --- */

/* Finds the rate and each track's phase from the transitions up to `end`. Tracks that were locked
 * before keep their rows against each other. */
void mc_iso14251_clock_lock(mc_iso14251_clock *self, const size_t *next, double end);

/* Moves `next` on to the time `end`, in steps of `step` units. */
void mc_iso14251_clock_follow(mc_iso14251_clock *self, size_t *next, double end, double step,
                              mc_iso14251_clock_slice *slice);

#endif
