/* ISO/IEC 20062: files that are cut into runs, cut short or corrupt, and the bit shift pattern. */
#include "tests/support/recordings.h"

#include "reference/base/bits.h"
#include "reference/base/random.h"
#include "reference/iso20062/format/constants.h"

enum { AT_FLAGS = 12, FROM_DATUM = 2 };
enum { HEADER = 32, HEAD = 24, TRACK_BYTES = 50186, AT_POSITION = 8, AT_WINDOWS = 20 };

static mc_buffer excerpt_of(const char *keys, mc_buffer *payload)
{
    return mc_test_recording(MC_ISO20062_ID, MC_TEXT("container: cells, excerpt: true, %s", keys),
                             payload);
}

static void expect_sound(const mc_buffer *file, const mc_buffer *payload)
{
    mc_buffer data = {0};
    mc_result *const result = mc_test_validate_memory(file, NULL, NULL);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_TEXT(RULES_WITH(result, MC_WARN), "");
    EXPECT_EQUAL(mc_test_status(result, "iso20062:14.6:length"), MC_PASS);
    EXPECT_EQUAL(mc_test_decode_memory(file, NULL, NULL, "bin", &data), 0);
    CU_ASSERT(data.size == payload->size && data.data &&
              !memcmp(data.data, payload->data, data.size));
    mc_result_free(result);
    mc_buffer_free(&data);
}

/* Appends `count` cells of a track from `from` on as a run, with empty windows after the last. */
static void put_run(mc_buffer *file, const uint8_t *track, size_t from, size_t count,
                    size_t padding)
{
    mc_error error = {0};
    mc_bits cells = {0};
    uint8_t head[HEAD];
    memcpy(head, track, HEAD);
    mc_put_le(head + AT_POSITION, 8, (from * MC_ISO20062_CELL_PM + 500) / 1000);
    mc_put_le(head + AT_WINDOWS, 4, count + padding);
    REQUIRE(mc_bits_append_range(&cells, track + HEAD, from, count, &error) &&
            mc_bits_append_zeros(&cells, padding, &error) &&
            mc_buffer_append(file, head, HEAD, &error) &&
            mc_buffer_append(file, cells.data, (cells.count + 7) / 8, &error));
    mc_bits_free(&cells);
}

static void runs_may_be_cut_anywhere(void)
{
    mc_error error = {0};
    mc_random random = {3};
    mc_buffer payload = {0};
    mc_buffer recut = {0};
    mc_buffer file = excerpt_of("payload: [80, 3000], layout: {tracks: 6}", &payload);
    mc_buffer_append(&recut, file.data, HEADER, &error);
    const uint8_t *track = file.data + HEADER;
    for (; memcmp(track, "RUN ", 4) == 0; track += HEAD + TRACK_BYTES) {
        const size_t windows = mc_le32(track + AT_WINDOWS);
        for (size_t from = 0, count = 0; from < windows; from += count) {
            count = mc_min_size(windows - from, 1 + mc_random_below(&random, from % 2 ? 30 : 9000));
            put_run(&recut, track, from, count, from + count == windows ? 5000 : 0);
        }
    }
    REQUIRE(mc_buffer_append(&recut, track, HEAD, &error));
    expect_sound(&recut, &payload);
    mc_buffer_free(&file);
    mc_buffer_free(&payload);
    mc_buffer_free(&recut);
}

static void a_cut_file_is_an_error_and_breaks_no_clause(void)
{
    mc_random random = {4};
    mc_buffer file = excerpt_of("payload: [80, 100000, 300], layout: {tracks: 14}", NULL);
    for (unsigned round = 0; round < 40; round++) {
        mc_buffer cut = file;
        cut.size = round < 14 ? HEADER + (size_t)round * (HEAD + TRACK_BYTES)
                              : HEADER + mc_random_below(&random, (uint32_t)file.size - HEADER);
        mc_result *const result = mc_test_validate_memory(&cut, NULL, NULL);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "image:file:complete");
        mc_result_free(result);
    }
    mc_buffer_free(&file);
}

