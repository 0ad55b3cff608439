#include "tests/support/test.h"

#include <string.h>

static void expect_clean(const char *text, const char *wanted)
{
    char *const clean = mc_text_clean(text, strlen(text), false);
    EXPECT_TEXT(clean, wanted);
    free(clean);
}

static void cleaning_keeps_text_and_spells_out_the_rest(void)
{
    expect_clean("a<b>&\"µm\" 日本 😀", "a<b>&\"µm\" 日本 😀");
    expect_clean("\033[2J\t\n", "\\x1B[2J\\x09\\x0A");
    expect_clean("\xFF\xC3", "\\xFF\\xC3");
    expect_clean("\xC0\xAF", "\\xC0\\xAF");          /* an overlong form */
    expect_clean("\xED\xA0\x80", "\\xED\\xA0\\x80"); /* a surrogate */
    expect_clean("\xEF\xBF\xBF", "\\xEF\\xBF\\xBF"); /* XML forbids it */
    expect_clean("\xC2\x9B", "\\xC2\\x9B");          /* a terminal's one-byte escape */
}

static void numbers_are_whole_words(void)
{
    int64_t integer;
    double number;
    CU_ASSERT(mc_parse_integer("0x1F", &integer) && integer == 31);
    CU_ASSERT(mc_parse_integer("-010", &integer) && integer == -10);
    CU_ASSERT(mc_parse_number("2.5e-1", &number) && number == 0.25);
    static const char *const refused[] = {"", " 1", "1 ", "1,5", "nan", "inf", "1e999", "0x"};
    for (size_t i = 0; i < MC_COUNT(refused); i++) {
        CU_ASSERT_FALSE(mc_parse_integer(refused[i], &integer));
        CU_ASSERT_FALSE(mc_parse_number(refused[i], &number));
    }
    CU_ASSERT_FALSE(mc_parse_integer("9223372036854775808", &integer));
}

static const char *hint_for(const char *typed, char *text, size_t size)
{
    mc_nearest nearest = {.typed = typed};
    mc_nearest_offer(&nearest, "validate");
    mc_nearest_offer(&nearest, "generate");
    mc_nearest_offer(&nearest, "speed-ips");
    return mc_nearest_hint(&nearest, text, size);
}

static void only_a_near_word_is_suggested(void)
{
    char text[MC_TEXT_SIZE];
    EXPECT_CONTAINS(hint_for("valdiate", text, sizeof text), "'validate'");
    EXPECT_CONTAINS(hint_for("speed", text, sizeof text), "'speed-ips'");
    EXPECT_TEXT(hint_for("xyzzy", text, sizeof text), "");
}

MC_SUITE(base_text, MC_TEST(cleaning_keeps_text_and_spells_out_the_rest),
         MC_TEST(numbers_are_whole_words), MC_TEST(only_a_near_word_is_suggested));
