/* Watches a capture for holes: stretches of time, between two that have data, in which no channel
 * has any. A whole block may have passed in one, and no decoder could tell. */
#ifndef MC_CONTAINERS_CAPTURE_HOLE_WATCH_H
#define MC_CONTAINERS_CAPTURE_HOLE_WATCH_H

#include "reference/containers/capture/capture.h"

/* Starts as {0}. */
typedef struct mc_hole_watch {
    mc_sample_reader samples; /* the container's own readers */
    mc_edge_reader edges;
    uint64_t frames;
    bool known[MC_CAPTURE_MAX_CHANNELS];
    unsigned known_count;
    bool begun, in_hole;
    double hole_start; /* times are seconds */
    uint64_t holes;
    double first_start, length;
} mc_hole_watch;

/* Puts `watch` before the input's reader, if that is one of samples or edges. */
void mc_hole_watch_start(mc_hole_watch *watch, mc_input *input);

/* Sends one MC_NOTICE_SUSPECT for all the holes so far; a remark where data is known to be lost. */
void mc_hole_watch_report(mc_hole_watch *watch, const mc_context *context);

#endif
