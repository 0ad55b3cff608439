/* Opens the changes of a capture, whether it holds edges or samples. */
#ifndef MC_SIGNAL_CHANNEL_CHANGE_READER_H
#define MC_SIGNAL_CHANNEL_CHANGE_READER_H

#include "reference/signal/channel/changes.h"

/* Starts from {0}. Close `changes` whether or not this succeeds. */
bool mc_changes_open(mc_changes *changes, mc_input *input, mc_error *error);
void mc_changes_close(mc_changes *changes);

#endif
