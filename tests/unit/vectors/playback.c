/* What a spec's playback puts into a capture, measured on the samples and edges themselves. */
#include "tests/support/test.h"

#include "reference/base/memory.h"
#include "vectors/maker.h"

#include <math.h>

enum { CHANNELS = 9 };

#define ISO5652 "{format: 1, standard: iso5652, vectors: [{name: a, excerpt: true, "
#define ISO4057 "{format: 1, standard: iso4057, vectors: [{name: a, excerpt: true, "

/* Of each channel, the voltages, or the times of the edges in nanoseconds. */
typedef struct capture {
    unsigned channels;
    double *values[CHANNELS];
    size_t count[CHANNELS], capacity[CHANNELS];
} capture;

static void append(capture *self, size_t channel, double value)
{
    self->values[channel] = mc_grow(self->values[channel], &self->capacity[channel],
                                    self->count[channel] + 1, sizeof value, &(mc_error){0});
    REQUIRE(self->values[channel]);
    self->values[channel][self->count[channel]++] = value;
}

static bool begin_samples(void *state, const mc_samples_info *info, mc_error *error)
{
    ((capture *)state)->channels = info->channels;
    return !mc_failed(error);
}

static bool put_samples(void *state, const float *frames, size_t count, mc_error *error)
{
    capture *const self = state;
    for (size_t i = 0; i < count; i++) {
        append(self, 0, frames[i * self->channels]);
    }
    return !mc_failed(error);
}

static bool begin_edges(void *state, const mc_edges_info *info, mc_error *error)
{
    ((capture *)state)->channels = info->channels;
    return !mc_failed(error);
}

