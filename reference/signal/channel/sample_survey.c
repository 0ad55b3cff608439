#include "reference/signal/channel/sample_survey.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"

/* Bounds on memory and on the scratch file. */
enum { FRAMES = MC_SURVEY_FRAMES, SURVEY_MEMORY = 8 << 20, MAX_SURVEY_VALUES = 1 << 27 };

/* These were chosen by trial on generated captures. */
enum {
    MIN_SURVEY_VALUES = 1 << 21,
    STEADY_SURVEY_VALUES = 1 << 25, /* after which a signal that never rests is not just hum */
    ENOUGH_ACTIVE_CHUNKS = 64,
    CROSSTALK_RATIO = 8, /* an analog channel that is this much weaker than another is ignored */
    FLICKER_RATIO = 50   /* the same for a logic signal */
};

static size_t read_input(mc_sample_survey *self)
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

static size_t read_surveyed(mc_sample_survey *self, mc_error *error)
{
    const size_t frame_size = self->count * sizeof *self->frames;
    const size_t size = mc_spool_read(self->spool, self->frames, FRAMES * frame_size, error);
    return frame_size > 0 ? size / frame_size : 0;
}

static bool summarise(mc_sample_survey *self, size_t frames, mc_error *error)
{
    for (unsigned c = 0; c < self->count; c++) {
        mc_surveyed_channel *const channel = &self->channels[c];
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
static bool measure_swings(mc_sample_survey *self, size_t values, mc_error *error)
{
    bool any_asked_for = false;
    bool enough[2] = {false, false}; /* on any channel, and on one that was asked for */
    for (mc_surveyed_channel *channel = self->channels; channel < self->channels + self->count;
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

static bool run_survey(mc_sample_survey *self, mc_error *error)
{
    size_t values = 0;
    for (size_t goal = MIN_SURVEY_VALUES;; goal *= 2) {
        for (size_t frames; values < goal && (frames = read_input(self)) > 0;) {
            if (!mc_spool_write(self->spool, self->frames,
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

static bool classify_waveforms(mc_sample_survey *self, const char *stated, mc_lobes lobes,
                               mc_error *error)
{
    for (mc_surveyed_channel *channel = self->channels; channel < self->channels + self->count;
         channel++) {
        mc_swing swing = channel->swing;
        swing.base = lobes == MC_LOBES_ABOUT_MIDDLE ? (swing.low + swing.high) / 2 : swing.base;
        mc_shape_start(&channel->shape, &swing, self->reader->info.period);
    }
    for (size_t frames; (frames = read_surveyed(self, error)) > 0;) {
        for (unsigned c = 0; c < self->count; c++) {
            if (self->channels[c].swing.signal) {
                mc_shape_add(&self->channels[c].shape, self->frames + c, self->count, frames);
            }
        }
    }
    mc_spool_rewind(self->spool);
    for (mc_surveyed_channel *channel = self->channels; channel < self->channels + self->count;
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

bool mc_sample_survey_shows(const mc_sample_survey *self, const mc_surveyed_channel *channel)
{
    const bool logic = channel->waveform == MC_WAVEFORM_LEVELS;
    const float swing =
        (channel->swing.high - channel->swing.low) * (logic ? FLICKER_RATIO : CROSSTALK_RATIO);
    for (const mc_surveyed_channel *other = self->channels; other < self->channels + self->count;
         other++) {
        if (other->swing.high - other->swing.low > swing &&
            (logic || other->waveform != MC_WAVEFORM_LEVELS)) {
            return channel->swing.signal && channel->asked_for;
        }
    }
    return channel->swing.signal;
}

mc_sample_survey *mc_sample_survey_open(mc_input *input, mc_lobes lobes, mc_error *error)
{
    const mc_samples_info *const info = &input->samples.info;
    if (info->channels == 0 || info->channels > MC_MAX_SAMPLE_CHANNELS || !(info->period > 0)) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED, "%u channels, sampled every %g s",
                       info->channels, info->period);
        return NULL;
    }
    mc_sample_survey *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->reader = &input->samples;
    self->count = info->channels;
    for (unsigned c = 0; c < self->count; c++) {
        mc_surveyed_channel *const channel = &self->channels[c];
        mc_format(channel->number, sizeof channel->number, "%u", c);
        channel->name = info->names ? info->names[c] : channel->number;
        channel->asked_for = mc_channel_is_asked_for(input->context, channel->name) ||
                             mc_channel_is_asked_for(input->context, channel->number);
    }
    self->spool = mc_spool_create(SURVEY_MEMORY, error);
    if (self->spool && run_survey(self, error) &&
        classify_waveforms(self, mc_setting_text(input->context, "waveform", "auto"), lobes,
                           error)) {
        return self;
    }
    mc_sample_survey_close(self);
    return NULL;
}

size_t mc_sample_survey_read(mc_sample_survey *self, mc_error *error)
{
    const size_t frames = self->spool ? read_surveyed(self, error) : 0;
    if (frames > 0) {
        return frames;
    }
    mc_spool_close(self->spool);
    self->spool = NULL;
    return read_input(self);
}

void mc_sample_survey_close(mc_sample_survey *self)
{
    for (unsigned c = 0; self && c < self->count; c++) {
        free(self->channels[c].chunks);
    }
    if (self) {
        mc_spool_close(self->spool);
    }
    free(self);
}
