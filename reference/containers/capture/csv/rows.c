/* Lines of numbers in CSV. They are cut here and not by libcsv, as a reel has thousands of millions
 * of them. A plain number is read in place; any other cell is copied out first. */
#include "reference/containers/capture/csv/rows.h"

#include "reference/base/text.h"

#include <math.h>
#include <string.h>

enum { MAX_EXPONENT = 999 };

static const int64_t max_digits = INT64_MAX / 10 - 1;

typedef struct number {
    double value, last_digit;
} number;

static inline bool skip(mc_csv_text *rest, char wanted)
{
    const bool there = rest->at < rest->end && *rest->at == wanted;
    rest->at += there;
    return there;
}

static inline void skip_blanks(mc_csv_text *rest, char separator)
{
    while (rest->at < rest->end && *rest->at <= ' ' && *rest->at != separator &&
           (*rest->at == ' ' || *rest->at == '\r' || *rest->at == '\t')) {
        rest->at++;
    }
}

static inline bool skip_sign(mc_csv_text *rest)
{
    return !skip(rest, '+') && skip(rest, '-');
}

/* Digits beyond the precision of a double are counted in `dropped`. */
static inline int take_digits(mc_csv_text *rest, int64_t *digits, int *dropped)
{
    const char *const start = rest->at;
    for (; rest->at < rest->end && *rest->at >= '0' && *rest->at <= '9'; rest->at++) {
        if (*digits < max_digits) {
            *digits = *digits * 10 + (*rest->at - '0');
        } else {
            ++*dropped;
        }
    }
    return (int)(rest->at - start);
}

__attribute__((always_inline)) static inline bool take_number(mc_csv_text *rest, bool decimal_comma,
                                                              number *taken)
{
    const bool negative = skip_sign(rest);
    int64_t digits = 0;
    int dropped = 0;
    const int whole = take_digits(rest, &digits, &dropped);
    const bool pointed = skip(rest, '.') || (decimal_comma && skip(rest, ','));
    const int decimals = pointed ? take_digits(rest, &digits, &dropped) : 0;
    int exponent = 0;
    if (skip(rest, 'e') || skip(rest, 'E')) {
        const bool small = skip_sign(rest);
        int64_t size = 0;
        if (take_digits(rest, &size, &dropped) == 0 || size > MAX_EXPONENT) {
            return false;
        }
        exponent = (int)(small ? -size : size);
    }
    taken->last_digit = mc_csv_power_of_ten(exponent - decimals + dropped);
    taken->value = (double)(negative ? -digits : digits) * taken->last_digit;
    return whole + decimals > 0 && isfinite(taken->value);
}

const char *mc_csv_leading_number(const char *text, double *value)
{
    mc_csv_text rest = {text, text + strlen(text)};
    number taken;
    if (!take_number(&rest, true, &taken)) {
        return NULL;
    }
    *value = taken.value;
    return rest.at + strspn(rest.at, " ");
}

/* The character at the start of `rest`, or the ASCII one that it stands for. */
static char take_character(mc_csv_text *rest)
{
    static const struct {
        const char *text;
        char plain;
    } typeset[] = {{"\xC2\xA0", ' '},
                   {"\xE2\x80\xAF", ' '},
                   {"\xE2\x80\x8B", ' '},
                   {"\xEF\xBB\xBF", ' '},
                   {"\xE2\x88\x92", '-'}};
    for (size_t i = 0; (*rest->at & 0x80) && i < MC_COUNT(typeset); i++) {
        const size_t size = strlen(typeset[i].text);
        if ((size_t)(rest->end - rest->at) >= size &&
            memcmp(rest->at, typeset[i].text, size) == 0) {
            rest->at += size;
            return typeset[i].plain;
        }
    }
    const char character = *rest->at++;
    return (char)(character == '\0' ? '?' : character);
}

