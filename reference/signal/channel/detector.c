/* Peaks are where the least-squares slope of a few samples passes through 0. The fewer samples,
 * the less a lopsided peak is misplaced, so as few are used as the noise allows. */
#include "reference/signal/channel/detector.h"

#include "reference/signal/channel/resampler.h"

#include <math.h>
#include <string.h>

enum {
    REACH = 12,         /* the most samples that are used on either side of one */
    BASE_SPACINGS = 64, /* over which the base follows hum and drift */
    NOISE_MARGIN = 6,   /* standard deviations from the base to the threshold */
    TIMING_MARGIN = 8,  /* those of one time that cover the difference of two */
    FINISH_SPACINGS = 4,
    WORK_SAMPLES = MC_DETECTOR_MAX_FRAMES * MC_RESAMPLER_MAX_UP
};

#define MIN_THRESHOLD 0.05 /* of the usual amplitude */
#define MAX_THRESHOLD 0.45
#define AIMED_TIMING_NOISE 0.006 /* of the spacing */
#define LOPSIDED_BIAS 0.45       /* of the reach: by so much a lopsided peak is misplaced */
#define LOPSIDED_GRAIN 0.7       /* samples: by so much it is, however short the reach */
#define ROUGH_NOISE 0.08         /* of the amplitude: noise that doubles the scatter of the peaks */
#define LOBE_MIN_SHARE 0.25F     /* of the lobe before; less is a ripple on its shoulder */
#define MAX_REACH 0.45           /* of the spacing, so that a slope takes in no neighbour */
#define SMOOTHED_PARTS 6       /* the smoothing reaches over one of so many parts of the spacing */
#define REST_SPACINGS 2        /* of quiet, after which a burst has ended */
#define RETURN_THRESHOLDS 1.5F /* by which the signal must come back from a peak */
#define HYSTERESIS 0.15F       /* of a logic signal's swing, on either side of its middle */

/* The best extreme so far of the sign that is sought, or the zero crossings after a lobe. */
typedef struct candidate {
    bool found;
    float height; /* smoothed, and positive on the side that is sought */
    float amplitude;
    double first, last; /* places; they differ on a flat top or a noisy crossing */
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
    double spacing; /* in resampled samples, as are the places */
    int reach, smoothing;
    float threshold, base, base_gain;
    int64_t place; /* of the sample in hand */
    int sign;      /* that is sought, or that the lobe in hand has; 0 at rest */
    float before;  /* the last slope or value */
    unsigned quiet;
    candidate best;
    float work[2 * REACH + WORK_SAMPLES];
};

static void emit(mc_detector *d, double frame, mc_level level, float amplitude, bool peak)
{
    mc_change_list *const list = d->found;
    mc_change *const items =
        mc_grow(list->items, &list->capacity, list->count + 1, sizeof *items, &list->fault);
    if (items) {
        list->items = items;
        items[list->count++] = (mc_change){fmax(0, frame) * d->setup.period, amplitude,
                                           (uint16_t)d->setup.channel, (uint8_t)level, peak};
    }
}

static double frame_at(const mc_detector *d, double place)
{
    return d->resampler.origin + place * d->resampler.step;
}

static void emit_best(mc_detector *d, int sign)
{
    const double frame = frame_at(d, (d->best.first + d->best.last) / 2);
    if (frame > 0 && frame < (double)d->frames) {
        emit(d, frame, sign > 0 ? MC_LEVEL_HIGH : MC_LEVEL_LOW, fmaxf(0, d->best.amplitude), true);
    }
}

static float slope_at(const float *centre, int reach)
{
    float sum = 0;
    for (int k = 1; k <= reach; k++) {
        sum += (float)k * (centre[k] - centre[-k]);
    }
    return 3 * sum / (float)(reach * (reach + 1) * (2 * reach + 1));
}

/* The value at `centre` of the least-squares parabola. */
static float fitted_at(const float *centre, int reach)
{
    float sum = 0;
    for (int k = -reach; k <= reach; k++) {
        sum += (float)(9 * reach * (reach + 1) - 3 - 15 * k * k) * centre[k];
    }
    return sum / (float)((2 * reach + 1) * (4 * reach * (reach + 1) - 3));
}

static void note_extreme(mc_detector *d, const float *centre, float height)
{
    const float sign = (float)d->sign;
    const float slope = sign * slope_at(centre, d->reach);
    if (d->before > 0 && slope <= 0 && (!d->best.found || height > d->best.height)) {
        const float back = slope / (slope - d->before);
        const double place = (double)d->place - back;
        const float top = sign * (fitted_at(centre, d->reach) - d->base) - slope * back / 2;
        d->best = (candidate){true, height, top, place, place};
    } else if (d->best.found && d->before == 0 && slope == 0 &&
               d->best.last == (double)d->place - 1) {
        d->best.last = (double)d->place;
    }
    d->before = slope;
}

