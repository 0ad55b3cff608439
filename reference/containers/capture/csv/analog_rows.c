/* Lines of numbers in CSV. They are cut here and not by libcsv, as a reel has thousands of millions
 * of them. */
#include "reference/containers/capture/csv/analog_rows.h"

#include <math.h>
#include <string.h>

static bool is_digit(const mc_csv_text *rest)
{
    return rest->at < rest->end && *rest->at >= '0' && *rest->at <= '9';
}

bool mc_csv_skip(mc_csv_text *rest, char wanted)
{
    const bool there = rest->at < rest->end && *rest->at == wanted;
    rest->at += there;
    return there;
}

void mc_csv_skip_blanks(mc_csv_text *rest, char separator)
{
    while (mc_csv_skip(rest, ' ') || mc_csv_skip(rest, '\r') ||
           (separator != '\t' && mc_csv_skip(rest, '\t'))) {
    }
}

static bool skip_sign(mc_csv_text *rest)
{
    return !mc_csv_skip(rest, '+') && mc_csv_skip(rest, '-');
}

static double power_of_ten(int exponent)
{
    static const double small[] = {1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10};
    return exponent <= 0 && -exponent < (int)MC_COUNT(small) ? small[-exponent] : pow(10, exponent);
}

static int take_digits(mc_csv_text *rest, double *number)
{
    int count = 0;
    for (; is_digit(rest); count++) {
        *number = *number * 10 + (*rest->at++ - '0');
    }
    return count;
}

static bool take_number(mc_csv_text *rest, bool decimal_comma, double *value, double *last_digit)
{
    const bool negative = skip_sign(rest);
    double digits = 0;
    const int whole = take_digits(rest, &digits);
    const bool pointed = mc_csv_skip(rest, '.') || (decimal_comma && mc_csv_skip(rest, ','));
    const int decimals = pointed ? take_digits(rest, &digits) : 0;
    int exponent = 0;
    if (mc_csv_skip(rest, 'e') || mc_csv_skip(rest, 'E')) {
        const bool small = skip_sign(rest);
        double size = 0;
        if (take_digits(rest, &size) == 0 || size > 999) {
            return false;
        }
        exponent = (int)(small ? -size : size);
    }
    *last_digit = power_of_ten(exponent - decimals);
    *value = (negative ? -digits : digits) * *last_digit;
    return whole + decimals > 0 && isfinite(*value);
}

bool mc_csv_parse_row(mc_csv_text rest, char separator, mc_csv_row *row)
{
    for (row->count = 0; row->count < MC_CSV_MAX_CELLS;) {
        double value = NAN;
        double last_digit = 0;
        mc_csv_skip_blanks(&rest, separator);
        if (rest.at == rest.end) {
            return true; /* a separator may end the line */
        }
        const bool quoted = mc_csv_skip(&rest, '"');
        if (rest.at < rest.end && *rest.at != (quoted ? '"' : separator) &&
            !take_number(&rest, quoted || separator != ',', &value, &last_digit)) {
            return false;
        }
        if (quoted && !mc_csv_skip(&rest, '"')) {
            return false;
        }
        mc_csv_skip_blanks(&rest, separator);
        if (rest.at < rest.end && !mc_csv_skip(&rest, separator)) {
            return false;
        }
        if (row->count < MC_COUNT(row->last_digit)) {
            row->last_digit[row->count] = last_digit;
        }
        row->values[row->count++] = value;
    }
    mc_csv_skip_blanks(&rest, separator);
    return rest.at == rest.end;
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
