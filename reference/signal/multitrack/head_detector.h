/* Finds the flux reversals of one track.
 *
 * A filter turns each reversal into a zero crossing: it smooths a differentiated signal, and it
 * differentiates the head's own. A crossing counts when the signal has gone from beyond one
 * threshold to beyond the other. The thresholds follow the track's level, row by row. */
#ifndef MC_SIGNAL_MULTITRACK_HEAD_DETECTOR_H
#define MC_SIGNAL_MULTITRACK_HEAD_DETECTOR_H

#include "reference/signal/multitrack/head_feed.h"

typedef struct mc_head_detector {
    const mc_head_kernels *kernels;
    mc_head_filter filter; /* leaves the amplitude of a run of ONEs as it was in volts */
    float base_gain;       /* what it makes of a steady voltage */
    float volts;           /* for each unit of a sample, in a run of ONEs */
    float height_delay;    /* samples from a reversal to where its height is read */
    int lobe;              /* samples from a threshold to about the top of a lobe */
    int longest_crossing;  /* samples */
} mc_head_detector;

/* `row` is in samples, each the sum of `factor` frames. */
mc_head_detector mc_head_detector_make(mc_head_view view, double row, size_t factor);

/* What is known of a track beforehand. */
typedef struct mc_head_levels {
    float noise; /* the level of blank tape */
    float floor; /* where the level is below this, nothing is looked for */
    float plain; /* as in mc_head_sight */
} mc_head_levels;

/* What a tile of a track was like. The levels hold only for a whole one. */
typedef struct mc_head_tile {
    float level;
    float lull;    /* the level of its quietest few dozen rows */
    bool recorded; /* it holds a plain reversal */
} mc_head_tile;

/* The search of one track. Starts as {0}. */
typedef struct mc_head_search {
    mc_head_tile tiles[MC_HEAD_TILES + 1]; /* of the last batch */
    /* Of the last chunk. Each tile has its own base, so to mark that chunk anew could lose a
     * crossing between two tiles, or find it twice. */
    mc_head_marks marks;
} mc_head_search;

/* Replaces `found`. */
bool mc_head_detect(const mc_head_detector *detector, const mc_head_batch *batch, size_t track,
                    const mc_head_levels *levels, mc_head_search *search, mc_reversals *found,
                    mc_error *error);

#endif
