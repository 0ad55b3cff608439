#include "runners/run/trial.h"

#include "reference/base/bytes.h"
#include "reference/base/io/compression.h"
#include "runners/run/process/scratch.h"

#include <stdio.h>

enum { SHELL_CANNOT_RUN = 126, SHELL_SIGNAL_BASE = 128, MAX_SIGNAL = 64, LOG_TAIL_BYTES = 240 };

void mc_trial_miss(mc_trial *trial, mc_outcome outcome, const char *where, const char *found,
                   const char *required)
{
    mc_case *const item = trial->item;
    item->outcome = outcome;
    item->failed = outcome != MC_OUTCOME_REFUSED || !trial->may_refuse;
    mc_format(item->where, sizeof item->where, "%s", where);
    mc_format(item->found, sizeof item->found, "%s", found);
    mc_format(item->required, sizeof item->required, "%s", required);
}

/* --- Files --- */

static char *name_file(const mc_trial *trial, const char *stem, const char *extension,
                       mc_error *error)
{
    size_t length = 0;
    const char *const name = MC_TEXT("%s.%s", stem, extension);
    mc_compression_of_name(name, &length); /* few programs read compressed files */
    return mc_path_join(trial->folder, MC_TEXT("%.*s", (int)length, name), error);
}

/* The names of the files say nothing of what is expected. */
bool mc_trial_open(mc_trial *trial, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    trial->folder =
        mc_scratch_create(plan->keep ? plan->keep : mc_scratch_folder(), "magcheck-run", error);
    if (!trial->folder) {
        return false;
    }
    const char *const from =
        plan->from.container ? plan->from.extension : trial->item->spec->container;
    trial->input = name_file(trial, "input", from, error);
    trial->output = name_file(trial, "output", plan->to.extension, error);
    trial->intermediate =
        name_file(trial, "interim",
                  plan->role == MC_ROLE_ENCODER ? plan->codec->format : plan->to.extension, error);
    return !mc_failed(error);
}

void mc_trial_close(mc_trial *trial)
{
    if (trial->folder) {
        mc_scratch_remove(trial->folder);
    }
    mc_contents_free(&trial->wanted);
    mc_contents_free(&trial->vector.payload);
    free(trial->folder);
    free(trial->input);
    free(trial->output);
    free(trial->intermediate);
}

static bool write_file(const mc_trial *trial, const char *name, const void *data, size_t size,
                       mc_error *error)
{
    char *const path = mc_path_join(trial->folder, name, error);
    if (path) {
        mc_scratch_remove(path);
    }
    mc_sink *const sink = path ? mc_sink_create(path, error) : NULL;
    const bool written = sink && (size == 0 || mc_sink_write(sink, data, size, error)) &&
                         mc_sink_commit(sink, error);
    mc_sink_close(sink);
    free(path);
    return written;
}

static bool fill_command(const mc_trial *trial, bool relative, mc_names *words, mc_error *error)
{
    const mc_template_values values = {
        .input = relative ? mc_base_name(trial->input) : trial->input,
        .output = relative ? mc_base_name(trial->output) : trial->output,
        .standard = trial->plan->codec->id,
        .options = &trial->vector.context,
    };
    return mc_template_fill(&trial->plan->command, &values, words, error);
}

static bool writes_standard_output(const mc_plan *plan)
{
    return plan->role != MC_ROLE_VALIDATOR && !plan->command.has_output;
}

static bool write_script(const mc_trial *trial, mc_error *error)
{
    mc_names words = {0};
    mc_buffer script = {0};
    fill_command(trial, true, &words, error);
    mc_buffer_print(&script, error, "cd \"$(dirname \"$0\")\" &&");
    for (size_t i = 0; i < words.count; i++) {
        mc_append_shell_word(&script, words.items[i], error);
    }
    if (writes_standard_output(trial->plan)) {
        mc_buffer_print(&script, error, " > %s", mc_base_name(trial->output));
    }
    const bool written = mc_buffer_print(&script, error, "\n") && !mc_failed(error) &&
                         write_file(trial, "repeat.sh", script.data, script.size, error);
    mc_buffer_free(&script);
    mc_names_free(&words);
    return written;
}

