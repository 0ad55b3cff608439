/* Gathers the transitions of several tracks from batch to batch, and cuts them into bursts.
 *
 * Only strong transitions decide where a burst lies: it starts at the first on any track, and ends
 * when none has followed for a while. Weak ones within those bounds belong to it. So a weak
 * transition of a fading track is kept within a block, while the same in a gap starts nothing. */
#ifndef MC_SIGNAL_MULTITRACK_BURST_QUEUE_H
#define MC_SIGNAL_MULTITRACK_BURST_QUEUE_H

#include "reference/signal/multitrack/read_chain.h"

/* A burst, or a piece of a long one. */
typedef struct mc_chain_bounds {
    double first, last; /* its first and last strong transition */
    double from, to;    /* all of it lies in here */
    bool continues;
} mc_chain_bounds;

/* Starts as {0}, but for its first four members. */
typedef struct mc_chain_queue {
    double row;          /* ticks */
    double closest_rows; /* a closer pair of transitions is a glitch */
    unsigned track_count;
    float floor_factor; /* as in mc_chain_profile */
    mc_chain_transitions tracks[MC_CHAIN_MAX_TRACKS];
    size_t taken[MC_CHAIN_MAX_TRACKS]; /* used up, and dropped at the next addition */
    size_t seen[MC_CHAIN_MAX_TRACKS];  /* by the search for the burst's end */
    float noise[MC_CHAIN_MAX_TRACKS], strong[MC_CHAIN_MAX_TRACKS];
    bool is_cut; /* the last piece that was taken continues */
} mc_chain_queue;

/* The burst in hand. Starts as {0}. */
typedef struct mc_chain_segmenter {
    unsigned piece_rows; /* of a long burst; 0 for the most that is allowed */
    bool in_burst;
    double first, last;
} mc_chain_segmenter;

/* Some of a track's transitions. They last until the next addition. */
typedef struct mc_chain_slice {
    mc_chain_transition *items;
    size_t count;
} mc_chain_slice;

bool mc_chain_queue_add(mc_chain_queue *self, const mc_chain_detection *detection, mc_error *error);

/* Finds the next burst or piece that is complete with `batch`; it lasts as long as any of the
 * queues shows it. Where there is none, nothing before `bounds->from` need be kept. */
bool mc_chain_next_burst(mc_chain_segmenter *segmenter, mc_chain_queue *const *queues, size_t count,
                         const mc_chain_batch *batch, mc_chain_bounds *bounds);

void mc_chain_queue_drop(mc_chain_queue *self, double before);

/* Takes out the transitions within `bounds`, less those of noise. `amplitude` is that of a typical
 * track. */
void mc_chain_queue_take(mc_chain_queue *self, const mc_chain_bounds *bounds, float amplitude,
                         mc_chain_slice *slices);
void mc_chain_queue_free(mc_chain_queue *self);

#endif
