/* ISO/IEC 20062, 11.3: what the tolerant decoder adds to format/track_packet.h. It solves the
 * CRC for the VPA, corrects a packet by its own ECC, and has a fast path for the LPA. */
#ifndef MC_ISO20062_READ_TRACK_PACKET_READER_H
#define MC_ISO20062_READ_TRACK_PACKET_READER_H

#include "reference/iso20062/format/track_packet.h"

/* The fast twin of mc_iso20062_unpack_lpa() followed by mc_iso20062_address_in(). */
mc_iso20062_address mc_iso20062_address_of(uint16_t lpa);

/* For each byte of a packet CRC's error, its share of the VPA that would account for it. */
typedef struct mc_iso20062_vpa_table {
    uint32_t shares[4][256];
} mc_iso20062_vpa_table;

void mc_iso20062_vpa_table_init(mc_iso20062_vpa_table *table, const mc_iso20062_codes *codes);

/* The VPA under which the CRC is right. It does not read the packet's own VPA bytes. A result above
 * 16 bits means that there is none. For a sound packet it equals the VPA that the ECC gives. */
uint32_t mc_iso20062_vpa_by_crc(const mc_iso20062_codes *codes, const mc_iso20062_vpa_table *table,
                                const mc_iso20062_track_packet *track_packet);

/* Corrects one wrong byte, or two `erasures`, in a packet whose VPA is filled in. It changes the
 * packet only if the CRC confirms the result. */
bool mc_iso20062_correct_packet(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                mc_iso20062_track_packet *track_packet,
                                const mc_rs_positions *erasures);

#endif
