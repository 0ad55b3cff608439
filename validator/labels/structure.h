/* The rules on where a volume's labels and tape marks stand. */
#ifndef MC_VALIDATOR_LABELS_STRUCTURE_H
#define MC_VALIDATOR_LABELS_STRUCTURE_H

#include "validator/labels/volume.h"

/* For each record and mark after VOL1. */
void mc_volume_take(mc_volume *volume, const mc_record *record);

/* `whole` says that the tape itself ends here, and not only what we have of it. */
void mc_volume_end(mc_volume *volume, bool whole);

#endif
