/* What the vectors cannot show: counts of findings, reasons, cut captures, other formats. */
#include "reference/base/bytes.h"
#include "reference/base/random.h"
#include "tests/support/recordings.h"

#include <inttypes.h>
#include <string.h>

#define VCD_HEAD_REST "$var wire 1 ! rd $end $enddefinitions $end\n"
#define VCD_HEAD "$timescale 1ns $end " VCD_HEAD_REST

static mc_result *judge(const char *keys)
{
    return mc_test_judged("iso4057", keys, NULL);
}

static mc_buffer record(const char *keys)
{
    return mc_test_recording("iso4057", keys, NULL);
}

static const mc_rule_result *rule_of(const mc_result *result, const char *name)
{
    return mc_test_rule(result, MC_TEXT("iso4057:%s", name));
}

static uint64_t misses(const mc_result *result)
{
    uint64_t count = 0;
    for (size_t i = 0; i < result->rule_count; i++) {
        count += result->rules[i].count;
    }
    return count;
}

static void any_displaced_transition_is_one_finding_under_7_4(void)
{
    static const int percents[] = {-30, -14, 14, 30};
    /* In the lane of "ABCDEF", these windows have every kind of neighbour. */
    for (unsigned window = 25; window <= 64; window++) {
        static const uint8_t lane[] = {0xFF, 0xFF, 0xFF, 0xFB, 0xBF, 0xEB, 0xAF, 0xEA};
        if (!(lane[(window - 1) / 8] >> (7 - (window - 1) % 8) & 1)) {
            continue;
        }
        for (size_t i = 0; i < MC_COUNT(percents); i++) {
            mc_result *const result =
                judge(MC_TEXT("container: vcd, payload: [{text: ABCDEF}], edits: [{edit: shift, "
                              "window: %u, percent: %d}]",
                              window, percents[i]));
            EXPECT_EQUAL(misses(result), 1);
            EXPECT_CONTAINS(RULES_WITH(result, MC_FAIL), window % 2 ? ":7.4.1:" : ":7.4.2:");
            EXPECT_EQUAL(result->content.bad, 0);
            mc_result_free(result);
        }
    }
}

static void near_faults_are_counted_apart_with_the_worst_value(void)
{
    mc_result *const result =
        judge("container: vcd, payload: [{size: 6, fill: 0}], edits: [{edit: shift, window: "
              "58, percent: 8}, {edit: shift, window: 62, percent: -11}]");
    const mc_rule_result *const rule = rule_of(result, "7.4.2:phase-spacing");
    EXPECT_EQUAL(rule->count, 2);
    EXPECT_TEXT(rule->findings[1].where, "track 1 block 1 bit 32");
    CU_ASSERT(rule->worst < 39.1 || rule->worst > 60.9);
    CU_ASSERT(rule->looked > 150);
    mc_result_free(result);
}

static void what_needs_a_setting_names_it(void)
{
    static const struct {
        const char *rule, *setting;
    } needs[] = {
        {"7.3.2:long-term", "speed-ips"},         {"8.10.2:gap", "speed-ips"},
        {"8.10.1:clearance", "speed-ips"},        {"7.5.1:average", "reference-amplitude"},
        {"7.5.3:minimum", "reference-amplitude"}, {"8.10.1:residual", "reference-amplitude"}};
    mc_result *const result = judge("container: wav, payload: [6, mark]");
    for (size_t i = 0; i < MC_COUNT(needs); i++) {
        EXPECT_EQUAL(rule_of(result, needs[i].rule)->status, MC_NOT_ASSESSED);
        EXPECT_CONTAINS(rule_of(result, needs[i].rule)->reason, needs[i].setting);
    }
    mc_result_free(result);
}

static void cells_pass_no_rule_on_timing(void)
{
    mc_result *const result = judge("container: cells, payload: [80]");
    const char *const passed = RULES_WITH(result, MC_PASS);
    CU_ASSERT(!strstr(passed, ":7.3.2:") && !strstr(passed, ":7.3.3:") && !strstr(passed, ":7.4."));
    EXPECT_CONTAINS(rule_of(result, "7.3.2:long-term")->reason, "100.00 % of nominal");
    mc_result_free(result);
}

static void another_crc_convention_is_named(void)
{
    mc_result *const result =
        judge("container: cells, payload: [{size: 8, count: 300}], layout: {crc: usb}");
    const mc_rule_result *const rule = rule_of(result, "8.12:crc");
    EXPECT_EQUAL(rule->status, MC_WARN);
    EXPECT_CONTAINS(rule->findings[0].found, "starting at FFFF, result inverted");
    EXPECT_EQUAL(result->content.bad, 0);
    mc_result_free(result);
}

