/* Transitions from logic edges: the choice of channels, pulses and levels, holes, resolution. */
#include "reference/base/random.h"
#include "reference/containers/input.h"
#include "reference/signal/channel/transitions.h"
#include "tests/support/test.h"

#include <math.h>
#include <string.h>

enum { MAX_EDGES = 40000, COUNT = 2000, CELL = 2000, MAX_CHANNELS = 12 };

typedef struct bench {
    const char *names[MAX_CHANNELS];
    unsigned channels;
    mc_edge edges[MAX_EDGES];
    size_t count, next;
    mc_setting setting;

    mc_error error;
    mc_transitions_info info;
    size_t kinds[MC_TRANSITION_RESUME + 1];
    double first[MC_TRANSITION_RESUME + 1];
} bench;

static bench *new_bench(void)
{
    bench *const b = calloc(1, sizeof *b);
    REQUIRE(b);
    return b;
}

static void put(bench *b, uint64_t time, mc_level level)
{
    REQUIRE(b->count < MAX_EDGES);
    b->edges[b->count++] = (mc_edge){time, b->channels - 1, level};
}

static void add_channel(bench *b, const char *name, mc_level level)
{
    b->names[b->channels++] = name;
    put(b, 0, level);
}

/* Transitions 2, 3 or 4 cells apart, from 10 cells on. A `width` of 0 gives levels. */
static void add_data(bench *b, const char *name, unsigned rest, uint64_t width, uint64_t seed)
{
    add_channel(b, name, (mc_level)rest);
    mc_random random = {seed};
    uint64_t time = 10 * (uint64_t)CELL;
    for (unsigned i = 0; i < COUNT; i++) {
        put(b, time, (mc_level)(width > 0 ? !rest : (rest + i + 1) % 2));
        if (width > 0) {
            put(b, time + width, (mc_level)rest);
        }
        time += (uint64_t)CELL * (2 + mc_random_below(&random, 3));
    }
}

static void add_pulses(bench *b, const char *name, unsigned count, uint64_t period, uint64_t width)
{
    add_channel(b, name, MC_LEVEL_HIGH);
    for (uint64_t i = 0; i < count; i++) {
        put(b, 1000 + i * period, MC_LEVEL_LOW);
        put(b, 1000 + i * period + width, MC_LEVEL_HIGH);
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
    bench *const b = state;
    size_t count = 0;
    while (count < capacity && b->next < b->count) {
        edges[count++] = b->edges[b->next++];
    }
    return count;
}

static void read_all(bench *b, mc_input *input, mc_transitions_request request)
{
    b->error = (mc_error){0};
    memset(b->kinds, 0, sizeof b->kinds);
    mc_transitions *const transitions = mc_transitions_open(input, &request, &b->error);
    if (transitions) {
        b->info = *mc_transitions_about(transitions);
        for (mc_transition item; mc_transitions_read(transitions, &item, 1, &b->error) == 1;) {
            b->first[item.kind] = b->kinds[item.kind]++ == 0 ? item.time : b->first[item.kind];
        }
    }
    mc_transitions_close(transitions);
}

static void run(bench *b, unsigned lanes, bool index)
{
    qsort(b->edges, b->count, sizeof *b->edges, by_time);
    b->next = 0;
    const mc_context context = {.settings = &b->setting, .setting_count = b->setting.key != NULL};
    mc_input input = {.context = &context,
                      .stream = MC_STREAM_EDGES,
                      .edges = {{b->channels, b->names, 1e-9, 1e-9}, b, give}};
    read_all(b, &input, (mc_transitions_request){lanes, index, false});
}

static void pulses_of_any_width_and_levels_are_told_apart(void)
{
    static const uint64_t widths[] = {0, 1, 250, CELL, 3 * CELL / 2};
    for (size_t i = 0; i < 2 * MC_COUNT(widths); i++) {
        bench *const b = new_bench();
        add_data(b, "data", i % 2, widths[i / 2], i);
        run(b, 1, false);
        REQUIRE_OK(&b->error);
        EXPECT_EQUAL(b->info.waveform,
                     widths[i / 2] == 0 ? MC_WAVEFORM_LEVELS : MC_WAVEFORM_HIGH_PULSES + i % 2);
        EXPECT_EQUAL(b->kinds[MC_TRANSITION_FLUX], COUNT);
        EXPECT_EQUAL(llrint(b->first[MC_TRANSITION_FLUX] * 1e9), 10 * CELL);
        b->setting = (mc_setting){"logic", "levels"};
        run(b, 1, false);
        EXPECT_EQUAL(b->kinds[MC_TRANSITION_FLUX], widths[i / 2] == 0 ? COUNT : 2 * COUNT);
        free(b);
    }
}

static void data_and_index_are_found_among_a_clock_a_gate_and_a_copy(void)
{
    bench *const b = new_bench();
    add_pulses(b, "clock", 10000, 1000, 500);
    add_pulses(b, "gate", 1, 0, 11000000);
    add_pulses(b, "once a turn", 2, 8000000, 100000);
    add_data(b, "data", 0, 200, 1);
    add_data(b, "complement", 1, 200, 1);
    add_channel(b, "idle", MC_LEVEL_LOW);
    run(b, 1, true);
    REQUIRE_OK(&b->error);
    EXPECT_TEXT(b->info.names[0], "data");
    EXPECT_TEXT(b->info.index_name, "once a turn");
    EXPECT_EQUAL(b->kinds[MC_TRANSITION_INDEX], 2);
    EXPECT_EQUAL(llrint(b->first[MC_TRANSITION_INDEX] * 1e9), 1000);

    add_pulses(b, "step", 2, 9000000, 50000);
    run(b, 1, true);
    EXPECT_CONTAINS(b->error.message, "--set index-channel=NAME");
    b->setting = (mc_setting){"index-channel", "none"};
    run(b, 1, true);
    CU_ASSERT(!mc_failed(&b->error) && !b->info.index_name);
    free(b);
}

static void two_data_channels_are_listed(void)
{
    bench *const b = new_bench();
    add_data(b, "top.read", 0, 0, 1);
    add_data(b, "top.write", 0, 0, 2);
    run(b, 1, false);
    EXPECT_EQUAL(b->error.kind, MC_ERROR_USAGE);
    EXPECT_CONTAINS(b->error.message,
                    "--set channel=NAME: 'top.read' (2000 edges), 'top.write' (2000 edges)");
    static const char *const ways[] = {"top.write", "WRITE", "1"};
    for (size_t i = 0; i < MC_COUNT(ways); i++) {
        b->setting = (mc_setting){"channel", ways[i]};
        run(b, 1, false);
        REQUIRE_OK(&b->error);
        EXPECT_TEXT(b->info.names[0], "top.write");
    }
    b->setting.value = "rite";
    run(b, 1, false);
    EXPECT_CONTAINS(b->error.message, "'rite' names no channel; the capture has 'top.read'");
    free(b);
}

static void nine_lanes_keep_the_order_of_the_file_or_of_the_setting(void)
{
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "h", "i"};
    bench *const b = new_bench();
    add_pulses(b, "clock", 5000, 1000, 500);
    for (size_t i = 0; i < MC_COUNT(names); i++) {
        add_data(b, names[i], i % 2, 0, i);
    }
    run(b, 9, false);
    REQUIRE_OK(&b->error);
    EXPECT_TEXT(MC_TEXT("%s%s", b->info.names[0], b->info.names[8]), "ai");
    EXPECT_EQUAL(b->kinds[MC_TRANSITION_FLUX], 9 * COUNT);
    b->setting = (mc_setting){"channel", "i, h, g, f, e, d, c, b, a"};
    run(b, 9, false);
    EXPECT_TEXT(MC_TEXT("%s%s", b->info.names[0], b->info.names[8]), "ia");
    b->setting.value = "a,b";
    run(b, 9, false);
    EXPECT_CONTAINS(b->error.message, "names 2 channels");
    free(b);
}

