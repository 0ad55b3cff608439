#include "runners/threads.h"

#include <pthread.h>
#include <stdlib.h>

static void *wait_for_the_others(void *gate)
{
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

unsigned mc_threads_available(unsigned wanted)
{
    pthread_t *const threads = wanted > 1 ? calloc(wanted, sizeof *threads) : NULL;
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    unsigned started = 0;
    pthread_mutex_lock(&gate);
    while (threads && started + 1 < wanted &&
           pthread_create(&threads[started], NULL, wait_for_the_others, &gate) == 0) {
        started++;
    }
    pthread_mutex_unlock(&gate);
    for (unsigned i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    free(threads);
    /* Where the limit is on memory, most of it must be left for the work. */
    return started + 1 >= wanted ? wanted : 1 + started / 8;
}
