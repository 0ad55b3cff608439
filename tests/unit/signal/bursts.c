/* Bursts, read through a .cells file, against a plain walk over the uncut recording. */
#include "tests/support/test.h"

#include "reference/base/random.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/signal/cells/bursts.h"

enum { LANES = 3, WINDOW_PM = 2809113, START_NM = 5000000 };

typedef struct tape {
    mc_bits lane[LANES];
    size_t windows;
} tape;

static bool is_live(const tape *whole, size_t at)
{
    return mc_bit(whole->lane[0].data, at) | mc_bit(whole->lane[1].data, at) |
           mc_bit(whole->lane[2].data, at);
}

/* Stretches of any density, parted by gaps of about the length that ends a burst. */
static tape make_tape(mc_random *random, size_t windows, uint32_t silence)
{
    tape whole = {.windows = windows};
    for (size_t lane = 0; lane < LANES; lane++) {
        REQUIRE(mc_bits_append_zeros(&whole.lane[lane], windows, &(mc_error){0}));
    }
    for (size_t at = 0; at < windows; at += silence - 3 + mc_random_below(random, 6)) {
        const uint32_t stride =
            1 + mc_random_below(random, mc_random_below(random, 2) ? 3 : silence);
        for (uint32_t left = 1 + mc_random_below(random, 300); left > 0 && at < windows; left--) {
            mc_bit_put(whole.lane[mc_random_below(random, LANES)].data, at, 1);
            at += left > 1 ? 1 + mc_random_below(random, stride) : 1;
        }
    }
    return whole;
}

static int64_t position_of(size_t window)
{
    return START_NM + (int64_t)((window * (uint64_t)WINDOW_PM + 500) / 1000);
}

/* Runs of up to `longest` windows; an empty one may be left out. */
static void write_cut(const tape *whole, mc_random *random, uint32_t longest, mc_buffer *file)
{
    mc_error error = {0};
    const mc_context context = {0};
    mc_output *const output = mc_output_create(mc_container_named("cells"),
                                               mc_sink_of_buffer(file, &error), &context, &error);
    REQUIRE(output && output->runs.begin(output->runs.state, &(mc_runs_info){"x", LANES}, &error));
    mc_bits piece[LANES] = {0};
    for (size_t at = 0, count; at < whole->windows; at += count) {
        count =
            mc_min_size(whole->windows - at, longest - mc_random_below(random, longest / 2 + 1));
        mc_run run = {1, position_of(at), WINDOW_PM, (uint32_t)count};
        uint64_t ones = 0;
        for (size_t lane = 0; lane < LANES; lane++) {
            mc_bits_truncate(&piece[lane], 0);
            REQUIRE(mc_bits_append_range(&piece[lane], whole->lane[lane].data, at, count, &error));
            run.lane[lane] = piece[lane].data;
            ones += mc_bits_count_ones(piece[lane].data, 0, count);
        }
        REQUIRE((ones == 0 && mc_random_below(random, 2)) ||
                output->runs.put(output->runs.state, &run, &error));
    }
    REQUIRE(mc_output_finish(output, &error));
    mc_output_close(output);
    for (size_t lane = 0; lane < LANES; lane++) {
        mc_bits_free(&piece[lane]);
    }
}

static size_t end_of_burst(const tape *whole, size_t start, size_t silence)
{
    size_t end = start + 1;
    for (size_t at = end; at < whole->windows && at < end + silence; at++) {
        end = is_live(whole, at) ? at + 1 : end;
    }
    return end;
}

static void expect_piece(const tape *whole, const mc_burst *burst, size_t at)
{
    size_t wrong = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        for (size_t i = 0; i < burst->windows; i++) {
            wrong += mc_bit(burst->lane[lane], i) != mc_bit(whole->lane[lane].data, at + i);
        }
    }
    EXPECT_EQUAL(wrong, 0);
    CU_ASSERT(burst->span_count == 1 || burst->continued);
    CU_ASSERT(llabs(mc_burst_position(burst, burst->windows) - position_of(at + burst->windows)) <
              WINDOW_PM / 10000);
}

static size_t pass_on(void *source, uint8_t *data, size_t size, mc_error *error)
{
    (void)error;
    return mc_source_read(source, data, size);
}

static void close_inner(void *source)
{
    mc_source_close(source);
}

/* A source that cannot seek is the harder case. */
static mc_source *as_pipe(const mc_buffer *file, mc_error *error)
{
    mc_source *const inner = mc_source_of_memory(file->data, file->size, error);
    return mc_source_of_producer((mc_producer){inner, pass_on, close_inner}, error);
}

static void expect_bursts(const tape *whole, const mc_buffer *file, size_t silence, size_t most)
{
    mc_error error = {0};
    const mc_context context = {0};
    mc_input *const input = mc_input_of_source(as_pipe(file, &error), "x", &context, &error);
    mc_bursts *const bursts = input ? mc_bursts_open(&input->runs, silence, most, &error) : NULL;
    REQUIRE(bursts);
    mc_burst burst;
    for (size_t at = 0; at < whole->windows;) {
        if (!is_live(whole, at)) {
            at++;
            continue;
        }
        const size_t start = at;
        for (const size_t end = end_of_burst(whole, at, silence); at < end; at += burst.windows) {
            REQUIRE(mc_bursts_next(bursts, &burst, &error));
            REQUIRE(burst.windows == mc_min_size(end - at, most));
            EXPECT_EQUAL(burst.continued, at > start);
            EXPECT_EQUAL(burst.continues, at + burst.windows < end);
            expect_piece(whole, &burst, at);
        }
    }
    CU_ASSERT_FALSE(mc_bursts_next(bursts, &burst, &error));
    REQUIRE_OK(&error);
    mc_bursts_close(bursts);
    mc_input_close(input);
}

static void try_cut(uint64_t seed, size_t windows, uint32_t silence, uint32_t longest, size_t most)
{
    mc_random random = {seed};
    mc_buffer file = {0};
    tape whole = make_tape(&random, windows, silence);
    write_cut(&whole, &random, longest, &file);
    expect_bursts(&whole, &file, silence, most);
    mc_buffer_free(&file);
    for (size_t lane = 0; lane < LANES; lane++) {
        mc_bits_free(&whole.lane[lane]);
    }
}

static void the_cut_into_runs_changes_nothing(void)
{
    static const uint32_t silences[] = {16, 31, 33, 64, 200};
    static const uint32_t lengths[] = {1, 7, 100, 5000, 200000};
    for (uint64_t seed = 0; seed < 100; seed++) {
        const uint32_t silence = silences[seed % 5];
        try_cut(seed, 40000, silence, lengths[seed / 5 % 5],
                seed % 2 ? silence + 1 + seed : 1 << 20);
    }
}

static void a_very_long_run_comes_in_pieces(void)
{
    try_cut(1, 12000000, 4000, 24000000, 1 << 20);
}

MC_SUITE(signal_bursts, MC_TEST(the_cut_into_runs_changes_nothing),
         MC_TEST(a_very_long_run_comes_in_pieces));
