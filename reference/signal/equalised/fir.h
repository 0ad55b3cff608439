/* A filter of finite response, run over a chunk of samples at a time. The fast path adds in the
 * same order as the plain one, and so gives the same bits. */
#ifndef MC_SIGNAL_EQUALISED_FIR_H
#define MC_SIGNAL_EQUALISED_FIR_H

#include <stddef.h>
#include <stdint.h>

enum { MC_FIR_CHUNK = 64, MC_FIR_MAX_REACH = 32, MC_FIR_MAX_TAPS = 2 * MC_FIR_MAX_REACH + 1 };

/* y[i] = offset + the sum of taps[reach + k] x[i + k step], for k from -reach to reach.
 * It reaches no more than MC_FIR_MAX_REACH samples to each side. */
typedef struct mc_fir {
    size_t reach, step;
    float offset;
    float taps[MC_FIR_MAX_TAPS + 3]; /* those beyond the last are 0 */
} mc_fir;

/* A Gaussian of `width` samples' standard deviation that keeps a steady voltage, and its
 * derivative, which gives the slope in volts a sample. */
mc_fir mc_fir_smoothing(double width);
mc_fir mc_fir_slope(double width);

/* The slope of what lies below `band`, in cycles a sample, without the smoothing. */
mc_fir mc_fir_sharp_slope(double band);

/* The root mean square of the output, for white noise of 1. */
double mc_fir_noise_gain(const mc_fir *fir);

/* y at one sample, for a step of 1. It takes the taps four at a time, and so reads up to three
 * samples beyond its reach. */
static inline float mc_fir_at(const mc_fir *fir, const float *sample)
{
    const float *const first = sample - fir->reach;
    float sums[4] = {0};
    for (size_t at = 0; at <= 2 * fir->reach; at += 4) {
        for (size_t k = 0; k < 4; k++) {
            sums[k] += fir->taps[at + k] * first[at + k];
        }
    }
    return fir->offset + (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

typedef struct mc_fir_summary {
    uint64_t positive; /* a bit for each value above 0, the first lowest */
    float peak;        /* the greatest magnitude */
} mc_fir_summary;

/* Filters MC_FIR_CHUNK samples. It reads more on each side. */
typedef mc_fir_summary mc_fir_kernel(const mc_fir *fir, const float *samples, float *filtered);

mc_fir_kernel *mc_fir_kernel_plain(void);

/* The fastest that this processor can run. */
mc_fir_kernel *mc_fir_kernel_best(void);

#endif