bool mc_csv_take_cell(mc_csv_text *rest, char separator, char cell[MC_CSV_CELL_SIZE])
{
    size_t size = 0;
    bool quoted = false;
    while (rest->at < rest->end && (quoted || *rest->at != separator)) {
        const char character = take_character(rest);
        if (character == '"' && !(quoted && skip(rest, '"'))) {
            quoted = !quoted;
        } else if (size + 1 < MC_CSV_CELL_SIZE && (size > 0 || !strchr(" \t\r", character))) {
            cell[size++] = character;
        }
    }
    if (quoted && size + 1 < MC_CSV_CELL_SIZE) { /* so that a cut cell is no number */
        cell[size++] = '"';
    }
    while (size > 0 && strchr(" \t\r", cell[size - 1])) {
        size--;
    }
    cell[size] = '\0';
    return skip(rest, separator);
}

/* A cell with quotes, a unit, or a mark in place of a number. */
static bool parse_cell(const char *cell, const mc_csv_form *form, mc_csv_row *row, number *taken)
{
    const bool is_time = form->roles[row->count] == MC_CSV_TIME;
    *taken = (number){NAN, 0};
    if (!*cell || form->roles[row->count] >= MC_CSV_PASSED_OVER ||
        mc_csv_is_one_of("X|NaN|-NaN|#N/A", cell)) {
        return true;
    }
    if (mc_csv_is_one_of("∞|inf|infinity", cell + (*cell == '-' || *cell == '+'))) {
        taken->value = *cell == '-' ? -INFINITY : INFINITY;
        return !is_time;
    }
    mc_csv_text rest = {cell, cell + strlen(cell)};
    if (rest.end - rest.at + 1 == MC_CSV_CELL_SIZE || !take_number(&rest, true, taken)) {
        return false;
    }
    skip_blanks(&rest, ',');
    if (rest.at == rest.end) {
        return true;
    }
    const mc_csv_unit unit = mc_csv_unit_named(rest.at);
    taken->value *= unit.scale / form->units[row->count].scale;
    taken->last_digit *= unit.scale / form->units[row->count].scale;
    row->time_has_unit |= is_time;
    return unit.quantity == (is_time ? MC_CSV_SECONDS : MC_CSV_VOLTS);
}

bool mc_csv_parse_row(mc_csv_text rest, const mc_csv_form *form, mc_csv_row *row)
{
    const char separator = form->separator;
    row->time_digit = 0;
    row->time_has_unit = false;
    for (size_t count = 0;; count++) {
        row->count = count;
        skip_blanks(&rest, separator);
        if (rest.at == rest.end || count == MC_CSV_MAX_CELLS) {
            return rest.at == rest.end; /* a separator may end the line */
        }
        if (rest.end - rest.at > 1 && rest.at[1] == separator && (*rest.at | 1) == '1' &&
            form->roles[count] == MC_CSV_CHANNEL) { /* a logic level */
            row->values[count] = *rest.at - '0';
            rest.at += 2;
            continue;
        }
        if (rest.end - rest.at == 1 && (*rest.at | 1) == '1' &&
            form->roles[count] == MC_CSV_CHANNEL) { /* the last one */
            row->values[row->count++] = *rest.at - '0';
            return true;
        }
        const char *const start = rest.at;
        number taken;
        const bool plain = take_number(&rest, separator != ',', &taken);
        skip_blanks(&rest, separator);
        if (!plain || (rest.at < rest.end && !skip(&rest, separator))) {
            char cell[MC_CSV_CELL_SIZE];
            mc_csv_text again = {start, rest.end};
            number odd;
            mc_csv_take_cell(&again, separator, cell);
            if (!parse_cell(cell, form, row, &odd)) {
                return false;
            }
            rest.at = again.at;
            taken = odd;
        }
        if (form->roles[count] == MC_CSV_TIME) {
            row->time_digit = taken.last_digit;
        }
        row->values[count] = taken.value;
    }
}

bool mc_csv_take_line(mc_csv_text *rest, bool last, mc_csv_text *line)
{
    if (rest->at == rest->end) {
        return false;
    }
    const char *const end = memchr(rest->at, '\n', (size_t)(rest->end - rest->at));
    *line = (mc_csv_text){rest->at, end ? end : rest->end};
    rest->at = end ? end + 1 : rest->end;
    return end || last;
}
