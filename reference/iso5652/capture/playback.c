/* Plays runs of cells back as a drive would: each transition adds a Lorentzian pulse.
 *
 * Positions are in nominal rows. Only exact arithmetic is used, so every machine gives the same. */
#include "reference/iso5652/capture/playback.h"

#include "reference/base/bits.h"
#include "reference/base/memory.h"
#include "reference/base/random.h"
#include "reference/iso5652/capture/column_order.h"
#include "reference/iso5652/capture/measurements.h"
#include "reference/signal/channel/noise.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    BATCH_FRAMES = 1024,
    SLICE_WINDOWS = 1024,
    REACH_ROWS = 12,   /* where a pulse of the usual width has fallen to 0.4 %, and is cut off */
    SILENCE_ROWS = 64, /* part one burst from the next, for the fades */
    MAX_SKEW_ROWS = 64 /* twice what a spec may ask for */
};

typedef struct head_pulse {
    double position;
    float height; /* with its sign */
} head_pulse;

typedef struct head_track {
    head_pulse *pulses;
    size_t count, capacity;
    bool high;     /* the magnetisation after the last pulse */
    bool level;    /* of the logic output */
    double before; /* where the last pulse was recorded */
    mc_noise band_noise;
} head_track;

struct mc_iso5652_player {
    mc_iso5652_playback playback;
    mc_output *output;
    mc_random random;
    uint64_t period_ns;
    double period, rows_per_frame;
    double band_noise; /* as a share of `volts` */
    bool started;
    double head;     /* the position that the next frame shows */
    double recorded; /* the position of the last transition on any track */
    uint64_t frame, bursts;
    double burst_start;
    head_track tracks[TRACKS];
    float positions[BATCH_FRAMES]; /* of a batch's frames, from `head` */
    float voltage[BATCH_FRAMES];
    float frames[BATCH_FRAMES * TRACKS];
};

mc_iso5652_playback mc_iso5652_playback_default(const mc_context *context)
{
    mc_iso5652_playback playback = {.speed_ips = mc_setting_number(context, "speed-ips", 50),
                                    .speed_stated = true,
                                    .samples_per_row = 13.8,
                                    .pulse_width = 1.5,
                                    .volts = 3,
                                    .band_limit = 1.5,
                                    .drift_rows = 5000,
                                    .lead_rows = 400};
    for (size_t i = 0; i < TRACKS; i++) {
        playback.gain[i] = 1;
    }
    return playback;
}

/* The sine of a number of turns, to a thousandth. */
static double sine(double turns)
{
    const double x = 2 * (turns - rint(turns));
    const double parabola = 4 * x * (1 - fabs(x));
    return parabola * (0.775 + 0.225 * fabs(parabola));
}

/* Fills `positions` and returns the distance to the next batch. */
static double move_tape(mc_iso5652_player *self)
{
    const mc_iso5652_playback *const playback = &self->playback;
    double position = 0;
    double step = 0;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        if (i % 8 == 0) {
            const double drift_phase =
                sine((self->head + position - playback->drift_origin) / playback->drift_rows);
            step =
                self->rows_per_frame * (1 + playback->speed_error + playback->drift * drift_phase);
        }
        self->positions[i] = (float)position;
        position += step;
    }
    return position;
}

