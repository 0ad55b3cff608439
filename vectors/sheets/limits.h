/* A spec that is a table of limits, and the vectors that it stands for.
 *
 *     format: 1
 *     standard: ID
 *     limits:
 *       - ["5.1.1:width", 6.2399, 6.24, 6.30, 6.3001]
 *
 * A row has a rule's id without the standard, and four values: just under the range, its least,
 * its greatest, and just over it. `~` stands for a side that has no limit. A sixth item, `warns`,
 * says that a miss is a warning. One sheet holds all the least values, one all the greatest, and
 * each value outside has a sheet of its own. */
#ifndef MC_VECTORS_SHEETS_LIMITS_H
#define MC_VECTORS_SHEETS_LIMITS_H

#include "reference/base/memory.h"
#include "reference/base/yaml.h"

/* Appends the text of an ordinary spec to `yaml`. */
bool mc_sheet_expand(const mc_yaml *root, mc_buffer *yaml, mc_error *error);

#endif
