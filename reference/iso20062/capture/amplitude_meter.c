/* ISO/IEC 20062, 10.3, 10.7 and 13.3: the height of each pulse of a burst's tones.
 *
 * The greatest sample of a pulse would be too great by the noise. So the first pulses of a tone are
 * averaged to find how far from its transition a pulse has its peak, and each is read there. */
#include "reference/iso20062/capture/meters.h"

#include "reference/base/median.h"
#include "reference/base/memory.h"

#include <math.h>

/* These were tuned on simulated signals. */
enum {
    MIN_TONE = 64,   /* transitions */
    UNSETTLED = 4,   /* transitions at each end of a tone, which feel what lies beyond it */
    PEAK_STEPS = 16, /* in a cell, at which the peak is sought */
    PEAK_PULSES = MIN_TONE - 2 * UNSETTLED,
    NOISE_PULSES = 512,
    TONE_SHARE = 16 /* a burst with fewer other runs than one in so many is a tone throughout */
};

/* The median of the difference of two values with Gaussian noise, in standard deviations. */
static const double median_difference = 0.954;

typedef struct meter {
    const mc_iso20062_burst *burst;
    const uint32_t *cells; /* the burst's, in the track */
    mc_iso20062_measured_track *track;
    bool peak_known;
    double peak; /* samples from a transition to its pulse's peak */
    float scale; /* from the voltage there to a height, for a rising transition */
} meter;

/* The amplitude of one odd harmonic of a tone, from the `shape` of half its cycle. */
static double harmonic_of(const float shape[2 * PEAK_STEPS], int harmonic)
{
    double cosines = 0;
    double sines = 0;
    for (int i = 0; i < 2 * PEAK_STEPS; i++) {
        cosines += shape[i] * cos(M_PI * harmonic * i / (2 * PEAK_STEPS));
        sines += shape[i] * sin(M_PI * harmonic * i / (2 * PEAK_STEPS));
    }
    return hypot(cosines, sines);
}

/* Narrow pulses have harmonics that the samples cannot hold. Each is taken to be as much smaller
 * than the one before as the third is than the first, as with a Lorentzian pulse. */
static double lost_share(const float shape[2 * PEAK_STEPS], double cycle)
{
    const double ratio = fmin(harmonic_of(shape, 3) / harmonic_of(shape, 1), 0.5);
    const double kept = floor((MC_INTERPOLATOR_BAND * cycle + 1) / 2); /* odd harmonics */
    return pow(ratio, kept) / (1 - ratio);
}

/* What is left of a tone, of `cycle` samples, that was averaged from so many times more. */
static double averaging_gain(double cycle, double factor)
{
    return sin(M_PI / cycle) / (factor * sin(M_PI / cycle / factor));
}

static void find_peak(meter *self, size_t from)
{
    const mc_iso20062_burst *const burst = self->burst;
    const double cycle = 2 * MC_ISO20062_TONE_RUN * burst->cell;
    const float gain = (float)averaging_gain(cycle, burst->tick / burst->resolution);
    float shape[2 * PEAK_STEPS];
    float greatest = 0;
    for (int step = -PEAK_STEPS; step < PEAK_STEPS; step++) {
        const double distance = step * burst->cell / PEAK_STEPS;
        float sum = 0;
        for (size_t i = from; i < from + PEAK_PULSES; i++) {
            sum += (float)burst->signs[i] * mc_interpolate(burst->interpolator,
                                                           burst->samples->samples,
                                                           burst->times[i] + distance);
        }
        shape[step + PEAK_STEPS] = sum;
        if (fabsf(sum) > greatest) {
            greatest = fabsf(sum);
            self->peak = distance;
            self->scale = (sum > 0 ? 1 : -1) / gain;
        }
    }
    self->track->height_uncertainty = lost_share(shape, cycle);
    self->peak_known = true;
}

