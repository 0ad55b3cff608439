/* What the frames of a block hold (11, 12.1, 12.2, 13.10), found without relying on any one field.
 *
 * A wrong field must not hide the rest of the block. So a boundary is taken from its field only if
 * something confirms it, and is otherwise searched for. For example, a Packet ID states a length
 * that is 32 too great. The trailer's CRC does not verify there, and no Packet ID follows. The
 * packet then ends at the first multiple of 32 bytes that looks like a Packet ID. */
#ifndef MC_ISO14251_READ_BLOCK_PARSER_H
#define MC_ISO14251_READ_BLOCK_PARSER_H

#include "reference/iso14251/format/codes.h"

typedef struct mc_iso14251_crc_pair {
    uint16_t recorded, computed;
} mc_iso14251_crc_pair;

static inline bool mc_iso14251_verifies(mc_iso14251_crc_pair crc)
{
    return crc.recorded == crc.computed;
}

typedef struct mc_iso14251_packet {
    const uint8_t *id; /* its 32 bytes */
    size_t size;       /* up to the next packet, or to the Count field */
    uint32_t count;
    uint64_t stated_size; /* by bytes 7 to 11 */
    size_t trailer_size;  /* by byte 11 */
    bool last, processed;
    uint8_t algorithm;
    mc_iso14251_crc_pair id_crc;

    /* The stated size is right, so `udr` is known. If not, `udr` is all that follows the ID. */
    bool delimited;
    const uint8_t *udr;
    size_t udr_size;

    bool has_trailer;             /* delimited, with room for the trailer's fields. They follow: */
    uint32_t original_size;       /* of the Logical Data Record */
    mc_iso14251_crc_pair udr_crc; /* of a processed record */
    mc_iso14251_crc_pair trailer_crc;
    const uint8_t *pad;
    size_t pad_size;
} mc_iso14251_packet;

/* Starts as {0}. */
typedef struct mc_iso14251_content {
    mc_buffer bytes;         /* tracks 1 to 14 of every frame */
    mc_iso14251_order order; /* in which they are taken: that of 12.2.2, unless the CRC objects */
    size_t prefix, suffix;   /* frames */
    bool opens;              /* a Packet ID or an End of Data Block follows the Prefix */

    /* From the first Data byte to the CRC; no bytes if the block has too few frames. */
    const uint8_t *body;
    size_t body_size;
    uint8_t residual_byte;
    mc_iso14251_crc_pair crc;

    /* The rest is filled in by mc_iso14251_content_parse(). */
    size_t data_size; /* of the Data Part; Pad bytes follow */
    bool is_eod;
    mc_iso14251_packet *packets;
    size_t packet_count, packet_capacity;
    size_t packets_size;
    const uint8_t *count_field, *block_id; /* NULL where the block has none */
} mc_iso14251_content;

/* Finds the Prefix and the Suffix, and computes the block's CRC. */
bool mc_iso14251_content_take(mc_iso14251_content *content, const mc_iso14251_codes *codes,
                              const mc_iso14251_frames *frames, mc_error *error);
bool mc_iso14251_content_parse(mc_iso14251_content *content, const mc_iso14251_codes *codes,
                               mc_error *error);
void mc_iso14251_content_free(mc_iso14251_content *content);

#endif
