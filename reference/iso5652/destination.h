/* ISO 5652: where runs go, to a file of cells as they are or to a capture through the renderer. */
#ifndef MC_ISO5652_DESTINATION_H
#define MC_ISO5652_DESTINATION_H

#include "reference/iso5652/render.h"

typedef struct mc_gcr_destination {
    mc_run_writer runs;
    mc_gcr_renderer *renderer; /* or NULL */
} mc_gcr_destination;

/* Close `destination` whether or not this succeeds. */
bool mc_gcr_destination_open(mc_gcr_destination *destination, mc_output *output,
                             const mc_gcr_playback *playback, mc_error *error);

/* Writes what is left if the recording is `complete`. Returns whether all was written. */
bool mc_gcr_destination_close(mc_gcr_destination *destination, bool complete, mc_error *error);

#endif
