/* The entries of an ISO/IEC 20062 recording. Positions count tracks, from 0 in the file.
 *
 * A tape has thousands of gap tracks, and an LBS may have as many blocks. So in the list of
 * everything, neighbours that are alike make one entry, which waits until something else comes. */
#ifndef MC_ISO20062_INSPECT_LISTING_H
#define MC_ISO20062_INSPECT_LISTING_H

#include "reference/inspection/inspection.h"
#include "reference/iso20062/read/observer.h"

/* Starts as zeros but for `inspection`. */
typedef struct mc_iso20062_listing {
    mc_inspection *inspection;

    uint32_t gap_tracks; /* that wait, all of them sound */
    struct {
        uint32_t pass;
        mc_iso20062_type kind;
        uint16_t vpa;
        mc_iso20062_control control;
    } first_track;

    uint32_t blocks; /* that wait */
    const char *block_kind;
    mc_iso20062_block_report first_block;
    uint64_t first_record; /* 0 where they are no records */
} mc_iso20062_listing;

/* Lists what waits. */
void mc_iso20062_list_waiting(mc_iso20062_listing *listing);

/* Each of these returns whether it is the chosen one. */
bool mc_iso20062_list_track(mc_iso20062_listing *listing, const mc_iso20062_track *track);
bool mc_iso20062_list_segment(mc_iso20062_listing *listing,
                              const mc_iso20062_segment_report *report);

/* Tracks with no transition, from `from` up to `to`. */
void mc_iso20062_list_blank(mc_iso20062_listing *listing, uint64_t from, uint64_t to);

/* `kind` is a constant text. `record` is the block's number among the data records, or 0. */
void mc_iso20062_list_block(mc_iso20062_listing *listing, const char *kind,
                            const mc_iso20062_block_report *block, uint64_t record);

mc_entry_state mc_iso20062_block_state(const mc_iso20062_block_report *block);

#endif
