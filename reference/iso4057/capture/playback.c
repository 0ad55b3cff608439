/* Plays a tape back. All of it is plain arithmetic, so every machine gives the same bytes. */
#include "reference/iso4057/capture/playback.h"

#include "reference/base/random.h"
#include "reference/iso4057/format/constants.h"
#include "reference/signal/playback/noise.h"

#include <math.h>

enum { BATCH = 4096, SAMPLES_PER_BIT = 32, MIN_SAMPLES_PER_BIT = 4 };

static const double usual_speed_ips = 30;
static const double tick = 1e-9;              /* seconds */
static const double lead_mm = 5;              /* of blank tape, before and after a track's blocks */
static const double logic_pulse_bits = 0.125; /* the width of a logic pulse */

typedef struct timed_transition {
    double time;
    double gain; /* with the sign of its pulse */
} timed_transition;

struct mc_iso4057_playback {
    mc_iso4057_playback_setup setup;
    mc_output *output;
    mc_random random;
    mc_noise band_noise;
    double mm_per_second;
    double rate; /* samples a second, or 0 */

    unsigned track;   /* in hand; 0 before the first */
    double origin_mm; /* the position that would pass the head at time 0 */
    double last;      /* the time of the last transition */
    bool away;        /* from the gap's polarity */
    bool in_hole;
    double hole[2]; /* the positions, still to come, of a hole's start and end */

    mc_iso4057_flux_transition *transitions; /* of the run in hand */
    timed_transition *timed;
    size_t transition_capacity, timed_capacity;
    uint64_t samples; /* written so far */
};

size_t mc_iso4057_transitions_of(const mc_iso4057_run *run, mc_iso4057_flux_transition *transitions)
{
    size_t count = 0;
    for (size_t i = 0; i < run->windows.count; i++) {
        if (mc_bit(run->windows.data, i)) {
            transitions[count++] =
                (mc_iso4057_flux_transition){run->start_mm + 1e-9 * run->window_pm * (double)i, 1};
        }
    }
    return count;
}

mc_iso4057_playback_setup mc_iso4057_playback_default(const mc_output *output)
{
    const mc_context *const context = output->context;
    const bool sampled = output->container->stream == MC_STREAM_SAMPLES;
    const double speed = mc_setting_number(context, "speed-ips", usual_speed_ips);
    const double rate = mc_setting_number(context, "sample-rate", 0);
    return (mc_iso4057_playback_setup){
        .tracks = 1,
        .speed_ips = speed,
        .waveform = sampled ? MC_WAVEFORM_PEAKS : MC_WAVEFORM_LEVELS,
        .samples_per_bit = rate > 0 ? rate * MC_ISO4057_BIT_MM / (speed * MC_ISO4057_MM_PER_INCH)
                                    : (sampled ? SAMPLES_PER_BIT : 0),
        .volts = 0.25,
        .pulse_bits = 1,
        .band_limit = 1.5,
        .drift_mm = 1};
}

static mc_level resting_level(const mc_iso4057_playback *self, bool away)
{
    const mc_waveform waveform = self->setup.waveform;
    const bool high =
        waveform == MC_WAVEFORM_LOW_PULSES || (waveform == MC_WAVEFORM_LEVELS && away);
    return high != self->setup.inverted ? MC_LEVEL_HIGH : MC_LEVEL_LOW;
}

static bool begin_edges(mc_iso4057_playback *self, mc_error *error)
{
    static const char *const names[MC_ISO4057_TRACKS] = {"track1", "track2", "track3", "track4"};
    const mc_edge_writer *const writer = &self->output->edges;
    const mc_edges_info info = {self->setup.tracks, names, tick,
                                self->rate > 0 ? 1 / self->rate : tick};
    mc_edge edges[MC_ISO4057_TRACKS];
    for (uint32_t channel = 0; channel < info.channels; channel++) {
        edges[channel] = (mc_edge){0, channel, resting_level(self, false)};
    }
    return writer->begin(writer->state, &info, error) &&
           writer->put(writer->state, edges, info.channels, error);
}

static bool begin(mc_iso4057_playback *self, mc_error *error)
{
    const mc_output *const output = self->output;
    const mc_stream stream = output->container->stream;
    if (self->rate > 0 && self->setup.samples_per_bit < MIN_SAMPLES_PER_BIT) {
        return MC_ERROR(error, MC_ERROR_USAGE, "%g samples a bit are too few; %d are needed",
                        self->setup.samples_per_bit, MIN_SAMPLES_PER_BIT);
    }
    if (stream == MC_STREAM_EDGES) {
        return begin_edges(self, error);
    }
    if (self->setup.tracks > 1) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the format %s holds one track; give --set tracks=1",
                        output->container->id);
    }
    const mc_samples_info info = {1, NULL, 1 / self->rate, 1, self->setup.speed_ips};
    return output->samples.begin(output->samples.state, &info, error);
}

