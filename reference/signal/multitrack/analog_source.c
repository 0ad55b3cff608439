/* The transitions of several tracks, from samples of their voltages.
 *
 * Each round decimates one batch, detects the transitions of the batch before it, and hands on
 * those of the one before that. These share nothing, so threads may take them in any order with the
 * same result. */
#include "reference/signal/multitrack/analog_source.h"

#include "reference/signal/multitrack/rate_survey.h"
#include "reference/signal/multitrack/transition_detector.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum { MAX_THREADS = 4, MAX_FACTOR = 4096 };

/* The decimator leaves at least so many samples a row, and less than twice as many. Tuned. */
static const double min_samples_kept = 4.5;
/* Ticks by which interpolation between samples may misplace a transition. Tuned. */
static const double interpolation_error = 0.02;

/* The squelch and the strength of a strong transition each have a share of a typical track's
 * amplitude and a multiple of the track's own level of noise. The greater holds. All are tuned. */
static const float squelch_share = 0.03F;
static const float squelch_per_noise = 1.8F;
static const float strong_share = 0.065F;
static const float strong_per_noise = 5; /* 4 deviations, in both lobes */

/* Levels for estimate_noise(), as shares of the same amplitude. All are tuned. */
static const float silent_share = 0.06F;        /* no track that can be read has so low a level */
static const float blank_share = 0.2F;          /* nor have all tracks at once */
static const float unknown_noise_share = 0.02F; /* the level assumed until a gap shows it */

typedef struct mode_state {
    mc_chain_detector detector;
    float noise[MC_CHAIN_MAX_TRACKS];
    mc_chain_detector_state tracks[MC_CHAIN_MAX_TRACKS];
} mode_state;

typedef struct analog_source {
    const mc_chain_profile *profile;
    mc_chain_survey survey;
    mc_chain_decimator decimator;
    unsigned threads;
    uint64_t round;
    bool detected_all;
    mode_state modes[MC_CHAIN_MODES];
    mc_chain_hole holes[2][MC_CHAIN_TILES + 2];
    mc_chain_batch detected[2];
    mc_error errors[MC_CHAIN_MAX_TRACKS];
    mc_chain_sample_batch batches[2];
} analog_source;

static void detect_track(analog_source *self, const mc_chain_sample_batch *batch, size_t track,
                         const mc_chain_feedback *feedback, mc_chain_batch *detected)
{
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        mode_state *const state = &self->modes[mode];
        mc_chain_detection *const detection = &detected->detections[mode];
        const float noise = state->noise[track];
        const float amplitude = self->profile->floor_factor * feedback->amplitude;
        const mc_chain_levels levels = {
            .noise = noise,
            .squelch = fmaxf(squelch_share * amplitude, squelch_per_noise * noise),
            .strong = fmaxf(strong_share * amplitude, strong_per_noise * noise)};
        /* A copy, as other threads write to its neighbours in the same cache line. */
        mc_chain_transitions found = detection->transitions[track];
        found.count = 0;
        if (feedback->modes >> mode & 1U) {
            mc_chain_detect(&state->detector, batch, track, &levels, &state->tracks[track], &found,
                            &self->errors[track]);
        }
        detection->transitions[track] = found;
        detection->noise[track] = noise;
        detection->strong[track] = levels.strong;
    }
}

static size_t whole_tiles(const mc_chain_sample_batch *batch)
{
    return batch->holed ? 0 : batch->chunks * MC_CHAIN_CHUNK / MC_CHAIN_TILE;
}

/* Before anything is known to be blank, the lowest levels of the first batch stand for noise. A
 * track that never falls silent takes the lowest level of any track, unless that too may be signal,
 * as in a batch that lies wholly within a block. */
static void estimate_noise(const analog_source *self, mode_state *mode, size_t tiles,
                           float amplitude)
{
    const float factor = self->profile->floor_factor;
    float least[MC_CHAIN_MAX_TRACKS];
    float lowest = INFINITY;
    float highest = 0;
    for (size_t track = 0; track < self->profile->tracks; track++) {
        least[track] = INFINITY;
        for (size_t tile = 0; tile < tiles; tile++) {
            least[track] = fminf(least[track], mode->tracks[track].tiles[tile].min_level);
        }
        lowest = fminf(lowest, least[track]);
        highest = fmaxf(highest, least[track]);
    }
    for (size_t track = 0; track < self->profile->tracks; track++) {
        if (least[track] < factor * silent_share * amplitude) {
            mode->noise[track] = least[track];
        } else if (lowest < factor * silent_share * amplitude ||
                   highest < blank_share * amplitude) {
            mode->noise[track] = lowest;
        } else {
            mode->noise[track] = factor * unknown_noise_share * amplitude;
        }
    }
}

