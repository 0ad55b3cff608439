/* ISO/IEC 14251: the figures that its encoder and its decoder share.
 *
 * A track is a Half-Wrap Track. In arrays and masks, track n is at index or bit n - 1. */
#ifndef MC_ISO14251_FORMAT_CONSTANTS_H
#define MC_ISO14251_FORMAT_CONSTANTS_H

#include <stddef.h>
#include <stdint.h>

#define MC_ISO14251_ID "iso14251"

/* 9: a bit cell is two windows. A ONE is 10 and a ZERO is 11. */
enum {
    MC_ISO14251_WINDOW_PM = 514403,
    MC_ISO14251_CELLS_PER_MM = 972,
    MC_ISO14251_FRAME_CELLS = 9,
    MC_ISO14251_FRAME_WINDOWS = 2 * MC_ISO14251_FRAME_CELLS
};

/* 11: packets. Offsets in the Packet ID count from 0. */
enum {
    MC_ISO14251_PACKET_UNIT = 32,
    MC_ISO14251_ID_SIZE = 32,
    MC_ISO14251_ID_LEAD = 0x40,
    MC_ISO14251_ID_POSITION_AT = 1,
    MC_ISO14251_ID_COUNT_AT = 2,
    MC_ISO14251_ID_LENGTH_AT = 6,
    MC_ISO14251_ID_TRAILER_AT = 10,
    MC_ISO14251_ID_FLAGS_AT = 11,
    MC_ISO14251_ID_ALGORITHM_AT = 12,
    MC_ISO14251_ID_RESERVED_AT = 13,
    MC_ISO14251_ID_CRC_AT = 30,
    MC_ISO14251_FLAG_LAST = 0x80,
    MC_ISO14251_FLAG_PROCESSED = 0x40,
    MC_ISO14251_SECOND_WRAP = 0x80, /* above the Physical Position Indicator */
    MC_ISO14251_CRC_SIZE = 2,
    MC_ISO14251_PROCESSED_FIELDS = 8, /* bytes of the trailer before its pad, in 11.4.1 */
    MC_ISO14251_MAX_RECORD_BYTES = 262144
};

/* 12.1 and 13.10: the Data Part. */
enum {
    MC_ISO14251_MAX_PACKETS = 2048,
    MC_ISO14251_MAX_PACKET_BYTES = 461824, /* of all packets in a block */
    MC_ISO14251_COUNT_FIELD_SIZE = 6,
    MC_ISO14251_BLOCK_ID_SIZE = 4,
    MC_ISO14251_CLOSING_SIZE = MC_ISO14251_COUNT_FIELD_SIZE + MC_ISO14251_BLOCK_ID_SIZE,
    MC_ISO14251_COUNT_BITS = 22,
    MC_ISO14251_COUNT_MASK = (1 << MC_ISO14251_COUNT_BITS) - 1,
    MC_ISO14251_BLOCK_ID_FORMAT = 1, /* bits 9 and 10 */
    MC_ISO14251_EOD_SIZE = 18,       /* bytes 19 to 28 are those of any Residual Frame 2 */
    MC_ISO14251_EOD_LEAD = 0xC0,
    MC_ISO14251_EOD_COUNT_AT = 3,
    MC_ISO14251_EOD_REPEAT_AT = 14
};

/* 12.2 to 12.5: frames. */
enum {
    MC_ISO14251_TRACKS = 18,
    MC_ISO14251_FRAME_BYTES = 14,
    MC_ISO14251_ECC_BYTES = 4,
    MC_ISO14251_ALL_TRACKS = (1 << MC_ISO14251_TRACKS) - 1,
    MC_ISO14251_DATA_TRACKS = (1 << MC_ISO14251_FRAME_BYTES) - 1,
    MC_ISO14251_ECC_TRACKS = MC_ISO14251_ALL_TRACKS - MC_ISO14251_DATA_TRACKS,
    MC_ISO14251_PAD_FRAMES = 2,    /* in the Prefix, and in the Suffix */
    MC_ISO14251_MARK_FRAMES = 2,   /* in the BDM, and in the EDM */
    MC_ISO14251_CLUSTER = 71,      /* the first counts the Prefix */
    MC_ISO14251_RESIDUAL_TAIL = 3, /* the Residual byte and the CRC */
    MC_ISO14251_RESIDUAL_ONES = 0x30,
    MC_ISO14251_RESIDUAL_COUNT = 0x0F,
    MC_ISO14251_PATTERN_ONES = 0x1FF,
    MC_ISO14251_PATTERN_SYNC = 0x111
};

