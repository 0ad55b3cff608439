/* A second result, an uncertainty or a unit that went unseen could turn into a false pass. */
#include "validator/sheets/other_columns.h"

#include "validator/sheets/answer.h"
#include "validator/sheets/numbers/units.h"

#include <ctype.h>
#include <string.h>

/* A single letter, or a word with a capital such as "MS" or "Dan", is more often a grade, initials
 * or a name, unless it fits the row. */
static bool is_unit(const char *text, const char *expected)
{
    const bool name =
        isupper((unsigned char)text[0]) || (isalpha((unsigned char)text[0]) && !text[1]);
    return mc_unit_is_known(text) && (!name || mc_unit_typed(text, expected, &(mc_unit){0}));
}

/* Passes over words such as "measured in". */
static const char *after_lead_to_unit(const char *text)
{
    static const char leads[] = "|in|measured|given|value|values|result|unit|units|";
    char word[MC_WORD_SIZE];
    const char *rest = mc_next_word(text, word);
    while (mc_is_among(word, leads) && rest[0] && strchr(" :=", rest[0])) {
        text = rest + strspn(rest, " :=");
        rest = mc_next_word(text, word);
    }
    return text;
}

/* Passes over what may stand before a figure, as in "U = 0.05", "ca. 0.5" or "max 0.5". */
static const char *after_preamble(const char *text)
{
    static const char *const signs[] = {"~", "\u2248"};
    char word[MC_WORD_SIZE];
    const char *rest = mc_next_word(text, word);
    if (mc_is_among(word, "|u|u95|mu|unc.|ca.|approx.|about|max|max.|min|min.|")) {
        text = rest + strspn(rest, " =:");
    }
    for (size_t i = 0; i < MC_COUNT(signs); i++) {
        text += mc_starts_with(text, signs[i]) ? strlen(signs[i]) : 0;
    }
    text += strspn(text, " ");
    size_t before;
    const char *after_sign = mc_after_plus_minus(text, &before);
    return after_sign && before == 0 ? after_sign : text;
}

/* A number with a word after it that is no unit, as in "2nd shift" or "4471-A", is a name. */
static bool is_quantity(mc_field field, const char *expected)
{
    field.text = after_preamble(field.text);
    if (!mc_looks_like_number(field)) {
        return false;
    }
    const char *rest = mc_after_number(field.text);
    size_t before;
    char word[MC_WORD_SIZE];
    mc_next_word(rest, word);
    word[strcspn(word, "/")] = '\0';
    return field.kind == MC_FIELD_NUMBER || !isalpha((unsigned char)rest[rest[0] == '-']) ||
           is_unit(word, expected) || mc_unit_typed(rest, expected, &(mc_unit){0}) ||
           mc_after_range_sign(field.text, &before);
}

/* Data frames number their rows in a first column that has no heading. */
static bool is_row_number(const mc_header *header, size_t column, const char *text)
{
    return column == 0 && mc_is_among(header->all[0].heading, "||unnamed: 0|") &&
           mc_is_whole_number(text);
}

bool mc_other_columns_hold_no_result(const mc_header *header, const mc_table_row *row,
                                     const char *unit, mc_error *error)
{
    char list[MC_TEXT_SIZE / 2] = "";
    size_t first = 0, count = 0;
    for (size_t i = 0; i < row->count; i++) {
        const mc_field field = row->fields[i];
        if (!header->all[i].unread || !field.text[0] || is_row_number(header, i, field.text) ||
            !(is_quantity(field, unit) || is_unit(after_lead_to_unit(field.text), unit))) {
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

/* A plain "no" may answer any question, such as "retested", so its heading must speak of a result.
 */
static bool says_fail(const char *heading, const char *text)
{
    static const char result_words[] =
        "|result|verdict|status|conforms|conform|conformity|compliant|complies|met|pass|passed|"
        "pass/fail|ok|accepted|specimen|sample|";
    bool yes;
    if (!mc_attestation_read(text, &yes) || yes) {
        return false;
    }
    return mc_is_among(text, "|fail|failed|nok|") || !heading[0] ||
           mc_has_word(MC_TEXT("%.*s", (int)strcspn(heading, "?"), heading), result_words);
}

bool mc_other_columns_allow_pass(const mc_header *header, const mc_table_row *row, mc_error *error)
{
    for (size_t i = 0; i < row->count; i++) {
        if (header->all[i].unread && says_fail(header->all[i].heading, row->fields[i].text)) {
            return MC_ERROR(error, MC_ERROR_CORRUPT,
                            "%s: '%s' stands beside a value that passes; give a specimen that "
                            "fails a row of its own, or head the column with # if it is a comment",
                            MC_PLACE(row, i), row->fields[i].text);
        }
    }
    return true;
}

const char *mc_unit_in_note(const mc_header *header, const mc_table_row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        if (mc_is_among(header->all[i].heading, "|note|")) {
            const char *const unit = after_lead_to_unit(row->fields[i].text);
            return mc_unit_is_known(unit) ? unit : "";
        }
    }
    return "";
}
