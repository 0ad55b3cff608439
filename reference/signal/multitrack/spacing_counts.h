/* Sums up how far apart the transitions of a burst are, and how well they fell into rows. */
#ifndef MC_SIGNAL_MULTITRACK_SPACING_COUNTS_H
#define MC_SIGNAL_MULTITRACK_SPACING_COUNTS_H

#include "reference/signal/multitrack/row_pll.h"

/* A track with so many transitions is busy. Tuned: more than noise leaves, fewer than a preamble.
 */
enum { MC_CHAIN_BUSY_TRANSITIONS = 24 };

typedef struct mc_chain_spacing_counts {
    uint64_t apart[5]; /* by rows, the last for 4 and more */
    uint64_t transitions;
    unsigned busy_tracks;
    double phase_variance; /* the mean square of a transition's distance from its row */
} mc_chain_spacing_counts;

/* `squared_error` is the PLL's, after it has filled in the rows. */
mc_chain_spacing_counts mc_chain_count_spacings(const mc_chain_track *tracks, size_t track_count,
                                                double squared_error);

#endif
