/* A measurement sheet saved as text: CSV with commas, semicolons, tabs or bars, in UTF-8, UTF-16,
 * UTF-32 or a code page. It is known by a header row that has the columns `rule` and `value`. */
#include "reference/base/bytes.h"
#include "reference/base/io/text_encoding.h"
#include "reference/containers/container.h"
#include "reference/containers/sheet/table.h"

#include <csv.h>
#include <inttypes.h>

enum {
    HEAD_SIZE = 32768, /* in which the header row is sought */
    MAX_ROW_BYTES = 1 << 20,
    BID = MC_BID_STRUCTURE + 30
};

static const char default_code_page[] = "WINDOWS-1252";

typedef struct sheet {
    mc_table table;
    mc_source *stored; /* borrowed */
    mc_source *text;
    mc_recoder *recoder;
    struct csv_parser parser;
    mc_row_builder builder;
    size_t column;
    uint64_t rows;
    bool row_ended, after_return, finished;
    mc_error *error; /* for the parser's calls back */
} sheet;

static void take_field(void *data, size_t size, void *state)
{
    sheet *self = state;
    char nothing = '\0';
    char *text = size ? data : &nothing;
    if (memchr(text, '\0', size)) {
        mc_error_store(self->error, MC_ERROR_CORRUPT, "row %" PRIu64 " holds a zero byte",
                       self->rows + 1);
    } else if (mc_recode(self->recoder, &text, &size, self->error)) {
        mc_row_builder_put(&self->builder, self->column++, text, size, MC_FIELD_TEXT, self->error);
    }
}

static void take_row_end(int terminator, void *state)
{
    sheet *self = state;
    self->row_ended = !(terminator == '\n' && self->after_return && self->column == 0);
    self->after_return = terminator == '\r';
    self->column = 0;
}

/* Gives the parser no more than one line, so that it cannot run on into the next row. */
static size_t feed_line(sheet *self, mc_error *error)
{
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(self->text, 1, &data), HEAD_SIZE);
    size_t length = 0;
    while (length < size && data[length] != '\n' && data[length] != '\r') {
        length++;
    }
    length += length < size;
    if (length == 0) {
        self->finished = true;
        csv_set_opts(&self->parser, CSV_STRICT | CSV_STRICT_FINI);
        if (mc_source_sound(self->text, error) && mc_source_sound(self->stored, error) &&
            csv_fini(&self->parser, take_field, take_row_end, self) != 0) {
            mc_error_store(error, MC_ERROR_CUT, "row %" PRIu64 ": a quotation is never closed",
                           self->rows + 1);
        }
    } else if (csv_parse(&self->parser, data, length, take_field, take_row_end, self) != length) {
        mc_error_store(error, MC_ERROR_MEMORY, "%s", csv_strerror(csv_error(&self->parser)));
    }
    return (size_t)mc_source_skip(self->text, length);
}

static bool next_row(mc_table *table, mc_table_row *row, mc_error *error)
{
    sheet *self = (sheet *)table;
    self->error = error;
    self->row_ended = false;
    for (size_t fed = 0; !self->row_ended && !self->finished && !mc_failed(error);) {
        fed += feed_line(self, error);
        if (fed > MAX_ROW_BYTES) {
            return MC_ERROR(error, MC_ERROR_LIMIT,
                            "row %" PRIu64 " runs on for over 1 MiB; is a quotation left open?",
                            self->rows + 1);
        }
    }
    if (!self->row_ended || mc_failed(error)) {
        return false;
    }
    *row = (mc_table_row){.number = ++self->rows};
    mc_row_builder_end(&self->builder, row);
    return true;
}

/* The parser's own test takes a tab for a blank, even where tabs part the fields. */
static int is_space(unsigned char character)
{
    return character == ' ';
}

static bool rewind_rows(mc_table *table, mc_error *error)
{
    sheet *self = (sheet *)table;
    mc_source_close(self->text);
    self->text = NULL;
    csv_free(&self->parser);
    csv_init(&self->parser, CSV_REPALL_NL);
    csv_set_delim(&self->parser, (unsigned char)table->delimiter);
    csv_set_space_func(&self->parser, is_space);
    mc_row_builder_end(&self->builder, &(mc_table_row){0});
    self->column = self->rows = 0;
    self->after_return = self->finished = false;
    if (mc_source_seek(self->stored, 0, error)) {
        self->text = mc_recode_wide(self->stored, error);
    }
    return self->text != NULL;
}

