#include "reference/signal/channel/sample_changes.h"

#include "reference/base/bytes.h"
#include "reference/base/io/spool.h"
#include "reference/signal/channel/change_detector.h"
#include "reference/signal/channel/waveform_classifier.h"

#include <math.h>

/* Bounds on memory and on the scratch file. */
enum {
    FRAMES = MC_DETECTOR_MAX_FRAMES,
    SURVEY_MEMORY = 8 << 20,
    MAX_SURVEY_VALUES = 1 << 27,
    MAX_WAITING = 1 << 18
};

/* These were chosen by trial on generated captures. */
enum {
    MIN_SURVEY_VALUES = 1 << 21,
    STEADY_SURVEY_VALUES = 1 << 25, /* after which a signal that never rests is not just hum */
    ENOUGH_ACTIVE_CHUNKS = 64,
    CROSSTALK_RATIO = 8, /* an analog channel that is this much weaker than another is ignored */
    FLICKER_RATIO = 50   /* the same for a logic signal */
};

typedef struct sampled_channel {
    bool asked_for;
    mc_chunk *chunks;
    size_t chunk_count, chunk_capacity;
    mc_swing swing;
    mc_shape shape;
    mc_waveform waveform;
    mc_detector *detector;
} sampled_channel;

typedef struct sample_changes {
    const mc_sample_reader *reader;
    unsigned count;
    sampled_channel channels[MC_MAX_SAMPLE_CHANNELS];
    mc_spool *surveyed;
    bool exhausted, finished;
    mc_error deferred_error;
    uint64_t frames_detected;
    mc_change_list found;
    size_t given, ready; /* of `found`; an earlier change may still join those past `ready` */
    double ready_time;
    float frames[FRAMES * MC_MAX_SAMPLE_CHANNELS];
} sample_changes;

static size_t read_input(sample_changes *self)
{
    size_t count = 0;
    while (count < FRAMES && !self->exhausted) {
        const size_t read =
            self->reader->read(self->reader->state, self->frames + count * self->count,
                               FRAMES - count, &self->deferred_error);
        self->exhausted = read == 0;
        count += read;
    }
    return count;
}

static size_t read_surveyed(sample_changes *self, mc_error *error)
{
    const size_t frame_size = self->count * sizeof *self->frames;
    const size_t size = mc_spool_read(self->surveyed, self->frames, FRAMES * frame_size, error);
    return frame_size > 0 ? size / frame_size : 0;
}

static bool summarise(sample_changes *self, size_t frames, mc_error *error)
{
    for (unsigned c = 0; c < self->count; c++) {
        sampled_channel *const channel = &self->channels[c];
        mc_chunk *const chunks =
            mc_grow(channel->chunks, &channel->chunk_capacity,
                    channel->chunk_count + FRAMES / MC_CHUNK_FRAMES, sizeof *chunks, error);
        if (!chunks) {
            return false;
        }
        channel->chunks = chunks;
        for (size_t at = 0; at < frames; at += MC_CHUNK_FRAMES) {
            channel->chunk_count += mc_chunk_of(self->frames + at * self->count + c, self->count,
                                                mc_min_size(frames - at, MC_CHUNK_FRAMES),
                                                &chunks[channel->chunk_count]);
        }
    }
    return true;
}

/* Returns whether a channel that matters has shown enough of a signal. */
static bool measure_swings(sample_changes *self, size_t values, mc_error *error)
{
    bool any_asked_for = false;
    bool enough[2] = {false, false}; /* on any channel, and on one that was asked for */
    for (sampled_channel *channel = self->channels; channel < self->channels + self->count;
         channel++) {
        mc_swing_of(channel->chunks, channel->chunk_count, &channel->swing, error);
        const bool shown = channel->swing.active_chunks >= ENOUGH_ACTIVE_CHUNKS &&
                           (channel->swing.rests || values >= STEADY_SURVEY_VALUES);
        any_asked_for = any_asked_for || channel->asked_for;
        enough[0] = enough[0] || shown;
        enough[1] = enough[1] || (shown && channel->asked_for);
    }
    return enough[any_asked_for];
}

static bool run_survey(sample_changes *self, mc_error *error)
{
    size_t values = 0;
    for (size_t goal = MIN_SURVEY_VALUES;; goal *= 2) {
        for (size_t frames; values < goal && (frames = read_input(self)) > 0;) {
            if (!mc_spool_write(self->surveyed, self->frames,
                                frames * self->count * sizeof *self->frames, error) ||
                !summarise(self, frames, error)) {
                return false;
            }
            values += frames * self->count;
        }
        if (measure_swings(self, values, error) || self->exhausted || goal == MAX_SURVEY_VALUES) {
            return !mc_failed(error);
        }
    }
}

