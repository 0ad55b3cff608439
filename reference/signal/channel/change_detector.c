#include "reference/signal/channel/change_detector.h"

#include "reference/signal/channel/resampler.h"

#include <math.h>
#include <string.h>

enum {
    MAX_RADIUS = 12, /* the most samples that are used on either side of one */
    NOISE_MARGIN =
        6, /* standard deviations to the threshold: Gaussian noise passes it once in 10^9 */
    /* The difference of two times has 1.4 times the deviation of one, so this covers 5.7 of its. */
    TIMING_MARGIN = 8,
    WORK_SAMPLES = MC_DETECTOR_MAX_FRAMES * MC_RESAMPLER_MAX_UP
};

/* Of the spacing. Under a half, so that the slope of one pulse takes in no neighbour. */
static const double max_radius_share = 0.45;

/* Of the amplitude, for the threshold within a differentiated burst. Where transitions are close,
 * two lobes add up to that amplitude, so this is about half the height of a lone lobe. */
static const double max_lobe_threshold = 0.23;

/* The rest were chosen by trial on generated signals. */
enum {
    BASE_SPACINGS = 64,  /* over which the base follows hum and drift */
    FINISH_SPACINGS = 4, /* of silence that are added at the end, to bring out the last peak */
    REST_SPACINGS = 2,   /* of silence, after which a burst has ended */
    SMOOTHED_PARTS = 6   /* the smoothing reaches over one of so many parts of the spacing */
};
static const double min_threshold = 0.05; /* of the usual amplitude */
static const double max_threshold = 0.45;
static const double target_timing_noise = 0.006; /* of the spacing */
static const double asymmetry_shift = 0.45;    /* of an asymmetric peak, as a share of the radius */
static const double min_asymmetry_shift = 0.7; /* the same in samples, however small the radius */
static const double strong_noise = 0.08;     /* of the amplitude; it doubles the scatter of peaks */
static const float min_lobe_share = 0.25F;   /* of the lobe before; less is a ripple */
static const float return_thresholds = 1.5F; /* by which the signal must come back from a peak */
static const float hysteresis = 0.15F; /* of a logic signal's swing, on either side of its middle */

/* The best extreme so far of the sign that is sought, or the zero crossings after a lobe. */
typedef struct candidate {
    bool found;
    float height; /* smoothed, and positive on the side that is sought */
    float amplitude;
    double first, last; /* positions; they differ on a flat top or a noisy crossing */
} candidate;

struct mc_detector {
    mc_detector_setup setup;
    mc_change_list *found;
    uint64_t frames;
    bool in_hole;

    /* Of a logic signal. */
    mc_level level;
    float previous;
    double crossing;

    mc_resampler resampler;
    double spacing; /* in resampled samples, as are the positions */
    int radius, smoothing;
    float threshold, lobe_threshold, base, base_gain;
    int64_t position; /* of the sample in hand */
    int sign;         /* that is sought, or that the lobe in hand has; 0 at rest */
    float before;     /* the last slope or value */
    unsigned quiet;
    candidate best;
    float work[2 * MAX_RADIUS + WORK_SAMPLES];
};

static void emit(mc_detector *self, double frame, mc_level level, float amplitude, bool peak)
{
    mc_change_list *const list = self->found;
    mc_change *const items = mc_grow(list->items, &list->capacity, list->count + 1, sizeof *items,
                                     &list->deferred_error);
    if (items) {
        list->items = items;
        items[list->count++] = (mc_change){fmax(0, frame) * self->setup.period, amplitude,
                                           (uint16_t)self->setup.channel, (uint8_t)level, peak};
    }
}

static double frame_at(const mc_detector *self, double position)
{
    return self->resampler.origin + position * self->resampler.step;
}

static void emit_best(mc_detector *self, int sign)
{
    const double frame = frame_at(self, (self->best.first + self->best.last) / 2);
    if (frame > 0 && frame < (double)self->frames) {
        emit(self, frame, sign > 0 ? MC_LEVEL_HIGH : MC_LEVEL_LOW, fmaxf(0, self->best.amplitude),
             true);
    }
}

static float slope_at(const float *centre, int radius)
{
    float sum = 0;
    for (int k = 1; k <= radius; k++) {
        sum += (float)k * (centre[k] - centre[-k]);
    }
    return 3 * sum / (float)(radius * (radius + 1) * (2 * radius + 1));
}

/* The value at `centre` of the least-squares parabola. */
static float fitted_at(const float *centre, int radius)
{
    float sum = 0;
    for (int k = -radius; k <= radius; k++) {
        sum += (float)(9 * radius * (radius + 1) - 3 - 15 * k * k) * centre[k];
    }
    return sum / (float)((2 * radius + 1) * (4 * radius * (radius + 1) - 3));
}

