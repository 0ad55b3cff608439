/* What the counts of 11.2 say of the tape between two readable blocks.
 *
 * Each record and Tape Mark takes one count, so a block's count tells how many came since the block
 * before. If none is missing, noise between the two hides nothing. If some are, blank tape there
 * has lost them. And a mark whose pattern and length disagree is whichever makes the count right.
 *
 * For example, a block of one record with count 7 is followed by 1 mm of the Erase Gap's pattern,
 * and then by a block with count 9. The short mark has taken count 8, so it is a Tape Mark with
 * the wrong pattern.
 *
 * What follows an End of Data Block is left from an older recording, unless sound tape leads to a
 * block that goes on with the count. */
#ifndef MC_ISO14251_DIAGNOSE_COUNT_TRACKER_H
#define MC_ISO14251_DIAGNOSE_COUNT_TRACKER_H

#include "reference/iso14251/read/element_queue.h"

/* Set the first two members, and zero the rest. */
typedef struct mc_iso14251_count_tracker {
    bool whole; /* the recording starts at BOT */
    bool known; /* `next` is the count that is due */
    uint32_t next;
    size_t max_packets; /* in any block so far */
    uint32_t eod_pass;  /* of the End of Data Block, unless data has gone on after it; or 0 */
    bool eod_has_gap;   /* something has followed that block */
    bool in_residue;
} mc_iso14251_count_tracker;

/* Takes each element once it is classified, and sets its `skips` and `residue`. */
void mc_iso14251_follow_count(mc_iso14251_count_tracker *self, mc_iso14251_element *element);

/* Changes the kinds of the elements that wait before `block`, where its count calls for that.
 * `has_data` says that this Half-Wrap has had a block or a Tape Mark. */
void mc_iso14251_explain_count(mc_iso14251_count_tracker *self, mc_iso14251_queue *queue,
                               bool has_data, const mc_iso14251_block *block);

#endif
