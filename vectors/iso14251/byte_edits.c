/* Edits of a block while it is still bytes. The stages after each compute on what it left, so
 * every CRC and the ECC stay right unless they are what is edited. */
#include "vectors/iso14251/edits.h"

/* As in `field_names`. */
typedef enum field {
    FIELD_PACKET_ID,
    FIELD_TRAILER,
    FIELD_ID_CRC,
    FIELD_RECORD_CRC,
    FIELD_TRAILER_CRC,
    FIELD_EOD,
    FIELD_COUNT,
    FIELD_BLOCK_ID,
    FIELD_PAD,
    FIELD_RESIDUAL,
    FIELD_BLOCK_CRC
} field;

static const char field_names[] = "packet-id trailer id-crc record-crc trailer-crc eod count-field "
                                  "block-id pad residual-byte block-crc";

typedef struct byte_range {
    mc_iso14251_stage stage; /* after which it is edited */
    size_t offset, size;
} byte_range;

static mc_iso14251_extent *packet_of(const mc_iso14251_edit *edit, mc_error *error)
{
    const size_t number = (size_t)mc_yaml_integer(edit->node, "packet", 1, 1, INT32_MAX, error);
    return number <= edit->block->packet_count ? &edit->block->packets[number - 1] : NULL;
}

static byte_range packet_range(field which, const mc_iso14251_extent *packet)
{
    enum { CRC = MC_ISO14251_CRC_SIZE };
    const size_t trailer = packet->offset + MC_ISO14251_ID_SIZE + packet->udr_size;
    switch (which) {
    case FIELD_PACKET_ID:
        return (byte_range){MC_ISO14251_STAGE_PACKETS, packet->offset, MC_ISO14251_ID_CRC_AT};
    case FIELD_TRAILER:
        return (byte_range){MC_ISO14251_STAGE_PACKETS, trailer, packet->trailer_size - CRC};
    case FIELD_ID_CRC:
        return (byte_range){MC_ISO14251_STAGE_PACKET_CRCS, packet->offset + MC_ISO14251_ID_CRC_AT,
                            CRC};
    case FIELD_RECORD_CRC:
        return (byte_range){MC_ISO14251_STAGE_PACKET_CRCS,
                            trailer + MC_ISO14251_PROCESSED_FIELDS - CRC,
                            packet->processed ? CRC : 0};
    default:
        return (byte_range){MC_ISO14251_STAGE_PACKET_CRCS, trailer + packet->trailer_size - CRC,
                            CRC};
    }
}

/* The offset is right only once the range's stage has run. */
static byte_range block_range(field which, const mc_iso14251_block_stages *block)
{
    const size_t end = block->bytes.size;
    const size_t closing = block->is_eod ? 0 : 1;
    switch (which) {
    case FIELD_EOD:
        return (byte_range){MC_ISO14251_STAGE_PACKETS, 0, block->is_eod ? MC_ISO14251_EOD_SIZE : 0};
    case FIELD_COUNT:
        return (byte_range){MC_ISO14251_STAGE_DATA_PART, end - MC_ISO14251_CLOSING_SIZE,
                            closing * MC_ISO14251_COUNT_FIELD_SIZE};
    case FIELD_BLOCK_ID:
        return (byte_range){MC_ISO14251_STAGE_DATA_PART, end - MC_ISO14251_BLOCK_ID_SIZE,
                            closing * MC_ISO14251_BLOCK_ID_SIZE};
    case FIELD_PAD:
        return (byte_range){MC_ISO14251_STAGE_RESIDUAL, block->data_size,
                            end - 1 - block->data_size};
    case FIELD_RESIDUAL:
        return (byte_range){MC_ISO14251_STAGE_RESIDUAL, end - 1, 1};
    default:
        return (byte_range){MC_ISO14251_STAGE_BLOCK_CRC, end - MC_ISO14251_CRC_SIZE,
                            MC_ISO14251_CRC_SIZE};
    }
}

static uint8_t xor_of(const mc_iso14251_edit *edit, mc_error *error)
{
    return (uint8_t)mc_yaml_as_integer(mc_yaml_require(edit->node, "xor", error), 1, 1, UINT8_MAX,
                                       error);
}

