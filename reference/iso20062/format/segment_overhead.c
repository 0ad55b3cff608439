/* ISO/IEC 20062, 11.2.4: the fields of the Segment Overhead Packets. */
#include "reference/iso20062/format/segment_overhead.h"

#include "reference/base/bytes.h"
#include "reference/base/words.h"

enum { SIZE_BITS = 18, SIZE_MASK = (1 << SIZE_BITS) - 1 };

uint8_t mc_iso20062_field_crc(const mc_iso20062_codes *codes, const uint8_t *bytes, size_t size,
                              bool mirrored)
{
    const unsigned reflected = (unsigned)mc_crc_update(&codes->field_crc, 0, bytes, size);
    return (uint8_t)(mirrored ? reflected : mc_reverse_bits(reflected, 8));
}

static void end_field(const mc_iso20062_codes *codes, uint8_t *field, size_t size)
{
    field[size - 1] = mc_iso20062_field_crc(codes, field, size - 1, false);
}

static void pack_boundary(const mc_iso20062_boundary *boundary, uint8_t *field)
{
    mc_put_le(field, 4,
              (boundary->block_size & SIZE_MASK) | (uint32_t)boundary->blocks << SIZE_BITS |
                  (uint32_t)boundary->compressed << 31);
    mc_put_le(field + 4, 2, boundary->end);
    field[6] = (uint8_t)(boundary->unused_bits << 3 | boundary->skip << 2 | boundary->flush << 1 |
                         boundary->valid_end);
}

void mc_iso20062_pack_overhead(const mc_iso20062_codes *codes, const mc_iso20062_overhead *overhead,
                               mc_iso20062_segment *segment)
{
    for (unsigned i = 0; i < overhead->boundary_count; i++) {
        uint8_t *const field = segment->bytes + mc_iso20062_boundary_at(i);
        pack_boundary(&overhead->boundaries[i], field);
        end_field(codes, field, MC_ISO20062_FIELD_BYTES);
    }
    uint8_t *const attributes = segment->bytes + MC_ISO20062_AT_ATTRIBUTES;
    mc_put_le(attributes, 4, overhead->attributes.lba);
    mc_put_le(attributes + 4, 2, overhead->attributes.init_count);
    attributes[6] = overhead->attributes.partition;
    end_field(codes, attributes, MC_ISO20062_FIELD_BYTES);

    mc_put_be(segment->bytes + MC_ISO20062_AT_SEGMENT_CRC, 4, overhead->segment_crc);

    const mc_iso20062_main_key *const key = &overhead->key;
    uint8_t *const field = segment->bytes + MC_ISO20062_AT_MAIN_KEY;
    mc_put_be(field, 2,
              (unsigned)(key->unused_bits | key->skip << 5 | key->system << 4 | key->lbs_ends << 3 |
                         key->lbs_starts << 2 | key->first_valid << 1 | key->flush));
    field[2] = key->last_boundary;
    end_field(codes, field, MC_ISO20062_MAIN_KEY_BYTES);
}

void mc_iso20062_unpack_key(const mc_iso20062_segment *segment, mc_iso20062_overhead *overhead)
{
    const uint8_t *const attributes = segment->bytes + MC_ISO20062_AT_ATTRIBUTES;
    const uint8_t *const field = segment->bytes + MC_ISO20062_AT_MAIN_KEY;
    overhead->attributes =
        (mc_iso20062_attributes){mc_le32(attributes), mc_le16(attributes + 4), attributes[6]};
    overhead->segment_crc = mc_be32(segment->bytes + MC_ISO20062_AT_SEGMENT_CRC);
    overhead->key = (mc_iso20062_main_key){.skip = field[1] & 0x20,
                                           .system = field[1] & 0x10,
                                           .lbs_ends = field[1] & 0x08,
                                           .lbs_starts = field[1] & 0x04,
                                           .first_valid = field[1] & 0x02,
                                           .flush = field[1] & 0x01,
                                           .last_boundary = field[2],
                                           .unused_bits = mc_be16(field) & 0xFFC0};
    /* COL and IPK mean nothing in a segment where no LBS starts or ends. */
    const bool has_fields = overhead->key.lbs_ends || overhead->key.lbs_starts;
    overhead->boundary_count = has_fields && field[2] < MC_ISO20062_BOUNDARY_ROOM
                                   ? MC_ISO20062_BOUNDARY_ROOM - field[2]
                                   : 0;
}

mc_iso20062_boundary mc_iso20062_unpack_boundary(const mc_iso20062_segment *segment, unsigned index)
{
    const uint8_t *const field = segment->bytes + mc_iso20062_boundary_at(index);
    const uint32_t lbs = mc_le32(field);
    return (mc_iso20062_boundary){.block_size = lbs & SIZE_MASK ? lbs & SIZE_MASK
                                                                : MC_ISO20062_MAX_BLOCK_BYTES,
                                  .blocks = lbs >> SIZE_BITS & MC_ISO20062_MAX_LBS_BLOCKS,
                                  .compressed = lbs >> 31,
                                  .end = mc_le16(field + 4),
                                  .skip = field[6] & 4,
                                  .flush = field[6] & 2,
                                  .valid_end = field[6] & 1,
                                  .unused_bits = field[6] >> 3};
}
