/* Whole files: the separate implementation's sample, what a recording says of our assumptions,
 * and files that are cut or corrupt. */
#include "tests/support/recordings.h"
#include "reference/base/random.h"

#include <string.h>

static mc_result *validate(const char *keys)
{
    return mc_test_judged("iso14251", MC_TEXT("container: cells, %s", keys), NULL);
}

static mc_status status_of(const mc_result *result, const char *name)
{
    return mc_test_status(result, MC_TEXT("iso14251:%s", name));
}

static void the_sample_conforms(void)
{
    const char *const path = SAMPLE("cells/iso14251.cells.zst");
    if (!path) {
        return;
    }
    mc_result *const result = mc_test_validate(path, NULL, NULL);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_TEXT(RULES_WITH(result, MC_WARN), "");
    EXPECT_EQUAL(result->content.records, 6);
    EXPECT_EQUAL(result->content.marks, 2);
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule *const rule = result->rules[i].rule;
        if (result->rules[i].status == MC_NOT_ASSESSED && strcmp(rule->standard, "iso14251") == 0 &&
            rule->evidence & 1U << MC_EVIDENCE_CELLS) {
            EXPECT_CONTAINS("iso14251:9.3.2:short-term iso14251:9.4:rate-of-change", rule->id);
        }
    }
    mc_result_free(result);
}

static void another_crc_is_solved_for(void)
{
    mc_random random = {11};
    static const char *const payloads[] = {"[80]", "[30000, 30000, 30000]", "[1, mark, 2000]"};
    for (size_t i = 0; i < 2 * MC_COUNT(payloads); i++) {
        const unsigned polynomial = i == 0 ? 0x8103 : mc_random_below(&random, 0x10000) | 1;
        const unsigned start = mc_random_below(&random, 0x10000);
        mc_result *const result =
            validate(MC_TEXT("excerpt: true, payload: %s, layout: {eod: true, crc-polynomial: %u, "
                             "crc-start: %u}",
                             payloads[i % MC_COUNT(payloads)], polynomial, start));
        EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
        EXPECT_EQUAL(status_of(result, "11.2:crc"), MC_NOT_ASSESSED);
        EXPECT_EQUAL(status_of(result, "12.2.4.2:crc"), MC_NOT_ASSESSED);
        EXPECT_TEXT(mc_test_fact(result, "crc-polynomial"), MC_TEXT("0x%04X", polynomial));
        EXPECT_TEXT(mc_test_fact(result, "crc-start"), MC_TEXT("0x%04X", start));
        mc_result_free(result);
    }
}

static void crcs_that_nothing_fits_are_not_assessed(void)
{
    mc_result *const result = validate("excerpt: true, payload: [80], edits: ["
                                       "{edit: field, field: id-crc, xor: 1},"
                                       "{edit: field, field: trailer-crc, xor: 2},"
                                       "{edit: field, field: block-crc, xor: 3}]");
    EXPECT_EQUAL(status_of(result, "11.4.2:crc"), MC_NOT_ASSESSED);
    EXPECT_TEXT(mc_test_fact(result, "crc-polynomial"), "");
    mc_result_free(result);
}

static void the_other_order_is_reported(void)
{
    /* Frames of one byte repeated are code words in both orders, and so confirm neither. */
    mc_result *const result =
        validate("excerpt: true, payload: [{size: 900, fill: 0x40}], layout: {ecc-order: track}");
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_EQUAL(status_of(result, "12.3:ecc"), MC_NOT_ASSESSED);
    EXPECT_TEXT(mc_test_fact(result, "ecc-order"), "track");
    mc_result_free(result);
}

static void processed_records_name_their_algorithm(void)
{
    mc_result *const result = validate("excerpt: true, payload: [80, 9], layout: {algorithm: 2}");
    REQUIRE(result->remark_count == 1);
    EXPECT_CONTAINS(result->remarks[0], "2 records processed by algorithm 2");
    EXPECT_EQUAL(status_of(result, "2.1:algorithm"), MC_NOT_ASSESSED);
    EXPECT_TEXT(mc_test_fact(result, "compression"), "yes");
    mc_result_free(result);
}

