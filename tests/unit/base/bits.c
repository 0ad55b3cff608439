/* The word-wide routines against a bit at a time. */
#include "tests/support/test.h"

#include "reference/base/bits.h"
#include "reference/base/random.h"

enum { BYTES = 90, BITS = 8 * BYTES, ROUNDS = 3000 };

static void searches_and_counts(void)
{
    mc_random random = {1};
    for (int round = 0; round < ROUNDS; round++) {
        uint8_t data[BYTES] = {0};
        for (uint32_t ones = mc_random_below(&random, 5); ones > 0; ones--) {
            mc_bit_put(data, mc_random_below(&random, BITS), 1);
        }
        const size_t end = mc_random_below(&random, BITS + 1);
        const size_t from = mc_random_below(&random, (uint32_t)end + 1);
        size_t first = end;
        size_t past = from;
        size_t count = 0;
        for (size_t i = from; i < end; i++) {
            if (mc_bit(data, i)) {
                first = mc_min_size(first, i);
                past = i + 1;
                count++;
            }
        }
        EXPECT_EQUAL(mc_bits_next_one(data, from, end), first);
        EXPECT_EQUAL(mc_bits_past_last_one(data, from, end), past);
        EXPECT_EQUAL(mc_bits_count_ones(data, from, end), count);
    }
}

static void ranges_are_appended_at_any_alignment(void)
{
    mc_random random = {2};
    mc_error error = {0};
    mc_bits bits = {0};
    uint8_t data[BYTES];
    for (int round = 0; round < ROUNDS; round++) {
        mc_random_fill(&random, data, sizeof data);
        const size_t kept = mc_min_size(bits.count, mc_random_below(&random, 20));
        const size_t from = mc_random_below(&random, BITS);
        const size_t count = mc_random_below(&random, (uint32_t)(BITS - from + 1));
        mc_bits_truncate(&bits, kept);
        REQUIRE(mc_bits_append_range(&bits, data, from, count, &error));
        size_t wrong = 0;
        for (size_t i = 0; i < count; i++) {
            wrong += mc_bit(bits.data, kept + i) != mc_bit(data, from + i);
        }
        EXPECT_EQUAL(wrong, 0);
        EXPECT_EQUAL(bits.count, kept + count);
        EXPECT_EQUAL(mc_bits_count_ones(bits.data, bits.count, 8 * bits.capacity), 0);
    }
    mc_bits_free(&bits);
}

MC_SUITE(base_bits, MC_TEST(searches_and_counts), MC_TEST(ranges_are_appended_at_any_alignment));
