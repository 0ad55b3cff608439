/* The signal path gives back the recorded cells from drives that our renderer does not model. */
#include "reference/iso5652/capture/measurements.h"
#include "tests/support/nine_track_drive.h"
#include "tests/support/test.h"

#include <math.h>

#define TAPE .sizes = {MC_TEST_TAPE_MARK, 200, 18}
#define ALL_AT_ONCE .noise = 0.025, .drift = 0.04, .skew = 6, .weak = MC_ISO5652_TRACK(5)

enum { MAX_ERRORS_IN_A_WEAK_TRACK = 6 };

typedef struct last_burst {
    mc_iso5652_waveform waveform;
    double skew_rows;
} last_burst;

static void see_burst(void *state, const mc_iso5652_burst_measurements *burst)
{
    last_burst *const last = state;
    if (burst->has_skew) {
        *last = (last_burst){burst->waveform, burst->skew_rows};
    }
}

static void hear_blank(void *state, const mc_iso5652_blank *blank)
{
    (void)state;
    CU_ASSERT(blank->amplitude[0] >= 0);
}

/* Reads the drive's signal, both before and after a differentiator. */
static mc_iso5652_capture expect_exact(mc_test_drive drive)
{
    mc_test_read_errors found = {0};
    for (int pass = 0; pass < 2; pass++) {
        drive.differentiated = pass == 1;
        drive.inverted = !drive.inverted;
        last_burst last = {0};
        const mc_iso5652_observer observer = {&last, see_burst, hear_blank};
        mc_test_playback playing = {0};
        mc_error error = {0};
        mc_test_play(&drive, &playing, &error);
        REQUIRE_OK(&error);
        found = mc_test_read_back(&drive, &playing, &observer, &error);
        REQUIRE_OK(&error);
        EXPECT_EQUAL(found.bursts, playing.bursts);
        EXPECT_EQUAL(found.tracks & ~drive.weak, 0);
        for (size_t lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            CU_ASSERT(found.cells[lane] <= MAX_ERRORS_IN_A_WEAK_TRACK);
        }
        EXPECT_EQUAL(last.waveform, pass == 1 ? MC_ISO5652_DIFFERENTIATED : MC_ISO5652_HEAD_SIGNAL);
        CU_ASSERT(fabs(last.skew_rows - drive.skew) < 0.1);
        mc_test_playback_free(&playing);
    }
    return found.capture;
}

static void pulses_of_any_shape(void)
{
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .width = 0.6});
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .width = 2.4});
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .pulse = MC_TEST_GAUSSIAN, .width = 0.4});
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .pulse = MC_TEST_GAUSSIAN});
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .pulse = MC_TEST_LOPSIDED});
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .shift = 0.1, .jitter = 0.03});
}

static void poor_amplifiers_and_converters(void)
{
    expect_exact((mc_test_drive){TAPE, .noise = 0.01, .clip = 0.4});
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .offset = 0.5, .hum = 0.1});
    expect_exact((mc_test_drive){TAPE, .step = 0.05});
    expect_exact((mc_test_drive){.sizes = {200}, .noise = 0.01, .coupling = 5});
    expect_exact((mc_test_drive){TAPE, .noise = 0.01, .samples_per_row = 4});
    expect_exact((mc_test_drive){.sizes = {80}, .noise = 0.025, .samples_per_row = 60});
}

static void every_impairment_at_once(void)
{
    CU_ASSERT(expect_exact((mc_test_drive){TAPE, ALL_AT_ONCE}).length_uncertainty > 0.03);
    CU_ASSERT(expect_exact((mc_test_drive){TAPE, ALL_AT_ONCE, .samples_per_row = 7}).lengths_known);
    CU_ASSERT(
        !expect_exact((mc_test_drive){TAPE, ALL_AT_ONCE, .speed_unknown = true}).lengths_known);
}

static void the_speed_may_change_as_fast_as_the_standard_allows(void)
{
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .drift = 0.06, .drift_rows = 400});
}

static void silent_tracks_stay_empty(void)
{
    const unsigned two = MC_ISO5652_TRACK(2) | MC_ISO5652_TRACK(8);
    expect_exact((mc_test_drive){TAPE, .noise = 0.025, .silent = two});
    expect_exact((mc_test_drive){TAPE, .noise = 0.005, .silent = two, .crosstalk = 0.05});
}

static void a_track_returns_from_a_dropout_in_the_right_row(void)
{
    mc_test_drive drive = {.sizes = {1200}, .noise = 0.025, .drift = 0.04, .skew = 6};
    drive.faded = MC_ISO5652_TRACK(1) | MC_ISO5652_TRACK(6);
    drive.fade_from = 200;
    drive.fade_to = 1600;
    expect_exact(drive);
    drive.faded = MC_ISO5652_ALL_TRACKS;
    drive.fade_to = 230;
    drive.drift = 0.01;
    expect_exact(drive);
}

static void a_capture_may_start_and_end_in_a_block(void)
{
    mc_test_drive drive = {
        .sizes = {600, 80, 600}, ALL_AT_ONCE, .skip_rows = 1000, .lose_rows = 1200};
    mc_iso5652_capture capture = expect_exact(drive);
    CU_ASSERT(capture.starts_in_burst && capture.ends_in_burst);
    drive.skip_rows = drive.lose_rows = 680;
    capture = expect_exact(drive);
    CU_ASSERT(!capture.starts_in_burst && !capture.ends_in_burst);
}

static void a_long_block_reads_the_same_on_two_threads(void)
{
    const mc_test_drive drive = {
        .sizes = {24000, 80}, .samples_per_row = 5, .noise = 0.01, .drift = 0.04, .skew = 6};
    mc_test_playback playing = {0};
    mc_error error = {0};
    mc_test_play(&drive, &playing, &error);
    REQUIRE_OK(&error);
    const mc_test_read_errors alone = mc_test_read_back(&drive, &playing, NULL, &error);
    playing.context.threads = 2;
    const mc_test_read_errors shared = mc_test_read_back(&drive, &playing, NULL, &error);
    REQUIRE_OK(&error);
    EXPECT_EQUAL(alone.bursts, 2);
    EXPECT_EQUAL(alone.tracks, 0);
    EXPECT_EQUAL(shared.digest, alone.digest);
    mc_test_playback_free(&playing);
}

static void too_few_samples_are_refused(void)
{
    const mc_test_drive drive = {TAPE, .samples_per_row = 2.5};
    mc_test_playback playing = {0};
    mc_error error = {0};
    REQUIRE(mc_test_play(&drive, &playing, &error));
    mc_test_read_back(&drive, &playing, NULL, &error);
    EXPECT_CONTAINS(error.message, "2.5 samples a row");
    mc_test_playback_free(&playing);
}

MC_SUITE(iso5652_signal_drives, MC_TEST(pulses_of_any_shape),
         MC_TEST(poor_amplifiers_and_converters), MC_TEST(every_impairment_at_once),
         MC_TEST(the_speed_may_change_as_fast_as_the_standard_allows),
         MC_TEST(silent_tracks_stay_empty),
         MC_TEST(a_track_returns_from_a_dropout_in_the_right_row),
         MC_TEST(a_capture_may_start_and_end_in_a_block),
         MC_TEST(a_long_block_reads_the_same_on_two_threads), MC_TEST(too_few_samples_are_refused));
