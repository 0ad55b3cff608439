/* ISO 5652, 8.4.1 to 8.4.3: the arithmetic that the ECC and both CRCs share.
 *
 * Each clause turns characters into polynomials M1 to Mn, and asks for the sum of x^n M1,
 * x^(n-1) M2 ... x Mn, modulo its generator. By Horner's rule that is a shift register: start at
 * 0, and for each character add its polynomial, multiply by x, and reduce. Bit n of a polynomial
 * is the coefficient of x^n. */
#ifndef MC_ISO5652_FORMAT_POLYNOMIAL_H
#define MC_ISO5652_FORMAT_POLYNOMIAL_H

#include "reference/iso5652/format/constants.h"

#define MC_ISO5652_X(power) (1U << (power))

typedef struct mc_iso5652_polynomial_code {
    unsigned degree; /* of the generator */
    unsigned generator;
    unsigned mask; /* added to the remainder at the end */
    /* The power of x whose coefficient each track holds. `degree` leaves the track out. */
    uint8_t power[MC_ISO5652_TRACKS];
} mc_iso5652_polynomial_code;

static inline unsigned mc_iso5652_polynomial_of(const mc_iso5652_polynomial_code *code,
                                                mc_iso5652_character character)
{
    unsigned polynomial = 0;
#pragma GCC unroll 9
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const unsigned bit = (unsigned)character >> mc_iso5652_bit_of_track[lane] & 1U;
        polynomial |= bit << code->power[lane];
    }
    return polynomial & (MC_ISO5652_X(code->degree) - 1);
}

/* Modulo the generator. */
static inline unsigned mc_iso5652_times_x(const mc_iso5652_polynomial_code *code,
                                          unsigned polynomial)
{
    const unsigned carry = polynomial >> (code->degree - 1);
    return polynomial << 1 ^ carry * code->generator;
}

/* The register after one more character. */
static inline unsigned mc_iso5652_shift_in(const mc_iso5652_polynomial_code *code,
                                           unsigned remainder, mc_iso5652_character character)
{
    return mc_iso5652_times_x(code, remainder ^ mc_iso5652_polynomial_of(code, character));
}

/* Adds the mask, and gives each coefficient to its track. */
static inline mc_iso5652_character mc_iso5652_character_of(const mc_iso5652_polynomial_code *code,
                                                           unsigned remainder)
{
    unsigned character = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const unsigned bit = (remainder ^ code->mask) >> code->power[lane] & 1U;
        character |= bit << mc_iso5652_bit_of_track[lane];
    }
    return (mc_iso5652_character)character;
}

#endif
