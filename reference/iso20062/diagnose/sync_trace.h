/* ISO/IEC 20062, 11.5 and 12.1: what stands between a track's packets and at its two ends.
 *
 * The cells between two packets are compared with the sync, and a difference is given the cause
 * that could explain it. 1000100000000000 has lost a transition, and 1001011001011101 is noise. No
 * damage makes a sync longer or shorter, or inverts all of it. A tone is described by those of its
 * intervals that are not two cells long. */
#ifndef MC_ISO20062_DIAGNOSE_SYNC_TRACE_H
#define MC_ISO20062_DIAGNOSE_SYNC_TRACE_H

#include "reference/iso20062/read/track.h"

/* Sets each packet's `sync`, and the track's `lead` and `trail`. */
void mc_iso20062_trace_syncs_and_tones(mc_iso20062_track *track);

#endif
