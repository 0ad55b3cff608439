/* ISO/IEC 20062, 11.2: packs Logical Block Sets into segments. */
#ifndef MC_ISO20062_FORMAT_ENCODER_SEGMENT_ENCODER_H
#define MC_ISO20062_FORMAT_ENCODER_SEGMENT_ENCODER_H

#include "reference/iso20062/format/encoder/track_interleaver.h"

/* Starts as zeros but for the first three members. */
typedef struct mc_iso20062_segment_encoder {
    const mc_iso20062_codes *codes;
    mc_iso20062_interleaver *interleaver; /* takes the segments, and knows the partition */
    unsigned max_boundaries;
    uint32_t gsa;                        /* of the segment in hand */
    mc_iso20062_flush_point flush_point; /* of the last segment that was finished */
    mc_iso20062_segment_plan plan;
} mc_iso20062_segment_encoder;

bool mc_iso20062_pack_lbs(mc_iso20062_segment_encoder *segment_encoder, const mc_iso20062_lbs *lbs,
                          mc_error *error);

/* 11.2.7. Does nothing where no segment is in hand. */
bool mc_iso20062_flush(mc_iso20062_segment_encoder *segment_encoder, mc_error *error);

#endif
