/* What the result of `magcheck run` shows of a drive. */
#ifndef MC_DOSSIER_DRIVE_RUN_H
#define MC_DOSSIER_DRIVE_RUN_H

#include "validator/dossier/claim.h"
#include "validator/result.h"

typedef struct mc_drive_run {
    const char *standard; /* belongs to the result */
    mc_claim_kind kind;   /* of the drive that the run's role stands for */
    uint64_t cases;       /* that were tried */
    uint64_t failures;    /* known ones too */
    uint64_t untried;
    bool bytes_only; /* its format of data keeps no lengths or marks */
    char first_failure[MC_TEXT_SIZE];
    char why_unproven[MC_TEXT_SIZE]; /* why it proves nothing even with no failure, or "" */
} mc_drive_run;

/* Refuses NULL, and a result that is not of a decoder's or an encoder's run. */
bool mc_drive_run_of(const mc_result *result, mc_drive_run *tried, mc_error *error);

#endif
