/* The part of mc_best_write() that each kind of medium has to itself. */
#ifndef MC_READS_MEDIA_H
#define MC_READS_MEDIA_H

#include "reference/reads/best.h"

bool mc_best_of_disks(mc_best *best, mc_output *output, mc_error *error);
bool mc_best_of_tapes(mc_best *best, mc_output *output, mc_error *error);

#define MC_NOT_ONE_MEDIUM "%s and %s are not reads of one medium: "
#define MC_NOT_SHOWN_ONE                                                                           \
    "nothing shows that %s and %s are reads of one medium: %s. If you know that they are, give "   \
    "--same-medium"

#endif
