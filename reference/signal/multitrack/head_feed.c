/* Parts a stream of frames into batches of nine tracks. */
#include "reference/signal/multitrack/head_feed.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    TRACKS = MC_HEAD_TRACKS,
    MARGIN = MC_HEAD_MARGIN,
    FULL = MC_HEAD_BATCH + 2 * MARGIN,
    READ_FRAMES = 512, /* few enough to stay in the nearest cache */
    SHORTEST_HOLE = 2  /* samples; a shorter one loses nothing */
};

bool mc_head_feed_open(mc_head_feed *feed, const mc_sample_reader *reader,
                       const unsigned column[TRACKS], size_t factor, double start, mc_error *error)
{
    *feed = (mc_head_feed){.reader = *reader,
                           .kernels = mc_head_kernels_best(),
                           .factor = factor,
                           .frame_capacity = (READ_FRAMES / (8 * factor) + 1) * 8 * factor,
                           .time = start,
                           .hole_from = -1};
    memcpy(feed->column, column, sizeof feed->column);
    feed->frames =
        mc_allocate(feed->frame_capacity * reader->info.channels, sizeof *feed->frames, error);
    return feed->frames != NULL;
}

static void note_hole(mc_head_batch *batch, double from, double to)
{
    mc_head_hole *const holes = batch->holes;
    const size_t count = batch->hole_count;
    if (count > 0 &&
        (from - holes[count - 1].to < MC_HEAD_TILE || count == MC_COUNT(batch->holes))) {
        holes[count - 1].to = to;
    } else {
        holes[batch->hole_count++] = (mc_head_hole){from, to};
    }
}

/* Where any track has no data, all hold their voltage, so that nothing is found there. */
static void bridge_holes(mc_head_feed *feed, mc_head_batch *batch, size_t at, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double time = feed->time + (double)i;
        bool holed = false;
        for (size_t track = 0; track < TRACKS; track++) {
            holed |= isnan(batch->samples[track][at + i]);
        }
        for (size_t track = 0; holed && track < TRACKS; track++) {
            batch->samples[track][at + i] = batch->samples[track][at + i - 1];
        }
        batch->holed |= holed;
        if (holed && feed->hole_from < 0) {
            feed->hole_from = time;
        } else if (!holed && feed->hole_from >= 0) {
            if (time - feed->hole_from > SHORTEST_HOLE) {
                note_hole(batch, feed->hole_from, time);
            }
            feed->hole_from = -1;
        }
    }
}

/* Returns the number of samples that it added at `at`. */
static size_t read_samples(mc_head_feed *feed, mc_head_batch *batch, size_t at)
{
    const size_t channels = feed->reader.info.channels;
    const size_t wanted = mc_min_size(feed->frame_capacity, (FULL - at) * feed->factor);
    size_t frames = 0;
    while (frames < wanted && !feed->ended) {
        const size_t got = feed->reader.read(feed->reader.state, feed->frames + frames * channels,
                                             wanted - frames, &feed->error);
        feed->ended = got == 0;
        frames += got;
    }
    float *columns[TRACKS];
    for (size_t track = 0; track < TRACKS; track++) {
        columns[channels == TRACKS ? feed->column[track] : track] = batch->samples[track] + at;
    }
    for (size_t i = 0; channels > TRACKS && i < frames; i++) {
        float frame[TRACKS];
        for (size_t track = 0; track < TRACKS; track++) {
            frame[track] = feed->frames[i * channels + feed->column[track]];
        }
        memcpy(feed->frames + i * TRACKS, frame, sizeof frame);
    }
    const size_t count = frames / feed->factor;
    if (!feed->kernels->split(feed->frames, count, feed->factor, columns) || feed->hole_from >= 0) {
        bridge_holes(feed, batch, at, count);
    }
    feed->time += (double)count;
    return count;
}

/* Beyond the capture's ends each track rests at the mean of the samples nearby. */
static void pad(mc_head_batch *batch, size_t near, size_t near_end, size_t from, size_t to)
{
    for (size_t track = 0; track < TRACKS; track++) {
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

void mc_head_feed_fill(mc_head_feed *feed, const mc_head_batch *before, mc_head_batch *batch)
{
    size_t at = before ? 2 * (size_t)MARGIN : MARGIN;
    batch->start = before ? before->start + MC_HEAD_BATCH : feed->time;
    batch->hole_count = 0;
    batch->holed = feed->hole_from >= 0;
    for (size_t track = 0; before && track < TRACKS; track++) {
        memcpy(batch->samples[track], before->samples[track] + MC_HEAD_BATCH, at * sizeof(float));
    }
    while (at < FULL && !feed->ended) {
        at += read_samples(feed, batch, at);
    }
    if (!before) {
        pad(batch, MARGIN, mc_min_size(at, 2 * (size_t)MARGIN), 0, MARGIN);
    }
    batch->last = feed->ended;
    if (feed->ended) {
        pad(batch, at - MARGIN, at, at, at + MARGIN + MC_HEAD_CHUNK);
    }
    batch->chunks = (batch->last ? at - MARGIN + MC_HEAD_CHUNK - 1 : MC_HEAD_BATCH) / MC_HEAD_CHUNK;
    batch->until = batch->last ? feed->time : batch->start + MC_HEAD_BATCH - MC_HEAD_CHUNK;
    if (feed->hole_from >= 0) {
        batch->until = fmin(batch->until, feed->hole_from);
    }
}

void mc_head_feed_close(mc_head_feed *feed)
{
    free(feed->frames);
}
