/* Transitions from samples, of pulses that our own encoder does not make. The first channel has
 * only noise, the second the signal, and the third a faint copy of it. */
#include "reference/base/random.h"
#include "reference/signal/channel/transitions.h"
#include "tests/support/test.h"

#include <math.h>

enum { COUNT = 200, CHANNELS = 3, TAIL_SPACINGS = 300 };

#define PERIOD 1e-6
#define VOLTS 0.2

typedef enum form { GAUSS, LORENTZ, SLOPE, SQUARE, ASYMMETRIC } form;

typedef struct signal_model {
    form form;
    double spacing; /* samples */
    double noise, offset, sign, clip;
    double lead;             /* spacings */
    double hole_at;          /* in spacings after the lead; 0 for none */
    double positions[COUNT]; /* in spacings */
    size_t frame;
    mc_random random;
} signal_model;

/* Each side of the pulse reaches to the neighbour on that side. */
static double asymmetric_at(const signal_model *s, size_t i, double position)
{
    const double before = i > 0 ? s->positions[i] - s->positions[i - 1] : 1;
    const double after = i + 1 < COUNT ? s->positions[i + 1] - s->positions[i] : 1;
    const double x = (position - s->positions[i]) / (position < s->positions[i] ? before : after);
    return fabs(x) < 1 ? (1 + cos(acos(-1) * x)) / 2 : 0;
}

static double signal_at(const signal_model *s, double position)
{
    double sum = 0;
    for (size_t i = 0; i < COUNT && position > s->lead - 50 && s->positions[i] < position + 50;
         i++) {
        const double x = (position - s->positions[i]) / 0.3;
        const double bell = fabs(x) < 8 ? exp(-x * x / 2) : 0;
        const double shapes[] = {bell, 1 / (1 + x * x), -1.6 * x * bell, x >= 0,
                                 asymmetric_at(s, i, position)};
        sum += i % 2 == 0 ? shapes[s->form] : -shapes[s->form];
    }
    return s->sign * (s->clip > 0 ? fmax(-s->clip, fmin(s->clip, sum)) : sum);
}

static size_t give(void *state, float *frames, size_t capacity, mc_error *error)
{
    (void)error;
    signal_model *const s = state;
    const size_t total = (size_t)((s->positions[COUNT - 1] + TAIL_SPACINGS) * s->spacing);
    size_t count = 0;
    for (; count < capacity && s->frame < total; count++, s->frame++) {
        const double position = (double)s->frame / s->spacing;
        const double value = signal_at(s, position);
        const double noise = s->noise * mc_random_normal(&s->random);
        const bool hole = s->hole_at > 0 && fabs(position - s->lead - s->hole_at) < 10;
        *frames++ = (float)(VOLTS * 0.3 * mc_random_normal(&s->random));
        *frames++ = hole ? NAN : (float)(VOLTS * (value + noise + s->offset));
        *frames++ = (float)(VOLTS * value / 100);
    }
    return count;
}

static size_t detect(signal_model *s, mc_transitions_info *info, mc_transition items[2 * COUNT])
{
    s->positions[0] = s->lead;
    for (size_t i = 1; i < COUNT; i++) {
        s->positions[i] = s->positions[i - 1] + 1 + (i > 20 ? mc_random_below(&s->random, 2) : 0);
    }
    const mc_context context = {0};
    mc_input input = {.context = &context,
                      .stream = MC_STREAM_SAMPLES,
                      .samples = {{CHANNELS, NULL, PERIOD, 0, 0}, s, give}};
    mc_error error = {0};
    mc_transitions *const transitions =
        mc_transitions_open(&input, &(mc_transitions_request){.lanes = 1}, &error);
    REQUIRE_OK(&error);
    *info = *mc_transitions_about(transitions);
    EXPECT_TEXT(info->names[0], "1");
    size_t count = 0;
    for (size_t got; (got = mc_transitions_read(transitions, items + count,
                                                2 * (size_t)COUNT - count, &error)) > 0;) {
        count += got;
    }
    REQUIRE_OK(&error);
    mc_transitions_close(transitions);
    return count;
}

