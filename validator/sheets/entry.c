/* Finds a sheet's columns, and reads quantities from its cells. */
#include "validator/sheets/entry.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* A unit or an uncertainty that went unseen could turn into a false pass, so these two columns
 * are found under headings such as "Units" and "Uncertainty (k = 2)" too. */
static const struct {
    const char *name;
    bool may_go_on;
} headings[MC_COLUMN_COUNT] = {{"rule"}, {"value"}, {"unit", true}, {"uncertainty", true},
                               {"min"},  {"max"},   {"reading"},    {"specimen"}};

/* What follows a plus-or-minus sign, or NULL. `before` is set to the length of what precedes it. */
static const char *after_plus_minus(const char *text, size_t *before)
{
    static const char *const signs[] = {"\u00C2\u00B1", "\u00B1", "+/-", "+-"};
    for (size_t i = 0; i < MC_COUNT(signs); i++) {
        const char *sign = strstr(text, signs[i]);
        if (sign) {
            *before = (size_t)(sign - text);
            sign += strlen(signs[i]);
            return sign + strspn(sign, " ");
        }
    }
    return NULL;
}

static bool is_plus_minus(const char *text)
{
    size_t before;
    const char *after = after_plus_minus(text, &before);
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
    for (size_t i = 0; exact == SIZE_MAX && headings[column].may_go_on && i < row->count; i++) {
        const char *text = row->fields[i].text;
        if (strncasecmp(text, name, strlen(name)) == 0 ||
            (column == MC_COLUMN_UNCERTAINTY && is_plus_minus(text))) {
            return i;
        }
    }
    return exact;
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
    entry->header_width = row->count;
    entry->header_page = row->page_index;
    return true;
}

bool mc_looks_like_rule_id(const char *text)
{
    const char *colon = strchr(text, ':');
    return strncasecmp(text, "iso", 3) == 0 && colon && !strchr(text, ' ') && colon[1] != '\0';
}

static bool looks_like_entry(const mc_table_row *row)
{
    bool id = false, number = false;
    for (size_t i = 0; i < row->count; i++) {
        const char *text = row->fields[i].text;
        id |= mc_looks_like_rule_id(text);
        number |= text[0] != '\0' && text[strspn(text, "0123456789.,-")] == '\0';
    }
    return id && number;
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
            mc_error_store(&entry->stray, MC_ERROR_CORRUPT,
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
    mc_error_store(error, MC_ERROR_CORRUPT, "%s: %s", MC_ENTRY_PLACE(entry, column), cause);
}

static bool is_whole_number(const char *text)
{
    text += *text == '-';
    return *text && text[strspn(text, "0123456789")] == '\0';
}

bool mc_entry_is_sound(const mc_entry *entry, mc_error *error)
{
    const mc_table_row *row = &entry->row;
    for (size_t i = 0; entry->table->delimiter && i < row->count; i++) {
        const char *line = strpbrk(row->fields[i].text, "\r\n");
        const char *id = line ? strcasestr(line, "iso") : NULL;
        if (id && strchr("\r\n", id[-1]) && strchr(id, ':') &&
            strchr(id, entry->table->delimiter)) {
            return MC_ERROR(error, MC_ERROR_CORRUPT,
                            "%s: a quotation that is left open swallows the rows after it",
                            MC_PLACE(row, i));
        }
    }
    const char *value = mc_entry_text(entry, MC_COLUMN_VALUE);
    const char *next = mc_table_field(row, entry->columns[MC_COLUMN_VALUE] + 1).text;
    const bool last = entry->columns[MC_COLUMN_VALUE] + 1 == entry->header_width;
    if (entry->table->delimiter == ',' && (last || row->count > entry->header_width) &&
        is_whole_number(value) && next[0] >= '0' && next[0] <= '9' && !strchr(next, '.')) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "a decimal comma splits '%.20s,%.20s' into two cells; quote the "
                              "value, or write a point",
                              value, next);
    }
    return true;
}

/* A number in `column`. A unit that follows it goes before `otherwise`. */
static bool read_quantity(const mc_entry *entry, mc_column column, mc_field field,
                          const char *otherwise, const char *expected, mc_typed_number *number,
                          mc_unit *unit, mc_error *error)
{
    mc_error cause = {0};
    if (!mc_number_read(field, &entry->notation, number, &cause)) {
        return MC_ENTRY_ERROR(entry, column, error, "%s", cause.message);
    }
    const bool in_column = !number->unit[0] && otherwise == mc_entry_text(entry, MC_COLUMN_UNIT);
    number->unit = number->unit[0] ? number->unit : otherwise;
    if (!mc_unit_typed(number->unit, expected, unit)) {
        return MC_ENTRY_ERROR(entry, in_column ? MC_COLUMN_UNIT : column, error,
                              "the unit '%.40s' does not fit a quantity %s%s", number->unit,
                              expected[0] ? "in " : "that has no unit", expected);
    }
    return true;
}

static mc_field uncertainty_field(const mc_entry *entry)
{
    mc_field field = mc_entry_field(entry, MC_COLUMN_UNCERTAINTY);
    size_t before;
    const char *after = after_plus_minus(field.text, &before);
    field.text = after && before == 0 ? after : field.text;
    return field;
}

