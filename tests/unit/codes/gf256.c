/* GF(256) against long multiplication, and its tuned paths against their plain twins. */
#include "reference/codes/gf256.h"
#include "reference/base/random.h"
#include "tests/support/test.h"

#include <string.h>

static uint8_t long_product(unsigned a, unsigned b, unsigned polynomial)
{
    unsigned product = 0;
    for (; b != 0; b >>= 1) {
        product ^= b & 1 ? a : 0;
        a = a & 0x80 ? a << 1 ^ polynomial : a << 1;
    }
    return (uint8_t)product;
}

static void products_and_quotients_are_right(void)
{
    mc_gf256 field;
    REQUIRE(mc_gf256_init(&field, 0x11D));
    unsigned wrong = 0;
    for (unsigned a = 0; a < 256; a++) {
        const mc_gf256_factor factor = mc_gf256_factor_of(&field, (uint8_t)a);
        for (unsigned b = 0; b < 256; b++) {
            const uint8_t product = long_product(a, b, 0x11D);
            wrong += mc_gf256_multiply(&field, (uint8_t)a, (uint8_t)b) != product;
            wrong += mc_gf256_scale(&factor, (uint8_t)b) != product;
            wrong += b != 0 && mc_gf256_divide(&field, product, (uint8_t)b) != a;
        }
    }
    EXPECT_EQUAL(wrong, 0);
}

static void only_primitive_polynomials_give_a_field(void)
{
    mc_gf256 field;
    unsigned accepted = 0;
    for (unsigned polynomial = 0; polynomial < 0x400; polynomial++) {
        accepted += mc_gf256_init(&field, polynomial);
    }
    EXPECT_EQUAL(accepted, 16); /* phi(255) / 8 */
}

static void tuned_rows_equal_plain_rows(void)
{
    enum { ROWS = 5, MAX_SIZE = 140 };
    mc_gf256 field;
    REQUIRE(mc_gf256_init(&field, 0x11D));
    mc_random random = {1};
    uint8_t data[ROWS][MAX_SIZE];
    const uint8_t *const rows[ROWS] = {data[0], data[1], data[2], data[3], data[4]};
    for (size_t size = 0; size < MAX_SIZE; size++) {
        mc_random_fill(&random, (uint8_t *)data, sizeof data);
        const mc_gf256_factor factor = mc_gf256_factor_of(&field, data[0][0]);
        uint8_t tuned[MAX_SIZE] = {0};
        uint8_t plain[MAX_SIZE] = {0};
        mc_gf256_evaluate(tuned, &factor, rows, ROWS, size);
        mc_gf256_evaluate_plain(plain, &factor, rows, ROWS, size);
        CU_ASSERT(memcmp(tuned, plain, MAX_SIZE) == 0);
        mc_gf256_multiply_add(tuned, &factor, data[1], size);
        mc_gf256_multiply_add_plain(plain, &factor, data[1], size);
        CU_ASSERT(memcmp(tuned, plain, MAX_SIZE) == 0);
    }
}

MC_SUITE(codes_gf256, MC_TEST(products_and_quotients_are_right),
         MC_TEST(only_primitive_polynomials_give_a_field), MC_TEST(tuned_rows_equal_plain_rows));
