/* The folders in which cases run. */
#ifndef MC_RUNNERS_RUN_PROCESS_SCRATCH_H
#define MC_RUNNERS_RUN_PROCESS_SCRATCH_H

#include "reference/base/io/files.h"

/* Makes a new folder within `parent`, named `stem` and some random letters, and returns its full
 * path for free(). */
char *mc_scratch_create(const char *parent, const char *stem, mc_error *error);

/* Removes all that a child may have left there. Links are not followed. */
void mc_scratch_remove(const char *path);

#endif
