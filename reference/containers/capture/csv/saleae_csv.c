/* Saleae Logic's digital CSV export: a heading, then a row of all levels at each change.
 *
 * Times are read as whole nanoseconds, and count from the first row. `X` is a hole.
 * A spreadsheet may have put titles above it, and changed the commas to semicolons or tabs. */
#include "reference/base/bytes.h"
#include "reference/containers/capture/capture.h"
#include "reference/containers/capture/csv/capture_text.h"

#include <inttypes.h>
#include <math.h>
#include <strings.h>

enum {
    MAX_CHANNELS = 64,
    MAX_LINE_BYTES = 8192,
    PROBE_BYTES = 1 << 16,
    DECIMALS = 9,
    MAX_TITLE_LINES = 16,
    ROWS_AN_ODD_ONE = 500,
    BID = MC_BID_STRUCTURE + 20 /* above an analog CSV, whose form this also has */
};

#define TICK 1e-9
#define MAX_SECONDS 4e9

typedef struct row {
    int64_t time;
    unsigned channels;
    mc_level levels[MAX_CHANNELS];
} row;

typedef struct reader {
    mc_capture_text text;
    char heading[MAX_LINE_BYTES];
    const char *names[MAX_CHANNELS];
    unsigned channels;
    char separator;
    uint64_t line;
    bool started, ended;
    int64_t origin;
    row row;
    unsigned next_channel; /* of the row, to be compared with `levels` */
    mc_level levels[MAX_CHANNELS];
    mc_error fault;
} reader;

static const char *skip_padding(const char *text)
{
    while (*text == ' ' || *text == '\t' || *text == '"' || *text == '\r') {
        text++;
    }
    return text;
}

