#include "reference/containers/capture/csv/portions.h"

#include "reference/base/bytes.h"
#include "reference/containers/capture/csv/fixed_rows.h"

enum { BYTES_AHEAD = MC_CSV_PORTIONS * MC_CSV_PORTION_BYTES };

/* What the threads share. */
typedef struct work {
    const mc_csv_layout *layout;
    const mc_csv_pace *pace;
    mc_csv_portions *portions;
    mc_csv_text texts[MC_CSV_PORTIONS];
} work;

bool mc_csv_portions_open(mc_csv_portions *self, unsigned threads, mc_error *error)
{
    /* Each value takes at least one byte of text: the separator or the LF behind it. */
    self->frames = mc_allocate(BYTES_AHEAD, sizeof *self->frames, error);
    self->crew = mc_crew_open(threads, error);
    return self->frames && self->crew;
}

void mc_csv_portions_close(mc_csv_portions *self)
{
    mc_crew_close(self->crew);
    free(self->frames);
}

/* One portion, while a thread reads it. */
typedef struct portion_reader {
    const mc_csv_layout *layout;
    const mc_csv_pace *pace;
    mc_csv_text rest;
    mc_csv_portion portion;
    mc_csv_table table; /* the rows that have been parsed and are not yet in the portion */
    double time_digits[MC_CSV_TABLE_ROWS]; /* what the last digit of each one's time is worth */
} portion_reader;

static bool parse_one_row(portion_reader *self)
{
    const mc_csv_layout *const layout = self->layout;
    mc_csv_text line;
    mc_csv_row row;
    if (!mc_csv_take_line(&self->rest, false, &line) || line.end - line.at >= MC_CSV_MAX_LINE ||
        !mc_csv_parse_row(line, &layout->heading.form, &row) || row.count != layout->cells) {
        return false;
    }
    const size_t place = self->table.rows++;
    for (size_t cell = 0; cell < row.count; cell++) {
        self->table.columns[cell][place] = row.values[cell];
    }
    self->time_digits[place] = row.time_digit;
    return true;
}

/* Fills the table with at least one row, or returns false. */
static bool parse_rows(portion_reader *self)
{
    const mc_csv_layout *const layout = self->layout;
    mc_csv_table *const table = &self->table;
    /* The tuned path reads some bytes before its rows, and must not take a line that is too long.
     */
    const bool may_look_back = self->portion.bytes >= MC_CSV_FIXED_WIDTH;
    mc_csv_text near = self->rest;
    near.end = near.at + mc_min_size((size_t)(near.end - near.at), MC_CSV_MAX_LINE);
    if (may_look_back &&
        mc_csv_take_fixed_rows(&near, layout->heading.form.separator, layout->cells, table)) {
        const size_t times = layout->time_count;
        const double digit = times > 0 ? table->last_digits[layout->time_cells[times - 1]] : 0;
        for (size_t row = 0; row < table->rows; row++) {
            self->time_digits[row] = digit;
        }
        self->rest.at = near.at;
        return true;
    }
    mc_csv_text rest = self->rest;
    for (table->rows = 0;
         table->rows < (may_look_back ? MC_CSV_TABLE_ROWS : 1) && parse_one_row(self);) {
        rest = self->rest;
    }
    self->rest = rest;
    return table->rows > 0;
}

static mc_csv_instant instant_of(const portion_reader *self, size_t row)
{
    const mc_csv_layout *const layout = self->layout;
    return (mc_csv_instant){layout->time_count > 0 ? self->table.columns[layout->time_cells[0]][row]
                                                   : (double)(self->portion.rows + row),
                            self->time_digits[row]};
}

static bool are_times_ordinary(const portion_reader *self)
{
    const mc_csv_layout *const layout = self->layout;
    const mc_csv_table *const table = &self->table;
    mc_csv_instant before = self->portion.last;
    for (size_t row = 0; row < table->rows; row++) {
        const mc_csv_instant now = instant_of(self, row);
        const bool first = self->portion.rows + row == 0;
        if (isnan(now.time) || (!first && mc_csv_leaps(self->pace, before, now))) {
            return false;
        }
        for (size_t i = 1; i < layout->time_count; i++) {
            if (table->columns[layout->time_cells[i]][row] != now.time) {
                return false;
            }
        }
        before = now;
    }
    return true;
}

