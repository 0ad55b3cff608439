/* ISO/IEC 20062: decides when a segment has had all its packets, and what stands round it. */
#ifndef MC_ISO20062_CLOSER_H
#define MC_ISO20062_CLOSER_H

#include "reference/iso20062/unpacker.h"

/* Starts as zeros but for what `unpacker` needs. */
typedef struct mc_iso20062_closer {
    mc_iso20062_gatherer gatherer;
    mc_iso20062_unpacker unpacker;

    /* The owner keeps these up to date. */
    bool excerpt;
    uint32_t first_pass; /* of the file's runs, blank ones too */
    uint32_t last_pass;  /* of the last track that has been dealt with */
    bool any_unread;     /* a track, since the last gap */
    bool new_session;    /* the next segment is the first of a partition or an append */

    bool any_segment; /* since the last gap */
    bool cycle_known, after_blank;
    unsigned last_cycle;
} mc_iso20062_closer;

/* Accounts for so many unread tracks before `pass`. */
void mc_iso20062_cross_unread(mc_iso20062_closer *closer, uint64_t pass, uint64_t tracks,
                              bool after_data);

/* After each track: closes what has waited too long for more packets. */
void mc_iso20062_close_overdue(mc_iso20062_closer *closer);

/* The data before `gap` is over. `before` is the kind of the area before that gap. */
void mc_iso20062_end_data(mc_iso20062_closer *closer, const mc_iso20062_area *gap,
                          mc_iso20062_type before);

/* The numbers of segments and of blocks start afresh. */
void mc_iso20062_close_partition(mc_iso20062_closer *closer);

/* At the end of the file, which may have `cut` through a segment. */
void mc_iso20062_close_all(mc_iso20062_closer *closer, bool cut);

#endif