/* A spreadsheet saves an empty row as its separators. */
static bool is_blank(const char *line)
{
    return line[strspn(line, " \t\r\",;")] == '\0';
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Returns the text after the time, or NULL. */
static const char *parse_time(const char *text, int64_t *time)
{
    const char *at = text + (*text == '-' || *text == '+');
    const char *const digits = at;
    int64_t value = 0;
    while (is_digit(*at) && at - digits < DECIMALS) {
        value = 10 * value + (*at++ - '0');
    }
    at += *at == '.';
    for (int i = 0; i < DECIMALS; i++) {
        value = 10 * value + (is_digit(*at) ? *at++ - '0' : 0);
    }
    *time = *text == '-' ? -value : value;
    if (!is_digit(*at) && *at != '.' && (*at | 0x20) != 'e') {
        return at > digits ? at : NULL;
    }
    const size_t size = strspn(text, "0123456789+-.eE");
    double seconds;
    if (!mc_parse_number(MC_TEXT("%.*s", (int)size, text), &seconds) ||
        fabs(seconds) > MAX_SECONDS) {
        return NULL;
    }
    *time = llrint(seconds / TICK);
    return text + size;
}

static bool parse_row(const char *text, row *parsed)
{
    text = parse_time(skip_padding(text), &parsed->time);
    parsed->channels = 0;
    while (text && *(text = skip_padding(text)) == ',') {
        text = skip_padding(text + 1);
        if (*text == '\0') {
            break;
        }
        if (!strchr("01xX", *text) || parsed->channels == MAX_CHANNELS) {
            return false;
        }
        parsed->levels[parsed->channels++] = *text == '0'   ? MC_LEVEL_LOW
                                             : *text == '1' ? MC_LEVEL_HIGH
                                                            : MC_LEVEL_UNKNOWN;
        text++;
        text += *text == '.' ? 1 + strspn(text + 1, "0") : 0;
    }
    return text && *text == '\0' && parsed->channels > 0;
}

/* Copies the first line of `data` without its end, and returns the bytes that it takes up;
 * 0 for a line that is too long. */
static size_t copy_line(const uint8_t *data, size_t size, char line[MAX_LINE_BYTES])
{
    const uint8_t *const end = memchr(data, '\n', mc_min_size(size, MAX_LINE_BYTES));
    const size_t length = end ? (size_t)(end - data) : size;
    if (length >= MAX_LINE_BYTES) {
        return 0;
    }
    memcpy(line, data, length);
    line[length] = '\0';
    return length + (end != NULL);
}

/* The character that parts the cells of a heading; NUL for any other line. */
static char separator_of(const char *line)
{
    line = skip_padding(line + (mc_starts_with(line, "\xEF\xBB\xBF") ? 3 : 0));
    if (strncasecmp(line, "Time", strlen("Time")) != 0) {
        return '\0';
    }
    return line[strcspn(line, ",;\t")];
}

/* Beside another separator, a comma is a decimal point. */
static char *with_commas(char *line, char separator)
{
    for (char *at = line; separator != ',' && *at; at++) {
        if (*at == ',' || *at == separator) {
            *at = *at == ',' ? '.' : ',';
        }
    }
    return line;
}

static bool read_line(reader *r, char line[MAX_LINE_BYTES])
{
    const uint8_t *data;
    const size_t size = mc_source_peek(r->text.source, MAX_LINE_BYTES, &data);
    if (size == 0) {
        mc_source_sound(r->text.source, &r->fault);
        return false;
    }
    r->line++;
    const size_t used = copy_line(data, size, line);
    if (memchr(data, 0, used)) {
        return MC_ERROR(&r->fault, MC_ERROR_CORRUPT,
                        "line %" PRIu64 ": zero bytes stand in place of text", r->line);
    }
    mc_source_skip(r->text.source, used);
    return used > 0 || MC_ERROR(&r->fault, MC_ERROR_LIMIT, "line %" PRIu64 ": more than %d bytes",
                                r->line, MAX_LINE_BYTES);
}

static bool read_row(reader *r)
{
    char line[MAX_LINE_BYTES];
    do {
        if (!read_line(r, line)) {
            return false;
        }
    } while (is_blank(line));
    row next;
    if (!parse_row(with_commas(line, r->separator), &next) || next.channels != r->channels) {
        return MC_ERROR(&r->fault,
                        mc_source_at_end(r->text.source) ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                        "line %" PRIu64 ": '%.40s' is not a time in seconds and %u level%s",
                        r->line, line, r->channels, mc_plural(r->channels));
    }
    if (!r->started) {
        r->started = true;
        r->origin = next.time;
    } else if (next.time < r->row.time) {
        return MC_ERROR(&r->fault, MC_ERROR_CORRUPT,
                        "line %" PRIu64 ": its time is earlier than the one before", r->line);
    }
    r->row.time = next.time;
    memcpy(r->row.levels, next.levels, r->channels * sizeof *next.levels);
    r->next_channel = 0;
    return true;
}

static size_t read_edges(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    reader *const r = state;
    size_t count = 0;
    while (count < capacity && !r->ended) {
        r->ended = r->next_channel == r->channels && !read_row(r);
        const unsigned channel = r->ended ? 0 : r->next_channel++;
        if (r->started && (r->ended || r->row.levels[channel] != r->levels[channel])) {
            r->levels[channel] = r->row.levels[channel];
            edges[count++] =
                (mc_edge){(uint64_t)(r->row.time - r->origin), channel, r->levels[channel]};
        }
    }
    if (count == 0) {
        mc_error_copy(error, &r->fault);
    }
    return count;
}

/* Cuts the first cell off `*text`, in place, without its quotes and padding. */
static const char *next_cell(char **text)
{
    char *from = *text + strspn(*text, " \t");
    char *const cell = from;
    char *to = from;
    bool quoted = false;
    for (; *from && (quoted || *from != ','); from++) {
        if (*from != '"' || (quoted && from[1] == '"' && *++from)) {
            *to++ = *from;
        } else {
            quoted = !quoted;
        }
    }
    *text = from + (*from == ',');
    while (to > cell && strchr(" \t\r", to[-1])) {
        to--;
    }
    *to = '\0';
    return cell;
}

static void release(void *state)
{
    reader *const r = state;
    if (r) {
        mc_capture_text_close(&r->text);
    }
    free(r);
}

static bool open_csv(mc_input *input, mc_error *error)
{
    reader *const r = mc_allocate(1, sizeof *r, error);
    input->state = r;
    input->release = release;
    if (!r || !mc_capture_text_open(&r->text, input->source, error)) {
        return false;
    }
    while (!r->separator && r->line < MAX_TITLE_LINES && read_line(r, r->heading)) {
        r->separator = separator_of(r->heading);
    }
    if (!mc_capture_heading_in_seconds(r->heading, error)) {
        return false;
    }
    char *rest = with_commas(r->heading, r->separator);
    next_cell(&rest);
    while (*skip_padding(rest) && r->channels < MAX_CHANNELS) {
        r->levels[r->channels] = MC_LEVEL_UNKNOWN;
        r->names[r->channels++] = next_cell(&rest);
    }
    if (!r->separator || r->channels == 0) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "there is no heading with the time and a channel");
    }
    r->next_channel = r->channels;
    const double period = 1 / mc_setting_number(input->context, "sample-rate", 1 / TICK);
    input->edges =
        (mc_edge_reader){{r->channels, r->names, TICK, fmax(period, TICK)}, r, read_edges};
    return true;
}

/* Nearly every row must be digital: one that is not is for the reader to report. */
static int bid_for_text(mc_source *source)
{
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, PROBE_BYTES, &data), PROBE_BYTES);
    char line[MAX_LINE_BYTES];
    size_t at = 0;
    char separator = '\0';
    for (int i = 0; !separator; i++) {
        const size_t used = at < size ? copy_line(data + at, size - at, line) : 0;
        if (used == 0 || i == MAX_TITLE_LINES) {
            return MC_BID_NONE;
        }
        at += used;
        separator = separator_of(line);
    }
    size_t digital = 0;
    size_t other = 0;
    for (size_t used; at < size && (used = copy_line(data + at, size - at, line)) > 0; at += used) {
        row parsed;
        if (parse_row(with_commas(line, separator), &parsed)) {
            digital++;
        } else if (!is_blank(line) && at + used < size) {
            other++;
        }
    }
    return digital > 2 * other && other <= 1 + digital / ROWS_AN_ODD_ONE ? BID : MC_BID_NONE;
}

static int probe(mc_source *source, const char *name)
{
    (void)name;
    return mc_capture_text_probe(source, PROBE_BYTES, bid_for_text);
}

const mc_container mc_saleae_csv_container = {
    .id = "saleae-csv",
    .title = "Saleae digital CSV export",
    .extensions = "",
    .stream = MC_STREAM_EDGES,
    .evidence = MC_EVIDENCE_FLUX,
    .settings = mc_capture_settings,
    .probe = probe,
    .open = open_csv,
};
