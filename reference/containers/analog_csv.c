/* Analog captures as CSV: heading lines, then a line for each instant with its time and volts.
 * An empty cell is a hole. */
#include "reference/base/bytes.h"
#include "reference/containers/analog_rows.h"
#include "reference/containers/container.h"
#include "reference/containers/holes.h"
#include "reference/containers/recode.h"

#include <math.h>
#include <strings.h>

enum {
    MOST_LINE = 1 << 14,
    MOST_HEADINGS = 40,
    NAME_SIZE = 48,
    PROBE_BYTES = 1 << 15,
    PROBE_LINES = 4,
    TIMING_BYTES = 1 << 21, /* times are rounded, so the period is a mean over many lines */
    TAPE_TRACKS = 9,
    /* A silent start looks like logic levels, but an export of those has ones and nothing else. */
    BID_NOT_LOGIC = MC_BID_STRUCTURE + 30
};

static const double coarsest_rounding = 0.11e-6; /* some programs print more digits than count */
static const double most_volts = 1e9;

/* What the head of the file shows. */
typedef struct csv_layout {
    char separator;
    size_t time_cell; /* 1 where the trigger's time comes first */
    size_t channels;
    size_t heading_lines, heading_bytes;
    mc_csv_text heading; /* the last */
    size_t lines;        /* of numbers, with times that do not fall */
    double period;
    bool has_ones, has_others; /* among the values that are not 0 */
} csv_layout;

typedef struct csv_reader {
    mc_source *source;
    mc_source *recoded; /* the same, where the file is in UTF-16 or UTF-32 */
    csv_layout layout;
    uint64_t line;
    bool timed, held, ended;
    mc_csv_row row; /* held while the hole before it is given */
    double time, time_digit;
    mc_error error; /* kept back until the frames before it have been given */
    mc_holes holes;
    char name_texts[MC_MOST_SAMPLE_CHANNELS][NAME_SIZE];
    const char *names[MC_MOST_SAMPLE_CHANNELS];
} csv_reader;

/* --- The head of the file --- */

static bool holds(mc_csv_text line, char wanted)
{
    return memchr(line.at, wanted, (size_t)(line.end - line.at)) != NULL;
}

static bool find_first_row(mc_csv_text *rest, csv_layout *layout)
{
    const char *const start = rest->at;
    if (rest->end - rest->at >= 3 && memcmp(rest->at, "\xEF\xBB\xBF", 3) == 0) {
        rest->at += 3;
    }
    mc_csv_text line;
    for (; layout->heading_lines <= MOST_HEADINGS && mc_csv_take_line(rest, false, &line);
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
static void find_period(mc_csv_text rest, csv_layout *layout)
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
        const double grain = coarsest_rounding + fmin(digit, row.last_digit[layout->time_cell]);
        digit = row.last_digit[layout->time_cell];
        if (step >= 0 && (sum == 0 || step <= 2 * sum / (double)steps + grain)) {
            sum += step;
            steps++;
        }
        before = row.values[layout->time_cell];
        if (layout->lines < PROBE_LINES) { /* a line may lack its last cell, as a hole */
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

static bool find_layout(mc_source *source, size_t bytes, csv_layout *layout)
{
    static const char trigger[] = "Trigger";
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, bytes, &data), bytes);
    *layout = (csv_layout){0};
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
    return layout->period > 0 && layout->channels > 0 &&
           layout->channels <= MC_MOST_SAMPLE_CHANNELS;
}

/* In UTF-16 and UTF-32, the first characters of a heading or a number have zero bytes. */
static bool is_wide(mc_source *source)
{
    enum { ENOUGH = 8 };
    const uint8_t *data;
    return mc_source_peek(source, ENOUGH, &data) >= ENOUGH && memchr(data, 0, ENOUGH) != NULL;
}

/* Uses up nothing of `source`. */
static bool find_wide_layout(mc_source *source, csv_layout *layout)
{
    mc_error ignored = {0};
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, PROBE_BYTES, &data), PROBE_BYTES);
    mc_source *const head = mc_source_of_memory(data, size, &ignored);
    mc_source *const text = head ? mc_recode_wide(head, &ignored) : NULL;
    const bool found = text && find_layout(text, PROBE_BYTES, layout);
    mc_source_close(text);
    mc_source_close(head);
    return found;
}

static int probe_csv(mc_source *source, const char *name)
{
    (void)name;
    csv_layout layout;
    const bool found = is_wide(source) ? find_wide_layout(source, &layout)
                                       : find_layout(source, PROBE_BYTES, &layout);
    /* No capture of a tape is as slow as a thousand samples a second. */
    if (!found || layout.lines < PROBE_LINES || layout.period > 1e-3) {
        return MC_BID_NONE;
    }
    return layout.has_ones && !layout.has_others ? MC_BID_STRUCTURE : BID_NOT_LOGIC;
}

