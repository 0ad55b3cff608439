/* Looks ahead in several tracks of samples for the length of a row. */
#include "reference/signal/multitrack/rate_survey.h"

#include "reference/base/bytes.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    MAX_VALUES = 9 << 18,
    MAX_SPOOLED = 16 * MAX_VALUES, /* holds a lead-in of 120 000 rows at 35 samples a row */
    FIRST_FRAMES = 1 << 13,
    RANGE_FRAMES = 512, /* tuned: enough for noise to show its range, and within a gap */
    BURST_TO_BLANK = 6  /* tuned: a signal's range is at least this many times that of noise */
};

/* Of the converter's full scale. Below it, a tone is interference. Tuned. */
static const double min_share_of_scale = 0.001;
/* In frames. A higher tone is too near the sampling limit of 1 to tell from noise. Tuned. */
static const double min_tone_spacing = 1.5;
/* Frames by which a comparator's interpolated time may be wrong. Tuned. */
static const double comparator_resolution = 0.25;
/* A lone pulse over a run of ONEs, as the simulator's Lorentzian pulses give it. */
static const float lone_pulse_gain = 3;

/* A squared signal lies beyond this share of its peak for this share of the time. A sine does for
 * 0.59 of the time. Both are tuned. */
static const float end_of_swing = 0.6F;
static const double min_share_at_ends = 0.72;

typedef struct track_range {
    float middle, peak; /* the mean, and the farthest that a value lies from it */
    float min_range;    /* the least range of RANGE_FRAMES successive frames */
} track_range;

static track_range measure_range(const float *values, size_t count, size_t stride)
{
    double sum = 0;
    size_t summed = 0;
    float low = INFINITY;
    float high = -INFINITY;
    float min_range = INFINITY;
    for (size_t start = 0; start < count; start += RANGE_FRAMES) {
        float least = INFINITY;
        float most = -INFINITY;
        for (size_t i = start; i < mc_min_size(count, start + RANGE_FRAMES); i++) {
            const float value = values[i * stride];
            if (!isnan(value)) {
                sum += value;
                summed++;
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
        }
        if (most >= least && start + RANGE_FRAMES <= count) {
            min_range = fminf(min_range, most - least);
        }
        low = fminf(low, least);
        high = fmaxf(high, most);
    }
    if (summed == 0) {
        return (track_range){0};
    }
    const float middle = (float)(sum / (double)summed);
    return (track_range){middle, fmaxf(high - middle, middle - low), min_range};
}

/* A comparator with hysteresis, behind a low-pass filter of one pole. */
typedef struct comparator {
    float threshold; /* as a share of the track's peak */
    float smoothing; /* the share of the way that the filter moves toward each frame; 1 for none */
} comparator;

static mc_tone_finder find_tone(const float *values, size_t count, size_t stride,
                                const track_range *range, const comparator *setup)
{
    const float threshold = setup->threshold * range->peak;
    mc_tone_finder finder = {.resolution = comparator_resolution};
    bool high = true;
    float before = 0;
    float least = 0;
    float most = 0;
    for (size_t i = 0; i < count; i++) {
        const float value =
            before + setup->smoothing * (values[i * stride] - range->middle - before);
        if (isnan(value)) {
            continue;
        }
        least = value < least ? value : least;
        most = value > most ? value : most;
        if (!high && value > threshold) {
            mc_tone_finder_add(&finder, (double)i - (value - threshold) / (value - before),
                               (most - least) / 2);
            least = most = 0;
            high = true;
        }
        high = high && value >= -threshold;
        before = value;
    }
    return finder;
}

static mc_row_estimate estimate_row(const mc_chain_survey *self, const unsigned *column,
                                    double nominal)
{
    /* All are tried, and the highest tone is kept. The values are tuned. */
    static const comparator setups[] = {
        {0.4F, 1},    /* for a tone that is the tallest thing in the track */
        {0.12F, 1},   /* for one beside lone pulses, which may be five times as tall */
        {0.17F, 0.3F} /* for one deep in noise */
    };
    const mc_samples_info *const info = &self->reader->info;
    mc_tone_finder finders[MC_CHAIN_MAX_TRACKS] = {0};
    float peak = 0;
    for (size_t track = 0; track < self->profile->tracks; track++) {
        const float *const values = self->frames + column[track];
        const track_range range = measure_range(values, self->count, info->channels);
        if (range.peak <= min_share_of_scale * info->full_scale) {
            continue;
        }
        const bool has_bursts = 2 * range.peak > BURST_TO_BLANK * range.min_range;
        peak = has_bursts ? fmaxf(peak, range.peak) : peak;
        mc_tone_finder *const kept = &finders[track];
        for (size_t i = 0; i < MC_COUNT(setups); i++) {
            const mc_tone_finder finder =
                find_tone(values, self->count, info->channels, &range, &setups[i]);
            const double spacing = finder.best.spacing;
            const bool higher = kept->best.spacing == 0 ||
                                spacing < (1 - MC_TONE_SAME_DENSITY) * kept->best.spacing;
            /* Without a tone, the first comparator's cycles are all there is to go by. */
            const bool fallback = i == 0 && has_bursts && spacing == 0;
            if (spacing >= min_tone_spacing ? higher : fallback) {
                *kept = finder;
            }
        }
    }
    mc_row_estimate estimate = self->profile->estimate_row(finders, nominal);
    estimate.amplitude = estimate.has_tone ? estimate.amplitude : peak / lone_pulse_gain;
    return estimate;
}

/* Whether the values lie at the two ends of their swing. */
static bool is_squared(const float *values, size_t count, size_t stride, double *middle)
{
    float low = INFINITY;
    float high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        low = values[i * stride] < low ? values[i * stride] : low;
        high = values[i * stride] > high ? values[i * stride] : high;
    }
    const float centre = (low + high) / 2;
    size_t near_ends = 0;
    for (size_t i = 0; i < count; i++) {
        near_ends += fabsf(values[i * stride] - centre) > end_of_swing * (high - centre);
    }
    *middle = centre;
    return (double)near_ends > min_share_at_ends * (double)count;
}

