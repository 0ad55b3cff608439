/* What the vectors cannot say of a volume: what goes unassessed, and what the report shows. */
#include "tests/support/test.h"

#include "reference/base/io/ebcdic.h"

#include <string.h>

static const char TWO_FILES[] = "VOL1 HDR1 HDR2 * 2 * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *";

static mc_buffer make(const char *tape, const char *edits)
{
    char spec[1024];
    mc_buffer file = {0};
    mc_test_make(mc_format(spec, sizeof spec,
                           "{format: 1, standard: labels, vectors: [{name: a, about: a, container: "
                           "tap, layout: {tape: \"%s\"}, edits: [%s]}]}",
                           tape, edits),
                 &file, NULL);
    return file;
}

static mc_result *judge(const char *tape, const char *edits)
{
    mc_buffer file = make(tape, edits);
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    mc_buffer_free(&file);
    return result;
}

static void expect_no_label_fault(const mc_result *result)
{
    EXPECT_EQUAL(result->content.bad, 1);
    CU_ASSERT(!strstr(RULES_WITH(result, MC_FAIL), "labels:"));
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

static void a_file_in_doubt_makes_a_pass_partial(void)
{
    mc_result *result = judge(TWO_FILES, "");
    CU_ASSERT_FALSE(mc_result_rule(result, "labels:trailer:block-count")->partial);
    mc_result_free(result);
    result = judge(TWO_FILES, "{record: 6, bad: true}");
    EXPECT_CONTAINS(RULES_WITH(result, MC_PASS), "labels:trailer:block-count");
    CU_ASSERT(mc_result_rule(result, "labels:trailer:block-count")->partial);
    EXPECT_CONTAINS(RULES_WITH(result, MC_NOT_ASSESSED), "labels:file:sequence");
    mc_result_free(result);
}

static void a_cut_leaves_a_long_vol1_undecided(void)
{
    mc_buffer file = make("VOL1 HDR1", "{record: 1, size: 128}, {record: 1, at: 60, text: X}");
    file.size--;
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_TEXT(mc_result_rule(result, "labels:structure:order")->reason,
                "the start of the tape could not be read");
    mc_result_free(result);
    mc_buffer_free(&file);
}

/* Its facts and then its remarks, each closed by a bar. */
static void expect_notes(const char *tape, const char *edits, const char *wanted)
{
    mc_result *const result = judge(tape, edits);
    char notes[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < result->fact_count; i++) {
        mc_append(notes, sizeof notes, "%s: %s|", result->facts[i].name, result->facts[i].value);
    }
    for (size_t i = 0; i < result->remark_count; i++) {
        mc_append(notes, sizeof notes, "%s|", result->remarks[i]);
    }
    EXPECT_TEXT(notes, wanted);
    mc_result_free(result);
}

static void the_report_shows_volume_and_files(void)
{
    expect_notes(TWO_FILES, "{record: 1, at: 38, text: ARCHIVE}",
                 "labels: ISO 1001, version 3|volume: VECTOR|owner: ARCHIVE|"
                 "file: 0001 FILE.1, 2 blocks|file: 0002 FILE.2, 2 blocks|files: 2|");
    expect_notes("VOL1 HDR1 * 1 * EOV1 * * 3", "",
                 "labels: ISO 1001, version 3|volume: VECTOR|"
                 "file: 0001 FILE.1, 1 block, continued on the next volume|"
                 "set: VECTOR|continues: section 2 of 'FILE.1'|files: 1|");
    expect_notes("2 * *", "", "files: 1|file: 1, 2 blocks of 80 bytes, 160 bytes in all|");
    expect_notes("HDR1 * 2 * EOF1 * *", "",
                 "files: 3|file: 1, 1 block of 80 bytes|"
                 "file: 2, 2 blocks of 80 bytes, 160 bytes in all|file: 3, 1 block of 80 bytes|"
                 "record 1 looks like the label HDR1, but labels are judged only on a tape that "
                 "starts with VOL1|");
}

static void a_short_file_counts_its_lost_blocks(void)
{
    mc_result *const result = judge(TWO_FILES, "{record: 6, at: 55, text: \"000005\"}");
    EXPECT_EQUAL(result->verdict, MC_VERDICT_FAIL);
    EXPECT_EQUAL(result->content.lost, 3);
    REQUIRE(result->loss_count == 1);
    EXPECT_TEXT(result->losses->what, "EOF1 counts 5 blocks in the file 'FILE.1', which has 2");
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

MC_SUITE(labels_volumes, MC_TEST(any_block_may_be_bad),
         MC_TEST(any_mark_may_be_read_as_a_bad_block), MC_TEST(the_next_file_is_judged_again),
         MC_TEST(a_bad_first_block_leaves_labels_unassessed),
         MC_TEST(a_file_in_doubt_makes_a_pass_partial), MC_TEST(a_cut_leaves_a_long_vol1_undecided),
         MC_TEST(the_report_shows_volume_and_files), MC_TEST(a_short_file_counts_its_lost_blocks),
         MC_TEST(ebcdic_is_code_page_037));