/* The offset of the line of the `edge`th time after time 0. */
static size_t offset_of_edge(const mc_buffer *vcd, size_t edge)
{
    size_t at = 0;
    for (size_t seen = 0; at < vcd->size; at++) {
        if (vcd->data[at] == '#' && seen++ == edge) {
            break;
        }
    }
    return at;
}

static void expect_no_fault(const mc_buffer *file, bool excerpt, mc_verdict verdict)
{
    mc_result *const result =
        mc_test_validate_memory(file, "iso4057", &(mc_context){.excerpt = excerpt});
    CU_ASSERT_PTR_NULL(strstr(RULES_WITH(result, MC_FAIL), "iso4057"));
    EXPECT_EQUAL(result->verdict, verdict);
    CU_ASSERT(!excerpt || result->content.lost == 0);
    mc_result_free(result);
}

/* Each block has 156 transitions. */
static void a_capture_that_starts_or_ends_in_a_block_breaks_no_rule(void)
{
    mc_buffer whole = record("container: vcd, payload: [{text: ABCDEF, count: 2}]");
    for (size_t edge = 1; edge <= 156; edge++) {
        const mc_buffer early = {whole.data, offset_of_edge(&whole, 156 + edge + 1), 0};
        expect_no_fault(&early, true, MC_VERDICT_PASS);
        expect_no_fault(&early, false, edge < 8 || edge > 154 ? MC_VERDICT_PASS : MC_VERDICT_ERROR);

        mc_buffer late = {0};
        mc_error error = {0};
        const size_t from = offset_of_edge(&whole, edge);
        REQUIRE(mc_buffer_print(&late, &error, VCD_HEAD) &&
                mc_buffer_append(&late, whole.data + from, whole.size - from, &error));
        expect_no_fault(&late, true, MC_VERDICT_PASS);
        /* The data is whole while the preamble's ONE is there, and seven transitions are no block.
         */
        expect_no_fault(&late, false,
                        edge <= 29 || edge >= 149 ? MC_VERDICT_PASS : MC_VERDICT_ERROR);
        mc_buffer_free(&late);
    }
    mc_buffer_free(&whole);
}

static void expect_no_fault_from_any_start(const char *data, bool excerpt)
{
    mc_buffer whole = record(MC_TEXT("container: vcd, payload: [{hex: '%s'}, 6]", data));
    for (size_t edge = 30; edge <= 190; edge++) {
        mc_buffer late = {0};
        mc_error error = {0};
        const size_t from = offset_of_edge(&whole, edge);
        REQUIRE(mc_buffer_print(&late, &error, VCD_HEAD) &&
                mc_buffer_append(&late, whole.data + from, whole.size - from, &error));
        mc_result *const result =
            mc_test_validate_memory(&late, "iso4057", &(mc_context){.excerpt = excerpt});
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
        EXPECT_EQUAL(result->content.records - result->content.bad, 1);
        CU_ASSERT(excerpt ? result->content.lost == 0 : result->content.lost == 1 || edge > 180);
        mc_result_free(result);
        mc_buffer_free(&late);
    }
    mc_buffer_free(&whole);
}

static void data_at_the_start_of_a_capture_is_not_taken_for_a_preamble(void)
{
    expect_no_fault_from_any_start("0000000000000000", false);
    expect_no_fault_from_any_start("4100000342434445464748494A", false);
    expect_no_fault_from_any_start("4142430080440080", false);
    expect_no_fault_from_any_start("41008042434445464748494A", true);
    expect_no_fault_from_any_start("41008042434445464748494A", false);
}

/* The data has a ONE and 15 ZEROs both on a byte's boundary and off it. */
static void data_at_the_end_of_a_capture_is_not_taken_for_a_postamble(void)
{
    mc_buffer whole =
        record("container: vcd, payload: [6, {hex: '4142434445464748010000100000FF'}]");
    for (size_t edge = 260; edge <= 370; edge++) {
        const mc_buffer early = {whole.data, offset_of_edge(&whole, edge), 0};
        expect_no_fault(&early, true, MC_VERDICT_PASS);
        expect_no_fault(&early, false, MC_VERDICT_ERROR);
    }
    mc_buffer_free(&whole);
}

