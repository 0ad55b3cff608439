/* ISO/IEC 20062, 12.2 and 12.3: deals packets to pairs of tracks, and writes gaps and rewrites. */
#ifndef MC_ISO20062_DEALER_H
#define MC_ISO20062_DEALER_H

#include "reference/iso20062/stages.h"

/* A control packet has its type and addresses; its other fields wait until the track is full. */
typedef struct mc_iso20062_dealt {
    mc_iso20062_address address;
    uint32_t gsa, lba;
    uint8_t data[MC_ISO20062_PACKET_BYTES];
} mc_iso20062_dealt;

/* Starts as zeros but for `stages` and `control`. */
typedef struct mc_iso20062_dealer {
    const mc_iso20062_stages *stages;
    mc_iso20062_control control; /* the partition, counts, VPA and speed now in force */
    uint32_t pass;               /* of the next track */
    uint32_t track;              /* the same, counted from the start of the partition */
    uint16_t start_count;        /* the Tape count there */

    mc_iso20062_dealt pair[2 * MC_ISO20062_SLOTS]; /* slot by slot, the two tracks in turn */
    unsigned dealt;
    mc_iso20062_dealt rewrites[2 * MC_ISO20062_SLOTS];
    unsigned rewrite_count, rewrites_dealt;
    mc_iso20062_track_plan plan;
} mc_iso20062_dealer;

/* The Tape count `ahead` tracks after the start of the pair in hand. */
uint32_t mc_iso20062_tape_count(const mc_iso20062_dealer *dealer, uint32_t ahead);

bool mc_iso20062_deal_segment(mc_iso20062_dealer *dealer, const mc_iso20062_draft *draft,
                              mc_error *error);

/* Fills up the pair in hand first. */
bool mc_iso20062_deal_gap(mc_iso20062_dealer *dealer, mc_iso20062_gap gap, mc_error *error);

/* Writes the pair in hand and any rewrites that wait. */
bool mc_iso20062_deal_rest(mc_iso20062_dealer *dealer, mc_error *error);

#endif
