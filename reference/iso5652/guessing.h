/* ISO 5652: where parity and ECC leave a choice of repairs, tries them in turn against the CRCs. */
#ifndef MC_ISO5652_GUESSING_H
#define MC_ISO5652_GUESSING_H

#include "reference/iso5652/mending.h"

/* Looks for the repairs with which the whole tail agrees, and sets the block's `reading`,
 * `guesses` and `undecided`. Where it finds none it leaves the likeliest. `odd` are the tracks
 * that have an odd number of transitions (10.1) and no error in a control sub-group to account
 * for it. */
void mc_iso5652_mend(mc_iso5652_mender *mender, const mc_iso5652_framing *framing, unsigned odd,
                     mc_iso5652_block *block);

#endif
