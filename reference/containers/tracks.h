/* The stream of a disk's tracks, in order of cylinder and side. */
#ifndef MC_CONTAINERS_TRACKS_H
#define MC_CONTAINERS_TRACKS_H

#include "reference/base/error.h"

typedef struct mc_track mc_track;

typedef struct mc_track_reader {
    void *state;
    bool (*next)(void *state, mc_track *track, mc_error *error);
} mc_track_reader;

typedef struct mc_track_writer {
    void *state;
    bool (*put)(void *state, const mc_track *track, mc_error *error);
} mc_track_writer;

#endif
