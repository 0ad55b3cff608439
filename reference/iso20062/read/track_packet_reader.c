/* ISO/IEC 20062, 11.3: solves a packet's CRC for the VPA, and corrects a packet by its own ECC. */
#include "reference/iso20062/read/track_packet_reader.h"

#include "reference/base/bytes.h"

/* Bits 13 to 1 of an LPA. */
enum { NOT_DATA = 0x3000, CONTROL = 0x3E00, CONTROL_ZEROS = 0x01C1, SPECIAL = 0x01F8 };

enum { AREA_PACKETS = 2 * MC_ISO20062_SIDE, SPECIAL_AREA = 3 };

mc_iso20062_address mc_iso20062_address_of(uint16_t lpa)
{
    mc_iso20062_address address = {.sequence = (uint8_t)((lpa >> 14) * MC_ISO20062_BUFFER_SEGMENTS),
                                   .rewritten = lpa & MC_ISO20062_LPA_REWRITTEN};
    const unsigned ecc_segment = lpa >> 9 & 7U;
    const unsigned ecc_position = lpa >> 1 & 0xFFU;
    if ((lpa & NOT_DATA) != NOT_DATA) {
        address.sequence = (uint8_t)(address.sequence + (lpa >> 11 & 7));
        address.position = lpa >> 1 & (MC_ISO20062_DATA_AREA_PACKETS - 1);
    } else if ((lpa & CONTROL) == CONTROL && (lpa & CONTROL_ZEROS) == 0) {
        address.kind = MC_ISO20062_ADDRESS_CONTROL;
        address.type = lpa >> 1 & 0x1F;
    } else if (ecc_segment >= MC_ISO20062_BUFFER_SEGMENTS ||
               (ecc_position / AREA_PACKETS == SPECIAL_AREA && (lpa & SPECIAL) != SPECIAL)) {
        address.kind = MC_ISO20062_ADDRESS_MALFORMED;
    } else {
        address.sequence = (uint8_t)(address.sequence + ecc_segment);
        address.position = (uint16_t)(ecc_position / AREA_PACKETS == SPECIAL_AREA
                                          ? MC_ISO20062_SPECIAL_ECC + ecc_position % 4
                                          : MC_ISO20062_ROW_ECC + ecc_position);
    }
    return address;
}

static uint32_t divide_by_x(uint32_t value, uint32_t polynomial)
{
    return value & 1 ? (value ^ polynomial) >> 1 | 0x80000000U : value >> 1;
}

/* The CRC is linear. So the recorded CRC differs from the one that is worked out with a VPA of 0
 * by VPA times x^560, modulo g(x): 560 bits follow the VPA, the CRC's own 32 included. Dividing
 * the difference by x^560 gives the VPA back. That is linear too, so it is tabled for each byte
 * of the difference. */
void mc_iso20062_vpa_table_init(mc_iso20062_vpa_table *table, const mc_iso20062_codes *codes)
{
    enum { VPA_SHIFT = 8 * (MC_ISO20062_AT_ECC - MC_ISO20062_AT_LPA) };
    const uint32_t polynomial = (uint32_t)codes->packet_crc.model.polynomial;
    uint32_t share = 0x80000000U;
    for (unsigned i = 0; i < VPA_SHIFT; i++) {
        share = divide_by_x(share, polynomial);
    }

    memset(table, 0, sizeof *table);
    for (unsigned bit = 32; bit-- > 0; share = divide_by_x(share, polynomial)) {
        for (unsigned value = 0; value < 256; value++) {
            table->shares[bit / 8][value] ^= value >> bit % 8 & 1 ? share : 0;
        }
    }
}

uint32_t mc_iso20062_vpa_by_crc(const mc_iso20062_codes *codes, const mc_iso20062_vpa_table *table,
                                const mc_iso20062_track_packet *track_packet)
{
    const uint32_t difference =
        (uint32_t)mc_crc_update(&codes->packet_crc, 0, track_packet->bytes + MC_ISO20062_AT_LPA,
                                MC_ISO20062_AT_CRC - MC_ISO20062_AT_LPA) ^
        mc_be32(track_packet->bytes + MC_ISO20062_AT_CRC);
    return table->shares[0][difference & 0xFF] ^ table->shares[1][difference >> 8 & 0xFF] ^
           table->shares[2][difference >> 16 & 0xFF] ^ table->shares[3][difference >> 24];
}

bool mc_iso20062_correct_packet(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                mc_iso20062_track_packet *track_packet,
                                const mc_rs_positions *erasures)
{
    const unsigned zeros = mc_iso20062_extra_zeros(power);
    uint8_t word[MC_ISO20062_TRACK_PACKET_BYTES + MC_ISO20062_X8_ZEROS] = {0};
    memcpy(word, track_packet->bytes, MC_ISO20062_AT_ECC);
    memcpy(word + MC_ISO20062_AT_ECC + zeros, track_packet->bytes + MC_ISO20062_AT_ECC, 2);
    mc_rs_positions positions = *erasures;
    for (unsigned i = 0; i < positions.count; i++) {
        if (positions.position[i] >= MC_ISO20062_AT_ECC) {
            positions.position[i] = (uint8_t)(positions.position[i] + zeros);
        }
    }
    if (!mc_rs_correct(&codes->packet_ecc[power], word, &positions, NULL)) {
        return false;
    }
    mc_iso20062_track_packet corrected;
    memcpy(corrected.bytes, word, MC_ISO20062_AT_ECC);
    memcpy(corrected.bytes + MC_ISO20062_AT_ECC, word + MC_ISO20062_AT_ECC + zeros, 2);
    const uint16_t vpa = mc_be16(track_packet->bytes);
    if (mc_be16(corrected.bytes) != vpa || mc_iso20062_packet_crc(codes, &corrected) !=
                                               mc_be32(corrected.bytes + MC_ISO20062_AT_CRC)) {
        return false;
    }
    *track_packet = corrected;
    return true;
}
