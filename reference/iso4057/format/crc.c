#include "reference/iso4057/format/crc.h"

const mc_crc_model mc_iso4057_crc_model = {
    .width = 16,
    .polynomial = 1U << 15 | 1U << 2 | 1U, /* x^16 is implied by the width */
    .reflected = true, /* 8.5: each byte is recorded least significant bit first */
};

uint16_t mc_iso4057_crc(const uint8_t *data, size_t size)
{
    return (uint16_t)mc_crc_plain(&mc_iso4057_crc_model, data, size);
}
