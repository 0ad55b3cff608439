/* The list of what a batch has to judge, from files, folders and lists of names. */
#ifndef MC_RUNNERS_BATCH_TASKS_H
#define MC_RUNNERS_BATCH_TASKS_H

#include "reference/base/arena.h"

typedef struct mc_task {
    const char *name;    /* as reported: a path, a folder, or a pattern for a set of parts */
    const char *folder;  /* that holds a set of parts, or NULL */
    const char *part;    /* the name there of one of them */
    const char *trouble; /* why a folder could not be listed, or NULL */
    bool found;          /* in a folder, not named outright: skipped if of no known kind */
    uint64_t bytes;
} mc_task;

/* Starts as {0}. */
typedef struct mc_tasks {
    mc_task *items;
    size_t count, capacity;
    mc_arena *arena;
} mc_tasks;

/* A folder is searched to any depth, in the order of names, and no folder twice on one path.
 * These fail only for want of memory, or where the list itself cannot be read. */
bool mc_tasks_add_path(mc_tasks *tasks, const char *path, mc_error *error);

/* The list has a name to a line, or names that end with NUL. */
bool mc_tasks_add_list(mc_tasks *tasks, const char *list, mc_error *error);
void mc_tasks_free(mc_tasks *tasks);

#endif