static bool is_empty(const char *text)
{
    return !text[0] || strcmp(text, "-") == 0 || strcasecmp(text, "n/a") == 0;
}

/* The two parts of a measured value, which may share the cell `value`. */
typedef struct parts {
    mc_field value, uncertainty;
    mc_column uncertainty_column;
    const char *unit; /* of a value that has none of its own */
    char value_text[MC_TEXT_SIZE];
} parts;

static bool find_parts(const mc_entry *entry, parts *found, mc_error *error)
{
    found->value = mc_entry_field(entry, MC_COLUMN_VALUE);
    found->uncertainty = uncertainty_field(entry);
    found->uncertainty_column = MC_COLUMN_UNCERTAINTY;
    found->unit = mc_entry_text(entry, MC_COLUMN_UNIT);
    size_t before;
    const char *after = after_plus_minus(found->value.text, &before);
    if (!after || before == 0 || before >= sizeof found->value_text) {
        return true;
    }
    if (!is_empty(found->uncertainty.text)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error, "the row has two uncertainties");
    }
    found->value.text = mc_format(found->value_text, sizeof found->value_text, "%.*s", (int)before,
                                  found->value.text);
    found->uncertainty = (mc_field){after, MC_FIELD_TEXT};
    found->uncertainty_column = MC_COLUMN_VALUE;
    /* In "12.5 +/- 0.1 mm" the unit serves both numbers. */
    mc_typed_number span;
    if (mc_number_read(found->uncertainty, &entry->notation, &span, &(mc_error){0}) &&
        span.unit[0]) {
        found->unit = span.unit;
    }
    return true;
}

static bool column_names_other_unit(const mc_entry *entry, const char *expected,
                                    const mc_unit *unit)
{
    const char *stated = mc_entry_text(entry, MC_COLUMN_UNIT);
    mc_unit other;
    return stated[0] && mc_unit_typed(stated, expected, &other) &&
           mc_decimal_compare(other.factor, unit->factor) != 0;
}

bool mc_entry_measured(const mc_entry *entry, const char *unit, mc_measured *measured,
                       mc_error *error)
{
    parts typed;
    mc_typed_number value, span;
    mc_unit value_unit, span_unit;
    if (!find_parts(entry, &typed, error) ||
        !read_quantity(entry, MC_COLUMN_VALUE, typed.value, typed.unit, unit, &value, &value_unit,
                       error)) {
        return false;
    }
    *measured = (mc_measured){.relation = value.relation,
                              .value = mc_unit_to_base(&value_unit, value.value),
                              .imperial = value_unit.imperial};
    if (is_empty(typed.uncertainty.text)) {
        return true;
    }
    if (!read_quantity(entry, typed.uncertainty_column, typed.uncertainty, value.unit, unit, &span,
                       &span_unit, error)) {
        return false;
    }
    if (span.unit == value.unit && typed.uncertainty_column == MC_COLUMN_UNCERTAINTY &&
        column_names_other_unit(entry, unit, &value_unit)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_UNCERTAINTY, error,
                              "the row has two units; write this one's after the number");
    }
    if (mc_decimal_sign(span.value) < 0) {
        return MC_ENTRY_ERROR(entry, typed.uncertainty_column, error, "an uncertainty is negative");
    }
    measured->uncertainty = mc_unit_span_to_base(&span_unit, span.value);
    return true;
}

const char *mc_entry_found(const mc_entry *entry, const char *unit, char *text, size_t size)
{
    const mc_field value = mc_entry_field(entry, MC_COLUMN_VALUE);
    const char *uncertainty = uncertainty_field(entry).text;
    const char *stated = mc_entry_text(entry, MC_COLUMN_UNIT);
    const char *shown = stated[0] ? stated : unit;
    mc_typed_number number;
    mc_error ignored = {0};
    mc_format(text, size, "%.100s", value.text);
    if (shown[0] && mc_number_read(value, &entry->notation, &number, &ignored) && !number.unit[0]) {
        mc_append(text, size, " %.40s", shown);
    }
    if (!is_empty(uncertainty)) {
        mc_append(text, size, " \u00B1 %.100s", uncertainty);
    }
    return text;
}

bool mc_entry_bound(const mc_entry *entry, mc_side side, const char *unit, mc_exact_bound *bound,
                    mc_error *error)
{
    const mc_column column = side == MC_SIDE_LOW ? MC_COLUMN_MIN : MC_COLUMN_MAX;
    const mc_field field = mc_entry_field(entry, column);
    mc_typed_number number;
    mc_unit typed;
    *bound = (mc_exact_bound){0};
    if (is_empty(field.text)) {
        return true;
    }
    if (!read_quantity(entry, column, field, mc_entry_text(entry, MC_COLUMN_UNIT), unit, &number,
                       &typed, error)) {
        return false;
    }
    *bound =
        (mc_exact_bound){.present = true,
                         .open = number.relation == MC_LESS_THAN || number.relation == MC_MORE_THAN,
                         .value = mc_unit_to_base(&typed, number.value)};
    return true;
}
