/* Clock recovery, on transitions whose windows are known. */
#include "reference/signal/cells/pll.h"
#include "reference/base/random.h"
#include "tests/support/test.h"

enum { COUNT = 20000 };

typedef struct channel {
    mc_modulation modulation;
    double window, drift, jitter; /* ticks; a share over the whole; windows */
} channel;

static void play(channel played, mc_flux *flux, uint16_t *steps)
{
    mc_error error = {0};
    mc_random random = {7};
    REQUIRE(mc_flux_reserve(flux, COUNT, &error));
    const unsigned shortest = mc_shortest_windows(played.modulation);
    double time = 1000;
    for (size_t i = 0; i < COUNT; i++) {
        steps[i] = (uint16_t)(shortest + mc_random_below(&random, shortest + 1));
        time += steps[i] * played.window * (1 + played.drift * ((double)i / COUNT - 0.5));
        flux->times[i] =
            (uint32_t)(time + played.window * played.jitter * mc_random_normal(&random));
    }
    flux->count = COUNT;
    flux->tick = 25e-9;
}

static void each_loop_follows_drift_and_jitter(void)
{
    static const channel channels[] = {{MC_MFM, 40, 0, 0},
                                       {MC_MFM, 48, 0.06, 0.04},
                                       {MC_MFM, 80.5, -0.06, 0.04},
                                       {MC_FM, 80, 0.06, 0.06},
                                       {MC_FM, 167, 0, 0}};
    static uint16_t steps[COUNT];
    for (size_t i = 0; i < MC_COUNT(channels); i++) {
        mc_flux flux = {0};
        mc_pll_output clocked = {0};
        mc_error error = {0};
        play(channels[i], &flux, steps);
        const mc_pll_guess guess = mc_pll_guess_of(&flux);
        const double window = guess.shortest / mc_shortest_windows(guess.modulation);
        EXPECT_EQUAL(guess.modulation, channels[i].modulation);
        CU_ASSERT_DOUBLE_EQUAL(window / channels[i].window, 1, 0.01);
        for (mc_pll_response response = 0; response < MC_PLL_RESPONSES; response++) {
            REQUIRE(mc_pll_follow(&clocked, &flux, guess.modulation, window, response, &error));
            /* The loop may take a sync field's length to lock. */
            CU_ASSERT(memcmp(clocked.steps + 96, steps + 96, (COUNT - 96) * sizeof *steps) == 0);
        }
        mc_pll_free(&clocked);
        free(flux.times);
    }
}

/* The windows are laid eight transitions at a time; here they are counted one by one. */
static void windows_match_their_steps(void)
{
    static uint16_t steps[COUNT];
    mc_flux flux = {0};
    mc_pll_output clocked = {0};
    mc_error error = {0};
    play((channel){MC_MFM, 40, 0, 0}, &flux, steps);
    REQUIRE(mc_pll_follow(&clocked, &flux, MC_MFM, 40, MC_PLL_NORMAL, &error));
    clocked.count = COUNT - 5;
    clocked.steps[100] = clocked.steps[128] = 0;
    clocked.steps[500] = 70;
    clocked.steps[900] = 9000;
    REQUIRE(mc_pll_fill_windows(&clocked, &error));
    size_t end = 0;
    size_t wrong = 0;
    for (size_t i = 0; i < clocked.count; i++) {
        end += clocked.steps[i];
        wrong += !mc_bit(clocked.windows.data, end - 1) ||
                 mc_pll_window(&clocked, flux.times[i]) != end - 1 ||
                 (clocked.steps[i] > 0 && (mc_pll_find(&clocked, end - 1).transition != i ||
                                           mc_pll_time(&clocked, end - 1) != flux.times[i]));
    }
    EXPECT_EQUAL(wrong, 0);
    EXPECT_EQUAL(clocked.windows.count, end);
    EXPECT_EQUAL(mc_bits_count_ones(clocked.windows.data, 0, end), clocked.count - 2);
    mc_pll_free(&clocked);
    free(flux.times);
}

static void each_loop_equals_its_plain_twin(void)
{
    static const channel channels[] = {
        {MC_MFM, 40, 0.06, 0.04}, {MC_MFM, 40, 0, 0.3}, {MC_FM, 900, 0.5, 0.15}};
    static uint16_t steps[COUNT];
    for (size_t i = 0; i < MC_COUNT(channels) * MC_PLL_RESPONSES; i++) {
        const mc_pll_response response = (mc_pll_response)(i % MC_PLL_RESPONSES);
        const channel played = channels[i / MC_PLL_RESPONSES];
        mc_flux flux = {0};
        mc_pll_output tuned = {0};
        mc_pll_output plain = {0};
        mc_error error = {0};
        play(played, &flux, steps);
        flux.count -= 31 + i;
        REQUIRE(mc_pll_follow(&tuned, &flux, played.modulation, 41, response, &error));
        REQUIRE(mc_pll_follow_plain(&plain, &flux, played.modulation, 41, response, &error));
        REQUIRE(tuned.count == plain.count && tuned.windows.count == plain.windows.count);
        CU_ASSERT(memcmp(tuned.steps, plain.steps, plain.count * sizeof *plain.steps) == 0);
        CU_ASSERT(memcmp(tuned.windows.data, plain.windows.data, plain.windows.count / 8) == 0);
        CU_ASSERT(memcmp(tuned.checkpoints, plain.checkpoints,
                         plain.count / MC_PLL_CHECKPOINT * sizeof *plain.checkpoints) == 0);
        mc_pll_free(&tuned);
        mc_pll_free(&plain);
        free(flux.times);
    }
}

static void a_fit_sees_through_jitter(void)
{
    static uint16_t steps[COUNT];
    mc_flux flux = {0};
    mc_pll_output clocked = {0};
    mc_error error = {0};
    play((channel){MC_MFM, 40.3, 0, 0.05}, &flux, steps);
    REQUIRE(mc_pll_follow(&clocked, &flux, MC_MFM, 40, MC_PLL_NORMAL, &error) &&
            mc_pll_fill_windows(&clocked, &error));
    const size_t end = clocked.windows.count;
    /* The two ends alone would be off by 0.007 ticks, as a rule. */
    CU_ASSERT_DOUBLE_EQUAL(mc_pll_fit(&clocked, 1000, 1400), 40.3, 0.005);
    CU_ASSERT_DOUBLE_EQUAL(mc_pll_fit(&clocked, end - 400, end + 400), 40.3, 0.005);
    CU_ASSERT(mc_pll_fit(&clocked, 1000, 1002) == 0);
    CU_ASSERT(mc_pll_fit(&clocked, end + 10, end + 400) == 0);
    mc_pll_free(&clocked);
    free(flux.times);
}

static void too_few_transitions_give_no_guess(void)
{
    uint32_t times[] = {40, 120, 200};
    const mc_flux flux = {.times = times, .count = MC_COUNT(times), .tick = 25e-9};
    CU_ASSERT(mc_pll_guess_of(&flux).shortest == 0);
}

MC_SUITE(signal_pll, MC_TEST(each_loop_follows_drift_and_jitter),
         MC_TEST(windows_match_their_steps), MC_TEST(each_loop_equals_its_plain_twin),
         MC_TEST(a_fit_sees_through_jitter), MC_TEST(too_few_transitions_give_no_guess));
