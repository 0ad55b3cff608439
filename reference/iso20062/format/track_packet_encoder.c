/* ISO/IEC 20062, 11.3: makes a Track Packet of 64 bytes and their addresses. */
#include "reference/iso20062/format/track_packet.h"

#include "reference/base/bytes.h"

void mc_iso20062_start_packet(mc_iso20062_track_packet *packet, uint16_t vpa,
                              const mc_iso20062_lpa *lpa, const uint8_t *data)
{
    mc_put_be(packet->bytes + MC_ISO20062_AT_VPA, 2, vpa);                       /* 11.3.1 */
    mc_put_be(packet->bytes + MC_ISO20062_AT_LPA, 2, mc_iso20062_pack_lpa(lpa)); /* 11.3.2 */
    memcpy(packet->bytes + MC_ISO20062_AT_DATA, data, MC_ISO20062_PACKET_BYTES); /* 11.3.3 */
}

/* 11.3.4 and annex F: over the VPA, the LPA and the data. */
uint32_t mc_iso20062_packet_crc(const mc_iso20062_codes *codes,
                                const mc_iso20062_track_packet *packet)
{
    return (uint32_t)mc_crc_update(&codes->packet_crc, 0, packet->bytes, MC_ISO20062_AT_CRC);
}

void mc_iso20062_add_crc(const mc_iso20062_codes *codes, mc_iso20062_track_packet *packet)
{
    mc_put_be(packet->bytes + MC_ISO20062_AT_CRC, 4, mc_iso20062_packet_crc(codes, packet));
}

/* 11.3.5 and annex B. The VPA, LPA, data and CRC are the 72 coefficients of the information
 * polynomial, the first byte the highest. It is multiplied by x^2 (see codes.h) and divided by
 * g(x) = x^2 + g1 x + g0. The remainder is P x + Q.
 *
 * This is long division, a coefficient at a time. For example, the polynomial 1 gives x^2 mod
 * g(x) = g1 x + g0, so P is (03) and Q is (02). */
uint16_t mc_iso20062_packet_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                const mc_iso20062_track_packet *packet)
{
    uint8_t p = 0;
    uint8_t q = 0;
    for (unsigned i = 0; i < MC_ISO20062_AT_ECC + mc_iso20062_extra_zeros(power); i++) {
        const uint8_t coefficient = i < MC_ISO20062_AT_ECC ? packet->bytes[i] : 0;
        const uint8_t quotient = coefficient ^ p;
        p = q ^ mc_gf256_scale(&codes->g1, quotient);
        q = mc_gf256_scale(&codes->g0, quotient);
    }
    return (uint16_t)(p << 8 | q);
}

void mc_iso20062_add_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                         mc_iso20062_track_packet *packet)
{
    mc_put_be(packet->bytes + MC_ISO20062_AT_ECC, 2, mc_iso20062_packet_ecc(codes, power, packet));
}
