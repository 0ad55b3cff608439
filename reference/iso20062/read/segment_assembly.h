/* ISO/IEC 20062, 11.3.2 and 12.2: sorts packets, in whatever order they come, into segments. */
#ifndef MC_ISO20062_READ_SEGMENT_ASSEMBLY_H
#define MC_ISO20062_READ_SEGMENT_ASSEMBLY_H

#include "reference/iso20062/format/segment.h"
#include "reference/iso20062/read/track.h"

/* Where the bytes at a position of a segment come from. */
typedef enum mc_iso20062_origin {
    MC_ISO20062_ABSENT,
    MC_ISO20062_DOUBTFUL, /* read, but with a wrong CRC or in two versions */
    MC_ISO20062_RECEIVED,
    MC_ISO20062_RECEIVED_CORRECTED, /* read, and corrected by the packet's own ECC */
    MC_ISO20062_REBUILT,            /* by the segment's ECC */
    MC_ISO20062_UNUSED              /* not recorded, since the segment was flushed; zeros */
} mc_iso20062_origin;

static inline bool mc_iso20062_is_known(unsigned origin)
{
    return origin >= MC_ISO20062_RECEIVED;
}

static inline bool mc_iso20062_was_read(unsigned origin)
{
    return origin == MC_ISO20062_RECEIVED || origin == MC_ISO20062_RECEIVED_CORRECTED;
}

typedef struct mc_iso20062_assembled_segment {
    unsigned sequence;
    unsigned count;     /* positions that have arrived */
    unsigned originals; /* of those, the ones that arrived without the rewrite flag */
    uint32_t first_pass, last_pass;
    uint64_t damage; /* lost slots in and beside the tracks that held it */
    uint8_t origin[MC_ISO20062_SEGMENT_PACKETS];
    uint8_t history[MC_ISO20062_SEGMENT_PACKETS];
    mc_iso20062_segment segment;
} mc_iso20062_assembled_segment;

/* The positions from `from` up to `to` for which no packet has arrived. */
unsigned mc_iso20062_absent_among(const mc_iso20062_assembled_segment *assembled, unsigned from,
                                  unsigned to);

/* Starts as zeros. */
typedef struct mc_iso20062_assembler {
    mc_iso20062_assembled_segment open[MC_ISO20062_SEQUENCE_NUMBERS];
    uint64_t recent_damage[2]; /* of the last two tracks, or series of unread ones */
} mc_iso20062_assembler;

/* Takes in a track's data and ECC packets, and sets their `repeat`. */
void mc_iso20062_assemble_track(mc_iso20062_assembler *assembler, mc_iso20062_track *track);

/* Takes note of slots that are lost from `pass` on, in tracks that are not taken in. */
void mc_iso20062_note_lost_slots(mc_iso20062_assembler *assembler, uint64_t pass, uint64_t slots);

/* The number of open segments, not counting fragments. */
unsigned mc_iso20062_open_segments(const mc_iso20062_assembler *assembler);

/* The one of them that was written first, or NULL. */
mc_iso20062_assembled_segment *mc_iso20062_oldest_segment(mc_iso20062_assembler *assembler);

/* A few packets that are too few to be a segment, the last from before `pass`; or NULL. */
mc_iso20062_assembled_segment *mc_iso20062_fragment(mc_iso20062_assembler *assembler,
                                                    uint64_t pass);

void mc_iso20062_forget(mc_iso20062_assembled_segment *assembled);

#endif
