/* The head of a simulated drive: it passes over the transitions of each track, a batch of frames at
 * a time, and writes what it reads. Positions are in nominal rows. */
#ifndef MC_SIGNAL_PLAYBACK_HEAD_H
#define MC_SIGNAL_PLAYBACK_HEAD_H

#include "reference/signal/playback/noise.h"
#include "reference/signal/playback/playback.h"

#include <string.h>

enum {
    MC_HEAD_FRAMES = 1024,
    MC_HEAD_REACH_ROWS =
        12 /* where a pulse of the usual width has fallen to 0.4 %, and is cut off */
};

typedef struct mc_head_pulse {
    double position;
    float height; /* with its sign */
} mc_head_pulse;

typedef struct mc_head_track {
    mc_head_pulse *pulses; /* that the head has yet to pass */
    size_t count, capacity;
    bool level; /* of the logic output */
    mc_noise band_noise;
} mc_head_track;

typedef struct mc_head {
    const mc_playback *playback;
    mc_output *output;
    mc_random random;
    double period_ns, rows_per_frame;
    double band_noise; /* as a share of `volts` */
    double position;   /* that the next frame shows */
    uint64_t frame;
    mc_head_track tracks[MC_MAX_LANES];
    float positions[MC_HEAD_FRAMES + 1]; /* of a batch's frames and the next, from `position` */
    float voltage[MC_HEAD_FRAMES];
    float frames[MC_HEAD_FRAMES * MC_MAX_LANES];
    const char *names[MC_MAX_LANES];
} mc_head;

static inline double mc_head_tick_ns(const mc_head *self)
{
    return self->playback->format.tick_ns > 0 ? self->playback->format.tick_ns : 1;
}

static inline size_t mc_head_lane(const mc_head *self, size_t column)
{
    const uint8_t *const columns = self->playback->format.columns;
    return columns ? columns[column] - 1U : column;
}

/* The first frame of the batch at or after `position`. */
static inline size_t mc_head_frame_at(const mc_head *self, float position)
{
    size_t low = 0;
    size_t high = MC_HEAD_FRAMES;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (self->positions[middle] < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static inline void mc_head_remove_pulses(mc_head_track *track, size_t count)
{
    if (count > 0) {
        track->count -= count;
        memmove(track->pulses, track->pulses + count, track->count * sizeof *track->pulses);
    }
}

/* The peak of a run of ONEs, as a share of a lone pulse: 0.45 where the pulses are 1.5 times as
 * wide as they are apart. */
double mc_head_peak_of_ones(const mc_playback *playback);

/* `self` starts as {0}. `playback` and `output` must outlive it. */
void mc_head_init(mc_head *self, const mc_playback *playback, mc_output *output);
bool mc_head_begin(mc_head *self, mc_error *error);

/* Plays every whole batch that ends before `position`. */
bool mc_head_play_until(mc_head *self, double position, mc_error *error);

/* The same, and then ends the capture. */
bool mc_head_finish(mc_head *self, double position, mc_error *error);
void mc_head_free(mc_head *self);

/* --- head_edges.c --- */

bool mc_head_play_edges(mc_head *self, mc_error *error);

/* Writes the levels that the first `columns` channels have at the next frame. */
bool mc_head_put_levels(mc_head *self, size_t columns, mc_error *error);

#endif
