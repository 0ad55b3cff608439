/* The cases of `run` that a claim on a drive covers. */
#ifndef MC_RUNNERS_DOSSIER_DRIVE_CASES_H
#define MC_RUNNERS_DOSSIER_DRIVE_CASES_H

#include "validator/dossier/drive_run.h"
#include "vectors/spec.h"

/* Starts as {0}. */
typedef struct mc_drive_cases {
    mc_suite suite;
    mc_drive_case *items;
    size_t count;
    bool narrowed; /* the claim leaves out some that `run` would try */
} mc_drive_cases;

/* Every built-in case of the drive's role; none for a medium. */
bool mc_drive_cases_load(mc_drive_cases *cases, const mc_claim *claim, mc_error *error);
void mc_drive_cases_free(mc_drive_cases *cases);

#endif
