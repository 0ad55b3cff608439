/* One case under way: its folder, its files, and the command's end. */
#ifndef MC_RUN_TRIAL_H
#define MC_RUN_TRIAL_H

#include "runners/run/process/child.h"
#include "runners/run/vector_file.h"

typedef enum mc_trial_file { MC_TRIAL_INPUT, MC_TRIAL_OUTPUT, MC_TRIAL_EXPECTED } mc_trial_file;

/* Such as "input.hfe". The names say nothing of what is expected. Returns `text`. */
const char *mc_trial_file_name(const mc_plan *plan, const mc_case *item, mc_trial_file file,
                               char text[MC_TEXT_SIZE]);
#define MC_TRIAL_FILE_NAME(plan, item, file)                                                       \
    mc_trial_file_name(plan, item, file, (char[MC_TEXT_SIZE]){0})

typedef struct mc_trial {
    const mc_plan *plan;
    mc_case *item;
    char *folder;
    char *input, *output; /* the command's */
    char *expected;       /* a right output, which is not there while the command runs */
    mc_buffer expected_bytes, whole_log; /* where files are kept */
    mc_vector_file vector;
    mc_contents wanted; /* what the command's output should hold */
    bool may_refuse;
    mc_child child;
} mc_trial;

/* Start it with `plan` and `item`. This makes its folder. Close it either way. */
bool mc_trial_open(mc_trial *trial, mc_error *error);

/* Removes the folder, unless it is kept. */
void mc_trial_close(mc_trial *trial);

/* Runs the command to its end. False for an error of ours, or if the user interrupted the run. */
bool mc_trial_run_command(mc_trial *trial, mc_error *error);

/* False, with the case failed, if the command crashed or ran out of time. */
bool mc_trial_check_end(mc_trial *trial);

/* Fails the case, unless it is a refusal that is allowed. */
void mc_trial_miss(mc_trial *trial, mc_outcome outcome, const char *where, const char *found,
                   const char *required);

/* Adds what is needed to study the case, and names the folder after it if that name is free. */
bool mc_trial_keep_files(mc_trial *trial, mc_error *error);

#endif
