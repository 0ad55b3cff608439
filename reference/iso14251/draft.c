/* The stages that turn records into the windows of one recorded block. */
#include "reference/iso14251/draft.h"

enum { AMBLE_FRAMES = 11 }; /* the middle of what 12.5.1 and 12.5.5 allow */

void mc_iso14251_draft_begin(mc_iso14251_draft *draft, const mc_iso14251_address *address)
{
    draft->address = *address;
    draft->is_eod = false;
    draft->subtotals = 0;
    draft->prefix = draft->suffix = MC_ISO14251_PAD_FRAMES;
    draft->preamble = draft->postamble = AMBLE_FRAMES;
    draft->bytes.size = 0;
    draft->packet_count = 0;
}

void mc_iso14251_draft_free(mc_iso14251_draft *draft)
{
    mc_buffer_free(&draft->bytes);
    mc_iso14251_frames_free(&draft->frames);
    mc_buffer_free(&draft->columns);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        mc_bits_free(&draft->windows[track]);
    }
}

static uint8_t position_byte(const mc_iso14251_address *address)
{
    return (uint8_t)(address->position | (address->second_wrap ? MC_ISO14251_SECOND_WRAP : 0));
}

size_t mc_iso14251_packet_size(const mc_iso14251_udr *udr)
{
    const size_t unpadded = MC_ISO14251_ID_SIZE + udr->size + MC_ISO14251_CRC_SIZE +
                            (udr->processed ? MC_ISO14251_PROCESSED_FIELDS : 0);
    return (size_t)mc_iso14251_subtotal(unpadded) * MC_ISO14251_PACKET_UNIT;
}

bool mc_iso14251_draft_packet(mc_iso14251_draft *draft, const mc_iso14251_udr *udr, mc_error *error)
{
    if (draft->packet_count == MC_COUNT(draft->packets)) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "a block has more than %zu packets",
                        draft->packet_count);
    }
    const size_t size = mc_iso14251_packet_size(udr);
    const mc_iso14251_extent extent = {draft->bytes.size, udr->size,
                                       size - MC_ISO14251_ID_SIZE - udr->size, udr->processed};
    if (!mc_buffer_fill(&draft->bytes, 0, size, error)) {
        return false;
    }
    uint8_t *const id = draft->bytes.data + extent.offset;
    id[0] = MC_ISO14251_ID_LEAD | draft->address.second_wrap;
    id[MC_ISO14251_ID_POSITION_AT] = position_byte(&draft->address);
    mc_put_be(id + MC_ISO14251_ID_COUNT_AT, 4, draft->address.count + draft->packet_count);
    mc_put_be(id + MC_ISO14251_ID_LENGTH_AT, 4, MC_ISO14251_ID_SIZE + udr->size - 1);
    id[MC_ISO14251_ID_TRAILER_AT] = (uint8_t)extent.trailer_size;
    if (udr->size > 0) {
        memcpy(id + MC_ISO14251_ID_SIZE, udr->data, udr->size);
    }
    if (udr->processed) {
        uint8_t *const trailer = id + MC_ISO14251_ID_SIZE + udr->size;
        id[MC_ISO14251_ID_FLAGS_AT] = MC_ISO14251_FLAG_PROCESSED;
        id[MC_ISO14251_ID_ALGORITHM_AT] = udr->algorithm;
        mc_put_be(trailer, 4, udr->original_size);
        mc_put_be(trailer + 4, MC_ISO14251_CRC_SIZE, udr->original_crc);
    }
    draft->subtotals +=
        (uint32_t)mc_iso14251_subtotal(udr->processed ? udr->original_size : udr->size);
    draft->packets[draft->packet_count++] = extent;
    return true;
}

bool mc_iso14251_draft_eod(mc_iso14251_draft *draft, mc_error *error)
{
    uint8_t eod[MC_ISO14251_EOD_SIZE];
    memcpy(eod, mc_iso14251_blank_eod, sizeof eod);
    eod[MC_ISO14251_ID_POSITION_AT] = eod[MC_ISO14251_EOD_REPEAT_AT] =
        position_byte(&draft->address);
    mc_put_be(eod + MC_ISO14251_EOD_COUNT_AT, 3, draft->address.count & MC_ISO14251_COUNT_MASK);
    draft->is_eod = true;
    return mc_buffer_append(&draft->bytes, eod, sizeof eod, error);
}

static void flag_last_packet(mc_iso14251_draft *draft)
{
    if (draft->packet_count > 0) {
        const size_t offset = draft->packets[draft->packet_count - 1].offset;
        draft->bytes.data[offset + MC_ISO14251_ID_FLAGS_AT] |= MC_ISO14251_FLAG_LAST;
    }
}

