/* 11: a User Data Record to its packet. */
#include "reference/iso14251/format/block_encoder.h"

size_t mc_iso14251_packet_size(const mc_iso14251_udr *udr)
{
    const size_t unpadded = MC_ISO14251_ID_SIZE + udr->size + MC_ISO14251_CRC_SIZE +
                            (udr->processed ? MC_ISO14251_PROCESSED_FIELDS : 0);
    return (size_t)mc_iso14251_subtotal(unpadded) * MC_ISO14251_PACKET_UNIT;
}

bool mc_iso14251_encode_packet(mc_iso14251_block_stages *block, const mc_iso14251_udr *udr,
                               mc_error *error)
{
    if (block->packet_count == MC_COUNT(block->packets)) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "a block has more than %zu packets",
                        block->packet_count);
    }
    const size_t size = mc_iso14251_packet_size(udr);
    const mc_iso14251_extent extent = {block->bytes.size, udr->size,
                                       size - MC_ISO14251_ID_SIZE - udr->size, udr->processed};
    if (!mc_buffer_fill(&block->bytes, 0, size, error)) {
        return false;
    }
    /* 11.2: the Packet ID. */
    uint8_t *const id = block->bytes.data + extent.offset;
    id[0] = MC_ISO14251_ID_LEAD | block->address.second_wrap;
    id[MC_ISO14251_ID_POSITION_AT] = mc_iso14251_position_byte(&block->address);
    mc_put_be(id + MC_ISO14251_ID_COUNT_AT, 4, block->address.count + block->packet_count);
    mc_put_be(id + MC_ISO14251_ID_LENGTH_AT, 4, MC_ISO14251_ID_SIZE + udr->size - 1);
    id[MC_ISO14251_ID_TRAILER_AT] = (uint8_t)extent.trailer_size;
    /* 11.3: the UDR. */
    if (udr->size > 0) {
        memcpy(id + MC_ISO14251_ID_SIZE, udr->data, udr->size);
    }
    /* 11.4.1: the trailer of a processed record. */
    if (udr->processed) {
        uint8_t *const trailer = id + MC_ISO14251_ID_SIZE + udr->size;
        id[MC_ISO14251_ID_FLAGS_AT] = MC_ISO14251_FLAG_PROCESSED;
        id[MC_ISO14251_ID_ALGORITHM_AT] = udr->algorithm;
        mc_put_be(trailer, 4, udr->original_size);
        mc_put_be(trailer + 4, MC_ISO14251_CRC_SIZE, udr->original_crc);
    }
    block->subtotals +=
        (uint32_t)mc_iso14251_subtotal(udr->processed ? udr->original_size : udr->size);
    block->packets[block->packet_count++] = extent;
    return true;
}

void mc_iso14251_flag_last_packet(mc_iso14251_block_stages *block)
{
    if (block->packet_count > 0) {
        const size_t offset = block->packets[block->packet_count - 1].offset;
        block->bytes.data[offset + MC_ISO14251_ID_FLAGS_AT] |= MC_ISO14251_FLAG_LAST;
    }
}

/* 11.2 and 11.4. Only the CRCs that end a Packet ID or a trailer are inverted. */
void mc_iso14251_add_packet_crcs(mc_iso14251_block_stages *block, const mc_iso14251_codes *codes)
{
    for (size_t i = 0; i < block->packet_count; i++) {
        const mc_iso14251_extent *const packet = &block->packets[i];
        uint8_t *const id = block->bytes.data + packet->offset;
        uint8_t *const udr = id + MC_ISO14251_ID_SIZE;
        mc_put_be(id + MC_ISO14251_ID_CRC_AT, MC_ISO14251_CRC_SIZE,
                  mc_iso14251_inverted_crc(codes, id, MC_ISO14251_ID_CRC_AT));
        if (packet->processed) {
            const size_t inner =
                packet->udr_size + MC_ISO14251_PROCESSED_FIELDS - MC_ISO14251_CRC_SIZE;
            mc_put_be(udr + inner, MC_ISO14251_CRC_SIZE, mc_iso14251_crc(codes, udr, inner));
        }
        const size_t covered = packet->udr_size + packet->trailer_size - MC_ISO14251_CRC_SIZE;
        mc_put_be(udr + covered, MC_ISO14251_CRC_SIZE,
                  mc_iso14251_inverted_crc(codes, udr, covered));
    }
}
