/* ISO/IEC 20062, annexes B to F: the polynomials of each code. */
#include "reference/iso20062/format/codes.h"

#define X(exponent) (UINT64_C(1) << (exponent))

/* Annexes B and C: p(x), which defines GF(256). */
static const unsigned field_polynomial = X(8) + X(4) + X(3) + X(2) + 1;

/* Annexes B and C: g(x) = (x + alpha^0)(x + alpha^1), which is x^2 + (03) x + (02). */
enum { FIRST_ROOT = 0, ROOTS = 2 };

/* Annex D. */
static const uint64_t field_generator = X(8) + X(7) + X(2) + X(0);

/* Annex E. */
static const uint64_t segment_generator = X(32) + X(26) + X(23) + X(22) + X(16) + X(12) + X(11) +
                                          X(10) + X(8) + X(7) + X(5) + X(4) + X(2) + X(1) + X(0);

/* Annex F. */
static const uint64_t packet_generator = X(32) + X(22) + X(21) + X(20) + X(18) + X(17) + X(15) +
                                         X(13) + X(12) + X(10) + X(8) + X(6) + X(4) + X(1) + X(0);

static void init_ecc(mc_rs *code, unsigned length)
{
    mc_rs_init(code, &(mc_rs_model){field_polynomial, FIRST_ROOT, length, ROOTS});
}

/* Every register starts at 0, and no result is inverted. */
static void init_crc(mc_crc *crc, unsigned degree, uint64_t generator, bool bit_0_first)
{
    mc_crc_init(crc, &(mc_crc_model){.width = degree,
                                     .polynomial = generator - X(degree),
                                     .reflected = bit_0_first});
}

void mc_iso20062_codes_init(mc_iso20062_codes *codes)
{
    for (mc_iso20062_ecc_power power = MC_ISO20062_TIMES_X2; power < MC_ISO20062_POWERS; power++) {
        const unsigned zeros = mc_iso20062_extra_zeros(power);
        init_ecc(&codes->packet_ecc[power], MC_ISO20062_TRACK_PACKET_BYTES + zeros);
        init_ecc(&codes->segment_ecc[power], MC_ISO20062_SIDE + zeros + ROOTS);
    }
    const mc_rs *const ecc = &codes->packet_ecc[MC_ISO20062_TIMES_X2];
    codes->g1 = mc_gf256_factor_of(&ecc->field, ecc->generator[1]);
    codes->g0 = mc_gf256_factor_of(&ecc->field, ecc->generator[2]);

    init_crc(&codes->field_crc, 8, field_generator, true);
    init_crc(&codes->segment_crc, 32, segment_generator, false);
    init_crc(&codes->packet_crc, 32, packet_generator, false);
}