static bool is_blank(const analog_source *self, unsigned modes, size_t tile)
{
    bool blank = true;
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        for (size_t track = 0; (modes >> mode & 1U) && track < self->profile->tracks; track++) {
            blank &= !self->modes[mode].tracks[track].tiles[tile].recorded;
        }
    }
    return blank;
}

/* Over the tiles without a strong transition on any track: the greatest level is reported, and the
 * least becomes the track's noise. */
static void measure_blank(const analog_source *self, unsigned modes, mode_state *mode,
                          const mc_chain_sample_batch *batch, mc_chain_detection *detection)
{
    float least[MC_CHAIN_MAX_TRACKS];
    detection->has_blank = false;
    for (size_t tile = 0; tile < whole_tiles(batch); tile++) {
        const bool blank = is_blank(self, modes, tile);
        for (size_t track = 0; blank && track < self->profile->tracks; track++) {
            const float level = mode->tracks[track].tiles[tile].level;
            least[track] = detection->has_blank ? fminf(least[track], level) : level;
            if (!detection->has_blank || level > detection->blank_level[track]) {
                detection->blank_level[track] = level;
                detection->blank_time[track] = batch->start + (double)(tile * MC_CHAIN_TILE);
            }
        }
        detection->has_blank |= blank;
    }
    for (size_t track = 0; detection->has_blank && track < self->profile->tracks; track++) {
        mode->noise[track] = least[track];
    }
}

static void finish_detection(analog_source *self, size_t slot, unsigned modes)
{
    const mc_chain_sample_batch *const batch = &self->batches[slot];
    mc_chain_batch *const detected = &self->detected[slot];
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        detected->detections[mode].has_blank = false;
        if (modes >> mode & 1U && !self->survey.squared) {
            measure_blank(self, modes, &self->modes[mode], batch, &detected->detections[mode]);
        }
    }
    memcpy(self->holes[slot], batch->holes, sizeof batch->holes);
    detected->holes = self->holes[slot];
    detected->hole_count = batch->hole_count;
    detected->until = batch->until;
    detected->last = batch->last;
    self->detected_all = batch->last;
}

/* The jobs of a round that any thread may take: first to hand on the finished batch, then each
 * track. */
typedef struct round_work {
    analog_source *self;
    size_t slot;
    mc_chain_feedback feedback; /* a copy, as the consumer may change its own meanwhile */
    const mc_chain_batch *finished;
    const mc_chain_consumer *consumer;
    mc_error *error;
    atomic_size_t next_job;
} round_work;

static void *take_jobs(void *state)
{
    round_work *const work = state;
    analog_source *const self = work->self;
    for (size_t job; (job = atomic_fetch_add(&work->next_job, 1)) <= self->profile->tracks;) {
        if (job > 0) {
            detect_track(self, &self->batches[work->slot], job - 1, &work->feedback,
                         &self->detected[work->slot]);
        } else if (work->finished) {
            work->consumer->take(work->consumer->state, work->finished, work->error);
        }
    }
    return NULL;
}

/* A round takes milliseconds. OpenMP's threads would spin between two, which on a busy machine
 * more than doubles the processor time; these sleep. */
static void work_round(round_work *work)
{
    analog_source *const self = work->self;
    pthread_t workers[MAX_THREADS];
    unsigned started = 0;
    while (started + 1 < self->threads &&
           pthread_create(&workers[started], NULL, take_jobs, work) == 0) {
        started++;
    }
    /* The reader may tell the user of its progress, so it stays on the caller's thread. */
    if (!self->batches[work->slot].last) {
        mc_chain_decimator_fill(&self->decimator, &self->batches[work->slot],
                                &self->batches[1 - work->slot]);
    }
    take_jobs(work);
    while (started > 0) {
        pthread_join(workers[--started], NULL);
    }
}

