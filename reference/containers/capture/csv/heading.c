/* A line above the numbers is a setting ("Sample Interval,1e-6"), a row of names, a row of units,
 * or a title. Only the settings that bear on time and voltage are known. */
#include "reference/containers/capture/csv/heading.h"

#include "reference/base/bytes.h"
#include "reference/containers/capture/capture.h"

#include <ctype.h>
#include <strings.h>

enum { SIDE_LINES = 24, MARK_BYTES = 64 };

static const char time_names[] = "t|x|x-axis|time|times|timestamp|time stamp|elapsed|elapsed time|"
                                 "zeit|temps|tiempo|tempo|tijd|tid|czas|aika";

typedef struct line_cells {
    char cells[MC_CSV_MAX_CELLS][MC_CSV_CELL_SIZE];
    size_t count; /* up to the last that is not empty */
} line_cells;

typedef struct heading_reader {
    mc_csv_heading *heading;
    size_t cells;
    size_t line_number;
    line_cells line;
    line_cells labels, units; /* the row of names, and the row of units below it */
    line_cells sources;       /* the channels' names, where a setting lists them */
    mc_csv_unit time_unit, channel_units[MC_CSV_MAX_CELLS]; /* from settings */
} heading_reader;

static void split(mc_csv_text text, char separator, line_cells *line)
{
    line->count = 0;
    for (size_t i = 0; i < MC_CSV_MAX_CELLS; i++) {
        mc_csv_take_cell(&text, separator, line->cells[i]);
        line->count = line->cells[i][0] ? i + 1 : line->count;
    }
}

static void copy_cell(char to[MC_CSV_CELL_SIZE], const char *from)
{
    mc_format(to, MC_CSV_CELL_SIZE, "%s", from);
}

/* Copies `text` up to a colon or an equals sign, without the mark of a comment. Returns the rest.
 */
static const char *take_key(const char *text, char key[MC_CSV_CELL_SIZE])
{
    text += strspn(text, "#;%' ");
    const size_t end = strcspn(text, ":=");
    size_t size = end;
    while (size > 0 && text[size - 1] == ' ') {
        size--;
    }
    mc_format(key, MC_CSV_CELL_SIZE, "%.*s", (int)size, text);
    return text + end + strspn(text + end, ":= ");
}

static void take_interval(heading_reader *self, const char *value, mc_csv_unit unit)
{
    double interval;
    const char *const suffix = mc_csv_leading_number(value, &interval);
    unit = suffix && *suffix ? mc_csv_unit_named(suffix) : unit;
    if (suffix && (!*suffix || unit.quantity == MC_CSV_SECONDS) && interval > 0) {
        self->heading->rate = mc_plausible_rate(1 / (interval * unit.scale));
    }
}

/* Takes a setting that concerns the time. */
static bool take_timing(heading_reader *self, const char *key, const char *value)
{
    char name[MC_CSV_CELL_SIZE];
    copy_cell(name, key);
    const mc_csv_unit unit = mc_csv_split_label(name, true);
    if (mc_csv_is_one_of("sample interval|sampling interval|sample period|sampling period|"
                         "time interval|xinc|tinc|increment|xincrement",
                         name)) {
        take_interval(self, value, unit);
    } else if (mc_csv_is_one_of("samplerate|sample rate|sampling rate|sampling frequency|"
                                "sample rate (Hz)|sampling frequency (Hz)|META samplerate",
                                key)) {
        self->heading->rate = mc_parse_rate(value);
    } else if (mc_csv_is_one_of("horizontal units|horizontal unit|xunits|x units|time unit|"
                                "time units",
                                key)) {
        self->time_unit = mc_csv_unit_named(value);
    } else {
        return false;
    }
    return true;
}

/* Takes a setting that has a value for each channel. */
static bool take_channel_setting(heading_reader *self, const char *key, size_t channel,
                                 const char *value)
{
    if (mc_csv_is_one_of("vertical units|vertical unit|yunits|y units", key)) {
        self->channel_units[channel] = mc_csv_unit_named(value);
    } else if (mc_csv_is_one_of("source|channel name|channel data", key)) {
        copy_cell(self->sources.cells[channel], value);
    } else {
        return false;
    }
    return true;
}

