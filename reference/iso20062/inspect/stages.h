/* The stages that `inspect` shows of an ISO/IEC 20062 track or segment. */
#ifndef MC_ISO20062_INSPECT_STAGES_H
#define MC_ISO20062_INSPECT_STAGES_H

#include "reference/inspection/inspection.h"
#include "reference/iso20062/inspect/sources.h"

#include <inttypes.h>

static inline void mc_iso20062_show_number(mc_inspection *inspection, const char *name,
                                           uint32_t number)
{
    mc_show_value(inspection, name, NULL, "%" PRIu32, number);
}

/* A check value of `size` bytes. */
static inline void mc_iso20062_show_check(mc_inspection *inspection, const char *name,
                                          const char *clause, int size, uint32_t found,
                                          uint32_t computed)
{
    mc_show_check(inspection, name, clause, MC_TEXT("%0*" PRIX32, 2 * size, found),
                  MC_TEXT("%0*" PRIX32, 2 * size, computed));
}

/* track_stages.c: 12.1, and then each packet. */
void mc_iso20062_show_track(mc_inspection *inspection, const mc_iso20062_track *track);

/* packet_stages.c: 11.3 to 11.5, as rows of the stage in hand. */
void mc_iso20062_show_packet(mc_inspection *inspection, const mc_iso20062_track *track,
                             const mc_iso20062_packet *packet);

/* What the packet's LPA names. Returns `text`. */
const char *mc_iso20062_address_text(const mc_iso20062_packet *packet, char text[MC_TEXT_SIZE]);
#define MC_ISO20062_ADDRESS_TEXT(packet) mc_iso20062_address_text(packet, (char[MC_TEXT_SIZE]){0})

/* segment_stages.c: 11.2.3 and 11.2.6. */
void mc_iso20062_show_segment(mc_inspection *inspection, const mc_iso20062_segment_report *report,
                              const mc_iso20062_sources *sources);

/* overhead_stages.c: 11.2.4, and the part of each LBS. `done` is the number of stored bytes that
 * earlier segments hold of an LBS that goes on here, or 0 if that is not known. */
void mc_iso20062_show_overhead(mc_inspection *inspection, const mc_iso20062_segment_report *report,
                               const mc_iso20062_sources *sources, uint64_t done);

/* system_stages.c: tables 4 and 5, as rows of the stage in hand. */
void mc_iso20062_show_system_block(mc_inspection *inspection,
                                   const mc_iso20062_system_block *block);

#endif
