/* The checks of ISO/IEC 20062 that only a capture allows: 10.3, 10.7 and clause 13. */
#ifndef MC_VALIDATOR_ISO20062_SIGNAL_CHECKS_H
#define MC_VALIDATOR_ISO20062_SIGNAL_CHECKS_H

#include "reference/iso20062/capture/measurements.h"
#include "validator/engine/judge.h"

#define MC_ISO20062_NEEDS_SPEED                                                                    \
    "needs the speed between head and tape; give it with --set speed-ips=N (420.618 in 10.1)"

/* The mean height of some pulses. */
typedef struct mc_iso20062_heights {
    double sum;
    uint64_t count;
    double uncertainty; /* as a share */
} mc_iso20062_heights;

typedef struct mc_iso20062_azimuth_state {
    mc_iso20062_heights pending; /* too few, as yet, for an average of 13.3 */

    /* Of the test tone. */
    mc_iso20062_heights tone;
    uint64_t tracks;
    uint64_t zones, certain_zones; /* the latter are deeper than noise could make them */
    uint32_t first_zone_pass, first_zone_cell;
} mc_iso20062_azimuth_state;

/* What the checks of a track's cells must know of its capture. */
typedef struct mc_iso20062_track_capture {
    uint32_t pass;
    mc_burst_cuts cuts;
    mc_iso20062_doubts doubts;
} mc_iso20062_track_capture;

typedef struct mc_iso20062_signal_checks {
    mc_judge *judge;
    mc_iso20062_signal_observer observer;
    mc_iso20062_capture capture;
    double reference; /* volts from peak to peak, or 0 */
    uint64_t tracks;
    mc_waveform waveform; /* of the last track, as is the resolution */
    double resolution;
    bool waveform_known; /* a tone fits every waveform */
    double drift;        /* the greatest share by which a read signal's cell varied in a track */
    mc_iso20062_track_capture latest[2]; /* the decoder is a track behind */

    bool has_cell;
    uint32_t cell_pass;
    double cell; /* the long-term average of that track, in seconds */
    mc_iso20062_azimuth_state azimuths[MC_ISO20062_AZIMUTHS];
} mc_iso20062_signal_checks;

/* signal_checks.c */
void mc_iso20062_signal_checks_start(mc_iso20062_signal_checks *checks, mc_judge *judge);
void mc_iso20062_signal_checks_end(const mc_iso20062_signal_checks *checks, bool complete);

/* For these two, `checks` is NULL for a file of cells, which cuts no track and leaves no doubt. */
mc_burst_cuts mc_iso20062_cuts_of(const mc_iso20062_signal_checks *checks, uint32_t pass);

/* A departure in so many cells of a track may be the reading's own. If so, this makes it damage
 * that cannot recur, since a read channel's errors depend on the data as much as a writer's do. */
void mc_iso20062_excuse_misreading(const mc_iso20062_signal_checks *checks, uint32_t pass,
                                   size_t from, size_t cells, mc_departure *departure);

/* signal_spacing.c: 13.1.2, 13.1.3 and 13.2. */
void mc_iso20062_check_spacings(mc_iso20062_signal_checks *checks,
                                const mc_iso20062_measured_track *track);
void mc_iso20062_check_shifts(const mc_iso20062_signal_checks *checks,
                              const mc_iso20062_measured_track *track,
                              const mc_iso20062_track *read);

/* signal_amplitude.c: 10.3, 10.7 and 13.3. */
void mc_iso20062_check_amplitudes(mc_iso20062_signal_checks *checks,
                                  const mc_iso20062_measured_track *track);
void mc_iso20062_end_amplitudes(const mc_iso20062_signal_checks *checks);

/* 10.7.1: the share of the usual height at and below which a pulse is missing. */
double mc_iso20062_missing_share(const mc_iso20062_signal_checks *checks);

#endif
