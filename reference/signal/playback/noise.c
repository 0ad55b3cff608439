#include "reference/signal/playback/noise.h"

#include <math.h>

enum {
    SERIES_TERMS = 24,  /* at a quarter turn, the last is below 1e-17 */
    SETTLING_CYCLES = 8 /* of the cut-off; the filter's memory has then fallen to 1e-8 */
};

static const double min_cutoff = 1e-5;
static const double max_cutoff = 0.499;
static const double pi = 3.141592653589793;

/* 2 sin(pi / 8) and 2 sin(3 pi / 8), from the poles of Butterworth's filter. */
static const double dampings[MC_NOISE_SECTIONS] = {0.7653668647301796, 1.8477590650225735};

/* From the series of sine and cosine, since the last bit of libm's differs between machines. */
static double tangent(double angle)
{
    double cosine = 0;
    double sine = 0;
    double term = 1;
    for (int power = 0; power < SERIES_TERMS; power += 2) {
        cosine += term;
        term *= angle / (power + 1);
        sine += term;
        term *= -angle / (power + 2);
    }
    return sine / cosine;
}

static double filter(mc_noise *self, double value)
{
    for (size_t i = 0; i < MC_NOISE_SECTIONS; i++) {
        mc_noise_section *const section = &self->sections[i];
        const double high =
            (value - (section->damping + self->step) * section->band - section->low) *
            section->feedback;
        const double band = section->band + self->step * high;
        value = section->low + self->step * band;
        section->band = band + self->step * high;
        section->low = value + self->step * band;
    }
    return value;
}

/* The share of white noise's power that a filter at rest passes: its impulse response's energy. */
static double power_gain(mc_noise at_rest, size_t samples)
{
    double energy = 0;
    for (size_t i = 0; i < samples; i++) {
        const double response = filter(&at_rest, i == 0 ? 1 : 0);
        energy += response * response;
    }
    return energy;
}

mc_noise mc_noise_make(double rms, double cutoff, uint64_t seed)
{
    mc_noise self = {.random = {seed}, .scale = rms};
    if (rms == 0 || cutoff >= max_cutoff) {
        return self;
    }
    cutoff = fmax(cutoff, min_cutoff);
    self.step = tangent(pi * cutoff);
    for (size_t i = 0; i < MC_NOISE_SECTIONS; i++) {
        self.sections[i].damping = dampings[i];
        self.sections[i].feedback = 1 / (1 + (dampings[i] + self.step) * self.step);
    }
    /* A cut-off near half the sample rate rings as long as one near zero. */
    const size_t settling = (size_t)(SETTLING_CYCLES / fmin(cutoff, 0.5 - cutoff));
    self.scale = rms / sqrt(power_gain(self, settling));
    for (size_t i = 0; i < settling; i++) {
        mc_noise_next(&self);
    }
    return self;
}

double mc_noise_next(mc_noise *self)
{
    const double white = self->scale * mc_random_normal(&self->random);
    return self->step == 0 ? white : filter(self, white);
}
