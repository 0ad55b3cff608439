/* ISO/IEC 20062, 15.1 and annex J: where the partitions of a tape lie. */
#ifndef MC_ISO20062_FORMAT_TAPE_LAYOUT_H
#define MC_ISO20062_FORMAT_TAPE_LAYOUT_H

#include "reference/iso20062/format/thr_tdr.h"

typedef enum mc_iso20062_tape_type {
    MC_ISO20062_TYPE_A,
    MC_ISO20062_TYPE_B,
    MC_ISO20062_TYPE_C
} mc_iso20062_tape_type;

/* Where a partition lies, in Tape counts. */
typedef struct mc_iso20062_extent {
    uint16_t start;
    mc_iso20062_limits limits;
} mc_iso20062_extent;

typedef struct mc_iso20062_layout {
    bool whole; /* else only the user data of partition 0, as it stands on a whole tape */
    bool compress;
    unsigned partitions;
    mc_iso20062_extent system, user[MC_ISO20062_MAX_PARTITIONS];
    uint16_t init_count;
    uint16_t first_vpa;
    unsigned max_lbs_blocks;
    unsigned max_boundaries;
} mc_iso20062_layout;

/* A new tape, formatted by table J.1. Two partitions share it equally. */
mc_iso20062_layout mc_iso20062_layout_of(mc_iso20062_tape_type type, unsigned partitions);

/* The TDR for a partition, with its THR. `entries` has one for each user partition. */
mc_iso20062_tdr mc_iso20062_directory_of(const mc_iso20062_layout *layout, unsigned partition,
                                         const mc_iso20062_entry *entries);

#endif
