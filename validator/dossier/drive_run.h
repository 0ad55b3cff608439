/* What the results of `magcheck run` show of a drive. */
#ifndef MC_DOSSIER_DRIVE_RUN_H
#define MC_DOSSIER_DRIVE_RUN_H

#include "validator/dossier/conflicts.h"

/* A case of the built-in suite, in the drive's role. */
typedef struct mc_drive_case {
    const char *name;
    bool binding;    /* the claim covers it, and to fail it is not to conform */
    bool required;   /* and the drive must be seen to pass it */
    bool may_refuse; /* `run` asks for its data, but the claim leaves that out */
    bool passed;
} mc_drive_case;

/* Start it with all but `why_not_counted`. */
typedef struct mc_drive_runs {
    const mc_claim *claim;
    mc_drive_case *cases;
    size_t case_count;
    mc_rule_tally *tally; /* of the rule that the drive passes its cases */
    mc_conflicts *conflicts;
    mc_result *combined;
    const char *why_not_counted; /* of the first run whose passes prove nothing */
} mc_drive_runs;

/* Refuses NULL, and a result that is not of a run in the claim's role and standard. */
bool mc_drive_run_check(const mc_claim *claim, const char *name, const mc_result *result,
                        mc_error *error);

/* Several runs of a receiving drive add up, since each case has a name. */
void mc_drive_runs_add(mc_drive_runs *runs, const char *name, const mc_result *result,
                       mc_error *error);

/* What whoever signs should know of a run. Returns `text`. */
const char *mc_drive_run_text(const char *name, const mc_result *result, char *text, size_t size);

/* Notes in the tally what is still needed. */
void mc_drive_runs_end(const mc_drive_runs *runs, mc_error *error);

#endif
