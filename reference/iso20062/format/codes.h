/* ISO/IEC 20062, annexes B to F: the codes that protect packets and segments. */
#ifndef MC_ISO20062_FORMAT_CODES_H
#define MC_ISO20062_FORMAT_CODES_H

#include "reference/codes/crc.h"
#include "reference/codes/reed_solomon.h"
#include "reference/iso20062/format/constants.h"

/* Here we depart from our copy of the text. Annexes B and C multiply the data by x^8 before
 * dividing by g(x), but g(x) has degree 2, and only x^2 makes data, P and Q a code word. Annexes
 * D to F each multiply by the degree of their own g(x). So we record x^2, and keep x^8 as a
 * rival reading. It equals ours with six zero bytes after the data. */
typedef enum mc_iso20062_ecc_power {
    MC_ISO20062_TIMES_X2,
    MC_ISO20062_TIMES_X8,
    MC_ISO20062_POWERS
} mc_iso20062_ecc_power;

enum { MC_ISO20062_X8_ZEROS = 6 };

static inline unsigned mc_iso20062_extra_zeros(mc_iso20062_ecc_power power)
{
    return power == MC_ISO20062_TIMES_X8 ? MC_ISO20062_X8_ZEROS : 0;
}

/* Only read after mc_iso20062_codes_init(). */
typedef struct mc_iso20062_codes {
    mc_rs packet_ecc[MC_ISO20062_POWERS];  /* annex B */
    mc_gf256_factor g1, g0;                /* its g(x) is x^2 + g1 x + g0 */
    mc_rs segment_ecc[MC_ISO20062_POWERS]; /* annex C */
    mc_crc field_crc;                      /* annex D, with its result mirrored */
    mc_crc segment_crc;                    /* annex E */
    mc_crc packet_crc;                     /* annex F */
} mc_iso20062_codes;

void mc_iso20062_codes_init(mc_iso20062_codes *codes);

#endif
