/* What each kind of evidence may and may not be said to show. */
#include "tests/support/disks.h"

static void expect_statuses(const char *keys, const char *const *ids, size_t count,
                            mc_status status)
{
    mc_buffer file = mc_test_disk(keys);
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    for (size_t i = 0; i < count; i++) {
        EXPECT_TEXT(MC_TEXT("%s %s", ids[i], mc_status_name(mc_test_status(result, ids[i]))),
                    MC_TEXT("%s %s", ids[i], mc_status_name(status)));
    }
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void a_raw_image_shows_only_counts(void)
{
    mc_buffer file = mc_test_disk("container: img");
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_TEXT(RULES_WITH(result, MC_PASS),
                "iso7065:4.8:sectors iso7065:4.11:capacity image:data:suspect image:file:complete");
    EXPECT_TEXT(RULES_WITH(result, MC_NOT_APPLICABLE), "image:file:checksum");
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void what_a_container_lacks_is_not_assessed(void)
{
    static const char *const ids[] = {
        "iso7065:4.4.2:long-term", "iso7065:4.4.3:short-term", "iso7065:4.5.2.1:spacing",
        "iso7065:4.1.2:clocks",    "iso7065:6.1:length",       "iso7065:6.2.1:mark",
        "iso7065:6.2.2.4:edc",     "iso7065:6.3:length",       "iso7065:6.5:length"};
    expect_statuses("container: hfe, excerpt: true", ids, 3, MC_NOT_ASSESSED);
    expect_statuses("container: dmk, excerpt: true", ids, 4, MC_NOT_ASSESSED);
    expect_statuses("container: imd", ids, MC_COUNT(ids), MC_NOT_ASSESSED);
}

static void whole_flux_leaves_only_the_lab_s_rules(void)
{
    mc_buffer file = mc_test_disk("container: scp, layout: {bad-cylinders: [9]}");
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const rule = &result->rules[i];
        const bool lab = rule->rule->evidence == 1U << MC_EVIDENCE_MEASUREMENTS;
        EXPECT_TEXT(rule->status == MC_NOT_ASSESSED || rule->partial ? rule->rule->id : "",
                    lab ? rule->rule->id : "");
    }
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void wrongly_formatted_cylinders_are_not_called_good(void)
{
    static const char *const ids[] = {"iso7065:7.3:cylinder-00", "iso7065:7.3:good-cylinders"};
    expect_statuses("container: imd, edits: [{edit: order, interleave: 2}]", ids, 2,
                    MC_NOT_ASSESSED);
}

static void an_excerpt_may_hide_two_bad_cylinders(void)
{
    static const mc_status statuses[] = {MC_FAIL, MC_WARN, MC_WARN, MC_PASS, MC_FAIL};
    for (unsigned i = 0; i < MC_COUNT(statuses); i++) {
        mc_buffer file = mc_test_disk(MC_TEXT("container: imd, excerpt: true, layout: {cylinders: "
                                              "[40]}, edits: [{edit: address, c: %u}]",
                                              37 + i));
        mc_result *const result = mc_test_excerpt(&file);
        EXPECT_EQUAL(mc_test_status(result, "iso7065:6.2.2.1:cylinder"), statuses[i]);
        mc_result_free(result);
        mc_buffer_free(&file);
    }
}

static void part_of_a_turn_is_no_fault(void)
{
    mc_buffer file = mc_test_disk("container: scp, excerpt: true, layout: {drive: {start: 0.55}}");
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    EXPECT_EQUAL(mc_test_status(result, "iso7065:4.8:sectors"), MC_NOT_ASSESSED);
    EXPECT_EQUAL(mc_test_status(result, "iso7065:4.4.2:long-term"), MC_NOT_ASSESSED);
    EXPECT_EQUAL(mc_test_status(result, "iso7065:6.5:length"), MC_PASS);
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void lines_without_an_index_do_not_show_the_place(void)
{
    mc_buffer file = mc_test_disk("container: vcd, excerpt: true, layout: {cylinders: [7], sides: "
                                  "[1], turns: 2, drive: {cued: false, start: 0.7}}");
    mc_result *const result = mc_test_validate_memory(&file, "iso7065", NULL);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_EQUAL(result->content.records, 26);
    EXPECT_EQUAL(mc_test_status(result, "iso7065:4.4.2:long-term"), MC_PASS);
    EXPECT_EQUAL(mc_test_status(result, "iso7065:6.1:length"), MC_NOT_ASSESSED);
    EXPECT_EQUAL(mc_test_status(result, "iso7065:6.2.2.1:cylinder"), MC_NOT_ASSESSED);
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void a_timing_finding_gives_count_share_and_worst(void)
{
    mc_buffer file = mc_test_disk(
        "container: scp, excerpt: true, layout: {cylinders: [3], turns: 3}, edits: [{edit: "
        "spacing, side: 1, sector: 9, at: 60, windows: 4, percent: 230}]");
    mc_result *const result = mc_test_excerpt(&file);
    const mc_rule_result *const rule = mc_result_rule(result, "iso7065:4.5.2.3:spacing");
    REQUIRE(rule && rule->finding_count == 1);
    EXPECT_EQUAL(rule->count, 3);
    CU_ASSERT_DOUBLE_EQUAL(rule->greatest, 230, 0.1);
    CU_ASSERT_DOUBLE_EQUAL(mc_test_rule(result, "iso7065:4.4.3:short-term")->greatest, 3.75, 0.1);
    EXPECT_TEXT(rule->findings[0].where, "cylinder 03 side 1 sector 9");
    EXPECT_CONTAINS(
        rule->findings[0].found,
        "230.0 % as a mean over 3 turns (worst single value 230.0 %); 3 of the track's");
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void a_gap_that_splices_blur_is_not_passed(void)
{
    static const char *const ids[] = {"iso7065:6.5:length"};
    expect_statuses("container: dmk, excerpt: true, layout: {cylinders: [1]}, edits: [{edit: gap, "
                    "of: data, bytes: 55}, {edit: bytes, at: 258, count: 3}]",
                    ids, 1, MC_NOT_ASSESSED);
    /* The blocks are slower by just what the gaps are too long. */
    expect_statuses(
        "container: scp, excerpt: true, layout: {cylinders: [1], sides: [0]}, edits: "
        "[{edit: gap, of: data, bytes: 55}, {edit: rewrite, shift: 3.4, percent: 0.38}]",
        ids, 1, MC_NOT_ASSESSED);
}

static void unverified_identifiers_pass_no_address(void)
{
    static const char *const ids[] = {"iso7065:6.2.2.1:cylinder", "iso7065:6.2.2.1:side",
                                      "iso7065:6.2.2.2:order", "iso7065:6.2.2.3:length"};
    expect_statuses("container: dmk, excerpt: true, edits: [{edit: edc, of: identifier}]", ids,
                    MC_COUNT(ids), MC_NOT_ASSESSED);
}

static void a_blank_disk_does_not_rule_out_bad_cylinders(void)
{
    static const char *const ids[] = {"iso7065:7.5.2:identifier"};
    expect_statuses("container: imd, edits: [{edit: erase-track}]", ids, 1, MC_NOT_ASSESSED);
}

/* Without the doubling of its bytes, an FM track fills half of its record. */
static void a_padded_fm_track_shows_no_density(void)
{
    enum { FLAGS_AT = 4, STORED_ONCE = 0x40, HEADER = 16, TABLE = 128, TURN = 5208 };
    mc_buffer file =
        mc_test_disk("container: dmk, excerpt: true, layout: {cylinders: [0], sides: [0]}");
    uint8_t *const table = file.data + HEADER;
    file.data[FLAGS_AT] |= STORED_ONCE;
    for (size_t i = 0; i < 26; i++) {
        mc_put_le(table + 2 * i, 2, (mc_le16(table + 2 * i) + TABLE) / 2U);
    }
    for (size_t i = 0; i < 2 * TURN; i++) {
        table[TABLE + i] = i < TURN ? table[TABLE + 2 * i] : 0;
    }
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_EQUAL(mc_test_status(result, "iso7065:4.4.1:density"), MC_NOT_ASSESSED);
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void an_unread_block_leaves_timing_open(void)
{
    mc_buffer file =
        mc_test_disk("container: scp, excerpt: true, layout: {cylinders: [1], sides: [0]}, edits: "
                     "[{edit: spacing, sector: 4, at: 20, windows: 2, percent: 10}, {edit: edc, "
                     "sector: 4}]");
    mc_result *const result = mc_test_excerpt(&file);
    CU_ASSERT(mc_test_rule(result, "iso7065:4.5.2.1:spacing")->partial);
    CU_ASSERT(mc_test_rule(result, "iso7065:4.1.2:clocks")->partial);
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void the_count_has_misses_that_do_not_recur(void)
{
    mc_buffer file = mc_test_disk(
        "container: scp, excerpt: true, layout: {cylinders: [1], sides: [0], turns: 2}, edits: "
        "[{edit: cells, sector: 4, percent: 5}, {edit: cells, sector: 9, percent: 4, turn: 1}]");
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_EQUAL(mc_test_status(result, "iso7065:4.4.2:long-term"), MC_FAIL);
    EXPECT_EQUAL(mc_test_rule(result, "iso7065:4.4.2:long-term")->count, 3);
    mc_result_free(result);
    mc_buffer_free(&file);
}

MC_SUITE(iso7065_evidence, MC_TEST(an_unread_block_leaves_timing_open),
         MC_TEST(the_count_has_misses_that_do_not_recur),
         MC_TEST(a_blank_disk_does_not_rule_out_bad_cylinders),
         MC_TEST(a_padded_fm_track_shows_no_density),
         MC_TEST(a_gap_that_splices_blur_is_not_passed),
         MC_TEST(unverified_identifiers_pass_no_address), MC_TEST(a_raw_image_shows_only_counts),
         MC_TEST(what_a_container_lacks_is_not_assessed),
         MC_TEST(whole_flux_leaves_only_the_lab_s_rules),
         MC_TEST(wrongly_formatted_cylinders_are_not_called_good),
         MC_TEST(an_excerpt_may_hide_two_bad_cylinders), MC_TEST(part_of_a_turn_is_no_fault),
         MC_TEST(lines_without_an_index_do_not_show_the_place),
         MC_TEST(a_timing_finding_gives_count_share_and_worst));
