/* The command `run`: the suite against another implementation, or a drive. */
#include "runners/console.h"
#include "runners/reporting.h"
#include "runners/run/request.h"
#include "runners/run/summary.h"
#include "runners/run/trial.h"

#include <unistd.h>

enum { MAX_REPEATS_SHOWN = 10 };

typedef struct run {
    const mc_arguments *arguments;
    mc_plan plan;
    mc_cases cases;
    mc_known known;
    const char *known_path;
    bool rewrite_known;
    char selection[MC_TEXT_SIZE];
} run;

static bool read_known_failures(run *work, mc_error *error)
{
    const char *const path = mc_argument(work->arguments, "known-failures");
    work->known_path = path;
    work->rewrite_known = mc_argument(work->arguments, "write-known-failures") != NULL;
    if (!path) {
        return !work->rewrite_known ||
               MC_ERROR(error, MC_ERROR_USAGE,
                        "--write-known-failures needs --known-failures FILE");
    }
    if (work->rewrite_known) {
        mc_sink_close(mc_sink_create(path, error)); /* so that it fails before the work */
    }
    if (!mc_failed(error) && (!work->rewrite_known || access(path, F_OK) == 0)) {
        mc_known_read(&work->known, path, &work->plan, &work->cases, error);
    }
    mc_error_prefix(error, path);
    return !mc_failed(error);
}

static mc_exit list_cases(const run *work)
{
    for (size_t i = 0; i < work->cases.count; i++) {
        const mc_case *const item = &work->cases.items[i];
        if (item->selected) {
            mc_say(stdout, "%s  %s\n", MC_CASE_ID(&work->plan, item),
                   item->spec->about ? item->spec->about : "");
        }
    }
    return MC_EXIT_PASS;
}

static void print_repeats(const run *work, FILE *console)
{
    mc_buffer line = {0};
    mc_error error = {0};
    size_t shown = 0;
    const size_t most = work->plan.keep ? MAX_REPEATS_SHOWN : 1;
    const bool have_line = mc_request_repeat(work->arguments, &line, &error);
    for (size_t i = 0; have_line && i < work->cases.count && shown < most; i++) {
        const mc_case *const item = &work->cases.items[i];
        if (!item->failed || item->known_failure) {
            continue;
        }
        if (shown++ == 0) {
            mc_say(console, "To repeat a case%s:\n  %s --case %s\n",
                   !item->kept ? " (--keep FOLDER keeps its files)" : "", (const char *)line.data,
                   item->spec->name);
        }
        line.size = 0;
        if (item->kept && mc_append_shell_word(&line, item->kept, &error)) {
            mc_say(console, "  sh %s/repeat.sh\n", (const char *)line.data);
        }
    }
    mc_buffer_free(&line);
}

static mc_exit report(run *work, mc_reporting *reporting, mc_error *error)
{
    const mc_run_record record = {
        .plan = &work->plan,
        .cases = &work->cases,
        .known = &work->known,
        .command = mc_argument(work->arguments, mc_role_name(work->plan.role)),
        .selection = work->selection,
    };
    mc_result *const result = mc_run_summary(&record, error);
    if (!result) {
        return MC_EXIT_ERROR;
    }
    const bool printed = mc_reporting_print(reporting, result, MC_DETAIL_FINDINGS);
    print_repeats(work, mc_reporting_console(reporting));
    const bool written = mc_reporting_add(reporting, result) && mc_reporting_finish(reporting);
    const mc_verdict verdict = result->verdict;
    mc_result_free(result);
    return printed && written ? mc_exit_of(verdict) : MC_EXIT_USAGE;
}