static void an_unknown_level_is_a_hole_and_its_end_no_transition(void)
{
    bench *const b = new_bench();
    add_data(b, "data", 0, 0, 1);
    b->edges[0].time = 500;
    b->edges[100].level = MC_LEVEL_UNKNOWN;
    run(b, 1, false);
    EXPECT_EQUAL(b->kinds[MC_TRANSITION_HOLE], 2);
    EXPECT_EQUAL(b->kinds[MC_TRANSITION_RESUME], 2);
    EXPECT_EQUAL(b->kinds[MC_TRANSITION_FLUX], COUNT - 2);
    EXPECT_EQUAL(llrint(b->first[MC_TRANSITION_RESUME] * 1e9), 500);
    free(b);
}

static void the_sample_period_shows_in_the_times(void)
{
    static const double periods[] = {1e9 / 24e6, 160, 1e9 / 3e6, 700};
    for (size_t i = 0; i < MC_COUNT(periods); i++) {
        bench *const b = new_bench();
        add_data(b, "data", 0, 0, 1);
        for (mc_edge *edge = b->edges; edge < b->edges + b->count; edge++) {
            edge->time =
                (uint64_t)llrint(ceil((double)edge->time * 1.003 / periods[i]) * periods[i]);
        }
        run(b, 1, false);
        CU_ASSERT_DOUBLE_EQUAL(b->info.resolution * 1e9, periods[i], 0.1);
        free(b);
    }
}

static void a_displaced_edge_is_not_taken_for_the_sample_period(void)
{
    bench *const b = new_bench();
    add_data(b, "data", 0, 0, 1);
    b->edges[100].time += CELL / 4;
    run(b, 1, false);
    CU_ASSERT_DOUBLE_EQUAL(b->info.resolution, 1e-9, 1e-15);
    free(b);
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
        bench *const b = new_bench();
        const mc_context context = {0};
        mc_input *const input = mc_input_open(path, &context, &b->error);
        REQUIRE(input);
        read_all(b, input, (mc_transitions_request){.lanes = 1, .index = true});
        REQUIRE_OK(&b->error);
        EXPECT_EQUAL(b->info.waveform, MC_WAVEFORM_HIGH_PULSES);
        EXPECT_EQUAL(b->kinds[MC_TRANSITION_FLUX], captures[i].pulses);
        CU_ASSERT_PTR_NULL(b->info.index_name);
        mc_input_close(input);
        free(b);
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
