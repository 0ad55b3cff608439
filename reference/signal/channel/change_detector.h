/* Finds the changes in one sampled channel: peaks, zero crossings, or logic edges.
 *
 * A peak is where the least-squares slope of a few samples passes through 0. More samples average
 * out more noise, but move an asymmetric peak toward its wider side, so as few are used as the
 * noise allows. Peaks must alternate in sign, and one counts only when the signal has come back
 * from it by 1.5 thresholds. A zero crossing counts when a lobe of the other sign follows. A logic
 * signal goes through a comparator with hysteresis.
 *
 * Example: with a threshold of 0.1 V, a pulse rises to 0.8 V, dips to 0.7 V, rises to 0.9 V and
 * falls. The dip is under 0.15 V, so there is one peak, at 0.9 V. */
#ifndef MC_SIGNAL_CHANNEL_CHANGE_DETECTOR_H
#define MC_SIGNAL_CHANNEL_CHANGE_DETECTOR_H

#include "reference/signal/channel/changes.h"
#include "reference/signal/channel/swing_estimator.h"

enum { MC_DETECTOR_MAX_FRAMES = 1024 };

/* Starts as {0}. An allocation that fails is kept in `fault`. */
typedef struct mc_change_list {
    mc_change *items;
    size_t count, capacity;
    mc_error deferred_error;
} mc_change_list;

typedef struct mc_detector_setup {
    unsigned channel;
    mc_waveform waveform;
    mc_swing swing;
    double spacing;   /* samples between the closest transitions */
    double period;    /* seconds */
    double asymmetry; /* from 0 to 1 */
    bool clipped;
} mc_detector_setup;

typedef struct mc_detector mc_detector;

/* It appends to `found`, and fills in what `channel` says of itself. Free it with free(). */
mc_detector *mc_detector_create(const mc_detector_setup *setup, mc_change_list *found,
                                mc_channel *channel, mc_error *error);

/* At most MC_DETECTOR_MAX_FRAMES at a time. */
void mc_detector_add(mc_detector *self, const float *samples, size_t stride, size_t count);
void mc_detector_finish(mc_detector *self);

/* No change that is still to be found is earlier than this time. */
double mc_detector_horizon(const mc_detector *self);

#endif
