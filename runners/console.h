/* Messages for the user. All of them are cleaned, so a file's text cannot steer a terminal. */
#ifndef MC_RUNNERS_CONSOLE_H
#define MC_RUNNERS_CONSOLE_H

#include "runners/command.h"

#include <stdio.h>

/* Line ends in the text are kept. */
void mc_say(FILE *stream, const char *format, ...) MC_PRINTF(2, 3);

/* Prints "magcheck: SUBJECT: MESSAGE" on standard error. `subject` may be NULL. */
void mc_complain(const char *subject, const char *message);

/* Complains, points to the command's help, and returns MC_EXIT_USAGE. */
mc_exit mc_usage_error(const mc_arguments *arguments, const char *format, ...) MC_PRINTF(2, 3);

#endif
