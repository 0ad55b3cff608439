/* Takes the selected cases, several at a time, through their role's steps to an outcome. */
#ifndef MC_RUNNERS_RUN_SCHEDULER_H
#define MC_RUNNERS_RUN_SCHEDULER_H

#include "runners/run/plan.h"

/* Runs the selected cases on `threads` threads. An error is ours, never the command's. If the
 * user interrupts, this ends the program once children and scratch files are gone. */
bool mc_cases_run(mc_cases *cases, const mc_plan *plan, unsigned threads, mc_error *error);

#endif
