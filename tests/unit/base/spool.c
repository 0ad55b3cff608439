/* A spool gives back what it was given, from memory and from its scratch file alike. */
#include "reference/base/io/spool.h"

#include "reference/base/random.h"
#include "tests/support/test.h"

#include <string.h>

enum { SIZE = 1000, PIECE = 70 };

static void reads_twice_across_the_limit(void)
{
    uint8_t data[SIZE];
    mc_random_fill(&(mc_random){1}, data, sizeof data);
    for (size_t memory = 0; memory <= 2 * (size_t)SIZE; memory += SIZE / 4) {
        mc_error error = {0};
        mc_spool *const spool = mc_spool_create(memory, &error);
        REQUIRE(spool);
        for (size_t at = 0; at < SIZE; at += SIZE / 10) {
            REQUIRE(mc_spool_write(spool, data + at, SIZE / 10, &error));
        }
        for (int pass = 0; pass < 2; pass++) {
            uint8_t back[SIZE + PIECE];
            size_t size = 0;
            for (size_t got; (got = mc_spool_read(spool, back + size, PIECE, &error)) > 0;) {
                size += got;
            }
            EXPECT_EQUAL(size, SIZE);
            CU_ASSERT(memcmp(back, data, SIZE) == 0);
            mc_spool_rewind(spool);
        }
        REQUIRE_OK(&error);
        mc_spool_close(spool);
    }
}

static size_t give_then_break(void *state, uint8_t *data, size_t size, mc_error *error)
{
    bool *const given = state;
    if (*given || size == 0) {
        mc_error_store(error, MC_ERROR_CUT, "broke off");
        return 0;
    }
    *given = true;
    data[0] = 'a';
    return 1;
}

static void leave_open(void *state)
{
    (void)state;
}

static void a_copy_breaks_where_its_source_did(void)
{
    mc_error error = {0};
    bool given = false;
    mc_source *const source =
        mc_source_of_producer((mc_producer){&given, give_then_break, leave_open}, &error);
    REQUIRE(source);
    mc_source *const copy = mc_source_set_aside(source, 0, &error);
    REQUIRE(copy);
    char text[4] = "";
    EXPECT_EQUAL(mc_source_read(copy, text, sizeof text - 1), 1);
    EXPECT_TEXT(text, "a");
    CU_ASSERT_FALSE(mc_source_sound(copy, &error));
    EXPECT_CONTAINS(error.message, "broke off");
    mc_source_close(copy);
}

MC_SUITE(base_spool, MC_TEST(reads_twice_across_the_limit),
         MC_TEST(a_copy_breaks_where_its_source_did));
