/* Telling which mark or gap a steady pattern is (13).
 *
 * The patterns of the gap, the Tape Mark and the Erase Gap follow from the text, and the nearest of
 * them decides. Those of the Density ID, the ID Separator and the Wrap Marks are only assumed, so
 * these are known by position and length, for which elements wait in a queue until the next block
 * or the end of the Half-Wrap. That block's count can overrule the result (count_tracker.h).
 *
 * For example, 10 mm of an unknown pattern is a Wrap Mark if Half-Wrap 1 ends with no block or Tape
 * Mark after it. Between two blocks, and after a gap, it is an Erase Gap with the wrong pattern. */
#ifndef MC_ISO14251_READ_MARK_CLASSIFIER_H
#define MC_ISO14251_READ_MARK_CLASSIFIER_H

#include "reference/iso14251/diagnose/count_tracker.h"

/* Set the first three members, and zero the rest. */
typedef struct mc_iso14251_classifier {
    mc_iso14251_listener listener;
    bool whole; /* the recording starts at BOT */
    uint32_t wrap_tone;

    mc_iso14251_queue queue;
    mc_iso14251_count_tracker counts;
    uint32_t pass;
    bool in_lead_in;    /* the ID Separator is yet to come */
    bool has_data;      /* this Half-Wrap has had a block or a Tape Mark */
    bool has_wrap_mark; /* since then */
    mc_iso14251_kind previous;
    bool turns; /* Half-Wrap 2 follows the elements that wait */
} mc_iso14251_classifier;

/* Takes the segmenter's elements, and hands them on with their kinds. */
mc_iso14251_listener mc_iso14251_classifier_listener(mc_iso14251_classifier *classifier);
bool mc_iso14251_classifier_flush(mc_iso14251_classifier *classifier, mc_error *error);

#endif
