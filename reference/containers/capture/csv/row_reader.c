#include "reference/containers/capture/csv/row_reader.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    STEADY_BYTES = 1 << 21, /* times are rounded, so the period is a mean over many lines */
    EDGE_BYTES = 1 << 17
};

/* Refuses the layouts whose rows would parse, and mean something else. */
static bool check_layout(const mc_csv_layout *layout, mc_error *error)
{
    const mc_csv_heading *const heading = &layout->heading;
    if (heading->form.separator == ',' && heading->time_named && heading->labels > 1 &&
        layout->cells == 2 * heading->labels && !layout->has_fractions &&
        layout->times.last_digit == 1) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "line %zu: %zu cells under %zu names, as if commas parted both cells and "
                        "decimals; export with a decimal point, or with semicolons",
                        layout->heading_lines + 1, layout->cells, heading->labels);
    }
    const char *const name = heading->names[layout->channel_cells[0]];
    return !mc_csv_is_one_of("Data[Dec]|Data[Bin]|Data[Hex]", name) ||
           MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "line %zu: '%s' holds all channels in one number; export a column for each",
                    layout->heading_lines, name);
}

static void report_passed_over(const mc_csv_heading *heading, const mc_context *context)
{
    if (heading->spoiled_line > 0) {
        mc_notice(context, MC_NOTICE_SUSPECT, MC_TEXT("line %zu", heading->spoiled_line),
                  "neither a heading nor a row of numbers; the capture is read from the first such "
                  "row");
    }
    for (size_t i = 0; i < MC_CSV_MAX_CELLS; i++) {
        if (heading->form.roles[i] == MC_CSV_NOTES) {
            mc_notice(context, MC_NOTICE_REMARK, NULL, "column %zu holds text, and is not read",
                      i + 1);
        }
    }
}

bool mc_csv_reader_open(mc_csv_reader *self, const mc_input *input, bool steady, mc_error *error)
{
    if (!mc_capture_text_open(&self->text, input->source, error)) {
        return false;
    }
    mc_csv_layout *const layout = &self->layout;
    const mc_csv_unit unit = mc_csv_unit_set(input->context);
    if (!mc_csv_find_layout(self->text.source, steady ? STEADY_BYTES : EDGE_BYTES,
                            unit.quantity == MC_CSV_SECONDS ? unit.scale : 0, layout) ||
        (layout->time_count > 0 && (steady || layout->times.lines >= MC_CSV_MIN_LINES) &&
         !(layout->times.period > 0))) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "no lines of a rising time and 1 to %d channels follow the headings",
                        MC_MAX_SAMPLE_CHANNELS);
    }
    if (!check_layout(layout, error) ||
        !mc_csv_find_timing(layout, steady, input->context, &self->timing, error)) {
        return false;
    }
    for (size_t i = 0; i < layout->channels; i++) {
        char *const name = layout->heading.names[layout->channel_cells[i]];
        self->named |= *name != '\0';
        self->names[i] = *name ? name : mc_format(name, MC_CSV_CELL_SIZE, "Channel %zu", i);
    }
    report_passed_over(&layout->heading, input->context);
    self->line = layout->heading_lines;
    mc_source_skip(self->text.source, layout->heading_bytes);
    return true;
}

/* For a row that has not as many cells as the layout. Empty ones at its end may come and go. */
static bool fit_row(mc_csv_reader *self, mc_csv_text line, bool ends_file, mc_error *error)
{
    mc_csv_row *const row = &self->row;
    const mc_csv_form *const form = &self->layout.heading.form;
    const size_t wanted = self->layout.cells;
    while (row->count > wanted && (isnan(row->values[row->count - 1]) ||
                                   form->roles[row->count - 1] >= MC_CSV_PASSED_OVER)) {
        row->count--;
    }
    size_t separators = 0;
    for (const char *at = line.at; row->count < wanted && at < line.end; at++) {
        separators += *at == form->separator;
    }
    if (!ends_file && separators + 1 >= wanted && row->count + 1 == wanted) {
        row->values[row->count++] = NAN;
    }
    return row->count == wanted ||
           MC_ERROR(error, ends_file ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                    "line %llu: %zu cell%s, where the lines before have %zu", self->line,
                    row->count, mc_plural(row->count), wanted);
}

static bool take_time(mc_csv_reader *self, mc_error *error)
{
    const mc_csv_layout *const layout = &self->layout;
    self->time =
        layout->time_count > 0 ? self->row.values[layout->time_cells[0]] : (double)self->rows;
    self->rows++;
    if (isnan(self->time)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "line %llu: the time is missing", self->line);
    }
    for (size_t i = 1; i < layout->time_count; i++) {
        if (self->row.values[layout->time_cells[i]] != self->time) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                            "line %llu: cell %zu has another time than cell %zu; export one "
                            "column of times for all channels",
                            self->line, layout->time_cells[i] + 1, layout->time_cells[0] + 1);
        }
    }
    return true;
}

static bool refuse_cell(const mc_csv_reader *self, mc_csv_text line, bool ends_file,
                        mc_error *error)
{
    if (memchr(line.at, 0, (size_t)(line.end - line.at))) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "line %llu: zero bytes stand in place of text",
                        self->line);
    }
    char cell[MC_CSV_CELL_SIZE];
    for (size_t i = 0; i <= self->row.count; i++) {
        mc_csv_take_cell(&line, self->layout.heading.form.separator, cell);
    }
    return MC_ERROR(error, ends_file ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                    "line %llu: cell %zu is not a number: '%.40s'", self->line, self->row.count + 1,
                    cell);
}

bool mc_csv_read_row(mc_csv_reader *self, mc_error *error)
{
    const mc_csv_layout *const layout = &self->layout;
    mc_csv_row *const row = &self->row;
    for (;;) {
        const uint8_t *data;
        const size_t size =
            mc_min_size(mc_source_peek(self->text.source, MC_CSV_MAX_LINE, &data), MC_CSV_MAX_LINE);
        if (size == 0) {
            mc_source_sound(self->text.source, error);
            return false;
        }
        mc_csv_text rest = {(const char *)data, (const char *)data + size};
        mc_csv_text line;
        self->line++;
        if (!mc_csv_take_line(&rest, size < MC_CSV_MAX_LINE, &line)) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "line %llu: longer than %d bytes", self->line,
                            MC_CSV_MAX_LINE);
        }
        const bool ends_file = line.end == rest.end;
        const bool parsed = mc_csv_parse_row(line, &layout->heading.form, row);
        if (!parsed && !(layout->heading.sigrok && mc_csv_is_sigrok_aside(line))) {
            return refuse_cell(self, line, ends_file, error);
        }
        const bool blank =
            !parsed || ((row->count == 0 || isnan(row->values[0])) && mc_csv_is_blank(layout, row));
        if (!blank && ((row->count != layout->cells && !fit_row(self, line, ends_file, error)) ||
                       !take_time(self, error))) {
            return false;
        }
        mc_source_skip(self->text.source, (uint64_t)(rest.at - (const char *)data));
        if (!blank) {
            return true;
        }
    }
}
