/* What the checks say of what they could not look at, and the facts that they note. */
#include "tests/support/recordings.h"

#define SPEED {"speed-ips", "30"}
#define REFERENCE {"reference-amplitude", "0.5"}

typedef struct expectation {
    const char *keys; /* of the vector */
    mc_setting setting;
    const char *rule;
    mc_status status;
    const char *reason; /* a part of it */
} expectation;

static void expect_all(const expectation *cases, size_t count)
{
    for (const expectation *c = cases; c < cases + count; c++) {
        const mc_context context = {.settings = &c->setting, .setting_count = c->setting.key != NULL};
        mc_result *const result = mc_test_judged("iso4057", c->keys, &context);
        const mc_rule_result *const rule = mc_test_rule(result, MC_TEXT("iso4057:%s", c->rule));
        EXPECT_TEXT(mc_status_name(rule->status), mc_status_name(c->status));
        EXPECT_CONTAINS(rule->reason ? rule->reason : "", c->reason);
        mc_result_free(result);
    }
}

static void what_was_not_seen_has_not_passed(void)
{
    static const expectation cases[] = {
        {"container: wav, payload: [6]", REFERENCE, "7.5.1:average", MC_NOT_ASSESSED,
         "there to average"},
        {"container: wav, payload: [6], edits: [{edit: strays-after, mm: 3, count: 10, gain: 0.2}]",
         {0}, "8.10.1:burst", MC_PASS, "faint pulses"},
        {"container: vcd, payload: [6, 6], edits: [{edit: hole, block: 2, from-mm: -9, mm: 1}]",
         SPEED, "8.10.1:clearance", MC_PASS, "a hole in a gap"},
        {"container: vcd, payload: [{size: 6, fill: 0}], edits: [{edit: shift, window: 59, percent: 15}]",
         {0}, "7.4.2:phase-spacing", MC_PASS, "left to its own finding"},
        {"container: cells, payload: [{size: 2048, count: 15}, 6], edits: [{edit: track, block: 16, track: 2}]",
         {0}, "7.3.2:long-term", MC_PASS, "track 2 block 16 is too short"},
        /* It ends 914 mm past where the longest tape has its EW marker. */
        {"container: cells, payload: [mark], edits: [{edit: gap, mm: 142713.2459}]",
         {0}, "8.13:far-end", MC_NOT_ASSESSED, "early-warning-m"}};
    expect_all(cases, MC_COUNT(cases));
}

static void only_a_whole_recording_shows_what_it_lacks(void)
{
    static const expectation cases[] = {
        {"container: vcd, payload: [6, 80]", {0}, "8.9:control-block", MC_NOT_APPLICABLE,
         "no control block"},
        {"container: vcd, payload: [6, 80], edits: [{edit: hole, block: 2, from-mm: 2, mm: 3}]",
         {0}, "8.9:control-block", MC_NOT_ASSESSED, "no control block"}};
    expect_all(cases, MC_COUNT(cases));
}

static void a_fast_drive_does_not_make_a_fault_of_the_end_of_data(void)
{
    static const expectation cases[] = {
        {"container: vcd, payload: [6, 6], layout: {speed-ips: 30.6}, edits: [{edit: gap, block: 2, mm: 2000}]",
         SPEED, "8.10.2:gap", MC_WARN, ""},
        {"container: vcd, payload: [6, 6], layout: {speed-ips: 30.6}, edits: [{edit: gap, block: 2, mm: 1980}]",
         SPEED, "8.10.2:gap", MC_FAIL, ""}};
    expect_all(cases, MC_COUNT(cases));
}

static void the_facts_describe_the_recording(void)
{
    mc_result *result = mc_test_judged("iso4057", "container: vcd, payload: [6]", NULL);
    EXPECT_TEXT(mc_test_fact(result, "waveform"), "levels");
    EXPECT_CONTAINS(mc_test_fact(result, "bit rate"), "48000 bit/s");
    EXPECT_TEXT(mc_test_fact(result, "tracks"), "at least 1");
    mc_result_free(result);
    result = mc_test_judged(
        "iso4057", "container: cells, payload: [6, 6], edits: [{edit: track, block: 2, track: 3}]",
        NULL);
    EXPECT_TEXT(mc_test_fact(result, "waveform"), "");
    EXPECT_TEXT(mc_test_fact(result, "tracks"), "at least 3");
    mc_result_free(result);
}

MC_SUITE(iso4057_reasons, MC_TEST(what_was_not_seen_has_not_passed),
         MC_TEST(only_a_whole_recording_shows_what_it_lacks),
         MC_TEST(a_fast_drive_does_not_make_a_fault_of_the_end_of_data),
         MC_TEST(the_facts_describe_the_recording));
