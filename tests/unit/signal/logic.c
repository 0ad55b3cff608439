/* Transitions from logic edges: the choice of channels, pulses and levels, holes, resolution. */
#include "reference/base/random.h"
#include "reference/containers/input.h"
#include "reference/signal/channel/transitions.h"
#include "tests/support/test.h"

#include <math.h>
#include <string.h>

enum { MAX_EDGES = 40000, COUNT = 2000, CELL = 2000, MAX_CHANNELS = 12 };

typedef struct test_capture {
    const char *names[MAX_CHANNELS];
    unsigned channels;
    mc_edge edges[MAX_EDGES];
    size_t count, next;
    mc_setting setting;

    mc_error error;
    mc_transitions_info info;
    size_t kinds[MC_TRANSITION_RESUME + 1];
    double first[MC_TRANSITION_RESUME + 1];
} test_capture;

static test_capture *new_capture(void)
{
    test_capture *const capture = calloc(1, sizeof *capture);
    REQUIRE(capture);
    return capture;
}

static void put(test_capture *capture, uint64_t time, mc_level level)
{
    REQUIRE(capture->count < MAX_EDGES);
    capture->edges[capture->count++] = (mc_edge){time, capture->channels - 1, level};
}

static void add_channel(test_capture *capture, const char *name, mc_level level)
{
    capture->names[capture->channels++] = name;
    put(capture, 0, level);
}

/* Transitions 2, 3 or 4 cells apart, from 10 cells on. A `width` of 0 gives levels. */
static void add_data(test_capture *capture, const char *name, unsigned rest, uint64_t width,
                     uint64_t seed)
{
    add_channel(capture, name, (mc_level)rest);
    mc_random random = {seed};
    uint64_t time = 10 * (uint64_t)CELL;
    for (unsigned i = 0; i < COUNT; i++) {
        put(capture, time, (mc_level)(width > 0 ? !rest : (rest + i + 1) % 2));
        if (width > 0) {
            put(capture, time + width, (mc_level)rest);
        }
        time += (uint64_t)CELL * (2 + mc_random_below(&random, 3));
    }
}

static void add_pulses(test_capture *capture, const char *name, unsigned count, uint64_t period,
                       uint64_t width)
{
    add_channel(capture, name, MC_LEVEL_HIGH);
    for (uint64_t i = 0; i < count; i++) {
        put(capture, 1000 + i * period, MC_LEVEL_LOW);
        put(capture, 1000 + i * period + width, MC_LEVEL_HIGH);
    }
}

static int by_time(const void *left, const void *right)
{
    const mc_edge *const a = left;
    const mc_edge *const b = right;
    return (a->time > b->time) - (a->time < b->time);
}

static size_t give(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    (void)error;
    test_capture *const capture = state;
    size_t count = 0;
    while (count < capacity && capture->next < capture->count) {
        edges[count++] = capture->edges[capture->next++];
    }
    return count;
}

static void read_all(test_capture *capture, mc_input *input, mc_transitions_request request)
{
    capture->error = (mc_error){0};
    memset(capture->kinds, 0, sizeof capture->kinds);
    mc_transitions *const transitions = mc_transitions_open(input, &request, &capture->error);
    if (transitions) {
        capture->info = *mc_transitions_about(transitions);
        for (mc_transition item;
             mc_transitions_read(transitions, &item, 1, &capture->error) == 1;) {
            capture->first[item.kind] =
                capture->kinds[item.kind]++ == 0 ? item.time : capture->first[item.kind];
        }
    }
    mc_transitions_close(transitions);
}

static void run(test_capture *capture, unsigned lanes, bool index)
{
    qsort(capture->edges, capture->count, sizeof *capture->edges, by_time);
    capture->next = 0;
    const mc_context context = {.settings = &capture->setting,
                                .setting_count = capture->setting.key != NULL};
    mc_input input = {.context = &context,
                      .stream = MC_STREAM_EDGES,
                      .edges = {{capture->channels, capture->names, 1e-9, 1e-9}, capture, give}};
    read_all(capture, &input, (mc_transitions_request){lanes, index, false});
}

