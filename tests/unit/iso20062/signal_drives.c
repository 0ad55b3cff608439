/* Captures from a drive that is not the playback's: they give what the same cells give. */
#include "tests/support/helical_drive.h"
#include "tests/support/recordings.h"

#include <string.h>

static const char one_pair[] = "payload: [3000], layout: {tracks: 2}";
static const char three_pairs[] = "payload: [{size: 1000, count: 200}], layout: {tracks: 6}";

static mc_buffer cells_of(const char *keys)
{
    return mc_test_recording("iso20062", MC_TEXT("container: cells, excerpt: true, %s", keys),
                             NULL);
}

static mc_result *judged(const mc_test_helical_drive *drive, const char *keys)
{
    mc_buffer cells = cells_of(keys);
    mc_buffer capture = mc_test_play_helical(drive, &cells);
    mc_result *const result = mc_test_validate_memory(&capture, "iso20062", NULL);
    mc_buffer_free(&capture);
    mc_buffer_free(&cells);
    return result;
}

/* `same` edits the cells into what the drive makes of them. Returns the capture's result. */
static mc_result *expect_alike(const mc_test_helical_drive *drive, const char *keys,
                               const char *same)
{
    mc_buffer cells = cells_of(MC_TEXT("%s, edits: [%s]", keys, same));
    mc_result *const wanted = mc_test_validate_memory(&cells, NULL, NULL);
    mc_result *const found =
        judged(drive, drive->silent ? keys : MC_TEXT("%s, edits: [%s]", keys, same));
    CU_ASSERT_PTR_NULL(found->error);
    EXPECT_TEXT(RULES_WITH(found, MC_FAIL), RULES_WITH(wanted, MC_FAIL));
    EXPECT_EQUAL(found->condition, wanted->condition);
    EXPECT_EQUAL(found->content.records, wanted->content.records);
    EXPECT_EQUAL(found->content.lost, wanted->content.lost);
    EXPECT_EQUAL(found->content.bytes, wanted->content.bytes);
    mc_result_free(wanted);
    mc_buffer_free(&cells);
    return found;
}

static mc_test_helical_drive rough_drive(void)
{
    mc_test_helical_drive drive = mc_test_plain_helical_drive();
    drive.noise = 0.05;
    drive.drift = 0.02;
    drive.jitter = 0.03;
    return drive;
}

static void peaks_and_crossings_are_told_apart(void)
{
    static const struct {
        bool derivative;
        double gain, width, lopsided;
    } cases[] = {
        {false, 1, 2, 0}, {false, -0.01, 1.3, 0.15}, {true, -1, 2.4, 0}, {true, 40, 1.5, 0}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_test_helical_drive drive = rough_drive();
        drive.derivative = cases[i].derivative;
        drive.gain = cases[i].gain;
        drive.width = cases[i].width;
        drive.lopsided = cases[i].lopsided;
        mc_result *const result = expect_alike(&drive, one_pair, "");
        EXPECT_EQUAL(result->content.bytes, 3000);
        EXPECT_TEXT(mc_test_fact(result, "transitions"),
                    drive.derivative ? "zero crossings" : "peaks");
        mc_result_free(result);
    }
}

/* The packets of a gap are mostly zeros. With wide pulses they fit a wrong cell nearly as well. */
static void regular_data_does_not_mislead(void)
{
    for (int derivative = 0; derivative < 2; derivative++) {
        mc_test_helical_drive drive = rough_drive();
        drive.channels = "t";
        drive.width = 2.5;
        drive.noise = 0.02;
        drive.derivative = derivative;
        mc_result_free(expect_alike(&drive, "payload: [], layout: {form: erased, tracks: 1}", ""));
    }
}

static void a_signal_that_cannot_be_read_fails_no_clause(void)
{
    mc_test_helical_drive drive = mc_test_plain_helical_drive();
    drive.channels = "t";
    drive.jitter = 0.3;
    mc_result *const result = judged(&drive, "payload: [3000], layout: {tracks: 1}");
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    EXPECT_EQUAL(result->condition, MC_CONDITION_UNREADABLE);
    mc_result_free(result);
}

