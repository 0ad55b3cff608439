/* 12.3, 12.2, 12.1 and 13.10: the frames of a Data Block to its packets. */
#include "reference/iso14251/format/plain_decoder.h"

#include "reference/base/words.h"
#include "reference/departure.h"

enum { PAD_FRAME_BYTES = MC_ISO14251_PAD_FRAMES * MC_ISO14251_FRAME_BYTES };

static bool are_pad_bytes(const uint8_t *bytes, size_t size)
{
    return mc_first_byte_with(bytes, size, 0xFF) == size;
}

/* 12.2.3 and 12.2.4. `body` is all between the Prefix and the Suffix; the Data Part starts it. */
static bool decode_residual(const uint8_t *body, size_t size, const mc_iso14251_codes *codes,
                            size_t *data_size, mc_error *error)
{
    const size_t covered = size - MC_ISO14251_CRC_SIZE;
    const uint16_t crc = mc_iso14251_crc(codes, body, covered);
    if (mc_be16(body + covered) != crc) {
        return MC_DEPARTURE(error, "12.2.4.2", "the CRC is (%04X), and the bytes give (%04X)",
                            mc_be16(body + covered), crc);
    }
    const uint8_t residual = body[size - MC_ISO14251_RESIDUAL_TAIL];
    const size_t pads = residual & MC_ISO14251_RESIDUAL_COUNT;
    if ((residual & MC_ISO14251_RESIDUAL_ONES) != MC_ISO14251_RESIDUAL_ONES ||
        pads >= MC_ISO14251_FRAME_BYTES) {
        return MC_DEPARTURE(error, "12.2.4.1", "the Residual byte is (%02X)", residual);
    }
    *data_size = size - MC_ISO14251_RESIDUAL_TAIL - pads;
    return are_pad_bytes(body + *data_size, pads) ||
           MC_DEPARTURE(error, "12.2.4", "a Pad byte is not (00)");
}

/* Takes the next count, of which the bits of `mask` are recorded. */
static bool take_count(mc_iso14251_sequence *sequence, uint32_t count, uint32_t mask)
{
    if (sequence->has_count && count != (sequence->count & mask)) {
        return false;
    }
    sequence->has_count = true;
    sequence->count = count + 1;
    return true;
}

static bool names_half_wrap(uint8_t byte, const mc_iso14251_sequence *sequence)
{
    return ((byte & MC_ISO14251_SECOND_WRAP) != 0) == sequence->second_wrap;
}

/* 13.10. Byte 2 is the Half-Wrap and the position, and bytes 4 to 6 end in the count. */
static bool decode_eod(const uint8_t *eod, mc_iso14251_sequence *sequence, mc_error *error)
{
    const uint8_t position = eod[MC_ISO14251_ID_POSITION_AT];
    uint8_t required[MC_ISO14251_EOD_SIZE];
    memcpy(required, mc_iso14251_blank_eod, sizeof required);
    memcpy(required + MC_ISO14251_EOD_COUNT_AT, eod + MC_ISO14251_EOD_COUNT_AT, 3);
    required[MC_ISO14251_ID_POSITION_AT] = required[MC_ISO14251_EOD_REPEAT_AT] = position;
    if (memcmp(eod, required, sizeof required) != 0 || !names_half_wrap(position, sequence)) {
        return MC_DEPARTURE(error, "13.10", "the End of Data Block has a wrong byte");
    }
    const uint32_t count = mc_be32(eod + MC_ISO14251_EOD_COUNT_AT - 1) & MC_ISO14251_COUNT_MASK;
    sequence->after_eod = true;
    return take_count(sequence, count, MC_ISO14251_COUNT_MASK) ||
           MC_DEPARTURE(error, "13.10", "the count is %u, and %u is due", count, sequence->count);
}

/* What the fields after the packets must repeat. */
typedef struct totals {
    unsigned packets;
    uint64_t subtotals;
    uint32_t first_count;
} totals;

