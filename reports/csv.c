#include "reports/csv.h"

#include <inttypes.h>
#include <string.h>

/* A leading apostrophe keeps a spreadsheet from running the text as a formula. */
static void write_cell(mc_sink *sink, const char *text, char after, mc_error *error)
{
    text = text ? text : "";
    const char first = text[strspn(text, " ")];
    mc_sink_print(sink, error, "\"%s", first != '\0' && strchr("=+-@", first) ? "'" : "");
    for (const char *quote; (quote = strchr(text, '"')); text = quote + 1) {
        mc_sink_print(sink, error, "%.*s\"\"", (int)(quote - text), text);
    }
    mc_sink_print(sink, error, "%s\"%c", text, after);
}

static bool write_row(void *sink, const mc_result *result, mc_error *error)
{
    const mc_content *const content = &result->content;
    const mc_outline outline = mc_outline_of(result);
    write_cell(sink, result->path, ',', error);
    write_cell(sink, result->skipped ? "skipped" : mc_verdict_name(result->verdict), ',', error);
    write_cell(sink, result->standard, ',', error);
    write_cell(sink, result->container, ',', error);
    write_cell(sink, result->evidence, ',', error);
    for (size_t status = 0; status < MC_STATUS_COUNT; status++) {
        mc_sink_print(sink, error, "%" PRIu32 ",", outline.tally[status]);
    }
    mc_sink_print(sink, error, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",",
                  content->records, content->marks, content->bad, content->mended, content->bytes);
    mc_buffer failed = {0};
    for (size_t i = 0; i < result->rule_count; i++) {
        if (result->rules[i].status == MC_FAIL) {
            mc_buffer_print(&failed, error, "%s%s", failed.size > 0 ? " " : "",
                            result->rules[i].rule->id);
        }
    }
    write_cell(sink, mc_buffer_text(&failed), ',', error);
    write_cell(sink, result->error, ',', error);
    write_cell(sink, result->sha256, '\n', error);
    mc_buffer_free(&failed);
    return !mc_failed(error);
}

bool mc_report_csv(mc_results *results, mc_sink *sink, mc_error *error)
{
    return mc_sink_print(sink, error,
                         "path,verdict,standard,container,evidence,pass,fail,warn,waived,"
                         "not-assessed,not-applicable,records,marks,bad,mended,bytes,failed-rules,"
                         "error,sha256\n") &&
           mc_results_each(results, false, write_row, sink, error) &&
           mc_results_each(results, true, write_row, sink, error);
}
