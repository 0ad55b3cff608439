/* ISO 5652: the stages that show a block's groups and their check characters. */
#ifndef MC_ISO5652_INSPECT_GROUP_STAGES_H
#define MC_ISO5652_INSPECT_GROUP_STAGES_H

#include "reference/inspection/inspection.h"
#include "reference/iso5652/read/block/state.h"

/* Each group as it was read, its parity and ECC, and its correction. */
void mc_iso5652_show_groups(mc_inspection *inspection, const mc_iso5652_block_reader *reader);

/* The residual group and the CRC group, if the block has them. */
void mc_iso5652_show_last_groups(mc_inspection *inspection, const mc_iso5652_block_reader *reader);

#endif
