/* The changes of a stream of samples.
 *
 * After the survey, each channel that has a signal gets a detector. A detector finds a change some
 * samples after it happened, so changes wait until no channel can still give an earlier one. */
#include "reference/signal/channel/changes.h"

#include "reference/base/bytes.h"
#include "reference/signal/channel/change_detector.h"
#include "reference/signal/channel/sample_survey.h"

#include <math.h>

enum { MAX_WAITING = 1 << 18 }; /* a bound on memory */

_Static_assert((int)MC_SURVEY_FRAMES <= (int)MC_DETECTOR_MAX_FRAMES, "a detector takes a batch");

typedef struct sample_changes {
    mc_sample_survey *survey;
    mc_detector *detectors[MC_MAX_SAMPLE_CHANNELS];
    bool finished;
    uint64_t frames_detected;
    mc_change_list found;
    size_t given, ready; /* of `found`; an earlier change may still join those past `ready` */
    double ready_time;
} sample_changes;

static bool create_detectors(sample_changes *self, mc_changes *changes, mc_error *error)
{
    for (unsigned c = 0; c < self->survey->count && !mc_failed(error); c++) {
        const mc_surveyed_channel *const channel = &self->survey->channels[c];
        if (mc_sample_survey_shows(self->survey, channel)) {
            const mc_detector_setup setup = {c,
                                             channel->waveform,
                                             channel->swing,
                                             mc_shape_spacing(&channel->shape),
                                             self->survey->reader->info.period,
                                             mc_shape_asymmetry(&channel->shape),
                                             mc_shape_is_clipped(&channel->shape)};
            self->detectors[c] =
                mc_detector_create(&setup, &self->found, &changes->channels[c], error);
        }
    }
    return !mc_failed(error);
}

static int by_time(const void *left, const void *right)
{
    const mc_change *const a = left;
    const mc_change *const b = right;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return a->channel != b->channel ? a->channel - b->channel : a->peak - b->peak;
}

/* Puts the waiting changes in order, and makes ready those before `horizon`. */
static void make_ready(sample_changes *self, double horizon)
{
    mc_change *const items = self->found.items;
    for (size_t i = 1; i < self->found.count; i++) {
        if (by_time(&items[i - 1], &items[i]) > 0) {
            qsort(items, self->found.count, sizeof *items, by_time);
            break;
        }
    }
    /* A channel that hangs between two levels must not hold up the others for ever. */
    const bool overfull = self->found.count > MAX_WAITING;
    for (; self->ready < self->found.count && (overfull || items[self->ready].time < horizon);
         self->ready++) {
        self->ready_time = items[self->ready].time =
            fmax(items[self->ready].time, self->ready_time);
    }
}

static void detect(sample_changes *self)
{
    if (self->ready > 0) {
        self->found.count -= self->ready;
        memmove(self->found.items, self->found.items + self->ready,
                self->found.count * sizeof(mc_change));
        self->given = self->ready = 0;
    }
    const size_t frames = mc_sample_survey_read(self->survey, &self->found.deferred_error);
    self->frames_detected += frames;
    self->finished = frames == 0 || mc_failed(&self->found.deferred_error);
    double horizon = INFINITY;
    for (unsigned c = 0; c < self->survey->count; c++) {
        mc_detector *const detector = self->detectors[c];
        if (detector && self->finished) {
            mc_detector_finish(detector);
        } else if (detector) {
            mc_detector_add(detector, self->survey->frames + c, self->survey->count, frames);
            horizon = fmin(horizon, mc_detector_horizon(detector));
        }
    }
    make_ready(self, horizon);
}

static size_t read_changes(mc_changes *changes, mc_change *items, size_t capacity, mc_error *error)
{
    sample_changes *const self = changes->state;
    while (self->given == self->ready && !self->finished) {
        detect(self);
    }
    changes->end = (double)self->frames_detected * self->survey->reader->info.period;
    const size_t count = mc_min_size(capacity, self->ready - self->given);
    if (count == 0) {
        mc_error_copy(error, mc_failed(&self->found.deferred_error)
                                 ? &self->found.deferred_error
                                 : &self->survey->deferred_error);
        return 0;
    }
    memcpy(items, self->found.items + self->given, count * sizeof *items);
    self->given += count;
    return count;
}

static void release(void *state)
{
    sample_changes *const self = state;
    for (size_t c = 0; c < MC_COUNT(self->detectors); c++) {
        free(self->detectors[c]);
    }
    mc_sample_survey_close(self->survey);
    free(self->found.items);
    free(self);
}

bool mc_changes_of_samples(mc_changes *changes, mc_input *input, mc_error *error)
{
    sample_changes *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    changes->state = self;
    changes->read = read_changes;
    changes->release = release;
    self->survey = mc_sample_survey_open(input, MC_LOBES_ABOUT_REST, error);
    return self->survey && create_detectors(self, changes, error);
}
