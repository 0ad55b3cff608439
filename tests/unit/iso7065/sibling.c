/* reference/floppy with a profile that is not that of ISO 7065/2: a table is all that it takes. */
#include "reference/floppy/format/recorder.h"
#include "reference/floppy/read/track_decoder.h"
#include "reference/iso7065/format/profile.h"
#include "tests/support/test.h"

static bool discard(void *state, const mc_track *track, mc_error *error)
{
    (void)state, (void)track, (void)error;
    return true;
}

/* A 5.25-inch disk: 9 sectors of 512 bytes, at 250 kbit/s and 300 r/min. */
static void a_track_of_another_profile_is_recorded_and_read(void)
{
    static const mc_floppy_layout layouts[] = {
        {MC_FM, 0, 16, 27}, {MC_MFM, 1, 16, 54}, {MC_MFM, 2, 9, 80}};
    static const uint8_t data[512] = {1, 2, 3};
    static mc_floppy_recorder recorder;
    static mc_floppy_decoded_track decoded;
    mc_floppy_track_format mfm = mc_iso7065_mfm_track;
    mfm.turn = 6250;
    const mc_floppy_profile profile = {.rpm = 300,
                                       .rate = 250,
                                       .cylinders = 40,
                                       .formats = {&mc_iso7065_fm_track, &mfm},
                                       .layouts = layouts,
                                       .min_size_code = 2,
                                       .max_size_code = 2};
    mc_error error = {0};
    mc_floppy_recorder_init(&recorder, &profile,
                            (mc_track_writer){.form = MC_TRACK_FLUX, .put = discard});
    mc_floppy_plan_track(&recorder.plan, &profile, 7, 1, &layouts[2], 7);
    for (size_t i = 0; i < recorder.plan.sector_count; i++) {
        recorder.plan.sectors[i].data = data;
    }
    mc_floppy_compute_edcs(&recorder.plan, &recorder.crc);
    REQUIRE(mc_floppy_record(&recorder, &error));
    CU_ASSERT_DOUBLE_EQUAL(recorder.track.flux.end * recorder.track.flux.tick, 0.2, 1e-9);
    REQUIRE(mc_floppy_decode_track(&decoded, &recorder.track, &profile, &recorder.crc,
                                   &(mc_context){0}, &error));
    REQUIRE(decoded.listed->sector_count == 9);
    EXPECT_EQUAL(decoded.listed->rate, 250);
    EXPECT_EQUAL(decoded.listed->sectors[8].data, MC_DATA_GOOD);
    CU_ASSERT_DOUBLE_EQUAL(mc_floppy_rate(&decoded), 1, 1e-6);
    mc_floppy_decoded_track_free(&decoded);
    mc_floppy_recorder_free(&recorder);
}

MC_SUITE(iso7065_sibling, MC_TEST(a_track_of_another_profile_is_recorded_and_read));
