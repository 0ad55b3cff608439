/* Judges a list of tasks on several threads. What it prints and reports does not depend on them. */
#ifndef MC_RUNNERS_BATCH_BATCH_H
#define MC_RUNNERS_BATCH_BATCH_H

#include "reports/summary.h"
#include "runners/batch/examine.h"
#include "runners/reporting.h"
#include "validator/waivers.h"

typedef struct mc_batch {
    const mc_tasks *tasks;
    mc_shard shard;
    mc_examiner examiner; /* its `deliver` is the batch's own */
    mc_waivers *waivers;
    mc_reporting *reporting;
    mc_summary summary; /* filled in */
} mc_batch;

/* False, after a complaint, where results were lost: the reports would not be whole. */
bool mc_batch_run(mc_batch *batch);

#endif
