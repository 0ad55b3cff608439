/* The progress line. It shows only on a terminal, and only once work has taken a second. */
#ifndef MC_RUNNERS_METER_H
#define MC_RUNNERS_METER_H

#include "reference/base/context.h"

#include <pthread.h>

typedef struct mc_meter {
    bool on_terminal;
    pthread_mutex_t lock;
    uint64_t total_bytes, bytes; /* the total is 0 where it is unknown */
    size_t total_files, files;
    double started, drawn; /* seconds */
    bool showing;
} mc_meter;

void mc_meter_start(mc_meter *meter, uint64_t total_bytes, size_t total_files);

/* Threads may share these two. */
void mc_meter_advance(mc_meter *meter, uint64_t bytes, size_t files);
mc_progress mc_meter_progress(mc_meter *meter);

/* Other text is printed between these, so that the line never stands in it. */
void mc_meter_hide(mc_meter *meter);
void mc_meter_release(mc_meter *meter);

void mc_meter_stop(mc_meter *meter);

/* The size of a plain file; 0 for anything else. */
uint64_t mc_size_of_file(const char *path);

#endif
