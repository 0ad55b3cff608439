/* 13.9: whether skew can explain where each track changes at the ends of a mark.
 *
 * Take the merge away from the position at which a track changes, and the mark's own edge is left.
 * Skew moves both ends of a track alike, so the mark must then have one length on every track.
 * Where it has not, the skew of the latest block shows which end is at fault.
 *
 * One end can also be judged alone, and to the bit, where that skew explains every track of tone,
 * and every track of ONEs, but not the step between the two. They lie interleaved across the tape,
 * so no change of skew could make such a step.
 *
 * For example, a Tape Mark of 972 bit cells has tone for 1 008 cells in zones A and F, and ONEs for
 * 936 in zones B and E, at any skew. Lengths of 1 004 and 940 show a merge of 14 cells at one end.
 */
#ifndef MC_ISO14251_DIAGNOSE_MERGE_FIT_H
#define MC_ISO14251_DIAGNOSE_MERGE_FIT_H

#include "reference/iso14251/read/element.h"

typedef struct mc_iso14251_merge_site {
    const mc_iso14251_element *before, *mark, *after; /* `after` is NULL at the end of the file */
    int64_t front_cells, back_cells;                  /* the merges that are required */
    const int64_t *offsets;                           /* the skew at the latest block, in windows */
    uint32_t offset_tracks;                           /* those for which it is known */
} mc_iso14251_merge_site;

typedef enum mc_iso14251_merge_state {
    MC_ISO14251_MERGE_UNSEEN, /* no sound gap lies on this side */
    MC_ISO14251_MERGE_FITS,
    MC_ISO14251_MERGE_MISFIT,
    MC_ISO14251_MERGE_ONE_BIT_OFF, /* as a stray transition or a capture could make it */
    MC_ISO14251_MERGE_RESTARTED,   /* it fits, but its tone starts anew one bit cell too late */
    MC_ISO14251_MERGE_HIDDEN       /* by skew, which only the other end could have shown */
} mc_iso14251_merge_state;

typedef struct mc_iso14251_merge {
    mc_iso14251_merge_state state;
    int64_t misfit; /* windows, at least, by which tracks are out of step */
} mc_iso14251_merge;

typedef struct mc_iso14251_merges {
    mc_iso14251_merge front, back;
} mc_iso14251_merges;

mc_iso14251_merges mc_iso14251_fit_merges(const mc_iso14251_merge_site *site);

#endif
