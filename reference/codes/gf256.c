/* GF(256): its tables, and arithmetic on rows of elements. */
#include "reference/codes/gf256.h"

#include "reference/base/cpu.h"

#if MC_HAVE_AVX2
#include <immintrin.h>
#endif

bool mc_gf256_init(mc_gf256 *field, unsigned polynomial)
{
    *field = (mc_gf256){0};
    if (polynomial >> 8 != 1) {
        return false;
    }
    unsigned element = 1;
    for (unsigned exponent = 0; exponent < MC_GF256_ORDER; exponent++) {
        if (exponent > 0 && element == 1) {
            return false;
        }
        field->power[exponent] = (uint8_t)element;
        field->power[exponent + MC_GF256_ORDER] = (uint8_t)element;
        field->logarithm[element] = (uint8_t)exponent;
        element = element & 0x80 ? element << 1 ^ polynomial : element << 1;
    }
    return element == 1;
}

mc_gf256_factor mc_gf256_factor_of(const mc_gf256 *field, uint8_t value)
{
    mc_gf256_factor factor;
    for (uint8_t half = 0; half < 16; half++) {
        factor.low[half] = mc_gf256_multiply(field, value, half);
        factor.high[half] = mc_gf256_multiply(field, value, (uint8_t)(half << 4));
    }
    return factor;
}

void mc_gf256_multiply_add_plain(uint8_t *sum, const mc_gf256_factor *factor, const uint8_t *row,
                                 size_t size)
{
    for (size_t i = 0; i < size; i++) {
        sum[i] ^= mc_gf256_scale(factor, row[i]);
    }
}

void mc_gf256_evaluate_plain(uint8_t *values, const mc_gf256_factor *x, const uint8_t *const *rows,
                             size_t count, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        uint8_t value = 0;
        for (size_t row = 0; row < count; row++) {
            value = mc_gf256_scale(x, value) ^ rows[row][i];
        }
        values[i] = value;
    }
}

#if MC_HAVE_AVX2
enum { VECTOR = 32 };

typedef struct wide_factor {
    __m256i low, high;
} wide_factor;

MC_TARGET_AVX2 static inline __m256i load(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const void *)bytes);
}

MC_TARGET_AVX2 static inline wide_factor widen(const mc_gf256_factor *factor)
{
    return (wide_factor){_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)factor->low)),
                         _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)factor->high))};
}

/* factor * scaled + added */
MC_TARGET_AVX2 static inline __m256i scale_add(wide_factor factor, __m256i scaled, __m256i added)
{
    const __m256i half = _mm256_set1_epi8(0x0F);
    const __m256i low = _mm256_shuffle_epi8(factor.low, _mm256_and_si256(scaled, half));
    const __m256i high =
        _mm256_shuffle_epi8(factor.high, _mm256_and_si256(_mm256_srli_epi16(scaled, 4), half));
    return _mm256_xor_si256(_mm256_xor_si256(low, added), high);
}

/* Returns how many elements it dealt with. */
MC_TARGET_AVX2 static size_t multiply_add_avx2(uint8_t *sum, const mc_gf256_factor *factor,
                                               const uint8_t *row, size_t size)
{
    const wide_factor wide = widen(factor);
    size_t i = 0;
    for (; i + VECTOR <= size; i += VECTOR) {
        _mm256_storeu_si256((void *)(sum + i), scale_add(wide, load(row + i), load(sum + i)));
    }
    return i;
}

/* `size` is at least one vector. Horner's rule is a chain, so two run side by side; at the end
 * of the rows they step back and cover some elements twice. */
MC_TARGET_AVX2 static void evaluate_avx2(uint8_t *values, const mc_gf256_factor *x,
                                         const uint8_t *const *rows, size_t count, size_t size)
{
    const wide_factor wide = widen(x);
    const size_t last = size - VECTOR;
    for (size_t i = 0; i < size; i += 2 * VECTOR) {
        const size_t first = i < last ? i : last;
        const size_t second = i + VECTOR < last ? i + VECTOR : last;
        __m256i a = _mm256_setzero_si256();
        __m256i b = a;
        for (size_t row = 0; row < count; row++) {
            a = scale_add(wide, a, load(rows[row] + first));
            b = scale_add(wide, b, load(rows[row] + second));
        }
        _mm256_storeu_si256((void *)(values + first), a);
        _mm256_storeu_si256((void *)(values + second), b);
    }
}
#endif

void mc_gf256_multiply_add(uint8_t *sum, const mc_gf256_factor *factor, const uint8_t *row,
                           size_t size)
{
    size_t done = 0;
#if MC_HAVE_AVX2
    if (mc_cpu_has_avx2()) {
        done = multiply_add_avx2(sum, factor, row, size);
    }
#endif
    mc_gf256_multiply_add_plain(sum + done, factor, row + done, size - done);
}

void mc_gf256_evaluate(uint8_t *values, const mc_gf256_factor *x, const uint8_t *const *rows,
                       size_t count, size_t size)
{
#if MC_HAVE_AVX2
    if (size >= VECTOR && mc_cpu_has_avx2()) {
        evaluate_avx2(values, x, rows, count, size);
        return;
    }
#endif
    mc_gf256_evaluate_plain(values, x, rows, count, size);
}