/* Text that names a time and has rows as wide as a tape's, but could not be read. */
static bool nearly_csv(mc_source *source, uint64_t size, char *text, size_t text_size)
{
    (void)size;
    char head[1024] = {0};
    const uint8_t *data;
    const size_t count = mc_min_size(mc_source_peek(source, sizeof head, &data), sizeof head - 1);
    size_t length = 0;
    size_t separators = 0;
    size_t most_separators = 0;
    for (size_t i = 0; i < count; i++) {
        if (data[i] != 0) { /* every other byte of UTF-16 */
            head[length++] = (char)data[i];
            separators = data[i] == '\n' ? 0 : separators + (strchr(",;\t", data[i]) != NULL);
            most_separators = mc_max_size(most_separators, separators);
        }
    }
    if (most_separators < TAPE_TRACKS || !strcasestr(head, "time")) {
        return false;
    }
    mc_format(text, text_size,
              "as a capture in CSV it would need LF or CRLF after each line, a rising time in "
              "seconds in the first column, and plain numbers in all the others");
    return true;
}

static bool read_names(csv_reader *reader)
{
    const csv_layout *const layout = &reader->layout;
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
            const size_t channel = cell - layout->time_cell - 1;
            reader->names[channel] =
                mc_format(reader->name_texts[channel], NAME_SIZE, "%.*s", length, start);
        }
    }
    return true;
}

/* --- The body --- */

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
        if (fabs(row->values[cell]) > most_volts) {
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
            mc_min_size(mc_source_peek(reader->source, MOST_LINE, &data), MOST_LINE);
        if (size == 0) {
            mc_source_sound(reader->source, error);
            return false;
        }
        mc_csv_text rest = {(const char *)data, (const char *)data + size};
        mc_csv_text line;
        const unsigned long long number = ++reader->line;
        if (!mc_csv_take_line(&rest, size < MOST_LINE, &line)) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "line %llu: longer than %d bytes", number,
                            MOST_LINE);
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
        mc_source_skip(reader->source, (uint64_t)(rest.at - (const char *)data));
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
    const double slack = period / 2 + coarsest_rounding + fmin(digit, reader->time_digit);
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
    mc_source_close(reader->recoded);
    free(reader);
}

static bool open_csv(mc_input *input, mc_error *error)
{
    csv_reader *const reader = mc_allocate(1, sizeof *reader, error);
    input->state = reader;
    input->release = release_reader;
    if (!reader) {
        return false;
    }
    reader->source = input->source;
    if (is_wide(input->source)) {
        reader->source = reader->recoded = mc_recode_wide(input->source, error);
    }
    if (!reader->source) {
        return false;
    }
    if (!find_layout(reader->source, TIMING_BYTES, &reader->layout)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "no lines of a rising time and 1 to %d voltages follow the headings",
                        MC_MOST_SAMPLE_CHANNELS);
    }
    reader->line = reader->layout.heading_lines;
    input->samples = (mc_sample_reader){.info = {.channels = (unsigned)reader->layout.channels,
                                                 .names = read_names(reader) ? reader->names : NULL,
                                                 .period = reader->layout.period},
                                        .state = reader,
                                        .read = read_frames};
    if (reader->layout.channels == TAPE_TRACKS && !input->standard) {
        input->standard = "iso5652"; /* no other of our standards has nine tracks */
    }
    mc_source_skip(reader->source, reader->layout.heading_bytes);
    return true;
}

/* --- Writing, with the two heading lines that readtape expects --- */

typedef struct csv_writer {
    mc_sink *sink;
    mc_samples_info info;
    uint64_t frames;
} csv_writer;

static bool begin_frames(void *state, const mc_samples_info *info, mc_error *error)
{
    csv_writer *const writer = state;
    writer->info = *info;
    mc_sink_print(writer->sink, error, "Made by magcheck\nTime [s]");
    for (unsigned i = 0; i < info->channels; i++) {
        mc_sink_print(writer->sink, error, ",%s",
                      info->names ? info->names[i] : MC_TEXT("Channel %u", i));
    }
    return mc_sink_print(writer->sink, error, "\n");
}

static bool put_frames(void *state, const float *frames, size_t count, mc_error *error)
{
    csv_writer *const writer = state;
    for (size_t i = 0; i < count && !mc_failed(error); i++) {
        mc_sink_print(writer->sink, error, "%.9f", (double)writer->frames++ * writer->info.period);
        for (unsigned channel = 0; channel < writer->info.channels; channel++) {
            mc_sink_print(writer->sink, error, ",%.4f", (double)*frames++);
        }
        mc_sink_print(writer->sink, error, "\n");
    }
    return !mc_failed(error);
}

static bool create_csv(mc_output *output, mc_error *error)
{
    csv_writer *const writer = mc_allocate(1, sizeof *writer, error);
    output->state = writer;
    output->release = free;
    if (!writer) {
        return false;
    }
    writer->sink = output->sink;
    output->samples = (mc_sample_writer){writer, begin_frames, put_frames};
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
    .create = create_csv,
};
