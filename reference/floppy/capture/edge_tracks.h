/* One track of a disk as the lines of a drive: read data, and perhaps the index. */
#ifndef MC_FLOPPY_CAPTURE_EDGE_TRACKS_H
#define MC_FLOPPY_CAPTURE_EDGE_TRACKS_H

#include "reference/containers/container.h"

/* Set `input` or `output`, and zero the rest. It must outlive its reader or writer. */
typedef struct mc_edge_track {
    mc_input *input;
    mc_output *output;
    bool done;
} mc_edge_track;

/* Gives a capture of edges or samples as one unplaced track of flux, and makes the input an
 * excerpt. Of a capture with holes it gives the longest interval without one. */
mc_track_reader mc_edge_track_reader(mc_edge_track *state);

/* Writes one track as pulses that go low. Where the settings `cylinder` and `side` choose it,
 * other tracks are passed over; otherwise a second track is an error. */
mc_track_writer mc_edge_track_writer(mc_edge_track *state);

#endif