static mc_exit run_and_report(run *work)
{
    mc_reporting *const reporting = mc_reporting_open(work->arguments);
    if (!reporting || (work->known_path && !mc_reporting_spares(reporting, work->known_path))) {
        mc_reporting_close(reporting);
        return MC_EXIT_USAGE;
    }
    const unsigned threads = work->arguments->context.threads;
    mc_error error = {0};
    mc_exit status = MC_EXIT_USAGE;
    if (work->plan.keep && !mc_make_folders(work->plan.keep, &error)) {
        mc_error_prefix(&error, work->plan.keep);
    } else if (!mc_cases_run(&work->cases, &work->plan, threads > 0 ? threads : 1, &error)) {
        status = error.kind == MC_ERROR_USAGE ? MC_EXIT_USAGE : MC_EXIT_ERROR;
    } else if (!work->rewrite_known ||
               mc_known_write(&work->known, work->known_path, &work->plan, &work->cases, &error)) {
        status = report(work, reporting, &error);
    }
    if (mc_failed(&error)) {
        mc_complain(NULL, error.message);
    }
    mc_reporting_close(reporting);
    return status;
}

static mc_exit run_command(const mc_arguments *arguments)
{
    mc_error error = {0};
    mc_catalogue *const catalogue = mc_catalogue_load(&error);
    run work = {.arguments = arguments, .plan.catalogue = catalogue};
    mc_exit status;
    if (!catalogue || !mc_request_plan(arguments, &work.plan, &error) ||
        !mc_cases_load(&work.cases, &work.plan, &error) ||
        !mc_request_select(arguments, &work.plan, &work.cases, work.selection, &error) ||
        !read_known_failures(&work, &error)) {
        status = mc_usage_error(arguments, "%s", error.message);
    } else {
        status = mc_argument(arguments, "list") ? list_cases(&work) : run_and_report(&work);
    }
    mc_known_free(&work.known);
    mc_cases_free(&work.cases);
    mc_template_free(&work.plan.command);
    mc_catalogue_free(catalogue);
    return status;
}

static const mc_option options[] = {
    MC_OPTION_STANDARD,
    {"decoder", 0, "COMMAND", "test a program that turns a recording into its data"},
    {"encoder", 0, "COMMAND", "test a program that turns data into a recording"},
    {"validator", 0, "COMMAND", "test a program that exits 0 to accept and 1 to reject"},
    {"from", 0, "FORMAT", "what the command reads; 'native' is each vector's own format"},
    {"to", 0, "FORMAT", "what the command writes"},
    {"timeout", 0, "SECONDS", "the time for one case; 60 unless given"},
    {"select", 0, "PREFIX", "run the cases whose id or name starts so; may be repeated"},
    {"case", 0, "NAME", "run this case; may be repeated"},
    {"quick", 0, NULL, "run one conforming and one faulty case of each topic"},
    {"list", 0, NULL, "name the cases, and run none"},
    {"known-failures", 0, "FILE", "the cases that are expected to fail, one to a line"},
    {"write-known-failures", 0, NULL, "make that file agree with this run"},
    {"keep", 0, "FOLDER", "keep the files of each failing case there"},
    MC_OPTION_EXCERPT,
    MC_OPTION_SET,
    MC_OPTION_JOBS,
    MC_OPTIONS_REPORTS,
    {0},
};

const mc_command mc_run_command = {
    .name = "run",
    .summary = "test another decoder, encoder or validator, or a drive",
    .usage = "-s ID (--decoder|--encoder|--validator) 'COMMAND {input} {output}' [OPTION...]",
    .description = "Runs the command once for each case, in a scratch folder, and judges what it\n"
                   "does. No shell reads the command. {input} and {output} stand for its files;\n"
                   "without {output}, its standard output is taken. {options} stands for the\n"
                   "--excerpt and --set words that a case needs, {standard} for the standard's id\n"
                   "and {here} for the current folder. Give -j 1 for a real drive.\n",
    .examples = "magcheck run -s iso7065 --decoder 'mytool {input} {output}' --from scp --to img\n"
                "magcheck run -s iso5652 --validator 'magcheck validate {input}' --quick\n",
    .options = options,
    .run = run_command,
};
