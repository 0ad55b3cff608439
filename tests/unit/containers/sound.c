/* Sound files of each coding, and cut ones, which libsndfile alone would pass. */
#include "tests/support/captures.h"

#include <math.h>
#include <sndfile.h>
#include <string.h>

enum { FRAMES = 20000, RATE = 192000 };

static mc_buffer stereo_file(int format)
{
    const char *const path = SCRATCH("sound");
    SF_INFO info = {.samplerate = RATE, .channels = 2, .format = format};
    SNDFILE *const file = sf_open(path, SFM_WRITE, &info);
    REQUIRE(file);
    for (int i = 0; i < FRAMES; i++) {
        const float frame[] = {0.5F * sinf((float)i), -0.25F};
        sf_writef_float(file, frame, 1);
    }
    sf_close(file);
    mc_buffer bytes = {0};
    mc_test_read_file(path, &bytes);
    return bytes;
}

static void each_coding_is_read_and_its_cut_is_seen(void)
{
    static const int formats[] = {
        SF_FORMAT_WAV | SF_FORMAT_PCM_U8,   SF_FORMAT_WAV | SF_FORMAT_PCM_16 | SF_ENDIAN_BIG,
        SF_FORMAT_WAVEX | SF_FORMAT_PCM_24, SF_FORMAT_WAV | SF_FORMAT_FLOAT,
        SF_FORMAT_RF64 | SF_FORMAT_PCM_16,  SF_FORMAT_W64 | SF_FORMAT_PCM_32,
        SF_FORMAT_FLAC | SF_FORMAT_PCM_16};
    for (size_t i = 0; i < MC_COUNT(formats); i++) {
        mc_buffer file = stereo_file(formats[i]);
        const mc_test_capture whole = mc_test_read_capture_of(file.data, file.size, NULL);
        REQUIRE_OK(&whole.error);
        EXPECT_EQUAL(whole.frames, FRAMES);
        CU_ASSERT_DOUBLE_EQUAL(whole.period, 1.0 / RATE, 1e-18);
        CU_ASSERT_DOUBLE_EQUAL(whole.values[2], 0.5 * sin(1), 0.01);
        CU_ASSERT_DOUBLE_EQUAL(whole.values[3], -0.25, 0.01);

        const mc_test_capture cut = mc_test_read_capture_of(file.data, file.size * 3 / 4, NULL);
        CU_ASSERT(mc_failed(&cut.error));
        CU_ASSERT(cut.frames > FRAMES / 2 && cut.frames < FRAMES);
        CU_ASSERT(mc_test_read_capture_of(file.data, 30, NULL).error.kind != MC_OK);
        mc_buffer_free(&file);
    }
}

static void a_file_written_to_a_pipe_is_not_cut(void)
{
    mc_buffer file = stereo_file(SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    memset(file.data + 4, 0xFF, 4);
    memset(file.data + 40, 0xFF, 4);
    const mc_test_capture c = mc_test_read_capture_of(file.data, file.size, "sample-rate=8e6");
    REQUIRE_OK(&c.error);
    EXPECT_EQUAL(c.frames, FRAMES);
    CU_ASSERT_DOUBLE_EQUAL(c.period, 1.25e-7, 1e-20);
    mc_buffer_free(&file);
}

MC_SUITE(containers_sound, MC_TEST(each_coding_is_read_and_its_cut_is_seen),
         MC_TEST(a_file_written_to_a_pipe_is_not_cut));
