/* The changes of a stream of samples.
 *
 * After the survey, each channel that has a signal gets a detector. A detector finds a change some
 * samples after it happened, so changes wait until no channel can still give an earlier one. */
#ifndef MC_SIGNAL_CHANNEL_SAMPLE_CHANGES_H
#define MC_SIGNAL_CHANNEL_SAMPLE_CHANGES_H

#include "reference/signal/channel/changes.h"

/* The part of mc_changes_open() for samples, once the channels have their names. */
bool mc_changes_of_samples(mc_changes *changes, mc_input *input, mc_error *error);

#endif
