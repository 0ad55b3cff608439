/* The report files that a command was asked for. */
#ifndef MC_RUNNERS_REPORTING_H
#define MC_RUNNERS_REPORTING_H

#include "reports/results.h"
#include "reports/text.h"
#include "runners/command.h"

#include <stdio.h>

/* clang-format off */
#define MC_OPTIONS_REPORTS                                                                         \
    {"junit", 0, "FILE", "write a JUnit XML report, with a case for each rule"},                   \
    {"junit-brief", 0, "FILE", "write a JUnit XML report with a case for each input"},             \
    {"json", 0, "FILE", "write a JSON report"},                                                    \
    {"html", 0, "FILE", "write an HTML report"},                                                   \
    {"csv", 0, "FILE", "write a table with a row for each input"},                                 \
    {"verbose", 'v', NULL, "print more: the findings of a batch, every rule of one input"}
/* clang-format on */

typedef struct mc_reporting mc_reporting;

/* Each function here complains itself where it fails; the exit status is then MC_EXIT_USAGE. */

/* Makes sure, before any work, that each report can be written and names no operand. */
mc_reporting *mc_reporting_open(const mc_arguments *arguments);

/* Refuses a report that names this further input. */
bool mc_reporting_spares(const mc_reporting *reporting, const char *path);

/* Where text goes: standard error if a report goes to standard output. */
FILE *mc_reporting_console(const mc_reporting *reporting);

/* Prints a result, with one step more of detail under --verbose. */
bool mc_reporting_print(const mc_reporting *reporting, const mc_result *result, mc_detail detail);

/* Keeps a copy for the report files. */
bool mc_reporting_add(mc_reporting *reporting, const mc_result *result);

/* Writes the report files. */
bool mc_reporting_finish(mc_reporting *reporting);
void mc_reporting_close(mc_reporting *reporting);

#endif
