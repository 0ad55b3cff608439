/* 12.1, 12.2 and 13.10: packets to the frames of a Data Block; and the order of all stages. */
#include "reference/iso14251/format/block_encoder.h"

enum { AMBLE_FRAMES = 11 }; /* the middle of what 12.5.1 and 12.5.5 allow */

void mc_iso14251_block_stages_begin(mc_iso14251_block_stages *block,
                                    const mc_iso14251_address *address)
{
    block->address = *address;
    block->is_eod = false;
    block->subtotals = 0;
    block->prefix = block->suffix = MC_ISO14251_PAD_FRAMES;
    block->preamble = block->postamble = AMBLE_FRAMES;
    block->bytes.size = 0;
    block->packet_count = 0;
}

void mc_iso14251_block_stages_free(mc_iso14251_block_stages *block)
{
    mc_buffer_free(&block->bytes);
    mc_iso14251_frames_free(&block->frames);
    mc_buffer_free(&block->columns);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        mc_bits_free(&block->windows[track]);
    }
}

/* 13.10. */
bool mc_iso14251_encode_eod_bytes(mc_iso14251_block_stages *block, mc_error *error)
{
    uint8_t eod[MC_ISO14251_EOD_SIZE];
    memcpy(eod, mc_iso14251_blank_eod, sizeof eod);
    eod[MC_ISO14251_ID_POSITION_AT] = eod[MC_ISO14251_EOD_REPEAT_AT] =
        mc_iso14251_position_byte(&block->address);
    mc_put_be(eod + MC_ISO14251_EOD_COUNT_AT, 3, block->address.count & MC_ISO14251_COUNT_MASK);
    block->is_eod = true;
    return mc_buffer_append(&block->bytes, eod, sizeof eod, error);
}

/* 12.1.2 and 12.1.3: the Count field and the Block ID. */
static bool add_closing_fields(mc_iso14251_block_stages *block, mc_error *error)
{
    uint8_t closing[MC_ISO14251_CLOSING_SIZE];
    mc_put_be(closing, 2, block->packet_count);
    mc_put_be(closing + 2, 4, block->subtotals);
    closing[MC_ISO14251_COUNT_FIELD_SIZE] = mc_iso14251_position_byte(&block->address);
    mc_put_be(closing + MC_ISO14251_COUNT_FIELD_SIZE + 1, 3,
              MC_ISO14251_BLOCK_ID_FORMAT << MC_ISO14251_COUNT_BITS |
                  (block->address.count & MC_ISO14251_COUNT_MASK));
    return block->is_eod || mc_buffer_append(&block->bytes, closing, sizeof closing, error);
}

/* 12.2.3 and 12.2.4.1: the Pad bytes and the Residual byte. */
static bool add_residual(mc_iso14251_block_stages *block, mc_error *error)
{
    block->data_size = block->bytes.size;
    const size_t pads = mc_iso14251_residual_pads(block->data_size);
    return mc_buffer_fill(&block->bytes, 0, pads, error) &&
           mc_buffer_fill(&block->bytes, (uint8_t)(MC_ISO14251_RESIDUAL_ONES | pads), 1, error);
}

/* 12.2.4.2. */
static bool add_block_crc(mc_iso14251_block_stages *block, const mc_iso14251_codes *codes,
                          mc_error *error)
{
    uint8_t crc[MC_ISO14251_CRC_SIZE];
    mc_put_be(crc, sizeof crc, mc_iso14251_crc(codes, block->bytes.data, block->bytes.size));
    return mc_buffer_append(&block->bytes, crc, sizeof crc, error);
}

/* 12.2.1, 12.2.2 and 12.2.5: the Prefix, the frames of bytes and the Suffix. */
static bool allocate_frames(mc_iso14251_block_stages *block, mc_error *error)
{
    const size_t filled = block->bytes.size / MC_ISO14251_FRAME_BYTES;
    if (!mc_iso14251_frames_resize(&block->frames, block->prefix + filled + block->suffix, error)) {
        return false;
    }
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        memset(block->frames.track[track], 0, block->frames.count);
    }
    mc_iso14251_frames_put(&block->frames, block->prefix, filled, block->bytes.data);
    return true;
}

bool mc_iso14251_encode_stage(mc_iso14251_block_stages *block, mc_iso14251_stage stage,
                              const mc_iso14251_codes *codes, mc_error *error)
{
    switch (stage) {
    case MC_ISO14251_STAGE_PACKETS:
        mc_iso14251_flag_last_packet(block);
        return true;
    case MC_ISO14251_STAGE_PACKET_CRCS:
        mc_iso14251_add_packet_crcs(block, codes);
        return true;
    case MC_ISO14251_STAGE_DATA_PART:
        return add_closing_fields(block, error);
    case MC_ISO14251_STAGE_RESIDUAL:
        return add_residual(block, error);
    case MC_ISO14251_STAGE_BLOCK_CRC:
        return add_block_crc(block, codes, error);
    case MC_ISO14251_STAGE_FRAMES:
        return allocate_frames(block, error);
    case MC_ISO14251_STAGE_ECC:
        mc_iso14251_encode_ecc(&codes->ecc, codes->parameters.order, &block->frames);
        return true;
    case MC_ISO14251_STAGE_PATTERNS:
        return mc_iso14251_encode_patterns(block, codes, error);
    default:
        return mc_iso14251_encode_windows(block, error);
    }
}