bool mc_trial_keep_files(mc_trial *trial, mc_error *error)
{
    const mc_buffer *const data = trial->plan->role == MC_ROLE_VALIDATOR
                                      ? &trial->vector.payload.bytes
                                      : &trial->wanted.bytes;
    char *const named = mc_path_join(trial->plan->keep, trial->item->spec->name, error);
    if (!named || !mc_make_folders(trial->folder, error) || !write_script(trial, error) ||
        !write_file(trial, "log.txt", trial->child.log, trial->child.log_size, error) ||
        !write_file(trial, "data.bin", data->data, data->size, error)) {
        free(named);
        return false;
    }
    if (rename(trial->folder, named) == 0) {
        free(trial->folder);
        trial->item->kept = named;
    } else {
        free(named);
        trial->item->kept = trial->folder;
    }
    trial->folder = NULL;
    return true;
}

/* --- The command --- */

static void note_log_tail(const mc_child *child, char *log_tail)
{
    size_t length = 0;
    for (size_t i = child->log_size - mc_min_size(child->log_size, LOG_TAIL_BYTES);
         i < child->log_size; i++) {
        const bool blank = strchr(" \t\r\n", child->log[i]) != NULL; /* as is a NUL */
        if (!blank || (length > 0 && log_tail[length - 1] != ' ')) {
            log_tail[length++] = (char)(blank ? ' ' : child->log[i]);
        }
    }
    log_tail[length - (length > 0 && log_tail[length - 1] == ' ')] = '\0';
}

bool mc_trial_run_command(mc_trial *trial, mc_error *error)
{
    /* A command may hand its paths on to a shell, so it never gets one that needs quoting. */
    mc_names words = {0};
    const mc_child_request request = {
        .words = &words,
        .folder = trial->folder,
        .output = writes_standard_output(trial->plan) ? trial->output : NULL,
        .seconds = trial->plan->seconds,
    };
    const bool ran = fill_command(trial, !mc_is_plain_word(trial->folder), &words, error) &&
                     mc_child_run(&request, &trial->child, error);
    mc_names_free(&words);
    note_log_tail(&trial->child, trial->item->log_tail);
    return ran && trial->child.end != MC_CHILD_INTERRUPTED;
}

/* Some runtimes turn a crash into an ordinary exit status, and only say so in words. */
static bool log_shows_crash(const mc_child *child)
{
    static const char *const signs[] = {"Traceback (most recent call last)",
                                        "Sanitizer: ", "Exception in thread \"", "' panicked at ",
                                        "\ngoroutine 1 [running]"};
    for (size_t i = 0; i < MC_COUNT(signs); i++) {
        if (memmem(child->log, child->log_size, signs[i], strlen(signs[i]))) {
            return true;
        }
    }
    return false;
}

bool mc_trial_check_end(mc_trial *trial)
{
    const mc_child *const child = &trial->child;
    const int code = child->code;
    if (child->end == MC_CHILD_TIMED_OUT) {
        mc_trial_miss(trial, MC_OUTCOME_TIME_OUT, "the command", "it still running",
                      MC_TEXT("an end within %g s", trial->plan->seconds));
    } else if (child->end == MC_CHILD_KILLED) {
        mc_trial_miss(trial, MC_OUTCOME_CRASH, "the command",
                      MC_TEXT("death by signal %d (%s)", code, strsignal(code)), "an orderly end");
    } else if (code >= SHELL_CANNOT_RUN && code <= SHELL_SIGNAL_BASE + MAX_SIGNAL) {
        mc_trial_miss(trial, MC_OUTCOME_CRASH, "the command",
                      MC_TEXT("exit status %d, a shell's word for a program that %s", code,
                              code > SHELL_SIGNAL_BASE ? "died of a signal" : "could not run"),
                      "an orderly end");
    } else if (code != 0 && log_shows_crash(child)) {
        mc_trial_miss(trial, MC_OUTCOME_CRASH, "the command",
                      MC_TEXT("exit status %d after a stack trace", code), "an orderly end");
    }
    return !trial->item->failed;
}