static void any_range_of_tracks_is_a_sound_excerpt(void)
{
    mc_error error = {0};
    mc_random random = {5};
    mc_buffer file = excerpt_of(
        "payload: [80, {size: 9000, count: 20}, mark, 70000], layout: {tracks: 110}", NULL);
    for (unsigned round = 0; round < 60; round++) {
        const size_t first = round % 2 ? round / 2 % 12 : mc_random_below(&random, 109);
        const size_t count = 1 + mc_random_below(&random, (uint32_t)mc_min_size(110 - first, 12));
        mc_buffer part = {0};
        mc_buffer_append(&part, file.data, HEADER, &error);
        mc_buffer_append(&part, file.data + HEADER + first * (HEAD + TRACK_BYTES),
                         count * (HEAD + TRACK_BYTES), &error);
        REQUIRE(mc_buffer_append(&part, file.data + file.size - HEAD, HEAD, &error));
        mc_result *const result = mc_test_validate_memory(&part, NULL, NULL);
        const char *const failed = RULES_WITH(result, MC_FAIL);
        EXPECT_TEXT(*failed ? MC_TEXT("%zu tracks from %zu: %s", count, first, failed) : "", "");
        EXPECT_EQUAL(result->content.bad, 0);
        mc_result_free(result);
        mc_buffer_free(&part);
    }
    mc_buffer_free(&file);
}

/* Whatever a sound packet's fields claim, reading ends, and says that something is wrong. */
static void wild_overhead_is_a_finding(void)
{
    static const char *const fields[] = {"boundary", "boundary", "boundary", "key"};
    mc_random random = {6};
    for (unsigned round = 0; round < 48; round++) {
        const bool key = round % 4 == 3;
        mc_buffer file = excerpt_of(
            MC_TEXT("payload: [80, 70000, 300, 9], layout: {tracks: 10}, edits: [{edit: overhead, "
                    "field: %s, byte: %u, xor: %u}]",
                    fields[round % 4], key ? 1 + round / 4 % 2 : mc_random_below(&random, 7),
                    1 + mc_random_below(&random, 255)),
            NULL);
        mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_FAIL);
        mc_result_free(result);
        mc_buffer_free(&file);
    }
}

static mc_status status_without_datum(int lead)
{
    mc_buffer file = excerpt_of(
        MC_TEXT("payload: [80], layout: {tracks: 2}, edits: [{edit: tone, track: 0, lead: %d}]",
                lead),
        NULL);
    file.data[AT_FLAGS] &= (uint8_t)~FROM_DATUM;
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    const mc_status status = mc_test_status(result, "iso20062:12.1:track-sync");
    mc_result_free(result);
    mc_buffer_free(&file);
    return status;
}

static void without_a_datum_a_short_first_tone_may_be_damage(void)
{
    EXPECT_EQUAL(status_without_datum(-20), MC_PASS);
    EXPECT_EQUAL(status_without_datum(-2 * MC_ISO20062_WORD_CELLS), MC_FAIL);
}

/* H.3: a ONE with two transitions at the highest density on each side. */
static bool is_reference_crossing(const uint8_t *cells, size_t at)
{
    return mc_bits_at(cells, at - 4, 9) == 0x155;
}

static void the_bit_shift_pattern_has_its_reference_crossings(void)
{
    enum { MAX_APART = 40, ROW_PACKETS = 16 };
    mc_buffer file = excerpt_of("layout: {pattern: bit-shift, tracks: 1}", NULL);
    const uint8_t *const cells = file.data + HEADER + HEAD;
    for (size_t slot = 0; slot < ROW_PACKETS; slot++) {
        const size_t data = MC_ISO20062_TRACK_SYNC_CELLS + MC_ISO20062_SYNC_CELLS +
                            slot * MC_ISO20062_PITCH_CELLS + 2 * MC_ISO20062_WORD_CELLS;
        size_t last = data;
        size_t widest = 0;
        for (size_t at = data; at < data + MC_ISO20062_PACKET_BYTES * MC_ISO20062_WORD_CELLS;
             at++) {
            widest = mc_max_size(widest, at - last);
            last = is_reference_crossing(cells, at) ? at : last;
        }
        CU_ASSERT(widest > 2 && widest <= MAX_APART);
    }
    mc_buffer_free(&file);
}

MC_SUITE(iso20062_files, MC_TEST(runs_may_be_cut_anywhere),
         MC_TEST(a_cut_file_is_an_error_and_breaks_no_clause),
         MC_TEST(any_range_of_tracks_is_a_sound_excerpt), MC_TEST(wild_overhead_is_a_finding),
         MC_TEST(without_a_datum_a_short_first_tone_may_be_damage),
         MC_TEST(the_bit_shift_pattern_has_its_reference_crossings));
