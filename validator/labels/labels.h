/* The rules on the labels of a tape volume, whatever the tape. */
#ifndef MC_VALIDATOR_LABELS_H
#define MC_VALIDATOR_LABELS_H

#include "validator/checker.h"

extern const mc_record_checks mc_label_checks;

#endif
