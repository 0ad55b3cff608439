/* Finds a sheet's columns by their headings.
 *
 * A unit or an uncertainty that went unseen could turn into a false pass. So these two columns are
 * known under their usual names, and under any other name they are refused for what they hold. */
#include "validator/sheets/header.h"

#include "validator/sheets/answer.h"
#include "validator/sheets/numbers/units.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *const names[MC_COLUMN_COUNT] = {
    "rule", "value", "unit",    "uncertainty", "uncertainty unit",
    "min",  "max",   "reading", "specimen"};

/* These lists are in lower case, with each entry between bars. */
static const char unit_headings[] =
    "|units|unit(s)|uom|u/m|u.o.m.|unit of measure|units of measure|unit of measurement|"
    "units of measurement|measurement unit|measurement units|measuring unit|value unit|"
    "einheit|ma\u00DFeinheit|unit\u00E9|unidad|unit\u00E0|";
static const char uncertainty_symbols[] = "|u|u95|uexp|uexp.|mu|unc|unc.|";
static const char *const uncertainty_stems[] = {"uncert", "unsicherheit", "incert"};
static const char comment_words[] = "|note|notes|comment|comments|remark|remarks|";
static const char blank_sheet_headings[] = "|clause|symbol|quantity|";

static const char word_breaks[] = " \t\r\n()[]{},;:_";

static const char *first_word(const char *text, char word[MC_HEADING_SIZE])
{
    return mc_format(word, MC_HEADING_SIZE, "%.*s", (int)strcspn(text, " \t\r\n([,;:_/"), text);
}

static bool speaks_of_uncertainty(const char *text)
{
    for (size_t i = 0; i < MC_COUNT(uncertainty_stems); i++) {
        if (strcasestr(text, uncertainty_stems[i])) {
            return true;
        }
    }
    char word[MC_HEADING_SIZE];
    size_t before;
    if (mc_is_among(first_word(text, word), "|expanded|exp.|")) {
        text += strlen(word);
        first_word(text + strspn(text, word_breaks), word);
    }
    return (mc_is_among(word, uncertainty_symbols) && !mc_is_among(text, unit_headings)) ||
           (mc_after_plus_minus(text, &before) && before == 0);
}

/* How surely the heading names the column, or 0. A relative uncertainty is not read, since it
 * would be taken for plus or minus where the quantity is in %. An expanded one goes before others.
 */
static int match(const char *text, mc_column column)
{
    if (text[0] == '#') {
        return 0;
    }
    if (strcasecmp(text, names[column]) == 0) {
        return 3;
    }
    const bool uncertainty = speaks_of_uncertainty(text);
    const bool unit = strcasestr(text, "unit") || strcasestr(text, "einheit");
    if (column == MC_COLUMN_UNIT && !uncertainty) {
        return mc_is_among(text, unit_headings) ? 2 : strncasecmp(text, "unit", 4) == 0;
    }
    if (column == MC_COLUMN_UNCERTAINTY && uncertainty && !unit && !strcasestr(text, "rel")) {
        return strcasestr(text, "exp") || strcasestr(text, "erweitert") ||
                       (text[0] == 'U' && text[1] != 'n')
                   ? 2
                   : 1;
    }
    return column == MC_COLUMN_UNCERTAINTY_UNIT && uncertainty && unit;
}

