/* Finds the changes in one sampled channel: peaks, zero crossings, or logic edges. */
#ifndef MC_SIGNAL_CHANNEL_DETECTOR_H
#define MC_SIGNAL_CHANNEL_DETECTOR_H

#include "reference/signal/channel/changes.h"
#include "reference/signal/channel/swing.h"

enum { MC_DETECTOR_MAX_FRAMES = 1024 };

/* Starts as {0}. An allocation that fails is kept in `fault`. */
typedef struct mc_change_list {
    mc_change *items;
    size_t count, capacity;
    mc_error fault;
} mc_change_list;

typedef struct mc_detector_setup {
    unsigned channel;
    mc_waveform waveform;
    mc_swing swing;
    double spacing;      /* samples between the closest transitions */
    double period;       /* seconds */
    double lopsidedness; /* from 0 to 1 */
    bool clipped;
} mc_detector_setup;

typedef struct mc_detector mc_detector;

/* It appends to `found`, and fills in what `channel` says of itself. Free it with free(). */
mc_detector *mc_detector_create(const mc_detector_setup *setup, mc_change_list *found,
                                mc_channel *channel, mc_error *error);

/* At most MC_DETECTOR_MAX_FRAMES at a time. */
void mc_detector_add(mc_detector *detector, const float *samples, size_t stride, size_t count);
void mc_detector_finish(mc_detector *detector);

/* No change that is still to be found is earlier than this time. */
double mc_detector_horizon(const mc_detector *detector);

#endif
