#include "reference/signal/equalised/burst_cutter.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"

#include <math.h>

enum {
    CHUNK = MC_FIR_CHUNK,
    MARGIN = MC_CUTTER_MARGIN,
    STAGED = MC_SURVEY_FRAMES + CHUNK,
    WIDTH = 4,      /* sums that are kept side by side, so that the compiler can use vectors */
    BASE_REACH = 32 /* chunks on each side. Tuned: they outlast a run, and hum outlasts them */
};

typedef struct lane {
    float staged[STAGED];
    float sum;  /* of the group in hand */
    float held; /* the last value that was no hole */
    float *samples;
    double *sums;
    size_t chunks, sample_capacity, sum_capacity;
    bool active;
    size_t quiet;      /* chunks since the last active one */
    size_t since_hole; /* chunks since the last without data */
    mc_burst_cuts cuts;
} lane;

struct mc_cutter {
    mc_sample_survey *survey;
    mc_cutter_setup setup;
    lane lanes[MC_CUTTER_LANES];
    size_t summed;       /* frames in the group in hand */
    size_t staged, next; /* samples of each lane; the first that has not been taken */
    unsigned turn;       /* the lane that takes its chunk next */
    int64_t position;    /* of that chunk's first sample, in the capture */
    bool ended;
};

float mc_sample_burst_base(const mc_sample_burst *burst, double position)
{
    const size_t chunk = mc_min_size((size_t)position / CHUNK, burst->chunks - 1);
    const size_t from = chunk - mc_min_size(chunk, BASE_REACH);
    const size_t to = mc_min_size(chunk + BASE_REACH, burst->chunks);
    return (float)((burst->sums[to] - burst->sums[from]) / (double)(to - from));
}

/* The usual strides are spelt out, in groups of a fixed size, so that the compiler uses vectors. */
static void pick(float *restrict samples, const float *restrict frames, size_t stride, size_t count)
{
    size_t at = 0;
    if (stride == 1) {
        memcpy(samples, frames, count * sizeof *samples);
        return;
    }
    for (; stride == 2 && at + WIDTH < count; at += WIDTH) {
        float pairs[2 * WIDTH];
        memcpy(pairs, frames + 2 * at, sizeof pairs);
        for (size_t i = 0; i < WIDTH; i++) {
            samples[at + i] = pairs[2 * i];
        }
    }
    for (; at < count; at++) {
        samples[at] = frames[at * stride];
    }
}

/* Returns the number of samples that `count` frames give. */
static size_t average(const mc_cutter *self, lane *to, const float *frames, size_t count)
{
    const size_t stride = self->survey->count;
    const size_t factor = self->setup.factor;
    float *const samples = to->staged + self->staged;
    if (factor == 1) {
        pick(samples, frames, stride, count);
        return count;
    }
    const float scale = 1 / (float)factor;
    float sum = to->sum;
    size_t given = 0;
    for (size_t i = 0, summed = self->summed; i < count; i++) {
        sum += frames[i * stride];
        if (++summed == factor) {
            samples[given++] = sum * scale;
            sum = 0;
            summed = 0;
        }
    }
    to->sum = sum;
    return given;
}

/* At its end the capture goes on with a hole, long enough to close every burst. */
static void stage_end(mc_cutter *self)
{
    const size_t count = (size_t)(MARGIN + 1) * CHUNK;
    for (unsigned i = 0; i < self->setup.lanes; i++) {
        for (size_t at = self->staged; at < count; at++) {
            self->lanes[i].staged[at] = NAN;
        }
    }
    self->staged = count;
    self->ended = true;
}

/* Returns whether a whole chunk is staged. */
static bool stage(mc_cutter *self, mc_error *error)
{
    while (self->staged - self->next < CHUNK && !self->ended) {
        self->staged -= self->next;
        const size_t frames = mc_sample_survey_read(self->survey, error);
        size_t added = 0;
        for (unsigned i = 0; i < self->setup.lanes; i++) {
            lane *const to = &self->lanes[i];
            memmove(to->staged, to->staged + self->next, self->staged * sizeof *to->staged);
            added = average(self, to, self->survey->frames + self->setup.channels[i], frames);
        }
        self->next = 0;
        self->staged += added;
        self->summed = (self->summed + frames) % self->setup.factor;
        if (frames == 0) {
            stage_end(self);
        }
    }
    return self->staged - self->next >= CHUNK;
}

typedef struct moments {
    float mean, variance;
} moments;

static moments moments_of(const float *samples)
{
    const float first = samples[0];
    float sums[WIDTH] = {0};
    float squares[WIDTH] = {0};
#pragma GCC unroll 16
    for (size_t at = 0; at < CHUNK; at += WIDTH) {
        for (size_t i = 0; i < WIDTH; i++) {
            const float value = samples[at + i] - first;
            sums[i] += value;
            squares[i] += value * value;
        }
    }
    float sum = 0;
    float square = 0;
    for (size_t i = 0; i < WIDTH; i++) {
        sum += sums[i] / CHUNK;
        square += squares[i] / CHUNK;
    }
    return (moments){first + sum, square - sum * sum};
}

static void fill_holes(lane *self, float *samples)
{
    for (size_t i = 0; i < CHUNK; i++) {
        self->held = fabsf(samples[i]) < MC_MAX_VOLTS ? samples[i] : self->held;
        samples[i] = self->held;
    }
    self->since_hole = 0;
}