static bool take_setting(heading_reader *self)
{
    const line_cells *const line = &self->line;
    char key[MC_CSV_CELL_SIZE];
    const char *const attached = take_key(line->cells[0], key);
    bool known = take_timing(self, key, *attached ? attached : line->cells[1]) ||
                 (*attached && take_channel_setting(self, key, 0, attached));
    size_t channel = 0;
    for (size_t i = 1; i < line->count; i++) {
        if (line->cells[i][0] && strcmp(line->cells[i], line->cells[0]) != 0) {
            known = take_channel_setting(self, key, channel++, line->cells[i]) || known;
        }
    }
    return known || mc_ends_with(line->cells[0], ":") || mc_ends_with(line->cells[0], "=");
}

/* As in "; Channels (2/8): D0, D1". */
static bool take_sigrok_channels(heading_reader *self, mc_csv_text line)
{
    static const char start[] = " Channels (";
    const size_t size = (size_t)(line.end - line.at);
    const char *const colon = memchr(line.at, ':', size);
    if (!colon || size < sizeof start || memcmp(line.at + 1, start, strlen(start)) != 0) {
        return false;
    }
    split((mc_csv_text){colon + 1, line.end}, ',', &self->sources);
    return true;
}

static bool names_time(const char *label, bool first)
{
    char name[MC_CSV_CELL_SIZE];
    copy_cell(name, label + strspn(label, "#%' "));
    const mc_csv_quantity quantity = mc_csv_split_label(name, true).quantity;
    name[strcspn(name, "[(")] = '\0';
    if (mc_ends_with(name, " ")) {
        name[strlen(name) - 1] = '\0';
    }
    if (first) {
        return quantity == MC_CSV_SECONDS || quantity == MC_CSV_SAMPLES ||
               mc_csv_is_one_of(time_names, name);
    }
    /* Among the channels, "T", "X" or "MS" is more likely a signal's name. */
    return mc_csv_is_one_of(time_names, name) && (name[1] || quantity == MC_CSV_SECONDS);
}

static bool names_count(const char *label)
{
    return !*label || mc_csv_unit_named(label).quantity == MC_CSV_SAMPLES ||
           strncasecmp(label, "Trigger", strlen("Trigger")) == 0;
}

static bool names_channel(const char *label)
{
    static const char *const starts[] = {"CH", "CH ", "Channel ", "Channel", "track", "A", "D"};
    char name[MC_CSV_CELL_SIZE];
    copy_cell(name, label);
    const mc_csv_quantity quantity = mc_csv_split_label(name, false).quantity;
    for (size_t i = 0; i < MC_COUNT(starts); i++) {
        const size_t size = strlen(starts[i]);
        if (strncasecmp(label, starts[i], size) == 0 && isdigit((unsigned char)label[size])) {
            return true;
        }
    }
    return quantity == MC_CSV_VOLTS || quantity == MC_CSV_LEVELS;
}

/* The column that is headed as the time, or `cells`. A time is preferred to a count before it. */
static size_t find_time(const line_cells *line, size_t cells)
{
    size_t first = 0;
    while (first < cells && names_count(line->cells[first])) {
        first++;
    }
    if (first < cells &&
        (names_time(line->cells[first], first == 0) || strcmp(line->cells[first], "t") == 0)) {
        return first;
    }
    for (size_t i = 0; i < cells; i++) {
        if (names_time(line->cells[i], i == 0 || !line->cells[i - 1][0])) {
            return i;
        }
    }
    return cells;
}

