/* What the result of `magcheck run` shows of a drive. */
#ifndef MC_DOSSIER_TRIAL_H
#define MC_DOSSIER_TRIAL_H

#include "validator/dossier/claim.h"
#include "validator/result.h"

typedef struct mc_trial {
    const char *standard; /* belongs to the result */
    mc_claim_kind kind;   /* of the drive that the run's role stands for */
    uint64_t cases;       /* that were tried */
    uint64_t failures;    /* known ones too */
    uint64_t untried;
    char first_failure[MC_TEXT_SIZE];
    char shortfall[MC_TEXT_SIZE]; /* why it proves nothing even with no failure, or "" */
} mc_trial;

/* Refuses NULL, and a result that is not of a decoder's or an encoder's run. */
bool mc_trial_of(const mc_result *result, mc_trial *trial, mc_error *error);

#endif
