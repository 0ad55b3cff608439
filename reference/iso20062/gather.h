/* ISO/IEC 20062, 11.3.2 and 12.2: sorts packets, in whatever order they come, into segments. */
#ifndef MC_ISO20062_GATHER_H
#define MC_ISO20062_GATHER_H

#include "reference/iso20062/segment.h"
#include "reference/iso20062/track.h"

/* Where the bytes at a place of a segment come from. */
typedef enum mc_vxa_origin {
    MC_VXA_ABSENT,
    MC_VXA_DOUBTFUL, /* read, but with a wrong CRC or in two versions */
    MC_VXA_RECEIVED,
    MC_VXA_REPAIRED, /* read, and mended by the packet's own ECC */
    MC_VXA_REBUILT,  /* by the segment's ECC */
    MC_VXA_UNUSED    /* not recorded, since the segment was flushed; zeros */
} mc_vxa_origin;

static inline bool mc_vxa_is_known(unsigned origin)
{
    return origin >= MC_VXA_RECEIVED;
}

static inline bool mc_vxa_was_read(unsigned origin)
{
    return origin == MC_VXA_RECEIVED || origin == MC_VXA_REPAIRED;
}

typedef struct mc_vxa_gathered {
    unsigned cycle;
    unsigned count;     /* places that have arrived */
    unsigned originals; /* of those, the ones that arrived without the rewrite flag */
    uint32_t first_pass, last_pass;
    uint64_t damage; /* lost slots in and beside the tracks that held it */
    uint8_t origin[MC_VXA_PLACES];
    uint8_t history[MC_VXA_PLACES];
    mc_vxa_segment segment;
} mc_vxa_gathered;

/* The places from `from` up to `to` for which no packet has arrived. */
unsigned mc_vxa_absent_among(const mc_vxa_gathered *gathered, unsigned from, unsigned to);

/* Starts as zeros. */
typedef struct mc_vxa_gatherer {
    mc_vxa_gathered open[MC_VXA_CYCLE];
    uint64_t recent_damage[2]; /* of the last two tracks, or stretches of unread ones */
} mc_vxa_gatherer;

/* Takes in a track's data and ECC packets, and sets their `repeat`. */
void mc_vxa_gather_track(mc_vxa_gatherer *gatherer, mc_vxa_track *track);

/* Takes note of slots that are lost from `pass` on, in tracks that are not taken in. */
void mc_vxa_gather_damage(mc_vxa_gatherer *gatherer, uint64_t pass, uint64_t slots);

/* The number of open segments, not counting fragments. */
unsigned mc_vxa_open_segments(const mc_vxa_gatherer *gatherer);

/* The one of them that was written first, or NULL. */
mc_vxa_gathered *mc_vxa_oldest_segment(mc_vxa_gatherer *gatherer);

/* A few packets that are too few to be a segment, the last from before `pass`; or NULL. */
mc_vxa_gathered *mc_vxa_fragment(mc_vxa_gatherer *gatherer, uint64_t pass);

void mc_vxa_forget(mc_vxa_gathered *gathered);

#endif
