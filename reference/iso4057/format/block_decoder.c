/* ISO 4057, 8.8 and 8.9: the bits of a block to its record or mark. */
#include "reference/iso4057/format/plain_decoder.h"

#include "reference/base/words.h"
#include "reference/departure.h"
#include "reference/iso4057/format/crc.h"

enum { AMBLE = MC_ISO4057_AMBLE_BITS };

bool mc_iso4057_decode_block(const mc_bits *bits, mc_iso4057_block_bytes *body, mc_record *record,
                             mc_error *error)
{
    if (bits->count < AMBLE || mc_bits_at(bits->data, 0, AMBLE) != MC_ISO4057_PREAMBLE) {
        return MC_DEPARTURE(error, "8.11.1", "the block does not start with 15 ZEROs and a ONE");
    }
    /* No field gives the length, so the postamble is counted back from the gap. */
    if (bits->count - AMBLE < AMBLE ||
        mc_bits_at(bits->data, bits->count - AMBLE, AMBLE) != MC_ISO4057_POSTAMBLE) {
        return MC_DEPARTURE(error, "8.11.2", "the block does not end with a ONE and 15 ZEROs");
    }
    const size_t body_bits = bits->count - AMBLE - AMBLE;
    const size_t size = body_bits / 8;
    if (body_bits % 8 != 0) {
        return MC_DEPARTURE(error, "8.4", "%zu bits are not whole bytes", body_bits);
    }
    /* 8.9: only its length tells a control block from a data block of ZEROs. */
    if (size == MC_ISO4057_CONTROL_BYTES) {
        *record = (mc_record){.kind = MC_RECORD_MARK};
        return mc_bits_at(bits->data, AMBLE, 8 * MC_ISO4057_CONTROL_BYTES) == 0 ||
               MC_DEPARTURE(error, "8.9", "the control block's two bytes are not ZEROs");
    }
    if (size < MC_ISO4057_MIN_BYTES + MC_ISO4057_CRC_BYTES || size > sizeof body->bytes) {
        return MC_DEPARTURE(error, "8.8", "data and CRC are %zu bytes", size);
    }
    /* 8.5: the least significant bit comes first. */
    for (size_t i = 0; i < size; i++) {
        body->bytes[i] = (uint8_t)mc_reverse_bits(bits->data[AMBLE / 8 + i], 8);
    }
    *record = (mc_record){.data = body->bytes, .size = size - MC_ISO4057_CRC_BYTES};
    const unsigned recorded = mc_le16(record->data + record->size);
    const unsigned computed = mc_iso4057_crc(record->data, record->size);
    return recorded == computed ||
           MC_DEPARTURE(error, "8.12", "the CRC is (%04X), and that of the data (%04X)", recorded,
                        computed);
}
