/* The fast kernels of the read chain give the same bits as the plain ones. */
#include "reference/signal/multitrack/kernels.h"

#include "reference/base/random.h"
#include "tests/support/test.h"

#include <math.h>
#include <string.h>

enum {
    TRACKS = MC_CHAIN_MAX_TRACKS,
    CHUNKS = 6,
    SAMPLES = CHUNKS * MC_CHAIN_CHUNK,
    MAX_FACTOR = 4
};

static void fill(float *values, size_t count, uint64_t seed)
{
    mc_random random = {seed};
    for (size_t i = 0; i < count; i++) {
        values[i] = (float)mc_random_normal(&random);
    }
}

static bool same(const float *a, const float *b, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (a[i] != b[i]) {
            return false;
        }
    }
    return true;
}

static bool decimate(const mc_chain_kernels *kernels, const float *frames, size_t count,
                     size_t factor, size_t width, float samples[TRACKS][SAMPLES])
{
    float *columns[TRACKS];
    for (size_t i = 0; i < TRACKS; i++) {
        columns[i] = samples[i];
    }
    return kernels->decimate(frames, count, factor, width, columns);
}

static void decimation_sums_each_column(void)
{
    float frames[SAMPLES * MAX_FACTOR * TRACKS];
    fill(frames, MC_COUNT(frames), 1);
    for (size_t trial = 0; trial < (size_t)MAX_FACTOR * TRACKS; trial++) {
        const size_t factor = 1 + trial % MAX_FACTOR;
        const size_t width = 1 + trial / MAX_FACTOR;
        float plain[TRACKS][SAMPLES] = {0};
        float best[TRACKS][SAMPLES] = {0};
        REQUIRE(decimate(mc_chain_kernels_plain(), frames, SAMPLES - factor, factor, width, plain));
        REQUIRE(decimate(mc_chain_kernels_best(), frames, SAMPLES - factor, factor, width, best));
        for (size_t i = 0; i < TRACKS; i++) {
            CU_ASSERT(same(plain[i], best[i], SAMPLES));
        }
        CU_ASSERT(factor != 2 || width != 9 || plain[8][1] == frames[26] + frames[35]);
    }
}

static void decimation_sees_a_hole_anywhere(void)
{
    enum { COUNT = 11, FACTOR = 2 };
    float frames[COUNT * FACTOR * TRACKS];
    float samples[TRACKS][SAMPLES];
    for (size_t at = 0; at < MC_COUNT(frames); at++) {
        fill(frames, MC_COUNT(frames), 2);
        frames[at] = NAN;
        CU_ASSERT_FALSE(decimate(mc_chain_kernels_plain(), frames, COUNT, FACTOR, TRACKS, samples));
        CU_ASSERT_FALSE(decimate(mc_chain_kernels_best(), frames, COUNT, FACTOR, TRACKS, samples));
    }
}

static void filters_and_comparators_agree(void)
{
    const mc_chain_kernels *const both[] = {mc_chain_kernels_plain(), mc_chain_kernels_best()};
    const float thresholds[CHUNKS] = {0, 0.1F, 1, 2, 4, INFINITY};
    float padded[SAMPLES + 2 * MC_CHAIN_MAX_TAPS];
    const float *const samples = padded + MC_CHAIN_MAX_TAPS;
    for (size_t reach = 0; reach <= MC_CHAIN_MAX_TAPS; reach++) {
        mc_chain_filter filter = {.mirror = reach % 2 ? -1 : 1, .reach = reach};
        fill(filter.taps, MC_COUNT(filter.taps), reach);
        fill(padded, MC_COUNT(padded), 100 + reach);
        float filtered[2][SAMPLES];
        float magnitudes[2][CHUNKS];
        mc_chain_comparator_bits bits[2][CHUNKS];
        for (size_t i = 0; i < 2; i++) {
            both[i]->filter(&filter, samples, CHUNKS, 0.3F, filtered[i], magnitudes[i]);
            both[i]->compare(filtered[i], CHUNKS, thresholds, bits[i]);
        }
        CU_ASSERT(both[0]->sum(samples, CHUNKS) == both[1]->sum(samples, CHUNKS));
        CU_ASSERT(same(filtered[0], filtered[1], SAMPLES));
        CU_ASSERT(same(magnitudes[0], magnitudes[1], CHUNKS));
        CU_ASSERT(memcmp(bits[0], bits[1], sizeof bits[0]) == 0);
        EXPECT_EQUAL(bits[0][0].above ^ bits[0][0].below, UINT32_MAX);
        EXPECT_EQUAL(bits[0][CHUNKS - 1].above | bits[0][CHUNKS - 1].below, 0);
    }
}

MC_SUITE(signal_multitrack_kernels, MC_TEST(decimation_sums_each_column),
         MC_TEST(decimation_sees_a_hole_anywhere), MC_TEST(filters_and_comparators_agree));
