/* Finds a sheet's columns, and tells the rows that hold results from those that do not. */
#include "validator/sheets/entry.h"

#include "reference/codec.h"
#include "validator/sheets/answer.h"
#include "validator/sheets/numbers/units.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* A unit or an uncertainty that went unseen could turn into a false pass, so these two columns
 * are found under headings such as "Units" and "Uncertainty (k = 2)" too. */
static const struct {
    const char *name;
    bool takes_suffix;
} headings[MC_COLUMN_COUNT] = {{"rule"}, {"value"}, {"unit", true}, {"uncertainty", true},
                               {"min"},  {"max"},   {"reading"},    {"specimen"}};

static bool is_plus_minus(const char *text)
{
    size_t before;
    const char *after = mc_after_plus_minus(text, &before);
    return after && before == 0 && !after[0];
}

/* The name itself, or with a number: "value 2", or "value.1" as data frames write it. */
static bool repeats_heading(const char *text, const char *name)
{
    if (strncasecmp(text, name, strlen(name)) != 0) {
        return false;
    }
    const char *rest = text + strlen(name);
    return rest[strspn(rest, " _.-#()0123456789")] == '\0';
}

static size_t find_column(const mc_table_row *row, mc_column column)
{
    const char *name = headings[column].name;
    const size_t exact = mc_table_find(row, name);
    for (size_t i = 0; exact == SIZE_MAX && headings[column].takes_suffix && i < row->count; i++) {
        const char *text = row->fields[i].text;
        if (strncasecmp(text, name, strlen(name)) == 0 ||
            (column == MC_COLUMN_UNCERTAINTY && is_plus_minus(text))) {
            return i;
        }
    }
    return exact;
}

static mc_field field_after_value(const mc_entry *entry)
{
    return mc_table_field(&entry->row, entry->columns[MC_COLUMN_VALUE] + 1);
}

/* From a heading such as "Uncertainty (um)", "uncertainty / mm" or "uncertainty in %". */
static void take_uncertainty_unit(mc_entry *entry)
{
    const char *name = headings[MC_COLUMN_UNCERTAINTY].name;
    const char *heading = mc_entry_text(entry, MC_COLUMN_UNCERTAINTY);
    char *unit = entry->uncertainty_unit;
    unit[0] = '\0';
    if (strncasecmp(heading, name, strlen(name)) == 0) {
        const char *rest = heading + strlen(name);
        rest += strspn(rest, " ([/_,");
        rest += mc_starts_with(rest, "in ") ? strlen("in ") : 0;
        const char *named = MC_TEXT("%.*s", (int)strcspn(rest, ")],;"), rest);
        if (mc_unit_named(named).dimension != MC_DIMENSION_OTHER) {
            mc_format(unit, sizeof entry->uncertainty_unit, "%s", named);
        }
    }
}

static bool take_header(mc_entry *entry, mc_error *error)
{
    const mc_table_row *row = &entry->row;
    for (mc_column column = 0; column < MC_COLUMN_COUNT; column++) {
        const size_t found = find_column(row, column);
        entry->columns[column] = found;
        for (size_t i = 0; i < row->count; i++) {
            if (i != found && repeats_heading(row->fields[i].text, headings[column].name)) {
                return MC_ERROR(error, MC_ERROR_CORRUPT,
                                "%s: a second column '%s'; give each specimen a row of its own",
                                MC_PLACE(row, i), headings[column].name);
            }
        }
    }
    take_uncertainty_unit(entry);
    entry->no_heading_after_value = !field_after_value(entry).text[0];
    entry->header_width = row->count;
    entry->header_page = row->page_index;
    return true;
}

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

bool mc_entry_next(mc_entry *entry, mc_error *error)
{
    const mc_table_row *row = &entry->row;
    while (entry->table->next(entry->table, &entry->row, error)) {
        if (mc_table_find(row, "rule") != SIZE_MAX && mc_table_find(row, "value") != SIZE_MAX) {
            if (!take_header(entry, error)) {
                return false;
            }
        } else if (entry->header_width > 0 && entry->header_page == row->page_index) {
            return true;
        } else if (looks_like_entry(row)) {
            mc_error_store(&entry->headerless_row, MC_ERROR_CORRUPT,
                           "%s: no header with 'rule' and 'value' stands above this row",
                           MC_PLACE(row, 0));
        }
    }
    return false;
}

mc_field mc_entry_field(const mc_entry *entry, mc_column column)
{
    return mc_table_field(&entry->row, entry->columns[column]);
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

static bool is_whole_number(const char *text)
{
    text += *text == '-';
    return *text && text[strspn(text, "0123456789")] == '\0';
}

bool mc_entry_is_well_formed(const mc_entry *entry, mc_error *error)
{
    if (!mc_entry_is_one_row(entry, error)) {
        return false;
    }
    const char *value = mc_entry_text(entry, MC_COLUMN_VALUE);
    const mc_field next = field_after_value(entry);
    const bool overflows = entry->no_heading_after_value || entry->row.count > entry->header_width;
    if (entry->table->delimiter == ',' && overflows && is_whole_number(value) &&
        next.text[0] >= '0' && next.text[0] <= '9' && !strchr(next.text, '.')) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "a decimal comma splits '%.20s,%.20s' into two cells; quote the "
                              "value, or write a point",
                              value, next.text);
    }
    if (entry->no_heading_after_value && mc_looks_like_number(next)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "%s: a number stands under no heading; give each specimen a row of its own",
                        MC_PLACE(&entry->row, entry->columns[MC_COLUMN_VALUE] + 1));
    }
    return true;
}
