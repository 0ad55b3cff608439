/* Tells the rows that hold results from those that do not. */
#include "validator/sheets/entry.h"

#include "reference/codec.h"
#include "validator/sheets/answer.h"
#include "validator/sheets/other_columns.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Whether the text starts with the letters of some standard's id. Its number may be mistyped. */
static bool starts_like_standard(const char *text)
{
    const mc_codec *codec = NULL;
    for (size_t i = 0; (codec = mc_codec_at(i)); i++) {
        if (strncasecmp(text, codec->id, strcspn(codec->id, "0123456789")) == 0) {
            return true;
        }
    }
    return false;
}

static bool looks_like_rule_id(const char *text)
{
    const char *colon = strchr(text, ':');
    return starts_like_standard(text) && colon && !strchr(text, ' ') && colon[1] != '\0';
}

static bool looks_like_entry(const mc_table_row *row)
{
    bool id = false, result = false;
    for (size_t i = 0; i < row->count; i++) {
        id |= looks_like_rule_id(row->fields[i].text);
        result |= mc_looks_like_result(row->fields[i]);
    }
    return id && result;
}

/* A workbook keeps what merged cells show in the first of them, so a unit or an uncertainty that is
 * written once for several rows would be lost to the others. A result is never spread so. */
static bool is_merged(const mc_entry *entry, mc_column column)
{
    const size_t index = entry->header.columns[column];
    return column != MC_COLUMN_RULE && column != MC_COLUMN_VALUE && entry->row.merged &&
           index < MC_TABLE_MAX_COLUMNS && entry->row.merged[index];
}

static void keep_for_merged_cells(mc_entry *entry)
{
    for (mc_column column = 0; !entry->table->delimiter && column < MC_COLUMN_COUNT; column++) {
        if (!is_merged(entry, column)) {
            const mc_field field = mc_entry_field(entry, column);
            mc_format(entry->shown[column].text, MC_HEADING_SIZE, "%s", field.text);
            entry->shown[column].kind = field.kind;
        }
    }
}

bool mc_entry_next(mc_entry *entry, mc_error *error)
{
    const mc_table_row *row = &entry->row;
    while (entry->table->next(entry->table, &entry->row, error)) {
        if (mc_table_find(row, "rule") != SIZE_MAX && mc_table_find(row, "value") != SIZE_MAX) {
            memset(entry->shown, 0, sizeof entry->shown);
            if (!mc_header_read(&entry->header, row, error)) {
                return false;
            }
        } else if (entry->header.width > 0 && entry->header.page == row->page_index) {
            keep_for_merged_cells(entry);
            return true;
        } else if (looks_like_entry(row)) {
            mc_error_store(&entry->headerless_row, MC_ERROR_CORRUPT,
                           "%s: no header with 'rule' and 'value' stands above this row",
                           MC_PLACE(row, 0));
        } else {
            mc_titles_take(entry->titles, row, MC_TITLE_ABOVE);
        }
    }
    return false;
}

mc_field mc_entry_field(const mc_entry *entry, mc_column column)
{
    return is_merged(entry, column)
               ? (mc_field){entry->shown[column].text, entry->shown[column].kind}
               : mc_table_field(&entry->row, entry->header.columns[column]);
}

const char *mc_entry_text(const mc_entry *entry, mc_column column)
{
    return mc_entry_field(entry, column).text;
}

void mc_entry_store_error(const mc_entry *entry, mc_column column, mc_error *error,
                          const char *format, ...)
{
    char cause[MC_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    mc_error_store(error, MC_ERROR_CORRUPT, "%s: %s", MC_ENTRY_WHERE(entry, column), cause);
}

/* A spreadsheet's own errors start with # too, and stand where a rule's id was meant. */
static bool is_comment(const char *text)
{
    return text[0] == '#' &&
           mc_word_index("#REF! #N/A #NAME? #VALUE! #NULL! #SPILL!", ' ', text) < 0;
}

/* Words such as "Date" or "Signed by:", which are no attempt at an id. */
static bool is_caption(const char *text)
{
    const char *colon = strchr(text, ':');
    const bool lettered = isalpha((unsigned char)text[0]) || !isascii(text[0]);
    return lettered && (!colon || !colon[1] || colon[1] == ' ');
}

bool mc_entry_is_note(const mc_entry *entry)
{
    const char *rule = mc_entry_text(entry, MC_COLUMN_RULE);
    const mc_field value = mc_entry_field(entry, MC_COLUMN_VALUE);
    return is_comment(rule) || (!looks_like_rule_id(rule) && !mc_looks_like_result(value) &&
                                (is_caption(rule) || !strpbrk(value.text, "0123456789")));
}

bool mc_entry_is_one_row(const mc_entry *entry, mc_error *error)
{
    const mc_table_row *row = &entry->row;
    for (size_t i = 0; entry->table->delimiter && i < row->count; i++) {
        const char *id = strpbrk(row->fields[i].text, "\r\n");
        while (id && *id && !starts_like_standard(id)) {
            id++;
        }
        if (id && *id && strchr("\r\n", id[-1]) && strchr(id, ':') &&
            strchr(id, entry->table->delimiter)) {
            return MC_ERROR(error, MC_ERROR_CORRUPT,
                            "%s: a quotation that is left open swallows the rows after it",
                            MC_PLACE(row, i));
        }
    }
    return true;
}

bool mc_entry_is_well_formed(const mc_entry *entry, const char *unit, mc_error *error)
{
    if (!mc_entry_is_one_row(entry, error)) {
        return false;
    }
    const mc_header *header = &entry->header;
    const size_t after = header->columns[MC_COLUMN_VALUE] + 1;
    const char *value = mc_entry_text(entry, MC_COLUMN_VALUE);
    const char *next = mc_table_field(&entry->row, after).text;
    const bool overflows = !mc_header_names(header, after) || entry->row.count > header->width;
    if (entry->table->delimiter == ',' && overflows && mc_is_whole_number(value) &&
        isdigit((unsigned char)next[0]) && !strchr(next, '.')) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "a decimal comma splits '%.20s,%.20s' into two cells; quote the "
                              "value, or write a point",
                              value, next);
    }
    if (mc_looks_like_number(mc_entry_field(entry, MC_COLUMN_UNCERTAINTY_UNIT)) && unit[0]) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_UNCERTAINTY_UNIT, error,
                              "a number stands where the uncertainty's unit belongs");
    }
    return mc_other_columns_hold_no_result(header, &entry->row, unit, error);
}