/* A bell of height 1 from -1 to 1, or its slope scaled to about the same height. */
static double pulse(double x, bool differentiated)
{
    const double inside = 1 - x * x;
    return inside * inside * (differentiated ? -3.5 * x : inside);
}

/* The peak of a run of ONEs, which has a transition every half bit, as a share of `volts`. */
static double peak_of_ones(const mc_iso4057_playback_setup *setup)
{
    enum { PHASES = 256, REACH = 4 /* half bits, of the widest pulse */ };
    double peak = 0;
    for (int phase = 0; phase < PHASES; phase++) {
        double value = 0;
        for (int n = -REACH; n <= REACH; n++) {
            const double x = ((double)phase / PHASES - n) / setup->pulse_bits;
            if (fabs(x) < 1) {
                value +=
                    (n % 2 == 0 ? 1 : -1) * pulse(x, setup->waveform == MC_WAVEFORM_DIFFERENTIATED);
            }
        }
        peak = fmax(peak, fabs(value));
    }
    return peak;
}

mc_iso4057_playback *mc_iso4057_playback_open(const mc_iso4057_playback_setup *setup,
                                              mc_output *output, mc_error *error)
{
    mc_iso4057_playback *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    const double mm_per_second = setup->speed_ips * MC_ISO4057_MM_PER_INCH;
    *self = (mc_iso4057_playback){
        .setup = *setup,
        .output = output,
        .random = {setup->seed},
        .mm_per_second = mm_per_second,
        .rate = rint(setup->samples_per_bit * mm_per_second / MC_ISO4057_BIT_MM),
        .hole = {INFINITY, INFINITY}};
    if (!begin(self, error)) {
        free(self);
        return NULL;
    }
    if (setup->band_noise > 0 && output->container->stream == MC_STREAM_SAMPLES) {
        /* A cycle of the run of ONEs takes one bit. */
        self->band_noise =
            mc_noise_make(setup->band_noise * peak_of_ones(setup),
                          setup->band_limit / setup->samples_per_bit, setup->seed + 1);
    }
    return self;
}

/* The drift is a triangle, whose integral is two arcs of a parabola. */
static double time_of(const mc_iso4057_playback *self, double mm)
{
    const mc_iso4057_playback_setup *const setup = &self->setup;
    const double cycles = (mm - self->origin_mm) / setup->drift_mm;
    const double phase = 2 * (cycles - floor(cycles)) - 1;
    const double lag = setup->drift * setup->drift_mm / 2 * phase * (1 - fabs(phase));
    return (mm - self->origin_mm + lag) / self->mm_per_second;
}

static bool put_edge(mc_iso4057_playback *self, double time, mc_level level, mc_error *error)
{
    const double taken = self->rate > 0 ? ceil(time * self->rate - 1e-6) / self->rate : time;
    const mc_edge edge = {(uint64_t)llrint(taken / tick), self->track - 1, level};
    return self->output->edges.put(self->output->edges.state, &edge, 1, error);
}

static bool play_hole(mc_iso4057_playback *self, double time, mc_error *error)
{
    while (isfinite(self->hole[self->in_hole]) &&
           time_of(self, self->hole[self->in_hole]) <= time) {
        const double at = time_of(self, self->hole[self->in_hole]);
        self->hole[self->in_hole] = INFINITY;
        self->in_hole = !self->in_hole;
        if (!put_edge(self, at, self->in_hole ? MC_LEVEL_UNKNOWN : resting_level(self, self->away),
                      error)) {
            return false;
        }
    }
    return true;
}

static bool play_edges(mc_iso4057_playback *self, const timed_transition *timed, size_t count,
                       mc_error *error)
{
    const bool pulses = self->setup.waveform != MC_WAVEFORM_LEVELS;
    const double width = fmax(logic_pulse_bits * MC_ISO4057_BIT_MM / self->mm_per_second,
                              self->rate > 0 ? 1 / self->rate : 0);
    for (size_t i = 0; i < count && play_hole(self, timed[i].time, error); i++) {
        self->away = !self->away;
        const mc_level level = resting_level(self, self->away);
        if (pulses && !self->in_hole) {
            put_edge(self, timed[i].time, level == MC_LEVEL_LOW ? MC_LEVEL_HIGH : MC_LEVEL_LOW,
                     error);
        }
        if (!self->in_hole) {
            put_edge(self, timed[i].time + (pulses ? width : 0), level, error);
        }
    }
    return !mc_failed(error);
}

