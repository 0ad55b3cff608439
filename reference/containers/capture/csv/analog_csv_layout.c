/* What the head of an analog CSV file shows: its headings, separator, channels and period. */
#include "reference/containers/capture/csv/analog_csv.h"

#include "reference/base/bytes.h"

#include <math.h>
#include <strings.h>

enum { MAX_HEADINGS = 40 };

static bool holds(mc_csv_text line, char wanted)
{
    return memchr(line.at, wanted, (size_t)(line.end - line.at)) != NULL;
}

static bool find_first_row(mc_csv_text *rest, mc_csv_layout *layout)
{
    const char *const start = rest->at;
    if (rest->end - rest->at >= 3 && memcmp(rest->at, "\xEF\xBB\xBF", 3) == 0) {
        rest->at += 3;
    }
    mc_csv_text line;
    for (; layout->heading_lines <= MAX_HEADINGS && mc_csv_take_line(rest, false, &line);
         layout->heading_lines++) {
        mc_csv_row row;
        layout->separator = holds(line, ';') ? ';' : ',';
        if (layout->separator == ',' && holds(line, '\t') && mc_csv_parse_row(line, '\t', &row) &&
            row.count >= 2) {
            layout->separator = '\t';
        }
        const bool numbers = mc_csv_parse_row(line, layout->separator, &row);
        if (numbers && row.count >= 2 && !isnan(row.values[0])) {
            layout->heading_bytes = (size_t)(line.at - start);
            rest->at = line.at;
            return true;
        }
        if (!numbers) {
            layout->heading = line;
        }
    }
    return false;
}

/* The mean step between times. Leaps, which are holes, are left out: a step is taken for one if
 * it is far longer than the mean so far. */
static void find_period(mc_csv_text rest, mc_csv_layout *layout)
{
    double sum = 0;
    double before = NAN;
    double digit = 0;
    size_t steps = 0;
    mc_csv_text line;
    mc_csv_row row;
    while (mc_csv_take_line(&rest, false, &line) &&
           mc_csv_parse_row(line, layout->separator, &row)) {
        if (row.count <= layout->time_cell) {
            continue;
        }
        const double step = row.values[layout->time_cell] - before;
        if (step < 0) {
            break;
        }
        const double grain =
            MC_CSV_COARSEST_ROUNDING + fmin(digit, row.last_digit[layout->time_cell]);
        digit = row.last_digit[layout->time_cell];
        if (step >= 0 && (sum == 0 || step <= 2 * sum / (double)steps + grain)) {
            sum += step;
            steps++;
        }
        before = row.values[layout->time_cell];
        if (layout->lines < MC_CSV_MIN_LINES) { /* a line may lack its last cell, as a hole */
            layout->channels = mc_max_size(layout->channels, row.count - layout->time_cell - 1);
        }
        for (size_t cell = layout->time_cell + 1; cell < row.count; cell++) {
            layout->has_ones |= row.values[cell] == 1;
            layout->has_others |= fabs(row.values[cell]) > 0 && row.values[cell] != 1;
        }
        layout->lines++;
    }
    layout->period = steps > 0 ? sum / (double)steps : 0;
}

bool mc_csv_find_layout(mc_source *source, size_t bytes, mc_csv_layout *layout)
{
    static const char trigger[] = "Trigger";
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, bytes, &data), bytes);
    *layout = (mc_csv_layout){0};
    if (size == 0) {
        return false;
    }
    mc_csv_text rest = {(const char *)data, (const char *)data + size};
    layout->heading = (mc_csv_text){rest.at, rest.at};
    if (!find_first_row(&rest, layout)) {
        return false;
    }
    mc_csv_text heading = layout->heading;
    mc_csv_skip(&heading, '"');
    layout->time_cell = (size_t)(heading.end - heading.at) >= strlen(trigger) &&
                        strncasecmp(heading.at, trigger, strlen(trigger)) == 0;
    find_period(rest, layout);
    return layout->period > 0 && layout->channels > 0 && layout->channels <= MC_MAX_SAMPLE_CHANNELS;
}

bool mc_csv_read_names(const mc_csv_layout *layout, char names[][MC_CSV_NAME_SIZE])
{
    mc_csv_text rest = layout->heading;
    for (size_t cell = 0; cell <= layout->time_cell + layout->channels; cell++) {
        mc_csv_skip_blanks(&rest, layout->separator);
        mc_csv_skip(&rest, '"');
        if (rest.at == rest.end) {
            return false;
        }
        const char *const start = rest.at;
        while (rest.at < rest.end && *rest.at != layout->separator) {
            rest.at++;
        }
        int length = (int)(rest.at - start);
        while (length > 0 && strchr(" \r\"", start[length - 1])) {
            length--;
        }
        mc_csv_skip(&rest, layout->separator);
        if (cell > layout->time_cell) {
            mc_format(names[cell - layout->time_cell - 1], MC_CSV_NAME_SIZE, "%.*s", length, start);
        }
    }
    return true;
}
