/* ISO/IEC 20062, 11.5 and 12.1: what stands between a track's packets and at its two ends.
 *
 * The cells between two packets are compared with the sync. Where they differ, their look tells
 * damage from a writer's fault. A dropout only takes transitions away, as in 1000100000000000.
 * Noise puts two in adjacent cells, which no writer does, and changes more than one cell.
 * Anything else, such as 1000010000001000, was written so. A tone is described by those of its
 * intervals that are not two cells long. */
#ifndef MC_ISO20062_DIAGNOSE_SYNC_TRACE_H
#define MC_ISO20062_DIAGNOSE_SYNC_TRACE_H

#include "reference/iso20062/read/track.h"

/* Sets each packet's `sync`, and the track's `lead` and `trail`. */
void mc_iso20062_trace_syncs_and_tones(mc_iso20062_track *track);

#endif
