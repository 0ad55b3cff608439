/* Exact decimal numbers, so that a value which lies on a limit compares equal to it. */
#ifndef MC_VALIDATOR_SHEETS_NUMBERS_DECIMAL_H
#define MC_VALIDATOR_SHEETS_NUMBERS_DECIMAL_H

#include "reference/base/text.h"

/* What can be parsed. The product of two such numbers is exact. */
enum { MC_DECIMAL_WHOLE_DIGITS = 18, MC_DECIMAL_PLACES = 27 };

enum { MC_DECIMAL_LIMBS = 11 };

/* Fixed point in base 10^9, lowest limb first. Only the highest limb is signed. {0} is zero. */
typedef struct mc_decimal {
    int64_t limbs[MC_DECIMAL_LIMBS];
} mc_decimal;

/* A sign, digits with perhaps a point, perhaps an exponent, and nothing else. A digit other than
 * zero outside the range above is refused. `places` may be NULL; it is set to the number of
 * decimal places: 2 for "1.50", 0 for "100", -3 for "1e3". */
bool mc_decimal_parse(const char *text, mc_decimal *number, int *places);

/* `digit` times ten to the `power`, which is within the range above. */
mc_decimal mc_decimal_digit(unsigned digit, int power);

/* To 12 significant digits, which drops the noise of binary arithmetic. */
bool mc_decimal_of_double(double value, mc_decimal *number);

mc_decimal mc_decimal_add(mc_decimal a, mc_decimal b);
mc_decimal mc_decimal_subtract(mc_decimal a, mc_decimal b);
mc_decimal mc_decimal_multiply(mc_decimal a, mc_decimal b);
mc_decimal mc_decimal_negate(mc_decimal a);

/* Negative, zero or positive as `a` is less than, equal to or greater than `b`. */
int mc_decimal_compare(mc_decimal a, mc_decimal b);
int mc_decimal_sign(mc_decimal a);
bool mc_decimal_is_whole(mc_decimal a);
double mc_decimal_to_double(mc_decimal a);

#endif
