#include "reference/containers/disk/emulator/held_tracks.h"

static void release(void *state)
{
    mc_held_tracks *const self = state;
    if (self) {
        mc_buffer_free(&self->stored);
        mc_buffer_free(&self->scratch);
    }
    free(self);
}

bool mc_held_tracks_create(mc_output *output,
                           bool (*put)(void *state, const mc_track *track, mc_error *error),
                           bool (*finish)(void *state, mc_error *error), mc_error *error)
{
    mc_held_tracks *const self = mc_allocate(1, sizeof *self, error);
    output->state = self;
    output->release = release;
    if (!self) {
        return false;
    }
    self->sink = output->sink;
    output->finish = finish;
    output->tracks =
        (mc_track_writer){.form = MC_TRACK_FLUX, .one_turn = true, .state = self, .put = put};
    return true;
}

mc_held_track *mc_held_tracks_note(mc_held_tracks *self, const mc_track *track, size_t size)
{
    mc_held_track *const held = &self->tracks[track->cylinder * MC_SIDES + track->side];
    *held = (mc_held_track){self->stored.size - size, size, size};
    self->cylinders = (unsigned)mc_max_size(self->cylinders, track->cylinder + 1);
    return held;
}
