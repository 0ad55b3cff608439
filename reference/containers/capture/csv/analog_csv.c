/* Reads an analog capture as CSV. An empty cell is a hole, and so is a leap in time. */
#include "reference/containers/capture/csv/analog_csv.h"

#include "reference/base/bytes.h"
#include "reference/containers/capture/csv/capture_text.h"
#include "reference/containers/capture/holes.h"

#include <math.h>

enum {
    MAX_LINE = 1 << 14,
    HINT_BYTES = 1024,
    TIMING_BYTES = 1 << 21, /* times are rounded, so the period is a mean over many lines */
    PROBE_BYTES = 1 << 15,
    TAPE_TRACKS = 9,
    /* A silent start looks like logic levels, but an export of those has ones and nothing else. */
    BID_NOT_LOGIC = MC_BID_STRUCTURE + 30
};

static const double max_volts = 1e9;
static const double longest_period = 1e-3; /* no capture of a tape is slower */

typedef struct csv_reader {
    mc_capture_text text;
    mc_csv_layout layout;
    uint64_t line;
    bool timed, held, ended;
    mc_csv_row row; /* held while the hole before it is given */
    double time, time_digit;
    mc_error error; /* kept back until the frames before it have been given */
    mc_holes holes;
    char name_texts[MC_MAX_SAMPLE_CHANNELS][MC_CSV_NAME_SIZE];
    const char *names[MC_MAX_SAMPLE_CHANNELS];
} csv_reader;

static bool row_fits(const csv_reader *reader, mc_csv_text line, bool ends_file, mc_error *error)
{
    const unsigned long long number = reader->line;
    const mc_csv_row *const row = &reader->row;
    const size_t wanted = reader->layout.time_cell + 1 + reader->layout.channels;
    size_t separators = 0;
    for (const char *at = line.at; row->count < wanted && at < line.end; at++) {
        separators += *at == reader->layout.separator;
    }
    const bool last_is_empty = !ends_file && separators + 1 >= wanted && row->count + 1 == wanted;
    if (row->count != wanted && !last_is_empty) {
        return MC_ERROR(error, ends_file ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                        "line %llu: %zu cell%s, where the lines before have %zu", number,
                        row->count, mc_plural(row->count), wanted);
    }
    if (isnan(row->values[reader->layout.time_cell])) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "line %llu: the time is missing", number);
    }
    for (size_t cell = reader->layout.time_cell + 1; cell < row->count; cell++) {
        if (fabs(row->values[cell]) > max_volts) {
            return MC_ERROR(error, MC_ERROR_CORRUPT, "line %llu: cell %zu is not a voltage", number,
                            cell + 1);
        }
    }
    return true;
}

/* Returns false at the end and on an error. */
static bool read_row(csv_reader *reader, mc_error *error)
{
    for (;;) {
        const uint8_t *data;
        const size_t size =
            mc_min_size(mc_source_peek(reader->text.source, MAX_LINE, &data), MAX_LINE);
        if (size == 0) {
            mc_source_sound(reader->text.source, error);
            return false;
        }
        mc_csv_text rest = {(const char *)data, (const char *)data + size};
        mc_csv_text line;
        const unsigned long long number = ++reader->line;
        if (!mc_csv_take_line(&rest, size < MAX_LINE, &line)) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "line %llu: longer than %d bytes", number,
                            MAX_LINE);
        }
        const bool ends_file = line.end == rest.end;
        if (!mc_csv_parse_row(line, reader->layout.separator, &reader->row)) {
            return MC_ERROR(error, ends_file ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                            "line %llu: cell %zu is not a number", number, reader->row.count + 1);
        }
        const bool blank =
            reader->row.count == 0 ||
            (isnan(reader->row.values[0]) && isnan(reader->row.values[reader->row.count - 1]));
        if (!blank && !row_fits(reader, line, ends_file, error)) {
            return false;
        }
        mc_source_skip(reader->text.source, (uint64_t)(rest.at - (const char *)data));
        if (!blank) {
            return true;
        }
    }
}

/* Opens a hole where lines are missing before the row in hand. */
static bool follow_time(csv_reader *reader, mc_error *error)
{
    const double period = reader->layout.period;
    const double time = reader->row.values[reader->layout.time_cell];
    const double digit = reader->row.last_digit[reader->layout.time_cell];
    const double late = time - reader->time - period;
    const double slack = period / 2 + MC_CSV_COARSEST_ROUNDING + fmin(digit, reader->time_digit);
    const bool leaps = reader->timed && fabs(late) > slack;
    reader->timed = true;
    reader->time = time;
    reader->time_digit = digit;
    reader->holes.frames_read++;
    return !leaps || mc_holes_add(&reader->holes, rint(late / period),
                                  MC_TEXT("line %llu", (unsigned long long)reader->line), error);
}

