/* What a report says of a disk beside its rules: the headline, the facts and the counts. */
#include "tests/support/disks.h"

static void expect_headline(const char *keys, const char *wanted)
{
    mc_result *const result = mc_test_judged("iso7065", keys, NULL);
    if (wanted) {
        EXPECT_CONTAINS(result->headline, wanted);
    } else {
        CU_ASSERT(!result->headline);
    }
    mc_result_free(result);
}

static void only_another_format_gets_a_headline(void)
{
    expect_headline("container: imd, payload: [], edits: [{edit: order, interleave: 2}]", NULL);
    expect_headline("container: imd, payload: [], edits: [{edit: remove-track, side: 1}]",
                    "it has 77 tracks on one side, mostly MFM 26 x 256 bytes.");
    expect_headline(
        "container: imd, payload: [], edits: [{edit: rate, kbit-s: 250}]",
        "154 tracks on two sides, mostly MFM 26 x 256 bytes at a controller rate of 250");
    expect_headline("container: dmk, excerpt: true, edits: [{edit: erase-track}]", NULL);
    expect_headline("container: dmk, excerpt: true, edits: [{edit: erase-track}, {edit: bytes, of: "
                    "index, count: 3000}]",
                    "nothing in it is an FM or MFM sector identifier");
    expect_headline("container: dmk, excerpt: true, layout: {cylinders: [0, 1, 2]}, edits: [{edit: "
                    "erase-track, cylinder: [1, 2]}]",
                    "Only 2 of the 6 recorded tracks");
}

static void the_counts_leave_out_what_has_no_data(void)
{
    mc_result *const result = mc_test_judged(
        "iso7065",
        "container: imd, payload: [], layout: {sector-size: 1024, bad-cylinders: [9]}, edits: "
        "[{edit: remove, cylinder: 3, side: 0, sector: 2, of: data}, {edit: edc, cylinder: 4, "
        "sector: 1}]",
        NULL);
    EXPECT_EQUAL(result->content.records, 2 * 26 + 75 * 2 * 8 - 1);
    EXPECT_EQUAL(result->content.bad, 2);
    EXPECT_TEXT(mc_test_fact(result, "sector-size"), "1024");
    EXPECT_TEXT(mc_test_fact(result, "bad cylinder"), "09");
    mc_result_free(result);
}

MC_SUITE(iso7065_describe, MC_TEST(only_another_format_gets_a_headline),
         MC_TEST(the_counts_leave_out_what_has_no_data));
