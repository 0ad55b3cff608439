/* A run as one result whose rules are its cases, so that every report can show it. */
#ifndef MC_RUN_SUMMARY_H
#define MC_RUN_SUMMARY_H

#include "runners/run/known_failures.h"
#include "validator/result.h"

typedef struct mc_run_record {
    const mc_plan *plan;
    const mc_cases *cases;
    const mc_known_list *known;
    const char *command;   /* as the user gave it */
    const char *selection; /* "all", or the options that chose the cases */
} mc_run_record;

mc_result *mc_run_summary(const mc_run_record *run, mc_error *error);

#endif
