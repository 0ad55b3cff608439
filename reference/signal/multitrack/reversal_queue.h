/* Gathers the reversals of nine tracks from batch to batch, cuts them into bursts, and weeds out
 * those that noise made. */
#ifndef MC_SIGNAL_MULTITRACK_REVERSAL_QUEUE_H
#define MC_SIGNAL_MULTITRACK_REVERSAL_QUEUE_H

#include "reference/signal/multitrack/head.h"

/* A burst, or a piece of a long one. */
typedef struct mc_cut {
    double first, last; /* its first and last plain reversal */
    double from, to;    /* all of it lies in here */
    bool continues;
} mc_cut;

/* Starts as {0}, but for its first two members. */
typedef struct mc_reversal_queue {
    double row;          /* ticks */
    double closest_rows; /* a closer pair of reversals is a blip of noise */
    mc_reversals tracks[MC_HEAD_TRACKS];
    size_t taken[MC_HEAD_TRACKS]; /* used up, and dropped at the next addition */
    size_t seen[MC_HEAD_TRACKS];  /* by the search for the burst's end */
    float noise[MC_HEAD_TRACKS], plain[MC_HEAD_TRACKS];
} mc_reversal_queue;

/* The burst in hand. Starts as {0}. */
typedef struct mc_cutter {
    bool in_burst;
    double first, last;
} mc_cutter;

/* Some of a track's reversals. They last until the next addition. */
typedef struct mc_reversal_span {
    mc_reversal *items;
    size_t count;
} mc_reversal_span;

bool mc_reversal_queue_add(mc_reversal_queue *queue, const mc_head_sight *sight, mc_error *error);

/* Finds the next burst or piece that is complete with `harvest`; it lasts as long as any of the
 * queues shows it. Where there is none, `cut->from` says before when nothing need be kept. */
bool mc_next_cut(mc_cutter *cutter, mc_reversal_queue *const *queues, size_t count,
                 const mc_harvest *harvest, mc_cut *cut);

void mc_reversal_queue_drop(mc_reversal_queue *queue, double before);

/* Takes out the reversals of a cut. `amplitude` is that of a
 * typical track. */
void mc_reversal_queue_take(mc_reversal_queue *queue, const mc_cut *cut, float amplitude,
                            mc_reversal_span spans[MC_HEAD_TRACKS]);
void mc_reversal_queue_free(mc_reversal_queue *queue);

#endif
