/* ISO/IEC 20062, annex G: compares the words of a track with those that a writer would choose.
 *
 * The choice of a word depends on the level and the DSV, and neither is recorded. So each range
 * of undamaged packets is modulated again from all six starting states (two levels, three DSVs),
 * and the one that agrees furthest is kept. The first word that differs is noted, and the
 * comparison starts afresh after it.
 *
 * A writer goes on from the word that it wrote, right or wrong, whereas damage leaves the later
 * choices as they were. That tells the two apart. For example, noise turns the word of Q into
 * another byte's, so that the packet seems to have a wrongly computed ECC. But the words after
 * it follow from the right Q, not from the one that was read, and so the packet is put down to
 * damage.
 *
 * Last, each packet whose own checks show its right bytes is searched for the words that stand for
 * others. */
#ifndef MC_ISO20062_DIAGNOSE_MODULATION_TRACE_H
#define MC_ISO20062_DIAGNOSE_MODULATION_TRACE_H

#include "reference/iso20062/read/track.h"

/* Sets each packet's `wrong_words` and `wrong_word`. */
void mc_iso20062_trace_words(const mc_iso20062_track_reader *reader, mc_iso20062_track *track);

#endif
