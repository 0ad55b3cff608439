/* Tells the kind of a burst from the spacings of its transitions, without decoding it.
 *
 * The 4-to-5 code gives spacings of 1, 2 and 3 rows, a tone has only one of them, and a recording
 * at another density does not fall into rows at all. So a burst with 70 % of its spacings at 1 row,
 * 22 % at 2 and 8 % at 3 is a block. With all at 1 it is a tape mark or the ARA level burst. With 1
 * and 2 but never 3 it is foreign, as phase encoding is. */
#ifndef MC_ISO5652_CAPTURE_BURST_CLASSIFIER_H
#define MC_ISO5652_CAPTURE_BURST_CLASSIFIER_H

#include "reference/iso5652/capture/measurements.h"
#include "reference/signal/multitrack/spacing_counts.h"

mc_iso5652_burst_kind mc_iso5652_classify_burst(const mc_chain_spacing_counts *counts);

#endif
