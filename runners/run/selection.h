/* Which of the cases the options of `run` choose. Every error here is one of usage. */
#ifndef MC_RUNNERS_RUN_SELECTION_H
#define MC_RUNNERS_RUN_SELECTION_H

#include "runners/command.h"
#include "runners/run/plan.h"

/* Marks the chosen cases. `selection` starts empty. It gets the options that left cases out, or
 * "all" if every required case and every one that may be refused is chosen. */
bool mc_select_cases(const mc_arguments *arguments, const mc_plan *plan, mc_cases *cases,
                     char selection[MC_TEXT_SIZE], mc_error *error);

#endif
