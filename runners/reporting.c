#include "runners/reporting.h"

#include "reference/base/io/files.h"
#include "reports/audit/audit.h"
#include "reports/csv.h"
#include "reports/html/html.h"
#include "reports/json.h"
#include "reports/junit.h"
#include "runners/console.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    const char *option;
    bool (*write)(mc_results *results, mc_sink *sink, mc_error *error);
    bool shows_hashes;
} kinds[] = {
    {"junit", mc_report_junit, false}, {"junit-brief", mc_report_junit_brief, false},
    {"json", mc_report_json, true},    {"html", mc_report_html, true},
    {"csv", mc_report_csv, true},
};

enum { KINDS = MC_COUNT(kinds) };

struct mc_reporting {
    const char *paths[KINDS];
    mc_sink *sinks[KINDS];
    mc_results *results; /* NULL if no file is asked for, and it is no audit */
    mc_purpose purpose;
    bool verbose;
    FILE *console;
};

static bool report_failure(const char *subject, const mc_error *error)
{
    mc_complain(subject, error->message);
    return false;
}

bool mc_reporting_writes_to(const mc_reporting *reporting, const char *path)
{
    for (size_t kind = 0; kind < KINDS; kind++) {
        if (reporting->paths[kind] && mc_same_destination(reporting->paths[kind], path)) {
            return true;
        }
    }
    return false;
}

static bool open_file(mc_reporting *reporting, size_t kind, const char *path)
{
    mc_error error = {0};
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        reporting->console = stderr;
        path = "-";
    }
    if (strcmp(path, "/dev/null") != 0 && mc_reporting_writes_to(reporting, path)) {
        mc_complain(path, "two reports cannot go to the same place");
        return false;
    }
    reporting->paths[kind] = path;
    reporting->sinks[kind] = mc_sink_create(path, &error);
    reporting->results = reporting->results ? reporting->results : mc_results_create(&error);
    return !mc_failed(&error) || report_failure(path, &error);
}

mc_reporting *mc_reporting_open(const mc_arguments *arguments)
{
    mc_error error = {0};
    mc_reporting *const reporting = mc_allocate(1, sizeof *reporting, &error);
    if (!reporting) {
        report_failure(NULL, &error);
        return NULL;
    }
    reporting->console = stdout;
    reporting->verbose = mc_argument(arguments, "verbose") != NULL;
    bool open = true;
    for (size_t kind = 0; open && kind < KINDS; kind++) {
        const char *const path = mc_argument(arguments, kinds[kind].option);
        open = !path || open_file(reporting, kind, path);
    }
    for (size_t i = 0; open && i < arguments->operand_count; i++) {
        open = mc_reporting_spares(reporting, arguments->operands[i]);
    }
    if (!open) {
        mc_reporting_close(reporting);
        return NULL;
    }
    return reporting;
}

void mc_reporting_use(mc_reporting *reporting, const mc_catalogue *catalogue, mc_shard shard)
{
    if (reporting->results) {
        mc_results_use(reporting->results, catalogue);
        mc_results_set_shard(reporting->results, shard);
    }
}

bool mc_reporting_audit(mc_reporting *reporting, mc_purpose purpose)
{
    mc_error error = {0};
    reporting->results = reporting->results ? reporting->results : mc_results_create(&error);
    if (!reporting->results) {
        return report_failure(NULL, &error);
    }
    reporting->purpose = purpose;
    mc_results_set_purpose(reporting->results, purpose);
    return true;
}

bool mc_reporting_shows_hashes(const mc_reporting *reporting)
{
    bool shows = reporting->purpose != MC_PURPOSE_CONFORMANCE;
    for (size_t kind = 0; kind < KINDS; kind++) {
        shows = shows || (reporting->paths[kind] && kinds[kind].shows_hashes);
    }
    return shows;
}

bool mc_reporting_names(const mc_reporting *reporting, const char *path)
{
    for (size_t kind = 0; kind < KINDS; kind++) {
        if (reporting->paths[kind] && mc_output_hits_input(reporting->paths[kind], path)) {
            return true;
        }
    }
    return false;
}

bool mc_output_hits_input(const char *output, const char *input)
{
    return strcmp(output, "-") != 0 &&
           mc_same_file(output, strcmp(input, "-") == 0 ? "/dev/stdin" : input);
}

bool mc_reporting_spares(const mc_reporting *reporting, const char *path)
{
    if (mc_reporting_names(reporting, path)) {
        mc_complain(path, "this is an input, so no report may be written over it");
        return false;
    }
    return true;
}

FILE *mc_reporting_console(const mc_reporting *reporting)
{
    return reporting->console;
}

mc_detail mc_reporting_detail(const mc_reporting *reporting, mc_detail usual)
{
    return reporting->verbose && usual < MC_DETAIL_ALL ? usual + 1 : usual;
}

bool mc_reporting_text(const mc_reporting *reporting, const mc_result *result, mc_detail detail,
                       mc_buffer *text, mc_error *error)
{
    if (reporting->purpose == MC_PURPOSE_CONFORMANCE) {
        return mc_report_text(result, detail, text, error);
    }
    /* The line of a volume of a set waits until all the others have been seen. */
    return mc_is_volume_of_set(result) || mc_audit_text(result, detail, text, error);
}

