/* The head of a simulated drive. Each transition adds a Lorentzian pulse to its voltage, or turns
 * its logic level. */
#include "reference/signal/playback/head.h"

#include "reference/base/memory.h"

#include <math.h>
#include <string.h>

enum { BATCH_FRAMES = MC_HEAD_FRAMES, REACH_ROWS = MC_HEAD_REACH_ROWS };

/* The sine of a number of turns, to a thousandth. */
static double sine(double turns)
{
    const double x = 2 * (turns - rint(turns));
    const double parabola = 4 * x * (1 - fabs(x));
    return parabola * (0.775 + 0.225 * fabs(parabola));
}

/* Fills `positions` and returns the distance to the next batch. */
static double move_tape(mc_head *self)
{
    const mc_playback *const playback = self->playback;
    double position = 0;
    double step = 0;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        if (i % 8 == 0) {
            const double drift_phase =
                sine((self->position + position - playback->drift_origin) / playback->drift_rows);
            step =
                self->rows_per_frame * (1 + playback->speed_error + playback->drift * drift_phase);
        }
        self->positions[i] = (float)position;
        position += step;
    }
    self->positions[BATCH_FRAMES] = (float)position;
    return position;
}

/* Adds a pulse at `centre` to the voltages at `count` positions, all within its reach. */
static void add_pulse(const mc_playback *playback, float centre, float height,
                      const float *positions, float *voltage, size_t count)
{
    const float scale = (float)(2 / playback->pulse_width);
    if (playback->differentiated) {
        /* 16 / (3 * sqrt 3), so that the lobes are as tall as the pulse. */
        const float steepness = -3.0792F * height;
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            const float x = (positions[i] - centre) * scale;
            voltage[i] += steepness * x / ((1 + x * x) * (1 + x * x));
        }
        return;
    }
    const float cutoff = height / (1 + REACH_ROWS * REACH_ROWS * scale * scale);
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const float x = (positions[i] - centre) * scale;
        voltage[i] += height / (1 + x * x) - cutoff;
    }
}

double mc_head_peak_of_ones(const mc_playback *playback)
{
    enum { PHASES = 64 };
    const int rows = (int)playback->format.reference_rows;
    float positions[PHASES];
    float voltage[PHASES] = {0};
    for (size_t i = 0; i < PHASES; i++) {
        positions[i] = (float)rows * (float)i / PHASES;
    }
    for (int row = rows - REACH_ROWS; row <= REACH_ROWS; row += rows) {
        add_pulse(playback, (float)row, row / rows % 2 == 0 ? 1 : -1, positions, voltage, PHASES);
    }
    float peak = 0;
    for (size_t i = 0; i < PHASES; i++) {
        peak = fmaxf(peak, fabsf(voltage[i]));
    }
    return peak;
}

static void drop_pulses(mc_head_track *track, double before)
{
    size_t gone = 0;
    while (gone < track->count && track->pulses[gone].position < before) {
        gone++;
    }
    mc_head_remove_pulses(track, gone);
}

/* Returns whether any is within reach. */
static bool add_pulses(mc_head *self, mc_head_track *track, double length)
{
    const double end = self->position + length + REACH_ROWS;
    size_t near = 0;
    for (; near < track->count && track->pulses[near].position < end; near++) {
        const float centre = (float)(track->pulses[near].position - self->position);
        const size_t first = mc_head_frame_at(self, centre - REACH_ROWS);
        add_pulse(self->playback, centre, track->pulses[near].height, self->positions + first,
                  self->voltage + first, mc_head_frame_at(self, centre + REACH_ROWS) - first);
    }
    drop_pulses(track, self->position + length - REACH_ROWS);
    return near > 0;
}

static void add_levels(mc_head *self, mc_head_track *track)
{
    size_t next = 0;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        const double position = self->position + self->positions[i];
        for (; next < track->count && track->pulses[next].position < position; next++) {
            track->level = !track->level;
        }
        self->voltage[i] = track->level;
    }
    mc_head_remove_pulses(track, next);
}

static void play_track(mc_head *self, size_t column, double length)
{
    const mc_playback *const playback = self->playback;
    const size_t lane = mc_head_lane(self, column);
    mc_head_track *const track = &self->tracks[lane];
    memset(self->voltage, 0, sizeof self->voltage);
    bool has_pulses = true;
    if (playback->squared) {
        add_levels(self, track);
    } else {
        has_pulses = add_pulses(self, track, length);
    }
    const double residual = has_pulses ? 0 : playback->residual[lane];
    const double volts = playback->inverted ? -playback->volts : playback->volts;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        double value = self->voltage[i] + playback->offset;
        if (residual > 0) {
            value += residual * sine((self->position + self->positions[i]) / 2);
        }
        if (playback->noise > 0) {
            value += playback->noise * mc_random_normal(&self->random);
        }
        if (playback->band_noise > 0) {
            value += mc_noise_next(&track->band_noise);
        }
        if (playback->clip > 0 && fabs(value) > playback->clip) {
            value = copysign(playback->clip, value);
        }
        self->frames[i * playback->format.tracks + column] = (float)(value * volts);
    }
}

