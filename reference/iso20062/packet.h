/* ISO/IEC 20062, 11.3: a Track Packet's addresses, CRC and ECC. */
#ifndef MC_ISO20062_PACKET_H
#define MC_ISO20062_PACKET_H

#include "reference/iso20062/format.h"

/* --- 11.3.2: the Local Packet Address --- */

typedef enum mc_iso20062_address_kind {
    MC_ISO20062_ADDRESS_SEGMENT, /* a data, overhead or ECC packet */
    MC_ISO20062_ADDRESS_CONTROL,
    MC_ISO20062_ADDRESS_MALFORMED
} mc_iso20062_address_kind;

typedef struct mc_iso20062_address {
    mc_iso20062_address_kind kind;
    uint16_t place;
    uint8_t cycle; /* six times the buffer number, plus the segment number */
    uint8_t type;  /* of a control packet */
    bool rewritten;
} mc_iso20062_address;

enum { MC_ISO20062_LPA_REWRITTEN = 1 };

uint16_t mc_iso20062_lpa_of(const mc_iso20062_address *address);
mc_iso20062_address mc_iso20062_address_of(uint16_t lpa);

/* Such as "row 3 column 5" or "diagonal 7 ECC Q". Returns `text`. */
const char *mc_iso20062_place_name(unsigned place, char *text, size_t size);
#define MC_ISO20062_PLACE_NAME(place) mc_iso20062_place_name(place, (char[32]){0}, 32)

/* --- 11.3.4 and 11.3.5 --- */

/* A Track Packet's 74 bytes, as in figure 38. */
typedef struct mc_iso20062_frame {
    uint8_t bytes[MC_ISO20062_FRAME_BYTES];
} mc_iso20062_frame;

void mc_iso20062_add_crc(const mc_iso20062_codes *codes, mc_iso20062_frame *frame);
void mc_iso20062_add_ecc(const mc_iso20062_codes *codes, mc_iso20062_power power,
                         mc_iso20062_frame *frame);

/* The VPA is not recorded (11.3.1), so each check is solved for the VPA that satisfies it. They
 * agree for a sound packet. Neither reads the frame's own VPA bytes. */

/* A result above 16 bits means that no VPA gives the recorded CRC. */
uint32_t mc_iso20062_vpa_by_crc(const mc_iso20062_codes *codes, const mc_iso20062_frame *frame);
uint16_t mc_iso20062_vpa_by_ecc(const mc_iso20062_codes *codes, mc_iso20062_power power,
                                const mc_iso20062_frame *frame);

/* Mends one wrong byte, or two `erasures`, in a frame whose VPA is filled in. It changes the
 * frame only if the CRC confirms the result. */
bool mc_iso20062_mend_frame(const mc_iso20062_codes *codes, mc_iso20062_power power,
                            mc_iso20062_frame *frame, const mc_rs_places *erasures);

#endif
