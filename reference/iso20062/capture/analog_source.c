/* The bursts of a capture of voltages. */
#include "reference/iso20062/capture/source.h"

#include "reference/base/memory.h"
#include "reference/iso20062/capture/mode_selector.h"
#include "reference/signal/equalised/lane_selector.h"

#include <math.h>

enum {
    /* Samples are averaged until a cell has from this many to twice as many. */
    CELL_SAMPLES = 3,

    /* A track of the greatest length at seven samples a cell, and 15 MB of each lane's memory. */
    MAX_CHUNKS = 7 * MC_ISO20062_MAX_TRACK_CELLS / MC_FIR_CHUNK,

    /* A burst of so many transitions is worth a new equaliser, if it reads badly. Tuned. */
    MIN_TO_RELEARN = 10000
};

/* These were tuned on simulated signals. */
static const double shortest_share = 0.85;   /* of two cells: sampling and noise scatter the runs */
static const float min_active_share = 0.07F; /* of the amplitude */
static const float noise_margin = 2;
static const float quietest_share = 0.4F; /* of the noise, which every chunk of it shows */

static const double worse_ratio = 1.5, worse_by = 0.02; /* scatter that asks for a new equaliser */

typedef struct analog {
    mc_sample_survey *survey;
    mc_lane_choice choice;
    mc_cutter *cutter;
    mc_interpolator interpolator;
    mc_iso20062_mode_selector selector;
    mc_iso20062_mode modes[MC_ISO20062_AZIMUTHS];
    bool hole_before[MC_ISO20062_AZIMUTHS]; /* in or before what was passed over */
    mc_sample_burst samples;
    mc_crossings found;
    mc_iso20062_clock clock;
} analog;

static bool read_burst(analog *self, const mc_iso20062_mode *mode, mc_iso20062_burst *burst,
                       mc_error *error)
{
    const mc_sample_burst *const samples = &self->samples;
    if (!mc_detect_crossings(&mode->filters, samples->samples, samples->chunks, mode->cell,
                             &self->found, error)) {
        return false;
    }
    *burst = (mc_iso20062_burst){.lane = samples->lane,
                                 .waveform = mode->waveform,
                                 .guessed = !mode->equalised,
                                 .origin = samples->origin,
                                 .tick = samples->period,
                                 .resolution = self->survey->reader->info.period,
                                 .cell = mode->cell,
                                 .cuts = samples->cuts,
                                 .count = self->found.count,
                                 .times = self->found.positions,
                                 .samples = samples,
                                 .interpolator = &self->interpolator,
                                 .signs = self->found.signs};
    return burst->count >= MC_ISO20062_MIN_BURST &&
           mc_iso20062_clock_burst(burst, &self->clock, error);
}

static bool reads_badly(const analog *self, const mc_iso20062_mode *mode)
{
    return self->found.count >= MIN_TO_RELEARN &&
           (!mc_iso20062_is_locked(&self->clock) ||
            self->clock.scatter > worse_ratio * mode->scatter + worse_by);
}

/* Returns false for a click too. */
static bool take_samples(analog *self, mc_iso20062_burst *burst, mc_error *error)
{
    mc_iso20062_mode *const mode = &self->modes[self->samples.lane];
    const bool equalised = mode->equalised;
    if (self->samples.chunks > MAX_CHUNKS) {
        return mc_iso20062_refuse_endless(self->samples.origin, error);
    }
    if (!equalised) {
        mc_iso20062_select_mode(&self->selector, &self->samples, mode, error);
    }
    if (!read_burst(self, mode, burst, error)) {
        return false;
    }
    if (equalised && reads_badly(self, mode) &&
        mc_iso20062_select_mode(&self->selector, &self->samples, mode, error)) {
        return read_burst(self, mode, burst, error);
    }
    return !mc_failed(error);
}

static bool next_burst(void *state, mc_iso20062_burst *burst, mc_error *error)
{
    analog *const self = state;
    while (!mc_failed(error) && mc_cutter_next(self->cutter, &self->samples, error)) {
        bool *const hole_before = &self->hole_before[self->samples.lane];
        self->samples.cuts.hole_before |= *hole_before;
        const bool taken = take_samples(self, burst, error);
        *hole_before = !taken && self->samples.cuts.hole_before;
        if (taken) {
            return true;
        }
    }
    return false;
}

static void close_analog(void *state)
{
    analog *const self = state;
    mc_iso20062_clock_free(&self->clock);
    mc_crossings_free(&self->found);
    mc_iso20062_mode_selector_free(&self->selector);
    mc_cutter_close(self->cutter);
    mc_sample_survey_close(self->survey);
    free(self);
}

/* Where the rests are short, the survey may have taken a weak head's track for the noise. */
static float threshold_of(const mc_swing *swing)
{
    const float noise =
        swing->rests ? fminf(swing->noise, swing->quietest / quietest_share) : swing->noise;
    return fmaxf(min_active_share * (swing->high - swing->low) / 2, noise_margin * noise);
}

static bool open_cutter(analog *self, mc_error *error)
{
    const mc_sample_survey *const survey = self->survey;
    const mc_lane_choice *const choice = &self->choice;
    const double period = survey->reader->info.period;
    const double shortest = mc_widths_shortest(&choice->busiest->shape.spacings) / period;
    const double cell = shortest / (shortest_share * MC_ISO20062_TONE_RUN);
    if (!mc_iso20062_check_rate(shortest, error)) {
        return false;
    }
    mc_cutter_setup setup = {.lanes = choice->lanes,
                             .factor = (size_t)fmax(1, cell / CELL_SAMPLES),
                             .max_chunks = MAX_CHUNKS};
    for (unsigned lane = 0; lane < choice->lanes; lane++) {
        setup.channels[lane] = choice->channels[lane];
        /* A head that has not had its turn is taken to be like the other. */
        const mc_surveyed_channel *const channel = &survey->channels[choice->channels[lane]];
        const bool shown = mc_sample_survey_shows(survey, channel);
        setup.thresholds[lane] = threshold_of(shown ? &channel->swing : &choice->busiest->swing);
    }
    self->selector.rough_cell = cell / (double)setup.factor;
    self->cutter = mc_cutter_open(self->survey, &setup, error);
    return self->cutter != NULL;
}

bool mc_iso20062_open_analog(mc_input *input, mc_iso20062_source *source, mc_error *error)
{
    analog *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    *source = (mc_iso20062_source){.state = self, .next = next_burst, .close = close_analog};
    mc_interpolator_init(&self->interpolator);
    self->selector.stated = mc_setting_text(input->context, "waveform", "auto");
    self->survey = mc_sample_survey_open(input, MC_LOBES_ABOUT_MIDDLE, error);
    if (!self->survey || !mc_choose_lanes(self->survey, input->context, &self->choice, error)) {
        return false;
    }
    for (unsigned lane = 0; lane < self->choice.lanes; lane++) {
        source->names[lane] = self->survey->channels[self->choice.channels[lane]].name;
    }
    return open_cutter(self, error);
}