bool mc_reporting_print(const mc_reporting *reporting, const mc_result *result, mc_detail detail)
{
    mc_error error = {0};
    mc_buffer text = {0};
    if (mc_reporting_text(reporting, result, mc_reporting_detail(reporting, detail), &text,
                          &error)) {
        mc_say(reporting->console, "%s", mc_buffer_text(&text));
    }
    mc_buffer_free(&text);
    return !mc_failed(&error) || report_failure(NULL, &error);
}

bool mc_reporting_add(mc_reporting *reporting, const mc_result *result)
{
    mc_error error = {0};
    return !reporting->results || mc_results_add(reporting->results, result, &error) ||
           report_failure("keeping a result for the reports", &error);
}

bool mc_reporting_finish(mc_reporting *reporting)
{
    bool written = true;
    fflush(stdout);
    if (reporting->results) {
        mc_results_sort(reporting->results);
    }
    for (size_t kind = 0; kind < KINDS; kind++) {
        mc_error error = {0};
        mc_sink *const sink = reporting->sinks[kind];
        if (sink && !(kinds[kind].write(reporting->results, sink, &error) &&
                      mc_sink_commit(sink, &error))) {
            written = report_failure(reporting->paths[kind], &error);
        }
    }
    return written;
}

void mc_reporting_close(mc_reporting *reporting)
{
    for (size_t kind = 0; reporting && kind < KINDS; kind++) {
        mc_sink_close(reporting->sinks[kind]);
    }
    if (reporting) {
        mc_results_free(reporting->results);
    }
    free(reporting);
}

mc_exit mc_exit_of(mc_verdict verdict)
{
    return verdict == MC_VERDICT_ERROR  ? MC_EXIT_ERROR
           : verdict == MC_VERDICT_FAIL ? MC_EXIT_FAIL
                                        : MC_EXIT_PASS;
}

bool mc_report_emptiness(mc_reporting *reporting, const char *name, mc_summary *summary)
{
    mc_error error = {0};
    mc_result *const result = mc_result_create(name, &error);
    if (!result) {
        return report_failure(NULL, &error);
    }
    result->error = reporting->purpose == MC_PURPOSE_CONFORMANCE
                        ? "it holds no file that we know, so nothing could be assessed"
                        : "it holds no image that we read, so nothing could be audited";
    mc_result_settle(result);
    mc_complain(name, result->error);
    const bool added =
        mc_summary_add(summary, result, &error) && mc_reporting_add(reporting, result);
    mc_result_free(result);
    return added;
}

static bool print_volume(void *state, const mc_result *result, size_t index, mc_error *error)
{
    (void)index;
    const mc_reporting *const reporting = state;
    const bool alone = mc_results_count(reporting->results) == 1;
    const mc_detail detail =
        mc_reporting_detail(reporting, alone ? MC_DETAIL_FINDINGS : MC_DETAIL_LINE);
    mc_buffer text = {0};
    if (mc_audit_text(result, detail, &text, error)) {
        mc_say(reporting->console, "%s", mc_buffer_text(&text));
    }
    mc_buffer_free(&text);
    return !mc_failed(error);
}

/* Prints what ends a batch, and gives the verdict that the exit status follows. */
static bool sum_up(mc_reporting *reporting, mc_summary *summary, mc_verdict *verdict)
{
    const bool several = mc_summary_inputs(summary) + summary->skipped != 1;
    mc_buffer text = {0};
    mc_error error = {0};
    *verdict = mc_summary_verdict(summary);
    if (reporting->purpose != MC_PURPOSE_CONFORMANCE) {
        mc_results_sort(reporting->results);
        if (mc_survey(reporting->results, (mc_audit_visitor){reporting, print_volume}, &error) &&
            several) {
            mc_audit_summary_text(reporting->results, reporting->verbose, &text, &error);
        }
        *verdict = mc_audit_totals_of(reporting->results).outcome;
    } else if (several) {
        mc_summary_text(summary, &text, &error);
    }
    mc_say(reporting->console, "%s", mc_buffer_text(&text));
    mc_buffer_free(&text);
    return !mc_failed(&error) || report_failure(NULL, &error);
}

mc_exit mc_reporting_conclude(mc_reporting *reporting, mc_summary *summary)
{
    mc_verdict verdict;
    if (!sum_up(reporting, summary, &verdict)) {
        return MC_EXIT_USAGE;
    }
    const uint64_t inputs = mc_summary_inputs(summary);
    for (size_t i = 0; i < summary->ignored_count; i++) {
        const mc_ignored_total *const total = &summary->ignored[i];
        mc_complain(MC_TEXT("--set %s", total->key),
                    inputs == 1 ? "had no effect on the input"
                                : MC_TEXT("had no effect on %" PRIu64 " of %" PRIu64 " inputs",
                                          total->inputs, inputs));
    }
    return mc_reporting_finish(reporting) && !summary->wrong_setting ? mc_exit_of(verdict)
                                                                     : MC_EXIT_USAGE;
}
