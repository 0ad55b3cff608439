/* The transitions of several tracks, from samples of their voltages. */
#ifndef MC_SIGNAL_MULTITRACK_ANALOG_SOURCE_H
#define MC_SIGNAL_MULTITRACK_ANALOG_SOURCE_H

#include "reference/containers/samples.h"
#include "reference/signal/multitrack/read_chain.h"

typedef struct mc_chain_analog_request {
    const mc_chain_profile *profile;
    unsigned column[MC_CHAIN_MAX_TRACKS]; /* of each track */
    double row;                           /* seconds, as the stated speed implies; or 0 */
    unsigned modes;                       /* a bit for each that may be the right one */
    unsigned threads;
} mc_chain_analog_request;

/* `reader` must outlive the source. Close it even after a failure. */
bool mc_chain_open_analog(const mc_sample_reader *reader, const mc_chain_analog_request *request,
                          mc_chain_source *source, mc_error *error);

#endif