static size_t find_column(const mc_table_row *row, mc_column column)
{
    size_t found = SIZE_MAX;
    int best = 0;
    for (size_t i = 0; i < row->count; i++) {
        const int score = match(row->fields[i].text, column);
        if (score > best) {
            best = score;
            found = i;
        }
    }
    return found;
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

static bool is_comment(const char *heading)
{
    char word[MC_HEADING_SIZE];
    return heading[0] == '#' || mc_is_among(first_word(heading, word), comment_words) ||
           mc_is_among(heading, blank_sheet_headings);
}

/* Not the "in" of "in mm", the "k" of "k = 2", or the "%" of "95 %". */
bool mc_header_take_unit(mc_header *header, const char *heading)
{
    bool taken = false, after_number = false;
    for (const char *at = heading + strspn(heading, word_breaks); *at;) {
        const size_t length = strcspn(at, word_breaks);
        const char *word = MC_TEXT("%.*s", (int)length, at);
        const bool spaced = at[length] == ' ';
        at += length + strspn(at + length, word_breaks);
        const char *slash = strrchr(word, '/');
        const char *unit = slash && !mc_unit_is_known(word) ? slash + 1 : word;
        size_t before;
        const char *after_sign = mc_after_plus_minus(word, &before);
        unit = after_sign ? after_sign : unit;
        const bool preposition =
            spaced && strcasecmp(word, "in") == 0 &&
            mc_unit_is_known(MC_TEXT("%.*s", (int)strcspn(at, word_breaks), at));
        const bool coverage =
            strcasecmp(word, "k") == 0 && (*at == '=' || isdigit((unsigned char)*at));
        if (mc_unit_is_known(unit) && !preposition && !coverage &&
            !(after_number && *unit == '%')) {
            mc_format(header->uncertainty_unit, sizeof header->uncertainty_unit, "%s", unit);
            taken = true;
        }
        after_number = isdigit((unsigned char)word[0]) && strtol(word, NULL, 10) >= 50;
    }
    return taken;
}

bool mc_header_read(mc_header *header, const mc_table_row *row, mc_error *error)
{
    *header = (mc_header){.width = row->count, .page = row->page_index, .number = row->number};
    for (size_t i = 0; i < MC_TABLE_MAX_COLUMNS; i++) {
        const char *heading = mc_table_field(row, i).text;
        mc_format(header->all[i].heading, MC_HEADING_SIZE, "%s", heading);
        header->all[i].unread = !is_comment(heading);
    }
    for (mc_column column = 0; column < MC_COLUMN_COUNT; column++) {
        const size_t found = column <= MC_COLUMN_VALUE ? mc_table_find(row, names[column])
                                                       : find_column(row, column);
        header->columns[column] = found;
        for (size_t i = 0; i < row->count; i++) {
            header->all[i].unread &= i != found;
            if (i != found && repeats_heading(row->fields[i].text, names[column])) {
                return MC_ERROR(error, MC_ERROR_CORRUPT,
                                "%s: a second column '%s'; give each specimen a row of its own",
                                MC_PLACE(row, i), names[column]);
            }
        }
    }
    const char *value = mc_table_field(row, header->columns[MC_COLUMN_VALUE]).text;
    value += strcspn(value, "([");
    value += value[0] != '\0';
    mc_format(header->value_unit, sizeof header->value_unit, "%.*s", (int)strcspn(value, ")]"),
              value);
    mc_header_take_unit(header, mc_table_field(row, header->columns[MC_COLUMN_UNCERTAINTY]).text);
    return true;
}

bool mc_header_names(const mc_header *header, size_t column)
{
    return column < MC_TABLE_MAX_COLUMNS && header->all[column].heading[0];
}

/* A single letter is more often a grade or an initial, unless it fits the row. */
static bool is_unit(const char *text, const char *expected)
{
    const bool letter = isalpha((unsigned char)text[0]) && !text[1];
    return mc_unit_is_known(text) && (!letter || mc_unit_typed(text, expected, &(mc_unit){0}));
}

/* A number with a word after it that is no unit, as in "2nd shift" or "4471-A", is a name. */
static bool is_quantity(mc_field field, const char *expected)
{
    size_t before;
    const char *after_sign = mc_after_plus_minus(field.text, &before);
    if (after_sign && before == 0) {
        field.text = after_sign;
    }
    if (!mc_looks_like_number(field)) {
        return false;
    }
    const char *rest = mc_after_number(field.text);
    char word[MC_HEADING_SIZE];
    return field.kind == MC_FIELD_NUMBER || !isalpha((unsigned char)rest[rest[0] == '-']) ||
           is_unit(first_word(rest, word), expected) ||
           mc_unit_typed(rest, expected, &(mc_unit){0}) || mc_after_range_sign(field.text, &before);
}

/* Data frames number their rows in a first column that has no heading. */
static bool is_row_number(const mc_header *header, size_t column, const char *text)
{
    return column == 0 && mc_is_among(header->all[0].heading, "||unnamed: 0|") &&
           mc_is_whole_number(text);
}

bool mc_header_reads_all(const mc_header *header, const mc_table_row *row, const char *unit,
                         mc_error *error)
{
    char list[MC_TEXT_SIZE / 2] = "";
    size_t first = 0, count = 0;
    for (size_t i = 0; i < row->count; i++) {
        const mc_field field = row->fields[i];
        if (!header->all[i].unread || !field.text[0] || is_row_number(header, i, field.text) ||
            !(is_quantity(field, unit) || is_unit(field.text, unit))) {
            continue;
        }
        if (!mc_header_names(header, i)) {
            return MC_ERROR(error, MC_ERROR_CORRUPT,
                            "%s: a %s stands under no heading; give its column one, and each "
                            "specimen a row of its own",
                            MC_PLACE(row, i), is_unit(field.text, unit) ? "unit" : "number");
        }
        first = count == 0 ? i : first;
        mc_append(list, sizeof list, "%s'%s'", count++ > 0 ? ", " : "", header->all[i].heading);
    }
    const mc_table_row headings = {.page = row->page, .number = header->number};
    return count == 0 ||
           MC_ERROR(
               error, MC_ERROR_CORRUPT,
               "%s: numbers or units stand in the unknown column%s %s; head a column 'unit' "
               "or 'uncertainty' if it is that, or start its heading with # if it is a comment",
               MC_PLACE(&headings, first), mc_plural(count), list);
}
