/* Sound files of each coding, and cut ones, which libsndfile alone would pass. */
#include "tests/support/captures.h"

#include "reference/base/bytes.h"
#include "reference/containers/input.h"

#include <math.h>
#include <pthread.h>
#include <sndfile.h>
#include <string.h>

enum { FRAMES = 20000, RATE = 192000, OPENS = 20000 };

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

static void a_file_written_to_a_pipe_is_read_to_its_end(void)
{
    static const struct {
        int format;
        size_t file_size_at, data_size_at, width;
        uint64_t placeholder;
    } writers[] = {{SF_FORMAT_WAV, 4, 40, 4, UINT32_MAX}, {SF_FORMAT_WAV, 4, 40, 4, 0x7FFFF000},
                   {SF_FORMAT_WAV, 4, 40, 4, 0},          {SF_FORMAT_RF64, 20, 28, 8, 0},
                   {SF_FORMAT_W64, 16, 96, 8, INT64_MAX}, {SF_FORMAT_FLAC, 22, 22, 4, 0}};
    for (size_t i = 0; i < MC_COUNT(writers); i++) {
        mc_buffer file = stereo_file(writers[i].format | SF_FORMAT_PCM_16);
        mc_put_le(file.data + writers[i].file_size_at, writers[i].width, writers[i].placeholder);
        mc_put_le(file.data + writers[i].data_size_at, writers[i].width, writers[i].placeholder);
        const mc_test_capture c = mc_test_read_capture_of(file.data, file.size, "sample-rate=8e6");
        REQUIRE_OK(&c.error);
        EXPECT_EQUAL(c.frames, FRAMES);
        CU_ASSERT_DOUBLE_EQUAL(c.period, 1.25e-7, 1e-20);
        CU_ASSERT_FALSE(mc_data_is_lost(c.condition));
        mc_buffer_free(&file);
    }
}

static void expect_frames(const mc_buffer *file, mc_condition condition)
{
    const mc_test_capture c = mc_test_read_capture_of(file->data, file->size, NULL);
    EXPECT_EQUAL(c.frames, FRAMES);
    EXPECT_EQUAL(c.condition, condition);
}

static void samples_behind_the_stated_size_are_read_and_reported(void)
{
    static const struct {
        int format;
        size_t size_at;
    } files[] = {
        {SF_FORMAT_WAV, 41}, {SF_FORMAT_RF64, 29}, {SF_FORMAT_W64, 97}, {SF_FORMAT_FLAC, 24}};
    for (size_t i = 0; i < MC_COUNT(files); i++) {
        mc_buffer file = stereo_file(files[i].format | SF_FORMAT_PCM_16);
        file.data[files[i].size_at] /= 2;
        expect_frames(&file, MC_CONDITION_DAMAGED);
        file.data[files[i].size_at] = UINT8_MAX;
        expect_frames(&file, MC_CONDITION_DAMAGED);
        mc_buffer_free(&file);
    }
}

static void what_sox_and_sigrok_add_in_a_pipe_is_no_samples(void)
{
    enum { WAVE64_HEADER = 104 };
    mc_error error = {0};
    mc_buffer piped = {0};
    mc_buffer file = stereo_file(SF_FORMAT_W64 | SF_FORMAT_PCM_16);
    mc_put_le(file.data + 16, 8, 0);
    mc_put_le(file.data + 96, 8, 24);
    REQUIRE(mc_buffer_append(&piped, file.data, WAVE64_HEADER, &error) &&
            mc_buffer_append(&piped, file.data, file.size, &error) &&
            mc_buffer_append(&piped, file.data, WAVE64_HEADER, &error));
    expect_frames(&piped, MC_CONDITION_SOUND);
    mc_buffer_free(&file);

    piped.size = 0;
    file = stereo_file(SF_FORMAT_WAV | SF_FORMAT_FLOAT);
    REQUIRE(mc_buffer_print(&piped, &error, "META samplerate: %d\n", RATE) &&
            mc_buffer_append(&piped, file.data, file.size, &error));
    expect_frames(&piped, MC_CONDITION_SOUND);
    mc_buffer_free(&file);
    mc_buffer_free(&piped);
}