bool mc_head_play_until(mc_head *self, double position, mc_error *error)
{
    for (;;) {
        const double length = move_tape(self);
        if (self->position + length > position) {
            return true;
        }
        if (self->output->container->stream == MC_STREAM_EDGES) {
            if (!mc_head_play_edges(self, error)) {
                return false;
            }
        } else {
            for (size_t column = 0; column < self->playback->format.tracks; column++) {
                play_track(self, column, length);
            }
            const mc_sample_writer *const writer = &self->output->samples;
            if (!writer->put(writer->state, self->frames, BATCH_FRAMES, error)) {
                return false;
            }
        }
        self->position += length;
        self->frame += BATCH_FRAMES;
    }
}

/* A lone pulse with a tenth to spare, or two lobes that add, and the peaks of the noise. */
static double full_scale(const mc_head *self)
{
    const mc_playback *const playback = self->playback;
    double gain = 1;
    for (size_t i = 0; i < playback->format.tracks; i++) {
        gain = fmax(gain, playback->gain[i]);
    }
    const double height = playback->differentiated ? 2.2 * gain : 1.1 * gain;
    return playback->volts *
           (height + fabs(playback->offset) + 4 * playback->noise + 5 * self->band_noise);
}

void mc_head_init(mc_head *self, const mc_playback *playback, mc_output *output)
{
    const double row_seconds = playback->format.row_pm / (playback->speed_ips * 25.4e9);
    const double step = playback->period_step_ns;
    self->playback = playback;
    self->output = output;
    self->random.state = playback->seed;
    self->period_ns = step * fmax(1, rint(row_seconds / playback->samples_per_row * 1e9 / step));
    self->rows_per_frame = self->period_ns * 1e-9 / row_seconds;
    self->band_noise = playback->band_noise * mc_head_peak_of_ones(playback);
    /* With a transition in every row, a cycle takes two rows. */
    const double cutoff = playback->band_limit / 2 * self->rows_per_frame;
    for (size_t lane = 0; lane < playback->format.tracks; lane++) {
        self->tracks[lane].band_noise =
            mc_noise_make(self->band_noise, cutoff, playback->seed + 1 + lane);
    }
}

bool mc_head_begin(mc_head *self, mc_error *error)
{
    static const char *const by_track[MC_MAX_LANES] = {
        "track1",  "track2",  "track3",  "track4",  "track5",  "track6",
        "track7",  "track8",  "track9",  "track10", "track11", "track12",
        "track13", "track14", "track15", "track16", "track17", "track18"};
    const mc_playback *const playback = self->playback;
    const unsigned tracks = playback->format.tracks;
    const double period = self->period_ns * 1e-9;
    mc_output *const output = self->output;
    for (size_t column = 0; column < tracks; column++) {
        self->names[column] = playback->format.names ? playback->format.names[column]
                                                     : by_track[mc_head_lane(self, column)];
    }
    if (output->container->stream == MC_STREAM_SAMPLES) {
        const mc_samples_info samples = {tracks, self->names, period,
                                         fmax(full_scale(self), playback->min_full_scale),
                                         playback->speed_stated ? playback->speed_ips : 0};
        return output->samples.begin(output->samples.state, &samples, error);
    }
    const double tick = mc_head_tick_ns(self) * 1e-9;
    const mc_edges_info edges = {tracks, self->names, tick,
                                 playback->format.exact_edges ? tick : period};
    return output->edges.begin(output->edges.state, &edges, error) &&
           mc_head_put_levels(self, tracks, error);
}

bool mc_head_finish(mc_head *self, double position, mc_error *error)
{
    if (!mc_head_play_until(self, position + 1.5 * BATCH_FRAMES * self->rows_per_frame, error)) {
        return false;
    }
    /* An edge that changes nothing says where a logic capture ends. */
    return self->output->container->stream != MC_STREAM_EDGES || mc_head_put_levels(self, 1, error);
}

void mc_head_free(mc_head *self)
{
    for (size_t i = 0; i < MC_MAX_LANES; i++) {
        free(self->tracks[i].pulses);
    }
}
