/* The measurements of one burst, which are added to those of its track. `first` is the number of
 * transitions that the track had before the burst, and the burst's cells are in the track. */
#ifndef MC_ISO20062_CAPTURE_METERS_H
#define MC_ISO20062_CAPTURE_METERS_H

#include "reference/iso20062/capture/source.h"

/* What the meters keep of a lane from burst to burst. Starts as {0}. */
typedef struct mc_iso20062_lane_levels {
    bool noise_known;
    float noise;      /* volts, root mean square */
    float height;     /* of the pulses of a tone */
    double slope_sum; /* of its reference zero crossings */
    uint64_t slopes;
} mc_iso20062_lane_levels;

/* 13.1. With a `short_term_cells` of 0 it gives only the means. */
bool mc_iso20062_measure_spacings(const mc_iso20062_burst *burst, unsigned short_term_cells,
                                  size_t first, mc_iso20062_measured_track *track, mc_error *error);

/* 10.3, 10.7 and 13.3, for a burst of samples. It also measures the noise. */
bool mc_iso20062_measure_amplitudes(const mc_iso20062_burst *burst, mc_iso20062_lane_levels *levels,
                                    size_t first, mc_iso20062_measured_track *track,
                                    mc_error *error);

/* 13.2. Call it after the amplitudes. */
bool mc_iso20062_measure_shifts(const mc_iso20062_burst *burst, mc_iso20062_lane_levels *levels,
                                size_t first, mc_iso20062_measured_track *track, mc_error *error);

#endif
