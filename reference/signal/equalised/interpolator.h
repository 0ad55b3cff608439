/* The voltage between samples, by band-limited interpolation with a Lanczos kernel. */
#ifndef MC_SIGNAL_EQUALISED_INTERPOLATOR_H
#define MC_SIGNAL_EQUALISED_INTERPOLATOR_H

#include <stddef.h>

enum { MC_INTERPOLATOR_TAPS = 16, MC_INTERPOLATOR_PHASES = 64 };

typedef struct mc_interpolator {
    float taps[MC_INTERPOLATOR_PHASES][MC_INTERPOLATOR_TAPS];
} mc_interpolator;

void mc_interpolator_init(mc_interpolator *self);

/* Cycles a sample, up to which a sine keeps its height to 1 %. */
#define MC_INTERPOLATOR_BAND 0.39

/* It reads eight samples on each side of `position`. */
static inline float mc_interpolate(const mc_interpolator *self, const float *samples,
                                   double position)
{
    enum {
        HALF = MC_INTERPOLATOR_TAPS / 2,
        WIDTH = 4 /* sums, so that the compiler can use a vector */
    };
    const size_t steps = (size_t)(long long)(position * MC_INTERPOLATOR_PHASES + 0.5);
    const float *const taps = self->taps[steps % MC_INTERPOLATOR_PHASES];
    const float *const first = samples + steps / MC_INTERPOLATOR_PHASES - (HALF - 1);
    float sums[WIDTH] = {0};
    for (size_t at = 0; at < MC_INTERPOLATOR_TAPS; at += WIDTH) {
        for (size_t k = 0; k < WIDTH; k++) {
            sums[k] += taps[at + k] * first[at + k];
        }
    }
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

#endif
