/* Playback: what a drive's electronics would show of the encoder's runs, as logic edges or as a
 * read head's voltage. The pulse's shape and the drift are simple models, not fitted to a drive. */
#ifndef MC_ISO4057_CAPTURE_PLAYBACK_H
#define MC_ISO4057_CAPTURE_PLAYBACK_H

#include "reference/iso4057/format/encoder.h"
#include "reference/signal/channel/transitions.h"

typedef struct mc_iso4057_flux_transition {
    double mm;
    double gain; /* of its pulse, 1 being `volts`; negative for the opposite polarity */
} mc_iso4057_flux_transition;

/* Stores the transitions of `run`, and returns their number. */
size_t mc_iso4057_transitions_of(const mc_iso4057_run *run,
                                 mc_iso4057_flux_transition *transitions);

typedef struct mc_iso4057_playback_setup {
    unsigned tracks;
    double speed_ips;
    mc_waveform waveform;
    bool inverted;
    double samples_per_bit; /* 0 for edges that are timed to the nanosecond */
    double volts;           /* from base to peak */
    double pulse_bits;      /* the width of a pulse at its foot */
    double noise, offset;   /* as shares of `volts`; `noise` is white */
    double band_noise;      /* its rms, as a share of the peak of a run of ONEs */
    double band_limit;      /* its cut-off, as a multiple of that run's frequency */
    double jitter;          /* the standard deviation of a transition's position, in bits */
    double drift;           /* the greatest share by which the speed swings ... */
    double drift_mm;        /* ... and the length of its cycle */
    uint64_t seed;
} mc_iso4057_playback_setup;

/* An ideal drive of one track, as the settings `speed-ips` and `sample-rate` say. */
mc_iso4057_playback_setup mc_iso4057_playback_default(const mc_output *output);

typedef struct mc_iso4057_playback mc_iso4057_playback;

/* `output` takes edges or samples. */
mc_iso4057_playback *mc_iso4057_playback_open(const mc_iso4057_playback_setup *setup,
                                              mc_output *output, mc_error *error);

/* Runs come in recording order. A capture holds its tracks one after the other, each from a
 * little before its first transition to a little after its last. */
bool mc_iso4057_playback_put(mc_iso4057_playback *self, const mc_iso4057_run *run, mc_error *error);

/* The same with any positions and amplitudes. */
bool mc_iso4057_playback_put_transitions(mc_iso4057_playback *self, unsigned track,
                                         const mc_iso4057_flux_transition *transitions,
                                         size_t count, mc_error *error);

/* For edges only: the capture will have no data between these positions, still to come. */
void mc_iso4057_playback_add_hole(mc_iso4057_playback *self, double from_mm, double to_mm);

bool mc_iso4057_playback_finish(mc_iso4057_playback *self, mc_error *error);
void mc_iso4057_playback_close(mc_iso4057_playback *self);

#endif
