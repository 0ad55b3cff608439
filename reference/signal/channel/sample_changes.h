/* The changes of a stream of samples.
 *
 * A capture may start with any length of blank medium, so its first part is spooled until it
 * holds a signal. That part is read once for each channel's swing, once for its waveform, and then,
 * like all the rest, by the detectors. Each detector finds a change some samples after it happened,
 * so changes wait until no channel can still give an earlier one. */
#ifndef MC_SIGNAL_CHANNEL_SAMPLE_CHANGES_H
#define MC_SIGNAL_CHANNEL_SAMPLE_CHANGES_H

#include "reference/signal/channel/changes.h"

/* The part of mc_changes_open() for samples, once the channels have their names. */
bool mc_changes_of_samples(mc_changes *changes, mc_input *input, mc_error *error);

#endif
