#include "reference/containers/capture/csv/crew.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"

#include <pthread.h>

enum { MAX_THREADS = 4 };

struct mc_crew {
    size_t threads, started;
    pthread_t helpers[MAX_THREADS];

    pthread_mutex_t lock; /* of all that follows */
    pthread_cond_t has_jobs, all_done;
    void (*job)(void *state, size_t index);
    void *state;
    size_t count, taken, done;
    bool closing;
};

/* The caller holds the lock. */
static void take_jobs(mc_crew *self)
{
    while (self->taken < self->count) {
        const size_t index = self->taken++;
        pthread_mutex_unlock(&self->lock);
        self->job(self->state, index); /* neither changes while a job is under way */
        pthread_mutex_lock(&self->lock);
        if (++self->done == self->count) {
            pthread_cond_signal(&self->all_done);
        }
    }
}

static void *help(void *state)
{
    mc_crew *const self = state;
    pthread_mutex_lock(&self->lock);
    for (take_jobs(self); !self->closing; take_jobs(self)) {
        pthread_cond_wait(&self->has_jobs, &self->lock);
    }
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

mc_crew *mc_crew_open(unsigned threads, mc_error *error)
{
    mc_crew *const self = mc_allocate(1, sizeof *self, error);
    if (self) {
        self->threads = mc_min_size(threads, MAX_THREADS);
        pthread_mutex_init(&self->lock, NULL);
        pthread_cond_init(&self->has_jobs, NULL);
        pthread_cond_init(&self->all_done, NULL);
    }
    return self;
}

void mc_crew_close(mc_crew *self)
{
    if (!self) {
        return;
    }
    pthread_mutex_lock(&self->lock);
    self->closing = true;
    pthread_mutex_unlock(&self->lock);
    pthread_cond_broadcast(&self->has_jobs);
    while (self->started > 0) {
        pthread_join(self->helpers[--self->started], NULL);
    }
    pthread_cond_destroy(&self->all_done);
    pthread_cond_destroy(&self->has_jobs);
    pthread_mutex_destroy(&self->lock);
    free(self);
}

void mc_crew_run(mc_crew *self, size_t count, void (*job)(void *state, size_t index), void *state)
{
    while (self->started + 1 < mc_min_size(self->threads, count) &&
           pthread_create(&self->helpers[self->started], NULL, help, self) == 0) {
        self->started++;
    }
    pthread_mutex_lock(&self->lock);
    self->job = job;
    self->state = state;
    self->count = count;
    self->taken = self->done = 0;
    pthread_cond_broadcast(&self->has_jobs);
    take_jobs(self);
    while (self->done < count) {
        pthread_cond_wait(&self->all_done, &self->lock);
    }
    pthread_mutex_unlock(&self->lock);
}