static void note_extreme(mc_detector *self, const float *centre, float height)
{
    const float sign = (float)self->sign;
    const float slope = sign * slope_at(centre, self->radius);
    if (self->before > 0 && slope <= 0 && (!self->best.found || height > self->best.height)) {
        const float back = slope / (slope - self->before);
        const double position = (double)self->position - back;
        const float top = sign * (fitted_at(centre, self->radius) - self->base) - slope * back / 2;
        self->best = (candidate){true, height, top, position, position};
    } else if (self->best.found && self->before == 0 && slope == 0 &&
               self->best.last == (double)self->position - 1) {
        self->best.last = (double)self->position;
    }
    self->before = slope;
}

/* Extremes alternate, and each counts once the signal has come back from it. */
static void seek_peak(mc_detector *self, const float *centre, float value)
{
    if (self->sign == 0) {
        if (fabsf(value) <= self->threshold) {
            return;
        }
        self->sign = value > 0 ? 1 : -1;
        self->before = fmaxf((float)self->sign * slope_at(centre - 1, self->radius), 1e-30F);
    }
    const float height = (float)self->sign * value;
    note_extreme(self, centre, height);
    self->quiet = fabsf(value) < self->threshold / 2 ? self->quiet + 1 : 0;
    const bool rests = self->quiet > REST_SPACINGS * self->spacing;
    if (self->best.found &&
        (rests ? self->best.height > self->threshold
               : height < self->best.height - return_thresholds * self->threshold)) {
        emit_best(self, self->sign);
        self->best.found = false;
        self->sign = -self->sign;
        self->before = -self->before;
    }
    if (rests) {
        self->best.found = false;
        self->sign = 0;
    }
}

/* A crossing counts once a lobe of the other sign follows it. */
static void seek_crossing(mc_detector *self, float value)
{
    if (self->sign != 0 && (value > 0) != (self->before > 0)) {
        self->best.last = (double)self->position - value / (value - self->before);
        if (!self->best.found || self->best.last - self->best.first > self->spacing / 4) {
            self->best.first = self->best.last;
        }
        self->best.found = true;
    }
    self->before = value;
    const float threshold = self->sign == 0 ? self->threshold : self->lobe_threshold;
    if (fabsf(value) <= fmaxf(threshold, min_lobe_share * self->best.amplitude)) {
        if (++self->quiet > REST_SPACINGS * self->spacing) {
            self->sign = 0;
            self->best = (candidate){0};
        }
        return;
    }
    const int sign = value > 0 ? 1 : -1;
    if (sign == -self->sign && self->best.found) {
        emit_best(self, self->sign);
        self->best.amplitude = 0;
    }
    self->sign = sign;
    self->quiet = 0;
    self->best = (candidate){.amplitude = fmaxf(self->best.amplitude, fabsf(value))};
}

/* `values` count from the base that the survey found. */
static void add_analog(mc_detector *self, const float *values, size_t count)
{
    const size_t kept = 2 * (size_t)MAX_RADIUS;
    const size_t added = mc_resample(&self->resampler, values, count, self->work + kept);
    const float scale = 1 / (float)(2 * self->smoothing + 1);
    for (const float *centre = self->work + MAX_RADIUS; centre < self->work + MAX_RADIUS + added;
         centre++) {
        float sum = 0;
        for (int k = -self->smoothing; k <= self->smoothing; k++) {
            sum += centre[k];
        }
        const float value = sum * scale - self->base;
        /* The offset keeps the base from sinking into denormal numbers in silence. */
        self->base += self->base_gain * value + 1e-20F;
        if (self->setup.waveform == MC_WAVEFORM_PEAKS) {
            seek_peak(self, centre, value);
        } else {
            seek_crossing(self, value);
        }
        self->position++;
    }
    memmove(self->work, self->work + added, kept * sizeof *self->work);
}

/* A comparator with hysteresis. A signal that first rests between the levels is taken to have
 * come from the one that it does not go to. */
static void run_comparator(mc_detector *self, float volts)
{
    const mc_swing *const swing = &self->setup.swing;
    const float value = volts - (swing->low + swing->high) / 2;
    const double frame = (double)self->frames;
    const bool decided = fabsf(value) > hysteresis * (swing->high - swing->low);
    const mc_level level = value > 0 ? MC_LEVEL_HIGH : MC_LEVEL_LOW;
    if (self->in_hole) {
        self->level = decided ? level : MC_LEVEL_UNKNOWN;
        self->crossing = frame;
        if (decided) {
            emit(self, frame, level, 0, false);
        }
    } else if ((value > 0) != (self->previous > 0)) {
        self->crossing = frame - value / (value - self->previous);
    }
    if (decided && level != self->level) {
        /* Where it lingered between the levels, the edge is where it left. */
        const bool lingered =
            fabsf(self->previous) < fabsf(value) / 4 && self->crossing < frame - 2;
        if (self->level == MC_LEVEL_UNKNOWN) {
            emit(self, self->crossing, value > 0 ? MC_LEVEL_LOW : MC_LEVEL_HIGH, 0, false);
        }
        emit(self, lingered ? frame - 0.5 : self->crossing, level, 0, false);
        self->level = level;
    }
    if (decided) {
        self->crossing = frame;
    }
    self->previous = value;
}