/* Whether a cell of the line in hand is a unit and no more, below a row of names. */
static bool is_row_of_units(const heading_reader *self)
{
    const size_t time = find_time(&self->labels, self->cells);
    size_t units = 0;
    size_t others = 0;
    for (size_t i = 0; self->labels.count > 0 && i < self->line.count; i++) {
        char name[MC_CSV_CELL_SIZE];
        copy_cell(name, self->line.cells[i]);
        const bool unit = mc_csv_split_label(name, true).quantity != MC_CSV_UNSTATED &&
                          (!*name || strchr("[(", *name));
        if (unit && (i == time || (i == 0 && !self->labels.cells[0][0]))) {
            return true;
        }
        units += unit;
        others += !unit && *name;
    }
    return units > 0 && others == 0;
}

static bool has_number(const line_cells *line)
{
    for (size_t i = 0; i < line->count; i++) {
        double value;
        const char *const rest = mc_csv_leading_number(line->cells[i], &value);
        if (rest && !*rest) {
            return true;
        }
    }
    return false;
}

static void take_line(heading_reader *self, mc_csv_text text)
{
    if (self->heading->sigrok && take_sigrok_channels(self, text)) {
        return;
    }
    const bool comment = self->heading->sigrok && *text.at == ';';
    split(text, (char)(comment ? '\n' : self->heading->form.separator), &self->line);
    if (self->line.count == 0 || take_setting(self) || comment ||
        (self->heading->sigrok && mc_csv_is_sigrok_aside(text))) {
        return;
    }
    const bool timed = find_time(&self->line, self->cells) < self->cells;
    const bool below_names = find_time(&self->labels, self->cells) < self->cells;
    if (is_row_of_units(self)) {
        self->units = self->line;
    } else if ((timed && self->line.count > 1) ||
               (!below_names && (self->line.count > 1 || self->cells == 1 || timed))) {
        self->labels = self->line;
        self->units = (line_cells){0};
        self->heading->spoiled_line = 0;
    } else if (below_names && has_number(&self->line) && self->heading->spoiled_line == 0) {
        self->heading->spoiled_line = self->line_number;
    }
}

/* Rigol puts the interval behind the names: "Increment" with its value below, or "tInc = 1e-9". */
static void take_settings_among_labels(heading_reader *self)
{
    for (size_t i = 1; i < self->labels.count; i++) {
        char key[MC_CSV_CELL_SIZE];
        const char *const value = take_key(self->labels.cells[i], key);
        if ((*value || self->units.cells[i][0]) &&
            mc_csv_is_one_of("Start|Increment|t0|tInc", key)) {
            take_timing(self, key, *value ? value : self->units.cells[i]);
            self->labels.cells[i][0] = self->units.cells[i][0] = '\0';
        }
    }
}

static void assign_roles(heading_reader *self)
{
    mc_csv_heading *const heading = self->heading;
    const line_cells *const labels = &self->labels;
    size_t time = find_time(labels, self->cells);
    time = time < self->cells ? time : find_time(&self->units, self->cells);
    const bool triggered = heading->sigrok &&
                           strcmp(labels->cells[self->cells - 1], "Trigger") == 0 &&
                           (self->sources.count == 0 ||
                            strcmp(self->sources.cells[self->sources.count - 1], "Trigger") != 0);
    /* Where sigrok-cli lists a channel for every column, "INDEX" or "T" is one of them. */
    const bool all_channels = heading->sigrok && self->sources.count + triggered == self->cells;
    time = all_channels ? self->cells : time;
    heading->time_named = time < self->cells;
    heading->channels_named =
        all_channels || (!heading->time_named && names_channel(labels->cells[0]));
    if (!heading->time_named && !heading->channels_named && self->cells > 1) {
        time = 0;
    }
    for (size_t i = 0; time < self->cells && i < self->cells; i++) {
        const char *const label = labels->cells[i];
        if (i == time || (*label && strcmp(label, labels->cells[time]) == 0)) {
            heading->form.roles[i] = MC_CSV_TIME;
        } else if (i < time && names_count(label)) {
            heading->form.roles[i] = MC_CSV_PASSED_OVER;
        }
    }
    if (triggered) {
        heading->form.roles[self->cells - 1] = MC_CSV_PASSED_OVER;
    }
}

