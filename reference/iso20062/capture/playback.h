/* From runs of cells to what the heads of a drive would show: voltages, or the write current as
 * logic levels. The pulse's shape and the drift are simple models, not fitted to a drive. */
#ifndef MC_ISO20062_CAPTURE_PLAYBACK_H
#define MC_ISO20062_CAPTURE_PLAYBACK_H

#include "reference/iso20062/capture/measurements.h"

enum { MC_ISO20062_MAX_BLEMISHES = 32 };

/* What happens to the transitions in so many cells of some tracks, perhaps again and again. */
typedef struct mc_iso20062_blemish {
    uint32_t track, tracks;
    uint32_t cell, cells;
    uint32_t count, step; /* how often along a track, and the cells from one time to the next */
    double gain;
    double shift; /* cells late */
} mc_iso20062_blemish;

/* The tape's magnetic response and the drive that reads it. */
typedef struct mc_iso20062_playback {
    unsigned channels; /* 2, or 1 with the tracks in turn */
    double speed_ips;
    double sample_rate; /* hertz; 0 for edges that are not sampled */
    mc_waveform waveform;
    bool inverted;
    double pulse_width;        /* of a lone transition, in cells at half its height */
    double volts;              /* of a tone, from peak to peak */
    double noise, offset;      /* as shares of a tone's peak; the former root mean square */
    double band_limit;         /* of the noise, as a multiple of a tone's frequency */
    double jitter;             /* the standard deviation of a transition's position, in cells */
    double drift, drift_cells; /* the greatest share by which the speed swings, and its cycle */
    double gap_cells;          /* of quiet between two tracks */
    double lead_cells;         /* at both ends; below 0, the capture cuts the recording */
    double gain[MC_ISO20062_AZIMUTHS];
    mc_iso20062_blemish blemishes[MC_ISO20062_MAX_BLEMISHES];
    size_t blemish_count;
    unsigned max_tracks; /* a longer capture is an MC_ERROR_LIMIT; 0 for any length */
    uint64_t seed;
} mc_iso20062_playback;

/* A perfect drive, as the settings `channels`, `speed-ips`, `sample-rate` and `waveform` say. None
 * of them is read for an output that is no capture. */
mc_iso20062_playback mc_iso20062_playback_default(const mc_output *output);

typedef struct mc_iso20062_player mc_iso20062_player;

/* `output` takes samples or edges. Put runs to the writer, then finish. */
mc_iso20062_player *mc_iso20062_player_open(const mc_iso20062_playback *playback, mc_output *output,
                                            mc_error *error);
mc_run_writer mc_iso20062_player_writer(mc_iso20062_player *self);
bool mc_iso20062_player_finish(mc_iso20062_player *self, mc_error *error);
void mc_iso20062_player_close(mc_iso20062_player *self);

#endif