/* 13: a mark or gap has tone in three zones, and ONEs in the others. Our copy lacks 13.1 to 13.7.
 * The zones and the first three patterns follow from the tracks that 13.9 lists for each merge, and
 * the period of tone from 7.20.4.2. */
enum {
    MC_ISO14251_ZONE_A = 1 << 0 | 1 << 6 | 1 << 12,
    MC_ISO14251_ZONE_B = MC_ISO14251_ZONE_A << 1,
    MC_ISO14251_ZONE_C = MC_ISO14251_ZONE_A << 2,
    MC_ISO14251_ZONE_D = MC_ISO14251_ZONE_A << 3,
    MC_ISO14251_ZONE_E = MC_ISO14251_ZONE_A << 4,
    MC_ISO14251_ZONE_F = MC_ISO14251_ZONE_A << 5,
    MC_ISO14251_GAP_TONE = MC_ISO14251_ZONE_B | MC_ISO14251_ZONE_C | MC_ISO14251_ZONE_E,
    MC_ISO14251_TAPE_MARK_TONE = MC_ISO14251_ZONE_A | MC_ISO14251_ZONE_C | MC_ISO14251_ZONE_F,
    MC_ISO14251_ERASE_TONE = MC_ISO14251_ZONE_A | MC_ISO14251_ZONE_D | MC_ISO14251_ZONE_E,
    MC_ISO14251_TONE_CELLS = 6,
    MC_ISO14251_MERGE_CELLS = 18,

    /* Assumed. */
    MC_ISO14251_WRAP_TONE = MC_ISO14251_ZONE_B | MC_ISO14251_ZONE_D | MC_ISO14251_ZONE_F,
    MC_ISO14251_DENSITY_TONE = MC_ISO14251_ZONE_B | MC_ISO14251_ZONE_D | MC_ISO14251_ZONE_E,
    MC_ISO14251_TONE_BITS = 0x20 /* 100000 */
};

/* What a length of tape holds. */
typedef enum mc_iso14251_kind {
    MC_ISO14251_DENSITY_ID,
    MC_ISO14251_VOLID, /* one bit of the VOLID Mark */
    MC_ISO14251_SEPARATOR,
    MC_ISO14251_GAP,
    MC_ISO14251_ERASE_GAP,
    MC_ISO14251_TAPE_MARK,
    MC_ISO14251_WRAP_MARK,
    MC_ISO14251_BLOCK,
    MC_ISO14251_BLANK, /* no transitions */
    MC_ISO14251_NOISE  /* transitions, but neither a block nor a pattern */
} mc_iso14251_kind;

static inline unsigned mc_iso14251_track_count(uint32_t tracks)
{
    return (unsigned)__builtin_popcount(tracks);
}

static inline uint32_t mc_iso14251_track_bit(unsigned index)
{
    return UINT32_C(1) << index;
}

/* 12.2.2: the first seven bytes of a frame lie on the odd tracks, the next seven on the even. */
static inline unsigned mc_iso14251_track_of_byte(unsigned byte)
{
    return byte < 7 ? 2 * byte : 2 * (byte - 7) + 1;
}

/* An order of tracks 1 to 14. */
typedef enum mc_iso14251_order {
    MC_ISO14251_DATA_ORDER, /* that of 12.2.2: 1, 3 ... 13, 2, 4 ... 14 */
    MC_ISO14251_TRACK_ORDER
} mc_iso14251_order;

static inline unsigned mc_iso14251_data_track(mc_iso14251_order order, unsigned byte)
{
    return order == MC_ISO14251_DATA_ORDER ? mc_iso14251_track_of_byte(byte) : byte;
}

/* 12.1.2: a record's share of the Count field. */
static inline uint64_t mc_iso14251_subtotal(uint64_t record_size)
{
    return (record_size + MC_ISO14251_PACKET_UNIT - 1) / MC_ISO14251_PACKET_UNIT;
}

/* 12.2.3 and 12.2.4: the Pad bytes between a Data Part of this size and the Residual byte. */
static inline size_t mc_iso14251_residual_pads(size_t data_size)
{
    const size_t over = (data_size + MC_ISO14251_RESIDUAL_TAIL) % MC_ISO14251_FRAME_BYTES;
    return over == 0 ? 0 : MC_ISO14251_FRAME_BYTES - over;
}

/* 13.10: an End of Data Block, with 0 for its position and its count. */
static const uint8_t mc_iso14251_blank_eod[MC_ISO14251_EOD_SIZE] = {
    [0] = MC_ISO14251_EOD_LEAD, [6] = 0xF0, [15] = 0xFF, [16] = 0xFF, [17] = 0xF0};

#endif