static bool append(lane *self, const float *samples, float mean, mc_error *error)
{
    if ((self->chunks + 1) * CHUNK > self->sample_capacity ||
        self->chunks + 2 > self->sum_capacity) {
        float *const room = mc_grow(self->samples, &self->sample_capacity,
                                    (self->chunks + 1) * CHUNK, sizeof *room, error);
        self->samples = room ? room : self->samples;
        double *const sums =
            mc_grow(self->sums, &self->sum_capacity, self->chunks + 2, sizeof *sums, error);
        self->sums = sums ? sums : self->sums;
        if (!room || !sums) {
            return false;
        }
    }
    memcpy(self->samples + self->chunks * CHUNK, samples, CHUNK * sizeof *samples);
    self->sums[0] = self->chunks > 0 ? self->sums[0] : 0;
    self->sums[self->chunks + 1] = self->sums[self->chunks] + mean;
    self->chunks++;
    return true;
}

/* Between bursts a lane keeps the margin for the next one. */
static void keep_margin(lane *self)
{
    const size_t dropped = self->chunks - MARGIN;
    memmove(self->samples, self->samples + dropped * CHUNK,
            (size_t)MARGIN * CHUNK * sizeof *self->samples);
    memmove(self->sums, self->sums + dropped, (MARGIN + 1) * sizeof *self->sums);
    self->chunks = MARGIN;
}

static void follow(lane *self, bool active)
{
    const bool hole = self->since_hole == 0;
    if (active && !self->active) {
        self->cuts.start = self->since_hole <= 1;
        self->active = true;
    } else if (active) {
        self->cuts.hole_within |= self->cuts.end;
        self->cuts.end = hole;
    } else if (self->active) {
        self->cuts.end |= hole && self->quiet == 0;
    } else {
        self->cuts.hole_before |= hole;
    }
    self->quiet = active ? 0 : self->quiet + 1;
}

/* Returns whether the chunk ends a burst. */
static bool take_chunk(const mc_cutter *cutter, lane *self, mc_error *error)
{
    float *const samples = self->staged + cutter->next;
    const float threshold = cutter->setup.thresholds[cutter->turn];
    moments found = moments_of(samples);
    self->since_hole++;
    if (!(fabsf(found.mean) < MC_MAX_VOLTS && found.variance < MC_MAX_VOLTS * MC_MAX_VOLTS)) {
        fill_holes(self, samples);
        found = moments_of(samples);
    }
    self->held = samples[CHUNK - 1];
    if (!self->active && self->chunks > MARGIN) {
        keep_margin(self);
    }
    if (!append(self, samples, found.mean, error)) {
        return false;
    }
    follow(self, found.variance > threshold * threshold);
    return self->active && (self->quiet == MARGIN || self->chunks > cutter->setup.max_chunks);
}

/* Before its start the capture is taken to have had its first value. */
static bool start_lane(const mc_cutter *cutter, lane *self, mc_error *error)
{
    const float first = self->staged[cutter->next];
    float flat[CHUNK];
    self->held = fabsf(first) < MC_MAX_VOLTS ? first : 0;
    for (size_t i = 0; i < CHUNK; i++) {
        flat[i] = self->held;
    }
    while (self->chunks < MARGIN && append(self, flat, self->held, error)) {
    }
    return !mc_failed(error);
}

mc_cutter *mc_cutter_open(mc_sample_survey *survey, const mc_cutter_setup *setup, mc_error *error)
{
    mc_cutter *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->survey = survey;
    self->setup = *setup;
    stage(self, error);
    for (unsigned i = 0; i < setup->lanes; i++) {
        if (!start_lane(self, &self->lanes[i], error)) {
            mc_cutter_close(self);
            return NULL;
        }
    }
    return self;
}

static void give(const mc_cutter *cutter, lane *self, mc_sample_burst *burst)
{
    const double factor = (double)cutter->setup.factor;
    const double period = cutter->survey->reader->info.period;
    const double first = (double)(cutter->position + CHUNK) - (double)self->chunks * CHUNK;
    *burst = (mc_sample_burst){.lane = cutter->turn,
                               .samples = self->samples,
                               .sums = self->sums,
                               .chunks = self->chunks,
                               .origin = (first * factor + (factor - 1) / 2) * period,
                               .period = factor * period,
                               .cuts = self->cuts};
    self->active = false;
    self->cuts = (mc_burst_cuts){0};
}

bool mc_cutter_next(mc_cutter *self, mc_sample_burst *burst, mc_error *error)
{
    bool found = false;
    while (!found && stage(self, error) && !mc_failed(error)) {
        lane *const in_hand = &self->lanes[self->turn];
        found = take_chunk(self, in_hand, error);
        if (found) {
            give(self, in_hand, burst);
        }
        if (++self->turn == self->setup.lanes) {
            self->turn = 0;
            self->next += CHUNK;
            self->position += CHUNK;
        }
    }
    if (!found) {
        mc_error_copy(error, &self->survey->deferred_error);
    }
    return found;
}

void mc_cutter_close(mc_cutter *self)
{
    for (unsigned i = 0; self && i < MC_CUTTER_LANES; i++) {
        free(self->lanes[i].samples);
        free(self->lanes[i].sums);
    }
    free(self);
}
