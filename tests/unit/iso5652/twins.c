/* ISO 5652: each tuned form that reads a damaged block gives what its plain twin gives. */
#include "reference/base/random.h"
#include "reference/iso5652/read/block/corrector.h"
#include "tests/support/test.h"

enum { BURST_BYTES = 64 };

static void tables_equal_the_arithmetic(void)
{
    static mc_iso5652_line_tables tables;
    mc_iso5652_line_tables_init(&tables);
    mc_random random = {1};
    mc_iso5652_registers plain = {0};
    mc_iso5652_registers fast = {0};
    for (unsigned i = 0; i < 20000; i++) {
        mc_iso5652_read_group read = {.invalid = {0}};
        mc_random_fill(&random, read.read.track, sizeof read.read.track);
        mc_iso5652_lines lines = read.read;
        const mc_iso5652_group group = mc_iso5652_group_of(&lines);
        const uint64_t bytes = mc_iso5652_bytes_by_table(&tables, &lines);
        for (unsigned k = 0; k < MC_ISO5652_GROUP_SIZE; k++) {
            REQUIRE((uint8_t)(bytes >> (8 * k)) == (uint8_t)group.at[k]);
        }
        mc_iso5652_shift_group(&plain, &group);
        mc_iso5652_shift_by_table(&tables, &fast, &lines);
        REQUIRE(plain.auxiliary == fast.auxiliary && plain.crc == fast.crc);

        const mc_iso5652_syndrome syndrome = mc_iso5652_syndrome_by_table(&tables, &lines);
        REQUIRE(syndrome.parity == mc_iso5652_syndrome_of(&lines).parity &&
                syndrome.ecc == mc_iso5652_syndrome_of(&lines).ecc);
        unsigned tracks = 0;
        for (unsigned k = 0; k < i % 3; k++) {
            tracks |= 1U << mc_random_below(&random, MC_ISO5652_TRACKS);
        }
        read.corrected = lines;
        REQUIRE(mc_iso5652_correct_by_table(&tables, &read.corrected, syndrome, tracks) ==
                mc_iso5652_correct(&lines, tracks));
        REQUIRE(memcmp(&lines, &read.corrected, sizeof lines) == 0);

        unsigned changed = 0;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            changed |= (unsigned)(lines.track[lane] != read.read.track[lane]) << lane;
        }
        REQUIRE(mc_iso5652_error_tracks(&read, &lines) == changed);
    }
}

static void translation_equals_that_track_by_track(void)
{
    mc_random random = {2};
    for (unsigned i = 0; i < 20000; i++) {
        mc_iso5652_codes halves[2] = {0};
        for (unsigned k = 0; k < 2 * MC_ISO5652_TRACKS; k++) {
            halves[k % 2] = halves[k % 2] << 5 | mc_random_below(&random, 32);
        }
        uint16_t invalid[2][2];
        const mc_iso5652_lines plain =
            mc_iso5652_translate(halves, mc_iso5652_value_of, invalid[0]);
        const mc_iso5652_lines fast =
            mc_iso5652_translate_fast(halves, mc_iso5652_value_of, invalid[1]);
        REQUIRE(memcmp(&plain, &fast, sizeof plain) == 0);
        REQUIRE(memcmp(invalid[0], invalid[1], sizeof invalid[0]) == 0);
        REQUIRE(mc_iso5652_is_data(halves[0]) ==
                (mc_iso5652_count(mc_iso5652_invalid(halves[0])) < MC_ISO5652_QUORUM));
    }
}

/* Each byte of a track is blank, all ONEs or random, so that narrow slices and long runs occur. */
static mc_burst random_burst(mc_random *random, uint8_t lanes[][BURST_BYTES + MC_BITS_SLACK])
{
    mc_burst view = {.windows = 8 * BURST_BYTES};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_random_fill(random, lanes[lane], BURST_BYTES);
        for (unsigned i = 0; i < BURST_BYTES; i++) {
            const uint8_t choices[] = {0, 0, 0, 0xFF, 0xFF, lanes[lane][i]};
            lanes[lane][i] = choices[mc_random_below(random, MC_COUNT(choices))];
        }
        view.lane[lane] = lanes[lane];
    }
    return view;
}

static void whole_words_equal_single_rows(void)
{
    mc_random random = {3};
    uint8_t lanes[MC_ISO5652_TRACKS][BURST_BYTES + MC_BITS_SLACK] = {{0}};
    for (unsigned i = 0; i < 3000; i++) {
        const mc_burst view = random_burst(&random, lanes);
        mc_iso5652_track_rows at;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            at.row[lane] = (int64_t)mc_random_below(&random, 8 * BURST_BYTES + 40) - 20;
        }
        mc_iso5652_codes batch[MC_ISO5652_BATCH];
        mc_iso5652_batch_at(&view, &at, batch);
        for (int64_t k = 0; k < MC_ISO5652_BATCH; k++) {
            REQUIRE(batch[k] == mc_iso5652_codes_at(&view, &at, k * MC_ISO5652_SUBGROUP_ROWS));
        }
        bool wide = true;
        for (int64_t row = at.row[0]; row < at.row[0] + MC_BITS_WORD; row += MC_ISO5652_SLICE) {
            wide &= mc_iso5652_count(mc_iso5652_active(&view, row, MC_ISO5652_SLICE)) >=
                    MC_ISO5652_QUORUM;
        }
        REQUIRE(mc_iso5652_is_wide_throughout(&view, at.row[0]) == wide);
    }
}

/* A search over more rows than one load brings takes no short cut. */
static void a_short_search_for_a_resync_burst_equals_a_long_one(void)
{
    mc_random random = {4};
    uint8_t lanes[MC_ISO5652_TRACKS][BURST_BYTES + MC_BITS_SLACK] = {{0}};
    unsigned found = 0;
    for (unsigned i = 0; i < 200; i++) {
        const mc_burst view = random_burst(&random, lanes);
        for (int64_t from = 0; from < 8 * BURST_BYTES; from++) {
            const int64_t to = from + mc_random_below(&random, 50);
            const int64_t end = mc_iso5652_find_resync_end(&view, 0, from, from + 200);
            const int64_t expected = end < to ? end : MC_ISO5652_NO_ROW;
            REQUIRE(mc_iso5652_find_resync_end(&view, 0, from, to) == expected);
            found += expected != MC_ISO5652_NO_ROW;
        }
    }
    CU_ASSERT(found > 0);
}

MC_SUITE(iso5652_twins, MC_TEST(tables_equal_the_arithmetic),
         MC_TEST(translation_equals_that_track_by_track), MC_TEST(whole_words_equal_single_rows),
         MC_TEST(a_short_search_for_a_resync_burst_equals_a_long_one));
