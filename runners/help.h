/* The texts of --help. */
#ifndef MC_RUNNERS_HELP_H
#define MC_RUNNERS_HELP_H

#include "runners/command.h"

#include <stdio.h>

void mc_help_program(FILE *stream);
void mc_help_command(FILE *stream, const mc_command *command);

/* Such as "-s, --standard ID". Returns `text`. */
const char *mc_option_spelling(const mc_option *option, char *text, size_t size);

#endif
