#include "reference/containers/capture/csv/layout.h"

#include "reference/base/bytes.h"
#include "reference/containers/capture/csv/fixed_rows.h"

#include <float.h>
#include <math.h>

enum { MAX_HEADINGS = 100, TEXT_LINES = 16 };

static const double brief_step = 1e-3;

/* Where the numbers start. */
typedef struct first_row {
    mc_csv_form form;
    mc_csv_row row;
    bool side_heading;
} first_row;

static bool holds(mc_csv_text line, char wanted)
{
    return memchr(line.at, wanted, (size_t)(line.end - line.at)) != NULL;
}

static size_t count_numbers(const mc_csv_row *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        count += isnan(row->values[i]) ? 0 : 1;
    }
    return count;
}

static bool starts_side_heading(mc_csv_text line, char separator)
{
    char cell[MC_CSV_CELL_SIZE];
    double value;
    mc_csv_take_cell(&line, separator, cell);
    if (!mc_csv_is_one_of("Record Length", cell)) {
        return false;
    }
    mc_csv_take_cell(&line, separator, cell);
    mc_csv_take_cell(&line, separator, cell);
    return !mc_csv_leading_number(cell, &value);
}

static mc_csv_role role_beside_heading(size_t cell)
{
    const size_t column = cell % MC_CSV_TDS_COLUMNS;
    if (column == MC_CSV_TDS_TIME) {
        return MC_CSV_TIME;
    }
    return column == MC_CSV_TDS_VOLTS ? MC_CSV_CHANNEL : MC_CSV_PASSED_OVER;
}

/* Whether none of the next lines has a number in the cell. */
static bool is_column_of_text(mc_csv_text rest, char separator, size_t cell)
{
    int lines = 0;
    for (mc_csv_text line; lines < TEXT_LINES && mc_csv_take_line(&rest, false, &line); lines++) {
        char text[MC_CSV_CELL_SIZE];
        double value;
        for (size_t i = 0; i <= cell; i++) {
            mc_csv_take_cell(&line, separator, text);
        }
        if (mc_csv_leading_number(text, &value)) {
            return false;
        }
    }
    return lines > 0;
}

/* Columns of text may follow the time and a channel. */
static bool parse_beside_notes(mc_csv_text line, mc_csv_text rest, first_row *first)
{
    while (!mc_csv_parse_row(line, &first->form, &first->row)) {
        const size_t cell = first->row.count;
        if (cell < 2 || cell == MC_CSV_MAX_CELLS || isnan(first->row.values[0]) ||
            !is_column_of_text(rest, first->form.separator, cell)) {
            return false;
        }
        first->form.roles[cell] = MC_CSV_NOTES;
    }
    return true;
}

static bool parse_with(mc_csv_text line, mc_csv_text rest, char separator, first_row *first)
{
    first->form.separator = separator;
    first->side_heading = starts_side_heading(line, separator);
    for (size_t i = 0; i < MC_CSV_MAX_CELLS; i++) {
        first->form.roles[i] = first->side_heading ? role_beside_heading(i) : MC_CSV_CHANNEL;
        first->form.units[i].scale = 1;
    }
    if (mc_csv_parse_row(line, &first->form, &first->row)) {
        return !first->side_heading ||
               (first->row.count > MC_CSV_TDS_VOLTS && !isnan(first->row.values[MC_CSV_TDS_TIME]));
    }
    first->form.roles[0] = MC_CSV_TIME; /* which may have a unit behind it */
    return !first->side_heading && parse_beside_notes(line, rest, first);
}

/* A lone number may be a title, and ",1,2" a row of names; the line behind them tells. */
static bool starts_rows(mc_csv_text line, mc_csv_text rest, first_row *first)
{
    const bool parsed =
        holds(line, ';')
            ? parse_with(line, rest, ';', first)
            : (holds(line, '\t') && parse_with(line, rest, '\t', first) && first->row.count >= 2) ||
                  parse_with(line, rest, ',', first);
    const size_t numbers = parsed ? count_numbers(&first->row) : 0;
    if (numbers == 0 || first->side_heading || (numbers >= 2 && !isnan(first->row.values[0]))) {
        return numbers > 0;
    }
    mc_csv_text next;
    mc_csv_row row;
    return mc_csv_take_line(&rest, false, &next) && mc_csv_parse_row(next, &first->form, &row) &&
           row.count >= first->row.count && (row.count == 1 || first->row.count > 1) &&
           isnan(row.values[0]) == isnan(first->row.values[0]);
}

