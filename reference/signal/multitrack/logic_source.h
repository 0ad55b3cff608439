/* The transitions of several tracks, from a capture of their logic levels. */
#ifndef MC_SIGNAL_MULTITRACK_LOGIC_SOURCE_H
#define MC_SIGNAL_MULTITRACK_LOGIC_SOURCE_H

#include "reference/signal/channel/transitions.h"
#include "reference/signal/multitrack/read_chain.h"

/* `lane` gives each track's lane in `transitions`, which must outlive the source. `row` is in
 * seconds, as the stated speed implies, or 0. Close the source even after a failure. */
bool mc_chain_open_logic(const mc_chain_profile *profile, mc_transitions *transitions,
                         const unsigned *lane, double row, mc_chain_source *source,
                         mc_error *error);

#endif
