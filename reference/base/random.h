/* Seeded pseudo-random numbers (SplitMix64). No libm is used, so every machine gives the same. */
#ifndef MC_BASE_RANDOM_H
#define MC_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct mc_random {
    uint64_t state; /* starts as the seed */
} mc_random;

static inline uint64_t mc_random_next(mc_random *random)
{
    uint64_t z = random->state += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return z ^ z >> 31;
}

/* From 0 to `bound` - 1. */
static inline uint32_t mc_random_below(mc_random *random, uint32_t bound)
{
    return (uint32_t)((mc_random_next(random) >> 32) * bound >> 32);
}

/* Bell-shaped, with mean 0 and standard deviation 1; never beyond 3.47 either way. */
static inline double mc_random_normal(mc_random *random)
{
    const uint64_t z = mc_random_next(random);
    const uint64_t sum = (z & 0xFFFF) + (z >> 16 & 0xFFFF) + (z >> 32 & 0xFFFF) + (z >> 48);
    return ((double)sum - 131070.0) / 37837.227;
}

static inline void mc_random_fill(mc_random *random, uint8_t *data, size_t size)
{
    uint64_t word = 0;
    for (size_t i = 0; i < size; i++) {
        word = i % 8 == 0 ? mc_random_next(random) : word >> 8;
        data[i] = (uint8_t)word;
    }
}

#endif
