/* The voltages of a sampled channel: where it rests, how far it swings, and its noise. */
#ifndef MC_SIGNAL_CHANNEL_SWING_H
#define MC_SIGNAL_CHANNEL_SWING_H

#include "reference/base/error.h"

enum { MC_STRETCH_FRAMES = 128 };

#define MC_SWING_MAX_VOLTS 1e15F /* beyond it a value is taken for no data */

/* A summary of up to MC_STRETCH_FRAMES samples. */
typedef struct mc_stretch {
    float least, greatest, mean;
    float deviation; /* root mean square about the mean */
    float roughness; /* the same as the second differences show it: equal for white noise */
} mc_stretch;

/* False where the samples are too few or include a hole. */
bool mc_stretch_of(const float *samples, size_t stride, size_t count, mc_stretch *stretch);

typedef struct mc_swing {
    bool signal; /* more than noise is there; else the rest is 0 */
    bool rests;  /* it has quiet stretches too */
    size_t loud_stretches;
    float base, low, high;
    float noise, white_noise; /* root mean square: all of it, and the part that averaging lessens */
} mc_swing;

bool mc_swing_of(const mc_stretch *stretches, size_t count, mc_swing *swing, mc_error *error);

#endif
