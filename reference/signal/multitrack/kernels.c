/* The loops that touch every sample, in plain C and for AVX2. */
#include "reference/signal/multitrack/kernels.h"

#include "reference/base/cpu.h"

#include <math.h>

#if MC_HAVE_AVX2
#include <immintrin.h>
#endif

enum { CHUNK = MC_CHAIN_CHUNK, WIDTH = 8, QUARTERS = CHUNK / WIDTH };

static bool decimate_plain(const float *frames, size_t count, size_t factor, size_t width,
                           float *const *columns)
{
    bool whole = true;
    for (size_t i = 0; i < count; i++, frames += factor * width) {
        for (size_t column = 0; column < width; column++) {
            float sum = frames[column];
            for (size_t k = 1; k < factor; k++) {
                sum += frames[k * width + column];
            }
            columns[column][i] = sum;
            whole &= !isnan(sum);
        }
    }
    return whole;
}

/* Adds by halves, as a vector unit does. */
static float fold(float values[CHUNK])
{
    for (size_t half = CHUNK / 2; half > 0; half /= 2) {
        for (size_t i = 0; i < half; i++) {
            values[i] += values[i + half];
        }
    }
    return values[0];
}

static float sum_plain(const float *samples, size_t chunks)
{
    float sums[CHUNK] = {0};
    for (size_t chunk = 0; chunk < chunks; chunk++, samples += CHUNK) {
        for (size_t i = 0; i < CHUNK; i++) {
            sums[i] += samples[i];
        }
    }
    return fold(sums);
}

static void filter_plain(const mc_chain_filter *filter, const float *samples, size_t chunks,
                         float baseline, float *filtered, float *magnitudes)
{
    for (size_t chunk = 0; chunk < chunks; chunk++, samples += CHUNK, filtered += CHUNK) {
        float sums[CHUNK];
        for (size_t i = 0; i < CHUNK; i++) {
            sums[i] = filter->taps[0] * samples[i] - baseline;
        }
        for (size_t k = 1; k <= filter->reach; k++) {
            const float *const earlier = samples - k;
            for (size_t i = 0; i < CHUNK; i++) {
                sums[i] += filter->taps[k] * (samples[i + k] + filter->mirror * earlier[i]);
            }
        }
        for (size_t i = 0; i < CHUNK; i++) {
            filtered[i] = sums[i];
            sums[i] = fabsf(sums[i]);
        }
        magnitudes[chunk] = fold(sums);
    }
}

static void compare_plain(const float *filtered, size_t chunks, const float *thresholds,
                          mc_chain_comparator_bits *bits)
{
    for (size_t chunk = 0; chunk < chunks; chunk++, filtered += CHUNK) {
        mc_chain_comparator_bits found = {0};
        for (unsigned i = 0; i < CHUNK; i++) {
            found.above |= (uint32_t)(filtered[i] > thresholds[chunk]) << i;
            found.below |= (uint32_t)(filtered[i] < -thresholds[chunk]) << i;
        }
        bits[chunk] = found;
    }
}

const mc_chain_kernels *mc_chain_kernels_plain(void)
{
    static const mc_chain_kernels plain = {decimate_plain, sum_plain, filter_plain, compare_plain};
    return &plain;
}

#if MC_HAVE_AVX2

#define UNROLLED _Pragma("GCC unroll 8")

