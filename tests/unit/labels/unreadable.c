/* A block that could not be read is never held against a volume's labels. */
#include "tests/support/test.h"

#include "reference/base/ebcdic.h"

#include <string.h>

static const char TWO_FILES[] = "VOL1 HDR1 HDR2 * 2 * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *";

static mc_result *judge(const char *tape, const char *edits)
{
    char spec[1024];
    mc_buffer file = {0};
    mc_test_make(mc_format(spec, sizeof spec,
                           "{format: 1, standard: labels, vectors: [{name: a, about: a, container: "
                           "tap, layout: {tape: \"%s\"}, edits: [%s]}]}",
                           tape, edits),
                 &file, NULL);
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    mc_buffer_free(&file);
    return result;
}

static void expect_no_label_fault(const mc_result *result)
{
    EXPECT_EQUAL(result->content.bad, 1);
    CU_ASSERT(strstr(RULES_WITH(result, MC_FAIL), "labels:") == NULL);
    EXPECT_TEXT(RULES_WITH(result, MC_WARN), "");
}

static void any_block_may_be_bad(void)
{
    for (int record = 1; record <= 13; record++) {
        mc_result *const result =
            judge(TWO_FILES, MC_TEXT("{record: %d, bad: true, text: \"????????\"}", record));
        expect_no_label_fault(result);
        mc_result_free(result);
    }
}

static void any_mark_may_be_read_as_a_bad_block(void)
{
    static const int record_in_its_place[] = {4, 6, 8, 10, 12, 14, 14};
    const char *mark = TWO_FILES;
    for (size_t i = 0; i < MC_COUNT(record_in_its_place); i++) {
        mark = strchr(mark + 1, '*');
        REQUIRE(mark != NULL);
        mc_result *const result =
            judge(MC_TEXT("%.*sBAD1%s", (int)(mark - TWO_FILES), TWO_FILES, mark + 1),
                  MC_TEXT("{record: %d, bad: true}", record_in_its_place[i]));
        expect_no_label_fault(result);
        mc_result_free(result);
    }
}

static void the_next_file_is_judged_again(void)
{
    mc_result *const result =
        judge(TWO_FILES, "{record: 2, bad: true}, {record: 12, at: 55, text: \"000009\"}");
    EXPECT_CONTAINS(RULES_WITH(result, MC_FAIL), "labels:trailer:block-count");
    mc_result_free(result);
}

static void a_bad_first_block_leaves_labels_unassessed(void)
{
    mc_result *const result = judge(TWO_FILES, "{record: 1, bad: true}");
    EXPECT_CONTAINS(RULES_WITH(result, MC_NOT_ASSESSED), "labels:structure:order");
    mc_result_free(result);
}

static void ebcdic_is_code_page_037(void)
{
    static const uint8_t vol1[] = {0xE5, 0xD6, 0xD3, 0xF1};
    for (size_t i = 0; i < sizeof vol1; i++) {
        EXPECT_EQUAL(mc_ebcdic_from_ascii("VOL1"[i]), vol1[i]);
    }
    for (int character = ' '; character <= '~'; character++) {
        EXPECT_EQUAL(mc_ebcdic_to_ascii(mc_ebcdic_from_ascii((char)character)), character);
    }
    EXPECT_EQUAL(mc_ebcdic_to_ascii(0x00), '?');
}

MC_SUITE(labels_unreadable, MC_TEST(any_block_may_be_bad),
         MC_TEST(any_mark_may_be_read_as_a_bad_block), MC_TEST(the_next_file_is_judged_again),
         MC_TEST(a_bad_first_block_leaves_labels_unassessed), MC_TEST(ebcdic_is_code_page_037));
