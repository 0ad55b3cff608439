#include "runners/run/scheduler.h"

#include "runners/run/roles/role.h"

#include <stdio.h>
#include <unistd.h>

static const mc_role_steps *const roles[MC_ROLE_COUNT] = {
    [MC_ROLE_DECODER] = &mc_decoder_role,
    [MC_ROLE_ENCODER] = &mc_encoder_role,
    [MC_ROLE_VALIDATOR] = &mc_validator_role,
};

static bool try_case(mc_trial *trial, mc_error *error)
{
    const mc_role_steps *const steps = roles[trial->plan->role];
    mc_error cause = {0};
    if (!steps->prepare(trial, &cause)) {
        trial->item->outcome = MC_OUTCOME_NOT_EXPRESSIBLE;
        mc_format(trial->item->found, sizeof trial->item->found, "%s", cause.message);
        if (cause.kind != MC_ERROR_UNSUPPORTED) {
            mc_error_copy(error, &cause);
        }
        return !mc_failed(error);
    }
    if (!mc_trial_run_command(trial, error)) {
        return false;
    }
    return !mc_trial_check_end(trial) || steps->judge(trial, error);
}

static void run_case(const mc_plan *plan, mc_case *item, mc_error *error)
{
    mc_trial trial = {.plan = plan, .item = item};
    if (mc_trial_open(&trial, error) && try_case(&trial, error) && item->failed && plan->keep) {
        mc_trial_keep_files(&trial, error);
    }
    mc_trial_close(&trial);
}

/* Ends the line of progress with `total` 0. */
static void show_progress(size_t done, size_t failed, size_t total)
{
    if (!isatty(STDERR_FILENO)) {
        return;
    }
    (void)fputs("\r\033[K", stderr);
    if (total > 0) {
        (void)fprintf(stderr, "%zu of %zu cases, %zu failed", done, total, failed);
    }
}

bool mc_cases_run(mc_cases *cases, const mc_plan *plan, unsigned threads, mc_error *error)
{
    size_t total = 0;
    size_t done = 0;
    size_t failed = 0;
    sigset_t before;
    for (size_t i = 0; i < cases->count; i++) {
        total += cases->items[i].selected;
    }
    (void)signal(SIGCHLD, SIG_DFL); /* if it were ignored, exit statuses would be lost */
    mc_interrupts_hold(&before);
#pragma omp parallel for schedule(dynamic) num_threads(threads)
    for (size_t i = 0; i < cases->count; i++) {
        mc_error own = {0};
        bool stop = false;
#pragma omp critical(run_progress)
        stop = mc_failed(error);
        if (stop || !cases->items[i].selected || mc_interrupt_is_pending()) {
            continue;
        }
        run_case(plan, &cases->items[i], &own);
#pragma omp critical(run_progress)
        {
            mc_error_copy(error, &own);
            failed += cases->items[i].failed;
            show_progress(++done, failed, total);
        }
    }
    show_progress(0, 0, 0);
    if (mc_interrupt_is_pending()) {
        mc_error_store(error, MC_ERROR_IO, "the run was interrupted");
    }
    mc_interrupts_release(&before);
    return !mc_failed(error);
}
