/* Brings a channel to about 6 to 32 samples between transitions, whatever its rate: by averaging
 * groups of samples, or by band-limited interpolation between them. */
#ifndef MC_SIGNAL_CHANNEL_RESAMPLER_H
#define MC_SIGNAL_CHANNEL_RESAMPLER_H

#include <stddef.h>

enum { MC_RESAMPLER_TAPS = 16, MC_RESAMPLER_MAX_UP = 4 };

typedef struct mc_resampler {
    unsigned down, up; /* at least one of them is 1 */
    double step;       /* input samples from one output to the next */
    double origin;     /* the position of the first output, in input samples */
    float sum;
    unsigned summed;
    float history[MC_RESAMPLER_TAPS];
    float taps[MC_RESAMPLER_MAX_UP][MC_RESAMPLER_TAPS];
} mc_resampler;

/* The weight of a sample at this distance, in a kernel that reaches so many to each side. */
double mc_lanczos(double distance, double reach);

/* `spacing` is in input samples, at least 2. The input is taken to have been 0 before. */
void mc_resampler_start(mc_resampler *self, double spacing);

/* `output` has room for MC_RESAMPLER_MAX_UP times `count`. Returns how many it was given. */
size_t mc_resample(mc_resampler *self, const float *input, size_t count, float *output);

#endif
