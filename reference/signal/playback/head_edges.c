/* The head of a simulated drive, where each transition turns a logic level. */
#include "reference/signal/playback/head.h"

#include <math.h>

enum { BATCH_FRAMES = MC_HEAD_FRAMES };

/* The frames that have passed at a position within the batch. */
static double time_at(const mc_head *self, double position)
{
    const size_t next = mc_head_frame_at(self, (float)(position - self->position));
    const size_t frame = next - (next > 0);
    const float *const at = self->positions + frame;
    return (double)frame + fmin(1, fmax(0, (position - self->position - at[0]) / (at[1] - at[0])));
}

static uint64_t ticks(const mc_head *self, double frames)
{
    return (uint64_t)rint(((double)self->frame + frames) * self->period_ns / mc_head_tick_ns(self));
}

static mc_edge edge_of(const mc_head *self, uint64_t time, size_t column)
{
    const bool high = self->tracks[mc_head_lane(self, column)].level != self->playback->inverted;
    return (mc_edge){time, (uint32_t)column, high ? MC_LEVEL_HIGH : MC_LEVEL_LOW};
}

/* The first frame that lies beyond a position; a logic analyser sees the edge there. */
static size_t frame_beyond(const mc_head *self, double position)
{
    size_t frame = mc_head_frame_at(self, (float)(position - self->position));
    frame -= frame > 0;
    while (frame < BATCH_FRAMES && self->position + self->positions[frame] <= position) {
        frame++;
    }
    return frame;
}

/* When the track's pulse `at` gives an edge, if that is within the batch; else UINT64_MAX. */
static uint64_t edge_time(const mc_head *self, const mc_head_track *track, size_t at)
{
    const bool exact = self->playback->format.exact_edges;
    if (at == track->count ||
        track->pulses[at].position >= self->position + self->positions[BATCH_FRAMES - !exact]) {
        return UINT64_MAX;
    }
    const double position = track->pulses[at].position;
    return ticks(self, exact ? time_at(self, position) : (double)frame_beyond(self, position));
}

bool mc_head_play_edges(mc_head *self, mc_error *error)
{
    const size_t tracks = self->playback->format.tracks;
    size_t next[MC_MAX_LANES] = {0};
    uint64_t times[MC_MAX_LANES];
    uint64_t now = UINT64_MAX;
    for (size_t column = 0; column < tracks; column++) {
        times[column] = edge_time(self, &self->tracks[mc_head_lane(self, column)], 0);
        now = times[column] < now ? times[column] : now;
    }
    while (now != UINT64_MAX) {
        uint64_t soonest = UINT64_MAX;
        for (size_t column = 0; column < tracks; column++) {
            mc_head_track *const track = &self->tracks[mc_head_lane(self, column)];
            for (; times[column] <= now; times[column] = edge_time(self, track, ++next[column])) {
                track->level = !track->level;
                const mc_edge edge = edge_of(self, now, column);
                if (!self->output->edges.put(self->output->edges.state, &edge, 1, error)) {
                    return false;
                }
            }
            soonest = times[column] < soonest ? times[column] : soonest;
        }
        now = soonest;
    }
    for (size_t column = 0; column < tracks; column++) {
        mc_head_remove_pulses(&self->tracks[mc_head_lane(self, column)], next[column]);
    }
    return true;
}

bool mc_head_put_levels(mc_head *self, size_t columns, mc_error *error)
{
    for (size_t column = 0; column < columns; column++) {
        const mc_edge edge = edge_of(self, ticks(self, 0), column);
        if (!self->output->edges.put(self->output->edges.state, &edge, 1, error)) {
            return false;
        }
    }
    return true;
}
