/* Parts a stream of frames into batches of several tracks. */
#include "reference/signal/multitrack/decimator.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    MARGIN = MC_CHAIN_MARGIN,
    READ_FRAMES = 512, /* few enough to stay in the nearest cache */
    SHORTEST_HOLE = 2  /* samples; a hole of up to half a row or so is just bridged */
};

bool mc_chain_decimator_open(mc_chain_decimator *self, const mc_sample_reader *reader,
                             const mc_chain_profile *profile, const unsigned *column, size_t factor,
                             double start, mc_error *error)
{
    *self = (mc_chain_decimator){.reader = *reader,
                                 .kernels = mc_chain_kernels_best(),
                                 .tracks = profile->tracks,
                                 .batch = (size_t)profile->batch_tiles * MC_CHAIN_TILE,
                                 .factor = factor,
                                 .frame_capacity = (READ_FRAMES / (8 * factor) + 1) * 8 * factor,
                                 .time = start,
                                 .hole_from = -1};
    memcpy(self->column, column, self->tracks * sizeof *column);
    self->frames =
        mc_allocate(self->frame_capacity * reader->info.channels, sizeof *self->frames, error);
    return self->frames != NULL;
}

static size_t full_size(const mc_chain_decimator *self)
{
    return self->batch + 2 * (size_t)MARGIN;
}

static void note_hole(mc_chain_sample_batch *batch, double from, double to)
{
    mc_chain_hole *const holes = batch->holes;
    const size_t count = batch->hole_count;
    if (count > 0 &&
        (from - holes[count - 1].to < MC_CHAIN_TILE || count == MC_COUNT(batch->holes))) {
        holes[count - 1].to = to;
    } else {
        holes[batch->hole_count++] = (mc_chain_hole){from, to};
    }
}

/* Where any track has no data, all hold their voltage, so that nothing is found there. */
static void bridge_holes(mc_chain_decimator *self, mc_chain_sample_batch *batch, size_t at,
                         size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double time = self->time + (double)i;
        bool holed = false;
        for (size_t track = 0; track < self->tracks; track++) {
            holed |= isnan(batch->samples[track][at + i]);
        }
        for (size_t track = 0; holed && track < self->tracks; track++) {
            batch->samples[track][at + i] = batch->samples[track][at + i - 1];
        }
        batch->holed |= holed;
        if (holed && self->hole_from < 0) {
            self->hole_from = time;
        } else if (!holed && self->hole_from >= 0) {
            if (time - self->hole_from > SHORTEST_HOLE) {
                note_hole(batch, self->hole_from, time);
            }
            self->hole_from = -1;
        }
    }
}

/* Returns the number of samples that it added at `at`. */
static size_t read_samples(mc_chain_decimator *self, mc_chain_sample_batch *batch, size_t at)
{
    const size_t channels = self->reader.info.channels;
    const size_t wanted = mc_min_size(self->frame_capacity, (full_size(self) - at) * self->factor);
    size_t frames = 0;
    while (frames < wanted && !self->ended) {
        const size_t got = self->reader.read(self->reader.state, self->frames + frames * channels,
                                             wanted - frames, &self->error);
        self->ended = got == 0;
        frames += got;
    }
    float *columns[MC_CHAIN_MAX_TRACKS];
    for (size_t track = 0; track < self->tracks; track++) {
        columns[channels == self->tracks ? self->column[track] : track] =
            batch->samples[track] + at;
    }
    for (size_t i = 0; channels > self->tracks && i < frames; i++) {
        float frame[MC_CHAIN_MAX_TRACKS];
        for (size_t track = 0; track < self->tracks; track++) {
            frame[track] = self->frames[i * channels + self->column[track]];
        }
        memcpy(self->frames + i * self->tracks, frame, self->tracks * sizeof *frame);
    }
    const size_t count = frames / self->factor;
    if (!self->kernels->decimate(self->frames, count, self->factor, self->tracks, columns) ||
        self->hole_from >= 0) {
        bridge_holes(self, batch, at, count);
    }
    self->time += (double)count;
    return count;
}

/* Beyond the capture's ends each track rests at the mean of the samples nearby. */
static void pad(const mc_chain_decimator *self, mc_chain_sample_batch *batch, size_t near,
                size_t near_end, size_t from, size_t to)
{
    for (size_t track = 0; track < self->tracks; track++) {
        float *const samples = batch->samples[track];
        float sum = 0;
        for (size_t i = near; i < near_end; i++) {
            sum += samples[i];
        }
        for (size_t i = from; i < to; i++) {
            samples[i] = near < near_end ? sum / (float)(near_end - near) : 0;
        }
    }
}

void mc_chain_decimator_fill(mc_chain_decimator *self, const mc_chain_sample_batch *before,
                             mc_chain_sample_batch *batch)
{
    size_t at = before ? 2 * (size_t)MARGIN : MARGIN;
    batch->start = before ? before->start + (double)self->batch : self->time;
    batch->hole_count = 0;
    batch->holed = self->hole_from >= 0;
    for (size_t track = 0; before && track < self->tracks; track++) {
        memcpy(batch->samples[track], before->samples[track] + self->batch, at * sizeof(float));
    }
    while (at < full_size(self) && !self->ended) {
        at += read_samples(self, batch, at);
    }
    if (!before) {
        pad(self, batch, MARGIN, mc_min_size(at, 2 * (size_t)MARGIN), 0, MARGIN);
    }
    batch->last = self->ended;
    if (self->ended) {
        pad(self, batch, at - MARGIN, at, at, at + MARGIN + MC_CHAIN_CHUNK);
    }
    batch->chunks = (batch->last ? at - MARGIN + MC_CHAIN_CHUNK - 1 : self->batch) / MC_CHAIN_CHUNK;
    batch->until = batch->last ? self->time : batch->start + (double)self->batch - MC_CHAIN_CHUNK;
    /* Channels of one capture need not all end at the same instant. */
    if (batch->last && self->hole_from >= 0 && self->time - self->hole_from > MC_CHAIN_TILE) {
        note_hole(batch, self->hole_from, self->time);
    }
    if (self->hole_from >= 0) {
        batch->until = fmin(batch->until, self->hole_from);
    }
}

void mc_chain_decimator_close(mc_chain_decimator *self)
{
    free(self->frames);
}