/* Where transitions were too weak to be found, the pulses are read where they should be. */
static void measure_tone(const meter *self, size_t from, size_t to)
{
    const mc_iso20062_burst *const burst = self->burst;
    mc_iso20062_measured_track *const track = self->track;
    float base = 0;
    for (size_t i = from; i < to; i++) {
        if ((i - from) % MIN_TONE == 0) {
            base = mc_sample_burst_base(burst->samples, burst->times[i]);
        }
        const uint32_t pulses = (self->cells[i + 1] - self->cells[i]) / MC_ISO20062_TONE_RUN;
        const double step = pulses > 1 ? (burst->times[i + 1] - burst->times[i]) / pulses : 0;
        float sign = self->scale * (float)burst->signs[i];
        for (uint32_t k = 0; k < pulses; k++) {
            const float volts = mc_interpolate(burst->interpolator, burst->samples->samples,
                                               burst->times[i] + self->peak + k * step);
            track->pulses[track->pulse_count++] = (mc_iso20062_pulse){
                self->cells[i] + k * MC_ISO20062_TONE_RUN, sign * (volts - base)};
            sign = -sign;
        }
    }
}

/* Jitter hardly changes the height of a pulse, so the scatter of the heights is the noise. */
static void measure_noise(const mc_iso20062_pulse *pulses, size_t count,
                          mc_iso20062_lane_levels *levels)
{
    double differences[NOISE_PULSES];
    const size_t step = (count - 2) / NOISE_PULSES + 1;
    size_t taken = 0;
    float sum = 0;
    for (size_t i = 2; i < count; i += step) {
        sum += pulses[i].height;
        differences[taken++] = fabsf(pulses[i].height - pulses[i - 2].height);
    }
    levels->noise = (float)(mc_median(differences, taken) / median_difference);
    levels->height = sum / (float)taken;
    levels->noise_known = true;
}

/* The transition at which the tone that starts at `from` ends. */
static size_t end_of_tone(const meter *self, size_t from)
{
    while (from + 1 < self->burst->count &&
           self->cells[from + 1] - self->cells[from] == MC_ISO20062_TONE_RUN) {
        from++;
    }
    return from;
}

/* The start of the first long tone from `from`, or the burst's count. Any such tone covers one of
 * the places that are looked at. */
static size_t next_tone(const meter *self, size_t from)
{
    enum { STEP = MIN_TONE / 2 };
    const uint32_t *const cells = self->cells;
    for (size_t at = from; at + STEP < self->burst->count; at += STEP) {
        if (cells[at + STEP] - cells[at] != STEP * MC_ISO20062_TONE_RUN) {
            continue;
        }
        size_t start = at;
        while (start > from && cells[start] - cells[start - 1] == MC_ISO20062_TONE_RUN) {
            start--;
        }
        if (end_of_tone(self, start) - start >= MIN_TONE) {
            return start;
        }
    }
    return self->burst->count;
}

bool mc_iso20062_measure_amplitudes(const mc_iso20062_burst *burst, mc_iso20062_lane_levels *levels,
                                    size_t first, mc_iso20062_measured_track *track,
                                    mc_error *error)
{
    const size_t last = burst->count - 1;
    const size_t before = track->pulse_count;
    mc_iso20062_pulse *const pulses = mc_grow(
        track->pulses, &track->pulse_capacity,
        before + burst->clock->cells[last] / MC_ISO20062_TONE_RUN + 1, sizeof *pulses, error);
    if (!pulses) {
        return false;
    }
    track->pulses = pulses;
    meter self = {burst, track->cells + first, track};
    const bool all_tone = burst->clock->uneven * TONE_SHARE < burst->count;
    for (size_t from = next_tone(&self, 0); from < last;) {
        const size_t to = all_tone ? last : end_of_tone(&self, from);
        if (!self.peak_known) {
            find_peak(&self, from + UNSETTLED);
        }
        measure_tone(&self, all_tone ? 0 : from + UNSETTLED, all_tone ? to : to - UNSETTLED);
        from = next_tone(&self, to);
    }
    const size_t added = track->pulse_count - before;
    if (added >= (levels->noise_known ? NOISE_PULSES : PEAK_PULSES)) {
        measure_noise(pulses + before, added, levels);
    }
    track->noise = levels->noise;
    return true;
}
