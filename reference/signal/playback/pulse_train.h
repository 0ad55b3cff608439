/* Writes the transitions of one or two channels as a capture: as logic edges, or as samples of the
 * levels, of Lorentzian pulses or of their derivative. Only exact arithmetic is used, so every
 * machine gives the same bytes. */
#ifndef MC_SIGNAL_PLAYBACK_PULSE_TRAIN_H
#define MC_SIGNAL_PLAYBACK_PULSE_TRAIN_H

#include "reference/signal/channel/transitions.h"

enum { MC_PULSE_TRAIN_CHANNELS = 2 };

/* Times are in seconds. The tone is that of transitions `spacing` apart. */
typedef struct mc_pulse_train_setup {
    unsigned channels;
    const char *const *names;
    double tick;        /* of a file of edges */
    double sample_rate; /* 0 for edges that are not sampled */
    mc_waveform waveform;
    bool inverted;
    double spacing;
    double pulse_width;   /* at half its height */
    double volts;         /* of the tone, from peak to peak */
    double noise, offset; /* as shares of the tone's peak; the former root mean square */
    double band_limit;    /* of the noise, as a multiple of the tone's frequency */
    uint64_t seed;
} mc_pulse_train_setup;

typedef struct mc_pulse_train mc_pulse_train;

mc_pulse_train *mc_pulse_train_open(const mc_pulse_train_setup *setup, mc_output *output,
                                    mc_error *error);

/* A channel's transitions come in order of time. The capture starts at 0, so those before it are
 * not seen. Levels take no notice of `gain`. */
bool mc_pulse_train_add(mc_pulse_train *self, unsigned lane, double time, double gain,
                        mc_error *error);

/* Writes the capture up to `time`, before which no pulse that is still to come begins. */
bool mc_pulse_train_write(mc_pulse_train *self, double time, mc_error *error);

/* The same, and the capture ends there. */
bool mc_pulse_train_finish(mc_pulse_train *self, double time, mc_error *error);
void mc_pulse_train_close(mc_pulse_train *self);

#endif
