/* The best of several reads of one medium. docs/second-reads.md has the rules. */
#ifndef MC_READS_BEST_H
#define MC_READS_BEST_H

#include "reference/reads/read.h"

enum { MC_MAX_READS = 32 };

typedef struct mc_best {
    mc_read *const *reads;
    size_t count;
    bool vouched;        /* the user says that they are of one medium */
    bool standard_named; /* as in mc_input */

    /* Its account is the result's. Its listener is also told, in remarks, which read gave what. */
    const mc_context *context;

    /* For each read: how many good sectors or records it gave, and whether no other had one. */
    uint64_t given[MC_MAX_READS];
    bool needed[MC_MAX_READS];
} mc_best;

/* Reads that are not of one medium are an MC_ERROR_USAGE. It does not finish the output. */
bool mc_best_write(mc_best *best, mc_output *output, mc_error *error);

#endif
