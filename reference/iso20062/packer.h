/* ISO/IEC 20062, 11.2: packs Logical Block Sets into segments. */
#ifndef MC_ISO20062_PACKER_H
#define MC_ISO20062_PACKER_H

#include "reference/iso20062/dealer.h"

/* Starts as zeros but for the first three members. */
typedef struct mc_iso20062_packer {
    const mc_iso20062_codes *codes;
    mc_iso20062_dealer *dealer; /* takes the segments, and knows the partition */
    unsigned max_boundaries;
    uint32_t gsa;                        /* of the segment in hand */
    mc_iso20062_flush_point flush_point; /* of the last segment that was finished */
    mc_iso20062_draft draft;
} mc_iso20062_packer;

bool mc_iso20062_pack_set(mc_iso20062_packer *packer, const mc_iso20062_set *set, mc_error *error);

/* 11.2.7. Does nothing where no segment is in hand. */
bool mc_iso20062_flush(mc_iso20062_packer *packer, mc_error *error);

#endif
