/* Lays the transitions of runs before the head, each where the drive's flaws put it. */
#include "reference/base/bits.h"
#include "reference/base/memory.h"
#include "reference/signal/playback/head.h"

#include <math.h>

enum {
    SLICE_WINDOWS = 1024,
    SILENCE_ROWS = 64,   /* part one burst from the next, for the flaws */
    MAX_EARLY_ROWS = 64, /* by skew and all else */
    TURN_ROWS = 8192     /* of silence, where the drive turns */
};

typedef struct recorded_track {
    bool high;     /* the magnetisation after the last transition */
    double before; /* where that was recorded */
} recorded_track;

typedef struct mc_player {
    mc_playback playback;
    mc_random random; /* for jitter */
    uint32_t pass;    /* 0 before the first run */
    double origin;    /* along the head's way, of position 0 in this pass */
    double start;     /* the same of the first run */
    double recorded;  /* and of the last transition on any track */
    uint64_t bursts;
    double burst_start;
    recorded_track tracks[MC_MAX_LANES];
    mc_head head;
} mc_player;

mc_playback mc_playback_of_format(const mc_playback_format *format, const mc_context *context,
                                  double speed_ips)
{
    mc_playback playback = {.format = *format,
                            .speed_ips = mc_setting_number(context, "speed-ips", speed_ips),
                            .speed_stated = true,
                            .period_step_ns = 1,
                            .band_limit = 1.5,
                            .drift_rows = 5000,
                            .lead_rows = 400};
    for (size_t i = 0; i < format->tracks; i++) {
        playback.gain[i] = 1;
    }
    return playback;
}

/* The gain and the shift of a transition. */
static mc_playback_flaw flaw_at(const mc_player *self, size_t lane, double position)
{
    const mc_playback *const playback = &self->playback;
    const double row = rint(position - self->burst_start);
    mc_playback_flaw all = {.gain = playback->gain[lane]};
    for (size_t i = 0; i < playback->flaw_count; i++) {
        const mc_playback_flaw *const flaw = &playback->flaws[i];
        if (flaw->track == lane + 1 && flaw->burst == self->bursts && row >= (double)flaw->row &&
            row < (double)(flaw->row + flaw->rows)) {
            all.gain *= flaw->gain;
            all.shift += flaw->shift;
        }
    }
    return all;
}

static bool add_transition(mc_player *self, size_t lane, double position, mc_error *error)
{
    const mc_playback *const playback = &self->playback;
    recorded_track *const recorded = &self->tracks[lane];
    mc_head_track *const track = &self->head.tracks[lane];
    if (self->bursts == 0 || position - self->recorded > SILENCE_ROWS) {
        self->bursts++;
        self->burst_start = position;
    }
    self->recorded = position;
    const bool adjacent = track->count > 0 && position - recorded->before < 1.5;
    recorded->before = position;
    recorded->high = !recorded->high;
    const mc_playback_flaw flaw = flaw_at(self, lane, position);
    if (flaw.gain == 0) {
        return true;
    }
    mc_head_pulse *const pulses =
        mc_grow(track->pulses, &track->capacity, track->count + 1, sizeof *pulses, error);
    if (!pulses) {
        return false;
    }
    track->pulses = pulses;
    position += playback->skew[lane] + (recorded->high ? 0 : playback->asymmetry);
    position += flaw.shift +
                (playback->jitter > 0 ? playback->jitter * mc_random_normal(&self->random) : 0);
    if (adjacent) {
        pulses[track->count - 1].position -= playback->peak_shift;
        position += playback->peak_shift;
    }
    pulses[track->count++] =
        (mc_head_pulse){position, (float)(recorded->high ? flaw.gain : -flaw.gain)};
    return true;
}

/* Where a run starts along the head's way. */
static double place_run(mc_player *self, const mc_run *run)
{
    const mc_playback_format *const format = &self->playback.format;
    const double rows = (double)run->position_nm * 1000 / format->row_pm;
    const double start = format->serpentine && run->pass == 2 ? -rows : rows;
    if (self->pass == 0) {
        self->start = self->recorded = start;
        self->head.position = start - self->playback.lead_rows;
    } else if (run->pass != self->pass) {
        self->origin = self->recorded + TURN_ROWS - start;
    }
    self->pass = run->pass;
    return self->origin + start;
}

static bool put_run(void *state, const mc_run *run, mc_error *error)
{
    mc_player *const self = state;
    const mc_playback *const playback = &self->playback;
    const double start = place_run(self, run);
    const double window = (double)run->window_pm / playback->format.row_pm;
    if (playback->max_rows > 0 &&
        start + run->windows * window - self->start > playback->max_rows) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "a capture of more than %.0f mm of tape would be too large",
                        playback->max_rows * playback->format.row_pm / 1e9);
    }
    for (uint32_t i = 0; i < run->windows; i++) {
        const double position = start + (i + 0.5) * window;
        if (i % SLICE_WINDOWS == 0 &&
            !mc_head_play_until(&self->head, position - MC_HEAD_REACH_ROWS - MAX_EARLY_ROWS,
                                error)) {
            return false;
        }
        for (size_t lane = 0; lane < playback->format.tracks; lane++) {
            if (mc_bit(run->lane[lane], i) && !add_transition(self, lane, position, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool begin_runs(void *state, const mc_runs_info *info, mc_error *error)
{
    mc_player *const self = state;
    if (info->lanes != self->playback.format.tracks) {
        return MC_ERROR(error, MC_ERROR_INTERNAL, "%u lanes to play back as %u", info->lanes,
                        self->playback.format.tracks);
    }
    return mc_head_begin(&self->head, error);
}

bool mc_destination_open(mc_destination *destination, mc_output *output,
                         const mc_playback *playback, mc_error *error)
{
    *destination = (mc_destination){.runs = output->runs};
    if (output->container->stream == MC_STREAM_RUNS) {
        return true;
    }
    mc_player *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->playback = *playback;
    self->random.state = ~playback->seed;
    mc_head_init(&self->head, &self->playback, output);
    *destination = (mc_destination){{self, begin_runs, put_run}, self};
    return true;
}

bool mc_destination_close(mc_destination *destination, bool complete, mc_error *error)
{
    mc_player *const self = destination->player;
    if (self) {
        complete = complete &&
                   mc_head_finish(&self->head, self->recorded + self->playback.lead_rows, error);
        mc_head_free(&self->head);
        free(self);
    }
    return complete;
}
