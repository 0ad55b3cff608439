/* Four numbers that are worked on at once. The compiler makes vector instructions of these where
 * the processor has them, and the results are the same where it has not. */
#ifndef MC_BASE_QUADS_H
#define MC_BASE_QUADS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { MC_QUAD = 4 };

/* Compiles a function, with all that it calls in its file, once more for AVX2; the loader chooses.
 * The arithmetic is the same. A build with a sanitizer has only the plain one, and so tests that.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define MC_ALSO_FOR_AVX2 __attribute__((flatten, target_clones("avx2", "default")))
#else
#define MC_ALSO_FOR_AVX2
#endif

typedef float mc_floats __attribute__((vector_size(MC_QUAD * sizeof(float))));
/* As the result of a comparison, each is -1 for true and 0 for false. */
typedef int32_t mc_ints __attribute__((vector_size(MC_QUAD * sizeof(int32_t))));

static inline mc_floats mc_floats_at(const float *values)
{
    mc_floats loaded;
    memcpy(&loaded, values, sizeof loaded);
    return loaded;
}

static inline void mc_floats_put(float *values, mc_floats stored)
{
    memcpy(values, &stored, sizeof stored);
}

static inline mc_ints mc_ints_at(const int32_t *values)
{
    mc_ints loaded;
    memcpy(&loaded, values, sizeof loaded);
    return loaded;
}

/* True for as many elements as are `left`. */
static inline mc_ints mc_first_of_quad(size_t left)
{
    return (mc_ints){0, 1, 2, 3} < (int32_t)left;
}

static inline mc_floats mc_floats_of(float value)
{
    return (mc_floats){value, value, value, value};
}

/* Those of `values` for which `mask` is true, and 0 for the others. */
static inline mc_floats mc_floats_where(mc_ints mask, mc_floats values)
{
    return (mc_floats)((mc_ints)values & mask);
}

static inline mc_floats mc_floats_abs(mc_floats values)
{
    return (mc_floats)((mc_ints)values & INT32_MAX);
}

/* Each of these two gives `b` where either is NaN. */
static inline mc_floats mc_floats_max(mc_floats a, mc_floats b)
{
#ifdef __SSE__
    return __builtin_ia32_maxps(a, b);
#else
    return (mc_floats)(((mc_ints)a & (a > b)) | ((mc_ints)b & ~(a > b)));
#endif
}

static inline mc_floats mc_floats_min(mc_floats a, mc_floats b)
{
#ifdef __SSE__
    return __builtin_ia32_minps(a, b);
#else
    return (mc_floats)(((mc_ints)a & (a < b)) | ((mc_ints)b & ~(a < b)));
#endif
}

static inline float mc_floats_sum(mc_floats values)
{
    return (values[0] + values[1]) + (values[2] + values[3]);
}

static inline float mc_floats_greatest(mc_floats values)
{
    const mc_floats pairs =
        mc_floats_max(values, (mc_floats){values[2], values[3], values[0], values[1]});
    return pairs[0] > pairs[1] ? pairs[0] : pairs[1];
}

static inline bool mc_any_true(mc_ints mask)
{
#ifdef __SSE__
    return __builtin_ia32_movmskps((mc_floats)mask) != 0;
#else
    return (mask[0] | mask[1] | mask[2] | mask[3]) != 0;
#endif
}

/* Of a mask whose true elements come first. */
static inline size_t mc_count_true(mc_ints mask)
{
#ifdef __SSE__
    return (size_t)__builtin_ctz(~(unsigned)__builtin_ia32_movmskps((mc_floats)mask));
#else
    return (size_t) - (mask[0] + mask[1] + mask[2] + mask[3]);
#endif
}

#endif
