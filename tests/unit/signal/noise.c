/* Band-limited noise, against the response of Butterworth's filter as the textbooks give it. */
#include "tests/support/test.h"

#include "reference/signal/playback/noise.h"

#include <math.h>

enum { SEGMENT = 512, SEGMENTS = 400 };

static const double pi = 3.141592653589793;

static void the_rms_is_that_after_the_filter(void)
{
    static const double cutoffs[] = {0.005, 0.0544, 0.25, 0.49, 0.5, 3};
    for (size_t i = 0; i < MC_COUNT(cutoffs); i++) {
        mc_noise noise = mc_noise_make(0.2, cutoffs[i], i);
        double energy = 0;
        for (size_t n = 0; n < (size_t)SEGMENT * SEGMENTS; n++) {
            const double value = mc_noise_next(&noise);
            energy += value * value;
        }
        CU_ASSERT_DOUBLE_EQUAL(sqrt(energy / SEGMENT / SEGMENTS), 0.2, 0.008);
    }
}

static void the_first_samples_of_channels_are_whole_and_unrelated(void)
{
    enum { CHANNELS = 2000 };
    double energy = 0;
    double product = 0;
    double before = 0;
    for (uint64_t seed = 0; seed < CHANNELS; seed++) {
        mc_noise noise = mc_noise_make(1, 0.05, seed);
        const double value = mc_noise_next(&noise);
        energy += value * value;
        product += value * before;
        before = value;
    }
    CU_ASSERT_DOUBLE_EQUAL(energy / CHANNELS, 1, 0.1);
    CU_ASSERT_DOUBLE_EQUAL(product / CHANNELS, 0, 0.07);
}

/* In decibels, by Welch's method with a Hann window. */
static double power_at(double cutoff, double frequency)
{
    double cosines[SEGMENT];
    double sines[SEGMENT];
    for (int n = 0; n < SEGMENT; n++) {
        const double window = 1 - cos(2 * pi * n / SEGMENT);
        cosines[n] = window * cos(2 * pi * frequency * n);
        sines[n] = window * sin(2 * pi * frequency * n);
    }
    mc_noise noise = mc_noise_make(1, cutoff, 7);
    double power = 0;
    for (int segment = 0; segment < SEGMENTS; segment++) {
        double real = 0;
        double imaginary = 0;
        for (int n = 0; n < SEGMENT; n++) {
            const double value = mc_noise_next(&noise);
            real += value * cosines[n];
            imaginary += value * sines[n];
        }
        power += real * real + imaginary * imaginary;
    }
    return 10 * log10(power);
}

static void the_spectrum_is_flat_and_then_falls_24_decibels_an_octave(void)
{
    static const double multiples[] = {0.5, 1, 2, 4};
    const double cutoff = 0.0544;
    const double passed = power_at(cutoff, cutoff / 4);
    for (size_t i = 0; i < MC_COUNT(multiples); i++) {
        const double frequency = multiples[i] * cutoff;
        const double ratio = tan(pi * frequency) / tan(pi * cutoff);
        CU_ASSERT_DOUBLE_EQUAL(power_at(cutoff, frequency) - passed, -10 * log10(1 + pow(ratio, 8)),
                               1);
    }
    CU_ASSERT_DOUBLE_EQUAL(power_at(0.5, 0.45), power_at(0.5, 0.02), 1);
}

/* The checksums of vectors rest on this. */
static void every_machine_gives_the_same_bits(void)
{
    mc_noise noise = mc_noise_make(1, 0.0544, 1);
    EXPECT_TEXT(MC_TEXT("%a", mc_noise_next(&noise)), "0x1.d152eaf93ff64p-4");
}

MC_SUITE(signal_noise, MC_TEST(the_rms_is_that_after_the_filter),
         MC_TEST(the_first_samples_of_channels_are_whole_and_unrelated),
         MC_TEST(the_spectrum_is_flat_and_then_falls_24_decibels_an_octave),
         MC_TEST(every_machine_gives_the_same_bits));
