/* One task of a batch, turned into its results: one for a file, many for an archive of images. */
#ifndef MC_RUNNERS_BATCH_EXAMINE_H
#define MC_RUNNERS_BATCH_EXAMINE_H

#include "runners/batch/journal.h"
#include "runners/batch/tasks.h"
#include "validator/validate.h"

typedef struct mc_examiner {
    mc_validation validation;
    bool hash;                      /* fill in each result's SHA-256 */
    bool audit;                     /* give every file a kind, a size and a hash */
    const struct mc_fixity *fixity; /* of an audit, else NULL */
    mc_journal *journal;            /* or NULL */
    mc_digest terms;                /* from mc_examiner_terms(), where there is a journal */

    /* Borrows each result in turn. */
    void *state;
    bool (*deliver)(void *state, mc_result *result, mc_error *error);
} mc_examiner;

/* Adds the version, the rules and the options to a hash. */
void mc_hash_options(struct sha256_ctx *hash, const mc_validation *validation);

/* A digest of all that a result depends on beside its file: program, rules and options. */
mc_digest mc_examiner_terms(const mc_examiner *examiner);

/* What is wrong with an input is in its result. This fails only where the batch cannot go on. */
bool mc_examine(const mc_examiner *examiner, const mc_task *task, mc_error *error);

#endif
