/* The rules on where a volume's labels and tape marks stand. */
#ifndef MC_VALIDATOR_LABELS_STRUCTURE_H
#define MC_VALIDATOR_LABELS_STRUCTURE_H

#include "validator/labels/volume.h"

/* For each record and mark after VOL1. */
void mc_volume_take(mc_volume *volume, const mc_record *record);

/* For the end of a whole tape. */
void mc_volume_check_end(mc_volume *volume);

#endif
