/* What the lists claim of each file, and whether it holds. A file is hashed once, when it is first
 * asked about, for all the lists that name it. */
#ifndef MC_RUNNERS_FIXITY_LEDGER_H
#define MC_RUNNERS_FIXITY_LEDGER_H

#include "reference/base/arena.h"
#include "reference/base/io/sha256.h"
#include "runners/batch/journal.h"
#include "runners/fixity/hashes.h"
#include "runners/fixity/tree.h"

#include <pthread.h>

/* One line of a list. */
typedef struct mc_claim {
    struct mc_claim *next_of_file, *next_of_list;
    struct mc_ledger_file *file;
    const char *list; /* its path, and the same pointer for all of its claims */
    uint32_t line;
    mc_algorithm algorithm;
    char *found; /* the file's checksum, where that is another */
    char digits[];
} mc_claim;

typedef struct mc_ledger_file {
    mc_tree_file id;
    const char *path;
    mc_claim *claims;        /* the latest first */
    bool manifest;           /* of a bag, which answers for it */
    const char *left_out_of; /* a bag's manifest that should name it and does not, or NULL */
    pthread_mutex_t lock;    /* guards the rest, and the claims' `found`, until `hashed` */
    bool hashed;
    char *trouble; /* why it could not be read, or NULL */
    uint64_t size;
    mc_digest sha256;
} mc_ledger_file;

/* Set `tree`, `arena` and perhaps `journal`, and zero the rest. */
typedef struct mc_ledger {
    mc_tree tree;
    mc_arena *arena;
    mc_journal *journal; /* keeps the hashes of files on disk */
    void *files;         /* for tsearch() */
    uint64_t claims;
} mc_ledger;

void mc_ledger_free(mc_ledger *ledger);

/* The record of a file, which is made if need be. */
mc_ledger_file *mc_ledger_enter(mc_ledger *ledger, const char *path, mc_tree_file id,
                                mc_error *error);

/* Threads may share the rest, once all is entered. */
mc_ledger_file *mc_ledger_at(const mc_ledger *ledger, mc_tree_file id);
mc_ledger_file *mc_ledger_find(const mc_ledger *ledger, const char *path);

/* Fails only where the audit cannot go on. */
bool mc_ledger_hash(const mc_ledger *ledger, mc_ledger_file *file, mc_error *error);

#endif
