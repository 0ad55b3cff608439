/* The files of a tape without labels: its runs of blocks between tape marks. */
#ifndef MC_LABELS_UNLABELLED_H
#define MC_LABELS_UNLABELLED_H

#include "reference/containers/records.h"
#include "validator/engine/judge.h"

enum { MC_MAX_UNLABELLED_FILES = 100 }; /* that are listed */

/* Starts as {0}. */
typedef struct mc_unlabelled_files {
    uint64_t count, marks;
    bool in_file;
    struct mc_unlabelled_file {
        uint64_t number; /* one more than the marks before it */
        uint64_t blocks, bad, bytes;
        size_t shortest, longest; /* of its good blocks */
    } listed[MC_MAX_UNLABELLED_FILES];
} mc_unlabelled_files;

void mc_unlabelled_take(mc_unlabelled_files *self, const mc_record *record);

/* Notes the facts `file` and `files`. */
void mc_unlabelled_list(const mc_unlabelled_files *self, mc_judge *judge);

#endif