static bool find_first_row(mc_csv_text *rest, mc_csv_layout *layout, first_row *first)
{
    mc_csv_text line;
    for (size_t titles = 0; titles <= MAX_HEADINGS && mc_csv_take_line(rest, false, &line);
         layout->heading_lines++) {
        if (starts_rows(line, *rest, first)) {
            rest->at = line.at;
            return true;
        }
        titles += !mc_csv_is_sigrok_aside(line);
    }
    return false;
}

/* A line may lack its last cell, as a hole, so several are looked at. */
static size_t count_cells(mc_csv_text rest, const mc_csv_form *form, bool *open_ended)
{
    size_t cells = 0;
    mc_csv_text line;
    mc_csv_row row;
    for (int i = 0; i < MC_CSV_MIN_LINES && mc_csv_take_line(&rest, false, &line) &&
                    mc_csv_parse_row(line, form, &row);
         i++) {
        size_t separators = 0;
        for (const char *at = line.at; at < line.end; at++) {
            separators += *at == form->separator;
        }
        if (row.count > cells) {
            cells = row.count;
            *open_ended = separators >= cells && cells < MC_CSV_MAX_CELLS;
        }
    }
    return cells;
}

static void list_columns(mc_csv_layout *layout, size_t cells)
{
    layout->time_count = layout->channels = layout->cells = 0;
    for (size_t i = 0; i < cells; i++) {
        const mc_csv_role role = layout->heading.form.roles[i];
        if (role == MC_CSV_TIME) {
            layout->time_cells[layout->time_count++] = i;
        } else if (role == MC_CSV_CHANNEL) {
            layout->channel_cells[layout->channels++] = i;
        }
        layout->cells = role >= MC_CSV_PASSED_OVER ? layout->cells : i + 1;
    }
}

bool mc_csv_is_blank(const mc_csv_layout *layout, const mc_csv_row *row)
{
    return layout->time_count > 0 ? count_numbers(row) == 0 : row->count == 0;
}

typedef struct survey {
    mc_csv_layout *layout;
    double rounding; /* MC_CSV_COARSEST_ROUNDING in the file's unit */
    double before, sum;
    bool fallen;
    bool filled[MC_CSV_MAX_CELLS];
} survey;

/* Leaps, which are holes, are left out of the period: a step is taken for one if it is far longer
 * than the mean so far. */
static void survey_time(survey *self, const mc_csv_row *row)
{
    mc_csv_times *const times = &self->layout->times;
    const double time = row->values[self->layout->time_cells[0]];
    const double step = time - self->before;
    self->fallen |= step < 0;
    if (self->fallen) {
        return;
    }
    if (times->lines++ == 0) {
        times->first = time;
        times->are_multiples = time >= 1 && time == rint(time);
    }
    const double grain = self->rounding + fmin(times->last_digit, row->time_digit);
    if (step >= 0 && (self->sum == 0 || step <= 2 * self->sum / (double)times->steps + grain)) {
        self->sum += step;
        times->steps++;
    }
    if (step > 0 && (times->least_step == 0 || step < times->least_step)) {
        times->least_step = step;
    }
    times->brief_steps += step < brief_step;
    times->are_multiples = times->are_multiples && fmod(time, times->first) == 0;
    times->have_units |= row->time_has_unit;
    times->last_digit = row->time_digit;
    self->before = time;
}

static void survey_values(survey *self, const mc_csv_row *row)
{
    mc_csv_layout *const layout = self->layout;
    bool others = false;
    for (size_t i = 0; i < layout->channels && layout->channel_cells[i] < row->count; i++) {
        const size_t cell = layout->channel_cells[i];
        const double value = row->values[cell];
        const double size = fabs(value);
        self->filled[cell] |= !isnan(value);
        const bool one = fabs(value - 1) <= DBL_EPSILON;
        layout->has_ones |= one;
        if (size > 0 && !one) {
            others = true;
            layout->has_fractions = layout->has_fractions || value != rint(value);
        }
        if (size > layout->peaks[cell] && size <= MC_CSV_MAX_VOLTS) {
            layout->peaks[cell] = size;
        }
    }
    layout->has_others |= others;
    layout->other_rows += others;
    layout->level_rows += !others;
}

static void survey_row(survey *self, const mc_csv_row *row)
{
    mc_csv_layout *const layout = self->layout;
    survey_values(self, row);
    if (layout->time_count == 0) {
        layout->times.lines++;
    } else if (layout->time_cells[0] < row->count && !isnan(row->values[layout->time_cells[0]])) {
        survey_time(self, row);
    }
}