static void a_last_chunk_and_padding_are_no_samples(void)
{
    mc_error error = {0};
    mc_buffer file = stereo_file(SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    REQUIRE(mc_buffer_append(&file, "LIST\4\0\0\0INFO", 12, &error) &&
            mc_buffer_fill(&file, 0, 300, &error));
    expect_frames(&file, MC_CONDITION_SOUND);
    file.data[file.size - 1] = 1;
    expect_frames(&file, MC_CONDITION_DAMAGED);
    mc_buffer_free(&file);
    file = stereo_file(SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    REQUIRE(mc_buffer_fill(&file, 0, 300, &error));
    expect_frames(&file, MC_CONDITION_SOUND);
    file.data[file.size - 1] = 1;
    expect_frames(&file, MC_CONDITION_DAMAGED);
    mc_buffer_free(&file);
}

static void flac_may_stand_behind_id3_tags(void)
{
    mc_error error = {0};
    mc_buffer flac = stereo_file(SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    mc_buffer file = {0};
    REQUIRE(mc_buffer_append(&file, "ID3\3\0\0\0\0\2\1", 10, &error) &&
            mc_buffer_fill(&file, 'a', 257, &error) &&
            mc_buffer_append(&file, "ID3\4\0\20\0\0\0\5", 10, &error) &&
            mc_buffer_fill(&file, 'b', 5 + 10, &error) &&
            mc_buffer_append(&file, flac.data, flac.size, &error));
    expect_frames(&file, MC_CONDITION_SOUND);
    EXPECT_EQUAL(mc_test_read_capture_of(file.data, file.size - 900, NULL).condition,
                 MC_CONDITION_DAMAGED);
    EXPECT_EQUAL(mc_test_read_capture_of(file.data, 100, NULL).error.kind, MC_ERROR_UNKNOWN);
    mc_buffer_free(&file);
    mc_buffer_free(&flac);
}

typedef struct opener {
    mc_buffer file;
    mc_error alone; /* what opening it says when no other thread runs */
    unsigned other_messages;
} opener;

static mc_error open_once(const mc_buffer *file)
{
    const mc_context context = {0};
    mc_error error = {0};
    mc_source *const source = mc_source_of_memory(file->data, file->size, &error);
    mc_input_close(mc_input_of_source(source, "sound", &context, &error));
    return error;
}

static void *open_often(void *state)
{
    opener *const self = state;
    for (int i = 0; i < OPENS; i++) {
        self->other_messages += strcmp(open_once(&self->file).message, self->alone.message) != 0;
    }
    return NULL;
}

static void each_thread_gets_its_own_files_message(void)
{
    /* Files whose headers libsndfile itself reads: an unknown coding, and a wrong block size. */
    static const size_t spoiled_at[] = {21, 38, 21, 38};
    opener openers[MC_COUNT(spoiled_at)] = {0};
    pthread_t threads[MC_COUNT(spoiled_at)];
    for (size_t i = 0; i < MC_COUNT(openers); i++) {
        openers[i].file = stereo_file(SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM);
        openers[i].file.data[spoiled_at[i]] ^= 0x55;
        openers[i].alone = open_once(&openers[i].file);
        EXPECT_CONTAINS(openers[i].alone.message, "the sound file's header");
    }
    CU_ASSERT_STRING_NOT_EQUAL(openers[0].alone.message, openers[1].alone.message);
    for (size_t i = 0; i < MC_COUNT(openers); i++) {
        REQUIRE(pthread_create(&threads[i], NULL, open_often, &openers[i]) == 0);
    }
    for (size_t i = 0; i < MC_COUNT(openers); i++) {
        pthread_join(threads[i], NULL);
        EXPECT_EQUAL(openers[i].other_messages, 0);
        mc_buffer_free(&openers[i].file);
    }
}

MC_SUITE(containers_sound, MC_TEST(flac_may_stand_behind_id3_tags),
         MC_TEST(each_thread_gets_its_own_files_message),
         MC_TEST(each_coding_is_read_and_its_cut_is_seen),
         MC_TEST(a_file_written_to_a_pipe_is_read_to_its_end),
         MC_TEST(samples_behind_the_stated_size_are_read_and_reported),
         MC_TEST(what_sox_and_sigrok_add_in_a_pipe_is_no_samples),
         MC_TEST(a_last_chunk_and_padding_are_no_samples));
