/* A measurement sheet saved as an .xlsx workbook. Every worksheet is read, hidden ones too.
 * A formula counts for the result that was stored with it. */
#include "reference/containers/container.h"
#include "reference/containers/sheet/merged_cells.h"
#include "reference/containers/sheet/number_format.h"
#include "reference/containers/sheet/workbook.h"

#include <string.h>

typedef struct xlsx {
    mc_table table;
    mc_file_set *file_set;
    mc_workbook workbook;
    size_t page;
    mc_xml_part part; /* of that page, once it is open */
    mc_merged_cells merged;
    uint64_t row;
    mc_row_builder builder;
    mc_buffer stored;
} xlsx;

static int64_t integer_attribute(mc_xml_part *part, const char *name, int64_t otherwise)
{
    int64_t value;
    return mc_parse_integer(MC_ATTRIBUTE(part, name), &value) && value >= 0 ? value : otherwise;
}

/* A spreadsheet keeps 15 digits of what is typed, and may store 62.8 as 62.799999999999997. */
static mc_field number_field(const char *stored, const char *format, char *text, size_t size)
{
    double number;
    if (!mc_parse_number(stored, &number)) {
        return (mc_field){stored, MC_FIELD_TEXT};
    }
    return mc_number_format_apply(format, number, text, size);
}

/* Libraries that write workbooks compute nothing. Some store no result for a formula, and some a 0,
 * which would pass any upper limit. */
static bool lacks_result(const mc_workbook *workbook, const char *stored, const char *type)
{
    return stored[0] ? workbook->uncalculated && strcmp(stored, "0") == 0
                     : workbook->uncalculated || strcmp(type, "str") != 0;
}

static bool read_cell(xlsx *self, mc_error *error)
{
    mc_xml_part *part = &self->part;
    const char *reference = MC_ATTRIBUTE(part, "r");
    const char *type = MC_ATTRIBUTE(part, "t");
    const char *format = mc_workbook_format(&self->workbook, integer_attribute(part, "s", 0));
    self->stored.size = 0;
    bool computed;
    if (!mc_workbook_shown_text(part, &self->stored, &computed, error)) {
        return false;
    }
    char number[MC_TEXT_SIZE];
    mc_field field = {(const char *)self->stored.data, MC_FIELD_TEXT};
    if (computed && lacks_result(&self->workbook, field.text, type)) {
        field.text = "=formula with no stored result";
    } else if (strcmp(type, "s") == 0 && field.text[0]) {
        int64_t index;
        const bool known = mc_parse_integer(field.text, &index);
        field.text = known ? mc_workbook_string(&self->workbook, index) : NULL;
        if (!field.text) {
            return MC_ERROR(error, MC_ERROR_CORRUPT, "%s: the text of cell %s is missing",
                            part->name, reference);
        }
    } else if (strcmp(type, "b") == 0 && field.text[0]) {
        field.text = strcmp(field.text, "1") == 0 ? "true" : "false";
    } else if (strcmp(type, "d") == 0) {
        field.kind = MC_FIELD_DATE;
    } else if (strcmp(type, "n") == 0 || !type[0]) {
        field = number_field(field.text, format, number, sizeof number);
    }
    if (field.kind == MC_FIELD_TEXT) {
        field.text = mc_number_format_text(format, field.text, number, sizeof number);
    }
    return mc_row_builder_put(&self->builder,
                              mc_column_of_reference(reference, self->builder.count), field.text,
                              strlen(field.text), field.kind, error);
}

static bool read_row(xlsx *self, mc_table_row *row, mc_error *error)
{
    const int depth = mc_xml_depth(&self->part);
    const int64_t number = integer_attribute(&self->part, "r", 0);
    self->row = number ? (uint64_t)number : self->row + 1;
    while (mc_xml_next_within(&self->part, depth, error)) {
        if (mc_xml_starts(&self->part, "c")) {
            read_cell(self, error);
        }
    }
    const bool several = self->workbook.sheet_count > 1;
    *row = (mc_table_row){.page = several ? self->workbook.sheets[self->page].name : NULL,
                          .page_index = self->page,
                          .number = self->row,
                          .merged = mc_merged_cells_of(&self->merged, self->row)};
    mc_row_builder_end(&self->builder, row);
    return !mc_failed(error);
}

static bool next_row(mc_table *table, mc_table_row *row, mc_error *error)
{
    xlsx *self = (xlsx *)table;
    for (; self->page < self->workbook.sheet_count && !mc_failed(error); self->page++) {
        const char *name = self->workbook.sheets[self->page].part;
        if (!self->part.reader &&
            !(mc_merged_cells_load(&self->merged, self->file_set, name, error) &&
              mc_xml_open(&self->part, self->file_set, name, error))) {
            return false;
        }
        while (mc_xml_next(&self->part, error)) {
            if (mc_xml_starts(&self->part, "row")) {
                return read_row(self, row, error);
            }
        }
        mc_xml_close(&self->part);
        self->row = 0;
    }
    return false;
}

static bool rewind_rows(mc_table *table, mc_error *error)
{
    xlsx *self = (xlsx *)table;
    (void)error;
    mc_xml_close(&self->part);
    self->page = 0;
    self->row = 0;
    return true;
}

static void release(void *state)
{
    xlsx *self = state;
    if (self) {
        mc_xml_close(&self->part);
        mc_workbook_free(&self->workbook);
        mc_buffer_free(&self->builder.text);
        mc_buffer_free(&self->stored);
        free(self->merged.ranges);
        free(self);
    }
}

static bool open_xlsx(mc_input *input, mc_error *error)
{
    if (!input->file_set) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "a workbook is a zip archive, and this is none");
    }
    xlsx *self = mc_allocate(1, sizeof *self, error);
    input->state = self;
    input->release = release;
    if (!self) {
        return false;
    }
    self->table = (mc_table){next_row, rewind_rows, 0};
    self->file_set = input->file_set;
    return mc_workbook_load(&self->workbook, input->file_set, error);
}

const mc_container mc_xlsx_container = {
    .id = "xlsx",
    .title = "measurement sheet in a workbook",
    .extensions = "",
    .stream = MC_STREAM_TABLE,
    .evidence = MC_EVIDENCE_MEASUREMENTS,
    .claims = mc_workbook_is_in,
    .open = open_xlsx,
};
