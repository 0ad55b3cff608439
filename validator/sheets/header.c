/* Finds a sheet's columns by their headings.
 *
 * A unit or an uncertainty that went unseen could turn into a false pass. So these two columns are
 * known under their usual names. Under any other, other_columns.c refuses what they hold. */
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
static const char unit_words[] = "|unit|units|uom|u/m|u.o.m.|u.o.m|unitofmeasure|einheit|"
                                 "ma\u00DFeinheit|unit\u00E9|unidad|unit\u00E0|";
/* With one of these, "unit" means a thing, as in "unit under test" or "unit ID". */
static const char item_words[] = "|id|no|no.|nr|nr.|#|number|serial|sn|s/n|test|tested|price|";
static const char uncertainty_symbols[] = "|u|uc|u95|u95%|uexp|uexp.|mu|unc|unc.|plus/minus|";
static const char uncertainty_prefixes[] = "|expanded|exp|exp.|measurement|meas|meas.|";
static const char *const uncertainty_stems[] = {"uncert", "unsicherheit", "incert"};
/* Not "minimum" and "maximum", which are as often the extremes that were found. */
static const char min_headings[] = "|min.|lower limit|lsl|";
static const char max_headings[] = "|max.|upper limit|usl|";
static const char relative_words[] = "|rel|rel.|relative|";
/* What a heading such as "value (measured)" has in the place of a unit. */
static const char value_qualifiers[] = "|measured|found|actual|observed|result|mean|average|worst|"
                                       "worst case|max|max.|required|yes/no|number or yes/no|";
static const char comment_words[] = "|note|notes|comment|comments|remark|remarks|";
static const char blank_sheet_headings[] = "|clause|symbol|quantity|";

static const char word_breaks[] = " \t\r\n()[]{},;:_";

static bool is_comment(const char *heading)
{
    char word[MC_WORD_SIZE];
    mc_next_word(heading, word);
    word[strcspn(word, "/")] = '\0';
    return heading[0] == '#' || mc_is_among(word, comment_words) ||
           mc_is_among(heading, blank_sheet_headings);
}

static bool speaks_of_uncertainty(const char *text)
{
    for (size_t i = 0; i < MC_COUNT(uncertainty_stems); i++) {
        if (strcasestr(text, uncertainty_stems[i])) {
            return true;
        }
    }
    char word[MC_WORD_SIZE];
    const char *rest = mc_next_word(text, word);
    while (mc_is_among(word, uncertainty_prefixes)) {
        rest = mc_next_word(rest, word);
    }
    size_t before;
    /* "U/in" is an uncertainty in inches, but "U/M" a unit of measure. */
    const char *symbol = MC_TEXT("%.*s", (int)strcspn(word, "/"), word);
    return mc_is_among(word, uncertainty_symbols) ||
           (mc_is_among(symbol, uncertainty_symbols) && !mc_is_among(word, unit_words)) ||
           (mc_after_plus_minus(text, &before) && before == 0);
}

/* Not so "uncertainty (same unit)" or "uncertainty in units of the value". */
static bool is_of_units(const char *text)
{
    const char *start = MC_TEXT("%.*s", (int)strcspn(text, "([,"), text);
    return mc_has_word(start, unit_words) && !mc_has_word(start, "|in|same|") &&
           !mc_has_word(text, item_words);
}

/* How surely the heading names the column, or 0. A relative uncertainty is not read, since it
 * would be taken for plus or minus where the quantity is in %. An expanded one goes before others.
 */
static int match(const char *text, mc_column column)
{
    if (is_comment(text)) {
        return 0;
    }
    if (strcasecmp(text, names[column]) == 0) {
        return 3;
    }
    if (column == MC_COLUMN_MIN || column == MC_COLUMN_MAX) {
        return mc_is_among(text, column == MC_COLUMN_MIN ? min_headings : max_headings);
    }
    const bool uncertainty = speaks_of_uncertainty(text);
    const bool unit = is_of_units(text);
    if (column == MC_COLUMN_UNIT && unit && !uncertainty) {
        return mc_is_among(text, unit_words) ? 2 : 1;
    }
    if (column == MC_COLUMN_UNCERTAINTY && uncertainty && !unit &&
        !mc_has_word(text, relative_words)) {
        return strcasestr(text, "exp") || strcasestr(text, "erweitert") ||
                       (text[0] == 'U' && !islower((unsigned char)text[1]))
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

/* Not the "in" of "in mm", the "c" of "u_c", the "k" of "k = 2", or the "%" of "95 %". */
bool mc_header_take_unit(mc_header *header, const char *heading)
{
    bool taken = false, after_number = false;
    for (const char *at = heading + strspn(heading, word_breaks); *at;) {
        const char *const word_start = at;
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
        const bool subscript =
            word_start > heading && word_start[-1] == '_' && strcmp(word, "c") == 0;
        if (mc_unit_is_known(unit) && !subscript && !preposition && !coverage &&
            !(after_number && *unit == '%')) {
            mc_format(header->uncertainty_unit, sizeof header->uncertainty_unit, "%s", unit);
            taken = true;
        }
        after_number = isdigit((unsigned char)word[0]) && strtol(word, NULL, 10) >= 50;
    }
    return taken;
}

/* The first thing in brackets that is no mere qualifier. One that is no unit either is refused
 * with the first value. */
static void take_value_unit(mc_header *header, const char *heading)
{
    for (const char *at = heading; (at = strpbrk(at, "([")) && !header->value_unit[0]; at++) {
        const char *inside = MC_TEXT("%.*s", (int)strcspn(at + 1, ")]"), at + 1);
        if (!mc_is_among(inside, value_qualifiers)) {
            mc_format(header->value_unit, sizeof header->value_unit, "%s", inside);
        }
    }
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
    take_value_unit(header, mc_table_field(row, header->columns[MC_COLUMN_VALUE]).text);
    mc_header_take_unit(header, mc_table_field(row, header->columns[MC_COLUMN_UNCERTAINTY]).text);
    return true;
}

bool mc_header_names(const mc_header *header, size_t column)
{
    return column < MC_TABLE_MAX_COLUMNS && header->all[column].heading[0];
}
