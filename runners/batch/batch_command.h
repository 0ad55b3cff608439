/* What `validate` and `audit` share: from the words of the command line to its exit status. */
#ifndef MC_RUNNERS_BATCH_BATCH_COMMAND_H
#define MC_RUNNERS_BATCH_BATCH_COMMAND_H

#include "runners/reporting.h"

/* clang-format off */
#define MC_OPTIONS_BATCH(strict_help)                                                              \
    MC_OPTION_STANDARD,                                                                            \
    MC_OPTION_EXCERPT,                                                                             \
    {"strict", 0, NULL, strict_help},                                                              \
    MC_OPTION_SET,                                                                                 \
    {"waivers", 0, "FILE", "excuse the failures that this YAML file names"},                       \
    MC_OPTION_JOBS,                                                                                \
    MC_OPTIONS_REPORTS,                                                                            \
    {"files-from", 0, "FILE", "read names from FILE, one to a line or each ended by NUL"},         \
    {"shard", 0, "K/N", "judge every Nth file, starting with the Kth"},                            \
    {"resume", 0, "FILE", "keep results in FILE, and use those that still hold"}
/* clang-format on */

mc_exit mc_batch_command_run(const mc_arguments *arguments, mc_purpose purpose);

#endif
