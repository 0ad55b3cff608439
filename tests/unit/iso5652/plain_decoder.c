/* The plain decoder: it names the first departure, and reads another encoder's recording. */
#include "tests/support/recordings.h"

static void expect_stop(const char *keys, const char *words)
{
    mc_buffer file = mc_test_recording("iso5652", MC_TEXT("container: cells, %s", keys), NULL);
    mc_test_plain_stops(&file, NULL, words);
    mc_buffer_free(&file);
}

static void each_departure_is_named_with_its_place(void)
{
    static const char *const cases[][2] = {
        {"flip, block: 2, tracks: [3], row: 30",
         "block 2: clause 11.2.1: track 3 has no SYNC at row 26"},
        {"remove, at: mark-1", "block 1: clause 11.2.2:"},
        {"drop, tracks: [5], group: 3, rows: 10", "block 1: group 3: clause 9: track 5"},
        {"parity, byte: 9", "block 1: group 2: clause 7.2: position 2"},
        {"ecc, group: 11", "block 1: group 11: clause 8.4.1:"},
        {"pad", "block 1: clause 8.2: position 4"},
        {"auxiliary-crc", "block 1: clause 8.4.2:"},
        {"crc", "block 1: clause 8.4.3:"},
        {"crc, position: 4", "block 1: clause 8.3: position 4"},
        {"swap-position-1", "block 1: clause 8.3: position 1"},
        {"residual", "block 1: clause 8.4.4:"},
        {"residual, xor: 0x80", "block 1: clause 8.4.4:"},
        {"remove, block: 2, at: resync-sync", "block 2: clause 11.2.3:"},
        {"remove, block: 2, at: resync-mark-2, count: 4", "block 2: clause 11.2.4:"},
        {"remove, at: mark-2", "block 1: clause 11.2.6:"},
        {"remove, at: sec-2", "block 1: clause 11.2.7:"},
        {"flip, tracks: [7], row: -1", "block 1: clause 10.1: X does not return track 7"},
        {"gap, mm: 1", "block 1: clause 11.3:"},
        {"noise, after-mm: 2, cells: '1'", "block 1: clause 11.3:"},
        {"drop, burst: id, tracks: [6], rows: rest", "at 73.0 mm: clause 12.1:"},
        {"flip, burst: ara-level, tracks: [2], row: 500", "at 73.0 mm: clause 12.3.1: track 2"},
        {"flip, burst: ara-id, tracks: [4], row: 500", "clause 12.3.2: track 4"},
        {"flip, mark: 1, tracks: [3], row: 50", "clause 12.5: a tape mark leaves"},
        {"flip, mark: 1, tracks: [2], row: 50", "clause 12.5: track 2 is not"},
        {"drop, mark: 1, tracks: [8], rows: 75", "clause 12.5: track 8 has 249"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        expect_stop(MC_TEXT("payload: [80, 1200, mark], edits: [{edit: %s}]", cases[i][0]),
                    cases[i][1]);
    }
    expect_stop("payload: [18, 17]", "block 2: clause 11.1:");
    expect_stop("payload: [80], layout: {ara-level-end-mm: 73, ara-id-mm: 0}",
                "clause 12.3: no ARA");
    expect_stop("payload: [], layout: {lead-in: false}", "clause 12.3: the tape ends");
    expect_stop(
        "payload: [80, 80], layout: {gap-mm: 20}, edits: [{edit: noise, after-mm: 10, cells: '1'}]",
        "clause 11.3: the gap is not erased");
    expect_stop(
        "payload: [80], edits: [{edit: noise, burst: id, after-mm: 20, tracks: [2], cells: '1'}]",
        "clause 12.2: track 2");
}

static void every_freedom_is_read(void)
{
    static const char *const cases[] = {
        "payload: [18], layout: {id-end-mm: 73}",
        "payload: [mark, 1106, 1113], layout: {skew: [6, 0, 3, 6, 1, 0, 5, 2, 4], gap-mm: 7.1}",
        "payload: [80], edits: [{edit: slip, burst: ara-level, tracks: [2, 7], by: 6}]",
        "payload: [80], edits: [{edit: drop, burst: ara-id, tracks: [2, 3], row: 90, rows: 500}]",
        "payload: [1048576], excerpt: true"};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file =
            mc_test_recording("iso5652", MC_TEXT("container: cells, %s", cases[i]), NULL);
        mc_test_decoders_agree(&file, NULL);
        mc_buffer_free(&file);
    }
}

static void both_decoders_agree_on_the_sample(void)
{
    const char *const path = SAMPLE("cells/iso5652.cells");
    if (path) {
        mc_buffer file = {0};
        mc_test_read_file(path, &file);
        mc_test_decoders_agree(&file, NULL);
        mc_buffer_free(&file);
    }
}

MC_SUITE(iso5652_plain_decoder, MC_TEST(each_departure_is_named_with_its_place),
         MC_TEST(every_freedom_is_read), MC_TEST(both_decoders_agree_on_the_sample));
