/* A recorder for an output of tracks, or of one track as a drive's logic lines. */
#ifndef MC_FLOPPY_CAPTURE_OUTPUT_H
#define MC_FLOPPY_CAPTURE_OUTPUT_H

#include "reference/floppy/capture/edge_tracks.h"
#include "reference/floppy/format/recorder.h"

typedef struct mc_floppy_output {
    mc_floppy_recorder recorder;
    mc_edge_track edges; /* behind the recorder's writer, for an output of logic edges */
} mc_floppy_output;

mc_floppy_output *mc_floppy_output_open(const mc_floppy_profile *profile, mc_output *output,
                                        mc_error *error);

/* Call after the last track: an output of edges must have got its one. */
bool mc_floppy_output_finish(const mc_floppy_output *output, mc_error *error);
void mc_floppy_output_close(mc_floppy_output *output);

#endif
