/* ISO 5652: says which groups and tracks of a block are damaged. */
#ifndef MC_ISO5652_DIAGNOSE_DAMAGE_H
#define MC_ISO5652_DIAGNOSE_DAMAGE_H

#include "reference/iso5652/read/block/state.h"

/* Once the block has its status. Fills in the error tracks of each interval, and the counts of
 * damaged groups and wrong ECC characters. */
void mc_iso5652_attribute_errors(mc_iso5652_block_reader *reader);

#endif
