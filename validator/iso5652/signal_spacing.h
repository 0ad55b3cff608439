/* ISO 5652, 5.3 and 5.4: the spacing of transitions, from a capture. */
#ifndef MC_VALIDATOR_ISO5652_SIGNAL_SPACING_H
#define MC_VALIDATOR_ISO5652_SIGNAL_SPACING_H

#include "reference/iso5652/capture/measurements.h"
#include "validator/engine/judge.h"

/* The sums for one track and polarity over the blocks of annex B. */
typedef struct mc_iso5652_spacing_sums {
    mc_iso5652_mean dense, before, after, across;
} mc_iso5652_spacing_sums;

/* Starts as {0}. */
typedef struct mc_iso5652_spacing_checks {
    mc_iso5652_mean row_share;                         /* of ordinary blocks, row by row */
    mc_iso5652_tone_spacings tones[MC_ISO5652_TRACKS]; /* of the test tape as a whole */
    uint64_t successive[MC_ISO5652_TRACKS], max_successive[MC_ISO5652_TRACKS];
    mc_iso5652_spacing_sums sums[MC_ISO5652_TRACKS][2];
    bool filtered; /* the times come from voltages */
} mc_iso5652_spacing_checks;

void mc_iso5652_spacing_see(mc_iso5652_spacing_checks *checks,
                            const mc_iso5652_burst_measurements *burst);
void mc_iso5652_spacing_judge(const mc_iso5652_spacing_checks *checks, mc_judge *judge,
                              const mc_iso5652_capture *capture);

#endif