/* The samples of a 16-bit WAV file from `from` up to `end`. */
static mc_buffer part_of_wav(const mc_buffer *wav, size_t from, size_t end)
{
    enum { HEAD_BYTES = 44, RIFF_SIZE_AT = 4, DATA_SIZE_AT = 40 };
    mc_buffer part = {0};
    mc_error error = {0};
    REQUIRE(HEAD_BYTES + 2 * end <= wav->size &&
            mc_buffer_append(&part, wav->data, HEAD_BYTES, &error) &&
            mc_buffer_append(&part, wav->data + HEAD_BYTES + 2 * from, 2 * (end - from), &error));
    mc_put_le(part.data + RIFF_SIZE_AT, 4, part.size - RIFF_SIZE_AT - 4);
    mc_put_le(part.data + DATA_SIZE_AT, 4, part.size - HEAD_BYTES);
    return part;
}

static void a_waveform_is_known_without_silence_before_it(void)
{
    enum { SAMPLES_A_BIT = 16, FIRST_BIT = 315, BITS = 8 * 80 + 48 };
    static const char *const waveforms[] = {"peaks", "differentiated"};
    static const size_t trails[] = {2, 100};
    for (size_t i = 0; i < MC_COUNT(waveforms) * MC_COUNT(trails); i++) {
        mc_buffer whole = record(MC_TEXT("container: wav, payload: [80], layout: {waveform: %s, "
                                         "samples-per-bit: %d, noise: 0.01}",
                                         waveforms[i % 2], SAMPLES_A_BIT));
        mc_buffer part = part_of_wav(&whole, (size_t)SAMPLES_A_BIT * (FIRST_BIT - 1),
                                     SAMPLES_A_BIT * (FIRST_BIT + BITS + trails[i / 2]));
        mc_result *const result = mc_test_validate_memory(&part, "iso4057", NULL);
        EXPECT_TEXT(mc_test_fact(result, "waveform"), waveforms[i % 2]);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
        EXPECT_EQUAL(result->content.bytes, 80);
        EXPECT_EQUAL(result->content.bad, 0);
        if (trails[i / 2] == trails[0]) {
            EXPECT_CONTAINS(rule_of(result, "8.10.1:burst")->reason, "too near a block");
            EXPECT_EQUAL(rule_of(result, "8.10.1:burst")->status, MC_NOT_ASSESSED);
        }
        mc_result_free(result);
        mc_buffer_free(&part);
        mc_buffer_free(&whole);
    }
}

