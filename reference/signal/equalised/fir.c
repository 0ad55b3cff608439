#include "reference/signal/equalised/fir.h"

#include "reference/base/cpu.h"
#include "reference/signal/channel/resampler.h"

#include <math.h>

#if MC_HAVE_AVX2
#include <immintrin.h>
#endif

/* Standard deviations at which a Gaussian is cut off. It has fallen to 1 % there. */
enum { GAUSSIAN_REACH = 3 };

/* The Gaussian times the distance from its centre to the power `order`, which is 0 or 1. */
static mc_fir gaussian(double width, int order)
{
    mc_fir fir = {.reach = (size_t)fmin(ceil(GAUSSIAN_REACH * width), MC_FIR_MAX_REACH), .step = 1};
    double gain = 0;
    for (size_t k = 0; k <= 2 * fir.reach; k++) {
        const double distance = (double)k - (double)fir.reach;
        const double factor = order == 1 ? distance : 1;
        fir.taps[k] = (float)(factor * exp(-distance * distance / (2 * width * width)));
        gain += factor * fir.taps[k];
    }
    for (size_t k = 0; k <= 2 * fir.reach; k++) {
        fir.taps[k] /= (float)gain;
    }
    return fir;
}

mc_fir mc_fir_smoothing(double width)
{
    return gaussian(width, 0);
}

mc_fir mc_fir_slope(double width)
{
    return gaussian(width, 1);
}

mc_fir mc_fir_sharp_slope(double band)
{
    enum { LOBES = 4 };
    const double step = 1e-3;
    mc_fir fir = {.reach = (size_t)fmin(LOBES / (2 * band), MC_FIR_MAX_REACH), .step = 1};
    for (size_t k = 0; k <= 2 * fir.reach; k++) {
        const double lobes = 2 * band * ((double)k - (double)fir.reach);
        fir.taps[k] = (float)((mc_lanczos(lobes - step, LOBES) - mc_lanczos(lobes + step, LOBES)) /
                              step * 2 * band * band);
    }
    return fir;
}

double mc_fir_noise_gain(const mc_fir *fir)
{
    double squares = 0;
    for (size_t k = 0; k <= 2 * fir->reach; k++) {
        squares += fir->taps[k] * fir->taps[k];
    }
    return sqrt(squares);
}

static mc_fir_summary filter_plain(const mc_fir *fir, const float *samples, float *filtered)
{
    const float *const first = samples - fir->reach * fir->step;
    float sums[MC_FIR_CHUNK];
    for (size_t i = 0; i < MC_FIR_CHUNK; i++) {
        sums[i] = fir->offset;
    }
    for (size_t k = 0; k <= 2 * fir->reach; k++) {
        for (size_t i = 0; i < MC_FIR_CHUNK; i++) {
            sums[i] += fir->taps[k] * first[k * fir->step + i];
        }
    }
    mc_fir_summary summary = {0};
    for (size_t i = 0; i < MC_FIR_CHUNK; i++) {
        filtered[i] = sums[i];
        summary.positive |= (uint64_t)(sums[i] > 0) << i;
        summary.peak = fabsf(sums[i]) > summary.peak ? fabsf(sums[i]) : summary.peak;
    }
    return summary;
}

mc_fir_kernel *mc_fir_kernel_plain(void)
{
    return filter_plain;
}

#if MC_HAVE_AVX2

#define UNROLLED _Pragma("GCC unroll 8")

MC_TARGET_AVX2 static mc_fir_summary filter_avx2(const mc_fir *fir, const float *samples,
                                                 float *filtered)
{
    enum { WIDTH = 8, VECTORS = MC_FIR_CHUNK / WIDTH };
    const float *const first = samples - fir->reach * fir->step;
    __m256 sums[VECTORS];
    UNROLLED for (size_t i = 0; i < VECTORS; i++)
    {
        sums[i] = _mm256_set1_ps(fir->offset);
    }
    for (size_t k = 0; k <= 2 * fir->reach; k++) {
        const __m256 tap = _mm256_set1_ps(fir->taps[k]);
        UNROLLED for (size_t i = 0; i < VECTORS; i++)
        {
            sums[i] = _mm256_add_ps(
                sums[i], _mm256_mul_ps(tap, _mm256_loadu_ps(first + k * fir->step + i * WIDTH)));
        }
    }
    uint64_t positive = 0;
    __m256 peaks = _mm256_setzero_ps();
    UNROLLED for (size_t i = 0; i < VECTORS; i++)
    {
        _mm256_storeu_ps(filtered + i * WIDTH, sums[i]);
        const __m256 above = _mm256_cmp_ps(sums[i], _mm256_setzero_ps(), _CMP_GT_OQ);
        positive |= (uint64_t)_mm256_movemask_ps(above) << i * WIDTH;
        peaks = _mm256_max_ps(_mm256_andnot_ps(_mm256_set1_ps(-0.0F), sums[i]), peaks);
    }
    const __m128 four = _mm_max_ps(_mm256_castps256_ps128(peaks), _mm256_extractf128_ps(peaks, 1));
    const __m128 two = _mm_max_ps(four, _mm_movehl_ps(four, four));
    return (mc_fir_summary){positive, _mm_cvtss_f32(_mm_max_ss(two, _mm_movehdup_ps(two)))};
}

#endif

mc_fir_kernel *mc_fir_kernel_best(void)
{
#if MC_HAVE_AVX2
    if (mc_cpu_has_avx2()) {
        return filter_avx2;
    }
#endif
    return filter_plain;
}