/* Writes one channel of `rows` frames, and returns its greatest magnitude. */
static double fill_channel(const double *values, size_t rows, double scale, float *frames,
                           size_t channels)
{
    double peak = 0;
#pragma omp simd reduction(max : peak)
    for (size_t row = 0; row < rows; row++) {
        const double size = fabs(values[row]);
        peak = size > peak ? size : peak; /* never NaN, which is a hole */
        frames[row * channels] = (float)(values[row] * scale);
    }
    return peak;
}

/* Adds the rows of the table to the portion, if all are ordinary. */
static bool add_rows(portion_reader *self)
{
    const mc_csv_layout *const layout = self->layout;
    mc_csv_portion *const portion = &self->portion;
    const size_t rows = self->table.rows;
    double peaks[MC_MAX_SAMPLE_CHANNELS];
    if (!are_times_ordinary(self)) {
        return false;
    }
    for (size_t i = 0; i < layout->channels; i++) {
        const size_t cell = layout->channel_cells[i];
        const double peak =
            fill_channel(self->table.columns[cell], rows, layout->heading.form.units[cell].scale,
                         portion->frames + portion->rows * layout->channels + i, layout->channels);
        if (peak > MC_CSV_MAX_VOLTS) {
            return false;
        }
        peaks[i] = peak > portion->peaks[i] ? peak : portion->peaks[i];
    }
    memcpy(portion->peaks, peaks, layout->channels * sizeof *peaks);
    if (portion->rows == 0) {
        portion->first = instant_of(self, 0);
    }
    portion->last = instant_of(self, rows - 1);
    portion->rows += rows;
    return true;
}

static void read_portion(void *state, size_t index)
{
    const work *const shared = state;
    const mc_csv_text text = shared->texts[index];
    mc_csv_portion *const portion = &shared->portions->items[index];
    portion_reader self; /* whose table is too large to be zeroed each time */
    self.layout = shared->layout;
    self.pace = shared->pace;
    self.rest = text;
    self.portion = *portion; /* a copy, as other threads write to its neighbours */
    while (parse_rows(&self) && add_rows(&self)) {
        self.portion.bytes = (size_t)(self.rest.at - text.at);
    }
    *portion = self.portion;
}

static void cut_portions(work *self, mc_source *source)
{
    mc_csv_portions *const portions = self->portions;
    const uint8_t *data;
    const size_t size = mc_source_peek(source, BYTES_AHEAD, &data);
    const char *const text = (const char *)data;
    const uint64_t offset = mc_source_offset(source);
    size_t at = 0;
    for (portions->count = portions->next = 0; portions->count < MC_CSV_PORTIONS && at < size;) {
        const char *const line_end =
            memrchr(text + at, '\n', mc_min_size(size - at, MC_CSV_PORTION_BYTES));
        if (!line_end) {
            break;
        }
        self->texts[portions->count] = (mc_csv_text){text + at, line_end + 1};
        portions->items[portions->count++] =
            (mc_csv_portion){.offset = offset + at, .frames = portions->frames + at};
        at = (size_t)(line_end + 1 - text);
    }
    portions->end = offset + at;
}

const mc_csv_portion *mc_csv_next_portion(mc_csv_portions *self, const mc_csv_reader *rows,
                                          const mc_csv_pace *pace)
{
    const uint64_t offset = mc_source_offset(rows->text.source);
    if (offset >= self->end) {
        work shared = {.layout = &rows->layout, .pace = pace, .portions = self};
        cut_portions(&shared, rows->text.source);
        mc_crew_run(self->crew, self->count, read_portion, &shared);
    }
    while (self->next < self->count && self->items[self->next].offset <= offset) {
        const mc_csv_portion *const portion = &self->items[self->next++];
        if (portion->offset == offset && portion->rows > 0) {
            return portion;
        }
    }
    return NULL;
}
