/* Learns from a burst how its channel shows a transition, and fits an equaliser to the channel.
 *
 * Some parts of the burst, each about a packet long, are read with simple filters: for the
 * peaks, and for the zero crossings. Only the right one gives intervals that fit the run-length
 * code. The wrong one finds the points halfway between transitions, so that runs of 2 and 3 cells
 * give an interval of 2.5. Those transitions then teach the equaliser, and its own teach it again,
 * more often where pulses are so wide that the first reading was poor.
 *
 * A write current has zero crossings too. It is known by its flat top. */
#ifndef MC_ISO20062_CAPTURE_MODE_SELECTOR_H
#define MC_ISO20062_CAPTURE_MODE_SELECTOR_H

#include "reference/iso20062/capture/clock.h"
#include "reference/signal/equalised/burst_cutter.h"
#include "reference/signal/equalised/equaliser.h"

typedef struct mc_iso20062_mode {
    double cell; /* samples */
    mc_waveform waveform;
    mc_detector_filters filters;
    bool equalised; /* else the burst held only tone, which fits every waveform, or noise */
    double scatter; /* of the transitions that the filters then gave, in cells */
} mc_iso20062_mode;

/* Starts as {0}, but for the first two. */
typedef struct mc_iso20062_mode_selector {
    const char *stated; /* the setting `waveform` */
    double rough_cell;  /* samples */
    mc_equaliser equaliser;
    mc_crossings found;
    mc_iso20062_clock clock;
} mc_iso20062_mode_selector;

/* Returns whether it has fitted an equaliser. Only that replaces a `mode` that has one. */
bool mc_iso20062_select_mode(mc_iso20062_mode_selector *self, const mc_sample_burst *burst,
                             mc_iso20062_mode *mode, mc_error *error);
void mc_iso20062_mode_selector_free(mc_iso20062_mode_selector *self);

#endif
