/* Noise for playback, as a read amplifier passes it: white noise through a Butterworth low-pass
 * filter of the fourth order. Only exact arithmetic is used, so every machine gives the same. */
#ifndef MC_SIGNAL_PLAYBACK_NOISE_H
#define MC_SIGNAL_PLAYBACK_NOISE_H

#include "reference/base/random.h"

enum { MC_NOISE_SECTIONS = 2 };

/* A filter of the second order, built of two trapezoidal integrators. Unlike the direct form, it
 * keeps its precision when the cut-off is far below the sample rate. */
typedef struct mc_noise_section {
    double damping, feedback;
    double band, low; /* the integrators */
} mc_noise_section;

/* One channel's noise. It owns no memory. */
typedef struct mc_noise {
    mc_random random;
    double scale; /* of the white noise */
    double step;  /* the integrators' gain; 0 for no filter */
    mc_noise_section sections[MC_NOISE_SECTIONS];
} mc_noise;

/* `rms` is that of the samples, after the filter, and holds from the first one. `cutoff` is where
 * the filter is 3 dB down, in cycles a sample: 340 kHz at 6.25 MHz is 0.0544. One below 0.00001 is
 * taken as that; one of 0.499 or more gives white noise. Give each channel a seed of its own;
 * consecutive numbers will do. */
mc_noise mc_noise_make(double rms, double cutoff, uint64_t seed);

/* The next sample. Filtered noise is nearly Gaussian, so leave room for five times `rms`. */
double mc_noise_next(mc_noise *self);

#endif
