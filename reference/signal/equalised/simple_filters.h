/* Filters for the crossing detector that need nothing to be known of a channel but its waveform.
 * They leave some peak shift, and serve to find the transitions that the equaliser learns from. */
#ifndef MC_SIGNAL_EQUALISED_SIMPLE_FILTERS_H
#define MC_SIGNAL_EQUALISED_SIMPLE_FILTERS_H

#include "reference/signal/equalised/crossing_detector.h"

/* Transitions are `peaks`, or else zero crossings, of a signal that swings about `base`. `cell` is
 * in samples. `slimming` is from 0, for narrow pulses, to under 0.5, for wide ones. */
mc_detector_filters mc_simple_filters(bool peaks, double cell, float base, float slimming);

#endif
