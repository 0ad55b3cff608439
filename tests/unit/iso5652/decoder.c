/* The ISO 5652 decoder: its fast path, how it is fed, and its limits. */
#include "reference/base/random.h"
#include "reference/iso5652/read/block/block_reader.h"
#include "reference/iso5652/read/block/fast_path.h"
#include "reference/iso5652/read/burst_view.h"
#include "tests/support/nine_track_tape.h"
#include "tests/support/test.h"

enum { ONE_RUN = 1 << 30 };

static void encode_random(mc_iso5652_encoder *encoder, mc_buffer *data, size_t size,
                          mc_random *random)
{
    mc_error error = {0};
    REQUIRE(mc_buffer_reserve(data, size, &error));
    mc_random_fill(random, data->data + data->size, size);
    REQUIRE(mc_iso5652_encode_block(encoder, data->data + data->size, size, &error));
    data->size += size;
}

static bool same_bytes(const mc_buffer *a, const mc_buffer *b)
{
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}

/* Delays each track by up to six rows. */
static void skew(const mc_iso5652_rows *rows, mc_iso5652_rows *skewed, mc_random *random)
{
    mc_error error = {0};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits *const bits = &skewed->lane[lane];
        const size_t delay = mc_random_below(random, 7);
        mc_bits_truncate(bits, 0);
        mc_bits_append_zeros(bits, delay, &error);
        mc_bits_append_range(bits, rows->lane[lane].data, 0, rows->lane[lane].count, &error);
        mc_bits_append_zeros(bits, 6 - delay, &error);
    }
    REQUIRE_OK(&error);
}

static const char *describe(const mc_test_scan *scan, char text[MC_TEXT_SIZE])
{
    const mc_iso5652_block *const b = &scan->block[0];
    mc_format(
        text, MC_TEXT_SIZE, "%zu: %lld %lld; %d %d %zu %d %d %zu; %d %x %zu; %u %x %x; %zu %zu",
        scan->count, (long long)scan->area[0].start_nm, (long long)scan->area[0].end_nm, b->status,
        b->trusted, b->size, b->lacks_preamble, b->truncated, b->groups, b->has_end_mark,
        b->end_mark, b->groups_after_end_mark, b->last_groups.bytes, b->last_groups.crc.recorded,
        b->last_groups.auxiliary.recorded, b->wrong_eccs, b->even_bytes);
    mc_append(text, MC_TEXT_SIZE, "; %x %x %x %x %u; %zu %zu", b->damaged_tracks,
              b->control_error_tracks, b->silent_tracks, b->odd_tracks, b->skew_rows,
              b->preamble.rows, b->postamble.rows);
    for (size_t i = 0; i < MC_ISO5652_AMBLE_SUBGROUPS; i++) {
        mc_append(text, MC_TEXT_SIZE, " %x %x", b->preamble.subgroup[i], b->postamble.subgroup[i]);
    }
    return text;
}

/* Every other block has one cell wrong, anywhere, which the fast path must not overlook. */
static void fast_path_equals_general(void)
{
    mc_random random = {1};
    mc_iso5652_encoder encoder = {0};
    mc_iso5652_rows rows = {0};
    mc_buffer data = {0};
    mc_test_scan fast = {0};
    mc_test_scan general = {0};
    for (unsigned i = 0; i < 1200; i++) {
        data.size = 0;
        encode_random(&encoder, &data, 1 + mc_random_below(&random, i % 8 < 2 ? 2400 : 60),
                      &random);
        if (i % 2 != 0) {
            mc_bits *const bits = &encoder.rows.lane[mc_random_below(&random, MC_ISO5652_TRACKS)];
            const size_t row = mc_random_below(&random, (uint32_t)bits->count);
            mc_bit_put(bits->data, row, !mc_bit(bits->data, row));
        }
        skew(&encoder.rows, &rows, &random);
        mc_test_scan_rows(&rows, ONE_RUN, false, &fast);
        mc_test_scan_rows(&rows, ONE_RUN, true, &general);
        EXPECT_TEXT(describe(&fast, (char[MC_TEXT_SIZE]){0}),
                    describe(&general, (char[MC_TEXT_SIZE]){0}));
        CU_ASSERT(same_bytes(&fast.intervals, &general.intervals));
        CU_ASSERT(same_bytes(&fast.data, &data) && same_bytes(&general.data, &data));
        EXPECT_EQUAL(fast.good_blocks, 1);
    }
    mc_test_scan_free(&fast);
    mc_test_scan_free(&general);
    mc_buffer_free(&data);
    mc_iso5652_rows_free(&rows);
    mc_iso5652_encoder_free(&encoder);
}

