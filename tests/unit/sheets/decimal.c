/* Exact decimals, and numbers as people type them. */
#include "tests/support/test.h"
#include "validator/sheets/numbers/typed_number.h"

#include <inttypes.h>

static mc_decimal exact(const char *text)
{
    mc_decimal number;
    REQUIRE(mc_decimal_parse(text, &number, NULL));
    return number;
}

#define EXPECT_DECIMAL(found, wanted) EXPECT_EQUAL(mc_decimal_compare(found, exact(wanted)), 0)

static void sums_are_exact(void)
{
    EXPECT_DECIMAL(mc_decimal_add(exact("0.1"), exact("0.2")), "0.3");
    EXPECT_DECIMAL(mc_decimal_subtract(exact("1e-27"), exact("1")),
                   "-0.999999999999999999999999999");
    EXPECT_DECIMAL(mc_decimal_multiply(exact("-40"), exact("1.8")), "-72");
    EXPECT_DECIMAL(mc_decimal_multiply(exact("4.5"), exact("0.27801385095378125")),
                   "1.251062329292015625");
    EXPECT_EQUAL(mc_decimal_compare(exact("-2"), exact("-1.999999999999")), -1);
    EXPECT_EQUAL(mc_decimal_sign(exact("-0.0")), 0);
}

static void arithmetic_agrees_with_integers(void)
{
    for (int64_t a = -999999937; a < 1000000000; a += 87654321) {
        for (int64_t b = -999999893; b < 1000000000; b += 123456789) {
            const mc_decimal x = exact(MC_TEXT("%" PRId64 "e-5", a));
            const mc_decimal y = exact(MC_TEXT("%" PRId64 "e-5", b));
            EXPECT_DECIMAL(mc_decimal_multiply(x, y), MC_TEXT("%" PRId64 "e-10", a * b));
            EXPECT_DECIMAL(mc_decimal_subtract(x, y), MC_TEXT("%" PRId64 "e-5", a - b));
            EXPECT_EQUAL(mc_decimal_compare(x, y), (a > b) - (a < b));
        }
    }
}

static void only_plain_numbers_in_range_are_parsed(void)
{
    static const char *const refused[] = {"",     ".",     "-",   "1e",  "1e+", "1.2.3",
                                          "1e18", "1e-28", "nan", "0x1", "1 ",  "1e9999"};
    mc_decimal number;
    for (size_t i = 0; i < MC_COUNT(refused); i++) {
        CU_ASSERT_FALSE(mc_decimal_parse(refused[i], &number, NULL));
    }
    int places;
    REQUIRE(mc_decimal_parse("8.60", &number, &places));
    EXPECT_EQUAL(places, 2);
}

static const char *typed(const char *text, mc_notation notation, char *out)
{
    mc_error error = {0};
    mc_typed_number number;
    if (!mc_number_read((mc_field){text, MC_FIELD_TEXT}, &notation, &number, &error)) {
        return mc_format(out, MC_TEXT_SIZE, "%s", error.message);
    }
    return mc_format(out, MC_TEXT_SIZE, "%.12g|%s", mc_decimal_to_double(number.value),
                     number.unit);
}

#define TYPED(text, ...) typed(text, (mc_notation){__VA_ARGS__}, (char[MC_TEXT_SIZE]){0})

static void typed_forms_are_read(void)
{
    static const char *const cases[][2] = {
        {"12,5", "12.5|"},       {"0,025 9 mm", "0.0259|mm"},
        {"1 219", "1219|"},      {"1.234,5", "1234.5|"},
        {"1,234.5", "1234.5|"},  {"1,000,000", "1000000|"},
        {"1'250", "1250|"},      {"\u22121,7", "-1.7|"},
        {"+.5", "0.5|"},         {"5E+08", "500000000|"},
        {"5 x 10^-3", "0.005|"}, {"1,234E3", "1234|"},
        {"0,838", "0.838|"},     {"'62.5", "62.5|"},
        {"40%", "40|%"},         {"11\u00B0 15'", "675|'"},
        {"3'", "3|'"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        EXPECT_TEXT(TYPED(cases[i][0], 0), cases[i][1]);
    }
}

static void other_text_is_refused(void)
{
    static const char *const cases[] = {"abc",     "1,2,3", "12 5",    "01.05.2024",
                                        "1.5 1.6", "=1+1",  "#DIV/0!", "1,23.5"};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        EXPECT_CONTAINS(TYPED(cases[i], 0), "is not a number");
    }
}

static void three_digits_after_a_sign_need_the_sheets_habit(void)
{
    EXPECT_TEXT(TYPED("1.219", 0), "1.219|");
    EXPECT_TEXT(TYPED("1,219", .commas = true), "1.219|");
    EXPECT_TEXT(TYPED("1,219", .semicolons = true), "1.219|");
    EXPECT_CONTAINS(TYPED("1,219", 0), "write 1,2190 for a fraction, or 1219");
    EXPECT_CONTAINS(TYPED("1,219", .points = true, .semicolons = true), "ambiguous");
    EXPECT_CONTAINS(TYPED("1.219", .commas = true), "ambiguous");
}

MC_SUITE(sheets_decimal, MC_TEST(sums_are_exact), MC_TEST(arithmetic_agrees_with_integers),
         MC_TEST(only_plain_numbers_in_range_are_parsed), MC_TEST(typed_forms_are_read),
         MC_TEST(other_text_is_refused), MC_TEST(three_digits_after_a_sign_need_the_sheets_habit));
