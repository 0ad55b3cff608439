/* The three codes of ISO/IEC 14251, as one set for a recording: the CRC (annex E, codes.c), the ECC
 * (12.3, ecc.c) and the 9-bit patterns (12.4 and annex C, modulation.c). */
#ifndef MC_ISO14251_FORMAT_CODES_H
#define MC_ISO14251_FORMAT_CODES_H

#include "reference/base/context.h"
#include "reference/codes/crc.h"
#include "reference/iso14251/format/ecc.h"

/* What our copy of the standard does not say. */
typedef struct mc_iso14251_parameters {
    uint16_t crc_polynomial; /* without x^16 */
    uint16_t crc_start;
    mc_iso14251_order order;
    bool clusters_of_data; /* no resync follows a Residual Frame, or lies within the Suffix */
    uint16_t tone_bits;    /* one period, in the phase that gives the greatest number */
    uint32_t density_tone, separator_tone, wrap_tone; /* the tracks with tone in these marks */
} mc_iso14251_parameters;

/* The values that the user has set, or else the ones that we assume. */
mc_iso14251_parameters mc_iso14251_parameters_of(const mc_context *context);

/* Refuses a setting of zones that mc_iso14251_parse_zones() cannot read. */
bool mc_iso14251_settings_suit(const mc_context *context, mc_error *error);

/* The tracks of zones such as "BDF", or of "none"; and the reverse, which returns `text`. */
bool mc_iso14251_parse_zones(const char *zones, uint32_t *tracks);
const char *mc_iso14251_zones_text(uint32_t tracks, char text[MC_TEXT_SIZE]);

/* The last `count` bits, at most 16, as digits. Returns `text`. */
const char *mc_iso14251_bits_text(unsigned bits, unsigned count, char text[17]);
#define MC_ISO14251_BITS(bits, count) mc_iso14251_bits_text(bits, count, (char[17]){0})

/* What one track holds in one frame: a byte, or one of these. */
enum {
    MC_ISO14251_ILLEGAL = 0x200, /* with nine bits that annex C does not list */
    MC_ISO14251_BROKEN = 0x400,  /* a bit cell lacks its leading transition */
    MC_ISO14251_SYMBOL_SYNC = MC_ISO14251_ILLEGAL | MC_ISO14251_PATTERN_SYNC,
    MC_ISO14251_SYMBOL_ONES = 0xFF
};

typedef struct mc_iso14251_codes {
    mc_iso14251_parameters parameters;
    mc_crc crc;
    mc_rs ecc;
    uint16_t symbol_of[MC_ISO14251_PATTERN_ONES + 1];
} mc_iso14251_codes;

void mc_iso14251_codes_init(mc_iso14251_codes *codes, const mc_iso14251_parameters *parameters);

/* Annex C, and its inverse: for any nine bits their byte, or those bits and MC_ISO14251_ILLEGAL. */
uint16_t mc_iso14251_pattern_of(uint8_t byte);
void mc_iso14251_invert_patterns(uint16_t symbol_of[MC_ISO14251_PATTERN_ONES + 1]);

uint16_t mc_iso14251_crc(const mc_iso14251_codes *codes, const uint8_t *data, size_t size);

/* 11.2 and 11.4: with input and result inverted. */
uint16_t mc_iso14251_inverted_crc(const mc_iso14251_codes *codes, const uint8_t *data, size_t size);

#endif
