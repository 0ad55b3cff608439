/* The flux reversals of nine tracks, from samples of their voltages. */
#ifndef MC_SIGNAL_MULTITRACK_MULTITRACK_H
#define MC_SIGNAL_MULTITRACK_MULTITRACK_H

#include "reference/containers/samples.h"
#include "reference/signal/multitrack/head.h"

typedef struct mc_multitrack_request {
    unsigned column[MC_HEAD_TRACKS]; /* of each track */
    double row;                      /* seconds, as the stated speed implies; or 0 */
    unsigned views;                  /* a bit for each that may be the right one */
    unsigned threads;
} mc_multitrack_request;

/* `reader` must outlive the source. Close it even after a failure. */
bool mc_multitrack_open(const mc_sample_reader *reader, const mc_multitrack_request *request,
                        mc_head_source *source, mc_error *error);

#endif
