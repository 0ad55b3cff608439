/* The voltages of a sampled channel: where it rests, how far it swings, and its noise.
 *
 * The samples are summarised in chunks. Those with under 35 % of the greatest range are quiet, and
 * give the base and the noise. The others are active, and give the swing. A channel with no quiet
 * chunk is either all signal or all noise: a signal is smoother, and has a lower crest factor.
 *
 * Example: the chunks in the gaps range over 0.02 V, and those in the blocks over 0.5 V. The line
 * between them is at 0.175 V. */
#ifndef MC_SIGNAL_CHANNEL_SWING_ESTIMATOR_H
#define MC_SIGNAL_CHANNEL_SWING_ESTIMATOR_H

#include "reference/base/error.h"

enum { MC_CHUNK_FRAMES = 128 };

#define MC_MAX_VOLTS 1e15F /* beyond it a value is taken for no data */

/* A summary of up to MC_CHUNK_FRAMES samples. */
typedef struct mc_chunk {
    float min, max, mean;
    float deviation; /* root mean square about the mean */
    float roughness; /* the same, estimated from second differences; equal for white noise */
} mc_chunk;

/* False where the samples are too few or include a hole. */
bool mc_chunk_of(const float *samples, size_t stride, size_t count, mc_chunk *chunk);

typedef struct mc_swing {
    bool signal; /* more than noise is there; else the rest is 0 */
    bool rests;  /* it has quiet chunks too */
    size_t active_chunks;
    float base, low, high;
    float noise, white_noise; /* root mean square: all of it, and the part that averaging lessens */
    float quietest;           /* the deviation of the quietest chunk, digital silence apart */
} mc_swing;

bool mc_swing_of(const mc_chunk *chunks, size_t count, mc_swing *swing, mc_error *error);

/* Measures the noise again, once it is known that transitions are `spacing` samples apart. Noise
 * that has passed a read amplifier changes as slowly as the signal, so at a high sample rate one
 * chunk shows little of it: at 50 samples a spacing, about a third. Chunks are therefore joined
 * until they span many spacings. This overwrites `chunks`. */
bool mc_swing_refine_noise(mc_chunk *chunks, size_t count, double spacing, mc_swing *swing,
                           mc_error *error);

#endif
