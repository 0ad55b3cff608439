/* ISO/IEC 20062, annexes B to F: the parameters of each code. */
#include "reference/iso20062/format.h"

#include <string.h>

enum { FIELD_POLYNOMIAL = 0x11D, CHECKS = 2, PACKET_POLYNOMIAL = 0x0076B553 };

/* The VPA enters the CRC multiplied by x to this power. */
enum { VPA_SHIFT = 8 * (MC_ISO20062_AT_ECC - MC_ISO20062_AT_LPA) };

static uint32_t divide_by_x(uint32_t value)
{
    return value & 1 ? (value ^ PACKET_POLYNOMIAL) >> 1 | 0x80000000U : value >> 1;
}

static void init_vpa_table(mc_iso20062_codes *codes)
{
    uint32_t share = 0x80000000U;
    for (unsigned i = 0; i < VPA_SHIFT; i++) {
        share = divide_by_x(share);
    }
    memset(codes->vpa_of_crc, 0, sizeof codes->vpa_of_crc);
    for (unsigned bit = 32; bit-- > 0; share = divide_by_x(share)) {
        for (unsigned value = 0; value < 256; value++) {
            codes->vpa_of_crc[bit / 8][value] ^= value >> bit % 8 & 1 ? share : 0;
        }
    }
}

void mc_iso20062_codes_init(mc_iso20062_codes *codes)
{
    for (mc_iso20062_power power = MC_ISO20062_SQUARE; power < MC_ISO20062_POWERS; power++) {
        const unsigned zeros = mc_iso20062_zeros(power);
        mc_rs_init(&codes->packet_ecc[power],
                   &(mc_rs_model){FIELD_POLYNOMIAL, 0, MC_ISO20062_FRAME_BYTES + zeros, CHECKS});
        mc_rs_init(&codes->segment_ecc[power],
                   &(mc_rs_model){FIELD_POLYNOMIAL, 0, MC_ISO20062_SIDE + zeros + CHECKS, CHECKS});
    }
    mc_crc_init(&codes->field_crc,
                &(mc_crc_model){.width = 8, .polynomial = 0x85, .reflected = true});
    mc_crc_init(&codes->segment_crc, &(mc_crc_model){.width = 32, .polynomial = 0x04C11DB7});
    mc_crc_init(&codes->packet_crc, &(mc_crc_model){.width = 32, .polynomial = PACKET_POLYNOMIAL});
    init_vpa_table(codes);
}
