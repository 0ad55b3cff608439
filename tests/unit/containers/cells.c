/* The .cells reader against files put together byte by byte. */
#include "tests/support/test.h"

#include "reference/base/bytes.h"
#include "reference/containers/input.h"

#include <string.h>

/* clang-format off */
static const uint8_t sound[] = {
    'M', 'A', 'G', 'C', 'E', 'L', 'L', 'S', 1, 0, 1, 0, 2, 0, 0, 0,
    'i', 's', 'o', '4', '0', '5', '7', 0, 0, 0, 0, 0, 0, 0, 0, 0,
    'R', 'U', 'N', ' ', 3, 0, 0, 0, 0xFE, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF,
    0xDC, 0x1D, 0x79, 0, 10, 0, 0, 0, 0xA5, 0xC0,
    'E', 'N', 'D', ' ', 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
/* clang-format on */

static void fields_are_where_the_format_puts_them(void)
{
    mc_error error = {0};
    const mc_context context = {0};
    mc_input *const input =
        mc_input_of_source(mc_source_of_memory(sound, sizeof sound, &error), "x", &context, &error);
    mc_run run;
    REQUIRE(input && input->runs.next(input->runs.state, &run, &error));
    EXPECT_TEXT(input->runs.info.standard, "iso4057");
    CU_ASSERT(input->excerpt && input->runs.info.from_datum);
    EXPECT_EQUAL(run.pass, 3);
    EXPECT_EQUAL(run.position_nm, -2);
    EXPECT_EQUAL(run.window_pm, 7937500);
    EXPECT_EQUAL(run.windows, 10);
    CU_ASSERT(memcmp(run.lane[0], "\xA5\xC0", 2) == 0);
    CU_ASSERT_FALSE(input->runs.next(input->runs.state, &run, &error));
    REQUIRE_OK(&error);
    mc_input_close(input);
}

static void expect_error(size_t size, size_t at, uint8_t value, const char *message)
{
    uint8_t bytes[sizeof sound + 1] = {0};
    memcpy(bytes, sound, sizeof sound);
    bytes[at] = value;
    mc_result *const result = mc_test_validate_memory(&(mc_buffer){bytes, size}, NULL, NULL);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
    EXPECT_CONTAINS(result->error, message);
    mc_result_free(result);
}

static void each_fault_names_its_place(void)
{
    expect_error(sizeof sound, 8, 2, "offset 8: this is version 2");
    expect_error(sizeof sound, 10, 0, "offset 10");
    expect_error(sizeof sound, 10, 9, "9 lanes");
    expect_error(sizeof sound, 12, 4, "offset 12");
    expect_error(sizeof sound, 16, 'x', "'xso4057'");
    expect_error(sizeof sound, 32, 'r', "offset 32");
    expect_error(sizeof sound, 47, 0x7F, "offset 32");
    expect_error(sizeof sound, 55, 0xFF, "cut short");
    expect_error(sizeof sound, 70, 1, "offset 58");
    expect_error(sizeof sound + 1, sizeof sound, 1, "offset 82: 1 byte that the cells format");
    for (size_t size = 8; size < sizeof sound; size++) {
        expect_error(size, 0, 'M', "cut short");
    }
}

typedef struct place {
    uint32_t pass;
    int64_t window; /* where the run starts; it has 8 windows of 1 um */
    uint8_t bits;
} place;

static mc_condition order_of(bool serpentine, const place runs[3])
{
    mc_error error = {0};
    uint8_t file[32 + 3 * 25 + 24] = {0};
    memcpy(file, sound, 32);
    for (size_t i = 0; i < 3; i++) {
        uint8_t *const head = memcpy(file + 32 + 25 * i, sound + 32, 4);
        mc_put_le(head + 4, 4, runs[i].pass);
        mc_put_le(head + 8, 8, (uint64_t)(runs[i].window * 1000));
        mc_put_le(head + 16, 4, 1000000);
        head[20] = 8;
        head[24] = runs[i].bits;
    }
    memcpy(file + sizeof file - 24, sound + sizeof sound - 24, 24);
    mc_account account = {.content.marks = 1};
    const mc_context context = {.account = &account};
    mc_input *const input =
        mc_input_of_source(mc_source_of_memory(file, sizeof file, &error), "x", &context, &error);
    REQUIRE(input);
    input->runs.info.serpentine = serpentine;
    size_t count = 0;
    for (mc_run run; input->runs.next(input->runs.state, &run, &error);) {
        count++;
    }
    EXPECT_EQUAL(count, 3);
    mc_input_close(input);
    const mc_condition condition = mc_account_close(&account, &error);
    mc_account_free(&account);
    return condition;
}

static void runs_and_passes_may_not_go_back(void)
{
    static const struct {
        bool serpentine;
        place runs[3];
        mc_condition condition;
    } cases[] = {
        {false, {{1, 0, 0xFF}, {1, 8, 0xFF}, {2, 0, 0xFF}}, MC_CONDITION_SOUND},
        {false, {{1, 0, 0xF0}, {1, 2, 0x3F}, {1, 0, 0}}, MC_CONDITION_SOUND}, /* blanks overlap */
        {false, {{1, 0, 0xFF}, {1, 7, 0xFF}, {1, 99, 0xFF}}, MC_CONDITION_DAMAGED},
        {false, {{1, 0, 0xFF}, {1, 99, 0xFF}, {1, 50, 0xFF}}, MC_CONDITION_DAMAGED},
        {false, {{1, 0, 0xFF}, {2, 0, 0xFF}, {1, 50, 0xFF}}, MC_CONDITION_DAMAGED},
        {false, {{100, 0, 0xFF}, {102, 0, 0xFF}, {101, 0, 0xFF}}, MC_CONDITION_DAMAGED},
        {false, {{1, 0, 0xFF}, {3, 0, 0xFF}, {2, 0, 0xFF}}, MC_CONDITION_SUSPECT},
        {true, {{1, 0, 0xFF}, {2, 99, 0xFF}, {2, 91, 0xFF}}, MC_CONDITION_SOUND},
        {true, {{1, 0, 0xFF}, {2, 50, 0xFF}, {2, 99, 0xFF}}, MC_CONDITION_DAMAGED}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        EXPECT_EQUAL(order_of(cases[i].serpentine, cases[i].runs), cases[i].condition);
    }
}

MC_SUITE(containers_cells, MC_TEST(fields_are_where_the_format_puts_them),
         MC_TEST(each_fault_names_its_place), MC_TEST(runs_and_passes_may_not_go_back));
