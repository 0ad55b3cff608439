/* ISO 5652: where runs go, to a file of cells as they are or to a capture by playback. */
#ifndef MC_ISO5652_CAPTURE_OUTPUT_H
#define MC_ISO5652_CAPTURE_OUTPUT_H

#include "reference/iso5652/capture/playback.h"

typedef struct mc_iso5652_destination {
    mc_run_writer runs;
    mc_iso5652_player *player; /* or NULL */
} mc_iso5652_destination;

/* Close `destination` whether or not this succeeds. */
bool mc_iso5652_destination_open(mc_iso5652_destination *destination, mc_output *output,
                                 const mc_iso5652_playback *playback, mc_error *error);

/* Writes what is left if the recording is `complete`. Returns whether all was written. */
bool mc_iso5652_destination_close(mc_iso5652_destination *destination, bool complete,
                                  mc_error *error);

#endif