/* Goes on for as long as the tuned path can take the rows. */
static void survey_fixed_rows(survey *self, mc_csv_text *rest)
{
    const mc_csv_layout *const layout = self->layout;
    const size_t times = layout->time_count;
    mc_csv_table table;
    mc_csv_row row = {.count = layout->cells};
    while (mc_csv_take_fixed_rows(rest, layout->heading.form.separator, row.count, &table)) {
        row.time_digit = times > 0 ? table.last_digits[layout->time_cells[times - 1]] : 0;
        for (size_t i = 0; i < table.rows; i++) {
            for (size_t cell = 0; cell < row.count; cell++) {
                row.values[cell] = table.columns[cell][i];
            }
            survey_row(self, &row);
        }
    }
}

static void survey_rows(survey *self, mc_csv_text rest)
{
    mc_csv_layout *const layout = self->layout;
    mc_csv_row row;
    size_t lines = 0;
    for (mc_csv_text line; mc_csv_take_line(&rest, false, &line);) {
        if (!mc_csv_parse_row(line, &layout->heading.form, &row)) {
            layout->other_rows += !mc_csv_is_sigrok_aside(line);
        } else if (!mc_csv_is_blank(layout, &row)) {
            survey_row(self, &row);
        }
        /* By now at least as many bytes lie behind, which the tuned path needs. */
        if (++lines == MC_CSV_FIXED_WIDTH && layout->cells > 0) {
            survey_fixed_rows(self, &rest);
        }
    }
    layout->times.period = layout->times.steps > 0 ? self->sum / (double)layout->times.steps : 0;
}

/* sigrok-cli writes 0 for every time where it knows no rate, and may write the time of day. */
static bool times_are_void(const mc_csv_layout *layout)
{
    return layout->time_count > 0 && layout->heading.sigrok &&
           (strstr(layout->heading.names[layout->time_cells[0]], "(now_") ||
            (layout->times.lines > 1 && layout->times.least_step == 0));
}

static void read_heading(mc_csv_text above, mc_csv_text rows, const first_row *first,
                         mc_csv_layout *layout)
{
    mc_csv_heading *const heading = &layout->heading;
    bool open_ended = false;
    size_t cells = count_cells(rows, &first->form, &open_ended);
    heading->form = first->form;
    if (first->side_heading) {
        mc_csv_read_side_heading(rows, cells, heading);
    } else {
        heading->form.roles[0] = MC_CSV_CHANNEL;
        mc_csv_read_heading(above, cells, heading);
    }
    cells += open_ended && heading->names[cells][0];
    list_columns(layout, cells);
}

bool mc_csv_find_layout(mc_source *source, size_t bytes, double time_unit, mc_csv_layout *layout)
{
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, bytes, &data), bytes);
    *layout = (mc_csv_layout){0};
    if (size == 0) {
        return false;
    }
    const char *const start = (const char *)data;
    mc_csv_text rest = {start, start + size};
    first_row first;
    if (!find_first_row(&rest, layout, &first)) {
        layout->heading.sigrok = mc_csv_is_from_sigrok((mc_csv_text){start, start + size});
        return false;
    }
    layout->heading_bytes = (size_t)(rest.at - start);
    read_heading((mc_csv_text){start, rest.at}, rest, &first, layout);
    mc_csv_form *const form = &layout->heading.form;
    const double unit = time_unit > 0 ? time_unit : form->units[layout->time_cells[0]].scale;
    survey self = {.layout = layout, .rounding = MC_CSV_COARSEST_ROUNDING / unit, .before = NAN};
    survey_rows(&self, rest);
    for (size_t i = 0; i < layout->channels; i++) {
        const size_t cell = layout->channel_cells[i];
        if (!self.filled[cell] && !layout->heading.names[cell][0] && layout->heading.labels > 0) {
            form->roles[cell] = MC_CSV_PASSED_OVER;
        }
    }
    if (times_are_void(layout)) {
        form->roles[layout->time_cells[0]] = MC_CSV_PASSED_OVER;
        layout->heading.channels_named = true;
    }
    list_columns(layout, layout->cells);
    for (size_t i = 0; i < MC_CSV_MAX_CELLS; i++) {
        if (form->roles[i] == MC_CSV_NOTES && !layout->heading.time_named) {
            return false; /* any table has columns of numbers and of text */
        }
    }
    return layout->channels > 0 && layout->channels <= MC_MAX_SAMPLE_CHANNELS;
}

bool mc_csv_has_channel_of(const mc_csv_layout *layout, mc_csv_quantity quantity)
{
    for (size_t i = 0; i < layout->channels; i++) {
        if (layout->heading.form.units[layout->channel_cells[i]].quantity == quantity) {
            return true;
        }
    }
    return false;
}
