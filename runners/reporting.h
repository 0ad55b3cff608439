/* The report files that a command was asked for. */
#ifndef MC_RUNNERS_REPORTING_H
#define MC_RUNNERS_REPORTING_H

#include "reports/results.h"
#include "reports/summary.h"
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

/* Lets results of this catalogue, which must outlive the reporting, be kept in less room. */
void mc_reporting_use(mc_reporting *reporting, const mc_catalogue *catalogue, mc_shard shard);

/* Makes the reports, the lines and the exit status those of an audit. Call it before any result. */
bool mc_reporting_audit(mc_reporting *reporting, mc_purpose purpose);

/* Whether a report that was asked for shows the SHA-256 of each input. */
bool mc_reporting_shows_hashes(const mc_reporting *reporting);

/* Whether `path` is one of the report files. */
bool mc_reporting_names(const mc_reporting *reporting, const char *path);

/* The same for a file that is yet to be written. */
bool mc_reporting_writes_to(const mc_reporting *reporting, const char *path);

/* Where text goes: standard error if a report goes to standard output. */
FILE *mc_reporting_console(const mc_reporting *reporting);

/* One step more than `usual` under --verbose. */
mc_detail mc_reporting_detail(const mc_reporting *reporting, mc_detail usual);

/* Appends what the console shows of a result as it comes. */
bool mc_reporting_text(const mc_reporting *reporting, const mc_result *result, mc_detail detail,
                       mc_buffer *text, mc_error *error);

/* Prints a result, with one step more of detail under --verbose. */
bool mc_reporting_print(const mc_reporting *reporting, const mc_result *result, mc_detail detail);

/* Keeps a copy for the report files. */
bool mc_reporting_add(mc_reporting *reporting, const mc_result *result);

/* Writes the report files. */
bool mc_reporting_finish(mc_reporting *reporting);

/* Adds an input with an error, for a batch in which nothing was found. */
bool mc_report_emptiness(mc_reporting *reporting, const char *name, mc_summary *summary);

/* Prints the summary of a batch, writes the report files, and gives the exit status. */
mc_exit mc_reporting_conclude(mc_reporting *reporting, mc_summary *summary);
void mc_reporting_close(mc_reporting *reporting);

/* Whether writing `output` would replace `input`. Either may be "-". */
bool mc_output_hits_input(const char *output, const char *input);

mc_exit mc_exit_of(mc_verdict verdict);

#endif
