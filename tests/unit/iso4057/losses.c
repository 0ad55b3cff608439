/* What the vectors cannot show of a loss: how many records it costs, and which. */
#include "tests/support/recordings.h"

typedef struct outcome {
    mc_condition condition;
    uint64_t records, marks, lost;
} outcome;

static void expect(const char *keys, outcome wanted)
{
    mc_result *const result = mc_test_judged("iso4057", keys, NULL);
    EXPECT_TEXT(mc_condition_name(result->condition), mc_condition_name(wanted.condition));
    EXPECT_EQUAL(result->content.records, wanted.records);
    EXPECT_EQUAL(result->content.marks, wanted.marks);
    EXPECT_EQUAL(result->content.lost, wanted.lost);
    mc_result_free(result);
}

/* The block has 16 096 windows. */
static void a_dropout_makes_one_bad_record_in_its_place(void)
{
    static const unsigned dropouts[][2] = {{1, 200},     {1, 16000},   {1, 16090},   {5, 16092},
                                           {21, 16076},  {21, 16050},  {100, 15900}, {2001, 400},
                                           {2001, 3300}, {2001, 9000}, {9000, 7097}};
    for (size_t i = 0; i < 4 * MC_COUNT(dropouts); i++) {
        expect(MC_TEXT("container: %s, payload: [6, {size: 1000%s}, mark, 6], "
                       "edits: [{edit: erase, block: 2, window: %u, count: %u}]",
                       i % 2 ? "vcd" : "cells", i / 2 % 2 ? ", fill: 0" : "", dropouts[i / 4][0],
                       dropouts[i / 4][1]),
               (outcome){MC_CONDITION_DAMAGED, 3, 1, 1});
    }
}

static void a_dropout_across_a_gap_makes_two(void)
{
    expect("container: cells, payload: [6, 6, 40, 40, 6], edits: [{edit: erase, block: 3, window: "
           "301, count: 436}, {edit: erase, block: 4, window: 1, count: 300}]",
           (outcome){MC_CONDITION_DAMAGED, 5, 0, 2});
}

static void a_dropout_makes_a_mark_neither_two_nor_none(void)
{
    for (unsigned window = 1; window <= 96; window++) {
        for (unsigned count = 1; window + count <= 97 && count <= 88; count += 1 + count / 4) {
            mc_result *const result =
                mc_test_judged("iso4057",
                               MC_TEXT("container: cells, payload: [6, mark, 6], "
                                       "edits: [{edit: erase, block: 2, window: %u, count: %u}]",
                                       window, count),
                               NULL);
            EXPECT_EQUAL(result->content.records + result->content.marks, 3);
            EXPECT_EQUAL(result->content.marks + result->content.lost, 1);
            mc_result_free(result);
        }
    }
}

static void a_tolerated_burst_in_a_usual_gap_is_no_loss(void)
{
    expect("container: cells, payload: [6, 6, 6], edits: [{edit: gap, mm: 200}, "
           "{edit: strays-after, block: 2, mm: 90, count: 7, windows-apart: 1}]",
           (outcome){MC_CONDITION_SOUND, 3, 0, 0});
}

static void a_hole_may_hide_the_first_block(void)
{
    expect("container: vcd, payload: [6, 6], edits: [{edit: hole, block: 1, from-mm: -1, mm: 5}]",
           (outcome){MC_CONDITION_DAMAGED, 1, 0, 0});
}

static void a_blank_capture_is_unreadable_and_breaks_no_rule(void)
{
    static const char *const wires[] = {"", "$var wire 1 ? other $end "};
    for (size_t i = 0; i < MC_COUNT(wires); i++) {
        mc_buffer file = {0};
        REQUIRE(mc_buffer_print(&file, &(mc_error){0},
                                "$timescale 1ns $end $var wire 1 ! rd $end %s$enddefinitions $end\n"
                                "#0 0!\n#900000000\n",
                                wires[i]));
        mc_result *const result = mc_test_validate_memory(&file, "iso4057", NULL);
        EXPECT_EQUAL(result->condition, MC_CONDITION_UNREADABLE);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
        EXPECT_CONTAINS(result->error, "No flux transition");
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
        mc_result_free(result);
        mc_buffer_free(&file);
    }
}

MC_SUITE(iso4057_losses, MC_TEST(a_dropout_makes_one_bad_record_in_its_place),
         MC_TEST(a_dropout_across_a_gap_makes_two),
         MC_TEST(a_dropout_makes_a_mark_neither_two_nor_none),
         MC_TEST(a_tolerated_burst_in_a_usual_gap_is_no_loss),
         MC_TEST(a_hole_may_hide_the_first_block),
         MC_TEST(a_blank_capture_is_unreadable_and_breaks_no_rule));
