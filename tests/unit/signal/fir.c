#include "tests/support/test.h"

#include "reference/base/random.h"
#include "reference/signal/equalised/fir.h"

#include <math.h>

enum { SAMPLES = MC_FIR_CHUNK + 2 * MC_FIR_MAX_TAPS };

static void the_fast_path_gives_the_plain_one_s_bits(void)
{
    mc_random random = {1};
    for (size_t trial = 0; trial < 200; trial++) {
        const size_t step = 1 + trial % 4;
        mc_fir fir = {mc_random_below(&random, (uint32_t)(MC_FIR_MAX_REACH / step + 1)), step,
                      (float)mc_random_normal(&random)};
        float samples[SAMPLES];
        for (size_t k = 0; k <= 2 * fir.reach; k++) {
            fir.taps[k] = (float)mc_random_normal(&random);
        }
        for (size_t i = 0; i < SAMPLES; i++) {
            samples[i] = (float)mc_random_normal(&random);
        }
        float plain[MC_FIR_CHUNK];
        float fast[MC_FIR_CHUNK];
        const mc_fir_summary wanted = mc_fir_kernel_plain()(&fir, samples + MC_FIR_MAX_TAPS, plain);
        const mc_fir_summary found = mc_fir_kernel_best()(&fir, samples + MC_FIR_MAX_TAPS, fast);
        CU_ASSERT(found.positive == wanted.positive && found.peak == wanted.peak);
        for (size_t i = 0; i < MC_FIR_CHUNK; i++) {
            CU_ASSERT(fast[i] == plain[i]);
        }
    }
}

static void a_ramp_keeps_its_value_and_shows_its_slope(void)
{
    float ramp[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        ramp[i] = 0.25F * (float)i;
    }
    const mc_fir smoothing = mc_fir_smoothing(1.7);
    const mc_fir slope = mc_fir_slope(1.7);
    CU_ASSERT(fabsf(mc_fir_at(&smoothing, ramp + 40) - 10) < 1e-4F);
    CU_ASSERT(fabsf(mc_fir_at(&slope, ramp + 40) - 0.25F) < 1e-4F);
    const mc_fir sharp = mc_fir_sharp_slope(0.25);
    CU_ASSERT(fabsf(mc_fir_at(&sharp, ramp + 40) - 0.25F) < 0.02F);
}

MC_SUITE(signal_fir, MC_TEST(the_fast_path_gives_the_plain_one_s_bits),
         MC_TEST(a_ramp_keeps_its_value_and_shows_its_slope));
