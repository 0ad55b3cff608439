/* What the table containers share: gathering rows, naming cells, and writing CSV. */
#include "reference/containers/sheet/table.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

/* With the no-break, narrow and zero-width spaces and the byte-order mark, which come in by
 * pasting and cannot be seen. */
static const char *const blanks[] = {" ",        "\t",           "\r",           "\n",
                                     "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xEF\xBB\xBF"};

mc_field mc_table_field(const mc_table_row *row, size_t column)
{
    return column < row->count ? row->fields[column] : (mc_field){"", MC_FIELD_TEXT};
}

size_t mc_table_find(const mc_table_row *row, const char *name)
{
    size_t qualified = SIZE_MAX;
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->fields[column].text;
        if (strncasecmp(text, name, strlen(name)) == 0) {
            const char *rest = text + strlen(name);
            if (!rest[0]) {
                return column;
            }
            rest += strspn(rest, " \r\n");
            const bool bracketed = strchr("([", rest[0]) && strchr(")]", text[strlen(text) - 1]);
            qualified = bracketed && qualified == SIZE_MAX ? column : qualified;
        }
    }
    return qualified;
}

const char *mc_table_place(const mc_table_row *row, size_t column, char *text, size_t size)
{
    char letters[3] = {0};
    size_t count = 0;
    if (column >= 26) {
        letters[count++] = (char)('A' + column / 26 - 1);
    }
    letters[count] = (char)('A' + column % 26);
    return mc_format(text, size, "cell %s%s%s%" PRIu64, row->page ? row->page : "",
                     row->page ? "!" : "", letters, row->number);
}

/* The length of the blank at one end of `text`, or 0. */
static size_t blank_length(const char *text, size_t size, bool at_end)
{
    for (size_t i = 0; i < MC_COUNT(blanks); i++) {
        const size_t length = strlen(blanks[i]);
        if (length <= size &&
            memcmp(at_end ? text + size - length : text, blanks[i], length) == 0) {
            return length;
        }
    }
    return 0;
}

static bool append_field(mc_row_builder *builder, const char *text, size_t size, mc_field_kind kind,
                         mc_error *error)
{
    builder->offsets[builder->count] = builder->text.size;
    builder->fields[builder->count].kind = kind;
    if (!mc_buffer_append(&builder->text, text, size, error) ||
        !mc_buffer_fill(&builder->text, 0, 1, error)) {
        return false;
    }
    builder->count++;
    return true;
}

bool mc_row_builder_put(mc_row_builder *builder, size_t column, const char *text, size_t size,
                        mc_field_kind kind, mc_error *error)
{
    if (column >= MC_TABLE_MAX_COLUMNS) {
        return true;
    }
    if (column < builder->count) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "the cells of a row are out of order");
    }
    while (builder->count < column) {
        if (!append_field(builder, "", 0, MC_FIELD_TEXT, error)) {
            return false;
        }
    }
    for (size_t length; (length = blank_length(text, size, false)) != 0; size -= length) {
        text += length;
    }
    for (size_t length; (length = blank_length(text, size, true)) != 0;) {
        size -= length;
    }
    if (size > MC_TABLE_MAX_TEXT) {
        size = MC_TABLE_MAX_TEXT;
        while (size > 0 && ((uint8_t)text[size] & 0xC0) == 0x80) {
            size--;
        }
    }
    return append_field(builder, text, size, kind, error);
}

void mc_row_builder_end(mc_row_builder *builder, mc_table_row *row)
{
    for (size_t i = 0; i < builder->count; i++) {
        builder->fields[i].text = (const char *)builder->text.data + builder->offsets[i];
    }
    row->fields = builder->fields;
    row->count = builder->count;
    builder->count = 0;
    builder->text.size = 0;
}

/* A signed number starts as a formula does, but a spreadsheet only stores it. */
static bool starts_formula(const char *text)
{
    double number;
    return text[0] != '\0' && strchr("=+-@\t\r", text[0]) && !mc_parse_number(text, &number);
}

static bool write_field(mc_sink *sink, const char *text, mc_error *error)
{
    const char *quote = strpbrk(text, ",;\t\"\r\n") ? "\"" : "";
    mc_sink_print(sink, error, "%s%s", quote, starts_formula(text) ? "'" : "");
    for (const char *mark; (mark = strchr(text, '"')); text = mark + 1) {
        mc_sink_print(sink, error, "%.*s\"\"", (int)(mark - text), text);
    }
    return mc_sink_print(sink, error, "%s%s", text, quote);
}

bool mc_table_write_row(mc_sink *sink, const char *const *texts, size_t count, mc_error *error)
{
    for (size_t i = 0; i < count; i++) {
        write_field(sink, texts[i], error);
        mc_sink_print(sink, error, "%c", i + 1 < count ? ',' : '\n');
    }
    return !mc_failed(error);
}
