/* Analog captures as CSV: heading lines, then a line for each instant with its time and volts. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_ANALOG_CSV_H
#define MC_CONTAINERS_CAPTURE_CSV_ANALOG_CSV_H

#include "reference/containers/container.h"

bool mc_csv_create(mc_output *output, mc_error *error);

#endif