static void what_a_tape_lacks_does_not_pass(void)
{
    mc_result *const result = validate("payload: [33]");
    EXPECT_EQUAL(status_of(result, "12.2.3:residual-1"), MC_NOT_APPLICABLE);
    EXPECT_EQUAL(status_of(result, "12.5.3:pattern"), MC_NOT_APPLICABLE);
    EXPECT_EQUAL(status_of(result, "13.8:sequence"), MC_NOT_APPLICABLE);
    EXPECT_TEXT(mc_test_fact(result, "type"), "CST");
    EXPECT_TEXT(mc_test_fact(result, "compression"), "");
    EXPECT_EQUAL(result->remark_count, 0);
    mc_result_free(result);
}

static void cells_never_meet_the_short_term_rules(void)
{
    static const char *const rules[] = {"iso14251:9.3.2:short-term", "iso14251:9.4:rate-of-change"};
    mc_result *const result = validate("payload: [33]");
    EXPECT_EQUAL(status_of(result, "9.3.1:long-term"), MC_PASS);
    for (size_t i = 0; i < MC_COUNT(rules); i++) {
        REQUIRE(mc_test_status(result, rules[i]) == MC_NOT_ASSESSED);
        EXPECT_CONTAINS(mc_result_rule(result, rules[i])->reason, "windows are averages");
    }
    mc_result_free(result);
}

static void a_blank_block_is_a_bad_record(void)
{
    mc_result *const result = validate("excerpt: true, payload: [80, 900, 80], edits: ["
                                       "{edit: damage, block: 2, part: preamble, frames: 999}]");
    EXPECT_EQUAL(result->content.records, 3);
    EXPECT_EQUAL(result->content.bad, 1);
    mc_result_free(result);
}

static void the_counts_tell_how_many_records_are_lost(void)
{
    static const char *const damage[] = {"part: preamble, frames: 999", "index: 9, frames: 40",
                                         "part: preamble, frames: 30", "index: 20, frames: 999",
                                         "part: preamble, frames: 999, kind: noise"};
    for (size_t i = 0; i < MC_COUNT(damage); i++) {
        mc_result *const result =
            validate(MC_TEXT("excerpt: true, payload: [{size: 200, count: 10}, mark, 9], layout: "
                             "{packets: 5}, edits: [{edit: damage, block: 2, %s}]",
                             damage[i]));
        EXPECT_EQUAL(result->content.records, 11);
        EXPECT_EQUAL(result->content.marks, 1);
        EXPECT_EQUAL(result->content.lost, 5);
        mc_result_free(result);
    }
}

static void an_older_recording_is_read_only_when_asked_for(void)
{
    mc_buffer file = mc_test_recording(
        "iso14251",
        "container: cells, excerpt: true, payload: [80, mark, 33], layout: {eod-after: 1}, edits: "
        "[{edit: field, block: 3, field: packet-id, byte: 5, xor: 1}, "
        "{edit: field, block: 3, field: block-id, byte: 3, xor: 1}]",
        NULL);
    for (unsigned asked = 0; asked <= 1; asked++) {
        const mc_context context = {&(mc_setting){"after-eod", "true"}, asked};
        mc_result *const result = mc_test_validate_memory(&file, NULL, &context);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
        EXPECT_EQUAL(result->content.bytes, asked ? 113 : 80);
        EXPECT_EQUAL(result->content.marks, asked);
        mc_result_free(result);
    }
    mc_buffer_free(&file);
}

