/* The checksum lists and bags among the files of an audit, or among the members of an archive.
 *
 * All lists are read first, so that a file's own result can say whether it agrees with them. */
#ifndef MC_RUNNERS_FIXITY_FIXITY_H
#define MC_RUNNERS_FIXITY_FIXITY_H

#include "runners/batch/tasks.h"
#include "runners/fixity/list.h"

typedef struct mc_fixity {
    mc_ledger ledger;
    void *lists; /* by path, for tsearch() */
} mc_fixity;

/* Each fills in a `fixity` of {0}, and fails only where the audit cannot go on.
 *
 * The first moves the lists behind the other tasks, so that each image is hashed just when it is
 * read anyway. The second hashes the listed members at once, in the archive's order. */
bool mc_fixity_of_tasks(mc_fixity *fixity, mc_tasks *tasks, mc_error *error);
bool mc_fixity_of_archive(mc_fixity *fixity, mc_file_set *archive, mc_error *error);
void mc_fixity_free(mc_fixity *fixity);

/* The list or bag that the file of this path is, or NULL. */
const mc_list *mc_fixity_list(const mc_fixity *fixity, const char *path);

#endif
