/* Chooses between peaks and zero crossings, since a capture does not say which it holds.
 *
 * A burst is detected in both modes, and the one whose transitions fall into rows wins. The head's
 * signal crosses zero midway between peaks. So for peaks in the rows 0, 1, 3 and 4, the wrong mode
 * finds transitions at 0.5, 2 and 3.5, and the PLL cannot fit them all. A tone fits either way, and
 * is told by its first transitions. */
#ifndef MC_ISO5652_CAPTURE_MODE_SELECTOR_H
#define MC_ISO5652_CAPTURE_MODE_SELECTOR_H

#include "reference/iso5652/format/constants.h"
#include "reference/signal/multitrack/spacing_counts.h"

/* The transitions that show a burst's steady height and strength. Tuned: past the ZEROs that open a
 * preamble, and an odd number for a median. */
enum { MC_ISO5652_STEADY_FROM = 8, MC_ISO5652_STEADY_COUNT = 15 };

typedef struct mc_iso5652_mode_choice {
    mc_chain_mode mode;
    bool settled; /* for the rest of the capture, as a block left no doubt */
} mc_iso5652_mode_choice;

/* `tracks` are as found by crossings. `whole` says that they reach to the burst's end. */
mc_iso5652_mode_choice mc_iso5652_select_mode(const mc_chain_spacing_counts *peaks,
                                              const mc_chain_spacing_counts *crossings,
                                              const mc_chain_track tracks[MC_ISO5652_TRACKS],
                                              bool whole);

#endif
