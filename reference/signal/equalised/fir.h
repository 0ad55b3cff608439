/* A filter of finite response, run over a chunk of samples at a time. The fast path adds in the
 * same order as the plain one, and so gives the same bits. */
#ifndef MC_SIGNAL_EQUALISED_FIR_H
#define MC_SIGNAL_EQUALISED_FIR_H

#include <stddef.h>
#include <stdint.h>

enum { MC_FIR_CHUNK = 64, MC_FIR_MAX_REACH = 32, MC_FIR_MAX_TAPS = 2 * MC_FIR_MAX_REACH + 1 };

/* y[i] = offset + the sum of taps[reach + k] x[i + k], for k from -reach to reach. */
typedef struct mc_fir {
    size_t reach;
    float offset;
    float taps[MC_FIR_MAX_TAPS];
} mc_fir;

/* A Gaussian of `width` samples' standard deviation that keeps a steady voltage, and its
 * derivative, which gives the slope in volts a sample. */
mc_fir mc_fir_smoothing(double width);
mc_fir mc_fir_slope(double width);

/* y at one sample. */
static inline float mc_fir_at(const mc_fir *fir, const float *sample)
{
    const float *const first = sample - fir->reach;
    float sum = fir->offset;
    for (size_t k = 0; k <= 2 * fir->reach; k++) {
        sum += fir->taps[k] * first[k];
    }
    return sum;
}

typedef struct mc_fir_summary {
    uint64_t positive; /* a bit for each value above 0, the first lowest */
    float peak;        /* the greatest magnitude */
} mc_fir_summary;

/* Filters MC_FIR_CHUNK samples. It reads `reach` more on each side. */
typedef mc_fir_summary mc_fir_kernel(const mc_fir *fir, const float *samples, float *filtered);

mc_fir_kernel *mc_fir_kernel_plain(void);

/* The fastest that this processor can run. */
mc_fir_kernel *mc_fir_kernel_best(void);

#endif
