/* Parses typed numbers, and refuses those that have two meanings.
 *
 * The last point or comma is the decimal sign, unless the same mark also stands before it. That
 * leaves one ambiguous form: one to three digits, the mark, and exactly three more. The sheet's
 * other numbers decide it. For example, "1,250" is 1.25 in a sheet that also has "0,5", and an
 * error in one that has "0.5". It is never taken for 1250. */
#include "validator/sheets/numbers/typed_number.h"

#include <ctype.h>
#include <string.h>

enum { MAX_CHARACTERS = 96 };

/* Digits and the marks between them, with ' ' for every kind of space or apostrophe. */
typedef struct figures {
    char text[MAX_CHARACTERS + 1];
    size_t size;
} figures;

static bool is_digit(char character)
{
    return isdigit((unsigned char)character) != 0;
}

static bool skip(const char **at, const char *text)
{
    const bool there = mc_starts_with(*at, text);
    *at += there ? strlen(text) : 0;
    return there;
}

static bool skip_space(const char **at)
{
    return skip(at, " ") || skip(at, "\u00A0") || skip(at, "\u202F") || skip(at, "\u2009");
}

static void skip_spaces(const char **at)
{
    while (skip_space(at)) {
    }
}

/* Returns whether the sign is a minus. */
static bool skip_sign(const char **at)
{
    return !skip(at, "+") && (skip(at, "-") || skip(at, "\u2212") || skip(at, "\u2013"));
}

static mc_relation take_relation(const char **at)
{
    if (skip(at, "<=") || skip(at, "\u2264")) {
        return MC_AT_MOST;
    }
    if (skip(at, ">=") || skip(at, "\u2265")) {
        return MC_AT_LEAST;
    }
    if (skip(at, "<")) {
        return MC_LESS_THAN;
    }
    return skip(at, ">") ? MC_MORE_THAN : MC_EXACTLY;
}

static figures take_figures(const char **at)
{
    figures taken = {0};
    while (taken.size < MAX_CHARACTERS) {
        const char *next = *at;
        if (is_digit(*next) || *next == '.' || *next == ',') {
            taken.text[taken.size++] = *next++;
        } else if (taken.size && (skip_space(&next) || skip(&next, "'") || skip(&next, "\u2019")) &&
                   is_digit(*next)) {
            taken.text[taken.size++] = ' ';
        } else {
            break;
        }
        *at = next;
    }
    return taken;
}

/* Goes past all that stands before the figures. The ' is a spreadsheet's mark for text. */
static figures take_start(const char **at, mc_relation *relation, bool *negative)
{
    skip(at, "'");
    *relation = take_relation(at);
    skip_spaces(at);
    *negative = skip_sign(at);
    skip_spaces(at);
    return take_figures(at);
}

/* The index of the only sign that can be the decimal sign, or the text's end. */
static size_t decimal_sign_index(const figures *number)
{
    size_t index = number->size;
    while (index > 0 && !strchr(".,", number->text[index - 1])) {
        index--;
    }
    const bool alone = index > 0 && !memchr(number->text, number->text[index - 1], index - 1);
    return alone ? index - 1 : number->size;
}

/* Whether that sign could as well separate thousands. */
static bool is_ambiguous(const figures *number, size_t index)
{
    return index >= 1 && index <= 3 && number->size == index + 4 && number->text[0] != '0' &&
           strspn(number->text, "0123456789") == index && !strchr(number->text, ' ');
}

void mc_notation_learn(mc_notation *notation, mc_field field)
{
    mc_relation relation;
    bool negative;
    const figures number = take_start(&field.text, &relation, &negative);
    const size_t index = decimal_sign_index(&number);
    if (field.kind == MC_FIELD_TEXT && index + 1 < number.size && !is_ambiguous(&number, index)) {
        notation->points |= number.text[index] == '.';
        notation->commas |= number.text[index] == ',';
    }
}

static bool is_decimal_sign(char sign, const mc_notation *notation)
{
    if (sign == '.') {
        return !notation->commas;
    }
    return !notation->points && (notation->commas || notation->semicolons);
}

/* Marks before the decimal sign must be alike, and separate groups of three. After it only a space
 * may stand, as in the standards' own "0,025 9". */
static bool is_well_grouped(const figures *number, size_t index)
{
    const size_t first = strspn(number->text, "0123456789");
    if (first < index && (first == 0 || first > 3 || (index - first) % 4 != 0)) {
        return false;
    }
    for (size_t i = first; i < number->size; i++) {
        const char found = number->text[i];
        if (i < index && ((i - first) % 4 == 0 ? found != number->text[first] : !is_digit(found))) {
            return false;
        }
        if (i > index && found == ' ' && (i - index) % 4 != 0) {
            return false;
        }
    }
    return true;
}