static void fast_path_takes_error_free_blocks(void)
{
    static const size_t sizes[] = {1, 18, 1105, 1106, 1112, 1113, 1120, 2212, 2219, 8192};
    mc_random random = {2};
    mc_error error = {0};
    mc_iso5652_fast_tables *const tables = mc_allocate(1, sizeof *tables, &error);
    REQUIRE(tables != NULL);
    mc_iso5652_fast_tables_init(tables);
    mc_iso5652_encoder encoder = {0};
    mc_iso5652_block_reader reader = {0};
    mc_buffer data = {0};
    for (size_t i = 0; i < MC_COUNT(sizes); i++) {
        encode_random(&encoder, &data, sizes[i], &random);
        mc_burst view = {.windows = encoder.rows.lane[0].count};
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            view.lane[lane] = encoder.rows.lane[lane].data;
        }
        CU_ASSERT(mc_iso5652_read_block_fast(tables, &reader, &view, &error));
        EXPECT_EQUAL(reader.block.size, sizes[i]);
    }
    mc_buffer_free(&data);
    mc_iso5652_block_reader_free(&reader);
    mc_iso5652_encoder_free(&encoder);
    free(tables);
}

static void cutting_into_runs_changes_nothing(void)
{
    mc_random random = {3};
    mc_iso5652_encoder encoder = {0};
    mc_iso5652_rows tape = {0};
    mc_buffer data = {0};
    mc_test_scan scan = {0};
    for (size_t size = 18; size < 3000; size *= 4) {
        encode_random(&encoder, &data, size, &random);
        mc_test_append_rows(&tape, &encoder.rows, 2705);
    }
    for (size_t run_rows = 8; run_rows < 100000; run_rows *= 5) {
        mc_test_scan_rows(&tape, run_rows, false, &scan);
        EXPECT_EQUAL(scan.count, 4);
        EXPECT_EQUAL(scan.good_blocks, 4);
        EXPECT_EQUAL((scan.area[3].start_nm - scan.area[2].end_nm + 500) / 1000, 7599);
        CU_ASSERT(same_bytes(&scan.data, &data));
    }
    mc_test_scan_free(&scan);
    mc_buffer_free(&data);
    mc_iso5652_rows_free(&tape);
    mc_iso5652_encoder_free(&encoder);
}

/* Gaps so short make the whole tape one burst, longer than a view. */
static void no_block_is_lost_where_the_view_slides(void)
{
    mc_random random = {4};
    mc_iso5652_encoder encoder = {0};
    mc_iso5652_rows tape = {0};
    mc_buffer data = {0};
    mc_test_scan scan = {0};
    size_t blocks = 0;
    for (; tape.lane[0].count < (size_t)3 * MC_ISO5652_MAX_BLOCK_ROWS; blocks++) {
        encode_random(&encoder, &data, 500 + mc_random_below(&random, 1000), &random);
        mc_test_append_rows(&tape, &encoder.rows, 1900);
    }
    mc_test_scan_rows(&tape, 4096, false, &scan);
    REQUIRE_OK(&scan.error);
    EXPECT_EQUAL(scan.count, blocks);
    EXPECT_EQUAL(scan.good_blocks, blocks);
    CU_ASSERT(same_bytes(&scan.data, &data));
    mc_test_scan_free(&scan);
    mc_buffer_free(&data);
    mc_iso5652_rows_free(&tape);
    mc_iso5652_encoder_free(&encoder);
}

static void blocks_have_a_limit(void)
{
    mc_random random = {5};
    mc_iso5652_encoder encoder = {0};
    mc_buffer data = {0};
    mc_test_scan scan = {0};
    encode_random(&encoder, &data, MC_ISO5652_MAX_BLOCK_BYTES, &random);
    mc_test_scan_rows(&encoder.rows, ONE_RUN, false, &scan);
    EXPECT_EQUAL(scan.good_blocks, 1);
    CU_ASSERT(same_bytes(&scan.data, &data));

    encode_random(&encoder, &data, (size_t)3 * MC_ISO5652_MAX_BLOCK_BYTES, &random);
    mc_test_scan_rows(&encoder.rows, ONE_RUN, false, &scan);
    EXPECT_EQUAL(scan.error.kind, MC_ERROR_LIMIT);
    EXPECT_EQUAL(scan.good_blocks, 0);
    mc_test_scan_free(&scan);
    mc_buffer_free(&data);
    mc_iso5652_encoder_free(&encoder);
}

MC_SUITE(iso5652_decoder, MC_TEST(fast_path_equals_general),
         MC_TEST(fast_path_takes_error_free_blocks), MC_TEST(cutting_into_runs_changes_nothing),
         MC_TEST(no_block_is_lost_where_the_view_slides), MC_TEST(blocks_have_a_limit));
