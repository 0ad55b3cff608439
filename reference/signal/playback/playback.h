/* From runs of cells on tracks side by side to what a drive would read: voltages, or logic levels.
 * Only exact arithmetic is used, so every machine gives the same. */
#ifndef MC_SIGNAL_PLAYBACK_PLAYBACK_H
#define MC_SIGNAL_PLAYBACK_PLAYBACK_H

#include "reference/containers/container.h"

enum { MC_PLAYBACK_MAX_FLAWS = 32, MC_PLAYBACK_MAX_SKEW = 48 };

/* A length of one track that reads weaker, or whose transitions lie later. Rows count from the
 * start of the recording's `burst`th block, mark or other burst, the first being 1. */
typedef struct mc_playback_flaw {
    unsigned track;
    uint64_t burst, row, rows;
    double gain;
    double shift; /* rows */
} mc_playback_flaw;

/* What a standard fixes. */
typedef struct mc_playback_format {
    unsigned tracks;
    uint32_t row_pm;
    const uint8_t *columns;   /* the track in each channel; NULL for the order of their numbers */
    unsigned reference_rows;  /* between two transitions in a run of ONEs */
    bool serpentine;          /* the drive stops, and plays pass 2 on the way back */
    bool exact_edges;         /* an edge has its own time, and not that of the next sample */
    double tick_ns;           /* of a file of edges; 0 for 1 */
    const char *const *names; /* of the channels; NULL for `track1` and so on */
} mc_playback_format;

/* The tape's magnetic response and the drive that reads it. Arrays are by track, from track 1. */
typedef struct mc_playback {
    mc_playback_format format;
    double speed_ips;
    bool speed_stated; /* in the file */
    double samples_per_row;
    double period_step_ns; /* the time between samples is a multiple of this */
    double pulse_width;    /* of a lone transition, in rows at half its height */
    double volts;          /* the height of that pulse */
    double min_full_scale; /* volts; a louder signal is scaled to fit the file */
    bool differentiated;   /* a transition is a zero crossing, not a peak */
    bool squared;          /* the voltage is the logic level, 0 or `volts` */
    bool inverted;
    double noise, offset, clip; /* as shares of `volts`; `noise` is white; a `clip` of 0 is none */
    double band_noise;          /* its rms, as a share of the peak of a run of ONEs */
    double band_limit;          /* its cut-off, as a multiple of a transition in every row */
    double speed_error;         /* a steady share of the speed */
    double drift, drift_rows;   /* the greatest share by which the speed swings, and its cycle */
    double drift_origin;        /* the position, in rows, at which a cycle starts */
    double jitter;              /* rows by which each transition is displaced at random, rms */
    double asymmetry;           /* rows by which every other transition comes late */
    double peak_shift;          /* rows by which a transition moves away from a close neighbour */
    double lead_rows;           /* of blank tape before the first run and after the last */
    double max_rows;            /* a longer capture is an MC_ERROR_LIMIT; 0 for any length */
    double gain[MC_MAX_LANES];
    double skew[MC_MAX_LANES];     /* rows late */
    double residual[MC_MAX_LANES]; /* a tone left in the gaps, as a share of `volts` */
    mc_playback_flaw flaws[MC_PLAYBACK_MAX_FLAWS];
    size_t flaw_count;
    uint64_t seed;
} mc_playback;

/* A perfect drive, at the setting `speed-ips` or else at `speed_ips`. The caller gives it a sample
 * rate and a pulse. */
mc_playback mc_playback_of_format(const mc_playback_format *format, const mc_context *context,
                                  double speed_ips);

/* Where runs go: to a file of cells as they are, or to a capture by playback. */
typedef struct mc_destination {
    mc_run_writer runs;
    struct mc_player *player; /* or NULL */
} mc_destination;

/* Close `destination` whether or not this succeeds. */
bool mc_destination_open(mc_destination *destination, mc_output *output,
                         const mc_playback *playback, mc_error *error);

/* Writes what is left if the recording is `complete`. Returns whether all was written. */
bool mc_destination_close(mc_destination *destination, bool complete, mc_error *error);

#endif
