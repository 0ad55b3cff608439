#include "reports/csv.h"

#include "reference/containers/sheet/table.h"
#include "reports/text.h"

#include <inttypes.h>

#define NUMBER(value) MC_TEXT("%" PRIu64, (uint64_t)(value))

enum { LOSSES_SHOWN = 10 };

/* Keeps each input on one line of the file. */
static void join_lines(mc_buffer *text)
{
    for (size_t i = 0; i < text->size; i++) {
        if (text->data[i] == '\n') {
            text->data[i] = i + 1 < text->size ? '|' : '\0';
        }
    }
}

static bool write_row(void *sink, const mc_result *result, mc_error *error)
{
    const mc_outline outline = mc_outline_of(result);
    mc_buffer failed = {0};
    for (size_t i = 0; i < result->rule_count; i++) {
        if (result->rules[i].status == MC_FAIL) {
            mc_buffer_print(&failed, error, "%s%s", failed.size > 0 ? " " : "",
                            result->rules[i].rule->id);
        }
    }
    mc_buffer losses = {0};
    mc_losses_text(result, LOSSES_SHOWN, "", &losses, error);
    join_lines(&losses);
    const char *cells[] = {
        result->path,
        result->skipped ? "skipped" : mc_verdict_name(result->verdict),
        result->standard,
        result->container,
        result->evidence,
        NUMBER(outline.tally[MC_PASS]),
        NUMBER(outline.tally[MC_FAIL]),
        NUMBER(outline.tally[MC_WARN]),
        NUMBER(outline.tally[MC_WAIVED]),
        NUMBER(outline.tally[MC_NOT_ASSESSED]),
        NUMBER(outline.tally[MC_NOT_APPLICABLE]),
        NUMBER(result->content.records),
        NUMBER(result->content.marks),
        NUMBER(result->content.bad),
        NUMBER(result->content.corrected),
        NUMBER(result->content.bytes),
        mc_buffer_text(&failed),
        result->error,
        result->sha256,
        result->skipped ? NULL : mc_condition_name(result->condition),
        NUMBER(result->content.lost),
        result->skipped ? NULL : mc_buffer_text(&losses),
        result->data_sha256,
    };
    for (size_t i = 0; i < MC_COUNT(cells); i++) {
        cells[i] = cells[i] ? cells[i] : "";
    }
    mc_table_write_row(sink, cells, MC_COUNT(cells), error);
    mc_buffer_free(&failed);
    mc_buffer_free(&losses);
    return !mc_failed(error);
}

bool mc_report_csv(mc_results *results, mc_sink *sink, mc_error *error)
{
    return mc_sink_print(sink, error,
                         "path,verdict,standard,container,evidence,pass,fail,warn,waived,"
                         "not-assessed,not-applicable,records,marks,bad,mended,bytes,failed-rules,"
                         "error,sha256,condition,lost,losses,data-sha256\n") &&
           mc_results_each(results, false, write_row, sink, error) &&
           mc_results_each(results, true, write_row, sink, error);
}
