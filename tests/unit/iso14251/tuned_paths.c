/* The tuned paths of the tolerant decoder, each held to its plain twin. */
#include "reference/base/random.h"
#include "reference/iso14251/read/ecc_corrector.h"
#include "tests/support/test.h"

#include <string.h>

enum { FRAME = MC_ISO14251_FRAME_WINDOWS, SYNC = 0x2FEFE, BYTES = 400, WINDOWS = 8 * BYTES };

static const mc_iso14251_codes *assumed_codes(void)
{
    static mc_iso14251_codes codes;
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(&(mc_context){0});
    mc_iso14251_codes_init(&codes, &parameters);
    return &codes;
}

/* One track that mostly keeps the clock, in either phase, with some runs of sync frames. */
static void make_view(mc_random *random, uint8_t lane[BYTES + MC_BITS_SLACK],
                      mc_iso14251_view *view)
{
    const uint8_t clock = mc_random_below(random, 2) ? 0xAA : 0x55;
    mc_random_fill(random, lane, BYTES);
    for (size_t i = 0; i < BYTES; i++) {
        lane[i] |= mc_random_below(random, 16) ? clock : 0;
    }
    for (int run = 0; run < 20; run++) {
        const size_t start = mc_random_below(random, WINDOWS - 3 * FRAME);
        for (size_t i = 0, size = FRAME * (1 + mc_random_below(random, 3)); i < size; i++) {
            mc_bit_put(lane, start + i, SYNC >> (FRAME - 1 - i % FRAME) & 1);
        }
    }
    *view = (mc_iso14251_view){.shared.cells = {.windows = WINDOWS, .lane = {lane}, .dropped = 64}};
}

static void symbols_in_bulk_are_those_read_singly(void)
{
    enum { MAX_COUNT = 80 };
    const mc_iso14251_codes *const codes = assumed_codes();
    mc_random random = {1};
    for (int round = 0; round < 500; round++) {
        uint8_t lane[BYTES + MC_BITS_SLACK] = {0};
        mc_iso14251_view view;
        make_view(&random, lane, &view);
        const int64_t at = mc_random_below(&random, WINDOWS);
        const size_t count = mc_random_below(&random, MAX_COUNT);
        uint16_t symbols[2][MAX_COUNT] = {{0}};
        uint32_t unread[2][MAX_COUNT];
        mc_random_fill(&random, (uint8_t *)unread[0], sizeof unread[0]);
        memcpy(unread[1], unread[0], sizeof unread[0]);
        mc_iso14251_read_track(&view, codes, 0, at, count, symbols[0], unread[0]);
        for (size_t i = 0; i < count; i++) {
            mc_iso14251_read_track(&view, codes, 0, at + (int64_t)i * FRAME, 1, &symbols[1][i],
                                   &unread[1][i]);
        }
        REQUIRE(memcmp(symbols[0], symbols[1], sizeof symbols[0]) == 0);
        REQUIRE(memcmp(unread[0], unread[1], sizeof unread[0]) == 0);
    }
}

static void the_nearest_sync_is_that_of_a_search_window_by_window(void)
{
    mc_random random = {2};
    for (int round = 0; round < 2000; round++) {
        uint8_t lane[BYTES + MC_BITS_SLACK] = {0};
        mc_iso14251_view view;
        make_view(&random, lane, &view);
        const unsigned frames = 1 + mc_random_below(&random, 3);
        const uint64_t wanted =
            ((uint64_t)SYNC << 2 * FRAME | (uint64_t)SYNC << FRAME | SYNC) >> (3 - frames) * FRAME;
        const int64_t reach = mc_random_below(&random, 300);
        const int64_t origin = mc_random_below(&random, WINDOWS + 128);
        int64_t nearest = origin;
        bool exists = false;
        for (int64_t step = 0; step <= 2 * reach && !exists; step++) {
            nearest = origin + (step % 2 ? (step + 1) / 2 : -step / 2);
            exists = mc_iso14251_view_windows(&view, 0, nearest, frames * FRAME) == wanted;
        }
        int64_t at = origin;
        REQUIRE(mc_iso14251_find_sync(&view, 0, frames, reach, &at) == exists);
        REQUIRE(at == (exists ? nearest : origin));
    }
}

static void the_tracks_of_a_frame_are_sorted_alike(void)
{
    static const uint16_t kinds[] = {0,
                                     0x5A,
                                     MC_ISO14251_SYMBOL_ONES,
                                     MC_ISO14251_SYMBOL_SYNC,
                                     MC_ISO14251_ILLEGAL | 1,
                                     MC_ISO14251_BROKEN};
    mc_random random = {3};
    for (int round = 0; round < 5000; round++) {
        const uint16_t usual = kinds[mc_random_below(&random, MC_COUNT(kinds))];
        uint16_t symbols[MC_ISO14251_TRACKS];
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            const uint32_t kind = mc_random_below(&random, 60);
            symbols[track] = kind < MC_COUNT(kinds) ? kinds[kind] : usual;
        }
        const mc_iso14251_frame_symbols tuned = mc_iso14251_frame_symbols_of(symbols);
        const mc_iso14251_frame_symbols plain = mc_iso14251_frame_symbols_of_plain(symbols);
        REQUIRE(tuned.sync == plain.sync && tuned.ones == plain.ones && tuned.pad == plain.pad);
        REQUIRE(tuned.broken == plain.broken && tuned.illegal == plain.illegal);
        REQUIRE(tuned.uniform == plain.uniform);
    }
}

