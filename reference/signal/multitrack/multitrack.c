/* The flux reversals of nine tracks, from samples of their voltages.
 *
 * Each round reads one batch, searches the batch before it, and hands on the harvest of the one
 * before that. These share nothing, so threads may take them in any order with the same result. */
#include "reference/signal/multitrack/multitrack.h"

#include "reference/signal/multitrack/head_detector.h"
#include "reference/signal/multitrack/head_survey.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum { TRACKS = MC_HEAD_TRACKS, MAX_THREADS = 4, MAX_FACTOR = 4096 };

static const double kept_samples_a_row = 4.5; /* at least; and less than twice as many */

/* Shares of the amplitude of a typical track. */
static const float floor_share = 0.03F;
static const float plain_share = 0.065F;
static const float silent_share = 0.06F;        /* no track that can be read has so low a level */
static const float blank_share = 0.2F;          /* nor have all tracks at once */
static const float unknown_noise_share = 0.02F; /* the level assumed until a gap shows it */
/* Multiples of the level of noise. */
static const float floor_per_noise = 1.8F;
static const float plain_per_noise = 5;

typedef struct view_state {
    mc_head_detector detector;
    float noise[TRACKS];
    mc_head_search searches[TRACKS];
} view_state;

typedef struct multitrack {
    mc_head_survey survey;
    mc_head_feed feed;
    unsigned threads;
    uint64_t round;
    bool searched_all;
    view_state views[MC_VIEW_COUNT];
    mc_head_hole holes[2][MC_HEAD_TILES + 2];
    mc_harvest harvests[2];
    mc_error errors[TRACKS];
    mc_head_batch batches[2];
} multitrack;

static void search_track(multitrack *self, const mc_head_batch *batch, size_t track,
                         const mc_head_advice *advice, mc_harvest *harvest)
{
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        view_state *const state = &self->views[view];
        mc_head_sight *const sight = &harvest->sights[view];
        const float noise = state->noise[track];
        const mc_head_levels levels = {
            .noise = noise,
            .floor = fmaxf(floor_share * advice->amplitude, floor_per_noise * noise),
            .plain = fmaxf(plain_share * advice->amplitude, plain_per_noise * noise)};
        mc_reversals found = sight->reversals[track]; /* its neighbours are other threads' */
        found.count = 0;
        if (advice->views >> view & 1U) {
            mc_head_detect(&state->detector, batch, track, &levels, &state->searches[track], &found,
                           &self->errors[track]);
        }
        sight->reversals[track] = found;
        sight->noise[track] = noise;
        sight->plain[track] = levels.plain;
    }
}

static size_t whole_tiles(const mc_head_batch *batch)
{
    return batch->holed ? 0 : batch->chunks * MC_HEAD_CHUNK / MC_HEAD_TILE;
}

/* Before anything is known to be blank, the lowest levels of the first batch stand for noise. */
static void guess_noise(view_state *view, size_t tiles, float amplitude)
{
    float least[TRACKS];
    float lowest = INFINITY;
    float highest = 0;
    for (size_t track = 0; track < TRACKS; track++) {
        least[track] = INFINITY;
        for (size_t tile = 0; tile < tiles; tile++) {
            least[track] = fminf(least[track], view->searches[track].tiles[tile].lull);
        }
        lowest = fminf(lowest, least[track]);
        highest = fmaxf(highest, least[track]);
    }
    for (size_t track = 0; track < TRACKS; track++) {
        if (least[track] < silent_share * amplitude) {
            view->noise[track] = least[track];
        } else if (lowest < silent_share * amplitude || highest < blank_share * amplitude) {
            view->noise[track] = lowest;
        } else {
            view->noise[track] = unknown_noise_share * amplitude;
        }
    }
}

static bool is_blank(const multitrack *self, unsigned views, size_t tile)
{
    bool blank = true;
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        for (size_t track = 0; (views >> view & 1U) && track < TRACKS; track++) {
            blank &= !self->views[view].searches[track].tiles[tile].recorded;
        }
    }
    return blank;
}

static void measure_blank(const multitrack *self, unsigned views, view_state *view,
                          const mc_head_batch *batch, mc_head_sight *sight)
{
    float least[TRACKS];
    sight->has_blank = false;
    for (size_t tile = 0; tile < whole_tiles(batch); tile++) {
        const bool blank = is_blank(self, views, tile);
        for (size_t track = 0; blank && track < TRACKS; track++) {
            const float level = view->searches[track].tiles[tile].level;
            least[track] = sight->has_blank ? fminf(least[track], level) : level;
            if (!sight->has_blank || level > sight->blank_level[track]) {
                sight->blank_level[track] = level;
                sight->blank_time[track] = batch->start + (double)(tile * MC_HEAD_TILE);
            }
        }
        sight->has_blank |= blank;
    }
    for (size_t track = 0; sight->has_blank && track < TRACKS; track++) {
        view->noise[track] = least[track];
    }
}

static void finish_harvest(multitrack *self, size_t slot, unsigned views)
{
    const mc_head_batch *const batch = &self->batches[slot];
    mc_harvest *const harvest = &self->harvests[slot];
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        harvest->sights[view].has_blank = false;
        if (views >> view & 1U) {
            measure_blank(self, views, &self->views[view], batch, &harvest->sights[view]);
        }
    }
    memcpy(self->holes[slot], batch->holes, sizeof batch->holes);
    harvest->holes = self->holes[slot];
    harvest->hole_count = batch->hole_count;
    harvest->until = batch->until;
    harvest->last = batch->last;
    self->searched_all = batch->last;
}

