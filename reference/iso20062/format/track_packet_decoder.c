/* ISO/IEC 20062, 11.3: checks a Track Packet as it was read, and finds its addresses. */
#include "reference/iso20062/format/track_packet.h"

#include "reference/base/bytes.h"
#include "reference/departure.h"
#include <inttypes.h>

/* The VPA enters the ECC but is not recorded, so its two bytes are two erasures. Filling them in
 * uses up the ECC, and only the CRC can confirm the result. */
uint16_t mc_iso20062_solve_vpa(const mc_iso20062_codes *codes,
                               const mc_iso20062_track_packet *packet)
{
    const mc_rs_positions erasures = {2, {MC_ISO20062_AT_VPA, MC_ISO20062_AT_VPA + 1}};
    mc_iso20062_track_packet word = *packet;
    mc_rs_correct(&codes->packet_ecc[MC_ISO20062_TIMES_X2], word.bytes, &erasures, NULL);
    return mc_be16(word.bytes + MC_ISO20062_AT_VPA);
}

static bool crc_is_right(const mc_iso20062_codes *codes, const mc_iso20062_track_packet *packet)
{
    return mc_be32(packet->bytes + MC_ISO20062_AT_CRC) == mc_iso20062_packet_crc(codes, packet);
}

bool mc_iso20062_decode_packet(const mc_iso20062_codes *codes, uint16_t vpa,
                               mc_iso20062_track_packet *packet, mc_iso20062_lpa *lpa,
                               mc_error *error)
{
    uint8_t *const bytes = packet->bytes;

    /* 11.3.1: a packet that is not good under the session's VPA may be good under another. */
    mc_put_be(bytes + MC_ISO20062_AT_VPA, 2, vpa);
    if (!crc_is_right(codes, packet)) {
        mc_put_be(bytes + MC_ISO20062_AT_VPA, 2, mc_iso20062_solve_vpa(codes, packet));
    }

    /* 11.3.4 */
    if (!crc_is_right(codes, packet)) {
        return MC_DEPARTURE(
            error, "11.3.4",
            "the CRC %08" PRIX32 " is not %08" PRIX32 ", as under the VPA %u that the ECC gives",
            mc_be32(bytes + MC_ISO20062_AT_CRC), mc_iso20062_packet_crc(codes, packet),
            mc_be16(bytes + MC_ISO20062_AT_VPA));
    }

    /* 11.3.5 */
    const uint16_t ecc = mc_iso20062_packet_ecc(codes, MC_ISO20062_TIMES_X2, packet);
    if (mc_be16(bytes + MC_ISO20062_AT_ECC) != ecc) {
        return MC_DEPARTURE(error, "11.3.5", "P and Q are %04X, not %04X",
                            mc_be16(bytes + MC_ISO20062_AT_ECC), ecc);
    }

    /* 11.3.2 */
    const uint16_t bits = mc_be16(bytes + MC_ISO20062_AT_LPA);
    return mc_iso20062_unpack_lpa(bits, lpa) ||
           MC_DEPARTURE(error, "11.3.2", "the LPA %04X is of no kind of packet", bits);
}
