#include "runners/batch/batch.h"

#include "runners/console.h"
#include "runners/meter.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The text of a task that waits for those before it. */
typedef struct slot {
    mc_buffer text;
    bool done;
} slot;

typedef struct shared {
    mc_batch *batch;
    mc_meter meter; /* its lock guards all that follows, and the batch's own state */
    slot *slots;
    size_t printing; /* the first task whose text is not all out */
    bool stopped;
    bool repeat_errors;
} shared;

typedef struct turn {
    shared *all;
    size_t index;
    uint64_t bytes_told;
} turn;

static bool in_shard(const mc_batch *batch, size_t index)
{
    return batch->shard.count == 0 || index % batch->shard.count == batch->shard.index - 1;
}

static void print_ready(shared *all)
{
    for (; all->printing < all->batch->tasks->count; all->printing++) {
        slot *const next = &all->slots[all->printing];
        if (next->text.size > 0) {
            mc_say(mc_reporting_console(all->batch->reporting), "%s", mc_buffer_text(&next->text));
        }
        mc_buffer_free(&next->text);
        if (!next->done) {
            return;
        }
    }
}

static bool deliver(void *state, mc_result *result, mc_error *error)
{
    const turn *const own = state;
    shared *const all = own->all;
    mc_batch *const batch = all->batch;
    const mc_task *const task = &batch->tasks->items[own->index];
    const bool alone = batch->tasks->count == 1 && !task->found &&
                       (!strchr(result->path, '!') || strcmp(result->path, task->name) == 0);
    const mc_detail detail =
        mc_reporting_detail(batch->reporting, alone ? MC_DETAIL_FINDINGS : MC_DETAIL_LINE);
    result->sequence = own->index;

    mc_meter_hide(&all->meter);
    const bool delivered =
        mc_waivers_apply(batch->waivers, result, error) &&
        mc_summary_add(&batch->summary, result, error) &&
        mc_reporting_text(batch->reporting, result, detail, &all->slots[own->index].text, error) &&
        (mc_reporting_add(batch->reporting, result) ||
         MC_ERROR(error, MC_ERROR_IO, "the reports would not be whole"));
    print_ready(all);
    if (all->repeat_errors && result->error && !result->skipped &&
        (!batch->examiner.audit || result->condition == MC_CONDITION_UNREADABLE)) {
        mc_complain(result->path, result->error);
    }
    mc_meter_release(&all->meter);
    return delivered;
}

static void advance(void *state, uint64_t bytes)
{
    turn *const own = state;
    own->bytes_told += bytes;
    mc_meter_advance(&own->all->meter, bytes, 0);
}

static void take_turn(shared *all, size_t index, unsigned threads)
{
    const mc_task *const task = &all->batch->tasks->items[index];
    turn own = {all, index, 0};
    mc_examiner examiner = all->batch->examiner;
    examiner.state = &own;
    examiner.deliver = deliver;
    examiner.validation.context.threads = threads;
    examiner.validation.context.progress = (mc_progress){&own, advance};

    mc_error error = {0};
    bool stopped;
#pragma omp atomic read
    stopped = all->stopped;
    if (!stopped && in_shard(all->batch, index)) {
        mc_examine(&examiner, task, &error);
        mc_meter_advance(&all->meter, task->bytes - own.bytes_told, 1);
    }
    mc_meter_hide(&all->meter);
    if (mc_failed(&error)) {
        mc_complain(task->name, error.message);
#pragma omp atomic write
        all->stopped = true;
    }
    all->slots[index].done = true;
    print_ready(all);
    mc_meter_release(&all->meter);
}

/* Whether somebody who reads only standard error would miss what the console shows. */
static bool console_is_apart(FILE *console)
{
    struct stat first;
    struct stat second;
    return fstat(fileno(console), &first) == 0 && fstat(STDERR_FILENO, &second) == 0 &&
           (first.st_dev != second.st_dev || first.st_ino != second.st_ino);
}

bool mc_batch_run(mc_batch *batch)
{
    const size_t count = batch->tasks->count;
    mc_error error = {0};
    shared all = {.batch = batch,
                  .slots = mc_allocate(count, sizeof(slot), &error),
                  .repeat_errors = console_is_apart(mc_reporting_console(batch->reporting))};
    if (!all.slots) {
        mc_complain(NULL, error.message);
        return false;
    }
    uint64_t bytes = 0;
    size_t files = 0;
    for (size_t i = 0; i < count; i++) {
        bytes += in_shard(batch, i) ? batch->tasks->items[i].bytes : 0;
        files += in_shard(batch, i);
    }
    mc_meter_start(&all.meter, bytes, files);

    /* Threads share out the files; a file that is alone has them all to itself. */
    const unsigned threads = batch->examiner.validation.context.threads;
    const unsigned workers = files < threads ? (unsigned)files : threads;
    if (workers > 1) {
#pragma omp parallel for schedule(dynamic, 1) num_threads(workers)
        for (size_t i = 0; i < count; i++) {
            take_turn(&all, i, 1);
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            take_turn(&all, i, threads);
        }
    }
    mc_meter_stop(&all.meter);
    free(all.slots);
    return !all.stopped;
}