static void release(void *state)
{
    sheet *self = state;
    if (self) {
        mc_source_close(self->text);
        mc_recoder_free(self->recoder);
        csv_free(&self->parser);
        mc_buffer_free(&self->builder.text);
        free(self);
    }
}

static sheet *create_sheet(mc_source *source, const char *code_page, mc_error *error)
{
    sheet *self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->table = (mc_table){next_row, rewind_rows, ','};
    self->stored = source;
    self->recoder = mc_recoder_create(code_page, error);
    if (!self->recoder) {
        release(self);
        return NULL;
    }
    return self;
}

/* --- Finding the header --- */

/* A look that spares other kinds of file the parsing. A tape image may well hold a sheet as its
 * data, but it has zero bytes as well. */
static bool may_be_sheet(mc_source *head, mc_error *error)
{
    mc_source *source = mc_recode_wide(head, error);
    char *text = mc_allocate(HEAD_SIZE + 1, 1, error);
    bool may = false;
    if (source && text) {
        const size_t size = mc_source_read(source, text, HEAD_SIZE);
        may = strlen(text) == size && strcasestr(text, "rule");
    }
    free(text);
    mc_source_close(source);
    return may;
}

static bool has_row_with(sheet *self, const char *first, const char *second)
{
    mc_error ignored = {0};
    mc_table_row row;
    rewind_rows(&self->table, &ignored);
    while (!mc_failed(&ignored) && next_row(&self->table, &row, &ignored)) {
        if (mc_table_find(&row, first) != SIZE_MAX && mc_table_find(&row, second) != SIZE_MAX) {
            return true;
        }
    }
    return false;
}

/* The delimiter by which an early row has both these fields, or 0. */
static char find_header(mc_source *source, const char *first, const char *second)
{
    mc_error ignored = {0};
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, HEAD_SIZE, &data), HEAD_SIZE);
    mc_source *head = mc_source_of_memory(data, size, &ignored);
    sheet *self = NULL;
    if (head && may_be_sheet(head, &ignored)) {
        self = create_sheet(head, default_code_page, &ignored);
    }
    const char *delimiter = self ? ",;\t|" : "";
    for (; *delimiter; delimiter++) {
        self->table.delimiter = *delimiter;
        if (has_row_with(self, first, second)) {
            break;
        }
    }
    release(self);
    mc_source_close(head);
    return *delimiter;
}

static int probe(mc_source *source, const char *name)
{
    (void)name;
    return find_header(source, "rule", "value") ? BID : MC_BID_NONE;
}

static bool near_miss(mc_source *source, uint64_t size, char *text, size_t text_size)
{
    (void)size;
    if (!find_header(source, "rule", "rule")) {
        return false;
    }
    mc_format(text, text_size, "it has a column 'rule', but a measurement sheet needs 'value' too");
    return true;
}

static bool open_sheet(mc_input *input, mc_error *error)
{
    const char *code_page = mc_setting_text(input->context, "encoding", default_code_page);
    sheet *self = create_sheet(input->source, code_page, error);
    input->state = self;
    input->release = release;
    uint64_t size;
    if (!self || !mc_source_random_access(input->source, &size, error)) {
        return false;
    }
    self->table.delimiter = find_header(input->source, "rule", "value");
    if (!self->table.delimiter) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "no row names the columns 'rule' and 'value'");
    }
    return rewind_rows(&self->table, error);
}

static const mc_setting_form settings[] = {
    {.key = "encoding",
     .kind = MC_SETTING_TEXT,
     .help = "the code page of a sheet that is not in Unicode; windows-1252 unless given"},
    {0}};

const mc_container mc_sheet_container = {
    .id = "sheet",
    .title = "measurement sheet",
    .extensions = "",
    .stream = MC_STREAM_TABLE,
    .evidence = MC_EVIDENCE_MEASUREMENTS,
    .settings = settings,
    .probe = probe,
    .near_miss = near_miss,
    .open = open_sheet,
};
