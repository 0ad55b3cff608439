#include "reference/signal/playback/pulse_train.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"
#include "reference/signal/playback/noise.h"

#include <math.h>

enum {
    BATCH = 4096,
    PHASES = 64, /* to so many parts of a sample a pulse is placed */
    WIDTH = 8,   /* samples that are added at one time, so that the compiler can use vectors */
    REACH = 12   /* half widths, at which a pulse is cut off. It has fallen to 0.7 % there */
};

typedef struct transition {
    double time;
    float gain; /* with the sign of the level after it */
} transition;

typedef struct channel {
    transition *transitions;
    size_t next, count, capacity;
    double last;           /* the time of the last that was added */
    bool added_high, high; /* after that one; after those that are written */
    mc_noise noise;
} channel;

struct mc_pulse_train {
    mc_pulse_train_setup setup;
    mc_output *output;
    channel channels[MC_PULSE_TRAIN_CHANNELS];
    uint64_t written; /* frames */

    /* Row p is the pulse of a transition that is p / PHASES after sample `reach` of the row. */
    float *shapes;
    size_t reach, length;
    float *sums; /* a batch, with the length of a row before it and after it */
};

static double pulse_at(const mc_pulse_train_setup *setup, double time)
{
    const double x = 2 * time / setup->pulse_width;
    const double bell = 1 / (1 + x * x);
    return fabs(x) >= REACH                                ? 0
           : setup->waveform == MC_WAVEFORM_DIFFERENTIATED ? -x * bell * bell
                                                           : bell - 1.0 / (1 + REACH * REACH);
}

static double peak_of_tone(const mc_pulse_train_setup *setup)
{
    const int pulses = (int)(REACH * setup->pulse_width / setup->spacing) + 1;
    double peak = 0;
    for (int phase = 0; phase < PHASES; phase++) {
        double value = 0;
        for (int n = -pulses; n <= pulses; n++) {
            value += (n % 2 == 0 ? 1 : -1) *
                     pulse_at(setup, ((double)phase / PHASES - n) * setup->spacing);
        }
        peak = fmax(peak, fabs(value));
    }
    return peak;
}

static bool begin_samples(mc_pulse_train *self, mc_error *error)
{
    const mc_pulse_train_setup *const setup = &self->setup;
    self->reach = (size_t)ceil(REACH * setup->pulse_width / 2 * setup->sample_rate);
    self->length = (2 * self->reach + WIDTH + 1) / WIDTH * WIDTH;
    self->shapes = mc_allocate(PHASES * self->length, sizeof(float), error);
    self->sums = mc_allocate(BATCH + 2 * self->length, sizeof(float), error);
    if (!self->shapes || !self->sums) {
        return false;
    }
    const double scale = 1 / peak_of_tone(setup);
    for (size_t phase = 0; phase < PHASES; phase++) {
        for (size_t i = 0; i < self->length; i++) {
            const double samples = (double)i - (double)self->reach - (double)phase / PHASES;
            self->shapes[phase * self->length + i] =
                (float)(scale * pulse_at(setup, samples / setup->sample_rate));
        }
    }
    for (unsigned c = 0; c < setup->channels; c++) {
        self->channels[c].noise = mc_noise_make(
            setup->noise, setup->band_limit / (2 * setup->spacing * setup->sample_rate),
            setup->seed + c);
    }
    const mc_samples_info info = {setup->channels, setup->names, 1 / setup->sample_rate, 1};
    return self->output->samples.begin(self->output->samples.state, &info, error);
}

static bool begin_edges(const mc_pulse_train *self, mc_error *error)
{
    const mc_pulse_train_setup *const setup = &self->setup;
    const mc_edges_info info = {setup->channels, setup->names, setup->tick,
                                setup->sample_rate > 0 ? 1 / setup->sample_rate : setup->tick};
    return self->output->edges.begin(self->output->edges.state, &info, error);
}

static bool takes_samples(const mc_pulse_train *self)
{
    return self->output->container->stream == MC_STREAM_SAMPLES;
}

mc_pulse_train *mc_pulse_train_open(const mc_pulse_train_setup *setup, mc_output *output,
                                    mc_error *error)
{
    mc_pulse_train *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->setup = *setup;
    self->output = output;
    for (size_t c = 0; c < MC_PULSE_TRAIN_CHANNELS; c++) {
        self->channels[c] =
            (channel){.last = -INFINITY, .added_high = setup->inverted, .high = setup->inverted};
    }
    if (!(takes_samples(self) ? begin_samples(self, error) : begin_edges(self, error))) {
        mc_pulse_train_close(self);
        return NULL;
    }
    return self;
}

bool mc_pulse_train_add(mc_pulse_train *self, unsigned lane, double time, double gain,
                        mc_error *error)
{
    channel *const to = &self->channels[lane];
    if (time <= to->last) {
        return MC_ERROR(error, MC_ERROR_USAGE, "transitions overtake each other at %.9f s", time);
    }
    to->last = time;
    to->added_high = !to->added_high;
    if (time <= 0) {
        to->high = to->added_high;
        return true;
    }
    transition *const transitions =
        mc_grow(to->transitions, &to->capacity, to->count + 1, sizeof *transitions, error);
    if (transitions) {
        to->transitions = transitions;
        transitions[to->count++] = (transition){time, (float)(to->added_high ? gain : -gain)};
    }
    return transitions != NULL;
}

