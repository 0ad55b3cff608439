/* Reading the command line. */
#ifndef MC_RUNNERS_ARGUMENTS_H
#define MC_RUNNERS_ARGUMENTS_H

#include "runners/command.h"

enum { MC_MAX_JOBS = 1024 };

/* `words` follow the command's name. Options and operands may be mixed, and `--` ends the options.
 * Free `arguments` whether or not this succeeds. `*help` is set if --help was among them. */
bool mc_arguments_parse(mc_arguments *arguments, const mc_command *command, char *const *words,
                        size_t count, bool *help, mc_error *error);
void mc_arguments_free(mc_arguments *arguments);

#endif
