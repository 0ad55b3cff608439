/* Selects the channels of a sampled capture that hold one or two heads, as channel_selector does
 * for edges. Each lobe of the survey counts as an edge. */
#ifndef MC_SIGNAL_EQUALISED_LANE_SELECTOR_H
#define MC_SIGNAL_EQUALISED_LANE_SELECTOR_H

#include "reference/signal/equalised/burst_cutter.h"

typedef struct mc_lane_choice {
    unsigned lanes;
    unsigned channels[MC_CUTTER_LANES];
    const mc_surveyed_channel *busiest; /* of those */
} mc_lane_choice;

/* Where the choice is not plain, an MC_ERROR_USAGE lists the channels and names the setting. */
bool mc_choose_lanes(const mc_sample_survey *survey, const mc_context *context,
                     mc_lane_choice *choice, mc_error *error);

#endif
