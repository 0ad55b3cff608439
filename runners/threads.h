/* How many threads a command may count on. */
#ifndef MC_RUNNERS_THREADS_H
#define MC_RUNNERS_THREADS_H

/* `wanted`, or fewer where the system's limits do not allow so many. OpenMP ends the program if it
 * cannot start a thread, so this is found out first. */
unsigned mc_threads_available(unsigned wanted);

#endif
