#include "reference/containers/capture/hole_watch.h"

#include <inttypes.h>
#include <math.h>

static void change(mc_hole_watch *self, bool has_data, double time)
{
    if (has_data && self->in_hole && time > self->hole_start) {
        self->first_start = self->holes++ == 0 ? self->hole_start : self->first_start;
        self->length += time - self->hole_start;
    }
    self->in_hole = !has_data;
    self->hole_start = time;
    self->begun = true;
}

/* In groups of a fixed size, for which the compiler uses vectors. */
static bool has_nan(const float *values, size_t count)
{
    enum { GROUP = 64 };
    int found = 0;
    size_t at = 0;
    for (; at + GROUP <= count; at += GROUP) {
        for (size_t i = 0; i < GROUP; i++) {
            found |= isnan(values[at + i]);
        }
    }
    for (; at < count; at++) {
        found |= isnan(values[at]);
    }
    return found != 0;
}

static size_t read_samples(void *state, float *frames, size_t capacity, mc_error *error)
{
    mc_hole_watch *const self = state;
    const size_t channels = self->samples.info.channels;
    const size_t count = self->samples.read(self->samples.state, frames, capacity, error);
    const bool steady = self->begun && !self->in_hole && !has_nan(frames, count * channels);
    for (size_t i = 0; i < count && !steady; i++) {
        size_t empty = 0;
        while (empty < channels && isnan(frames[i * channels + empty])) {
            empty++;
        }
        const bool has_data = empty < channels;
        if (has_data != (self->begun && !self->in_hole)) {
            change(self, has_data, (double)(self->frames + i) * self->samples.info.period);
        }
    }
    self->frames += count;
    return count;
}

static size_t read_edges(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    mc_hole_watch *const self = state;
    const size_t count = self->edges.read(self->edges.state, edges, capacity, error);
    for (const mc_edge *edge = edges; edge < edges + count; edge++) {
        const bool known = edge->level != MC_LEVEL_UNKNOWN;
        if (edge->channel < MC_COUNT(self->known) && known != self->known[edge->channel]) {
            self->known[edge->channel] = known;
            self->known_count = known ? self->known_count + 1 : self->known_count - 1;
            change(self, self->known_count > 0, (double)edge->time * self->edges.info.tick);
        }
    }
    return count;
}

void mc_hole_watch_start(mc_hole_watch *watch, mc_input *input)
{
    if (input->stream == MC_STREAM_SAMPLES) {
        watch->samples = input->samples;
        input->samples.state = watch;
        input->samples.read = read_samples;
    } else if (input->stream == MC_STREAM_EDGES) {
        watch->edges = input->edges;
        input->edges.state = watch;
        input->edges.read = read_edges;
    }
}

void mc_hole_watch_report(mc_hole_watch *watch, const mc_context *context)
{
    if (watch->holes > 0) {
        const bool lost = context->account && context->account->losses > 0;
        mc_notice(context, lost ? MC_NOTICE_REMARK : MC_NOTICE_SUSPECT,
                  MC_TEXT("%.6f s", watch->first_start),
                  "the capture has %" PRIu64 " hole%s from here on, of %.6g ms in all; what passed "
                  "the head meanwhile is unknown",
                  watch->holes, mc_plural(watch->holes), watch->length * 1e3);
    }
    watch->holes = 0;
}