/* 12.1.1: packets, up to the one that is flagged as the last. */
static bool decode_packets(const uint8_t *bytes, size_t size, const mc_iso14251_codes *codes,
                           mc_iso14251_sequence *sequence, const mc_record_writer *records,
                           totals *sum, mc_error *error)
{
    for (size_t at = 0; at < size;) {
        mc_iso14251_decoded_packet packet;
        if (++sum->packets > MC_ISO14251_MAX_PACKETS) {
            return MC_DEPARTURE(error, "12.1", "the block has more than %d packets",
                                MC_ISO14251_MAX_PACKETS);
        }
        if (!mc_iso14251_decode_packet(bytes + at, size - at, codes, sequence->second_wrap, &packet,
                                       error)) {
            mc_error_prefix(error, MC_TEXT("packet %u", sum->packets));
            return false;
        }
        at += packet.size;
        if (!take_count(sequence, packet.count, UINT32_MAX)) {
            return MC_DEPARTURE(error, "11.2", "packet %u has count %u, and %u is due",
                                sum->packets, packet.count, sequence->count);
        }
        if (packet.last != (at == size)) {
            return MC_DEPARTURE(error, "11.2", "packet %u is %sflagged as the last", sum->packets,
                                packet.last ? "wrongly " : "not ");
        }
        sum->first_count = sum->packets == 1 ? packet.count : sum->first_count;
        sum->subtotals += mc_iso14251_subtotal(packet.original_size);
        sequence->processed += packet.processed;
        if (!mc_record_put(records, &packet.udr, error)) {
            return false;
        }
    }
    return true;
}

/* 12.1: packets, the Count field and the Block ID. */
static bool decode_data_part(const uint8_t *bytes, size_t size, const mc_iso14251_codes *codes,
                             mc_iso14251_sequence *sequence, const mc_record_writer *records,
                             mc_error *error)
{
    if (size <= MC_ISO14251_CLOSING_SIZE ||
        size - MC_ISO14251_CLOSING_SIZE > MC_ISO14251_MAX_PACKET_BYTES) {
        return MC_DEPARTURE(error, "12.1", "the Data Part has %zu bytes", size);
    }
    const size_t packets_size = size - MC_ISO14251_CLOSING_SIZE;
    totals sum = {0};
    if (!decode_packets(bytes, packets_size, codes, sequence, records, &sum, error)) {
        return false;
    }
    const uint8_t *const count_field = bytes + packets_size;
    if (mc_be16(count_field) != sum.packets || mc_be32(count_field + 2) != sum.subtotals) {
        return MC_DEPARTURE(error, "12.1.2", "the Count field does not agree with the packets");
    }
    const uint8_t *const block_id = count_field + MC_ISO14251_COUNT_FIELD_SIZE;
    const uint32_t id = mc_be32(block_id);
    return (names_half_wrap(block_id[0], sequence) &&
            (id >> MC_ISO14251_COUNT_BITS & 3) == MC_ISO14251_BLOCK_ID_FORMAT &&
            ((id ^ sum.first_count) & MC_ISO14251_COUNT_MASK) == 0) ||
           MC_DEPARTURE(error, "12.1.3",
                        "the Block ID (%08X) has a wrong Half-Wrap, format or count", id);
}

bool mc_iso14251_decode_block(const mc_iso14251_frames *frames, const mc_iso14251_codes *codes,
                              mc_iso14251_sequence *sequence, mc_buffer *bytes,
                              const mc_record_writer *records, mc_error *error)
{
    /* The shortest block, the End of Data Block, has two frames between Prefix and Suffix. */
    if (frames->count < 2 * MC_ISO14251_PAD_FRAMES + 2) {
        return MC_DEPARTURE(error, "12.2", "the block has only %zu frames", frames->count);
    }
    const size_t size = frames->count * MC_ISO14251_FRAME_BYTES;
    if (!mc_iso14251_verify_ecc(&codes->ecc, codes->parameters.order, frames, error) ||
        !mc_buffer_reserve(bytes, size, error)) {
        return false;
    }
    /* 12.2.2: seven bytes from the odd tracks, and seven from the even. */
    mc_iso14251_frames_get(frames, MC_ISO14251_DATA_ORDER, bytes->data);
    if (!are_pad_bytes(bytes->data, PAD_FRAME_BYTES)) {
        return MC_DEPARTURE(error, "12.2.1", "the Prefix is not two frames of Pad bytes");
    }
    if (!are_pad_bytes(bytes->data + size - PAD_FRAME_BYTES, PAD_FRAME_BYTES)) {
        return MC_DEPARTURE(error, "12.2.5", "the Suffix is not two frames of Pad bytes");
    }
    const uint8_t *const data = bytes->data + PAD_FRAME_BYTES;
    size_t data_size = 0;
    if (!decode_residual(data, size - 2 * PAD_FRAME_BYTES, codes, &data_size, error)) {
        return false;
    }
    return data_size == MC_ISO14251_EOD_SIZE
               ? decode_eod(data, sequence, error)
               : decode_data_part(data, data_size, codes, sequence, records, error);
}