static bool advance(void *state, const mc_chain_feedback *feedback,
                    const mc_chain_consumer *consumer, mc_error *error)
{
    analog_source *const self = state;
    const size_t slot = self->round % 2;
    const mc_chain_batch *const finished = self->round++ > 0 ? &self->detected[1 - slot] : NULL;
    if (self->detected_all) {
        consumer->take(consumer->state, finished, error);
        mc_error_copy(error, &self->decimator.error);
        return false;
    }
    round_work work = {self, slot, *feedback, finished, consumer, error, 0};
    work_round(&work);
    for (size_t track = 0; track < self->profile->tracks; track++) {
        mc_error_copy(error, &self->errors[track]);
    }
    finish_detection(self, slot, work.feedback.modes);
    return !mc_failed(error);
}

static void close_source(void *state)
{
    analog_source *const self = state;
    if (!self) {
        return;
    }
    for (size_t slot = 0; slot < 2; slot++) {
        for (size_t mode = 0; mode < MC_CHAIN_MODES; mode++) {
            for (size_t track = 0; track < MC_CHAIN_MAX_TRACKS; track++) {
                free(self->detected[slot].detections[mode].transitions[track].items);
            }
        }
    }
    mc_chain_decimator_close(&self->decimator);
    mc_chain_survey_free(&self->survey);
    free(self);
}

static void read_first_batch(analog_source *self, const mc_chain_feedback *feedback)
{
    const mc_chain_feedback levels_only = {feedback->modes, INFINITY};
    mc_chain_decimator_fill(&self->decimator, NULL, &self->batches[0]);
    for (size_t track = 0; track < self->profile->tracks; track++) {
        detect_track(self, &self->batches[0], track, &levels_only, &self->detected[0]);
    }
    for (unsigned mode = 0; mode < MC_CHAIN_MODES && !self->survey.squared; mode++) {
        estimate_noise(self, &self->modes[mode], whole_tiles(&self->batches[0]),
                       feedback->amplitude);
    }
}

bool mc_chain_open_analog(const mc_sample_reader *reader, const mc_chain_analog_request *request,
                          mc_chain_source *source, mc_error *error)
{
    analog_source *const self = mc_allocate(1, sizeof *self, error);
    *source = (mc_chain_source){.state = self, .advance = advance, .close = close_source};
    const double nominal = request->row / reader->info.period;
    if (!self) {
        return false;
    }
    const mc_chain_profile *const profile = self->profile = request->profile;
    if (!mc_chain_survey_make(&self->survey, profile, reader, request->column, nominal, error)) {
        return false;
    }
    const mc_row_estimate *const estimate = &self->survey.estimate;
    const double row = estimate->row > 0 ? estimate->row : nominal;
    if (row > 0 && row < profile->min_samples) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the capture has %.1f samples a row, too few to read; it needs %.1f", row,
                        profile->min_samples);
    }
    if (estimate->row == 0 || row > MAX_FACTOR * min_samples_kept) {
        mc_error_copy(error, &self->survey.error);
        return !mc_failed(error);
    }
    const double factor = fmax(1, floor(row / min_samples_kept));
    source->has_signal = true;
    source->tick = reader->info.period * factor;
    source->start = (double)self->survey.skipped / factor;
    source->row = row / factor;
    source->resolution = interpolation_error;
    source->feedback = (mc_chain_feedback){request->modes, (float)estimate->amplitude};
    /* A differentiator's output may be clipped, but a head's voltage is never squared. */
    self->survey.squared &= request->modes >> MC_DETECT_CROSSINGS & 1U;
    if (self->survey.squared) {
        source->is_logic = true;
        source->resolution = 1 / factor;
        source->feedback.modes = 1U << MC_DETECT_CROSSINGS;
    }
    self->threads = request->threads < MAX_THREADS ? request->threads : MAX_THREADS;
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        mc_chain_detector *const detector = &self->modes[mode].detector;
        *detector =
            mc_chain_detector_make(profile, (mc_chain_mode)mode, source->row, (size_t)factor);
        detector->baseline = self->survey.squared ? (float)factor * self->survey.middle : NAN;
    }
    const mc_sample_reader replay = mc_chain_survey_reader(&self->survey);
    if (!mc_chain_decimator_open(&self->decimator, &replay, profile, request->column,
                                 (size_t)factor, source->start, error)) {
        return false;
    }
    read_first_batch(self, &source->feedback);
    return true;
}