static bool classify_waveforms(sample_changes *self, const char *stated, mc_error *error)
{
    for (sampled_channel *channel = self->channels; channel < self->channels + self->count;
         channel++) {
        mc_shape_start(&channel->shape, &channel->swing, self->reader->info.period);
    }
    for (size_t frames; (frames = read_surveyed(self, error)) > 0;) {
        for (unsigned c = 0; c < self->count; c++) {
            if (self->channels[c].swing.signal) {
                mc_shape_add(&self->channels[c].shape, self->frames + c, self->count, frames);
            }
        }
    }
    mc_spool_rewind(self->surveyed);
    for (sampled_channel *channel = self->channels; channel < self->channels + self->count;
         channel++) {
        mc_swing_refine_noise(channel->chunks, channel->chunk_count,
                              mc_shape_spacing(&channel->shape), &channel->swing, error);
        free(channel->chunks);
        channel->chunks = NULL;
        channel->waveform = mc_shape_waveform(&channel->shape);
        /* A channel that stays on one side of its base, as an index does, is logic regardless. */
        if (strcmp(stated, "auto") != 0 && channel->shape.spacings.count > 0) {
            channel->waveform = strcmp(stated, "peaks") == 0     ? MC_WAVEFORM_PEAKS
                                : strcmp(stated, "squared") == 0 ? MC_WAVEFORM_LEVELS
                                                                 : MC_WAVEFORM_DIFFERENTIATED;
        }
    }
    return !mc_failed(error);
}

/* An unconnected input often shows a faint copy of its neighbour, or its last bit flickers. */
static bool is_crosstalk(const sample_changes *self, const sampled_channel *channel)
{
    const bool logic = channel->waveform == MC_WAVEFORM_LEVELS;
    const float swing =
        (channel->swing.high - channel->swing.low) * (logic ? FLICKER_RATIO : CROSSTALK_RATIO);
    for (const sampled_channel *other = self->channels; other < self->channels + self->count;
         other++) {
        if (other->swing.high - other->swing.low > swing &&
            (logic || other->waveform != MC_WAVEFORM_LEVELS)) {
            return !channel->asked_for;
        }
    }
    return false;
}

static bool create_detectors(sample_changes *self, mc_changes *changes, mc_error *error)
{
    for (unsigned c = 0; c < self->count && !mc_failed(error); c++) {
        sampled_channel *const channel = &self->channels[c];
        if (channel->swing.signal && !is_crosstalk(self, channel)) {
            const mc_detector_setup setup = {c,
                                             channel->waveform,
                                             channel->swing,
                                             mc_shape_spacing(&channel->shape),
                                             self->reader->info.period,
                                             mc_shape_asymmetry(&channel->shape),
                                             mc_shape_is_clipped(&channel->shape)};
            channel->detector =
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
    size_t frames = read_surveyed(self, &self->found.deferred_error);
    frames = frames > 0 ? frames : read_input(self);
    self->frames_detected += frames;
    self->finished = frames == 0 || mc_failed(&self->found.deferred_error);
    double horizon = INFINITY;
    for (unsigned c = 0; c < self->count; c++) {
        mc_detector *const detector = self->channels[c].detector;
        if (detector && self->finished) {
            mc_detector_finish(detector);
        } else if (detector) {
            mc_detector_add(detector, self->frames + c, self->count, frames);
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
    changes->end = (double)self->frames_detected * self->reader->info.period;
    const size_t count = mc_min_size(capacity, self->ready - self->given);
    if (count == 0) {
        mc_error_copy(error, mc_failed(&self->found.deferred_error) ? &self->found.deferred_error
                                                                    : &self->deferred_error);
        return 0;
    }
    memcpy(items, self->found.items + self->given, count * sizeof *items);
    self->given += count;
    return count;
}

static void release(void *state)
{
    sample_changes *const self = state;
    for (unsigned c = 0; c < self->count; c++) {
        free(self->channels[c].chunks);
        free(self->channels[c].detector);
    }
    mc_spool_close(self->surveyed);
    free(self->found.items);
    free(self);
}

bool mc_changes_of_samples(mc_changes *changes, mc_input *input, mc_error *error)
{
    if (changes->count > MC_MAX_SAMPLE_CHANNELS || !(input->samples.info.period > 0)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%u channels, sampled every %g s",
                        changes->count, input->samples.info.period);
    }
    sample_changes *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    changes->state = self;
    changes->read = read_changes;
    changes->release = release;
    self->reader = &input->samples;
    self->count = changes->count;
    for (unsigned c = 0; c < self->count; c++) {
        self->channels[c].asked_for =
            mc_channel_is_asked_for(input->context, changes->channels[c].name) ||
            mc_channel_is_asked_for(input->context, MC_TEXT("%u", c));
    }
    self->surveyed = mc_spool_create(SURVEY_MEMORY, error);
    return self->surveyed && run_survey(self, error) &&
           classify_waveforms(self, mc_setting_text(input->context, "waveform", "auto"), error) &&
           create_detectors(self, changes, error);
}
