/* ISO 5652: decides whether the groups of a block are known, and whether its data can be
 * trusted. */
#ifndef MC_ISO5652_DIAGNOSE_BLOCK_STATUS_H
#define MC_ISO5652_DIAGNOSE_BLOCK_STATUS_H

#include "reference/iso5652/read/block/state.h"

/* For groups that have just been translated. Corrects them, and sets the status, the size and the
 * last groups of the block. */
void mc_iso5652_decide_status(mc_iso5652_block_reader *reader);

#endif
