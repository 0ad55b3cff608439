/* The command `run`: the suite against another implementation, or a drive.
 *
 * request.c turns the options into a plan, and selection.c chooses the cases. scheduler.c gives
 * each a trial, in which its role (roles/) writes the input, the command runs (process/), and the
 * role judges the output by its data (data/). summary.c turns the outcomes into one result. */
#include "runners/console.h"
#include "runners/reporting.h"
#include "runners/run/advice.h"
#include "runners/run/request.h"
#include "runners/run/scheduler.h"
#include "runners/run/selection.h"
#include "runners/run/summary.h"

#include <unistd.h>

typedef struct run {
    const mc_arguments *arguments;
    mc_plan plan;
    mc_cases cases;
    mc_known_list known;
    const char *known_path;
    bool rewrite_known;
    char selection[MC_TEXT_SIZE];
} run;

static bool read_known_failures(run *self, mc_error *error)
{
    const char *const path = mc_argument(self->arguments, "known-failures");
    self->known_path = path;
    self->rewrite_known = mc_argument(self->arguments, "write-known-failures") != NULL;
    if (!path) {
        return !self->rewrite_known ||
               MC_ERROR(error, MC_ERROR_USAGE,
                        "--write-known-failures needs --known-failures FILE");
    }
    if (self->rewrite_known) {
        mc_sink_close(mc_sink_create(path, error)); /* so that it fails before the work */
    }
    if (!mc_failed(error) && (!self->rewrite_known || access(path, F_OK) == 0)) {
        mc_known_list_read(&self->known, path, error);
    }
    mc_error_prefix(error, path);
    return !mc_failed(error);
}

static mc_exit list_cases(const run *self)
{
    for (size_t i = 0; i < self->cases.count; i++) {
        const mc_case *const item = &self->cases.items[i];
        if (item->selected) {
            mc_say(stdout, "%s  %s  %s\n", MC_CASE_ID(&self->plan, item), mc_tier_name(item->tier),
                   item->spec->about);
        }
    }
    return MC_EXIT_PASS;
}

static mc_exit report(run *self, mc_reporting *reporting, mc_error *error)
{
    const mc_run_record record = {
        .plan = &self->plan,
        .cases = &self->cases,
        .known = &self->known,
        .command = mc_argument(self->arguments, mc_role_name(self->plan.role)),
        .selection = self->selection,
    };
    mc_result *const result = mc_run_summary(&record, error);
    if (!result) {
        return MC_EXIT_ERROR;
    }
    const bool printed = mc_reporting_print(reporting, result, MC_DETAIL_FINDINGS);
    mc_print_advice(self->arguments, &self->plan, &self->cases, &self->known,
                    mc_reporting_console(reporting));
    const bool written = mc_reporting_add(reporting, result) && mc_reporting_finish(reporting);
    const mc_verdict verdict = result->verdict;
    mc_result_free(result);
    return printed && written ? mc_exit_of(verdict) : MC_EXIT_USAGE;
}

static mc_exit run_and_report(run *self)
{
    mc_reporting *const reporting = mc_reporting_open(self->arguments);
    if (!reporting || (self->known_path && !mc_reporting_spares(reporting, self->known_path))) {
        mc_reporting_close(reporting);
        return MC_EXIT_USAGE;
    }
    const unsigned threads = self->arguments->context.threads;
    mc_error error = {0};
    mc_exit status = MC_EXIT_USAGE;
    if (self->plan.keep && !mc_make_folders(self->plan.keep, &error)) {
        mc_error_prefix(&error, self->plan.keep);
    } else if (!mc_cases_run(&self->cases, &self->plan, threads > 0 ? threads : 1, &error)) {
        status = error.kind == MC_ERROR_USAGE ? MC_EXIT_USAGE : MC_EXIT_ERROR;
    } else if (!self->rewrite_known || mc_known_rewrite(&self->known, self->known_path, &self->plan,
                                                        &self->cases, &error)) {
        status = report(self, reporting, &error);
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
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    run self = {.arguments = arguments, .plan.catalogue = catalogue};
    mc_exit status;
    if (!mc_request_plan(arguments, &self.plan, &error) ||
        !mc_cases_load(&self.cases, &self.plan, &error) ||
        !mc_select_cases(arguments, &self.plan, &self.cases, self.selection, &error) ||
        !read_known_failures(&self, &error)) {
        status = mc_usage_error(arguments, "%s", error.message);
    } else {
        status = mc_argument(arguments, "list") ? list_cases(&self) : run_and_report(&self);
    }
    mc_known_list_free(&self.known);
    mc_cases_free(&self.cases);
    mc_plan_free(&self.plan);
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
    {"spec", 0, "FILE", "take the cases from your own spec; may be repeated"},
    {"tier", 0, "TIER", "add recommended, alternative or all; or only required"},
    {"select", 0, "PREFIX", "run the cases that start so, or match; may be repeated"},
    {"case", 0, "NAME", "run this case, whatever its tier; may be repeated"},
    {"skip", 0, "PATTERN", "leave out the cases that match, as in 'gap-*'; may be repeated"},
    {"quick", 0, NULL, "run a few cases of each topic"},
    {"shard", 0, "K/N", "run every Nth case, starting with the Kth"},
    {"list", 0, NULL, "name the cases and their tiers, and run none"},
    {"known-failures", 0, "FILE", "the cases that are expected to fail, and how"},
    {"write-known-failures", 0, NULL, "make that file agree with this run"},
    {"keep", 0, "FOLDER", "keep the files of each failing case there"},
    {"excerpt", 0, NULL, "the command reads, or writes, parts of a medium without being told"},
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
                   "and {here} for the current folder. Give -j 1 for a real drive.\n"
                   "\n"
                   "Each tier is scored apart. The required cases are tried, and those that a\n"
                   "decoder may refuse but must not get wrong.\n",
    .examples = "magcheck run -s iso7065 --decoder 'mytool {input} {output}' --from scp --to img\n"
                "magcheck run -s iso5652 --validator 'magcheck validate {input}' --quick\n",
    .options = options,
    .run = run_command,
};
