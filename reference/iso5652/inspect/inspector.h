/* Lists the bursts, blocks and gaps of an ISO 5652 recording, and shows one block at each stage. */
#ifndef MC_ISO5652_INSPECT_INSPECTOR_H
#define MC_ISO5652_INSPECT_INSPECTOR_H

#include "reference/containers/container.h"
#include "reference/inspection/inspection.h"

bool mc_iso5652_inspect(mc_input *input, mc_inspection *inspection, mc_error *error);

#endif
