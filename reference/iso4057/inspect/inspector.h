/* Lists the blocks and gaps of an ISO 4057 recording, and shows one block at each stage. */
#ifndef MC_ISO4057_INSPECT_INSPECTOR_H
#define MC_ISO4057_INSPECT_INSPECTOR_H

#include "reference/containers/container.h"
#include "reference/inspection/inspection.h"

bool mc_iso4057_inspect(mc_input *input, mc_inspection *inspection, mc_error *error);

#endif