/* The resolution that is claimed must cover the errors that are made. */
static void expect_all(signal_model s, mc_waveform waveform, double max_resolution)
{
    mc_transitions_info info;
    mc_transition items[2 * COUNT];
    REQUIRE(detect(&s, &info, items) == COUNT);
    EXPECT_EQUAL(info.waveform, waveform);
    const double unit = s.spacing * PERIOD;
    CU_ASSERT(info.resolution <= max_resolution * unit);
    for (size_t i = 1; i < COUNT; i++) {
        CU_ASSERT_DOUBLE_EQUAL(items[i].time - items[i - 1].time,
                               (s.positions[i] - s.positions[i - 1]) * unit,
                               info.resolution + 0.02 * unit);
        EXPECT_EQUAL(items[i].sign, i % 2 == 0 ? s.sign : -s.sign);
    }
    CU_ASSERT_DOUBLE_EQUAL(items[0].time, s.lead * unit, info.resolution + 0.02 * unit);
    if (s.form == GAUSS && s.clip == 0) {
        CU_ASSERT_DOUBLE_EQUAL(items[10].amplitude, VOLTS, VOLTS * (0.03 + 3 * s.noise));
    }
}

static void peaks_at_any_rate(void)
{
    static const double spacings[] = {2.6, 4.3, 9.7, 16, 41.5, 150};
    for (size_t i = 0; i < MC_COUNT(spacings); i++) {
        expect_all((signal_model){.form = GAUSS,
                                  .spacing = spacings[i],
                                  .noise = 0.01,
                                  .offset = 3,
                                  .sign = i % 2 ? 1 : -1,
                                  .lead = 300},
                   MC_WAVEFORM_PEAKS, fmax(0.12, 0.8 / spacings[i]));
    }
}

static void noisy_peaks_with_long_tails(void)
{
    expect_all(
        (signal_model){.form = LORENTZ, .spacing = 20, .noise = 0.05, .sign = 1, .lead = 300},
        MC_WAVEFORM_PEAKS, 0.25);
}

static void noisy_asymmetric_peaks(void)
{
    static const double spacings[] = {3, 4, 8, 16};
    for (size_t i = 0; i < MC_COUNT(spacings); i++) {
        expect_all(
            (signal_model){
                .form = ASYMMETRIC, .spacing = spacings[i], .noise = 0.05, .sign = 1, .lead = 300},
            MC_WAVEFORM_PEAKS, 0.6);
    }
}

static void clipped_peaks_lie_in_the_middle_of_their_tops(void)
{
    expect_all((signal_model){.form = GAUSS, .spacing = 20, .clip = 0.8, .sign = 1, .lead = 300},
               MC_WAVEFORM_PEAKS, 0.06);
}

static void zero_crossings_of_a_differentiated_signal(void)
{
    expect_all((signal_model){.form = SLOPE, .spacing = 11, .noise = 0.03, .sign = 1, .lead = 300},
               MC_WAVEFORM_DIFFERENTIATED, 0.15);
}

static void edges_of_a_squared_signal(void)
{
    expect_all(
        (signal_model){.form = SQUARE, .spacing = 7.3, .noise = 0.03, .sign = -1, .lead = 300},
        MC_WAVEFORM_LEVELS, 0.14);
}

static void a_signal_after_more_blank_medium_than_memory_holds(void)
{
    expect_all(
        (signal_model){.form = GAUSS, .spacing = 10, .noise = 0.02, .sign = 1, .lead = 160000},
        MC_WAVEFORM_PEAKS, 0.25);
}

static void missing_samples_are_a_hole(void)
{
    signal_model s = {.form = GAUSS, .spacing = 10, .sign = 1, .lead = 300, .hole_at = 100};
    mc_transitions_info info;
    mc_transition items[2 * COUNT];
    const size_t count = detect(&s, &info, items);
    size_t at = 0;
    while (at + 1 < count && items[at].kind == MC_TRANSITION_FLUX) {
        at++;
    }
    REQUIRE(at + 2 < count);
    EXPECT_EQUAL(items[at].kind, MC_TRANSITION_HOLE);
    EXPECT_EQUAL(items[at + 1].kind, MC_TRANSITION_RESUME);
    CU_ASSERT_DOUBLE_EQUAL(items[at].time, 3901 * PERIOD, PERIOD / 2);
    CU_ASSERT_DOUBLE_EQUAL(items[at + 1].time, 4100 * PERIOD, PERIOD / 2);
}

MC_SUITE(signal_sampled, MC_TEST(peaks_at_any_rate), MC_TEST(noisy_peaks_with_long_tails),
         MC_TEST(noisy_asymmetric_peaks), MC_TEST(clipped_peaks_lie_in_the_middle_of_their_tops),
         MC_TEST(zero_crossings_of_a_differentiated_signal), MC_TEST(edges_of_a_squared_signal),
         MC_TEST(a_signal_after_more_blank_medium_than_memory_holds),
         MC_TEST(missing_samples_are_a_hole));
