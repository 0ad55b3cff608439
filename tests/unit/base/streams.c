/* Sources and sinks, plain and compressed. */
#include "tests/support/test.h"

#include "reference/base/io/files.h"
#include "reference/base/random.h"
#include "reference/containers/input.h"

#include <string.h>

enum { LARGE = 5 << 20, SMALL = 300000 };

static const char *const names[] = {"a", "a.gz", "a.bz2", "a.xz", "a.zst"};

/* Random, but with little in each byte, so that it compresses and does so quickly. */
static mc_buffer make_bytes(size_t size)
{
    mc_buffer bytes = {0};
    REQUIRE(mc_buffer_fill(&bytes, 0, size, &(mc_error){0}));
    mc_random random = {size};
    for (size_t i = 0; i < size; i += 16) {
        bytes.data[i] = (uint8_t)mc_random_next(&random);
    }
    return bytes;
}

static void store(const char *path, const mc_buffer *bytes)
{
    mc_error error = {0};
    mc_sink *const sink = mc_sink_create(path, &error);
    REQUIRE(sink && mc_sink_fill(sink, 0xEE, 8, &error) &&
            mc_sink_write(sink, bytes->data + 8, bytes->size - 8, &error) &&
            mc_sink_patch(sink, 0, bytes->data, 8, &error) && mc_sink_commit(sink, &error));
    mc_sink_close(sink);
}

static void what_is_written_is_read(void)
{
    mc_buffer bytes = make_bytes(SMALL);
    for (size_t i = 0; i < MC_COUNT(names); i++) {
        mc_buffer read = {0};
        store(SCRATCH(names[i]), &bytes);
        mc_test_read_file(SCRATCH(names[i]), &read);
        CU_ASSERT(read.size == bytes.size && memcmp(read.data, bytes.data, read.size) == 0);
        mc_buffer_free(&read);
    }
    mc_buffer_free(&bytes);
}

static void a_stream_can_be_made_seekable_midway(void)
{
    mc_buffer bytes = make_bytes(LARGE);
    mc_error error = {0};
    uint64_t size;
    store(SCRATCH("large.zst"), &bytes);
    mc_source *const source = mc_input_unwrap(mc_source_open(SCRATCH("large.zst"), &error), &error);
    REQUIRE(source && mc_source_skip(source, 1000) == 1000 &&
            mc_source_random_access(source, &size, &error));
    EXPECT_EQUAL(size, LARGE);
    mc_random random = {3};
    for (int i = 0; i < 200; i++) {
        const size_t at = 1000 + mc_random_below(&random, LARGE - 3000);
        const uint8_t *const data =
            mc_source_seek(source, at, &error) ? mc_source_take(source, 2000, "x", &error) : NULL;
        CU_ASSERT(data && memcmp(data, bytes.data + at, 2000) == 0);
    }
    REQUIRE(mc_source_seek(source, LARGE - 3, &error));
    CU_ASSERT_PTR_NULL(mc_source_take(source, 4, "a word", &error));
    EXPECT_TEXT(error.message,
                "offset 5242877: the file is cut short: a word needs 4 bytes and has 3");
    mc_source_close(source);
    mc_buffer_free(&bytes);
}

static bool reads_soundly(const uint8_t *data, size_t size)
{
    mc_error error = {0};
    mc_source *const source = mc_input_unwrap(mc_source_of_memory(data, size, &error), &error);
    if (source) {
        mc_source_skip(source, UINT64_MAX);
        mc_source_sound(source, &error);
    }
    mc_source_close(source);
    return !mc_failed(&error);
}

static void a_cut_or_changed_stream_is_never_sound(void)
{
    mc_buffer bytes = make_bytes(SMALL);
    for (size_t i = 1; i < MC_COUNT(names); i++) {
        mc_error error = {0};
        mc_buffer packed = {0};
        store(SCRATCH(names[i]), &bytes);
        mc_source *const source = mc_source_open(SCRATCH(names[i]), &error);
        REQUIRE(source && mc_source_read_all(source, SIZE_MAX, &packed, &error) && packed.data);
        mc_source_close(source);
        CU_ASSERT(reads_soundly(packed.data, packed.size));
        const size_t cuts[] = {12, packed.size / 2, packed.size - 5, packed.size - 1};
        for (size_t k = 0; k < MC_COUNT(cuts); k++) {
            CU_ASSERT_FALSE(reads_soundly(packed.data, cuts[k]));
        }
        packed.data[packed.size / 2] ^= 0x10;
        CU_ASSERT_FALSE(reads_soundly(packed.data, packed.size));
        mc_buffer_free(&packed);
    }
    mc_buffer_free(&bytes);
}

static void without_a_commit_nothing_changes(void)
{
    mc_error error = {0};
    mc_names listing = {0};
    mc_buffer old = {0};
    REQUIRE(mc_make_folders(SCRATCH("kept"), &error));
    mc_test_write_file(SCRATCH("kept/old"), "old", 3);
    mc_sink *const sink = mc_sink_create(SCRATCH("kept/old"), &error);
    REQUIRE(sink && mc_sink_fill(sink, 'x', LARGE, &error));
    REQUIRE(mc_list_folder(SCRATCH("kept"), &listing, &error));
    EXPECT_EQUAL(listing.count, 1);
    mc_sink_close(sink);
    mc_test_read_file(SCRATCH("kept/old"), &old);
    EXPECT_EQUAL(old.size, 3);
    mc_buffer_free(&old);
    mc_names_free(&listing);
}

MC_SUITE(base_streams, MC_TEST(what_is_written_is_read),
         MC_TEST(a_stream_can_be_made_seekable_midway),
         MC_TEST(a_cut_or_changed_stream_is_never_sound),
         MC_TEST(without_a_commit_nothing_changes));