static bool edit_field(const mc_iso14251_edit *edit, mc_error *error)
{
    const field which = (field)mc_yaml_as_choice(mc_yaml_require(edit->node, "field", error), 0,
                                                 field_names, error);
    const mc_iso14251_extent *const packet = packet_of(edit, error);
    if (which < FIELD_EOD && !packet) {
        return false;
    }
    const byte_range bytes =
        which < FIELD_EOD ? packet_range(which, packet) : block_range(which, edit->block);
    const size_t byte = (size_t)mc_yaml_integer(edit->node, "byte", 1, 1, INT32_MAX, error);
    if (bytes.stage != edit->stage || byte > bytes.size) {
        return false;
    }
    uint8_t *const changed = &edit->block->bytes.data[bytes.offset + byte - 1];
    *changed = mc_yaml_get(edit->node, "value")
                   ? (uint8_t)mc_yaml_integer(edit->node, "value", 0, 0, UINT8_MAX, error)
                   : *changed ^ xor_of(edit, error);
    if (which == FIELD_RECORD_CRC) {
        uint8_t *const udr = edit->block->bytes.data + packet->offset + MC_ISO14251_ID_SIZE;
        const size_t covered = packet->udr_size + packet->trailer_size - MC_ISO14251_CRC_SIZE;
        mc_put_be(udr + covered, MC_ISO14251_CRC_SIZE,
                  mc_iso14251_inverted_crc(edit->codes, udr, covered));
    }
    return true;
}

static bool edit_trailer_size(const mc_iso14251_edit *edit, mc_error *error)
{
    mc_iso14251_block_stages *const block = edit->block;
    mc_iso14251_extent *const packet = packet_of(edit, error);
    if (edit->stage != MC_ISO14251_STAGE_PACKETS || !packet) {
        return false;
    }
    const size_t fields = packet->processed ? MC_ISO14251_PROCESSED_FIELDS : 0;
    const size_t size =
        (size_t)mc_yaml_as_integer(mc_yaml_require(edit->node, "bytes", error), UINT8_MAX,
                                   (int64_t)fields + MC_ISO14251_CRC_SIZE, UINT8_MAX, error);
    const size_t old_size = packet->trailer_size;
    for (mc_iso14251_extent *later = packet + 1; later < block->packets + block->packet_count;
         later++) {
        later->offset = later->offset - old_size + size;
    }
    packet->trailer_size = size;
    block->bytes.data[packet->offset + MC_ISO14251_ID_TRAILER_AT] = (uint8_t)size;
    return mc_iso14251_splice(&block->bytes,
                              packet->offset + MC_ISO14251_ID_SIZE + packet->udr_size + fields,
                              old_size - fields, size - fields, error);
}

static bool drop_packets(const mc_iso14251_edit *edit, mc_error *error)
{
    (void)error;
    if (edit->stage != MC_ISO14251_STAGE_PACKETS || edit->block->is_eod) {
        return false;
    }
    edit->block->bytes.size = edit->block->packet_count = 0;
    edit->block->subtotals = 0;
    return true;
}

static bool add_pad_frames(const mc_iso14251_edit *edit, mc_error *error)
{
    const size_t frames = (size_t)mc_yaml_integer(edit->node, "frames", 1, 1, 100, error);
    return edit->stage == MC_ISO14251_STAGE_RESIDUAL &&
           mc_iso14251_splice(&edit->block->bytes, edit->block->data_size, 0,
                              frames * MC_ISO14251_FRAME_BYTES, error);
}

static bool edit_lengths(const mc_iso14251_edit *edit, mc_error *error)
{
    enum { MAX = 1000 };
    mc_iso14251_block_stages *const block = edit->block;
    if (edit->stage != MC_ISO14251_STAGE_PACKETS) {
        return false;
    }
    const mc_yaml *const node = edit->node;
    block->preamble = (unsigned)mc_yaml_integer(node, "preamble", block->preamble, 0, MAX, error);
    block->prefix = (unsigned)mc_yaml_integer(node, "prefix", block->prefix, 0, MAX, error);
    block->suffix = (unsigned)mc_yaml_integer(node, "suffix", block->suffix, 0, MAX, error);
    block->postamble =
        (unsigned)mc_yaml_integer(node, "postamble", block->postamble, 0, MAX, error);
    return true;
}

