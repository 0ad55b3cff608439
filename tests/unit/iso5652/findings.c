/* What ISO 5652's checks say beyond pass and fail: places, texts, and what does not apply. */
#include "tests/support/recordings.h"

#include <string.h>

static mc_result *judged(const char *keys)
{
    return mc_test_judged("iso5652", MC_TEXT("container: cells, %s", keys), NULL);
}

static void only_what_a_whole_tape_lacks_does_not_apply(void)
{
    mc_result *result = judged("payload: [80]");
    EXPECT_EQUAL(mc_test_status(result, "iso5652:11.2.3:resync"), MC_NOT_APPLICABLE);
    EXPECT_EQUAL(mc_test_status(result, "iso5652:11.3:gap"), MC_NOT_APPLICABLE);
    mc_result_free(result);

    result = judged("payload: [80, 80]");
    EXPECT_EQUAL(mc_test_status(result, "iso5652:12.5:pattern"), MC_NOT_APPLICABLE);
    mc_result_free(result);

    result = judged("payload: [mark]");
    EXPECT_EQUAL(mc_test_status(result, "iso5652:12.5:separation"), MC_NOT_APPLICABLE);
    mc_result_free(result);

    result = judged("payload: [80, 80], excerpt: true");
    EXPECT_EQUAL(mc_test_status(result, "iso5652:11.2.3:resync"), MC_NOT_ASSESSED);
    EXPECT_EQUAL(mc_test_status(result, "iso5652:12.5:pattern"), MC_NOT_ASSESSED);
    mc_result_free(result);
}

static void findings_give_place_and_values(void)
{
    static const struct {
        const char *edit, *rule, *where, *required;
    } cases[] = {
        {"ecc, group: 11", "8.4.1:ecc", "block 1, data group 11, position 8", "("},
        {"auxiliary-crc", "8.4.2:auxiliary-crc", "block 1, residual group, position 7", "("},
        {"crc, position: 4", "8.3:crc-copies", "block 1, CRC group, position 4", "("},
        {"parity, byte: 9", "7.2:parity", "block 1, byte 9", "odd parity"},
        {"replace, at: term-2, cells: '11010'", "10.1:term-2", "block 1", "1010X"},
        {"noise, after-mm: 2, cells: '1'", "11.3:erased", "after block 1, at 2.9 mm", "erased"},
        {"foreign", "5.1:method", "after block 1, at 8.5 mm", "group coding"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_result *const result =
            judged(MC_TEXT("excerpt: true, payload: [80, 80], edits: [{edit: %s}]", cases[i].edit));
        const mc_rule_result *const rule =
            mc_test_rule(result, MC_TEXT("iso5652:%s", cases[i].rule));
        REQUIRE(rule->finding_count == 1);
        EXPECT_TEXT(rule->findings->where, cases[i].where);
        CU_ASSERT(mc_starts_with(rule->findings->required, cases[i].required));
        mc_result_free(result);
    }
}

static void damage_to_an_amble_is_remarked_on(void)
{
    mc_result *const result =
        judged("excerpt: true, payload: [80], edits: [{edit: flip, tracks: [3], row: 30}]");
    REQUIRE(result->remark_count == 1);
    CU_ASSERT(strstr(result->remarks[0], "preamble: found 11110 in track 3") != NULL);
    mc_result_free(result);
}

static void a_blank_tape_is_said_to_be_so(void)
{
    mc_result *const result = judged("payload: [], layout: {lead-in: false}");
    REQUIRE(result->headline != NULL);
    CU_ASSERT(strstr(result->headline, "holds no block") != NULL);
    EXPECT_EQUAL(mc_test_status(result, "iso5652:5.1:method"), MC_NOT_ASSESSED);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
    mc_result_free(result);
}

static void a_silent_parity_track_shows_no_parity(void)
{
    mc_result *const result =
        judged("excerpt: true, payload: [80], edits: [{edit: drop, tracks: [4], rows: rest}]");
    EXPECT_EQUAL(mc_test_status(result, "iso5652:7.2:parity"), MC_NOT_ASSESSED);
    mc_result_free(result);
}

/* The second edit undoes the first in the last block. */
static void blocks_are_still_corrected_once_the_searches_have_stopped(void)
{
    mc_result *const result =
        judged("excerpt: true, payload: [{size: 80, count: 20}, mark], edits: ["
               "{edit: recode, block: all, tracks: [1, 4, 9], group: 5, xor: 0x35}, "
               "{edit: recode, block: 20, tracks: [1, 4, 9], group: 5, xor: 0x35}, "
               "{edit: scramble, block: 20, tracks: [2, 3], group: 2, rows: 80}]");
    EXPECT_EQUAL(result->content.lost, 19);
    EXPECT_EQUAL(result->content.corrected, 1);
    EXPECT_EQUAL(mc_test_status(result, "iso5652:13.1:error-tracks"), MC_FAIL);
    mc_result_free(result);
}

/* The order of one block is tried first in the next, and must not be forced on it. */
static void each_block_has_its_own_order_of_tracks(void)
{
    mc_result *const result =
        judged("excerpt: true, payload: [{size: 200, count: 4}, mark], edits: ["
               "{edit: exchange, block: all, tracks: [1, 2]}, "
               "{edit: exchange, block: all, tracks: [2, 3]}, "
               "{edit: exchange, block: 3, tracks: [5, 9]}]");
    EXPECT_EQUAL(result->content.bad, 0);
    EXPECT_EQUAL(mc_test_status(result, "iso5652:7.2:allocation"), MC_FAIL);
    EXPECT_EQUAL(mc_test_status(result, "iso5652:13.1:error-tracks"), MC_PASS);
    mc_result_free(result);
}

/* This is why such a record is flagged: no reader could know its length. */
static void two_faults_give_the_same_cells(void)
{
    mc_buffer shorter = mc_test_recording("iso5652",
                                          "container: cells, payload: [{size: 24, fill: 0}], "
                                          "edits: [{edit: auxiliary-crc, xor: 0x45}]",
                                          NULL);
    mc_buffer longer = mc_test_recording(
        "iso5652",
        "container: cells, payload: [{size: 25, fill: 0}], edits: [{edit: residual, xor: 0xEF}]",
        NULL);
    CU_ASSERT(shorter.size == longer.size && memcmp(shorter.data, longer.data, longer.size) == 0);
    mc_result *const result = mc_test_validate_memory(&shorter, NULL, NULL);
    EXPECT_EQUAL(result->content.bad, 1);
    mc_result_free(result);
    mc_buffer_free(&shorter);
    mc_buffer_free(&longer);
}

MC_SUITE(iso5652_findings, MC_TEST(only_what_a_whole_tape_lacks_does_not_apply),
         MC_TEST(findings_give_place_and_values), MC_TEST(damage_to_an_amble_is_remarked_on),
         MC_TEST(a_silent_parity_track_shows_no_parity),
         MC_TEST(blocks_are_still_corrected_once_the_searches_have_stopped),
         MC_TEST(each_block_has_its_own_order_of_tracks), MC_TEST(a_blank_tape_is_said_to_be_so),
         MC_TEST(two_faults_give_the_same_cells));