MC_TARGET_AVX2 static inline void store_transposed(const __m256 rows[WIDTH], float *const *columns,
                                                   size_t at)
{
    __m256 quads[WIDTH];
    UNROLLED for (size_t i = 0; i < WIDTH; i += 4)
    {
        const __m256 low_a = _mm256_unpacklo_ps(rows[i], rows[i + 1]);
        const __m256 high_a = _mm256_unpackhi_ps(rows[i], rows[i + 1]);
        const __m256 low_b = _mm256_unpacklo_ps(rows[i + 2], rows[i + 3]);
        const __m256 high_b = _mm256_unpackhi_ps(rows[i + 2], rows[i + 3]);
        quads[i] = _mm256_shuffle_ps(low_a, low_b, 0x44);
        quads[i + 1] = _mm256_shuffle_ps(low_a, low_b, 0xEE);
        quads[i + 2] = _mm256_shuffle_ps(high_a, high_b, 0x44);
        quads[i + 3] = _mm256_shuffle_ps(high_a, high_b, 0xEE);
    }
    UNROLLED for (size_t i = 0; i < 4; i++)
    {
        _mm256_storeu_ps(columns[i] + at, _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x20));
        _mm256_storeu_ps(columns[i + 4] + at, _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x31));
    }
}

/* Eight samples of eight columns. Returns a mask that is not empty if any is NaN. */
MC_TARGET_AVX2 static inline __m256 decimate_eight(const float *frames, size_t factor, size_t width,
                                                   float *const *columns, size_t at)
{
    const size_t stride = factor * width;
    __m256 rows[WIDTH];
    UNROLLED for (size_t i = 0; i < WIDTH; i++)
    {
        rows[i] = _mm256_loadu_ps(frames + i * stride);
    }
    for (size_t k = width; k < stride; k += width) {
        UNROLLED for (size_t i = 0; i < WIDTH; i++)
        {
            rows[i] = _mm256_add_ps(rows[i], _mm256_loadu_ps(frames + i * stride + k));
        }
    }
    __m256 holes = _mm256_setzero_ps();
    UNROLLED for (size_t i = 0; i < WIDTH; i += 2)
    {
        holes = _mm256_or_ps(holes, _mm256_cmp_ps(rows[i], rows[i + 1], _CMP_UNORD_Q));
    }
    store_transposed(rows, columns, at);
    return holes;
}

/* Eight samples of one column. Returns their sum. */
static inline float decimate_one(const float *frames, size_t factor, size_t width, float *column)
{
    const size_t stride = factor * width;
    float sums[WIDTH];
    UNROLLED for (size_t i = 0; i < WIDTH; i++)
    {
        sums[i] = frames[i * stride];
    }
    for (size_t k = width; k < stride; k += width) {
        UNROLLED for (size_t i = 0; i < WIDTH; i++)
        {
            sums[i] += frames[i * stride + k];
        }
    }
    float all = 0;
    UNROLLED for (size_t i = 0; i < WIDTH; i++)
    {
        column[i] = sums[i];
        all += sums[i];
    }
    return all;
}

MC_TARGET_AVX2 static bool decimate_avx2(const float *frames, size_t count, size_t factor,
                                         size_t width, float *const *columns)
{
    __m256 holes = _mm256_setzero_ps();
    float others = 0;
    size_t at = 0;
    for (; at + WIDTH <= count; at += WIDTH, frames += WIDTH * factor * width) {
        size_t column = 0;
        for (; column + WIDTH <= width; column += WIDTH) {
            holes = _mm256_or_ps(
                holes, decimate_eight(frames + column, factor, width, columns + column, at));
        }
        for (; column < width; column++) {
            others += decimate_one(frames + column, factor, width, columns[column] + at);
        }
    }
    float *rest[MC_CHAIN_MAX_TRACKS];
    for (size_t column = 0; column < width; column++) {
        rest[column] = columns[column] + at;
    }
    const bool whole = _mm256_movemask_ps(holes) == 0 && !isnan(others);
    /* GCC omits this before a call within the file, and all plain code after it is then slow. */
    _mm256_zeroupper();
    return decimate_plain(frames, count - at, factor, width, rest) && whole;
}

MC_TARGET_AVX2 static inline float fold_avx2(const __m256 values[QUARTERS])
{
    const __m256 eight =
        _mm256_add_ps(_mm256_add_ps(values[0], values[2]), _mm256_add_ps(values[1], values[3]));
    const __m128 four = _mm_add_ps(_mm256_castps256_ps128(eight), _mm256_extractf128_ps(eight, 1));
    const __m128 two = _mm_add_ps(four, _mm_movehl_ps(four, four));
    return _mm_cvtss_f32(_mm_add_ss(two, _mm_movehdup_ps(two)));
}

