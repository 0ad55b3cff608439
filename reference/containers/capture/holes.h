/* Stretches of time that a file of samples skips, given to its reader's caller as NaN frames. */
#ifndef MC_CONTAINERS_CAPTURE_HOLES_H
#define MC_CONTAINERS_CAPTURE_HOLES_H

#include "reference/base/error.h"

/* Starts as {0}. */
typedef struct mc_holes {
    uint64_t frames_read; /* from the file; its reader counts them */
    uint64_t frames_missing;
    uint64_t frames_due; /* of the present hole */
} mc_holes;

/* Opens a hole of `frames`. Time that runs backward is an error, and so are holes that far
 * outweigh the samples, as the work must not grow with a time that the file merely claims. */
bool mc_holes_add(mc_holes *holes, double frames, const char *where, mc_error *error);

/* Gives up to `capacity` frames of the present hole, and returns their number. */
size_t mc_holes_give(mc_holes *holes, float *frames, size_t capacity, size_t channels);

#endif
