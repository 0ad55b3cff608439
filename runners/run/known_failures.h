/* The file of known failures: one case to a line, and # starts a comment. */
#ifndef MC_RUNNERS_RUN_KNOWN_FAILURES_H
#define MC_RUNNERS_RUN_KNOWN_FAILURES_H

#include "runners/run/plan.h"

/* Starts as {0}. */
typedef struct mc_known {
    mc_names unknown; /* listed, but no such case exists */
    mc_names others;  /* lines for another standard or role, which may share the file */
} mc_known;

/* Marks the cases that the file lists. */
bool mc_known_read(mc_known *known, const char *path, const mc_plan *plan, mc_cases *cases,
                   mc_error *error);

/* Makes the file, the marks and `known` agree with the cases that have run. */
bool mc_known_write(mc_known *known, const char *path, const mc_plan *plan, mc_cases *cases,
                    mc_error *error);
void mc_known_free(mc_known *known);

#endif
