/* ISO/IEC 20062: decides when a segment has had all its packets, and what stands round it.
 *
 * Nothing in the format closes a segment, and a rewrite may come tracks later. So segments stay
 * open, and are read oldest first when a gap ends the data or more than 12 are open. For
 * example, the segment before a Flush SPM is read at the end of that SPM, which may hold its
 * rewrites and which tells its unused packets. A few packets under a number that never fills are
 * a fragment: the end of a cut segment, the remains of a lost one, or else packets with a wrong
 * address. */
#ifndef MC_ISO20062_READ_SEGMENT_SEGMENT_QUEUE_H
#define MC_ISO20062_READ_SEGMENT_SEGMENT_QUEUE_H

#include "reference/iso20062/read/segment/segment_reader.h"

/* Starts as zeros but for what `segment_reader` needs. */
typedef struct mc_iso20062_segment_queue {
    mc_iso20062_assembler assembler;
    mc_iso20062_segment_reader segment_reader;

    /* The owner keeps these up to date. */
    uint32_t first_pass; /* of the file's runs, blank ones too */
    uint32_t last_pass;  /* of the last track that has been read */
    bool any_unread;     /* a track, since the last gap */
    bool new_session;    /* the next segment is the first of a partition or an append */

    bool any_gap;
    bool any_segment; /* since the last gap */
    bool sequence_known, after_blank, after_unread;
    unsigned last_sequence;
    uint64_t segments; /* that have been read */
} mc_iso20062_segment_queue;

/* Accounts for so many unread tracks before the next. */
void mc_iso20062_cross_unread(mc_iso20062_segment_queue *queue, uint64_t tracks, bool after_data);

/* Before the first track of a gap that follows data. */
void mc_iso20062_leave_data(mc_iso20062_segment_queue *queue);

/* After each track: closes what has waited too long for more packets. */
void mc_iso20062_close_overdue(mc_iso20062_segment_queue *queue);

/* The data before `gap` is over. `before` is the kind of the area before that gap. */
void mc_iso20062_end_data(mc_iso20062_segment_queue *queue, const mc_iso20062_area *gap,
                          mc_iso20062_type before);

/* The numbers of segments and of blocks start afresh. */
void mc_iso20062_close_partition(mc_iso20062_segment_queue *queue);

/* At the end of the file, which may have `cut` through a segment. */
void mc_iso20062_close_all(mc_iso20062_segment_queue *queue, bool cut);

#endif