static bool edit_frame(const mc_iso14251_edit *edit, mc_error *error)
{
    const mc_iso14251_frames *const frames = &edit->block->frames;
    const bool before_ecc = mc_yaml_bool(edit->node, "before-ecc", false, error);
    if (edit->stage != (before_ecc ? MC_ISO14251_STAGE_FRAMES : MC_ISO14251_STAGE_ECC)) {
        return false;
    }
    const int64_t count = (int64_t)frames->count;
    const int64_t number = mc_yaml_as_integer(mc_yaml_require(edit->node, "frame", error), 1,
                                              INT32_MIN, INT32_MAX, error);
    const int64_t frame = number < 0 ? count + number : number - 1;
    if (frame < 0 || frame >= count) {
        return false;
    }
    const uint32_t tracks =
        mc_edit_tracks(edit->node, "tracks", MC_ISO14251_ALL_TRACKS, MC_ISO14251_TRACKS, error);
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (tracks & mc_iso14251_track_bit(track)) {
            frames->track[track][frame] ^= xor_of(edit, error);
        }
    }
    return true;
}

/* Without `with`, the tracks get (00). */
static bool exchange_tracks(const mc_iso14251_edit *edit, mc_error *error)
{
    const mc_iso14251_frames *const frames = &edit->block->frames;
    if (edit->stage != MC_ISO14251_STAGE_ECC) {
        return false;
    }
    const int64_t track = mc_yaml_as_integer(mc_yaml_require(edit->node, "track", error), 1, 1,
                                             MC_ISO14251_TRACKS, error);
    const int64_t other = mc_yaml_integer(edit->node, "with", 0, 1, MC_ISO14251_TRACKS, error);
    for (size_t frame = 0; frame < frames->count; frame++) {
        const uint8_t byte = frames->track[track - 1][frame];
        frames->track[track - 1][frame] = other ? frames->track[other - 1][frame] : 0;
        if (other) {
            frames->track[other - 1][frame] = byte;
        }
    }
    return true;
}

static bool leave_out(const mc_iso14251_edit *edit, mc_error *error)
{
    const int which = mc_yaml_as_choice(mc_yaml_require(edit->node, "field", error), 0,
                                        "count-field block-id", error);
    const byte_range bytes = block_range(which == 0 ? FIELD_COUNT : FIELD_BLOCK_ID, edit->block);
    if (bytes.stage != edit->stage || bytes.size == 0 ||
        edit->block->data_size < MC_ISO14251_CLOSING_SIZE) {
        return false;
    }
    edit->block->data_size -= bytes.size;
    return mc_iso14251_splice(&edit->block->bytes, bytes.offset, bytes.size, 0, error);
}

/* Lays the bytes of each frame on tracks 1, 2, 3 and so on. */
static void lay_in_track_order(const mc_iso14251_frames *frames)
{
    for (size_t frame = 0; frame < frames->count; frame++) {
        uint8_t bytes[MC_ISO14251_FRAME_BYTES];
        for (unsigned byte = 0; byte < sizeof bytes; byte++) {
            bytes[byte] = frames->track[mc_iso14251_track_of_byte(byte)][frame];
        }
        for (unsigned byte = 0; byte < sizeof bytes; byte++) {
            frames->track[byte][frame] = bytes[byte];
        }
    }
}

static bool use_track_order(const mc_iso14251_edit *edit, mc_error *error)
{
    const mc_iso14251_frames *const frames = &edit->block->frames;
    const bool of_ecc =
        mc_yaml_as_choice(mc_yaml_require(edit->node, "of", error), 0, "bytes ecc", error) == 1;
    if (edit->stage != (of_ecc ? MC_ISO14251_STAGE_ECC : MC_ISO14251_STAGE_FRAMES)) {
        return false;
    }
    if (of_ecc) {
        mc_iso14251_encode_ecc(&edit->codes->ecc, MC_ISO14251_TRACK_ORDER, &edit->block->frames);
    } else {
        lay_in_track_order(frames);
    }
    return true;
}

const mc_iso14251_edit_form mc_iso14251_byte_edits[] = {
    {"field", "packet field byte xor value", edit_field},
    {"trailer-size", "packet bytes", edit_trailer_size},
    {"no-packets", "", drop_packets},
    {"leave-out", "field", leave_out},
    {"track-order", "of", use_track_order},
    {"pad-frames", "frames", add_pad_frames},
    {"lengths", "preamble prefix suffix postamble", edit_lengths},
    {"frame", "frame tracks xor before-ecc", edit_frame},
    {"track", "track with", exchange_tracks},
    {0}};
