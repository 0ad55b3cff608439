/* ISO/IEC 20062, 11.3.1: finds a track's VPA, and classifies its packets by their checks.
 *
 * The VPA is not recorded, but each packet's CRC and ECC can each be solved for it. A packet
 * whose two results agree votes for that VPA. The most votes win, except that a VPA below the
 * session's is residue, and that an append wins a track which it overwrote only in part. If too
 * few packets agree with themselves, as when a writer has every CRC wrong, each check votes
 * alone, and so does the copy of the VPA in the control packets.
 *
 * For example, under VPA 2 a packet whose checks give 2 and 2 is intact, 1 and 1 residue, and 2
 * and 9137 has a wrong ECC. One that gives neither is damaged, and its ECC may correct it. */
#ifndef MC_ISO20062_DIAGNOSE_VPA_VOTE_H
#define MC_ISO20062_DIAGNOSE_VPA_VOTE_H

#include "reference/iso20062/read/track.h"

/* Sets the track's `vpa`, and each packet's condition and fields. Drops residue. */
void mc_iso20062_classify_packets(const mc_iso20062_track_reader *reader, mc_iso20062_track *track);

#endif