/* Extremes alternate, and each counts once the signal has come back from it. */
static void seek_peak(mc_detector *d, const float *centre, float value)
{
    if (d->sign == 0) {
        if (fabsf(value) <= d->threshold) {
            return;
        }
        d->sign = value > 0 ? 1 : -1;
        d->before = fmaxf((float)d->sign * slope_at(centre - 1, d->reach), 1e-30F);
    }
    const float height = (float)d->sign * value;
    note_extreme(d, centre, height);
    d->quiet = fabsf(value) < d->threshold / 2 ? d->quiet + 1 : 0;
    const bool rests = d->quiet > REST_SPACINGS * d->spacing;
    if (d->best.found && (rests ? d->best.height > d->threshold
                                : height < d->best.height - RETURN_THRESHOLDS * d->threshold)) {
        emit_best(d, d->sign);
        d->best.found = false;
        d->sign = -d->sign;
        d->before = -d->before;
    }
    if (rests) {
        d->best.found = false;
        d->sign = 0;
    }
}

/* A crossing counts once a lobe of the other sign follows it. */
static void seek_crossing(mc_detector *d, float value)
{
    if (d->sign != 0 && (value > 0) != (d->before > 0)) {
        d->best.last = (double)d->place - value / (value - d->before);
        if (!d->best.found || d->best.last - d->best.first > d->spacing / 4) {
            d->best.first = d->best.last;
        }
        d->best.found = true;
    }
    d->before = value;
    if (fabsf(value) <= fmaxf(d->threshold, LOBE_MIN_SHARE * d->best.amplitude)) {
        if (++d->quiet > REST_SPACINGS * d->spacing) {
            d->sign = 0;
            d->best = (candidate){0};
        }
        return;
    }
    const int sign = value > 0 ? 1 : -1;
    if (sign == -d->sign && d->best.found) {
        emit_best(d, d->sign);
        d->best.amplitude = 0;
    }
    d->sign = sign;
    d->quiet = 0;
    d->best = (candidate){.amplitude = fmaxf(d->best.amplitude, fabsf(value))};
}

/* `values` count from the base that the survey found. */
static void add_analog(mc_detector *d, const float *values, size_t count)
{
    const size_t kept = 2 * (size_t)REACH;
    const size_t added = mc_resample(&d->resampler, values, count, d->work + kept);
    const float scale = 1 / (float)(2 * d->smoothing + 1);
    for (const float *centre = d->work + REACH; centre < d->work + REACH + added; centre++) {
        float sum = 0;
        for (int k = -d->smoothing; k <= d->smoothing; k++) {
            sum += centre[k];
        }
        const float value = sum * scale - d->base;
        /* The offset keeps the base from sinking into denormal numbers in silence. */
        d->base += d->base_gain * value + 1e-20F;
        if (d->setup.waveform == MC_WAVEFORM_PEAKS) {
            seek_peak(d, centre, value);
        } else {
            seek_crossing(d, value);
        }
        d->place++;
    }
    memmove(d->work, d->work + added, kept * sizeof *d->work);
}

/* A comparator with hysteresis. A signal that first rests between the levels is taken to have
 * come from the one that it does not go to. */
static void add_logic(mc_detector *d, float volts)
{
    const mc_swing *const swing = &d->setup.swing;
    const float value = volts - (swing->low + swing->high) / 2;
    const double frame = (double)d->frames;
    const bool decided = fabsf(value) > HYSTERESIS * (swing->high - swing->low);
    const mc_level level = value > 0 ? MC_LEVEL_HIGH : MC_LEVEL_LOW;
    if (d->in_hole) {
        d->level = decided ? level : MC_LEVEL_UNKNOWN;
        d->crossing = frame;
        if (decided) {
            emit(d, frame, level, 0, false);
        }
    } else if ((value > 0) != (d->previous > 0)) {
        d->crossing = frame - value / (value - d->previous);
    }
    if (decided && level != d->level) {
        /* Where it lingered between the levels, the edge is where it left. */
        const bool lingered = fabsf(d->previous) < fabsf(value) / 4 && d->crossing < frame - 2;
        if (d->level == MC_LEVEL_UNKNOWN) {
            emit(d, d->crossing, value > 0 ? MC_LEVEL_LOW : MC_LEVEL_HIGH, 0, false);
        }
        emit(d, lingered ? frame - 0.5 : d->crossing, level, 0, false);
        d->level = level;
    }
    if (decided) {
        d->crossing = frame;
    }
    d->previous = value;
}

