/* The three codes of ISO/IEC 14251: the CRC (annex E), the ECC (12.3) and 8-to-9 (annex C). */
#ifndef MC_ISO14251_CODES_H
#define MC_ISO14251_CODES_H

#include "reference/base/context.h"
#include "reference/codes/crc.h"
#include "reference/codes/reed_solomon.h"
#include "reference/iso14251/format.h"

/* The order in which tracks 1 to 14 enter the ECC. */
typedef enum mc_iso14251_order {
    MC_ISO14251_DATA_ORDER, /* 1, 3 ... 13, 2, 4 ... 14 */
    MC_ISO14251_TRACK_ORDER
} mc_iso14251_order;

static inline mc_iso14251_order mc_iso14251_other_order(mc_iso14251_order order)
{
    return order == MC_ISO14251_DATA_ORDER ? MC_ISO14251_TRACK_ORDER : MC_ISO14251_DATA_ORDER;
}

/* What our copy of the standard does not say. */
typedef struct mc_iso14251_parameters {
    uint16_t crc_polynomial; /* without x^16 */
    uint16_t crc_start;
    mc_iso14251_order order;
} mc_iso14251_parameters;

/* The values that the user has set, or else the ones that we assume. */
mc_iso14251_parameters mc_iso14251_parameters_of(const mc_context *context);

/* As the setting `ecc-order` has it. */
const char *mc_iso14251_order_name(mc_iso14251_order order);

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

/* Annex C. */
uint16_t mc_iso14251_pattern_of(uint8_t byte);

uint16_t mc_iso14251_crc(const mc_iso14251_codes *codes, const uint8_t *data, size_t size);

/* 11.2 and 11.4: with input and result inverted. */
uint16_t mc_iso14251_inverted_crc(const mc_iso14251_codes *codes, const uint8_t *data, size_t size);

/* The track that holds symbol `place` of a frame's code word. */
unsigned mc_iso14251_track_of_place(mc_iso14251_order order, unsigned place);

#endif
