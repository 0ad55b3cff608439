/* Parts a stream of frames into batches of several tracks. Each sample of a batch is the sum of
 * `factor` frames, which spares work and lessens noise; it is one tick long. */
#ifndef MC_SIGNAL_MULTITRACK_DECIMATOR_H
#define MC_SIGNAL_MULTITRACK_DECIMATOR_H

#include "reference/containers/samples.h"
#include "reference/signal/multitrack/kernels.h"

enum {
    MC_CHAIN_TILE = 64 * MC_CHAIN_CHUNK, /* the samples that share a baseline */
    MC_CHAIN_TILES = 24,                 /* in a batch, at most */
    MC_CHAIN_BATCH = MC_CHAIN_TILES * MC_CHAIN_TILE,
    MC_CHAIN_MARGIN = 3 * MC_CHAIN_CHUNK /* samples either side of a batch that may be read too */
};

typedef struct mc_chain_sample_batch {
    /* From MC_CHAIN_MARGIN on. The last batch may be longer than the others by a margin. */
    float samples[MC_CHAIN_MAX_TRACKS][MC_CHAIN_BATCH + 3 * MC_CHAIN_MARGIN + MC_CHAIN_CHUNK];
    size_t chunks;
    double start, until; /* `until` stops at the start of a hole that has not ended */
    bool last;
    bool holed;                              /* some of the samples are made up */
    mc_chain_hole holes[MC_CHAIN_TILES + 2]; /* that have ended; near ones are joined */
    size_t hole_count;
} mc_chain_sample_batch;

typedef struct mc_chain_decimator {
    mc_sample_reader reader;
    const mc_chain_kernels *kernels;
    unsigned tracks;
    unsigned column[MC_CHAIN_MAX_TRACKS];
    size_t batch; /* samples */
    size_t factor;
    float *frames;
    size_t frame_capacity;
    double time;      /* of the next sample */
    double hole_from; /* negative outside a hole */
    bool ended;
    mc_error error; /* of the reader; the batch in which it came is the last */
} mc_chain_decimator;

/* `start` is the time of the reader's first frame. */
bool mc_chain_decimator_open(mc_chain_decimator *self, const mc_sample_reader *reader,
                             const mc_chain_profile *profile, const unsigned *column, size_t factor,
                             double start, mc_error *error);

/* `before` is the batch that was filled last, or NULL. */
void mc_chain_decimator_fill(mc_chain_decimator *self, const mc_chain_sample_batch *before,
                             mc_chain_sample_batch *batch);
void mc_chain_decimator_close(mc_chain_decimator *self);

#endif