void mc_detector_add(mc_detector *d, const float *samples, size_t stride, size_t count)
{
    const bool logic = d->setup.waveform == MC_WAVEFORM_LEVELS;
    float values[MC_DETECTOR_MAX_FRAMES];
    for (size_t i = 0; i < count; i++, d->frames++) {
        const float volts = samples[i * stride];
        const bool hole = !(fabsf(volts) < MC_SWING_MAX_VOLTS);
        if (hole != d->in_hole && (hole || !logic)) {
            emit(d, (double)d->frames, hole ? MC_LEVEL_UNKNOWN : MC_LEVEL_LOW, 0, false);
        }
        if (logic && !hole) {
            add_logic(d, volts);
        }
        d->in_hole = hole;
        values[i] = hole ? 0 : volts - d->setup.swing.base;
    }
    if (!logic) {
        add_analog(d, values, count);
    }
}

void mc_detector_finish(mc_detector *d)
{
    const float rest[MC_DETECTOR_MAX_FRAMES] = {0};
    const double end = (double)d->frames + FINISH_SPACINGS * d->spacing * d->resampler.step;
    while (d->setup.waveform != MC_WAVEFORM_LEVELS && frame_at(d, (double)d->place) < end) {
        add_analog(d, rest, MC_COUNT(rest));
    }
}

double mc_detector_horizon(const mc_detector *d)
{
    if (d->setup.waveform == MC_WAVEFORM_LEVELS) {
        return (d->in_hole ? (double)d->frames : d->crossing) * d->setup.period;
    }
    return frame_at(d, d->best.found ? d->best.first : (double)d->place - 1) * d->setup.period;
}

/* The standard deviation of the mean of `count` resampled samples. */
static double noise_of(const mc_detector *d, double count)
{
    const double all = d->setup.swing.noise;
    const double white = d->setup.swing.white_noise;
    return sqrt(all * all - white * white + white * white / fmax(1, count * d->resampler.step));
}

/* The standard deviation of a transition's place, for a waveform near to a sine. */
static double timing_noise(const mc_detector *d, double amplitude)
{
    const double turn = M_PI / d->spacing;
    if (d->setup.waveform == MC_WAVEFORM_DIFFERENTIATED) {
        return noise_of(d, 2 * d->smoothing + 1) / (amplitude * turn);
    }
    const double leverage = sqrt(d->reach * (d->reach + 1) * (2 * d->reach + 1) / 3.0);
    const double shared = sqrt(fmin(d->resampler.up, d->reach));
    return noise_of(d, 1) * shared / (leverage * amplitude * turn * turn);
}

static void tune_analog(mc_detector *d, mc_channel *channel)
{
    const double amplitude = (d->setup.swing.high - d->setup.swing.low) / 2;
    mc_resampler_start(&d->resampler, d->setup.spacing);
    d->spacing = d->setup.spacing / d->resampler.step;
    d->place = -REACH;
    d->base_gain = (float)(1 / (BASE_SPACINGS * d->spacing));
    d->smoothing = (int)fmin(fmax(1, d->spacing / SMOOTHED_PARTS), REACH);
    d->reach = 1;
    while (d->reach + 1 < REACH && d->reach + 1 <= MAX_REACH * d->spacing &&
           timing_noise(d, amplitude) > AIMED_TIMING_NOISE * d->spacing) {
        d->reach++;
    }
    channel->threshold =
        fmin(fmax(NOISE_MARGIN * noise_of(d, 2 * d->smoothing + 1), MIN_THRESHOLD * amplitude),
             MAX_THRESHOLD * amplitude);
    d->threshold = (float)channel->threshold;
    channel->amplitude = amplitude;
    const double step = d->resampler.step;
    /* A flat top cannot be interpolated. */
    const double grain = d->setup.clipped ? fmax(1, step) : 0.5;
    /* Strong noise makes false tops, further off than the curve of the true one would allow. */
    const double roughness = noise_of(d, 1) / (ROUGH_NOISE * amplitude);
    const double scatter =
        TIMING_MARGIN * timing_noise(d, amplitude) * step * (1 + fmin(1, roughness * roughness));
    const double bias =
        d->setup.lopsidedness * hypot(LOPSIDED_GRAIN, LOPSIDED_BIAS * d->reach * step);
    channel->resolution = fmax(hypot(grain, scatter), bias + scatter) * d->setup.period;
}

mc_detector *mc_detector_create(const mc_detector_setup *setup, mc_change_list *found,
                                mc_channel *channel, mc_error *error)
{
    mc_detector *const d = mc_allocate(1, sizeof *d, error);
    if (!d) {
        return NULL;
    }
    d->setup = *setup;
    d->found = found;
    d->in_hole = true;
    channel->waveform = setup->waveform;
    channel->resolution = setup->period;
    if (setup->waveform != MC_WAVEFORM_LEVELS) {
        tune_analog(d, channel);
    }
    return d;
}
