/* ISO/IEC 20062: the track and slot from which each packet of a segment was taken. */
#ifndef MC_ISO20062_INSPECT_SOURCES_H
#define MC_ISO20062_INSPECT_SOURCES_H

#include "reference/base/text.h"
#include "reference/iso20062/read/observer.h"

typedef struct mc_iso20062_source {
    bool known, rewritten;
    uint16_t slot;
    uint32_t pass;
} mc_iso20062_source;

typedef struct mc_iso20062_sources {
    mc_iso20062_source at[MC_ISO20062_SEGMENT_PACKETS];
} mc_iso20062_sources;

/* `open` is by sequence number, and starts as zeros. */
void mc_iso20062_note_sources(mc_iso20062_sources open[MC_ISO20062_SEQUENCE_NUMBERS],
                              const mc_iso20062_track *track);

/* Moves those of a segment that has been read out of `open`. */
void mc_iso20062_take_sources(mc_iso20062_sources open[MC_ISO20062_SEQUENCE_NUMBERS],
                              const mc_iso20062_assembled_segment *assembled,
                              mc_iso20062_sources *sources);

/* Of the positions from `from` up to `to`, such as "track 0 packets 0 to 15, track 1 packet 3".
 * Each track's first and last are given, and others may stand between them. Returns `text`. */
const char *mc_iso20062_sources_text(const mc_iso20062_sources *sources, unsigned from, unsigned to,
                                     char text[MC_TEXT_SIZE]);
#define MC_ISO20062_SOURCES(sources, from, to)                                                     \
    mc_iso20062_sources_text(sources, from, to, (char[MC_TEXT_SIZE]){0})

/* Such as "tracks 2 to 5", or "track 2" where the two are equal. Returns `text`. */
const char *mc_iso20062_range_text(const char *noun, uint64_t first, uint64_t last,
                                   char text[MC_TEXT_SIZE]);
#define MC_ISO20062_RANGE(noun, first, last)                                                       \
    mc_iso20062_range_text(noun, first, last, (char[MC_TEXT_SIZE]){0})

#endif
