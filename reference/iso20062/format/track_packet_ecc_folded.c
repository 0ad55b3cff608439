/* ISO/IEC 20062, 11.3.5: the fast twins of mc_iso20062_packet_ecc() and mc_iso20062_solve_vpa().
 * The encoder and the tolerant decoder use them, and the unit tests hold them equal to the plain
 * ones. Nothing here is needed to learn the format.
 *
 * A packet is a code word when its polynomial is 0 at both roots of g(x), 1 and alpha. So
 * instead of dividing, we evaluate the known bytes at the two roots, and solve two linear
 * equations for the two unknown bytes: P and Q when writing, the VPA when reading. The value at
 * 1 is the XOR of the bytes. For the value at alpha, multiplying by alpha is a shift by one bit:
 * the bytes (80) (01) give (100) + (01) = (101). Eight bytes at a time are folded into 15 bits
 * in this way, and only then reduced by p(x). */
#include "reference/iso20062/format/track_packet.h"

#include "reference/base/bytes.h"

/* The values of a polynomial at the generator's roots, 1 and alpha. */
typedef struct values {
    uint8_t at_one, at_alpha;
} values;

static uint8_t times_alpha_to(const mc_gf256 *field, uint8_t value, unsigned exponent)
{
    return mc_gf256_multiply(field, value, field->power[exponent]);
}

/* Of bytes 0 to 71 times the power of x, with the first eight bytes masked by `keep`. */
static values evaluate(const mc_gf256 *field, mc_iso20062_ecc_power power,
                       const mc_iso20062_track_packet *track_packet, uint64_t keep)
{
    enum { WORDS = MC_ISO20062_AT_ECC / 8 };
    uint64_t sum = 0;
    uint8_t at_alpha = 0;
    uint64_t carried = 0;
    const unsigned shift = 2 + mc_iso20062_extra_zeros(power);
    for (unsigned i = 0; i < WORDS; i++, keep = UINT64_MAX) {
        uint64_t word = mc_be64(track_packet->bytes + 8 * i) & keep;
        sum ^= word;
        word = (word & 0x00FF00FF00FF00FFU) ^ (word & 0xFF00FF00FF00FF00U) >> 7;
        word = (word & 0x0000FFFF0000FFFFU) ^ (word & 0xFFFF0000FFFF0000U) >> 14;
        word = (word & 0xFFFFFFFFU) ^ (word >> 32) << 4;
        at_alpha ^= times_alpha_to(field, (uint8_t)(carried ^ word >> 8), 8 * (WORDS - i) + shift);
        carried = word & 0xFF;
    }
    sum ^= sum >> 32;
    sum ^= sum >> 16;
    return (values){(uint8_t)(sum ^ sum >> 8),
                    at_alpha ^ times_alpha_to(field, (uint8_t)carried, shift)};
}

/* The coefficients of x^(degree + 1) and x^degree that cancel these values, high byte first. */
static uint16_t cancel(const mc_gf256 *field, values sums, unsigned degree)
{
    const uint8_t lowered = mc_gf256_divide(field, sums.at_alpha, field->power[degree]);
    const uint8_t high = mc_gf256_divide(field, lowered ^ sums.at_one, field->power[1] ^ 1);
    return (uint16_t)(high << 8 | (high ^ sums.at_one));
}

void mc_iso20062_add_ecc_folded(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                mc_iso20062_track_packet *track_packet)
{
    const mc_gf256 *const field = &codes->packet_ecc[power].field;
    mc_put_be(track_packet->bytes + MC_ISO20062_AT_ECC, 2,
              cancel(field, evaluate(field, power, track_packet, UINT64_MAX), 0));
}

uint16_t mc_iso20062_solve_vpa_folded(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                      const mc_iso20062_track_packet *track_packet)
{
    const mc_gf256 *const field = &codes->packet_ecc[power].field;
    const uint8_t p = track_packet->bytes[MC_ISO20062_AT_ECC];
    const uint8_t q = track_packet->bytes[MC_ISO20062_AT_ECC + 1];
    values sums = evaluate(field, power, track_packet, UINT64_MAX >> 8 * MC_ISO20062_AT_LPA);
    sums.at_one ^= p ^ q;
    sums.at_alpha ^= times_alpha_to(field, p, 1) ^ q;
    return cancel(field, sums, MC_ISO20062_PACKET_WORDS + mc_iso20062_extra_zeros(power));
}