static void pulses_of_any_width_and_levels_are_told_apart(void)
{
    static const uint64_t widths[] = {0, 1, 250, CELL, 3 * CELL / 2};
    for (size_t i = 0; i < 2 * MC_COUNT(widths); i++) {
        test_capture *const capture = new_capture();
        add_data(capture, "data", i % 2, widths[i / 2], i);
        run(capture, 1, false);
        REQUIRE_OK(&capture->error);
        EXPECT_EQUAL(capture->info.waveform,
                     widths[i / 2] == 0 ? MC_WAVEFORM_LEVELS : MC_WAVEFORM_HIGH_PULSES + i % 2);
        EXPECT_EQUAL(capture->kinds[MC_TRANSITION_FLUX], COUNT);
        EXPECT_EQUAL(llrint(capture->first[MC_TRANSITION_FLUX] * 1e9), 10 * CELL);
        capture->setting = (mc_setting){"logic", "levels"};
        run(capture, 1, false);
        EXPECT_EQUAL(capture->kinds[MC_TRANSITION_FLUX], widths[i / 2] == 0 ? COUNT : 2 * COUNT);
        free(capture);
    }
}

static void data_and_index_are_found_among_a_clock_a_gate_and_a_copy(void)
{
    test_capture *const capture = new_capture();
    add_pulses(capture, "clock", 10000, 1000, 500);
    add_pulses(capture, "gate", 1, 0, 11000000);
    add_pulses(capture, "once a turn", 2, 8000000, 100000);
    add_data(capture, "data", 0, 200, 1);
    add_data(capture, "complement", 1, 200, 1);
    add_channel(capture, "idle", MC_LEVEL_LOW);
    run(capture, 1, true);
    REQUIRE_OK(&capture->error);
    EXPECT_TEXT(capture->info.names[0], "data");
    EXPECT_TEXT(capture->info.index_name, "once a turn");
    EXPECT_EQUAL(capture->kinds[MC_TRANSITION_INDEX], 2);
    EXPECT_EQUAL(llrint(capture->first[MC_TRANSITION_INDEX] * 1e9), 1000);

    add_pulses(capture, "step", 2, 9000000, 50000);
    run(capture, 1, true);
    EXPECT_CONTAINS(capture->error.message, "--set index-channel=NAME");
    capture->setting = (mc_setting){"index-channel", "none"};
    run(capture, 1, true);
    CU_ASSERT(!mc_failed(&capture->error) && !capture->info.index_name);
    free(capture);
}

static void two_data_channels_are_listed(void)
{
    test_capture *const capture = new_capture();
    add_data(capture, "top.read", 0, 0, 1);
    add_data(capture, "top.write", 0, 0, 2);
    run(capture, 1, false);
    EXPECT_EQUAL(capture->error.kind, MC_ERROR_USAGE);
    EXPECT_CONTAINS(capture->error.message,
                    "--set channel=NAME: 'top.read' (2000 edges), 'top.write' (2000 edges)");
    static const char *const ways[] = {"top.write", "WRITE", "1"};
    for (size_t i = 0; i < MC_COUNT(ways); i++) {
        capture->setting = (mc_setting){"channel", ways[i]};
        run(capture, 1, false);
        REQUIRE_OK(&capture->error);
        EXPECT_TEXT(capture->info.names[0], "top.write");
    }
    capture->setting.value = "rite";
    run(capture, 1, false);
    EXPECT_CONTAINS(capture->error.message, "'rite' names no channel; the capture has 'top.read'");
    free(capture);
}

static void nine_lanes_keep_the_order_of_the_file_or_of_the_setting(void)
{
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "h", "i"};
    test_capture *const capture = new_capture();
    add_pulses(capture, "clock", 5000, 1000, 500);
    for (size_t i = 0; i < MC_COUNT(names); i++) {
        add_data(capture, names[i], i % 2, 0, i);
    }
    run(capture, 9, false);
    REQUIRE_OK(&capture->error);
    EXPECT_TEXT(MC_TEXT("%s%s", capture->info.names[0], capture->info.names[8]), "ai");
    EXPECT_EQUAL(capture->kinds[MC_TRANSITION_FLUX], 9 * COUNT);
    capture->setting = (mc_setting){"channel", "i, h, g, f, e, d, c, b, a"};
    run(capture, 9, false);
    EXPECT_TEXT(MC_TEXT("%s%s", capture->info.names[0], capture->info.names[8]), "ia");
    capture->setting.value = "a,b";
    run(capture, 9, false);
    EXPECT_CONTAINS(capture->error.message, "names 2 channels");
    free(capture);
}

