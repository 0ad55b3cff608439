/* The commands that repeat a failing case, and show where it went wrong. */
#ifndef MC_RUNNERS_RUN_ADVICE_H
#define MC_RUNNERS_RUN_ADVICE_H

#include "runners/command.h"
#include "runners/run/known_list.h"

#include <stdio.h>

/* For the first cases that failed the run: one, or with --keep several. */
void mc_print_advice(const mc_arguments *arguments, const mc_plan *plan, const mc_cases *cases,
                     const mc_known_list *known, FILE *console);

#endif
