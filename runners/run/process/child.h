/* A child process that cannot outlast its time, nor magcheck's own run. */
#ifndef MC_RUNNERS_RUN_PROCESS_CHILD_H
#define MC_RUNNERS_RUN_PROCESS_CHILD_H

#include "reference/base/io/files.h"

#include <signal.h>

enum { MC_CHILD_LOG_BYTES = 4096, MC_CHILD_WHOLE_LOG_BYTES = 16 << 20 };

typedef struct mc_child_request {
    const mc_names *words; /* the first is the program's path */
    const char *folder;    /* in which it runs */
    const char *output;    /* a file for its standard output; NULL to log that too */
    double seconds;
    mc_buffer *whole_log; /* gets what it prints, up to MC_CHILD_WHOLE_LOG_BYTES; or NULL */
} mc_child_request;

typedef enum mc_child_end {
    MC_CHILD_EXITED,
    MC_CHILD_KILLED, /* by a signal */
    MC_CHILD_TIMED_OUT,
    MC_CHILD_INTERRUPTED /* the user stopped the run */
} mc_child_end;

typedef struct mc_child {
    mc_child_end end;
    int code;                     /* the exit status, or the signal */
    char log[MC_CHILD_LOG_BYTES]; /* the last that it printed, not cleaned */
    size_t log_size;
    uint64_t printed; /* bytes in all */
    double seconds;   /* from its start to its end */
} mc_child;

/* When this returns, nothing is left of the child's process group. */
bool mc_child_run(const mc_child_request *request, mc_child *child, mc_error *error);

/* Makes the signals that end a program wait, in this thread and those that it starts, so that
 * children and scratch files can be removed first. Letting them through ends the program. */
void mc_interrupts_hold(sigset_t *before);
bool mc_interrupt_is_pending(void);
void mc_interrupts_release(const sigset_t *before);

#endif
