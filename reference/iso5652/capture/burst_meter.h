/* Measures a burst whose transitions have been put into rows. */
#ifndef MC_ISO5652_CAPTURE_BURST_METER_H
#define MC_ISO5652_CAPTURE_BURST_METER_H

#include "reference/iso5652/capture/meters.h"

/* The greatest share by which the piece's rows, a few hundred at a time, differ from nominal. */
double mc_iso5652_measure_speed_error(const mc_iso5652_piece *piece);

/* Fills in skew, amplitudes and test patterns, as far as the burst's kind has them. */
void mc_iso5652_measure_burst(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                              mc_iso5652_burst_measurements *measured);

#endif