static size_t read_frames(void *state, float *frames, size_t capacity, mc_error *error)
{
    csv_reader *const reader = state;
    const size_t channels = reader->layout.channels;
    size_t count = 0;
    while (count < capacity && !reader->ended) {
        float *const frame = frames + count * channels;
        if (reader->holes.frames_due > 0) {
            count += mc_holes_give(&reader->holes, frame, capacity - count, channels);
        } else if (reader->held) {
            for (size_t i = 0; i < channels; i++) {
                const size_t cell = reader->layout.time_cell + 1 + i;
                frame[i] = cell < reader->row.count ? (float)reader->row.values[cell] : NAN;
            }
            reader->held = false;
            count++;
        } else {
            reader->held = read_row(reader, &reader->error) && follow_time(reader, &reader->error);
            reader->ended = !reader->held;
        }
    }
    if (count == 0) {
        mc_error_copy(error, &reader->error);
    }
    return count;
}

static void release_reader(void *state)
{
    csv_reader *const reader = state;
    if (reader) {
        mc_capture_text_close(&reader->text);
    }
    free(reader);
}

static bool open_csv(mc_input *input, mc_error *error)
{
    csv_reader *const reader = mc_allocate(1, sizeof *reader, error);
    input->state = reader;
    input->release = release_reader;
    if (!reader || !mc_capture_text_open(&reader->text, input->source, error)) {
        return false;
    }
    const mc_csv_layout *const layout = &reader->layout;
    if (!mc_csv_find_layout(reader->text.source, TIMING_BYTES, &reader->layout)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "no lines of a rising time and 1 to %d voltages follow the headings",
                        MC_MAX_SAMPLE_CHANNELS);
    }
    const int heading_size = (int)(layout->heading.end - layout->heading.at);
    if (!mc_capture_heading_in_seconds(MC_TEXT("%.*s", heading_size, layout->heading.at), error)) {
        return false;
    }
    const bool named = mc_csv_read_names(layout, reader->name_texts);
    for (size_t i = 0; i < layout->channels; i++) {
        reader->names[i] = reader->name_texts[i];
    }
    reader->line = layout->heading_lines;
    input->samples = (mc_sample_reader){.info = {.channels = (unsigned)layout->channels,
                                                 .names = named ? reader->names : NULL,
                                                 .period = layout->period},
                                        .state = reader,
                                        .read = read_frames};
    mc_source_skip(reader->text.source, layout->heading_bytes);
    return true;
}

static int bid_for_text(mc_source *text)
{
    mc_csv_layout layout;
    if (!mc_csv_find_layout(text, PROBE_BYTES, &layout) || layout.lines < MC_CSV_MIN_LINES ||
        layout.period > longest_period) {
        return MC_BID_NONE;
    }
    return layout.has_ones && !layout.has_others ? MC_BID_STRUCTURE : BID_NOT_LOGIC;
}

static int probe_csv(mc_source *source, const char *name)
{
    (void)name;
    return mc_capture_text_probe(source, PROBE_BYTES, bid_for_text);
}

/* Text that could not be read, but names a time in seconds, or a time and rows as wide as a
 * tape's. The hint serves for an export of logic levels too. */
static bool nearly_csv(mc_source *source, uint64_t size, char *text, size_t text_size)
{
    (void)size;
    char head[HINT_BYTES] = {0};
    const uint8_t *data;
    const size_t count = mc_min_size(mc_source_peek(source, sizeof head, &data), sizeof head - 1);
    size_t length = 0;
    size_t separators = 0;
    size_t max_separators = 0;
    for (size_t i = 0; i < count; i++) {
        if (data[i] != 0) { /* every other byte of UTF-16 */
            head[length++] = (char)data[i];
            separators = data[i] == '\n' ? 0 : separators + (strchr(",;\t", data[i]) != NULL);
            max_separators = mc_max_size(max_separators, separators);
        }
    }
    const bool wide = max_separators >= TAPE_TRACKS && strcasestr(head, "time");
    if (!wide && !strcasestr(head, "time [s]") && !strcasestr(head, "time[s]")) {
        return false;
    }
    mc_format(text, text_size,
              "as a capture in CSV it would need lines with a rising time in seconds in the first "
              "column, and plain numbers, such as -0.25, in all the others");
    return true;
}

const mc_container mc_csv_container = {
    .id = "csv",
    .title = "analog capture as CSV",
    .extensions = "csv",
    .stream = MC_STREAM_SAMPLES,
    .evidence = MC_EVIDENCE_SIGNAL,
    .probe = probe_csv,
    .near_miss = nearly_csv,
    .open = open_csv,
    .create = mc_csv_create,
};
