/* ISO/IEC 20062, 11.3.2 and 12.2: puts packets and rewrites, in whatever order they come, into
 * their segments.
 *
 * An LPA tells 24 segments apart. The 12 from the oldest on are kept open for late packets. The
 * oldest is decoded when a thirteenth begins, and all are when the data ends. */
#ifndef MC_ISO20062_FORMAT_PLAIN_DECODER_TRACK_DEINTERLEAVER_H
#define MC_ISO20062_FORMAT_PLAIN_DECODER_TRACK_DEINTERLEAVER_H

#include "reference/iso20062/format/plain_decoder/segment_decoder.h"
#include "reference/iso20062/format/plain_decoder/track_decoder.h"

typedef struct mc_iso20062_open_segment {
    bool begun;
    uint32_t pass;                              /* of its first packet */
    bool original[MC_ISO20062_SEGMENT_PACKETS]; /* it has come with R ZERO */
    mc_iso20062_read_packets packets;
} mc_iso20062_open_segment;

/* Starts as zeros but for what `segment_decoder` needs. */
typedef struct mc_iso20062_deinterleaver {
    bool numbered;   /* else the next segment may have any number, as the first of a session may */
    bool after_gap;  /* so no packet is of a segment that precedes the file */
    unsigned oldest; /* 6 x buffer + segment, of the next segment to be decoded */
    uint64_t opening_rewrites; /* passed over before the first new packet of an excerpt */
    mc_error unread;           /* a packet that could not be read, with no rewrite since */
    mc_iso20062_open_segment open[MC_ISO20062_SEQUENCE_NUMBERS];
    mc_iso20062_segment_decoder segment_decoder;
} mc_iso20062_deinterleaver;

/* Takes a data or ECC packet of the track `pass`. */
bool mc_iso20062_deinterleave(mc_iso20062_deinterleaver *self, const mc_iso20062_slot *slot,
                              uint32_t pass, mc_error *error);

/* Decodes the open segments. */
bool mc_iso20062_end_segments(mc_iso20062_deinterleaver *self, mc_error *error);

#endif
