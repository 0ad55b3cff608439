/* ISO/IEC 20062 (VXA-1): the sizes of its structures. */
#ifndef MC_ISO20062_FORMAT_CONSTANTS_H
#define MC_ISO20062_FORMAT_CONSTANTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MC_ISO20062_ID "iso20062"

/* 11.2.1 to 11.2.3: blocks and segments. A packet's position in its segment is 32 x row + column
 * for the 1024 data and overhead packets; the 196 ECC packets follow them. */
enum {
    MC_ISO20062_MAX_BLOCK_BYTES = 1 << 18,
    MC_ISO20062_MAX_LBS_BLOCKS = 8191,
    MC_ISO20062_PACKET_BYTES = 64,
    MC_ISO20062_SIDE = 32, /* rows, columns and diagonals of a segment */
    MC_ISO20062_DATA_AREA_PACKETS = MC_ISO20062_SIDE * MC_ISO20062_SIDE,
    MC_ISO20062_KEY_POSITION = MC_ISO20062_DATA_AREA_PACKETS - 1,

    /* Each of these three areas holds its 32 P packets and then its 32 Q packets. */
    MC_ISO20062_ROW_ECC = MC_ISO20062_DATA_AREA_PACKETS,
    MC_ISO20062_COLUMN_ECC = MC_ISO20062_ROW_ECC + 2 * MC_ISO20062_SIDE,
    MC_ISO20062_DIAGONAL_ECC = MC_ISO20062_COLUMN_ECC + 2 * MC_ISO20062_SIDE,
    MC_ISO20062_SPECIAL_ECC = MC_ISO20062_DIAGONAL_ECC + 2 * MC_ISO20062_SIDE, /* plus 2 s + q */
    MC_ISO20062_SEGMENT_PACKETS = MC_ISO20062_SPECIAL_ECC + 4,
    MC_ISO20062_ECC_PACKETS = MC_ISO20062_SEGMENT_PACKETS - MC_ISO20062_DATA_AREA_PACKETS,

    MC_ISO20062_BUFFER_SEGMENTS = 6,
    MC_ISO20062_SEQUENCE_NUMBERS =
        4 * MC_ISO20062_BUFFER_SEGMENTS /* the segments that an LPA tells apart */
};

/* 11.3, figure 38: where each element of a Track Packet starts. All but the VPA are recorded. */
enum {
    MC_ISO20062_AT_VPA = 0,
    MC_ISO20062_AT_LPA = 2,
    MC_ISO20062_AT_DATA = 4,
    MC_ISO20062_AT_CRC = 68,
    MC_ISO20062_AT_ECC = 72, /* P, then Q */
    MC_ISO20062_TRACK_PACKET_BYTES = 74,
    MC_ISO20062_PACKET_WORDS = MC_ISO20062_TRACK_PACKET_BYTES - MC_ISO20062_AT_LPA
};

/* 11.5, 12.1 and 13.1: a track, in bit cells. A slot is a packet's index in its track. */
enum {
    MC_ISO20062_WORD_CELLS = 14,
    MC_ISO20062_PACKET_CELLS = MC_ISO20062_PACKET_WORDS * MC_ISO20062_WORD_CELLS,
    MC_ISO20062_SYNC_CELLS = 16,
    MC_ISO20062_PITCH_CELLS = MC_ISO20062_PACKET_CELLS + MC_ISO20062_SYNC_CELLS,
    MC_ISO20062_SLOTS = 387,
    MC_ISO20062_CENTRE_SLOT = 193,
    MC_ISO20062_TRACK_SYNC_CELLS = 128 * MC_ISO20062_WORD_CELLS,
    MC_ISO20062_POSITIVE_BORDER_CELLS = 242 * MC_ISO20062_WORD_CELLS,
    MC_ISO20062_NEGATIVE_BORDER_CELLS = 241 * MC_ISO20062_WORD_CELLS,
    MC_ISO20062_CELL_PM = 182482
};

/* 12.3: the gaps of a splice, in tracks. */
enum {
    MC_ISO20062_PAIR = 2,
    MC_ISO20062_SPM_TRACKS = 2 * MC_ISO20062_PAIR,
    MC_ISO20062_OWG1_TRACKS = 20 * MC_ISO20062_PAIR
};

/* The tone before a track's packets and after them. */
static inline unsigned mc_iso20062_lead_cells(bool negative)
{
    return MC_ISO20062_TRACK_SYNC_CELLS + (negative ? MC_ISO20062_NEGATIVE_BORDER_CELLS : 0);
}

static inline unsigned mc_iso20062_trail_cells(bool negative)
{
    return negative ? MC_ISO20062_WORD_CELLS : MC_ISO20062_POSITIVE_BORDER_CELLS;
}

#endif
