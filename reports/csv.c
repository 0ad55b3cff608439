#include "reports/csv.h"

#include "reference/containers/sheet/table.h"
#include "reference/containers/tape/drive/drive_input.h"
#include "reports/audit/audit.h"
#include "reports/text.h"

#include <inttypes.h>
#include <string.h>

#define NUMBER(value) MC_TEXT("%" PRIu64, (uint64_t)(value))

enum { LOSSES_SHOWN = 10, COMMON_COLUMNS = 23, AUDIT_COLUMNS = 5 };

/* An audit has a column for each of these facts. */
static const mc_fact catalogue[] = {{"layout", "layout"},      {"layout name", "layout-name"},
                                    {"guess", "guess"},        {"comment", "comment"},
                                    {"date", "date"},          {"volume", "volume"},
                                    {"owner", "owner"},        {"set", "set"},
                                    {"files", "files"},        {"file", "file-list"},
                                    {MC_FACT_FIXITY, "fixity"}};

/* Every table ends with these. */
static const mc_fact drive[] = {{MC_FACT_DRIVE, "drive"},
                                {MC_FACT_DENSITY, "density-code"},
                                {MC_FACT_RECOVERED, "recovered-errors"}};

enum { ALL_COLUMNS = COMMON_COLUMNS + AUDIT_COLUMNS + MC_COUNT(catalogue) + MC_COUNT(drive) };

typedef struct table {
    mc_sink *sink;
    bool audit;
} table;

/* Keeps each input on one line of the file. */
static void join_lines(mc_buffer *text)
{
    for (size_t i = 0; i < text->size; i++) {
        if (text->data[i] == '\n') {
            text->data[i] = i + 1 < text->size ? '|' : '\0';
        }
    }
}

static bool write_cells(const table *self, const char *const common[COMMON_COLUMNS],
                        const mc_result *result, const char *kind, mc_error *error)
{
    const char *const own[AUDIT_COLUMNS] = {
        kind, mc_audit_knows_size(result) ? NUMBER(result->size) : NULL,
        mc_action_name(mc_action_of(result)), result->group > 0 ? NUMBER(result->group) : NULL,
        result->duplicate_of};
    const char *cells[ALL_COLUMNS] = {0};
    mc_buffer facts[MC_COUNT(catalogue)] = {0};
    memcpy(cells, common, COMMON_COLUMNS * sizeof *cells);
    memcpy(cells + COMMON_COLUMNS, own, sizeof own);
    for (size_t k = 0; self->audit && k < MC_COUNT(catalogue); k++) {
        for (size_t i = 0; i < result->fact_count; i++) {
            if (strcmp(result->facts[i].name, catalogue[k].name) == 0) {
                mc_buffer_print(&facts[k], error, "%s\n", result->facts[i].value);
            }
        }
        join_lines(&facts[k]);
        cells[COMMON_COLUMNS + AUDIT_COLUMNS + k] = mc_buffer_text(&facts[k]);
    }
    const size_t columns = self->audit ? ALL_COLUMNS : COMMON_COLUMNS + MC_COUNT(drive);
    for (size_t k = 0; k < MC_COUNT(drive); k++) {
        cells[columns - MC_COUNT(drive) + k] = mc_result_fact(result, drive[k].name);
    }
    for (size_t i = 0; i < columns; i++) {
        cells[i] = cells[i] ? cells[i] : "";
    }
    mc_table_write_row(self->sink, cells, columns, error);
    for (size_t k = 0; k < MC_COUNT(catalogue); k++) {
        mc_buffer_free(&facts[k]);
    }
    return !mc_failed(error);
}

static bool write_parts(const table *self, const mc_result *result, mc_error *error)
{
    enum { PATH = 0, VERDICT = 1, SHA256 = 18 };
    for (size_t i = 0; i < result->part_count && !mc_failed(error); i++) {
        const mc_part *const part = &result->parts[i];
        const char *const cells[COMMON_COLUMNS] = {
            [PATH] = part->name, [VERDICT] = "skipped", [SHA256] = part->sha256};
        write_cells(self, cells, &(mc_result){.sha256 = part->sha256, .size = part->size}, "part",
                    error);
    }
    return !mc_failed(error);
}

static bool write_row(void *state, const mc_result *result, mc_error *error)
{
    const table *const self = state;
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
    const char *const cells[COMMON_COLUMNS] = {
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
    write_cells(self, cells, result, mc_kind_name(result->kind), error);
    mc_buffer_free(&failed);
    mc_buffer_free(&losses);
    return write_parts(self, result, error);
}

bool mc_report_csv(mc_results *results, mc_sink *sink, mc_error *error)
{
    table self = {sink, mc_results_purpose(results) != MC_PURPOSE_CONFORMANCE};
    mc_sink_print(sink, error,
                  "path,verdict,standard,container,evidence,pass,fail,warn,waived,"
                  "not-assessed,not-applicable,records,marks,bad,mended,bytes,failed-rules,"
                  "error,sha256,condition,lost,losses,data-sha256%s",
                  self.audit ? ",kind,size,action,group,duplicate-of" : "");
    for (size_t k = 0; self.audit && k < MC_COUNT(catalogue); k++) {
        mc_sink_print(sink, error, ",%s", catalogue[k].value);
    }
    for (size_t k = 0; k < MC_COUNT(drive); k++) {
        mc_sink_print(sink, error, ",%s", drive[k].value);
    }
    return mc_sink_print(sink, error, "\n") &&
           mc_results_each(results, false, write_row, &self, error) &&
           mc_results_each(results, true, write_row, &self, error);
}
