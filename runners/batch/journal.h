/* The results of a batch, appended to a file as they come, so that a killed run can resume.
 *
 * A result is stored under a key made from all that it depends on. An entry that a kill left
 * half written fails its checksum, and is dropped with all that follows it. */
#ifndef MC_RUNNERS_BATCH_JOURNAL_H
#define MC_RUNNERS_BATCH_JOURNAL_H

#include "validator/result.h"

typedef struct mc_journal mc_journal;

/* Creates the file if need be. It refuses a file that is no journal, or that another run holds. */
mc_journal *mc_journal_open(const char *path, const mc_catalogue *catalogue, mc_error *error);
void mc_journal_close(mc_journal *journal);

/* Threads may share these two. NULL means that an earlier run left no such result. */
mc_result *mc_journal_find(const mc_journal *journal, const mc_digest *key);
bool mc_journal_add(mc_journal *journal, const mc_digest *key, const mc_result *result,
                    mc_error *error);

/* Adds to a key what shows that a file has changed. False for what is no plain file. */
bool mc_journal_hash_status(struct sha256_ctx *hash, const char *path);

#endif
