/* ISO 5652: where parity and ECC leave a choice of corrections, tries them in turn against the
 * CRCs. */
#ifndef MC_ISO5652_DIAGNOSE_ERASURE_SEARCH_H
#define MC_ISO5652_DIAGNOSE_ERASURE_SEARCH_H

#include "reference/iso5652/read/block/corrector.h"

/* Looks for the corrections with which the last groups agree, and sets the block's `status`,
 * `trials` and `undecided`, and its `last_groups` if it is read. Where it finds none it leaves the
 * likeliest. `odd` are the tracks that have an odd number of transitions (10.1) and no error in a
 * control sub-group to account for it. */
void mc_iso5652_search_erasures(mc_iso5652_corrector *corrector, const mc_iso5652_framer *framer,
                                unsigned odd, mc_iso5652_block *block);

#endif
