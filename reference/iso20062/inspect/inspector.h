/* Lists the tracks, segments, blocks and marks of an ISO/IEC 20062 recording, and shows one track
 * or one segment at each stage. `--block` counts segments, from 1. */
#ifndef MC_ISO20062_INSPECT_INSPECTOR_H
#define MC_ISO20062_INSPECT_INSPECTOR_H

#include "reference/containers/container.h"
#include "reference/inspection/inspection.h"

bool mc_iso20062_inspect(mc_input *input, mc_inspection *inspection, mc_error *error);

#endif
