/* The field of 256 elements, built from its polynomial. Its primitive element alpha is (02). */
#ifndef MC_CODES_GF256_H
#define MC_CODES_GF256_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MC_GF256_ORDER = 255 }; /* of alpha */

typedef struct mc_gf256 {
    uint8_t power[2 * MC_GF256_ORDER]; /* twice round, so that logarithms add without a modulus */
    uint8_t logarithm[256];            /* of all but 0 */
} mc_gf256;

/* `polynomial` includes its x^8 term, as in 0x11D. Returns false unless it is primitive. */
bool mc_gf256_init(mc_gf256 *field, unsigned polynomial);

static inline uint8_t mc_gf256_multiply(const mc_gf256 *field, uint8_t a, uint8_t b)
{
    return a && b ? field->power[field->logarithm[a] + field->logarithm[b]] : 0;
}

/* `b` is not 0. */
static inline uint8_t mc_gf256_divide(const mc_gf256 *field, uint8_t a, uint8_t b)
{
    return a ? field->power[field->logarithm[a] + MC_GF256_ORDER - field->logarithm[b]] : 0;
}

static inline uint8_t mc_gf256_alpha_to(const mc_gf256 *field, size_t exponent)
{
    return field->power[exponent % MC_GF256_ORDER];
}

/* --- Rows of elements. Each function has a plain twin, which is its definition. --- */

/* A constant, as its products with the low and the high half of a byte. */
typedef struct mc_gf256_factor {
    uint8_t low[16];
    uint8_t high[16];
} mc_gf256_factor;

mc_gf256_factor mc_gf256_factor_of(const mc_gf256 *field, uint8_t value);

static inline uint8_t mc_gf256_scale(const mc_gf256_factor *factor, uint8_t value)
{
    return factor->low[value & 0x0F] ^ factor->high[value >> 4];
}

/* sum[i] += factor * row[i]. The two do not overlap. */
void mc_gf256_multiply_add(uint8_t *sum, const mc_gf256_factor *factor, const uint8_t *row,
                           size_t size);
void mc_gf256_multiply_add_plain(uint8_t *sum, const mc_gf256_factor *factor, const uint8_t *row,
                                 size_t size);

/* values[i] is the value at `x` of the polynomial whose coefficients are rows[0][i], the highest,
 * to rows[count - 1][i]. `values` overlaps no row. */
void mc_gf256_evaluate(uint8_t *values, const mc_gf256_factor *x, const uint8_t *const *rows,
                       size_t count, size_t size);
void mc_gf256_evaluate_plain(uint8_t *values, const mc_gf256_factor *x, const uint8_t *const *rows,
                             size_t count, size_t size);

#endif
