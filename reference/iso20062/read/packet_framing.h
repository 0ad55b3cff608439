/* ISO/IEC 20062, 11.5: finds and demodulates the packets of a track, with or without their
 * syncs.
 *
 * A sync is the usual sign of a packet. Where one is damaged, a packet is looked for near the
 * end of the last packet, and 1008 cells before the next sync. With no sync before it, a packet
 * is accepted only if all its words are in table G.1 and its CRC and ECC give the same VPA, or
 * one of them gives the session's. For example, if noise covers the sync between packets 7 and
 * 8, each start from 4 cells before the end of packet 7 is tried, and the one 16 cells after it
 * passes. */
#ifndef MC_ISO20062_READ_PACKET_FRAMING_H
#define MC_ISO20062_READ_PACKET_FRAMING_H

#include "reference/iso20062/read/track.h"

void mc_iso20062_find_packets(mc_iso20062_track_reader *reader, mc_iso20062_track *track);

#endif