/* The first frame of the batch at or after `position`. */
static size_t frame_at(const mc_iso5652_player *self, float position)
{
    size_t low = 0;
    size_t high = BATCH_FRAMES;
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

/* Adds a pulse at `centre` to the voltages at `count` positions, all within its reach. */
static void add_pulse(const mc_iso5652_playback *playback, float centre, float height,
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

/* The peak of a run of ONEs, as a share of a lone pulse: 0.45 for pulses 1.5 rows wide. */
static double peak_of_ones(const mc_iso5652_playback *playback)
{
    enum { PHASES = 64 };
    float positions[PHASES];
    float voltage[PHASES] = {0};
    for (size_t i = 0; i < PHASES; i++) {
        positions[i] = (float)i / PHASES;
    }
    for (int row = 1 - REACH_ROWS; row <= REACH_ROWS; row++) {
        add_pulse(playback, (float)row, row % 2 == 0 ? 1 : -1, positions, voltage, PHASES);
    }
    float peak = 0;
    for (size_t i = 0; i < PHASES; i++) {
        peak = fmaxf(peak, fabsf(voltage[i]));
    }
    return peak;
}

static void drop_pulses(head_track *track, double before)
{
    size_t gone = 0;
    while (gone < track->count && track->pulses[gone].position < before) {
        gone++;
    }
    if (gone > 0) {
        track->count -= gone;
        memmove(track->pulses, track->pulses + gone, track->count * sizeof *track->pulses);
    }
}

static void play_track(mc_iso5652_player *self, size_t column, double length)
{
    const mc_iso5652_playback *const playback = &self->playback;
    const size_t lane = mc_iso5652_usual_columns[column] - 1U;
    head_track *const track = &self->tracks[lane];
    const double end = self->head + length + REACH_ROWS;
    memset(self->voltage, 0, sizeof self->voltage);
    size_t near = 0;
    for (; near < track->count && track->pulses[near].position < end; near++) {
        const float centre = (float)(track->pulses[near].position - self->head);
        const size_t first = frame_at(self, centre - REACH_ROWS);
        add_pulse(playback, centre, track->pulses[near].height, self->positions + first,
                  self->voltage + first, frame_at(self, centre + REACH_ROWS) - first);
    }
    drop_pulses(track, self->head + length - REACH_ROWS);

    const double residual = near == 0 ? playback->residual[lane] : 0;
    const double volts = playback->inverted ? -playback->volts : playback->volts;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        double value = self->voltage[i] + playback->offset;
        if (residual > 0) {
            value += residual * sine((self->head + self->positions[i]) / 2);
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
        self->frames[i * TRACKS + column] = (float)(value * volts);
    }
}

static bool put_edge(mc_iso5652_player *self, uint64_t frame, size_t column, mc_error *error)
{
    const head_track *const track = &self->tracks[mc_iso5652_usual_columns[column] - 1];
    const bool high = track->level != self->playback.inverted;
    const mc_edge edge = {frame * self->period_ns, (uint32_t)column,
                          high ? MC_LEVEL_HIGH : MC_LEVEL_LOW};
    return self->output->edges.put(self->output->edges.state, &edge, 1, error);
}

static bool play_edges(mc_iso5652_player *self, mc_error *error)
{
    size_t next[TRACKS] = {0};
    double soonest = -INFINITY;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        const double position = self->head + self->positions[i];
        if (position <= soonest) {
            continue;
        }
        soonest = INFINITY;
        for (size_t column = 0; column < TRACKS; column++) {
            head_track *const track = &self->tracks[mc_iso5652_usual_columns[column] - 1];
            for (; next[column] < track->count && track->pulses[next[column]].position < position;
                 next[column]++) {
                track->level = !track->level;
                if (!put_edge(self, self->frame + i, column, error)) {
                    return false;
                }
            }
            if (next[column] < track->count && track->pulses[next[column]].position < soonest) {
                soonest = track->pulses[next[column]].position;
            }
        }
    }
    for (size_t lane = 0; lane < TRACKS; lane++) {
        drop_pulses(&self->tracks[lane], self->head + self->positions[BATCH_FRAMES - 1]);
    }
    return true;
}

/* Plays every whole batch that ends before `position`. */
static bool play_until(mc_iso5652_player *self, double position, mc_error *error)
{
    for (;;) {
        const double length = move_tape(self);
        if (self->head + length > position) {
            return true;
        }
        if (self->output->container->stream == MC_STREAM_EDGES) {
            if (!play_edges(self, error)) {
                return false;
            }
        } else {
            for (size_t column = 0; column < TRACKS; column++) {
                play_track(self, column, length);
            }
            const mc_sample_writer *const writer = &self->output->samples;
            if (!writer->put(writer->state, self->frames, BATCH_FRAMES, error)) {
                return false;
            }
        }
        self->head += length;
        self->frame += BATCH_FRAMES;
    }
}

static double gain_at(const mc_iso5652_player *self, size_t lane, double position)
{
    const mc_iso5652_playback *const playback = &self->playback;
    const double row = rint(position - self->burst_start);
    double gain = playback->gain[lane];
    for (size_t i = 0; i < playback->fade_count; i++) {
        const mc_iso5652_fade *const fade = &playback->fades[i];
        if (fade->track == lane + 1 && fade->burst == self->bursts && row >= (double)fade->row &&
            row < (double)(fade->row + fade->rows)) {
            gain *= fade->gain;
        }
    }
    return gain;
}

static bool add_transition(mc_iso5652_player *self, size_t lane, double position, mc_error *error)
{
    const mc_iso5652_playback *const playback = &self->playback;
    head_track *const track = &self->tracks[lane];
    if (self->bursts == 0 || position - self->recorded > SILENCE_ROWS) {
        self->bursts++;
        self->burst_start = position;
    }
    self->recorded = position;
    const bool adjacent = track->count > 0 && position - track->before < 1.5;
    track->before = position;
    track->high = !track->high;
    const double gain = gain_at(self, lane, position);
    if (gain == 0) {
        return true;
    }
    head_pulse *const pulses =
        mc_grow(track->pulses, &track->capacity, track->count + 1, sizeof *pulses, error);
    if (!pulses) {
        return false;
    }
    track->pulses = pulses;
    position += playback->skew[lane] + (track->high ? 0 : playback->asymmetry);
    if (adjacent) {
        pulses[track->count - 1].position -= playback->peak_shift;
        position += playback->peak_shift;
    }
    pulses[track->count++] = (head_pulse){position, (float)(track->high ? gain : -gain)};
    return true;
}

static bool put_run(void *state, const mc_run *run, mc_error *error)
{
    mc_iso5652_player *const self = state;
    const double start = (double)run->position_nm * 1000 / MC_ISO5652_ROW_PM;
    const double window = (double)run->window_pm / MC_ISO5652_ROW_PM;
    if (!self->started) {
        self->started = true;
        self->head = start - self->playback.lead_rows;
    }
    for (uint32_t i = 0; i < run->windows; i++) {
        const double position = start + (i + 0.5) * window;
        if (i % SLICE_WINDOWS == 0 &&
            !play_until(self, position - REACH_ROWS - MAX_SKEW_ROWS, error)) {
            return false;
        }
        for (size_t lane = 0; lane < TRACKS; lane++) {
            if (mc_bit(run->lane[lane], i) && !add_transition(self, lane, position, error)) {
                return false;
            }
        }
    }
    return true;
}

/* A lone pulse with a tenth to spare, or two lobes that add, and the peaks of the noise. */
static double full_scale(const mc_iso5652_player *self)
{
    const mc_iso5652_playback *const playback = &self->playback;
    double gain = 1;
    for (size_t i = 0; i < TRACKS; i++) {
        gain = fmax(gain, playback->gain[i]);
    }
    const double height = playback->differentiated ? 2.2 * gain : 1.1 * gain;
    return playback->volts *
           (height + fabs(playback->offset) + 4 * playback->noise + 5 * self->band_noise);
}

static bool begin_runs(void *state, const mc_runs_info *info, mc_error *error)
{
    static const char *const names[TRACKS] = {"track7", "track6", "track5", "track3", "track9",
                                              "track1", "track8", "track2", "track4"};
    mc_iso5652_player *const self = state;
    const mc_iso5652_playback *const playback = &self->playback;
    mc_output *const output = self->output;
    if (info->lanes != TRACKS) {
        return MC_ERROR(error, MC_ERROR_INTERNAL, "%u lanes to play back as nine", info->lanes);
    }
    if (output->container->stream == MC_STREAM_SAMPLES) {
        const mc_samples_info samples = {TRACKS, names, self->period, full_scale(self),
                                         playback->speed_stated ? playback->speed_ips : 0};
        return output->samples.begin(output->samples.state, &samples, error);
    }
    const mc_edges_info edges = {TRACKS, names, 1e-9, self->period};
    bool written = output->edges.begin(output->edges.state, &edges, error);
    for (size_t column = 0; written && column < TRACKS; column++) {
        written = put_edge(self, 0, column, error);
    }
    return written;
}

mc_iso5652_player *mc_iso5652_player_open(const mc_iso5652_playback *playback, mc_output *output,
                                          mc_error *error)
{
    mc_iso5652_player *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    const double row_seconds = mc_iso5652_row_seconds(playback->speed_ips);
    self->playback = *playback;
    self->output = output;
    self->random.state = playback->seed;
    self->period_ns = (uint64_t)fmax(1, rint(row_seconds / playback->samples_per_row * 1e9));
    self->period = (double)self->period_ns * 1e-9;
    self->rows_per_frame = self->period / row_seconds;
    self->band_noise = playback->band_noise * peak_of_ones(playback);
    /* A cycle of the run of ONEs takes two rows. */
    const double cutoff = playback->band_limit / 2 * self->rows_per_frame;
    for (size_t lane = 0; lane < TRACKS; lane++) {
        self->tracks[lane].band_noise =
            mc_noise_make(self->band_noise, cutoff, playback->seed + 1 + lane);
    }
    return self;
}

mc_run_writer mc_iso5652_player_writer(mc_iso5652_player *self)
{
    return (mc_run_writer){self, begin_runs, put_run};
}

bool mc_iso5652_player_finish(mc_iso5652_player *self, mc_error *error)
{
    const double batch_rows = 1.5 * BATCH_FRAMES * self->rows_per_frame;
    const double end = self->recorded + self->playback.lead_rows + batch_rows;
    if (!play_until(self, end, error)) {
        return false;
    }
    /* An edge that changes nothing says where a logic capture ends. */
    return self->output->container->stream != MC_STREAM_EDGES ||
           put_edge(self, self->frame, 0, error);
}

void mc_iso5652_player_close(mc_iso5652_player *self)
{
    if (!self) {
        return;
    }
    for (size_t i = 0; i < TRACKS; i++) {
        free(self->tracks[i].pulses);
    }
    free(self);
}
