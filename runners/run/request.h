/* What the options of `run` ask for. Every error here is one of usage. */
#ifndef MC_RUN_REQUEST_H
#define MC_RUN_REQUEST_H

#include "runners/command.h"
#include "runners/run/plan.h"

/* Fills in all but the catalogue. Free the plan either way. */
bool mc_request_plan(const mc_arguments *arguments, mc_plan *plan, mc_error *error);

/* Appends a command line for the same plan, with no choice of cases and no report. */
bool mc_request_repeat(const mc_arguments *arguments, mc_buffer *line, mc_error *error);

#endif
