/* One case under way: its folder, its files, and the command's end. */
#ifndef MC_RUN_TRIAL_H
#define MC_RUN_TRIAL_H

#include "runners/run/child.h"
#include "runners/run/specimen.h"

typedef struct mc_trial {
    const mc_plan *plan;
    mc_case *item;
    char *folder;
    char *input, *output; /* the command's */
    char *interim;        /* our own, gone before the command starts */
    mc_specimen specimen;
    mc_contents wanted; /* what the command's output should hold */
    bool may_refuse;
    mc_child child;
} mc_trial;

/* Each role writes the input, and judges the command's work if it ended in an orderly way.
 * An MC_ERROR_UNSUPPORTED from `prepare` says why the case is not expressible. */
typedef struct mc_role_steps {
    bool (*prepare)(mc_trial *trial, mc_error *error);
    bool (*judge)(mc_trial *trial, mc_error *error);
} mc_role_steps;

const mc_role_steps *mc_steps_of(mc_role role);

/* Fails the case, unless it is a refusal that is allowed. */
void mc_trial_miss(mc_trial *trial, mc_outcome outcome, const char *where, const char *found,
                   const char *required);

/* Runs the selected cases on `threads` threads. An error is ours, never the command's. If the
 * user interrupts, this ends the program once children and scratch files are gone. */
bool mc_cases_run(mc_cases *cases, const mc_plan *plan, unsigned threads, mc_error *error);

#endif
