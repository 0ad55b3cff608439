/* ISO/IEC 20062, 11.2.3 and 11.2.6: a segment, and the lines of packets that its ECC covers. */
#ifndef MC_ISO20062_FORMAT_SEGMENT_H
#define MC_ISO20062_FORMAT_SEGMENT_H

#include "reference/iso20062/format/codes.h"

typedef struct mc_iso20062_segment {
    uint8_t bytes[MC_ISO20062_SEGMENT_PACKETS * MC_ISO20062_PACKET_BYTES];
} mc_iso20062_segment;

/* The bytes of the packet at `position`; constant if the segment is. */
#define MC_ISO20062_PACKET(segment, position)                                                      \
    ((segment)->bytes + (size_t)(position)*MC_ISO20062_PACKET_BYTES)

/* Such as "row 3 column 5" or "diagonal 7 ECC Q". Returns `text`. */
const char *mc_iso20062_position_name(unsigned position, char *text, size_t size);
#define MC_ISO20062_POSITION_NAME(position) mc_iso20062_position_name(position, (char[32]){0}, 32)

/* A few bytes of `packet`, from the first in which it differs from `other`, such as "0A 1B 2C 3D
 * from byte 5". Equal packets give their first bytes. Returns `text`. */
const char *mc_iso20062_difference(const uint8_t *packet, const uint8_t *other, char *text,
                                   size_t size);
#define MC_ISO20062_DIFFERENCE(packet, other)                                                      \
    mc_iso20062_difference(packet, other, (char[32]){0}, 32)

/* The special ECC is the corner of a product code: the same four packets protect the column P,
 * the column Q, the row P and the row Q packets, which are the four special lines in turn. */
typedef enum mc_iso20062_line_kind {
    MC_ISO20062_ROWS,
    MC_ISO20062_COLUMNS,
    MC_ISO20062_DIAGONALS,
    MC_ISO20062_SPECIALS,
    MC_ISO20062_LINE_KINDS
} mc_iso20062_line_kind;

enum {
    MC_ISO20062_FIRST_SPECIAL_LINE = MC_ISO20062_SPECIALS * MC_ISO20062_SIDE,
    MC_ISO20062_ENCODED_LINES =
        MC_ISO20062_FIRST_SPECIAL_LINE + 2, /* these give every ECC packet once */
    MC_ISO20062_LINES = MC_ISO20062_FIRST_SPECIAL_LINE + 4,
    MC_ISO20062_LINE_PACKETS = MC_ISO20062_SIDE + 2
};

/* 32 packets, the highest coefficient first, then P and Q. */
typedef struct mc_iso20062_line {
    uint16_t position[MC_ISO20062_LINE_PACKETS];
} mc_iso20062_line;

/* Line `index` is of kind `index` / 32. */
mc_iso20062_line mc_iso20062_line_at(unsigned index);

/* Works out a line's P and Q packets. They may be written into the segment itself. */
void mc_iso20062_line_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                          const mc_iso20062_segment *segment, const mc_iso20062_line *line,
                          uint8_t *p, uint8_t *q);

/* Fills in one or two packets of a line, named by their index in it, from the others. */
void mc_iso20062_fill_line(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                           mc_iso20062_segment *segment, const mc_iso20062_line *line,
                           const mc_rs_positions *erasures);

/* Fills in all 196 ECC packets. */
void mc_iso20062_add_segment_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                 mc_iso20062_segment *segment);

/* Annex E, over the first `packets` packets. */
uint32_t mc_iso20062_segment_crc(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                                 unsigned packets);

/* 12.2.1: when a packet is written, from 0. Packets whose order is free have the same turn. */
unsigned mc_iso20062_writing_rank(unsigned position);

/* The fewest packets that are written before this one, however few the segment holds. */
unsigned mc_iso20062_fewest_before(unsigned position);

/* The order in which we write. Positions from `unused_from` up to `unused_to` are left out, as in a
 * flushed segment. Returns the number of positions. */
unsigned mc_iso20062_writing_order(unsigned unused_from, unsigned unused_to,
                                   uint16_t positions[MC_ISO20062_SEGMENT_PACKETS]);

#endif