static void a_damaged_block_gives_one_finding(void)
{
    mc_result *const result = validate("excerpt: true, payload: [80, 20000, 80, 80], edits: ["
                                       "{edit: damage, block: 2, index: 100, frames: 1100},"
                                       "{edit: damage, block: 3, frames: 9, tracks: [4, 9]}]");
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "iso14251:12.3:correctable");
    EXPECT_EQUAL(mc_result_rule(result, "iso14251:12.3:correctable")->count, 1);
    EXPECT_EQUAL(result->content.records, 4);
    EXPECT_EQUAL(result->content.bad, 1);
    EXPECT_EQUAL(result->content.corrected, 1);
    mc_result_free(result);
}

static const char small_tape[] =
    "container: cells, "
    "payload: [80, 2000, mark, 30], layout: {datum: false, data: 1.33, turn-after: 2}, "
    "edits: [{edit: runs, windows: 700}]";

static void a_cut_file_is_an_error_and_fails_no_rule(void)
{
    mc_buffer file = mc_test_recording("iso14251", small_tape, NULL);
    for (size_t size = 40; size < file.size; size += 3203) {
        const mc_buffer part = {file.data, size, size};
        mc_result *const result = mc_test_validate_memory(&part, NULL, NULL);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
        EXPECT_TEXT(MC_TEXT("%zu %s", size, RULES_WITH(result, MC_FAIL)),
                    MC_TEXT("%zu image:file:complete", size));
        mc_result_free(result);
    }
    mc_buffer_free(&file);
}

static void an_excerpt_may_start_and_end_anywhere(void)
{
    for (unsigned step = 1; step < 400; step += step < 120 ? 1 : 5) {
        const double mm = step * 0.1;
        mc_result *const result = validate(MC_TEXT(
            "excerpt: true, payload: [{size: 2000, fill: 0xFF}, 80, mark, 1500, 9], layout: "
            "{turn-after: 4}, edits: [{edit: overwrite, to: %.1f}, "
            "{edit: overwrite, half-wrap: 2, from: %.1f}]",
            mm, step < 360 ? mm : 1));
        EXPECT_TEXT(MC_TEXT("%.1f %s", mm, RULES_WITH(result, MC_FAIL)), MC_TEXT("%.1f ", mm));
        mc_result_free(result);
    }
}

static void a_corrupt_file_passes_only_with_all_its_data(void)
{
    mc_buffer file = mc_test_recording("iso14251", small_tape, NULL);
    mc_random random = {5};
    for (unsigned round = 0; round < 150; round++) {
        const size_t at = 32 + mc_random_below(&random, (uint32_t)file.size - 300);
        uint8_t kept[256];
        memcpy(kept, file.data + at, sizeof kept);
        mc_random_fill(&random, file.data + at, 1 + mc_random_below(&random, sizeof kept));
        mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
        CU_ASSERT(result->error_kind != MC_ERROR_INTERNAL);
        CU_ASSERT(result->verdict != MC_VERDICT_PASS || result->content.bytes == 2110);
        mc_result_free(result);
        memcpy(file.data + at, kept, sizeof kept);
    }
    mc_buffer_free(&file);
}

MC_SUITE(iso14251_recordings, MC_TEST(the_sample_conforms), MC_TEST(another_crc_is_solved_for),
         MC_TEST(crcs_that_nothing_fits_are_not_assessed), MC_TEST(the_other_order_is_reported),
         MC_TEST(processed_records_name_their_algorithm), MC_TEST(what_a_tape_lacks_does_not_pass),
         MC_TEST(cells_never_meet_the_short_term_rules), MC_TEST(a_blank_block_is_a_bad_record),
         MC_TEST(the_counts_tell_how_many_records_are_lost),
         MC_TEST(an_older_recording_is_read_only_when_asked_for),
         MC_TEST(a_damaged_block_gives_one_finding),
         MC_TEST(a_cut_file_is_an_error_and_fails_no_rule),
         MC_TEST(an_excerpt_may_start_and_end_anywhere),
         MC_TEST(a_corrupt_file_passes_only_with_all_its_data));