MC_TARGET_AVX2 static float sum_avx2(const float *samples, size_t chunks)
{
    __m256 sums[QUARTERS] = {0};
    for (size_t chunk = 0; chunk < chunks; chunk++, samples += CHUNK) {
        UNROLLED for (size_t i = 0; i < QUARTERS; i++)
        {
            sums[i] = _mm256_add_ps(sums[i], _mm256_loadu_ps(samples + i * WIDTH));
        }
    }
    return fold_avx2(sums);
}

MC_TARGET_AVX2 static void filter_avx2(const mc_chain_filter *filter, const float *samples,
                                       size_t chunks, float baseline, float *filtered,
                                       float *magnitudes)
{
    const __m256 sign = _mm256_set1_ps(-0.0F);
    const __m256 mirror = _mm256_and_ps(sign, _mm256_set1_ps(filter->mirror));
    const __m256 centre = _mm256_set1_ps(filter->taps[0]);
    for (size_t chunk = 0; chunk < chunks; chunk++, samples += CHUNK, filtered += CHUNK) {
        __m256 sums[QUARTERS];
        UNROLLED for (size_t i = 0; i < QUARTERS; i++)
        {
            sums[i] = _mm256_sub_ps(_mm256_mul_ps(centre, _mm256_loadu_ps(samples + i * WIDTH)),
                                    _mm256_set1_ps(baseline));
        }
        for (size_t k = 1; k <= filter->reach; k++) {
            const __m256 tap = _mm256_set1_ps(filter->taps[k]);
            UNROLLED for (size_t i = 0; i < QUARTERS; i++)
            {
                const float *const at = samples + i * WIDTH;
                const __m256 pair = _mm256_add_ps(_mm256_loadu_ps(at + k),
                                                  _mm256_xor_ps(mirror, _mm256_loadu_ps(at - k)));
                sums[i] = _mm256_add_ps(sums[i], _mm256_mul_ps(tap, pair));
            }
        }
        UNROLLED for (size_t i = 0; i < QUARTERS; i++)
        {
            _mm256_storeu_ps(filtered + i * WIDTH, sums[i]);
            sums[i] = _mm256_andnot_ps(sign, sums[i]);
        }
        magnitudes[chunk] = fold_avx2(sums);
    }
}

MC_TARGET_AVX2 static void compare_avx2(const float *filtered, size_t chunks,
                                        const float *thresholds, mc_chain_comparator_bits *bits)
{
    for (size_t chunk = 0; chunk < chunks; chunk++, filtered += CHUNK) {
        const __m256 high = _mm256_set1_ps(thresholds[chunk]);
        const __m256 low = _mm256_set1_ps(-thresholds[chunk]);
        mc_chain_comparator_bits found = {0};
        UNROLLED for (size_t i = 0; i < CHUNK; i += WIDTH)
        {
            const __m256 values = _mm256_loadu_ps(filtered + i);
            found.above |= (uint32_t)_mm256_movemask_ps(_mm256_cmp_ps(values, high, _CMP_GT_OQ))
                           << i;
            found.below |= (uint32_t)_mm256_movemask_ps(_mm256_cmp_ps(values, low, _CMP_LT_OQ))
                           << i;
        }
        bits[chunk] = found;
    }
}

#endif

const mc_chain_kernels *mc_chain_kernels_best(void)
{
#if MC_HAVE_AVX2
    static const mc_chain_kernels avx2 = {decimate_avx2, sum_avx2, filter_avx2, compare_avx2};
    if (mc_cpu_has_avx2()) {
        return &avx2;
    }
#endif
    return mc_chain_kernels_plain();
}
