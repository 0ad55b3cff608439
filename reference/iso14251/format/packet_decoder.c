/* 11: a packet to its User Data Record. */
#include "reference/iso14251/format/plain_decoder.h"

#include "reference/base/words.h"
#include "reference/departure.h"

static bool check_crc(const uint8_t *recorded, uint16_t computed, const char *clause,
                      const char *of, mc_error *error)
{
    return mc_be16(recorded) == computed ||
           MC_DEPARTURE(error, "%s", "the CRC of the %s is (%04X), and the bytes give (%04X)",
                        clause, of, mc_be16(recorded), computed);
}

/* 11.2. Bytes 7 to 10 count the Packet ID and the UDR, less one; byte 11 counts the trailer. */
static bool decode_id(const uint8_t *id, size_t room, const mc_iso14251_codes *codes,
                      bool second_wrap, mc_iso14251_decoded_packet *packet, mc_error *error)
{
    enum { RESERVED = MC_ISO14251_ID_CRC_AT - MC_ISO14251_ID_RESERVED_AT };
    if (room < MC_ISO14251_ID_SIZE) {
        return MC_DEPARTURE(error, "11.2", "only %zu bytes are left for the Packet ID", room);
    }
    if (!check_crc(id + MC_ISO14251_ID_CRC_AT,
                   mc_iso14251_inverted_crc(codes, id, MC_ISO14251_ID_CRC_AT), "11.2", "Packet ID",
                   error)) {
        return false;
    }
    if (id[0] != (MC_ISO14251_ID_LEAD | second_wrap) ||
        ((id[MC_ISO14251_ID_POSITION_AT] & MC_ISO14251_SECOND_WRAP) != 0) != second_wrap) {
        return MC_DEPARTURE(error, "11.2", "the Packet ID starts with (%04X) in Half-Wrap %d",
                            mc_be16(id), 1 + second_wrap);
    }
    const uint8_t flags = id[MC_ISO14251_ID_FLAGS_AT];
    *packet = (mc_iso14251_decoded_packet){.count = mc_be32(id + MC_ISO14251_ID_COUNT_AT),
                                           .last = flags & MC_ISO14251_FLAG_LAST,
                                           .processed = flags & MC_ISO14251_FLAG_PROCESSED};
    if (flags & ~(MC_ISO14251_FLAG_LAST | MC_ISO14251_FLAG_PROCESSED) ||
        (!packet->processed && id[MC_ISO14251_ID_ALGORITHM_AT] != 0) ||
        mc_first_byte_with(id + MC_ISO14251_ID_RESERVED_AT, RESERVED, 0xFF) != RESERVED) {
        return MC_DEPARTURE(error, "11.2", "bytes 12 to 30 have a ONE where a ZERO is required");
    }
    const uint64_t before_trailer = (uint64_t)mc_be32(id + MC_ISO14251_ID_LENGTH_AT) + 1;
    const uint64_t size = before_trailer + id[MC_ISO14251_ID_TRAILER_AT];
    if (before_trailer < MC_ISO14251_ID_SIZE || size > room) {
        return MC_DEPARTURE(error, "11.2", "the lengths in bytes 7 to 11 do not fit the block");
    }
    packet->size = (size_t)size;
    packet->udr = (mc_record){.data = id + MC_ISO14251_ID_SIZE,
                              .size = (size_t)before_trailer - MC_ISO14251_ID_SIZE};
    return true;
}

/* 11.4: the fields of a processed record, the fewest Pad bytes that make the packet a multiple of
 * 32 bytes, and a CRC. */
static bool decode_trailer(const mc_iso14251_codes *codes, mc_iso14251_decoded_packet *packet,
                           mc_error *error)
{
    const uint8_t *const udr = packet->udr.data;
    const uint8_t *const trailer = udr + packet->udr.size;
    const size_t size = packet->size - MC_ISO14251_ID_SIZE - packet->udr.size;
    const size_t fields = packet->processed ? MC_ISO14251_PROCESSED_FIELDS : 0;
    const size_t min_size = fields + MC_ISO14251_CRC_SIZE;
    if (packet->size % MC_ISO14251_PACKET_UNIT != 0 || size < min_size ||
        size >= min_size + MC_ISO14251_PACKET_UNIT) {
        return MC_DEPARTURE(error, "11.4", "the trailer has %zu bytes, and the packet %zu", size,
                            packet->size);
    }
    const size_t pads = size - min_size;
    if (mc_first_byte_with(trailer + fields, pads, 0xFF) != pads) {
        return MC_DEPARTURE(error, "11.4", "a Pad byte is not (00)");
    }
    const size_t covered = packet->udr.size + fields + pads;
    if (!check_crc(udr + covered, mc_iso14251_inverted_crc(codes, udr, covered), "11.4", "trailer",
                   error)) {
        return false;
    }
    if (!packet->processed) {
        packet->original_size = (uint32_t)packet->udr.size;
        return true;
    }
    /* 11.4.1: the size and the CRC of the record before processing, and a CRC that covers both. */
    const size_t inner = packet->udr.size + fields - MC_ISO14251_CRC_SIZE;
    packet->original_size = mc_be32(trailer);
    return check_crc(udr + inner, mc_iso14251_crc(codes, udr, inner), "11.4.1", "processed record",
                     error);
}

bool mc_iso14251_decode_packet(const uint8_t *id, size_t room, const mc_iso14251_codes *codes,
                               bool second_wrap, mc_iso14251_decoded_packet *packet,
                               mc_error *error)
{
    if (!decode_id(id, room, codes, second_wrap, packet, error) ||
        !decode_trailer(codes, packet, error)) {
        return false;
    }
    return packet->original_size <= MC_ISO14251_MAX_RECORD_BYTES ||
           MC_DEPARTURE(error, "11.3", "the record has %u bytes", packet->original_size);
}
