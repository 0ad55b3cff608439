#include "runners/batch/batch_command.h"

#include "reference/base/io/files.h"
#include "reference/containers/input.h"
#include "runners/batch/shard.h"
#include "runners/console.h"
#include "runners/fixity/fixity.h"

#include <string.h>

static bool is_recording(const char *path)
{
    const mc_context context = {0};
    mc_error error = {0};
    mc_input_close(mc_input_open(path, &context, &error));
    return error.kind != MC_ERROR_UNKNOWN;
}

/* Drops this run's own files from a folder that holds them, so that a second run sees the same. */
static bool spare_outputs(const mc_arguments *arguments, const mc_reporting *reporting,
                          mc_tasks *tasks)
{
    const char *const journal = mc_argument(arguments, "resume");
    size_t kept = 0;
    for (size_t i = 0; i < tasks->count; i++) {
        const mc_task *const task = &tasks->items[i];
        const bool own = mc_reporting_names(reporting, task->name) ||
                         (journal && mc_same_file(journal, task->name));
        if (own && (!task->found || is_recording(task->name))) {
            mc_complain(task->name, "this is an input, so nothing may be written over it");
            return false;
        }
        if (!own) {
            tasks->items[kept++] = *task;
        }
    }
    tasks->count = kept;
    return true;
}

static bool gather_tasks(const mc_arguments *arguments, const mc_reporting *reporting,
                         mc_tasks *tasks)
{
    mc_error error = {0};
    for (size_t i = 0; i < arguments->operand_count; i++) {
        if (!mc_tasks_add_path(tasks, arguments->operands[i], &error)) {
            mc_complain(arguments->operands[i], error.message);
            return false;
        }
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        const mc_given *const given = &arguments->given[i];
        const bool list = strcmp(given->option->name, "files-from") == 0;
        if ((list || strcmp(given->option->name, "waivers") == 0) &&
            !mc_reporting_spares(reporting, given->value)) {
            return false;
        }
        if (list && !mc_tasks_add_list(tasks, given->value, &error)) {
            mc_complain(given->value, error.message);
            return false;
        }
    }
    return spare_outputs(arguments, reporting, tasks);
}

static bool read_checksum_lists(mc_fixity *fixity, mc_tasks *tasks)
{
    mc_error error = {0};
    if (!mc_fixity_of_tasks(fixity, tasks, &error)) {
        mc_complain(NULL, error.message);
    }
    return !mc_failed(&error);
}

static bool prepare(const mc_arguments *arguments, mc_batch *batch)
{
    const char *const waivers = mc_argument(arguments, "waivers");
    const char *const journal = mc_argument(arguments, "resume");
    const mc_catalogue *const catalogue = batch->examiner.validation.catalogue;
    mc_error error = {0};
    if (waivers && !mc_waivers_load(batch->waivers, waivers, catalogue, &error)) {
        mc_complain(waivers, error.message);
        return false;
    }
    if (journal && mc_reporting_writes_to(batch->reporting, journal)) {
        mc_complain(journal, "a report and the journal cannot go to the same place");
        return false;
    }
    mc_shard_identify(batch);
    mc_reporting_use(batch->reporting, catalogue, batch->shard);
    batch->examiner.hash = mc_reporting_shows_hashes(batch->reporting);
    batch->examiner.validation.hash_data = batch->examiner.hash;
    if (journal) {
        batch->examiner.terms = mc_examiner_terms(&batch->examiner);
        batch->examiner.journal = mc_journal_open(journal, catalogue, &error);
        if (!batch->examiner.journal) {
            mc_complain(journal, error.message);
            return false;
        }
    }
    return true;
}

/* A run that found nothing has not shown that anything passes. One shard of many may be empty. */
static bool note_emptiness(const mc_arguments *arguments, mc_batch *batch)
{
    if (mc_summary_inputs(&batch->summary) > 0 || batch->shard.count > 0) {
        return true;
    }
    const char *const name = arguments->operand_count > 0 ? arguments->operands[0]
                                                          : mc_argument(arguments, "files-from");
    return mc_report_emptiness(batch->reporting, name, &batch->summary);
}

static void report_idle_waivers(const mc_arguments *arguments, const mc_waivers *waivers)
{
    for (size_t i = 0; i < waivers->count; i++) {
        const mc_waiver *const waiver = &waivers->items[i];
        if (waiver->uses == 0) {
            mc_complain(mc_argument(arguments, "waivers"),
                        MC_TEXT("line %u: the waiver of %s is unused: it excuses nothing",
                                (unsigned)waiver->line, waiver->rule->id));
        }
    }
}

static mc_exit run_batch(const mc_arguments *arguments, mc_batch *batch)
{
    if (!mc_batch_run(batch) || !note_emptiness(arguments, batch)) {
        return MC_EXIT_USAGE;
    }
    report_idle_waivers(arguments, batch->waivers);
    return mc_reporting_conclude(batch->reporting, &batch->summary);
}

mc_exit mc_batch_command_run(const mc_arguments *arguments, mc_purpose purpose)
{
    mc_tasks tasks = {0};
    mc_waivers waivers = {0};
    mc_fixity fixity = {0};
    mc_batch batch = {.tasks = &tasks, .waivers = &waivers};
    batch.examiner.audit = purpose != MC_PURPOSE_CONFORMANCE;
    const char *const shard = mc_argument(arguments, "shard");
    if (arguments->operand_count == 0 && !mc_argument(arguments, "files-from")) {
        return mc_usage_error(arguments, "name a file or folder to %s", arguments->command->name);
    }
    if (shard && !mc_shard_parse(shard, &batch.shard)) {
        return mc_usage_error(arguments, "--shard takes K/N with K from 1 to N, not '%s'", shard);
    }
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    batch.examiner.validation =
        (mc_validation){catalogue, arguments->standard, mc_argument(arguments, "strict") != NULL,
                        arguments->context};
    batch.reporting = mc_reporting_open(arguments);
    const bool ready = batch.reporting &&
                       (!batch.examiner.audit || mc_reporting_audit(batch.reporting, purpose)) &&
                       gather_tasks(arguments, batch.reporting, &tasks) &&
                       (!batch.examiner.audit || read_checksum_lists(&fixity, &tasks)) &&
                       prepare(arguments, &batch);
    fixity.ledger.journal = batch.examiner.journal;
    batch.examiner.fixity = batch.examiner.audit ? &fixity : NULL;
    const mc_exit status = ready ? run_batch(arguments, &batch) : MC_EXIT_USAGE;
    mc_journal_close(batch.examiner.journal);
    mc_reporting_close(batch.reporting);
    mc_summary_free(&batch.summary);
    mc_fixity_free(&fixity);
    mc_waivers_free(&waivers);
    mc_tasks_free(&tasks);
    return status;
}
