/* Parts a stream of frames into batches of nine tracks. Each sample of a batch is the sum of
 * `factor` frames, which spares work and lessens noise; it is one tick long. */
#ifndef MC_SIGNAL_MULTITRACK_HEAD_FEED_H
#define MC_SIGNAL_MULTITRACK_HEAD_FEED_H

#include "reference/containers/samples.h"
#include "reference/signal/multitrack/head_kernels.h"

enum {
    MC_HEAD_TILE = 64 * MC_HEAD_CHUNK,
    MC_HEAD_TILES = 24,
    MC_HEAD_BATCH = MC_HEAD_TILES * MC_HEAD_TILE,
    MC_HEAD_MARGIN = 3 * MC_HEAD_CHUNK /* samples either side of a batch that may be read too */
};

typedef struct mc_head_batch {
    /* From MC_HEAD_MARGIN on. The last batch may be longer than the others by a margin. */
    float samples[MC_HEAD_TRACKS][MC_HEAD_BATCH + 3 * MC_HEAD_MARGIN + MC_HEAD_CHUNK];
    size_t chunks;
    double start, until; /* `until` stops at the start of a hole that has not ended */
    bool last;
    bool holed;                            /* some of the samples are made up */
    mc_head_hole holes[MC_HEAD_TILES + 2]; /* that have ended; near ones are joined */
    size_t hole_count;
} mc_head_batch;

typedef struct mc_head_feed {
    mc_sample_reader reader;
    const mc_head_kernels *kernels;
    unsigned column[MC_HEAD_TRACKS];
    size_t factor;
    float *frames;
    size_t frame_capacity;
    double time;      /* of the next sample */
    double hole_from; /* negative outside a hole */
    bool ended;
    mc_error error; /* of the reader; the batch in which it came is the last */
} mc_head_feed;

/* `start` is the time of the reader's first frame. */
bool mc_head_feed_open(mc_head_feed *feed, const mc_sample_reader *reader,
                       const unsigned column[MC_HEAD_TRACKS], size_t factor, double start,
                       mc_error *error);

/* `before` is the batch that was filled last, or NULL. */
void mc_head_feed_fill(mc_head_feed *feed, const mc_head_batch *before, mc_head_batch *batch);
void mc_head_feed_close(mc_head_feed *feed);

#endif
