/* ISO/IEC 20062, 11.2.3 to 11.2.7: checks a segment, and hands on the parts of its LBSs. */
#ifndef MC_ISO20062_FORMAT_PLAIN_DECODER_SEGMENT_DECODER_H
#define MC_ISO20062_FORMAT_PLAIN_DECODER_SEGMENT_DECODER_H

#include "reference/iso20062/format/plain_decoder/lbs_decoder.h"

/* A segment as it came from the tape. A packet that did not come is zeros. */
typedef struct mc_iso20062_read_packets {
    mc_iso20062_segment segment;
    bool present[MC_ISO20062_SEGMENT_PACKETS];
} mc_iso20062_read_packets;

/* Starts as zeros but for `codes`, and what `lbs` needs. */
typedef struct mc_iso20062_segment_decoder {
    const mc_iso20062_codes *codes;
    bool lba_known;
    uint32_t next_lba; /* of user data */
    uint32_t marks;    /* since the last block */
    bool incomplete;   /* the departure is that a packet is absent */
    mc_iso20062_lbs_decoder lbs;
} mc_iso20062_segment_decoder;

bool mc_iso20062_decode_segment(mc_iso20062_segment_decoder *self,
                                mc_iso20062_read_packets *packets, mc_error *error);

#endif