void mc_detector_add(mc_detector *self, const float *samples, size_t stride, size_t count)
{
    const bool logic = self->setup.waveform == MC_WAVEFORM_LEVELS;
    float values[MC_DETECTOR_MAX_FRAMES];
    for (size_t i = 0; i < count; i++, self->frames++) {
        const float volts = samples[i * stride];
        const bool hole = !(fabsf(volts) < MC_MAX_VOLTS);
        if (hole != self->in_hole && (hole || !logic)) {
            emit(self, (double)self->frames, hole ? MC_LEVEL_UNKNOWN : MC_LEVEL_LOW, 0, false);
        }
        if (logic && !hole) {
            run_comparator(self, volts);
        }
        self->in_hole = hole;
        values[i] = hole ? 0 : volts - self->setup.swing.base;
    }
    if (!logic) {
        add_analog(self, values, count);
    }
}

void mc_detector_finish(mc_detector *self)
{
    const float rest[MC_DETECTOR_MAX_FRAMES] = {0};
    const double end =
        (double)self->frames + FINISH_SPACINGS * self->spacing * self->resampler.step;
    while (self->setup.waveform != MC_WAVEFORM_LEVELS &&
           frame_at(self, (double)self->position) < end) {
        add_analog(self, rest, MC_COUNT(rest));
    }
}

double mc_detector_horizon(const mc_detector *self)
{
    if (self->setup.waveform == MC_WAVEFORM_LEVELS) {
        return (self->in_hole ? (double)self->frames : self->crossing) * self->setup.period;
    }
    return frame_at(self, self->best.found ? self->best.first : (double)self->position - 1) *
           self->setup.period;
}

/* The standard deviation of the mean of `count` resampled samples. */
static double noise_of(const mc_detector *self, double count)
{
    const double all = self->setup.swing.noise;
    const double white = self->setup.swing.white_noise;
    return sqrt(all * all - white * white + white * white / fmax(1, count * self->resampler.step));
}

/* The standard deviation of a transition's position, for a waveform near to a sine. */
static double timing_noise(const mc_detector *self, double amplitude)
{
    const double angular_frequency = M_PI / self->spacing;
    if (self->setup.waveform == MC_WAVEFORM_DIFFERENTIATED) {
        return noise_of(self, 2 * self->smoothing + 1) / (amplitude * angular_frequency);
    }
    const double leverage = sqrt(self->radius * (self->radius + 1) * (2 * self->radius + 1) / 3.0);
    const double shared = sqrt(fmin(self->resampler.up, self->radius));
    return noise_of(self, 1) * shared /
           (leverage * amplitude * angular_frequency * angular_frequency);
}

/* Sets the radius of the fits and the threshold from the noise, and estimates the resolution. */
static void tune_analog(mc_detector *self, mc_channel *channel)
{
    const double amplitude = (self->setup.swing.high - self->setup.swing.low) / 2;
    mc_resampler_start(&self->resampler, self->setup.spacing);
    self->spacing = self->setup.spacing / self->resampler.step;
    self->position = -MAX_RADIUS;
    self->base_gain = (float)(1 / (BASE_SPACINGS * self->spacing));
    self->smoothing = (int)fmin(fmax(1, self->spacing / SMOOTHED_PARTS), MAX_RADIUS);
    self->radius = 1;
    while (self->radius + 1 < MAX_RADIUS && self->radius + 1 <= max_radius_share * self->spacing &&
           timing_noise(self, amplitude) > target_timing_noise * self->spacing) {
        self->radius++;
    }
    channel->threshold = fmin(
        fmax(NOISE_MARGIN * noise_of(self, 2 * self->smoothing + 1), min_threshold * amplitude),
        max_threshold * amplitude);
    self->threshold = (float)channel->threshold;
    self->lobe_threshold = (float)fmin(channel->threshold, max_lobe_threshold * amplitude);
    channel->amplitude = amplitude;
    const double step = self->resampler.step;
    /* A flat top cannot be interpolated. */
    const double quantisation = self->setup.clipped ? fmax(1, step) : 0.5;
    /* Strong noise makes false maxima, which scatter more than timing_noise() predicts. */
    const double noise_ratio = noise_of(self, 1) / (strong_noise * amplitude);
    const double scatter = TIMING_MARGIN * timing_noise(self, amplitude) * step *
                           (1 + fmin(1, noise_ratio * noise_ratio));
    const double bias =
        self->setup.asymmetry * hypot(min_asymmetry_shift, asymmetry_shift * self->radius * step);
    channel->resolution = fmax(hypot(quantisation, scatter), bias + scatter) * self->setup.period;
}

mc_detector *mc_detector_create(const mc_detector_setup *setup, mc_change_list *found,
                                mc_channel *channel, mc_error *error)
{
    mc_detector *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->setup = *setup;
    self->found = found;
    self->in_hole = true;
    channel->waveform = setup->waveform;
    channel->resolution = setup->period;
    if (setup->waveform != MC_WAVEFORM_LEVELS) {
        tune_analog(self, channel);
    }
    return self;
}
