/* ISO/IEC 20062: where runs go, to a file of cells as they are or to a capture by playback. */
#ifndef MC_ISO20062_CAPTURE_OUTPUT_H
#define MC_ISO20062_CAPTURE_OUTPUT_H

#include "reference/iso20062/capture/playback.h"

typedef struct mc_iso20062_destination {
    mc_run_writer runs;
    mc_iso20062_player *player; /* or NULL */
} mc_iso20062_destination;

/* Close `destination` whether or not this succeeds. */
bool mc_iso20062_destination_open(mc_iso20062_destination *destination, mc_output *output,
                                  const mc_iso20062_playback *playback, mc_error *error);

/* Writes what is left if the recording is `complete`. Returns whether all was written. */
bool mc_iso20062_destination_close(mc_iso20062_destination *destination, bool complete,
                                   mc_error *error);

#endif