/* Appends "e-6" for "E-6" or "x 10^-6". */
static void take_exponent(const char **at, char *plain, size_t size)
{
    const char *next = *at;
    if (!skip(&next, "e") && !skip(&next, "E")) {
        skip_spaces(&next);
        if (!skip(&next, "x") && !skip(&next, "X") && !skip(&next, "\u00D7") && !skip(&next, "*")) {
            return;
        }
        skip_spaces(&next);
        if (!skip(&next, "10^")) {
            return;
        }
    }
    const bool negative = skip_sign(&next);
    const size_t count = strspn(next, "0123456789");
    if (count > 0) {
        mc_append(plain, size, "e%s%.*s", negative ? "-" : "", (int)count, next);
        *at = next + count;
    }
}

/* Turns degrees that are followed by whole minutes into minutes. */
static void take_minutes(mc_typed_number *number)
{
    const char *at = number->unit;
    if (!skip(&at, "\u00B0")) {
        return;
    }
    skip_spaces(&at);
    const size_t count = strspn(at, "0123456789");
    mc_decimal minutes;
    if (count <= 2 && mc_decimal_parse(MC_TEXT("%.*s", (int)count, at), &minutes, NULL) &&
        (strcmp(at + count, "'") == 0 || strcmp(at + count, "\u2032") == 0) &&
        mc_decimal_compare(number->value, mc_decimal_digit(1, 3)) < 0) {
        number->value =
            mc_decimal_add(mc_decimal_multiply(number->value, mc_decimal_digit(6, 1)), minutes);
        number->unit = at + count;
    }
}

/* A spreadsheet may give 5.551115123125783e-17 for a zero, which has too many decimals to parse
 * exactly. The bound is chosen, far below any limit in the catalogue. */
static bool read_residue(const char *plain, mc_decimal *value)
{
    double number;
    return mc_parse_number(plain, &number) && number < 1e-9 && mc_decimal_of_double(number, value);
}

bool mc_number_read(mc_field field, const mc_notation *notation, mc_typed_number *number,
                    mc_error *error)
{
    if (field.kind == MC_FIELD_DATE) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "the spreadsheet has stored a date; format the cell as a number and type "
                        "the value again");
    }
    const char *at = field.text;
    bool negative;
    const figures typed = take_start(&at, &number->relation, &negative);
    const size_t index = decimal_sign_index(&typed);
    char plain[2 * MAX_CHARACTERS] = {0};
    for (size_t i = 0, size = 0; i < typed.size; i++) {
        if (i == index || is_digit(typed.text[i])) {
            plain[size++] = i == index ? '.' : typed.text[i];
        }
    }
    const char *figures_end = at;
    take_exponent(&at, plain, sizeof plain);
    if (!strpbrk(typed.text, "0123456789") || !is_well_grouped(&typed, index)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "'%.60s' is not a number", field.text);
    }
    if (field.kind == MC_FIELD_TEXT && at == figures_end && is_ambiguous(&typed, index) &&
        !is_decimal_sign(typed.text[index], notation)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "'%s' is ambiguous in this sheet; write %s0 for a fraction, or %.*s%s",
                        typed.text, typed.text, (int)index, typed.text, typed.text + index + 1);
    }
    if (!mc_decimal_parse(plain, &number->value, NULL) && !read_residue(plain, &number->value)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "'%.60s' is too large or has too many decimals",
                        field.text);
    }
    skip_spaces(&at);
    number->unit = at;
    take_minutes(number);
    if (negative) {
        number->value = mc_decimal_negate(number->value);
    }
    return true;
}

const char *mc_after_plus_minus(const char *text, size_t *before)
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

const char *mc_after_number(const char *text)
{
    mc_relation relation;
    bool negative;
    const figures typed = take_start(&text, &relation, &negative);
    char exponent[MAX_CHARACTERS] = "";
    take_exponent(&text, exponent, sizeof exponent);
    skip_spaces(&text);
    return strpbrk(typed.text, "0123456789") ? text : NULL;
}

/* The minus of "1e-3" or "10^-3". `at` lies after a digit of its text. */
static bool is_in_exponent(const char *at)
{
    return at[-1] == '^' || ((at[-1] == 'e' || at[-1] == 'E') && is_digit(at[-2]));
}

const char *mc_after_range_sign(const char *text, size_t *before)
{
    static const char *const signs[] = {"...", "..",     "\u2026", "-",  "\u2013",
                                        "~",   "\u2014", "\u2212", "to", "bis"};
    const char *digit = strpbrk(text, "0123456789");
    for (const char *at = digit ? digit + 1 : ""; *at; at++) {
        for (size_t i = 0; i < MC_COUNT(signs); i++) {
            const char *rest = at;
            if (skip(&rest, signs[i]) && !is_in_exponent(at)) {
                skip_spaces(&rest);
                *before = (size_t)(at - text);
                if (mc_after_number(rest)) {
                    return rest;
                }
            }
        }
    }
    return NULL;
}
