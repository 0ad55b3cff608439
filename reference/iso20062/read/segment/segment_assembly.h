/* ISO/IEC 20062, 11.3.2 and 12.2: sorts packets, in whatever order they come, into segments. */
#ifndef MC_ISO20062_READ_SEGMENT_SEGMENT_ASSEMBLY_H
#define MC_ISO20062_READ_SEGMENT_SEGMENT_ASSEMBLY_H

#include "reference/iso20062/format/segment.h"
#include "reference/iso20062/read/track.h"

/* Where the bytes at a position of a segment come from. */
typedef enum mc_iso20062_origin {
    MC_ISO20062_ABSENT,
    MC_ISO20062_DOUBTFUL, /* read, but with a wrong CRC or in two versions */
    MC_ISO20062_RECEIVED,
    MC_ISO20062_RECEIVED_CORRECTED, /* read only as a rewrite, or with the packet's own ECC */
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
    bool late;          /* it was opened under a number that had just been closed */
    unsigned count;     /* positions that have arrived */
    unsigned originals; /* of those, the ones that arrived without the rewrite flag */
    uint32_t first_pass, last_pass;
    uint64_t last_turn;

    /* The most slots of its first pair that lie before its first original packet, and of the last
     * pair that has originals after its last. */
    uint32_t room_before, room_after;
    uint32_t last_new_pair;

    uint64_t damage; /* lost slots in and beside the tracks that held it */
    uint8_t origin[MC_ISO20062_SEGMENT_PACKETS];
    uint8_t history[MC_ISO20062_SEGMENT_PACKETS];
    mc_iso20062_segment segment;
} mc_iso20062_assembled_segment;

/* The positions from `from` up to `to` for which no packet has arrived. */
unsigned mc_iso20062_absent_among(const mc_iso20062_assembled_segment *assembled, unsigned from,
                                  unsigned to);

/* Whether it lacks more at its start than its first pair can have held, or at its end than its
 * last. Only damaged slots can hold an absent packet. */
bool mc_iso20062_starts_earlier(const mc_iso20062_assembled_segment *assembled);
bool mc_iso20062_ends_later(const mc_iso20062_assembled_segment *assembled);

/* Starts as zeros. */
typedef struct mc_iso20062_assembler {
    mc_iso20062_assembled_segment open[MC_ISO20062_SEQUENCE_NUMBERS];

    /* Distances are counted in turns. Each track is one, as is a series of unread tracks, but for
     * those that a writer may put anywhere in a segment: data tracks with no new packet, and the
     * dummy tracks of a joint. */
    uint64_t turn;
    uint64_t recent_damage[2]; /* of the last two turns */

    uint32_t closed; /* a bit for each sequence number under which only late rewrites can come */
} mc_iso20062_assembler;

/* Takes in a track's data and ECC packets, and sets their `repeat`. */
void mc_iso20062_assemble_track(mc_iso20062_assembler *assembler, mc_iso20062_track *track);

/* Takes note of slots that are lost in tracks that are not taken in. */
void mc_iso20062_note_lost_slots(mc_iso20062_assembler *assembler, uint64_t slots);

/* Whether so few of its packets arrived without the rewrite flag that the rest stood elsewhere. */
bool mc_iso20062_is_of_rewrites(const mc_iso20062_assembled_segment *assembled);

/* The number of open segments, not counting fragments. */
unsigned mc_iso20062_open_segments(const mc_iso20062_assembler *assembler);

/* The one of them that was written first, or NULL. */
mc_iso20062_assembled_segment *mc_iso20062_oldest_segment(mc_iso20062_assembler *assembler);

/* Packets that are too few to be a segment, and have had no more for `turns`; or NULL. */
mc_iso20062_assembled_segment *mc_iso20062_fragment(mc_iso20062_assembler *assembler,
                                                    unsigned turns);

void mc_iso20062_forget(mc_iso20062_assembled_segment *assembled);

#endif
