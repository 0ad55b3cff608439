/* Loads the reads that a command names. */
#ifndef MC_RUNNERS_READS_LOADING_H
#define MC_RUNNERS_READS_LOADING_H

#include "reference/reads/read.h"
#include "runners/command.h"

/* Fills in a read for each operand, or complains and leaves NULL. With `takes_bin`, a .bin file is
 * the user data alone. Returns MC_EXIT_PASS if all are there. */
mc_exit mc_load_reads(const mc_arguments *arguments, bool takes_bin, mc_read **reads);

/* Such as "damaged, 2 sectors lost; first cylinder 03 side 0: ...". Returns `text`. */
const char *mc_read_condition_text(const mc_read *read, char *text, size_t size);

#endif
