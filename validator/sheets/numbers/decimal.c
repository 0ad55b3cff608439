/* Fixed-point decimal arithmetic. */
#include "validator/sheets/numbers/decimal.h"

#include <math.h>
#include <string.h>

enum {
    LIMB_DIGITS = 9,
    BASE = 1000000000,
    FRACTION_LIMBS = 2 * MC_DECIMAL_PLACES / LIMB_DIGITS,
    MAX_EXPONENT_DIGITS = 3
};

static const char digits[] = "0123456789";

/* Brings every limb but the last into 0 to BASE - 1. */
static void carry(int64_t *limbs, size_t count)
{
    for (size_t i = 0; i + 1 < count; i++) {
        const int64_t over = limbs[i] / BASE - (limbs[i] % BASE < 0);
        limbs[i] -= over * BASE;
        limbs[i + 1] += over;
    }
}

static void add_digit(mc_decimal *number, unsigned digit, int power)
{
    const int index = power + FRACTION_LIMBS * LIMB_DIGITS;
    int64_t value = digit;
    for (int i = 0; i < index % LIMB_DIGITS; i++) {
        value *= 10;
    }
    number->limbs[index / LIMB_DIGITS] += value;
}

mc_decimal mc_decimal_digit(unsigned digit, int power)
{
    mc_decimal number = {0};
    add_digit(&number, digit, power);
    return number;
}

static bool parse_exponent(const char *text, int *exponent)
{
    *exponent = 0;
    if (*text != 'e' && *text != 'E') {
        return *text == '\0';
    }
    const bool negative = text[1] == '-';
    text += text[1] == '-' || text[1] == '+' ? 2 : 1;
    const size_t count = strspn(text, digits);
    if (count == 0 || count > MAX_EXPONENT_DIGITS || text[count] != '\0') {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        *exponent = *exponent * 10 + (negative ? -1 : 1) * (text[i] - '0');
    }
    return true;
}

bool mc_decimal_parse(const char *text, mc_decimal *number, int *places)
{
    const bool negative = *text == '-';
    text += *text == '-' || *text == '+';
    const size_t whole = strspn(text, digits);
    const bool point = text[whole] == '.';
    const size_t fraction = point ? strspn(text + whole + 1, digits) : 0;
    const char *end = text + whole + point + fraction;
    int exponent;
    if (whole + fraction == 0 || whole + fraction > MC_TEXT_SIZE ||
        !parse_exponent(end, &exponent)) {
        return false;
    }
    *number = (mc_decimal){0};
    int power = (int)whole + exponent;
    for (const char *at = text; at < end; at++) {
        power -= *at != '.';
        if (*at == '.' || *at == '0') {
            continue;
        }
        if (power >= MC_DECIMAL_WHOLE_DIGITS || power < -MC_DECIMAL_PLACES) {
            return false;
        }
        add_digit(number, (unsigned)(*at - '0'), power);
    }
    if (negative) {
        *number = mc_decimal_negate(*number);
    }
    if (places) {
        *places = (int)fraction - exponent;
    }
    return true;
}

bool mc_decimal_of_double(double value, mc_decimal *number)
{
    const double noise = 1e-12;
    return mc_decimal_parse(MC_TEXT("%.11e", fabs(value) < noise ? 0 : value), number, NULL);
}

mc_decimal mc_decimal_add(mc_decimal a, mc_decimal b)
{
    for (size_t i = 0; i < MC_DECIMAL_LIMBS; i++) {
        a.limbs[i] += b.limbs[i];
    }
    carry(a.limbs, MC_DECIMAL_LIMBS);
    return a;
}

mc_decimal mc_decimal_subtract(mc_decimal a, mc_decimal b)
{
    for (size_t i = 0; i < MC_DECIMAL_LIMBS; i++) {
        a.limbs[i] -= b.limbs[i];
    }
    carry(a.limbs, MC_DECIMAL_LIMBS);
    return a;
}

mc_decimal mc_decimal_negate(mc_decimal a)
{
    return mc_decimal_subtract((mc_decimal){0}, a);
}

static mc_decimal magnitude(mc_decimal a)
{
    return mc_decimal_sign(a) < 0 ? mc_decimal_negate(a) : a;
}

mc_decimal mc_decimal_multiply(mc_decimal a, mc_decimal b)
{
    const bool negative = mc_decimal_sign(a) * mc_decimal_sign(b) < 0;
    a = magnitude(a);
    b = magnitude(b);
    int64_t wide[2 * MC_DECIMAL_LIMBS] = {0};
    for (size_t i = 0; i < MC_DECIMAL_LIMBS; i++) {
        if (a.limbs[i] != 0) {
            for (size_t k = 0; k < MC_DECIMAL_LIMBS; k++) {
                wide[i + k] += a.limbs[i] * b.limbs[k];
            }
            carry(wide + i, MC_DECIMAL_LIMBS + 1);
        }
    }
    mc_decimal product;
    memcpy(product.limbs, wide + FRACTION_LIMBS, sizeof product.limbs);
    return negative ? mc_decimal_negate(product) : product;
}

int mc_decimal_compare(mc_decimal a, mc_decimal b)
{
    for (size_t i = MC_DECIMAL_LIMBS; i-- > 0;) {
        if (a.limbs[i] != b.limbs[i]) {
            return a.limbs[i] < b.limbs[i] ? -1 : 1;
        }
    }
    return 0;
}

int mc_decimal_sign(mc_decimal a)
{
    return mc_decimal_compare(a, (mc_decimal){0});
}

bool mc_decimal_is_whole(mc_decimal a)
{
    size_t zeros = 0;
    while (zeros < FRACTION_LIMBS && a.limbs[zeros] == 0) {
        zeros++;
    }
    return zeros == FRACTION_LIMBS;
}

double mc_decimal_to_double(mc_decimal a)
{
    const mc_decimal size = magnitude(a);
    double whole = 0, fraction = 0;
    for (size_t i = 0; i < FRACTION_LIMBS; i++) {
        fraction = (fraction + (double)size.limbs[i]) / BASE;
    }
    for (size_t i = MC_DECIMAL_LIMBS; i-- > FRACTION_LIMBS;) {
        whole = whole * BASE + (double)size.limbs[i];
    }
    return mc_decimal_sign(a) * (whole + fraction);
}