static bool put_edges(void *state, const mc_edge *edges, size_t count, mc_error *error)
{
    for (size_t i = 0; i < count; i++) {
        append(state, edges[i].channel, (double)edges[i].time);
    }
    return !mc_failed(error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    (void)state;
    (void)record;
    return !mc_failed(error);
}

/* `whole` overrules the spec's `excerpt`, as `magcheck run` does. */
static capture play(const char *text, bool whole, mc_error *error)
{
    capture made = {0};
    mc_suite suite = {0};
    REQUIRE(mc_suite_add_text(&suite, "test", text, strlen(text), NULL, error));
    mc_spec spec = suite.specs[0];
    spec.excerpt = spec.excerpt && !whole;
    const mc_context context = mc_spec_context(&spec);
    mc_output output = {.container = mc_spec_container(&spec, error),
                        .context = &context,
                        .samples = {&made, begin_samples, put_samples},
                        .edges = {&made, begin_edges, put_edges}};
    mc_make_vector(&spec, &output, &(mc_record_writer){NULL, put_record}, error);
    mc_suite_free(&suite);
    return made;
}

static void release(capture *self)
{
    for (size_t i = 0; i < CHANNELS; i++) {
        free(self->values[i]);
    }
}

/* The key of the noise goes between two halves of a spec. The middle of its capture has only ONEs,
 * and a cycle of them takes `cycle` samples. */
static void expect_noise(const char *before, const char *after, double cycle)
{
    mc_error error = {0};
    capture clean = play(MC_TEXT("%s band-noise: 0%s", before, after), false, &error);
    capture noisy = play(MC_TEXT("%s band-noise: 0.03%s", before, after), false, &error);
    REQUIRE_OK(&error);
    const size_t count = clean.count[0];
    REQUIRE(count > 10000 && noisy.count[0] == count);
    double peak = 0;
    for (size_t i = count / 2 - 200; i < count / 2 + 200; i++) {
        peak = fmax(peak, clean.values[0][i]);
    }
    double energy = 0;
    double crossings = 0;
    for (size_t i = 1; i < count; i++) {
        const double noise = noisy.values[0][i] - clean.values[0][i];
        energy += noise * noise;
        crossings += noise * (noisy.values[0][i - 1] - clean.values[0][i - 1]) < 0;
    }
    CU_ASSERT_DOUBLE_EQUAL(sqrt(energy / (double)count) / peak, 0.03, 0.0015);
    /* By Rice's formula, this filter's noise crosses zero 1.29 times in a cycle of its cut-off. */
    CU_ASSERT_DOUBLE_EQUAL(crossings / (double)count * cycle / 1.29, 1.5, 0.12);
    release(&clean);
    release(&noisy);
}

static void noise_is_stated_against_a_run_of_ones(void)
{
    static const char *const nine[] = {"pulse-width: 1.5", "pulse-width: 2",
                                       "pulse-width: 1.9, differentiated: true"};
    static const char *const one[] = {"pulse-bits: 1", "pulse-bits: 1.6",
                                      "waveform: differentiated"};
    for (size_t i = 0; i < MC_COUNT(nine); i++) {
        expect_noise(ISO5652 "container: tbin, payload: [mark], "
                             "edits: [{edit: ones, mark: 1, rows: 2000}], layout: {signal: {",
                     MC_TEXT(", %s}}}]}", nine[i]), 27.6);
        expect_noise(ISO4057 "container: wav, payload: [{size: 200, fill: 0xFF}], layout: {",
                     MC_TEXT(", %s}}]}", one[i]), 32);
    }
}

/* Each channel's first edge gives its level. The first channel's last one ends the capture. */
static void expect_same_data(const char *spec, double tolerance_ns)
{
    mc_error error = {0};
    capture part = play(spec, false, &error);
    capture whole = play(spec, true, &error);
    REQUIRE_OK(&error);
    REQUIRE(part.count[0] > 100);
    const double later = whole.values[0][whole.count[0] - 2] - part.values[0][part.count[0] - 2];
    double worst = 0;
    for (size_t c = 0; c < part.channels; c++) {
        REQUIRE(whole.count[c] >= part.count[c]);
        const double *const tail = whole.values[c] + (whole.count[c] - part.count[c]);
        for (size_t i = 1; i + (c == 0) < part.count[c]; i++) {
            worst = fmax(worst, fabs(tail[i] - later - part.values[c][i]));
        }
    }
    CU_ASSERT(worst <= tolerance_ns);
    release(&part);
    release(&whole);
}

static void events_keep_their_place_in_a_whole_recording(void)
{
    /* Three samples, or a fifth of a row. */
    expect_same_data(ISO5652 "container: vcd, payload: [80, 1200, mark], layout: {signal: {"
                             "drift: 0.04, fades: [{track: 7, burst: 2, row: 400, rows: 900}, "
                             "{track: 1, row: 100, rows: 20}]}}}]}",
                     480);
    expect_same_data(ISO5652 "container: vcd, payload: [80, 80], "
                             "edits: [{edit: noise, burst: start, tracks: [3], rows: 40}], "
                             "layout: {id-start-mm: 3, gap-mm: 9, signal: {drift: 0.04, "
                             "fades: [{track: 2, burst: 3, row: 90, rows: 30}]}}}]}",
                     480);
    expect_same_data(ISO4057 "container: vcd, payload: [80, 80], layout: {drift: 0.04}, "
                             "edits: [{edit: hole, block: 2, from-mm: 2, mm: 3}]}]}",
                     0);
}

/* In a spec of a whole tape, the ID burst is the first burst and the ARA bursts are the second. */
static void a_whole_spec_counts_its_own_lead_in(void)
{
    static const char format[] = "{format: 1, standard: iso5652, vectors: [{name: a, container: "
                                 "vcd, payload: [80], layout: {signal: {samples-per-row: 4, "
                                 "fades: [{track: 6, rows: %d}]}}}]}";
    mc_error error = {0};
    capture brief = play(MC_TEXT(format, 3), false, &error);
    capture longer = play(MC_TEXT(format, 3003), false, &error);
    REQUIRE_OK(&error);
    EXPECT_EQUAL(brief.count[1] - longer.count[1], 1000);
    release(&brief);
    release(&longer);
}

static void a_capture_that_starts_in_its_data_is_never_whole(void)
{
    mc_error error = {0};
    capture made = play(ISO5652 "container: vcd, payload: [80], "
                                "layout: {signal: {lead-rows: -120}}}]}",
                        true, &error);
    EXPECT_EQUAL(error.kind, MC_ERROR_UNSUPPORTED);
    EXPECT_CONTAINS(error.message, "can only be an excerpt");
    release(&made);
}

/* Neighbouring samples are nearly equal here, so a short stretch shows little of the noise. */
static void slow_noise_is_no_fault_at_a_high_sample_rate(void)
{
    for (int seed = 0; seed < 8; seed++) {
        mc_buffer file = {0};
        mc_test_make(MC_TEXT(ISO4057 "container: wav, payload: [6, 40], seed: %d, "
                                     "layout: {samples-per-bit: 200, band-noise: 0.02}}]}",
                             seed),
                     &file, NULL);
        mc_result *const result = mc_test_validate_memory(&file, "iso4057", NULL);
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
        EXPECT_EQUAL(result->condition, MC_CONDITION_SOUND);
        mc_result_free(result);
        mc_buffer_free(&file);
    }
}

MC_SUITE(vectors_playback, MC_TEST(noise_is_stated_against_a_run_of_ones),
         MC_TEST(events_keep_their_place_in_a_whole_recording),
         MC_TEST(a_whole_spec_counts_its_own_lead_in),
         MC_TEST(a_capture_that_starts_in_its_data_is_never_whole),
         MC_TEST(slow_noise_is_no_fault_at_a_high_sample_rate));