static double half_pulse_width(const mc_iso4057_playback *self)
{
    return self->setup.pulse_bits / 2 * MC_ISO4057_BIT_MM / self->mm_per_second;
}

/* Writes the samples up to time `end`. */
static bool play_samples(mc_iso4057_playback *self, const timed_transition *timed, size_t count,
                         double end, mc_error *error)
{
    const mc_iso4057_playback_setup *const setup = &self->setup;
    const double half_width = half_pulse_width(self);
    const uint64_t total = (uint64_t)ceil(end * self->rate);
    size_t first = 0;
    while (self->samples < total && !mc_failed(error)) {
        float values[BATCH];
        size_t size = 0;
        for (; size < BATCH && self->samples < total; self->samples++) {
            const double time = (double)self->samples / self->rate;
            while (first < count && timed[first].time <= time - half_width) {
                first++;
            }
            double value = setup->offset + setup->noise * mc_random_normal(&self->random);
            if (setup->band_noise > 0) {
                value += mc_noise_next(&self->band_noise);
            }
            for (size_t i = first; i < count && timed[i].time < time + half_width; i++) {
                value += timed[i].gain * pulse((time - timed[i].time) / half_width,
                                               setup->waveform == MC_WAVEFORM_DIFFERENTIATED);
            }
            values[size++] = (float)(value * setup->volts);
        }
        self->output->samples.put(self->output->samples.state, values, size, error);
    }
    return !mc_failed(error);
}

bool mc_iso4057_playback_put_transitions(mc_iso4057_playback *self, unsigned track,
                                         const mc_iso4057_flux_transition *transitions,
                                         size_t count, mc_error *error)
{
    if (count == 0) {
        return true;
    }
    timed_transition *const timed =
        mc_grow(self->timed, &self->timed_capacity, count, sizeof *timed, error);
    if (!timed) {
        return false;
    }
    self->timed = timed;
    if (track < 1 || track > self->setup.tracks) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "the capture has no channel for track %u",
                        track);
    }
    if (track != self->track) {
        self->origin_mm = transitions[0].mm - lead_mm - self->last * self->mm_per_second;
        self->track = track;
        self->away = false;
    }
    bool away = self->away != self->setup.inverted;
    for (size_t i = 0; i < count; i++) {
        const double jitter = self->setup.jitter * mc_random_normal(&self->random);
        const double time = time_of(self, transitions[i].mm + jitter * MC_ISO4057_BIT_MM);
        if (time <= self->last) {
            return MC_ERROR(error, MC_ERROR_USAGE, "transitions overtake each other at %.3f mm",
                            transitions[i].mm);
        }
        away = !away;
        self->last = time;
        timed[i] = (timed_transition){time, away ? transitions[i].gain : -transitions[i].gain};
    }
    if (self->output->container->stream == MC_STREAM_EDGES) {
        return play_edges(self, timed, count, error);
    }
    self->away = away != self->setup.inverted;
    return play_samples(self, timed, count, self->last + half_pulse_width(self), error);
}

bool mc_iso4057_playback_put(mc_iso4057_playback *self, const mc_iso4057_run *run, mc_error *error)
{
    mc_iso4057_flux_transition *const transitions =
        mc_grow(self->transitions, &self->transition_capacity, run->windows.count + 1,
                sizeof *transitions, error);
    if (!transitions) {
        return false;
    }
    self->transitions = transitions;
    return mc_iso4057_playback_put_transitions(self, run->track, transitions,
                                               mc_iso4057_transitions_of(run, transitions), error);
}

void mc_iso4057_playback_add_hole(mc_iso4057_playback *self, double from_mm, double to_mm)
{
    self->hole[0] = from_mm;
    self->hole[1] = to_mm;
}

bool mc_iso4057_playback_finish(mc_iso4057_playback *self, mc_error *error)
{
    const double end = self->last + lead_mm / self->mm_per_second;
    const mc_stream stream = self->output->container->stream;
    if (stream == MC_STREAM_SAMPLES) {
        return play_samples(self, NULL, 0, end, error);
    }
    if (self->track == 0) {
        return true;
    }
    return play_hole(self, end, error) &&
           put_edge(self, end, self->in_hole ? MC_LEVEL_UNKNOWN : resting_level(self, self->away),
                    error);
}

void mc_iso4057_playback_close(mc_iso4057_playback *self)
{
    if (self) {
        free(self->transitions);
        free(self->timed);
    }
    free(self);
}