static void faults_fail_the_same_clauses(void)
{
    mc_test_helical_drive drive = rough_drive();
    drive.channels = "st";
    mc_result *const result =
        expect_alike(&drive, one_pair,
                     "{edit: word, track: 0, slot: 4}, {edit: tone, track: 1, lead: 28}, "
                     "{edit: sync, track: 1, slot: 9, form: none}");
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL),
                "iso20062:11.5:sync iso20062:11.5:code-words iso20062:12.1:border");
    mc_result_free(result);
}

static void silent_tracks_are_lost_as_blank_ones_are(void)
{
    static const struct {
        const char *channels;
        unsigned first, count;
    } cases[] = {{"pn", 0, 1}, {"pn", 2, 2}, {"pn", 5, 1}, {"t", 1, 1}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_test_helical_drive drive = mc_test_plain_helical_drive();
        drive.channels = cases[i].channels;
        drive.silent = ((1U << cases[i].count) - 1) << cases[i].first;
        mc_result *const result = expect_alike(
            &drive, three_pairs,
            MC_TEXT("{edit: dropout, track: %u, tracks: %u}", cases[i].first, cases[i].count));
        CU_ASSERT(result->condition != MC_CONDITION_SOUND);
        mc_result_free(result);
    }
}

static void tracks_that_the_capture_cuts_are_left_out(void)
{
    mc_test_helical_drive drive = mc_test_plain_helical_drive();
    drive.lead = -150000;
    mc_result *const result = judged(&drive, three_pairs);
    CU_ASSERT_PTR_NULL(result->error);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    EXPECT_EQUAL(result->condition, MC_CONDITION_SOUND);
    EXPECT_TEXT(mc_test_fact(result, "tracks"), "2");
    mc_result_free(result);
}

static void a_hole_fails_no_clause(void)
{
    mc_test_helical_drive drive = mc_test_plain_helical_drive();
    drive.hole[0] = 10000;
    drive.hole[1] = 110000;
    mc_result *const result = judged(&drive, one_pair);
    REQUIRE(result->error);
    EXPECT_CONTAINS(result->error, "the capture has a hole in this track");
    CU_ASSERT_PTR_NULL(strstr(RULES_WITH(result, MC_FAIL), "iso20062"));
    mc_result_free(result);
}

static void wrong_captures_say_what_is_needed(void)
{
    static const struct {
        const char *channels;
        double cell_samples, gap;
        const char *keys, *words;
    } cases[] = {
        {"np", 2.135, 5000, one_pair, "give --set channel=1,0"},
        {"pnp", 2.135, 5000, one_pair, "1 or 2 data channels are needed"},
        {"pp", 2.135, 5000, one_pair, "hold the same track"},
        {"p", 2.135, 5000, "payload: [3000], layout: {tracks: 3}", "2 channels are needed"},
        {"t", 2.135, 0, one_pair, "must be quiet between its tracks"},
        {"pn", 1.1, 5000, one_pair, "125 MS/s"},
        {"--", 1.1, 5000, one_pair, "shows a signal"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_test_helical_drive drive = mc_test_plain_helical_drive();
        drive.channels = cases[i].channels;
        drive.cell_samples = cases[i].cell_samples;
        drive.gap = cases[i].gap;
        drive.jitter = 0.02; /* so that no channel is an exact copy */
        mc_result *const result = judged(&drive, cases[i].keys);
        EXPECT_CONTAINS(result->error ? result->error : "no error", cases[i].words);
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
        mc_result_free(result);
    }
}

MC_SUITE(iso20062_signal_drives, MC_TEST(peaks_and_crossings_are_told_apart),
         MC_TEST(regular_data_does_not_mislead),
         MC_TEST(a_signal_that_cannot_be_read_fails_no_clause),
         MC_TEST(faults_fail_the_same_clauses), MC_TEST(silent_tracks_are_lost_as_blank_ones_are),
         MC_TEST(tracks_that_the_capture_cuts_are_left_out), MC_TEST(a_hole_fails_no_clause),
         MC_TEST(wrong_captures_say_what_is_needed));
