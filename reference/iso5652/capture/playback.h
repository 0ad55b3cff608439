/* From runs of cells to what a drive would read: nine voltages, or nine logic levels. */
#ifndef MC_ISO5652_CAPTURE_PLAYBACK_H
#define MC_ISO5652_CAPTURE_PLAYBACK_H

#include "reference/containers/container.h"
#include "reference/iso5652/format/constants.h"

enum { MC_ISO5652_MAX_FADES = 32 };

/* A length of one track that reads weaker. Rows count from the start of the recording's
 * `burst`th block, mark or other burst, the first being 1. */
typedef struct mc_iso5652_fade {
    unsigned track;
    uint64_t burst, row, rows;
    double gain;
} mc_iso5652_fade;

/* The tape's magnetic response and the drive that reads it. Arrays are by track, from track 1. */
typedef struct mc_iso5652_playback {
    double speed_ips;
    bool speed_stated; /* in the file */
    double samples_per_row;
    double pulse_width;  /* of a lone transition, in rows at half its height */
    double volts;        /* the height of that pulse */
    bool differentiated; /* a transition is a zero crossing, not a peak */
    bool inverted;
    double noise, offset, clip; /* as shares of `volts`; `noise` is white; a `clip` of 0 is none */
    double band_noise;          /* its rms, as a share of the peak of a run of ONEs */
    double band_limit;          /* its cut-off, as a multiple of that run's frequency */
    double speed_error;         /* a steady share of the speed */
    double drift, drift_rows;   /* the greatest share by which the speed swings, and its cycle */
    double drift_origin;        /* the position, in rows, at which a cycle starts */
    double asymmetry;           /* rows by which every other transition comes late */
    double peak_shift;          /* rows by which a transition moves away from a close neighbour */
    double lead_rows;           /* of blank tape before the first run and after the last */
    double gain[MC_ISO5652_TRACKS];
    double skew[MC_ISO5652_TRACKS];     /* rows late */
    double residual[MC_ISO5652_TRACKS]; /* a tone left in the gaps, as a share of `volts` */
    mc_iso5652_fade fades[MC_ISO5652_MAX_FADES];
    size_t fade_count;
    uint64_t seed;
} mc_iso5652_playback;

/* A perfect drive, at the speed of the setting `speed-ips`. */
mc_iso5652_playback mc_iso5652_playback_default(const mc_context *context);

typedef struct mc_iso5652_player mc_iso5652_player;

/* `output` takes samples or edges. Put runs to the writer, then finish. */
mc_iso5652_player *mc_iso5652_player_open(const mc_iso5652_playback *playback, mc_output *output,
                                          mc_error *error);
mc_run_writer mc_iso5652_player_writer(mc_iso5652_player *self);
bool mc_iso5652_player_finish(mc_iso5652_player *self, mc_error *error);
void mc_iso5652_player_close(mc_iso5652_player *self);

#endif