/* A unit under a name comes first, then one in the name, then one from a setting. */
static void name_columns(heading_reader *self)
{
    mc_csv_heading *const heading = self->heading;
    size_t channel = 0;
    for (size_t i = 0; i < MC_CSV_MAX_CELLS; i++) {
        const bool timed = heading->form.roles[i] == MC_CSV_TIME;
        const char *const label = self->labels.cells[i];
        copy_cell(heading->names[i], timed ? label + strspn(label, "#%' ") : label);
        const mc_csv_unit units[] = {timed && strcmp(label, "#") == 0
                                         ? mc_csv_unit_named(label)
                                         : mc_csv_split_label(self->units.cells[i], timed),
                                     mc_csv_split_label(heading->names[i], timed),
                                     timed ? self->time_unit : self->channel_units[channel]};
        heading->form.units[i] = (mc_csv_unit){MC_CSV_UNSTATED, 1};
        for (size_t k = MC_COUNT(units); k-- > 0;) {
            if (units[k].quantity != MC_CSV_UNSTATED &&
                (units[k].quantity != MC_CSV_FOREIGN ||
                 heading->form.units[i].quantity == MC_CSV_UNSTATED)) {
                heading->form.units[i] = units[k];
            }
        }
        if (heading->form.roles[i] == MC_CSV_CHANNEL && i < self->cells) {
            if (self->sources.cells[channel][0] &&
                (!heading->names[i][0] || !heading->time_named ||
                 mc_csv_is_one_of("Value|Voltage", heading->names[i]))) {
                copy_cell(heading->names[i], self->sources.cells[channel]);
            }
            channel++;
        }
    }
}

static bool is_sigrok_label(const char *label)
{
    return mc_word_index("logic|V DC", '|', label) >= 0;
}

void mc_csv_read_heading(mc_csv_text lines, size_t cells, mc_csv_heading *heading)
{
    heading_reader self = {.heading = heading, .cells = cells};
    heading->sigrok = mc_csv_is_from_sigrok(lines);
    for (mc_csv_text line; mc_csv_take_line(&lines, true, &line);) {
        self.line_number++;
        take_line(&self, line);
    }
    heading->sigrok |= is_sigrok_label(self.labels.cells[cells > 1]);
    heading->labels = self.labels.count;
    take_settings_among_labels(&self);
    assign_roles(&self);
    name_columns(&self);
}

void mc_csv_read_side_heading(mc_csv_text lines, size_t cells, mc_csv_heading *heading)
{
    heading_reader self = {.heading = heading, .cells = cells, .time_unit = {MC_CSV_SECONDS, 1}};
    heading->time_named = true;
    mc_csv_text line;
    for (int i = 0; i < SIDE_LINES && mc_csv_take_line(&lines, true, &line); i++) {
        split(line, heading->form.separator, &self.line);
        for (size_t at = 0; at + MC_CSV_TDS_VOLTS < cells; at += MC_CSV_TDS_COLUMNS) {
            const char *const key = self.line.cells[at];
            take_timing(&self, key, self.line.cells[at + 1]);
            take_channel_setting(&self, key, at / MC_CSV_TDS_COLUMNS, self.line.cells[at + 1]);
        }
    }
    name_columns(&self);
}

bool mc_csv_is_from_sigrok(mc_csv_text text)
{
    static const char mark[] = "CSV generated by libsigrok";
    return memmem(text.at, mc_min_size((size_t)(text.end - text.at), MARK_BYTES), mark,
                  strlen(mark)) != NULL;
}

bool mc_csv_is_sigrok_aside(mc_csv_text line)
{
    char text[MC_CSV_CELL_SIZE];
    mc_csv_take_cell(&line, '\n', text);
    const char *const colon = strstr(text, ": ");
    double value;
    const char *const unit = colon ? mc_csv_leading_number(colon + 2, &value) : NULL;
    return mc_csv_is_one_of("FRAME-BEGIN|FRAME-END", text) ||
           (unit && !strpbrk(text, ",;\t") && mc_csv_unit_named(unit).quantity == MC_CSV_VOLTS);
}
