/* The loops that touch every sample. The fast path adds in the same order as the plain one, and so
 * gives the same bits. */
#ifndef MC_SIGNAL_MULTITRACK_KERNELS_H
#define MC_SIGNAL_MULTITRACK_KERNELS_H

#include "reference/signal/multitrack/read_chain.h"

/* A chunk is the samples that share a threshold, and fill one word of the comparator's output. */
enum { MC_CHAIN_CHUNK = 32, MC_CHAIN_MAX_TAPS = 12 };

/* y[i] = taps[0] x[i] + the sum of taps[k] (x[i + k] + mirror x[i - k]), for k up to `reach`. */
typedef struct mc_chain_filter {
    float taps[MC_CHAIN_MAX_TAPS + 1];
    float mirror; /* 1 to smooth, -1 to differentiate */
    size_t reach;
} mc_chain_filter;

/* A bit for each sample of a chunk, the first lowest. */
typedef struct mc_chain_comparator_bits {
    uint32_t above, below;
} mc_chain_comparator_bits;

typedef struct mc_chain_kernels {
    /* Parts frames of `width` columns, making each of `count` samples the sum of `factor`
     * frames. Returns false if any is NaN. */
    bool (*decimate)(const float *frames, size_t count, size_t factor, size_t width,
                     float *const *columns);

    float (*sum)(const float *samples, size_t chunks);

    /* Filters, takes off `baseline`, and gives each chunk's sum of magnitudes. */
    void (*filter)(const mc_chain_filter *filter, const float *samples, size_t chunks,
                   float baseline, float *filtered, float *magnitudes);

    /* The comparator: what lies above each chunk's threshold, and what below its negative. */
    void (*compare)(const float *filtered, size_t chunks, const float *thresholds,
                    mc_chain_comparator_bits *bits);
} mc_chain_kernels;

const mc_chain_kernels *mc_chain_kernels_plain(void);

/* The fastest that this processor can run. */
const mc_chain_kernels *mc_chain_kernels_best(void);

#endif
