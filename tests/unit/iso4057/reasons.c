/* What the checks say of what they could not look at, and the facts that they note. */
#include "tests/support/recordings.h"

typedef enum stated { NOTHING, SPEED, REFERENCE, BOTH } stated;

/* `keys` are those of a vector. `reason` is a part of the rule's reason, or "" if it has none. */
static void expect(const char *keys, stated settings, const char *name, mc_status status,
                   const char *reason)
{
    static const mc_setting all[] = {{"speed-ips", "30"}, {"reference-amplitude", "0.5"}};
    const mc_context context = {.settings = all + (settings == REFERENCE),
                                .setting_count = settings == BOTH ? 2 : settings != NOTHING};
    mc_result *const result = mc_test_judged("iso4057", keys, &context);
    const mc_rule_result *const rule = mc_test_rule(result, MC_TEXT("iso4057:%s", name));
    const char *const given = rule->reason ? rule->reason : "";
    EXPECT_TEXT(mc_status_name(rule->status), mc_status_name(status));
    EXPECT_CONTAINS(given, reason);
    CU_ASSERT(*reason || !*given);
    mc_result_free(result);
}

static void amplitudes_that_were_not_seen_have_not_passed(void)
{
    expect("container: wav, payload: [6]", REFERENCE, "7.5.1:average", MC_NOT_ASSESSED,
           "there to average");
    expect("container: wav, payload: [6]", REFERENCE, "8.10.1:residual", MC_NOT_ASSESSED,
           "speed-ips");
    expect("container: wav, payload: [6], layout: {noise: 0.05}", BOTH, "8.10.1:residual",
           MC_NOT_ASSESSED, "noise would hide");
    expect(
        "container: wav, payload: [6], edits: [{edit: strays-after, mm: 3, count: 9, gain: 0.2}]",
        NOTHING, "8.10.1:burst", MC_PASS, "faint pulses");
}

static void a_rule_that_passes_in_part_says_so(void)
{
    expect("container: vcd, payload: [6, 6], edits: [{edit: hole, block: 2, from-mm: -9, mm: 1}]",
           SPEED, "8.10.1:clearance", MC_PASS, "a hole in a gap");
    expect("container: vcd, payload: [{size: 6, fill: 0}], "
           "edits: [{edit: shift, window: 59, percent: 15}]",
           NOTHING, "7.4.2:phase-spacing", MC_PASS, "count in its own finding");
    expect("container: cells, payload: [{size: 2048, count: 15}, 6], "
           "edits: [{edit: track, block: 16, track: 2}]",
           NOTHING, "7.3.2:long-term", MC_PASS, "track 2 block 16 is too short");
    expect("container: cells, payload: [{size: 2048, count: 15}]", NOTHING, "7.3.2:long-term",
           MC_PASS, "");
}

/* The block ends 914 mm past where the longest tape has its EW marker. */
static void a_position_that_some_tape_allows_needs_the_marker(void)
{
    expect("container: cells, payload: [mark], edits: [{edit: gap, mm: 142713.2459}]", NOTHING,
           "8.13:far-end", MC_NOT_ASSESSED, "early-warning-m");
}

static void only_a_whole_recording_shows_what_it_lacks(void)
{
    expect("container: vcd, payload: [6, 80]", NOTHING, "8.9:control-block", MC_NOT_APPLICABLE,
           "no control block");
    expect("container: vcd, payload: [6, 80], edits: [{edit: hole, block: 2, from-mm: 2, mm: 3}]",
           NOTHING, "8.9:control-block", MC_NOT_ASSESSED, "no control block");
}

static void a_fast_drive_does_not_make_a_fault_of_the_end_of_data(void)
{
    for (int mm = 1980; mm <= 2000; mm += 20) {
        expect(MC_TEXT("container: vcd, payload: [6, 6], layout: {speed-ips: 30.6}, "
                       "edits: [{edit: gap, block: 2, mm: %d}]",
                       mm),
               SPEED, "8.10.2:gap", mm == 2000 ? MC_WARN : MC_FAIL, "");
    }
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

MC_SUITE(iso4057_reasons, MC_TEST(amplitudes_that_were_not_seen_have_not_passed),
         MC_TEST(a_rule_that_passes_in_part_says_so),
         MC_TEST(a_position_that_some_tape_allows_needs_the_marker),
         MC_TEST(only_a_whole_recording_shows_what_it_lacks),
         MC_TEST(a_fast_drive_does_not_make_a_fault_of_the_end_of_data),
         MC_TEST(the_facts_describe_the_recording));
