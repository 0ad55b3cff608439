/* Threads that help their caller through one list of short jobs after another. They sleep between
 * two lists, and the caller never waits for one that has not woken, as it would for a new thread on
 * a busy machine. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_CREW_H
#define MC_CONTAINERS_CAPTURE_CSV_CREW_H

#include "reference/base/error.h"

typedef struct mc_crew mc_crew;

/* `threads` counts the caller's. The others start with the first list that they can share. */
mc_crew *mc_crew_open(unsigned threads, mc_error *error);
void mc_crew_close(mc_crew *self);

/* Calls `job` for each index below `count`, in any order, and returns when all are done. */
void mc_crew_run(mc_crew *self, size_t count, void (*job)(void *state, size_t index), void *state);

#endif
