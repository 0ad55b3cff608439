/* Lists the tracks and sectors of a disk, and shows one track at each stage. A disk of another
 * format is shown in the same way, with the clauses of ISO 7065/2 for its fields. */
#ifndef MC_ISO7065_INSPECT_INSPECTOR_H
#define MC_ISO7065_INSPECT_INSPECTOR_H

#include "reference/containers/container.h"
#include "reference/inspection/inspection.h"

bool mc_iso7065_inspect(mc_input *input, mc_inspection *inspection, mc_error *error);

#endif
