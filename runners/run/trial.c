#include "runners/run/trial.h"

#include "reference/base/bytes.h"
#include "reference/base/io/compression.h"
#include "runners/run/process/scratch.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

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

/* An encoder is shown our plainest recording. A format that we do not write gives way to `bin`. */
static const char *expected_extension(const mc_plan *plan)
{
    return plan->role == MC_ROLE_ENCODER ? plan->codec->format
           : plan->to.container->create  ? plan->to.extension
                                         : "bin";
}

const char *mc_trial_file_name(const mc_plan *plan, const mc_case *item, mc_trial_file file,
                               char text[MC_TEXT_SIZE])
{
    static const char *const stems[] = {"input", "output", "expected"};
    const char *const extensions[] = {plan->from.container ? plan->from.extension
                                                           : item->spec->container,
                                      plan->to.extension, expected_extension(plan)};
    size_t length = 0;
    mc_compression_of_name(mc_format(text, MC_TEXT_SIZE, "%s.%s", stems[file], extensions[file]),
                           &length);
    text[length] = '\0'; /* few programs read compressed files */
    return text;
}

static char *name_file(const mc_trial *trial, mc_trial_file file, mc_error *error)
{
    return mc_path_join(trial->folder, MC_TRIAL_FILE_NAME(trial->plan, trial->item, file), error);
}

bool mc_trial_open(mc_trial *trial, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    trial->folder =
        mc_scratch_create(plan->keep ? plan->keep : mc_scratch_folder(), "magcheck-run", error);
    if (!trial->folder) {
        return false;
    }
    trial->input = name_file(trial, MC_TRIAL_INPUT, error);
    trial->output = name_file(trial, MC_TRIAL_OUTPUT, error);
    trial->expected = name_file(trial, MC_TRIAL_EXPECTED, error);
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
    free(trial->expected);
    mc_buffer_free(&trial->expected_bytes);
    mc_buffer_free(&trial->whole_log);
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

/* A log that is too long to keep has its start and its end. */
static bool write_log(mc_trial *trial, mc_error *error)
{
    mc_buffer *const log = &trial->whole_log;
    const mc_child *const child = &trial->child;
    const uint64_t rest = child->printed - log->size;
    const size_t tail = rest < child->log_size ? (size_t)rest : child->log_size;
    if (rest > tail) {
        mc_buffer_print(log, error, "\n[%" PRIu64 " bytes are left out here]\n", rest - tail);
    }
    return (tail == 0 || mc_buffer_append(log, child->log + child->log_size - tail, tail, error)) &&
           write_file(trial, "log.txt", log->data, log->size, error);
}

bool mc_trial_keep_files(mc_trial *trial, mc_error *error)
{
    const mc_buffer *const data = trial->plan->role == MC_ROLE_VALIDATOR
                                      ? &trial->vector.payload.bytes
                                      : &trial->wanted.bytes;
    char *const named = mc_path_join(trial->plan->keep, trial->item->spec->name, error);
    if (!named || !mc_make_folders(trial->folder, error) || !write_script(trial, error) ||
        !write_log(trial, error) ||
        (trial->plan->role != MC_ROLE_VALIDATOR &&
         !write_file(trial, mc_base_name(trial->expected), trial->expected_bytes.data,
                     trial->expected_bytes.size, error)) ||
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

/* The command must not find the answer in its folder. */
static bool hide_expected(mc_trial *trial, mc_error *error)
{
    if (trial->plan->keep && trial->plan->role != MC_ROLE_VALIDATOR) {
        mc_source *const source = mc_source_open(trial->expected, error);
        if (source) {
            mc_source_read_all(source, SIZE_MAX, &trial->expected_bytes, error);
        }
        mc_source_close(source);
    }
    unlink(trial->expected);
    return !mc_failed(error);
}

bool mc_trial_run_command(mc_trial *trial, mc_error *error)
{
    if (!hide_expected(trial, error)) {
        return false;
    }
    /* A command may hand its paths on to a shell, so it never gets one that needs quoting. */
    mc_names words = {0};
    const mc_child_request request = {
        .words = &words,
        .folder = trial->folder,
        .output = writes_standard_output(trial->plan) ? trial->output : NULL,
        .seconds = trial->plan->seconds,
        .whole_log = trial->plan->keep ? &trial->whole_log : NULL,
    };
    const bool ran = fill_command(trial, !mc_is_plain_word(trial->folder), &words, error) &&
                     mc_child_run(&request, &trial->child, error);
    mc_names_free(&words);
    note_log_tail(&trial->child, trial->item->log_tail);
    trial->item->seconds = trial->child.seconds;
    trial->item->told =
        trial->plan->role == MC_ROLE_ENCODER ? trial->plan->judging : trial->vector.context;
    struct stat output;
    trial->item->has_output = stat(trial->output, &output) == 0 && output.st_size > 0;
    trial->item->has_records = trial->wanted.bytes.size > 0;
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
