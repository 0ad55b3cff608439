/* ISO/IEC 20062, 11.2.4: where the LBSs lie in a segment, as its overhead tells. */
#ifndef MC_ISO20062_READ_SEGMENT_SEGMENT_CONTENTS_H
#define MC_ISO20062_READ_SEGMENT_SEGMENT_CONTENTS_H

#include "reference/iso20062/format/segment_overhead.h"
#include "reference/iso20062/read/segment/segment_assembly.h"

/* What the segments before tell of the start of this one. */
typedef struct mc_iso20062_continuation {
    bool known;
    bool open;  /* an LBS goes on here */
    bool sized; /* and `remaining` bytes of it are still to come */
    uint64_t remaining;
} mc_iso20062_continuation;

/* How a piece disagrees with its field or with its neighbours. */
typedef enum mc_iso20062_flaw {
    MC_ISO20062_NO_FLAW,
    MC_ISO20062_NO_BLOCKS,   /* NLB is 0 */
    MC_ISO20062_UNALIGNED,   /* it starts in the packet where the LBS before it ends */
    MC_ISO20062_END_OUTSIDE, /* before its start, or in the overhead */
    MC_ISO20062_END_WRONG,   /* not where the LBS's size puts it */
    MC_ISO20062_END_MISSING, /* the LBS must end in this segment, but no field says so */
    MC_ISO20062_NO_LBS       /* no LBS goes on here, and none starts */
} mc_iso20062_flaw;

/* The part of one LBS that lies in a segment. Piece i has boundary field i, if there is one. */
typedef struct mc_iso20062_piece {
    uint32_t from, to; /* offsets; `to` is past the last byte */
    bool starts, ends;
    mc_iso20062_flaw flaw;
    bool doubtful; /* a flaw, its own or an earlier piece's, leaves its position unsure */
} mc_iso20062_piece;

typedef struct mc_iso20062_contents {
    bool known; /* else the overhead is lost, and nothing below is set */
    mc_iso20062_overhead
        overhead; /* with the count of fields that fits, whatever the main key says */
    mc_iso20062_piece pieces[MC_ISO20062_BOUNDARY_ROOM];
    unsigned piece_count;
    bool coherent; /* no piece has a flaw */
    unsigned data_packets;
    unsigned unused_packets; /* between those and the overhead */
    bool crc_known;          /* every data packet is there */
    uint32_t crc;            /* of them */
    bool crc_right;
} mc_iso20062_contents;

/* Lays out the pieces as if the segment had `count` boundary fields. */
void mc_iso20062_locate_pieces(const mc_iso20062_segment *segment,
                               const mc_iso20062_continuation *continuation, unsigned count,
                               mc_iso20062_contents *contents);

#endif
