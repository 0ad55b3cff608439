#include "tests/support/test.h"

#include "reference/base/words.h"

static void bits_are_reversed_and_spread(void)
{
    EXPECT_EQUAL(mc_reverse_bits(0x8005, 16), 0xA001);
    EXPECT_EQUAL(mc_reverse_bits(0xF01, 8), 0x80);
    EXPECT_EQUAL(mc_reverse_bits(2, 64), UINT64_C(1) << 62);
    for (unsigned bit = 0; bit < 16; bit++) {
        EXPECT_EQUAL(mc_spread_bits((uint16_t)(1U << bit)), 1U << 2 * bit);
    }
    EXPECT_EQUAL(mc_spread_bits(0xFFFF), 0x55555555);
}

static void the_first_byte_with_a_bit_is_found(void)
{
    static const uint8_t bytes[] = {0x00, 0x7F, 0x80};
    EXPECT_EQUAL(mc_first_byte_with(bytes, 3, 0xFF), 1);
    EXPECT_EQUAL(mc_first_byte_with(bytes, 3, 0x80), 2);
    EXPECT_EQUAL(mc_first_byte_with(bytes, 1, 0xFF), 1);
}

MC_SUITE(base_words, MC_TEST(bits_are_reversed_and_spread),
         MC_TEST(the_first_byte_with_a_bit_is_found));
