/* What the roles of decoder and encoder share: both convert a file, and are judged by its data. */
#ifndef MC_RUNNERS_RUN_ROLES_OUTPUT_CHECKS_H
#define MC_RUNNERS_RUN_ROLES_OUTPUT_CHECKS_H

#include "runners/run/data/compare.h"
#include "runners/run/trial.h"

bool mc_trial_is_of_disk(const mc_trial *trial);

/* For a failure of our own to convert a file, which means that the format cannot hold the case.
 * Returns false. */
bool mc_as_not_expressible(mc_error *error);

/* False where the exit status, or a missing file, has decided the case. */
bool mc_trial_check_output(mc_trial *trial, const char *required);

/* Compares with the data that the trial wants; with `flat`, as bytes alone. */
void mc_trial_compare(const mc_trial *trial, const mc_contents *found, bool flat,
                      mc_difference *difference);

/* A difference is wrong output, unless a decoder flagged the loss or left a sector out. Then it
 * is a refusal. */
void mc_trial_miss_difference(mc_trial *trial, const mc_difference *difference);

#endif
