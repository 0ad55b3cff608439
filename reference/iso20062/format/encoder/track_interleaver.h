/* ISO/IEC 20062, 12.2 and 12.3: assigns packets to the two tracks of a pair in turn, and adds
 * control packets, rewrites and gaps. */
#ifndef MC_ISO20062_FORMAT_ENCODER_TRACK_INTERLEAVER_H
#define MC_ISO20062_FORMAT_ENCODER_TRACK_INTERLEAVER_H

#include "reference/iso20062/format/encoder.h"

/* A control packet has its type and addresses; its other fields wait until the track is full. */
typedef struct mc_iso20062_slot_content {
    mc_iso20062_address address;
    uint32_t gsa, lba;
    uint8_t data[MC_ISO20062_PACKET_BYTES];
} mc_iso20062_slot_content;

/* Starts as zeros but for `stages` and `control`. */
typedef struct mc_iso20062_interleaver {
    const mc_iso20062_stages *stages;
    mc_iso20062_control control; /* the partition, counts, VPA and speed now in force */
    uint32_t pass;               /* of the next track */
    uint32_t track;              /* the same, counted from the start of the partition */
    uint16_t start_count;        /* the Tape count there */

    mc_iso20062_slot_content pair[2 * MC_ISO20062_SLOTS]; /* slot by slot, the two tracks in turn */
    unsigned assigned;
    mc_iso20062_slot_content rewrites[2 * MC_ISO20062_SLOTS];
    unsigned rewrite_count, rewrites_assigned;
    mc_iso20062_track_plan plan;
} mc_iso20062_interleaver;

/* The Tape count `ahead` tracks after the start of the pair in hand. */
uint32_t mc_iso20062_tape_count(const mc_iso20062_interleaver *interleaver, uint32_t ahead);

bool mc_iso20062_interleave_segment(mc_iso20062_interleaver *interleaver,
                                    const mc_iso20062_segment_plan *plan, mc_error *error);

/* Fills up the pair in hand first. */
bool mc_iso20062_interleave_gap(mc_iso20062_interleaver *interleaver, mc_iso20062_gap gap,
                                mc_error *error);

/* Writes the pair in hand and any rewrites that wait. */
bool mc_iso20062_interleave_rest(mc_iso20062_interleaver *interleaver, mc_error *error);

#endif
