/* Annex E, the CRC, and the values that are assumed where our copy of the standard has none. */
#include "reference/iso14251/format/codes.h"

#include "reference/base/bytes.h"

/* Our copy lacks annex E. We assume the CRC of the 18-track format, x^16 + x^15 + x^8 + x + 1. */
enum { ASSUMED_CRC_POLYNOMIAL = 1 << 15 | 1 << 8 | 1 << 1 | 1, ASSUMED_CRC_START = 0 };

mc_iso14251_parameters mc_iso14251_parameters_of(const mc_context *context)
{
    const char *const order = mc_setting_text(context, "ecc-order", "");
    return (mc_iso14251_parameters){
        .crc_polynomial =
            (uint16_t)mc_setting_integer(context, "crc-polynomial", ASSUMED_CRC_POLYNOMIAL),
        .crc_start = (uint16_t)mc_setting_integer(context, "crc-start", ASSUMED_CRC_START),
        .order = strcmp(order, mc_iso14251_order_name(MC_ISO14251_TRACK_ORDER)) == 0
                     ? MC_ISO14251_TRACK_ORDER
                     : MC_ISO14251_DATA_ORDER};
}

void mc_iso14251_codes_init(mc_iso14251_codes *codes, const mc_iso14251_parameters *parameters)
{
    codes->parameters = *parameters;
    mc_crc_init(&codes->crc, &(mc_crc_model){.width = 16,
                                             .polynomial = parameters->crc_polynomial,
                                             .start = parameters->crc_start});
    mc_iso14251_ecc_init(&codes->ecc);
    mc_iso14251_invert_patterns(codes->symbol_of);
}

uint16_t mc_iso14251_crc(const mc_iso14251_codes *codes, const uint8_t *data, size_t size)
{
    return (uint16_t)mc_crc_of(&codes->crc, data, size);
}

uint16_t mc_iso14251_inverted_crc(const mc_iso14251_codes *codes, const uint8_t *data, size_t size)
{
    uint8_t inverted[4096];
    uint64_t value = codes->parameters.crc_start;
    for (size_t done = 0; done < size; done += sizeof inverted) {
        const size_t part = mc_min_size(sizeof inverted, size - done);
        for (size_t i = 0; i < part; i++) {
            inverted[i] = (uint8_t)~data[done + i];
        }
        value = mc_crc_update(&codes->crc, value, inverted, part);
    }
    return (uint16_t)~value;
}