/* --- Edges --- */

static bool put_edge(mc_pulse_train *self, double time, const channel *of, mc_error *error)
{
    const double rate = self->setup.sample_rate;
    const double taken = rate > 0 ? ceil(time * rate) / rate : time;
    const mc_edge edge = {(uint64_t)llrint(taken / self->setup.tick),
                          (uint32_t)(of - self->channels), of->high ? MC_LEVEL_HIGH : MC_LEVEL_LOW};
    self->written++;
    return self->output->edges.put(self->output->edges.state, &edge, 1, error);
}

static void write_edges(mc_pulse_train *self, double time, mc_error *error)
{
    const bool starts = self->written == 0;
    for (unsigned c = 0; starts && c < self->setup.channels; c++) {
        put_edge(self, 0, &self->channels[c], error);
    }
    for (channel *first = self->channels; first && !mc_failed(error);) {
        double earliest = time;
        first = NULL;
        for (channel *each = self->channels; each < self->channels + self->setup.channels; each++) {
            if (each->next < each->count && each->transitions[each->next].time < earliest) {
                earliest = each->transitions[each->next].time;
                first = each;
            }
        }
        if (first) {
            first->high = !first->high;
            first->next++;
            put_edge(self, earliest, first, error);
        }
    }
}

/* --- Samples --- */

static void hold_levels(const mc_pulse_train *self, channel *of, float *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (; of->next < of->count && of->transitions[of->next].time * self->setup.sample_rate <=
                                           (double)(self->written + i);
             of->next++) {
            of->high = !of->high;
        }
        values[i] = of->high ? 1 : -1;
    }
}

static void add_pulse(float *restrict sums, const float *restrict shape, size_t length, float gain)
{
    for (size_t at = 0; at < length; at += WIDTH) {
        for (size_t i = 0; i < WIDTH; i++) {
            sums[at + i] += gain * shape[at + i];
        }
    }
}

static void add_pulses(const mc_pulse_train *self, channel *of, float *values, size_t count)
{
    memset(self->sums, 0, (BATCH + 2 * self->length) * sizeof *self->sums);
    for (size_t i = of->next; i < of->count; i++) {
        const int64_t steps =
            (int64_t)(of->transitions[i].time * self->setup.sample_rate * PHASES + 0.5);
        const int64_t start = steps / PHASES - (int64_t)self->reach - (int64_t)self->written;
        if (start >= (int64_t)count) {
            break;
        }
        if (start + (int64_t)self->length <= 0) {
            of->next = i + 1;
        } else {
            add_pulse(values + start, self->shapes + (size_t)(steps % PHASES) * self->length,
                      self->length, of->transitions[i].gain);
        }
    }
}

static void write_samples(mc_pulse_train *self, double time, mc_error *error)
{
    const mc_pulse_train_setup *const setup = &self->setup;
    const uint64_t total = (uint64_t)fmax(0, ceil(time * setup->sample_rate));
    float *const values = self->sums + self->length;
    float frames[BATCH * MC_PULSE_TRAIN_CHANNELS];
    while (self->written < total && !mc_failed(error)) {
        const size_t count = mc_min_size(BATCH, total - self->written);
        for (unsigned c = 0; c < setup->channels; c++) {
            channel *const of = &self->channels[c];
            (setup->waveform == MC_WAVEFORM_LEVELS ? hold_levels : add_pulses)(self, of, values,
                                                                               count);
            for (size_t i = 0; i < count; i++) {
                const double noise = setup->noise > 0 ? mc_noise_next(&of->noise) : 0;
                frames[i * setup->channels + c] =
                    (float)((values[i] + noise + setup->offset) * setup->volts / 2);
            }
        }
        self->output->samples.put(self->output->samples.state, frames, count, error);
        self->written += count;
    }
}

bool mc_pulse_train_write(mc_pulse_train *self, double time, mc_error *error)
{
    (takes_samples(self) ? write_samples : write_edges)(self, time, error);
    for (channel *each = self->channels; each < self->channels + self->setup.channels; each++) {
        if (each->next > 0) {
            each->count -= each->next;
            memmove(each->transitions, each->transitions + each->next,
                    each->count * sizeof *each->transitions);
            each->next = 0;
        }
    }
    return !mc_failed(error);
}

bool mc_pulse_train_finish(mc_pulse_train *self, double time, mc_error *error)
{
    return mc_pulse_train_write(self, time, error) &&
           (takes_samples(self) || put_edge(self, fmax(0, time), self->channels, error));
}

void mc_pulse_train_close(mc_pulse_train *self)
{
    if (self) {
        for (size_t c = 0; c < MC_PULSE_TRAIN_CHANNELS; c++) {
            free(self->channels[c].transitions);
        }
        free(self->shapes);
        free(self->sums);
    }
    free(self);
}