enum { MAX_FRAMES = 700, MAX_BYTES = MAX_FRAMES * MC_ISO14251_FRAME_BYTES };

static void fill_frames(mc_random *random, size_t count, uint8_t bytes[MAX_BYTES],
                        mc_iso14251_frames *frames)
{
    mc_error error = {0};
    mc_random_fill(random, bytes, count * MC_ISO14251_FRAME_BYTES);
    REQUIRE(mc_iso14251_frames_resize(frames, count, &error));
    mc_iso14251_frames_put(frames, 0, count, bytes);
}

static void frames_give_back_their_bytes_and_no_more(void)
{
    mc_random random = {4};
    mc_iso14251_frames frames = {0};
    for (size_t count = 1; count < 70; count++) {
        uint8_t given[MAX_BYTES] = {0};
        uint8_t taken[MAX_BYTES] = {0};
        fill_frames(&random, count, given, &frames);
        mc_iso14251_frames_get(&frames, MC_ISO14251_DATA_ORDER, taken);
        REQUIRE(memcmp(given, taken, sizeof given) == 0);
    }
    mc_iso14251_frames_free(&frames);
}

/* Up to six tracks are often wrong, and only sometimes flagged. Now and then they change. */
static void spoil(mc_random *random, mc_iso14251_raw_block *raw)
{
    uint32_t tracks = 0;
    for (size_t frame = 0; frame < raw->frames.count; frame++) {
        if (frame == 0 || mc_random_below(random, 150) == 0) {
            tracks = 0;
            for (uint32_t left = 1 + mc_random_below(random, 6); left > 0; left--) {
                tracks |= mc_iso14251_track_bit(mc_random_below(random, MC_ISO14251_TRACKS));
            }
        }
        const uint32_t wrong =
            tracks & (uint32_t)(mc_random_next(random) | frame / 100 % 2 * tracks);
        raw->flags[frame].erased =
            wrong & (frame / 50 % 3 ? (uint32_t)mc_random_next(random) : wrong);
        raw->flags[frame].doubtful = tracks & (uint32_t)mc_random_next(random);
        for (uint32_t rest = wrong; rest; rest &= rest - 1) {
            raw->frames.track[__builtin_ctz(rest)][frame] = (uint8_t)mc_random_next(random);
        }
    }
}

static void a_forecast_changes_no_correction(void)
{
    const mc_iso14251_codes *const codes = assumed_codes();
    mc_random random = {5};
    mc_error error = {0};
    mc_iso14251_flags flags[MAX_FRAMES];
    mc_iso14251_raw_block raw = {.flags = flags};
    mc_iso14251_correction tuned = {0};
    mc_iso14251_correction plain = {.singly = true};
    for (unsigned round = 0; round < 80; round++) {
        const mc_iso14251_erasure_policy policy = round % MC_ISO14251_ERASURE_POLICIES;
        const mc_iso14251_order order = codes->parameters.order;
        uint8_t bytes[MAX_BYTES];
        uint8_t *rows[MC_ISO14251_TRACKS];
        fill_frames(&random, MAX_FRAMES, bytes, &raw.frames);
        mc_iso14251_frames_rows(&raw.frames, order, 0, rows);
        mc_rs_encode_rows(&codes->ecc, rows, MAX_FRAMES);
        spoil(&random, &raw);
        REQUIRE(mc_iso14251_correct(codes, &raw, order, policy, &tuned, &error) &&
                mc_iso14251_correct(codes, &raw, order, policy, &plain, &error));
        REQUIRE(tuned.bad_frame_count == plain.bad_frame_count &&
                memcmp(tuned.bad_frames, plain.bad_frames,
                       plain.bad_frame_count * sizeof *plain.bad_frames) == 0);
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            REQUIRE(memcmp(tuned.frames.track[track], plain.frames.track[track], MAX_FRAMES) == 0);
        }
    }
    mc_iso14251_correction_free(&tuned);
    mc_iso14251_correction_free(&plain);
    mc_iso14251_frames_free(&raw.frames);
}

MC_SUITE(iso14251_tuned_paths, MC_TEST(symbols_in_bulk_are_those_read_singly),
         MC_TEST(the_nearest_sync_is_that_of_a_search_window_by_window),
         MC_TEST(the_tracks_of_a_frame_are_sorted_alike),
         MC_TEST(frames_give_back_their_bytes_and_no_more),
         MC_TEST(a_forecast_changes_no_correction));
