/* Annex E, the CRC, and the values that are assumed where our copy of the standard has none. */
#include "reference/iso14251/format/codes.h"

#include "reference/base/bytes.h"

/* Our copy lacks annex E. We assume the CRC of the 18-track format, x^16 + x^15 + x^8 + x + 1. */
enum { ASSUMED_CRC_POLYNOMIAL = 1 << 15 | 1 << 8 | 1 << 1 | 1, ASSUMED_CRC_START = 0 };

static const char zone_letters[] = "ABCDEF";

bool mc_iso14251_parse_zones(const char *zones, uint32_t *tracks)
{
    const bool none = strcmp(zones, "none") == 0;
    if (!none && (zones[0] == '\0' || zones[strspn(zones, zone_letters)] != '\0')) {
        return false;
    }
    *tracks = 0;
    for (const char *zone = zones; !none && *zone != '\0'; zone++) {
        *tracks |= (uint32_t)MC_ISO14251_ZONE_A << (*zone - 'A');
    }
    return true;
}

const char *mc_iso14251_zones_text(uint32_t tracks, char text[MC_TEXT_SIZE])
{
    text[0] = '\0';
    for (unsigned zone = 0; zone_letters[zone] != '\0'; zone++) {
        if (tracks >> zone & MC_ISO14251_ZONE_A) {
            mc_append(text, MC_TEXT_SIZE, "%c", zone_letters[zone]);
        }
    }
    return tracks ? text : mc_format(text, MC_TEXT_SIZE, "none");
}

const char *mc_iso14251_bits_text(unsigned bits, unsigned count, char text[17])
{
    for (unsigned i = 0; i < count; i++) {
        text[i] = bits >> (count - 1 - i) & 1 ? '1' : '0';
    }
    text[count] = '\0';
    return text;
}

static uint32_t zones_set(const mc_context *context, const char *key, uint32_t assumed)
{
    uint32_t tracks;
    return mc_iso14251_parse_zones(mc_setting_text(context, key, ""), &tracks) ? tracks : assumed;
}

bool mc_iso14251_settings_suit(const mc_context *context, mc_error *error)
{
    static const char *const keys[] = {"density-id-zones", "separator-zones"};
    for (size_t i = 0; i < MC_COUNT(keys); i++) {
        const char *const zones = mc_setting_text(context, keys[i], "none");
        if (!mc_iso14251_parse_zones(zones, &(uint32_t){0})) {
            return MC_ERROR(error, MC_ERROR_USAGE,
                            "%s must be letters from A to F, or none, not '%s'", keys[i], zones);
        }
    }
    return true;
}

mc_iso14251_parameters mc_iso14251_parameters_of(const mc_context *context)
{
    const char *const tone = mc_setting_text(context, "tone", NULL);
    const char *const order = mc_setting_text(context, "ecc-order", "");
    return (mc_iso14251_parameters){
        .crc_polynomial =
            (uint16_t)mc_setting_integer(context, "crc-polynomial", ASSUMED_CRC_POLYNOMIAL),
        .crc_start = (uint16_t)mc_setting_integer(context, "crc-start", ASSUMED_CRC_START),
        .order = strcmp(order, mc_iso14251_order_name(MC_ISO14251_TRACK_ORDER)) == 0
                     ? MC_ISO14251_TRACK_ORDER
                     : MC_ISO14251_DATA_ORDER,
        .clusters_of_data = strcmp(mc_setting_text(context, "clusters", ""), "data-frames") == 0,
        .tone_bits = tone ? (uint16_t)strtoul(tone, NULL, 2) : MC_ISO14251_TONE_BITS,
        .density_tone = zones_set(context, "density-id-zones", MC_ISO14251_DENSITY_TONE),
        .separator_tone = zones_set(context, "separator-zones", 0),
        .wrap_tone = zones_set(context, "wrap-mark-zones", MC_ISO14251_WRAP_TONE)};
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
#pragma omp simd
        for (size_t i = 0; i < part; i++) {
            inverted[i] = (uint8_t)~data[done + i];
        }
        value = mc_crc_update(&codes->crc, value, inverted, part);
    }
    return (uint16_t)~value;
}
