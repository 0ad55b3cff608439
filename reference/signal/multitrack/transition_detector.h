/* Finds the transitions of one track.
 *
 * A filter turns each transition into a zero crossing: it smooths a differentiated signal, and it
 * differentiates the head's own. A comparator with hysteresis then counts a crossing when the
 * signal has gone from beyond one threshold to beyond the other. The thresholds follow the track's
 * level, chunk by chunk.
 *
 * With thresholds of 0.2 V either way, the samples 0.5, 0.1, -0.1, 0.1, -0.1, -0.5 pass zero three
 * times. They hold one transition, midway between where they leave 0.2 V and reach -0.2 V. */
#ifndef MC_SIGNAL_MULTITRACK_TRANSITION_DETECTOR_H
#define MC_SIGNAL_MULTITRACK_TRANSITION_DETECTOR_H

#include "reference/signal/multitrack/decimator.h"

typedef struct mc_chain_detector {
    const mc_chain_kernels *kernels;
    mc_chain_filter filter; /* leaves the amplitude of a run of ONEs as it was in volts */
    float baseline;         /* in units of a sample; NaN to take the mean of each tile */
    bool may_rest;          /* at one end of its swing */
    float baseline_gain;    /* what it makes of a steady voltage */
    float volts;            /* for each unit of a sample, in a run of ONEs */
    float height_delay;     /* samples from a transition to where its height is read */
    int height_reach;       /* or else the samples in which the greatest is sought */
    uint32_t dense_span;    /* the profile's `dense_rows`, in samples */
    int lobe;               /* samples from a threshold to about the top of a lobe */
    int longest_crossing;   /* samples */
} mc_chain_detector;

/* `row` is in samples, each the sum of `factor` frames. */
mc_chain_detector mc_chain_detector_make(const mc_chain_profile *profile, mc_chain_mode mode,
                                         double row, size_t factor);

/* What is known of a track beforehand. */
typedef struct mc_chain_levels {
    float noise;   /* the level of blank tape */
    float squelch; /* where the level is below this, nothing is looked for */
    float strong;  /* as in mc_chain_detection */
} mc_chain_levels;

/* What a tile of a track was like. The levels hold only for a whole one. */
typedef struct mc_chain_tile {
    float level;
    float min_level; /* the level of its quietest few dozen rows */
    bool recorded;   /* it holds a strong transition */
} mc_chain_tile;

/* What is kept of one track from batch to batch. Starts as {0}. */
typedef struct mc_chain_detector_state {
    mc_chain_tile tiles[MC_CHAIN_TILES + 1]; /* of the last batch */
    /* Of the last chunk. Each tile has its own baseline, so to compare that chunk anew could lose a
     * crossing between two tiles, or find it twice. */
    mc_chain_comparator_bits bits;
    float mean; /* of the last tile */
} mc_chain_detector_state;

/* Replaces `found`. */
bool mc_chain_detect(const mc_chain_detector *detector, const mc_chain_sample_batch *batch,
                     size_t track, const mc_chain_levels *levels, mc_chain_detector_state *state,
                     mc_chain_transitions *found, mc_error *error);

#endif