/* The jobs of a round that any thread may take: first the ripe harvest, then each track. */
typedef struct round_work {
    multitrack *self;
    size_t slot;
    mc_head_advice advice; /* a copy, as the taker may change its own meanwhile */
    const mc_harvest *ripe;
    const mc_harvest_taker *taker;
    mc_error *error;
    atomic_size_t next_job;
} round_work;

static void *take_jobs(void *state)
{
    round_work *const work = state;
    multitrack *const self = work->self;
    for (size_t job; (job = atomic_fetch_add(&work->next_job, 1)) <= TRACKS;) {
        if (job > 0) {
            search_track(self, &self->batches[work->slot], job - 1, &work->advice,
                         &self->harvests[work->slot]);
        } else if (work->ripe) {
            work->taker->take(work->taker->state, work->ripe, work->error);
        }
    }
    return NULL;
}

/* A round takes milliseconds. OpenMP's threads would spin between two, which on a busy machine
 * more than doubles the processor time; these sleep. */
static void work_round(round_work *work)
{
    multitrack *const self = work->self;
    pthread_t helpers[MAX_THREADS];
    unsigned started = 0;
    while (started + 1 < self->threads &&
           pthread_create(&helpers[started], NULL, take_jobs, work) == 0) {
        started++;
    }
    /* The reader may tell the user of its progress, so it stays on the caller's thread. */
    if (!self->batches[work->slot].last) {
        mc_head_feed_fill(&self->feed, &self->batches[work->slot], &self->batches[1 - work->slot]);
    }
    take_jobs(work);
    while (started > 0) {
        pthread_join(helpers[--started], NULL);
    }
}

static bool advance(void *state, const mc_head_advice *advice, const mc_harvest_taker *taker,
                    mc_error *error)
{
    multitrack *const self = state;
    const size_t slot = self->round % 2;
    const mc_harvest *const ripe = self->round++ > 0 ? &self->harvests[1 - slot] : NULL;
    if (self->searched_all) {
        taker->take(taker->state, ripe, error);
        mc_error_copy(error, &self->feed.error);
        return false;
    }
    round_work work = {self, slot, *advice, ripe, taker, error, 0};
    work_round(&work);
    for (size_t track = 0; track < TRACKS; track++) {
        mc_error_copy(error, &self->errors[track]);
    }
    finish_harvest(self, slot, work.advice.views);
    return !mc_failed(error);
}

static void close_multitrack(void *state)
{
    multitrack *const self = state;
    if (!self) {
        return;
    }
    for (size_t slot = 0; slot < 2; slot++) {
        for (size_t view = 0; view < MC_VIEW_COUNT; view++) {
            for (size_t track = 0; track < TRACKS; track++) {
                free(self->harvests[slot].sights[view].reversals[track].items);
            }
        }
    }
    mc_head_feed_close(&self->feed);
    mc_head_survey_free(&self->survey);
    free(self);
}

static void read_first_batch(multitrack *self, const mc_head_advice *advice)
{
    const mc_head_advice levels_only = {advice->views, INFINITY};
    mc_head_feed_fill(&self->feed, NULL, &self->batches[0]);
    for (size_t track = 0; track < TRACKS; track++) {
        search_track(self, &self->batches[0], track, &levels_only, &self->harvests[0]);
    }
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        guess_noise(&self->views[view], whole_tiles(&self->batches[0]), advice->amplitude);
    }
}

bool mc_multitrack_open(const mc_sample_reader *reader, const mc_multitrack_request *request,
                        mc_head_source *source, mc_error *error)
{
    multitrack *const self = mc_allocate(1, sizeof *self, error);
    *source = (mc_head_source){.state = self, .advance = advance, .close = close_multitrack};
    const double nominal = request->row / reader->info.period;
    if (!self || !mc_head_survey_make(&self->survey, reader, request->column, nominal, error)) {
        return false;
    }
    const mc_row_guess *const guess = &self->survey.guess;
    const double row = guess->row > 0 ? guess->row : nominal;
    if (row > 0 && row < MC_HEAD_MIN_SAMPLES) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the capture has %.1f samples a row, too few to read; it needs %.1f", row,
                        MC_HEAD_MIN_SAMPLES);
    }
    if (guess->row == 0 || row > MAX_FACTOR * kept_samples_a_row) {
        mc_error_copy(error, &self->survey.error);
        return !mc_failed(error);
    }
    const double factor = fmax(1, floor(row / kept_samples_a_row));
    source->has_signal = true;
    source->tick = reader->info.period * factor;
    source->start = (double)self->survey.skipped / factor;
    source->row = row / factor;
    source->resolution = 0.02; /* times are interpolated */
    source->advice = (mc_head_advice){request->views, (float)guess->amplitude};
    self->threads = request->threads < MAX_THREADS ? request->threads : MAX_THREADS;
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        self->views[view].detector =
            mc_head_detector_make((mc_head_view)view, source->row, (size_t)factor);
    }
    const mc_sample_reader replay = mc_head_survey_reader(&self->survey);
    if (!mc_head_feed_open(&self->feed, &replay, request->column, (size_t)factor, source->start,
                           error)) {
        return false;
    }
    read_first_batch(self, &source->advice);
    return true;
}
