/* ISO/IEC 20062, clause 12: reads one track, and tells its slots and its kind. */
#ifndef MC_ISO20062_READ_TRACK_READER_H
#define MC_ISO20062_READ_TRACK_READER_H

#include "reference/iso20062/read/track.h"

/* `reader` starts as zeros. */
void mc_iso20062_track_reader_init(mc_iso20062_track_reader *reader);

/* The burst holds one track. */
void mc_iso20062_read_track(mc_iso20062_track_reader *reader, const mc_burst *burst,
                            mc_iso20062_track *track);

#endif
