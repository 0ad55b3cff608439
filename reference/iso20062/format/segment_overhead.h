/* ISO/IEC 20062, 11.2.4: the fields of the Segment Overhead Packets. */
#ifndef MC_ISO20062_FORMAT_SEGMENT_OVERHEAD_H
#define MC_ISO20062_FORMAT_SEGMENT_OVERHEAD_H

#include "reference/iso20062/format/segment.h"

enum {
    MC_ISO20062_MAX_BOUNDARIES = 247,
    MC_ISO20062_BOUNDARY_ROOM = 254, /* the fields that row 31 could hold */
    MC_ISO20062_FIELD_BYTES = 8,

    /* Offsets in the segment. */
    MC_ISO20062_AT_ATTRIBUTES = MC_ISO20062_KEY_POSITION * MC_ISO20062_PACKET_BYTES + 48,
    MC_ISO20062_AT_SEGMENT_CRC = MC_ISO20062_AT_ATTRIBUTES + MC_ISO20062_FIELD_BYTES,
    MC_ISO20062_AT_MAIN_KEY = MC_ISO20062_AT_SEGMENT_CRC + 4,
    MC_ISO20062_MAIN_KEY_BYTES = 4
};

/* Figure 35. */
typedef struct mc_iso20062_boundary {
    uint32_t block_size;
    uint16_t blocks;
    uint16_t end; /* EROW, ECOL and EBYTE: the offset of the LBS's last byte in the segment */
    bool compressed;
    bool skip, flush, valid_end;
    uint8_t unused_bits;
} mc_iso20062_boundary;

/* Figure 36. */
typedef struct mc_iso20062_attributes {
    uint32_t lba;
    uint16_t init_count;
    uint8_t partition;
} mc_iso20062_attributes;

/* Figure 37. */
typedef struct mc_iso20062_main_key {
    bool skip, system, lbs_ends, lbs_starts, first_valid, flush;
    uint8_t last_boundary; /* COL and IPK: MC_ISO20062_BOUNDARY_ROOM less the number of fields */
    uint16_t unused_bits;  /* byte 60, then bits 7 and 6 of byte 61 in their places */
} mc_iso20062_main_key;

typedef struct mc_iso20062_overhead {
    mc_iso20062_boundary boundaries[MC_ISO20062_BOUNDARY_ROOM];
    unsigned boundary_count;
    mc_iso20062_attributes attributes;
    uint32_t segment_crc;
    mc_iso20062_main_key key;
} mc_iso20062_overhead;

/* The lowest position that the overhead takes when it holds this many boundary fields. */
static inline unsigned mc_iso20062_overhead_position(unsigned boundaries)
{
    return MC_ISO20062_KEY_POSITION - (boundaries + 1) / 8;
}

/* The offset of a boundary field, from 0. They run backward from the attributes field. */
static inline size_t mc_iso20062_boundary_at(unsigned index)
{
    return MC_ISO20062_AT_ATTRIBUTES - (size_t)(index + 1) * MC_ISO20062_FIELD_BYTES;
}

static inline unsigned mc_iso20062_packets_for(size_t bytes)
{
    return (unsigned)((bytes + MC_ISO20062_PACKET_BYTES - 1) / MC_ISO20062_PACKET_BYTES);
}

/* Annex D. Bytes enter bit 0 first, and x^7 of the remainder is bit 7 unless `mirrored`. */
uint8_t mc_iso20062_field_crc(const mc_iso20062_codes *codes, const uint8_t *bytes, size_t size,
                              bool mirrored);

/* Writes each field, with its CRC. */
void mc_iso20062_pack_overhead(const mc_iso20062_codes *codes, const mc_iso20062_overhead *overhead,
                               mc_iso20062_segment *segment);

/* Reads all but the boundary fields, and sets their count to what the main key says. */
void mc_iso20062_unpack_key(const mc_iso20062_segment *segment, mc_iso20062_overhead *overhead);
mc_iso20062_boundary mc_iso20062_unpack_boundary(const mc_iso20062_segment *segment,
                                                 unsigned index);

#endif
