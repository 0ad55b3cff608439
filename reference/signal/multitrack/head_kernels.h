/* The loops that touch every sample. The tuned ones add in the same order as the plain ones, and
 * so give the same bits. */
#ifndef MC_SIGNAL_MULTITRACK_HEAD_KERNELS_H
#define MC_SIGNAL_MULTITRACK_HEAD_KERNELS_H

#include "reference/signal/multitrack/head.h"

enum { MC_HEAD_CHUNK = 32, MC_HEAD_MAX_TAPS = 12 };

/* y[i] = taps[0] x[i] + the sum of taps[k] (x[i + k] + mirror x[i - k]), for k up to `reach`. */
typedef struct mc_head_filter {
    float taps[MC_HEAD_MAX_TAPS + 1];
    float mirror; /* 1 to smooth, -1 to differentiate */
    size_t reach;
} mc_head_filter;

/* A bit for each sample of a chunk, the first lowest. */
typedef struct mc_head_marks {
    uint32_t above, below;
} mc_head_marks;

typedef struct mc_head_kernels {
    /* Parts frames of exactly nine columns, making each of `count` samples the sum of `factor`
     * frames. Returns false if any is NaN. */
    bool (*split)(const float *frames, size_t count, size_t factor,
                  float *const columns[MC_HEAD_TRACKS]);

    float (*sum)(const float *samples, size_t chunks);

    /* Filters, takes off `base`, and gives each chunk's sum of magnitudes. */
    void (*filter)(const mc_head_filter *filter, const float *samples, size_t chunks, float base,
                   float *filtered, float *sizes);

    /* Marks what lies above each chunk's threshold, and below its negative. */
    void (*compare)(const float *filtered, size_t chunks, const float *thresholds,
                    mc_head_marks *marks);
} mc_head_kernels;

const mc_head_kernels *mc_head_kernels_plain(void);

/* The fastest that this processor can run. */
const mc_head_kernels *mc_head_kernels_best(void);

#endif
