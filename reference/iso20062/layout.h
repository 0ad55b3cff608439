/* ISO/IEC 20062, 15.1 and annex J: where the partitions of a tape lie. */
#ifndef MC_ISO20062_LAYOUT_H
#define MC_ISO20062_LAYOUT_H

#include "reference/iso20062/system.h"

typedef enum mc_vxa_tape_type { MC_VXA_TYPE_A, MC_VXA_TYPE_B, MC_VXA_TYPE_C } mc_vxa_tape_type;

/* Where a partition lies, in Tape counts. */
typedef struct mc_vxa_extent {
    uint16_t start;
    mc_vxa_limits limits;
} mc_vxa_extent;

typedef struct mc_vxa_layout {
    bool whole; /* else only the user data of partition 0, as it stands on a whole tape */
    bool compress;
    unsigned partitions;
    mc_vxa_extent system, user[MC_VXA_MOST_PARTITIONS];
    uint16_t init_count;
    uint16_t first_vpa;
    unsigned most_set_blocks;
    unsigned most_boundaries;
} mc_vxa_layout;

/* A new tape, formatted by table J.1. Two partitions share it equally. */
mc_vxa_layout mc_vxa_layout_of(mc_vxa_tape_type type, unsigned partitions);

/* The TDR for a partition, with its THR. `entries` has one for each user partition. */
mc_vxa_tdr mc_vxa_directory_of(const mc_vxa_layout *layout, unsigned partition,
                               const mc_vxa_entry *entries);

#endif
