/* The stored tracks of an image whose table grows with the number of cylinders and comes first,
 * so that nothing can be written before the last track is known. */
#ifndef MC_CONTAINERS_DISK_EMULATOR_HELD_TRACKS_H
#define MC_CONTAINERS_DISK_EMULATOR_HELD_TRACKS_H

#include "reference/containers/container.h"

typedef struct mc_held_track {
    size_t offset, size; /* in `stored`; both are 0 for a track that was left out */
    size_t plain_size;   /* before it was packed */
} mc_held_track;

typedef struct mc_held_tracks {
    mc_sink *sink;
    unsigned cylinders;
    mc_held_track tracks[MC_MAX_CYLINDERS * MC_SIDES]; /* by cylinder and side */
    mc_buffer stored;
    mc_buffer scratch; /* for the writer's own use */
} mc_held_tracks;

/* Makes `output` a writer of single turns, whose functions get an mc_held_tracks as their state. */
bool mc_held_tracks_create(mc_output *output,
                           bool (*put)(void *state, const mc_track *track, mc_error *error),
                           bool (*finish)(void *state, mc_error *error), mc_error *error);

/* Notes that the last `size` bytes of `stored` are `track`. */
mc_held_track *mc_held_tracks_note(mc_held_tracks *self, const mc_track *track, size_t size);

#endif