/* Pulses a quarter of a bit wide, taken ten times a bit, are now two samples long and now three. */
static void pulses_of_scattered_width_are_not_levels(void)
{
    mc_buffer file = {0};
    mc_error error = {0};
    mc_buffer_print(&file, &error, VCD_HEAD "#0 0!\n");
    uint64_t end = 0;
    for (unsigned window = 0; window < 96; window++) {
        static const uint8_t lane[] = {0xFF, 0xFF, 0xFF, 0xFA, 0xFF, 0xFF,
                                       0xFF, 0xFE, 0xBF, 0xFF, 0xFF, 0xFF};
        const uint64_t start = 1000000 + 10417 * (uint64_t)window;
        if (lane[window / 8] >> (7 - window % 8) & 1) {
            end = (start + 5208) / 2000 * 2000;
            mc_buffer_print(&file, &error, "#%" PRIu64 " 1! #%" PRIu64 " 0!\n", start / 2000 * 2000,
                            end);
        }
    }
    REQUIRE(mc_buffer_print(&file, &error, "#%" PRIu64 "\n", 2 * end));
    mc_result *const result = mc_test_validate_memory(&file, "iso4057", NULL);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_EQUAL(result->content.marks, 1);
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void noise_breaks_no_rule(void)
{
    for (unsigned i = 0; i < 16; i++) {
        mc_result *const result =
            judge(MC_TEXT("container: wav, payload: [80, mark], seed: %u, layout: {waveform: "
                          "%s, samples-per-bit: %u.3, pulse-bits: 0.6, noise: 0.05}",
                          i, i % 2 ? "peaks" : "differentiated", 5 + i / 4));
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
        mc_result_free(result);
    }
}

static void a_fade_breaks_no_rule_on_timing(void)
{
    mc_result *const result =
        judge("container: wav, payload: [80], layout: {noise: 0.008}, edits: [{edit: gain, "
              "transition: 200, count: 300, gain: 0.07}]");
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    EXPECT_EQUAL(result->content.bad, 0);
    mc_result_free(result);
}

/* As an analyser would have taken it, whose sample period is `period` nanoseconds. */
static mc_result *judge_resampled(uint64_t period)
{
    mc_buffer file = {0};
    mc_error error = {0};
    mc_buffer exact =
        record("container: vcd, payload: [80, 80], layout: {speed-ips: 31.25, jitter: 0.004}");
    REQUIRE(mc_buffer_fill(&exact, 0, 1, &error));
    const char *at = strchr(strchr((const char *)exact.data, '#') + 1, '#');
    REQUIRE(at);
    const uint64_t first = strtoull(at + 1, NULL, 10);
    mc_buffer_print(&file, &error, "$timescale %" PRIu64 " ns $end " VCD_HEAD_REST "#0 0!\n",
                    period);
    for (unsigned level = 1; at; at = strchr(at + 1, '#'), level ^= 1) {
        const uint64_t time = strtoull(at + 1, NULL, 10);
        mc_buffer_print(&file, &error, "#%" PRIu64 " %u!\n",
                        (time + 1000 * period - first) / period, level);
    }
    REQUIRE_OK(&error);
    mc_result *const result = mc_test_validate_memory(&file, "iso4057", NULL);
    mc_buffer_free(&exact);
    mc_buffer_free(&file);
    return result;
}

static void a_coarse_capture_breaks_no_rule(void)
{
    /* At exactly four samples a bit, jitter across a sample's edge may leave a block unread. */
    mc_result *result = judge_resampled(5000);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    CU_ASSERT(result->content.records > result->content.bad);
    mc_result_free(result);
    result = judge_resampled(4800);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_EQUAL(result->content.bytes, 160);
    EXPECT_EQUAL(result->content.bad, 0);
    mc_result_free(result);
    result = judge_resampled(8700);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
    EXPECT_CONTAINS(result->headline, "too coarse");
    mc_result_free(result);
}

/* Three blocks, each a run of equal intervals and then random ones of `min` to `max` units.
 * With `paired`, the shortest come in twos, as in frequency modulation. */
static void expect_foreign(unsigned min, unsigned max, bool paired, const char *rule,
                           const char *headline)
{
    mc_buffer file = {0};
    mc_error error = {0};
    mc_random random = {7};
    mc_buffer_print(&file, &error, VCD_HEAD "#0 0!\n");
    uint64_t time = 0;
    unsigned units = min;
    for (unsigned i = 0, shorts = 0; i < 9000; i++) {
        const bool pair_open = paired && shorts % 2 == 1;
        units = i % 3000 <= 120 || pair_open ? min : min + mc_random_below(&random, max - min + 1);
        shorts = units == min && i % 3000 > 0 ? shorts + 1 : 0;
        time += i % 3000 == 0 ? 50000000 : 5000 * units;
        mc_buffer_print(&file, &error, "#%" PRIu64 " %u!\n", time, (i + 1) % 2);
    }
    mc_buffer_print(&file, &error, "#%" PRIu64 "\n", time + 1000000);
    REQUIRE_OK(&error);
    mc_result *const result = mc_test_validate_memory(&file, "iso4057", NULL);
    EXPECT_CONTAINS(result->headline, headline);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), rule);
    CU_ASSERT_PTR_NULL(strstr(RULES_WITH(result, MC_PASS), "iso4057"));
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void another_format_gets_one_sentence_and_one_rule(void)
{
    expect_foreign(2, 4, false, "iso4057:7.1:encoding", "it is not phase encoded");
    expect_foreign(1, 3, false, "iso4057:7.1:encoding", "it is not phase encoded");
    expect_foreign(1, 2, true, "iso4057:8.11.1:preamble", "no block has this standard's preamble");
}

MC_SUITE(iso4057_verdicts, MC_TEST(any_displaced_transition_is_one_finding_under_7_4),
         MC_TEST(near_faults_are_counted_apart_with_the_worst_value),
         MC_TEST(what_needs_a_setting_names_it), MC_TEST(cells_pass_no_rule_on_timing),
         MC_TEST(another_crc_convention_is_named),
         MC_TEST(a_capture_that_starts_or_ends_in_a_block_breaks_no_rule),
         MC_TEST(data_at_the_start_of_a_capture_is_not_taken_for_a_preamble),
         MC_TEST(data_at_the_end_of_a_capture_is_not_taken_for_a_postamble),
         MC_TEST(a_waveform_is_known_without_silence_before_it),
         MC_TEST(pulses_of_scattered_width_are_not_levels), MC_TEST(noise_breaks_no_rule),
         MC_TEST(a_fade_breaks_no_rule_on_timing), MC_TEST(a_coarse_capture_breaks_no_rule),
         MC_TEST(another_format_gets_one_sentence_and_one_rule));
