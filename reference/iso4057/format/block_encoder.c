/* ISO 4057, 8.8 and 8.9: a record to the bits of its block. */
#include "reference/iso4057/format/encoder.h"

#include "reference/base/words.h"
#include "reference/iso4057/format/crc.h"

/* 8.5: the least significant bit goes first. */
static bool append_bytes(mc_bits *bits, const uint8_t *data, size_t size, mc_error *error)
{
    if (!mc_bits_reserve(bits, 8 * size, error)) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        mc_bits_push(bits, mc_reverse_bits(data[i], 8), 8);
    }
    return true;
}

bool mc_iso4057_set_crc(mc_iso4057_parts *parts, uint16_t crc, mc_error *error)
{
    uint8_t bytes[MC_ISO4057_CRC_BYTES];
    mc_put_le(bytes, sizeof bytes, crc);
    mc_bits_truncate(&parts->bits[MC_ISO4057_PART_CRC], 0);
    return append_bytes(&parts->bits[MC_ISO4057_PART_CRC], bytes, sizeof bytes, error);
}

bool mc_iso4057_encode_block(const mc_record *record, mc_iso4057_parts *parts, mc_error *error)
{
    mc_bits *const bits = parts->bits;
    for (size_t part = 0; part < MC_ISO4057_PARTS; part++) {
        mc_bits_truncate(&bits[part], 0);
    }
    /* 8.11.1 */
    mc_bits_append(&bits[MC_ISO4057_PART_PREAMBLE], MC_ISO4057_PREAMBLE, MC_ISO4057_AMBLE_BITS,
                   error);
    if (record->kind == MC_RECORD_DATA) {
        /* 8.8 and 8.12 */
        append_bytes(&bits[MC_ISO4057_PART_DATA], record->data, record->size, error);
        mc_iso4057_set_crc(parts, mc_iso4057_crc(record->data, record->size), error);
    } else {
        /* 8.9 */
        mc_bits_append_zeros(&bits[MC_ISO4057_PART_DATA], 8 * (size_t)MC_ISO4057_CONTROL_BYTES,
                             error);
    }
    /* 8.11.2 */
    mc_bits_append(&bits[MC_ISO4057_PART_POSTAMBLE], MC_ISO4057_POSTAMBLE, MC_ISO4057_AMBLE_BITS,
                   error);
    return !mc_failed(error);
}

void mc_iso4057_parts_free(mc_iso4057_parts *parts)
{
    for (size_t part = 0; part < MC_ISO4057_PARTS; part++) {
        mc_bits_free(&parts->bits[part]);
    }
}
