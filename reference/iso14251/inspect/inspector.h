/* Lists the blocks, marks and gaps of an ISO/IEC 14251 recording, and shows one block at each
 * stage.
 */
#ifndef MC_ISO14251_INSPECT_INSPECTOR_H
#define MC_ISO14251_INSPECT_INSPECTOR_H

#include "reference/containers/container.h"
#include "reference/inspection/inspection.h"

bool mc_iso14251_inspect(mc_input *input, mc_inspection *inspection, mc_error *error);

#endif
