/* `merge`: the JSON reports of an audit's shards, as one report. */
#include "reference/containers/input.h"
#include "reports/audit/audit.h"
#include "reports/json.h"
#include "runners/console.h"
#include "runners/reporting.h"

#include <string.h>

typedef struct merger {
    mc_results *results;
    mc_shard shard;       /* of the report being read */
    uint64_t first, next; /* sequence numbers: reports that are no shards follow one another */
    mc_shard pattern;     /* of the first report */
    mc_purpose purpose;   /* of the first report */
    bool *present;        /* for each shard */
} merger;

static bool add_result(void *state, mc_result *result, mc_error *error)
{
    merger *const merge = state;
    mc_survey_forget(result);
    result->sequence += merge->first;
    merge->next = result->sequence >= merge->next ? result->sequence + 1 : merge->next;
    const bool added = mc_results_add(merge->results, result, error);
    mc_result_free(result);
    return added;
}

static bool note_purpose(merger *merge, bool first_report, mc_purpose purpose, mc_error *error)
{
    merge->purpose = first_report ? purpose : merge->purpose;
    return purpose == merge->purpose ||
           MC_ERROR(error, MC_ERROR_USAGE,
                    "reports of 'validate', 'audit' and 'audit --strict' cannot be mixed");
}

static bool note_shard(merger *merge, bool first_report, mc_error *error)
{
    const mc_shard shard = merge->shard;
    if (first_report) {
        merge->pattern = shard;
        merge->present = mc_allocate(shard.count, sizeof(bool), error);
    }
    if (!merge->present || shard.count != merge->pattern.count) {
        return MC_ERROR(error, MC_ERROR_USAGE, "this is no shard of the same audit as the first");
    }
    if (strcmp(shard.list.text, merge->pattern.list.text) != 0) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "this shard was made from another list of files than the first, so some "
                        "may never have been judged; run all the shards again");
    }
    if (strcmp(shard.options.text, merge->pattern.options.text) != 0) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "this shard was made with other options, waivers or rules than the first");
    }
    if (shard.count == 0) {
        merge->first = merge->next;
        return true;
    }
    if (merge->present[shard.index - 1]) {
        return MC_ERROR(error, MC_ERROR_USAGE, "shard %u/%u is given twice", (unsigned)shard.index,
                        (unsigned)shard.count);
    }
    merge->present[shard.index - 1] = true;
    return true;
}

static mc_exit read_reports(const mc_arguments *arguments, merger *merge)
{
    for (size_t i = 0; i < arguments->operand_count; i++) {
        mc_error error = {0};
        mc_source *const source =
            mc_input_unwrap(mc_source_open(arguments->operands[i], &error), &error);
        merge->shard = (mc_shard){0};
        mc_purpose purpose = MC_PURPOSE_CONFORMANCE;
        const bool read =
            source &&
            mc_report_json_read(
                source, (mc_result_visitor){merge, add_result, &merge->shard, &purpose}, &error) &&
            note_purpose(merge, i == 0, purpose, &error) && note_shard(merge, i == 0, &error);
        mc_source_close(source);
        if (!read) {
            mc_complain(arguments->operands[i], error.message);
            return error.kind == MC_ERROR_USAGE ? MC_EXIT_USAGE : MC_EXIT_ERROR;
        }
    }
    /* An audit with a part missing must not look like one that passed. */
    for (uint32_t i = 0; i < merge->pattern.count; i++) {
        if (!merge->present[i]) {
            mc_complain(NULL, MC_TEXT("shard %u/%u is missing", (unsigned)i + 1,
                                      (unsigned)merge->pattern.count));
            return MC_EXIT_ERROR;
        }
    }
    return MC_EXIT_PASS;
}

static mc_exit write_reports(const mc_arguments *arguments, mc_results *results,
                             mc_reporting *reporting)
{
    mc_summary summary = {0};
    mc_error error = {0};
    bool going = true;
    mc_results_sort(results);
    for (size_t i = 0; going && i < mc_results_count(results); i++) {
        mc_result *const result = mc_results_get(results, i, &error);
        going = result && mc_summary_add(&summary, result, &error) &&
                mc_reporting_print(reporting, result, MC_DETAIL_LINE) &&
                mc_reporting_add(reporting, result);
        mc_result_free(result);
    }
    if (mc_failed(&error)) {
        mc_complain(NULL, error.message);
    }
    going = going && (mc_summary_inputs(&summary) > 0 ||
                      mc_report_emptiness(reporting, arguments->operands[0], &summary));
    const mc_exit status = going ? mc_reporting_conclude(reporting, &summary) : MC_EXIT_USAGE;
    mc_summary_free(&summary);
    return status;
}

static mc_exit run_merge(const mc_arguments *arguments)
{
    mc_error error = {0};
    merger merge = {.results = mc_results_create(&error)};
    if (!merge.results) {
        mc_complain(NULL, error.message);
        return MC_EXIT_USAGE;
    }
    mc_reporting *const reporting = mc_reporting_open(arguments);
    mc_exit status = reporting ? read_reports(arguments, &merge) : MC_EXIT_USAGE;
    if (status == MC_EXIT_PASS && merge.purpose != MC_PURPOSE_CONFORMANCE &&
        !mc_reporting_audit(reporting, merge.purpose)) {
        status = MC_EXIT_USAGE;
    }
    if (status == MC_EXIT_PASS) {
        status = write_reports(arguments, merge.results, reporting);
    }
    mc_reporting_close(reporting);
    mc_results_free(merge.results);
    free(merge.present);
    return status;
}

static const mc_option options[] = {MC_OPTIONS_REPORTS, {0}};

const mc_command mc_merge_command = {
    .name = "merge",
    .summary = "join the JSON reports of an audit's shards",
    .usage = "REPORT.json... [OPTION...]",
    .description = "Gives the reports and the exit status that a single run would have given. All\n"
                   "the shards must be there, in any order. Reports that are no shards are joined\n"
                   "one after another, so a single one can be turned into another form.\n",
    .examples = "magcheck merge shard-1.json shard-2.json --html audit.html\n",
    .options = options,
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run_merge,
};
