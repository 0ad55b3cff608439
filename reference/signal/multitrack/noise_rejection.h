/* Drops the transitions of one track that noise or crosstalk made.
 *
 * The comparator's threshold is low, so noise passes it wherever a track is silent. One weak
 * transition cannot be told from noise, but many together can. So the track is cut at its silences
 * into clusters. A cluster whose mean strength is too low goes whole, and any other loses the weak
 * transitions at its ends. At four times the level of noise, a cluster of 4 transitions is dropped
 * and one of 100 is kept. */
#ifndef MC_SIGNAL_MULTITRACK_NOISE_REJECTION_H
#define MC_SIGNAL_MULTITRACK_NOISE_REJECTION_H

#include "reference/signal/multitrack/read_chain.h"

typedef struct mc_chain_noise_limits {
    double row;          /* ticks */
    double closest_rows; /* a closer pair of transitions is a glitch, and both go */
    float noise;         /* the track's level on blank tape */
    float amplitude;     /* of a typical track */
    /* Where a long burst was cut into this piece, or infinitely far. A cluster does not end there.
     */
    double cut_before, cut_after;
} mc_chain_noise_limits;

/* Returns how many transitions are left, from `items` on. */
size_t mc_chain_reject_noise(const mc_chain_noise_limits *limits, mc_chain_transition *items,
                             size_t count);

#endif
