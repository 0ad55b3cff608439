/* Finds the transitions of a sampled channel with two filters.
 *
 * The output of one crosses 0 at each transition. Far from any, it may rest near 0, where noise
 * crosses it often. The other is a gate, and gives a pulse at each transition. A crossing counts
 * only if the gate has the right sign there, and 0.4 of its greatest magnitude in the
 * chunks round about. So the threshold follows a fade.
 *
 * Example: the gate's pulses reach 1 nearby. A rising crossing counts where the gate is at 0.9 or
 * at 0.5, but not where it is at 0.2 or at -0.9. */
#ifndef MC_SIGNAL_EQUALISED_CROSSING_DETECTOR_H
#define MC_SIGNAL_EQUALISED_CROSSING_DETECTOR_H

#include "reference/base/error.h"
#include "reference/signal/equalised/fir.h"

/* Starts as {0}. */
typedef struct mc_crossings {
    double *positions; /* in samples; rising */
    int8_t *signs;     /* 1 where the crossing rises, and -1 where it falls */
    size_t count, capacity;
} mc_crossings;

bool mc_crossings_reserve(mc_crossings *crossings, size_t wanted, mc_error *error);
void mc_crossings_free(mc_crossings *crossings);

typedef struct mc_detector_filters {
    mc_fir timing; /* crosses 0 at a transition */
    mc_fir gate;   /* has a pulse there, which is positive if that crossing rises */
} mc_detector_filters;

/* Chunks at each end of the samples that the filters read, and in which nothing is found. */
enum { MC_CROSSING_MARGIN = 2 };

/* Replaces `found` with the crossings in so many chunks of samples. `cell` is in samples. */
bool mc_detect_crossings(const mc_detector_filters *filters, const float *samples, size_t chunks,
                         double cell, mc_crossings *found, mc_error *error);

#endif
