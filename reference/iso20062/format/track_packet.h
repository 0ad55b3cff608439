/* ISO/IEC 20062, 11.3: the Track Packet.
 *
 *     bytes     element  clause  written and read in
 *     0 and 1   VPA      11.3.1  track_packet_encoder.c, track_packet_decoder.c
 *     2 and 3   LPA      11.3.2  track_packet_lpa.c
 *     4 to 67   data     11.3.3  a packet of segment.h or of control_packet.h
 *     68 to 71  CRC      11.3.4  track_packet_encoder.c, track_packet_decoder.c
 *     72, 73    P, Q     11.3.5  the same
 *
 * Numbers stand high byte first (5.1). The polynomials are in codes.c. */
#ifndef MC_ISO20062_FORMAT_TRACK_PACKET_H
#define MC_ISO20062_FORMAT_TRACK_PACKET_H

#include "reference/base/error.h"
#include "reference/iso20062/format/codes.h"

/* Figure 38. */
typedef struct mc_iso20062_track_packet {
    uint8_t bytes[MC_ISO20062_TRACK_PACKET_BYTES];
} mc_iso20062_track_packet;

/* --- 11.3.2: the Local Packet Address --- */

typedef enum mc_iso20062_lpa_kind {
    MC_ISO20062_LPA_DATA,
    MC_ISO20062_LPA_ROW_ECC,
    MC_ISO20062_LPA_COLUMN_ECC,
    MC_ISO20062_LPA_DIAGONAL_ECC,
    MC_ISO20062_LPA_SPECIAL_ECC,
    MC_ISO20062_LPA_CONTROL
} mc_iso20062_lpa_kind;

/* A field that the kind of packet lacks is 0. */
typedef struct mc_iso20062_lpa {
    mc_iso20062_lpa_kind kind;
    uint8_t buffer;                /* 0 to 3 */
    uint8_t segment;               /* 0 to 5 */
    uint8_t row, column, diagonal; /* 0 to 31 */
    uint8_t s;                     /* the row of the special ECC, 0 or 1 */
    uint8_t q;                     /* P/Q: 0 for ECC P, 1 for ECC Q */
    uint8_t type;                  /* of a control packet (table 2) */
    bool rewritten;                /* R */
} mc_iso20062_lpa;

enum { MC_ISO20062_LPA_REWRITTEN = 1 }; /* the bit R */

uint16_t mc_iso20062_pack_lpa(const mc_iso20062_lpa *lpa);

/* Returns false for bits that are none of the six forms. */
bool mc_iso20062_unpack_lpa(uint16_t bits, mc_iso20062_lpa *lpa);

typedef enum mc_iso20062_address_kind {
    MC_ISO20062_ADDRESS_SEGMENT, /* a data, overhead or ECC packet */
    MC_ISO20062_ADDRESS_CONTROL,
    MC_ISO20062_ADDRESS_MALFORMED
} mc_iso20062_address_kind;

/* What an LPA points to, as two array indices: which segment, and which packet of it. */
typedef struct mc_iso20062_address {
    mc_iso20062_address_kind kind;
    uint16_t position; /* in the segment, as constants.h counts */
    uint8_t sequence;  /* 6 x buffer + segment */
    uint8_t type;      /* of a control packet */
    bool rewritten;
} mc_iso20062_address;

mc_iso20062_lpa mc_iso20062_lpa_for(const mc_iso20062_address *address);
mc_iso20062_address mc_iso20062_address_in(const mc_iso20062_lpa *lpa);

/* --- Writing: the three steps, in order --- */

/* 11.3.1 to 11.3.3. `data` has 64 bytes. */
void mc_iso20062_start_packet(mc_iso20062_track_packet *packet, uint16_t vpa,
                              const mc_iso20062_lpa *lpa, const uint8_t *data);

/* 11.3.4. */
void mc_iso20062_add_crc(const mc_iso20062_codes *codes, mc_iso20062_track_packet *packet);

/* 11.3.5. */
void mc_iso20062_add_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                         mc_iso20062_track_packet *packet);

/* What those two steps record: the CRC of bytes 0 to 67, and 256 P + Q for bytes 0 to 71. */
uint32_t mc_iso20062_packet_crc(const mc_iso20062_codes *codes,
                                const mc_iso20062_track_packet *packet);
uint16_t mc_iso20062_packet_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                const mc_iso20062_track_packet *packet);

/* --- Reading --- */

/* 11.3.1: the one VPA under which the ECC of the 72 recorded bytes is right. */
uint16_t mc_iso20062_solve_vpa(const mc_iso20062_codes *codes,
                               const mc_iso20062_track_packet *packet);

/* Checks the 72 recorded bytes, fills in the VPA before them, and unpacks the LPA. `vpa` is that of
 * the write session so far, or any value where none is known. */
bool mc_iso20062_decode_packet(const mc_iso20062_codes *codes, uint16_t vpa,
                               mc_iso20062_track_packet *packet, mc_iso20062_lpa *lpa,
                               mc_error *error);

/* --- The fast twins of mc_iso20062_add_ecc() and mc_iso20062_solve_vpa() --- */

void mc_iso20062_add_ecc_folded(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                mc_iso20062_track_packet *track_packet);
uint16_t mc_iso20062_solve_vpa_folded(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                      const mc_iso20062_track_packet *track_packet);

#endif