static void find_levels(mc_chain_survey *self, const unsigned *column)
{
    double middles[MC_CHAIN_MAX_TRACKS];
    size_t squared = 0;
    for (size_t track = 0; track < self->profile->tracks; track++) {
        squared += is_squared(self->frames + column[track], self->count,
                              self->reader->info.channels, &middles[squared]);
    }
    self->squared = 2 * squared > self->profile->tracks;
    self->middle = (float)mc_median(middles, squared);
}

static void remove_frames(mc_chain_survey *self, size_t count)
{
    const size_t channels = self->reader->info.channels;
    self->count -= count;
    memmove(self->frames, self->frames + count * channels,
            self->count * channels * sizeof *self->frames);
}

static void drop_frames(mc_chain_survey *self, size_t count)
{
    self->skipped += count;
    remove_frames(self, count);
}

/* Makes room to look further, and keeps the frames to be given later. */
static bool spool_frames(mc_chain_survey *self, size_t count, mc_error *error)
{
    const size_t frame_size = self->reader->info.channels * sizeof *self->frames;
    if (!self->spool) {
        self->spool = mc_spool_create(0, error);
    }
    if (!self->spool || !mc_spool_write(self->spool, self->frames, count * frame_size, error)) {
        return false;
    }
    self->spooled += count;
    remove_frames(self, count);
    return true;
}

/* A lead-in is a sparse identification burst, and then a burst at full density in all tracks. So a
 * tone in most tracks settles the estimate if the tone before it was sparser, or in fewer tracks.
 * Once frames have been spooled, only a settled estimate replaces the one that they gave. */
static void update_estimate(mc_chain_survey *self, mc_row_estimate estimate)
{
    const mc_row_estimate *const before = &self->estimate;
    estimate.settled |=
        before->of_lead_in && estimate.on_most_tracks &&
        (!before->on_most_tracks || estimate.row < (1 - MC_TONE_SAME_DENSITY) * before->row);
    if (!self->spool || estimate.settled) {
        self->estimate = estimate;
    }
}

/* Channels of one capture need not all start at the same instant. */
static void drop_leading_holes(mc_chain_survey *self, const unsigned *column)
{
    size_t count = 0;
    for (bool holed = true; holed && count < self->count; count += holed) {
        holed = false;
        for (size_t track = 0; track < self->profile->tracks; track++) {
            holed |= isnan(self->frames[count * self->reader->info.channels + column[track]]);
        }
    }
    if (count > 0) {
        drop_frames(self, count);
    }
}

bool mc_chain_survey_make(mc_chain_survey *self, const mc_chain_profile *profile,
                          const mc_sample_reader *reader, const unsigned *column, double nominal,
                          mc_error *error)
{
    const size_t channels = reader->info.channels;
    const size_t capacity = MAX_VALUES / channels;
    *self = (mc_chain_survey){.profile = profile, .reader = reader};
    self->frames = mc_allocate(MAX_VALUES, sizeof *self->frames, error);
    if (!self->frames) {
        return false;
    }
    for (size_t wanted = FIRST_FRAMES;; wanted = mc_min_size(capacity, 2 * wanted)) {
        while (self->count < wanted && !self->ended) {
            const size_t got = reader->read(reader->state, self->frames + self->count * channels,
                                            wanted - self->count, &self->error);
            self->count += got;
            self->ended = got == 0;
        }
        const bool full = self->count == capacity;
        if (!self->spool) {
            drop_leading_holes(self, column);
        }
        update_estimate(self, estimate_row(self, column, nominal));
        const bool keeps_looking =
            self->estimate.of_lead_in && self->spooled * channels < MAX_SPOOLED;
        if (self->estimate.settled || self->ended ||
            (full && self->estimate.row > 0 && !keeps_looking)) {
            if (profile->reads_squared) {
                find_levels(self, column);
            }
            return true;
        }
        const size_t surveyed = self->count - self->count / 4;
        if (full && !keeps_looking) {
            drop_frames(self, surveyed);
        } else if (full && !spool_frames(self, surveyed, error)) {
            return false;
        }
    }
}

static size_t read_again(void *state, float *frames, size_t capacity, mc_error *error)
{
    mc_chain_survey *const self = state;
    const size_t channels = self->reader->info.channels;
    if (self->spooled > 0) {
        const size_t frame_size = channels * sizeof *frames;
        const size_t wanted = mc_min_size(capacity, self->spooled);
        self->spooled -= wanted;
        return mc_spool_read(self->spool, frames, wanted * frame_size, error) / frame_size;
    }
    const size_t count = mc_min_size(capacity, self->count - self->given);
    if (count > 0) {
        memcpy(frames, self->frames + self->given * channels, count * channels * sizeof *frames);
        self->given += count;
        return count;
    }
    mc_chain_survey_free(self);
    if (self->ended) {
        mc_error_copy(error, &self->error);
        return 0;
    }
    return self->reader->read(self->reader->state, frames, capacity, error);
}

mc_sample_reader mc_chain_survey_reader(mc_chain_survey *self)
{
    return (mc_sample_reader){self->reader->info, self, read_again};
}

void mc_chain_survey_free(mc_chain_survey *self)
{
    free(self->frames);
    self->frames = NULL;
    mc_spool_close(self->spool);
    self->spool = NULL;
}