static void an_unknown_level_is_a_hole_and_its_end_no_transition(void)
{
    test_capture *const capture = new_capture();
    add_data(capture, "data", 0, 0, 1);
    capture->edges[0].time = 500;
    capture->edges[100].level = MC_LEVEL_UNKNOWN;
    run(capture, 1, false);
    EXPECT_EQUAL(capture->kinds[MC_TRANSITION_HOLE], 2);
    EXPECT_EQUAL(capture->kinds[MC_TRANSITION_RESUME], 2);
    EXPECT_EQUAL(capture->kinds[MC_TRANSITION_FLUX], COUNT - 2);
    EXPECT_EQUAL(llrint(capture->first[MC_TRANSITION_RESUME] * 1e9), 500);
    free(capture);
}

static void the_sample_period_shows_in_the_times(void)
{
    static const double periods[] = {1e9 / 24e6, 160, 1e9 / 3e6, 700};
    for (size_t i = 0; i < MC_COUNT(periods); i++) {
        test_capture *const capture = new_capture();
        add_data(capture, "data", 0, 0, 1);
        for (mc_edge *edge = capture->edges; edge < capture->edges + capture->count; edge++) {
            edge->time =
                (uint64_t)llrint(ceil((double)edge->time * 1.003 / periods[i]) * periods[i]);
        }
        run(capture, 1, false);
        CU_ASSERT_DOUBLE_EQUAL(capture->info.resolution * 1e9, periods[i], 0.1);
        free(capture);
    }
}

static void a_displaced_edge_is_not_taken_for_the_sample_period(void)
{
    test_capture *const capture = new_capture();
    add_data(capture, "data", 0, 0, 1);
    capture->edges[100].time += CELL / 4;
    run(capture, 1, false);
    CU_ASSERT_DOUBLE_EQUAL(capture->info.resolution, 1e-9, 1e-15);
    free(capture);
}

static void real_floppy_captures_give_their_pulses_and_no_index(void)
{
    static const struct {
        const char *name;
        size_t pulses;
    } captures[] = {{"logic/fdd_fm.sr", 35137}, {"logic/fdd_mfm.sr", 47033}};
    for (size_t i = 0; i < MC_COUNT(captures); i++) {
        const char *const path = SAMPLE(captures[i].name);
        if (!path) {
            return;
        }
        test_capture *const capture = new_capture();
        const mc_context context = {0};
        mc_input *const input = mc_input_open(path, &context, &capture->error);
        REQUIRE(input);
        read_all(capture, input, (mc_transitions_request){.lanes = 1, .index = true});
        REQUIRE_OK(&capture->error);
        EXPECT_EQUAL(capture->info.waveform, MC_WAVEFORM_HIGH_PULSES);
        EXPECT_EQUAL(capture->kinds[MC_TRANSITION_FLUX], captures[i].pulses);
        CU_ASSERT_PTR_NULL(capture->info.index_name);
        mc_input_close(input);
        free(capture);
    }
}

MC_SUITE(signal_logic, MC_TEST(pulses_of_any_width_and_levels_are_told_apart),
         MC_TEST(data_and_index_are_found_among_a_clock_a_gate_and_a_copy),
         MC_TEST(two_data_channels_are_listed),
         MC_TEST(nine_lanes_keep_the_order_of_the_file_or_of_the_setting),
         MC_TEST(an_unknown_level_is_a_hole_and_its_end_no_transition),
         MC_TEST(the_sample_period_shows_in_the_times),
         MC_TEST(a_displaced_edge_is_not_taken_for_the_sample_period),
         MC_TEST(real_floppy_captures_give_their_pulses_and_no_index));