static void add_packet_crcs(mc_iso14251_draft *draft, const mc_iso14251_codes *codes)
{
    for (size_t i = 0; i < draft->packet_count; i++) {
        const mc_iso14251_extent *const packet = &draft->packets[i];
        uint8_t *const id = draft->bytes.data + packet->offset;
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

static bool add_closing_fields(mc_iso14251_draft *draft, mc_error *error)
{
    uint8_t closing[MC_ISO14251_CLOSING_SIZE];
    mc_put_be(closing, 2, draft->packet_count);
    mc_put_be(closing + 2, 4, draft->subtotals);
    closing[MC_ISO14251_COUNT_FIELD_SIZE] = position_byte(&draft->address);
    mc_put_be(closing + MC_ISO14251_COUNT_FIELD_SIZE + 1, 3,
              MC_ISO14251_BLOCK_ID_FORMAT << MC_ISO14251_COUNT_BITS |
                  (draft->address.count & MC_ISO14251_COUNT_MASK));
    return draft->is_eod || mc_buffer_append(&draft->bytes, closing, sizeof closing, error);
}

static bool add_residual(mc_iso14251_draft *draft, mc_error *error)
{
    draft->data_size = draft->bytes.size;
    const size_t pads = mc_iso14251_residual_pads(draft->data_size);
    return mc_buffer_fill(&draft->bytes, 0, pads, error) &&
           mc_buffer_fill(&draft->bytes, (uint8_t)(MC_ISO14251_RESIDUAL_ONES | pads), 1, error);
}

static bool add_block_crc(mc_iso14251_draft *draft, const mc_iso14251_codes *codes, mc_error *error)
{
    uint8_t crc[MC_ISO14251_CRC_SIZE];
    mc_put_be(crc, sizeof crc, mc_iso14251_crc(codes, draft->bytes.data, draft->bytes.size));
    return mc_buffer_append(&draft->bytes, crc, sizeof crc, error);
}

static bool deal_frames(mc_iso14251_draft *draft, mc_error *error)
{
    const size_t filled = draft->bytes.size / MC_ISO14251_FRAME_BYTES;
    if (!mc_iso14251_frames_resize(&draft->frames, draft->prefix + filled + draft->suffix, error)) {
        return false;
    }
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        memset(draft->frames.track[track], 0, draft->frames.count);
    }
    mc_iso14251_frames_put(&draft->frames, draft->prefix, filled, draft->bytes.data);
    return true;
}

static void add_ecc(mc_iso14251_draft *draft, const mc_iso14251_codes *codes)
{
    uint8_t *rows[MC_ISO14251_TRACKS];
    mc_iso14251_frames_rows(&draft->frames, codes->parameters.order, 0, rows);
    mc_rs_encode_rows(&codes->ecc, rows, draft->frames.count);
}

static mc_iso14251_column *repeat(mc_iso14251_column *column, uint16_t pattern, size_t count)
{
    for (; count > 0; count--, column++) {
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            column->pattern[track] = pattern;
        }
    }
    return column;
}

static bool make_patterns(mc_iso14251_draft *draft, mc_error *error)
{
    const mc_iso14251_frames *const frames = &draft->frames;
    const size_t count = draft->preamble + 2 * MC_ISO14251_MARK_FRAMES + frames->count +
                         (frames->count - 1) / MC_ISO14251_CLUSTER + draft->postamble;
    draft->columns.size = 0;
    if (!mc_buffer_fill(&draft->columns, 0, count * sizeof(mc_iso14251_column), error)) {
        return false;
    }
    mc_iso14251_column *column = mc_iso14251_draft_columns(draft);
    column = repeat(column, MC_ISO14251_PATTERN_ONES, draft->preamble);
    column = repeat(column, MC_ISO14251_PATTERN_SYNC, MC_ISO14251_MARK_FRAMES);
    for (size_t frame = 0; frame < frames->count; frame++, column++) {
        /* 12.5.3: a resync comes only where another frame follows the cluster. */
        if (frame > 0 && frame % MC_ISO14251_CLUSTER == 0) {
            column = repeat(column, MC_ISO14251_PATTERN_SYNC, 1);
        }
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            column->pattern[track] = mc_iso14251_pattern_of(frames->track[track][frame]);
        }
    }
    column = repeat(column, MC_ISO14251_PATTERN_SYNC, MC_ISO14251_MARK_FRAMES);
    repeat(column, MC_ISO14251_PATTERN_ONES, draft->postamble);
    return true;
}

static bool make_windows(mc_iso14251_draft *draft, mc_error *error)
{
    const mc_iso14251_column *const columns = mc_iso14251_draft_columns(draft);
    const size_t count = mc_iso14251_draft_column_count(draft);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        mc_bits *const windows = &draft->windows[track];
        mc_bits_truncate(windows, 0);
        if (!mc_bits_reserve(windows, count * MC_ISO14251_FRAME_WINDOWS, error)) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            mc_bits_push(windows,
                         mc_iso14251_windows_of(columns[i].pattern[track], MC_ISO14251_FRAME_CELLS),
                         MC_ISO14251_FRAME_WINDOWS);
        }
    }
    return true;
}

bool mc_iso14251_draft_stage(mc_iso14251_draft *draft, mc_iso14251_stage stage,
                             const mc_iso14251_codes *codes, mc_error *error)
{
    switch (stage) {
    case MC_ISO14251_STAGE_PACKETS:
        flag_last_packet(draft);
        return true;
    case MC_ISO14251_STAGE_PACKET_CRCS:
        add_packet_crcs(draft, codes);
        return true;
    case MC_ISO14251_STAGE_DATA_PART:
        return add_closing_fields(draft, error);
    case MC_ISO14251_STAGE_RESIDUAL:
        return add_residual(draft, error);
    case MC_ISO14251_STAGE_BLOCK_CRC:
        return add_block_crc(draft, codes, error);
    case MC_ISO14251_STAGE_FRAMES:
        return deal_frames(draft, error);
    case MC_ISO14251_STAGE_ECC:
        add_ecc(draft, codes);
        return true;
    case MC_ISO14251_STAGE_PATTERNS:
        return make_patterns(draft, error);
    default:
        return make_windows(draft, error);
    }
}
