/* One track's part of the clock: its phase and peak shift, and the rows of its transitions. */
#ifndef MC_ISO14251_CAPTURE_TRACK_CLOCK_H
#define MC_ISO14251_CAPTURE_TRACK_CLOCK_H

#include "reference/base/quads.h"
#include "reference/iso14251/format/constants.h"
#include "reference/signal/multitrack/burst_queue.h"

/* Rows by which a track may wander. Derived: more than the 38 of skew that 9.7 allows. */
enum { MC_ISO14251_MAX_PHASE = 48 };

/* How well some transitions fall into rows. */
typedef struct mc_iso14251_track_fit {
    size_t count;
    size_t violations; /* spacings of other than one row or two */
    float late, squares;
    float shifted_late, shifted_squares; /* each times the transition's weight */
} mc_iso14251_track_fit;

typedef struct mc_iso14251_track_clock {
    float phase;      /* rows late */
    float peak_shift; /* rows by which a transition moves away from a neighbour in the next row */
    bool trusted;     /* its last transitions fell into rows */
    bool was_locked;
    bool knows_peak_shift; /* it has had ZEROs */

    /* For each transition of the piece, in the clock's units. `times` and `rows` also have the last
     * transition of the piece before, at index -1. All have room for a quad past their end. */
    const mc_chain_transition *items;
    size_t count, capacity;
    float *times;
    float *weights;   /* from -1 to 1: the share of the peak shift that makes it late */
    float *positions; /* in rows, less phase and peak shift; the loop fills these in */
    int32_t *rows;
    float strength_sum, min_strength;
    float max_late;    /* the farthest that a position lies from its row */
    size_t violations; /* as in mc_iso14251_track_fit */
    double last_time;  /* ticks */
    int64_t last_row;
} mc_iso14251_track_clock;

/* Takes a new piece, whose times are to count in `unit` from `origin`, and rows from `first_row`.
 */
bool mc_iso14251_track_clock_load(mc_iso14251_track_clock *self, const mc_chain_slice *piece,
                                  double origin, double unit, int64_t first_row, mc_error *error);

/* The mean of the transitions' places within a row, from -0.5 to 0.5. Each is a unit vector, and
 * the result is the angle of their sum, so 0.9 and 0.1 give 0. `coherence` is its length. */
float mc_iso14251_mean_phase(const float *positions, size_t count, float *coherence);

/* Rounds the positions from `first` up to `end` to rows, and learns from them. A track that has
 * lost its phase finds it anew. */
mc_iso14251_track_fit mc_iso14251_track_clock_settle(mc_iso14251_track_clock *self, size_t first,
                                                     size_t end);

/* At the end of a piece: moves each transition that is more than `min_error` from its row to the
 * next row, where the code lacks one there. */
void mc_iso14251_track_clock_finish(mc_iso14251_track_clock *self, float min_error,
                                    int64_t first_row);
void mc_iso14251_track_clock_free(mc_iso14251_track_clock *self);

#endif
