/* The plain decoder: it names the first departure, and reads another encoder's recording. */
#include "reference/base/random.h"
#include "tests/support/recordings.h"

static void expect_stop(const char *keys, const char *edits, const char *words)
{
    mc_buffer file = mc_test_recording(
        "iso14251",
        MC_TEXT("container: cells, payload: [80, 2000, mark, 33], %s, edits: [%s]", keys, edits),
        NULL);
    mc_test_plain_stops(&file, NULL, words);
    mc_buffer_free(&file);
}

static void each_departure_in_a_block_is_named(void)
{
    static const char *const cases[][2] = {
        {"damage, index: 9, tracks: [7]", "9: a bit cell on track 7"},
        {"lengths, preamble: 30", "12.5.1:"},
        {"pattern, part: bdm, index: 2, bits: '111111111'", "12.5.2: frame 2"},
        {"remove, part: resync", "12.5.3: no Resync Control Frame follows frame 71"},
        {"insert, index: 9", "12.5.3: a Resync Control Frame follows frame 8"},
        {"lengths, postamble: 5", "12.5.5: frame 6"},
        {"pattern, index: 9, tracks: [3], bits: '100000001'", "12.4: frame 9"},
        {"frame, frame: 1, tracks: [15], xor: 1", "12.3: frame 1 has (01) as ECC 2 on track 15"},
        {"frame, frame: 1, tracks: [1], xor: 1, before-ecc: true", "12.2.1:"},
        {"frame, frame: -1, tracks: [1], xor: 1, before-ecc: true", "12.2.5:"},
        {"field, field: block-crc, xor: 1", "12.2.4.2:"},
        {"field, field: residual-byte, xor: 0x10", "12.2.4.1:"},
        {"field, field: pad, xor: 1", "12.2.4:"},
        {"no-packets", "12.2:"},
        {"field, field: count-field, xor: 1", "12.1.2:"},
        {"field, field: block-id, xor: 0x80", "12.1.3:"},
        {"field, field: packet-id, byte: 6, xor: 4", "11.2: packet 1 has count 5, and 1 is due"},
        {"field, field: packet-id, byte: 12, xor: 0x80", "11.2: packet 1 is not flagged"},
        {"field, field: id-crc, xor: 1", "11.2: the CRC"},
        {"field, field: packet-id, xor: 1", "11.2: the Packet ID starts with (4101)"},
        {"field, field: packet-id, byte: 20, xor: 1", "11.2: bytes 12 to 30"},
        {"field, field: packet-id, byte: 7, xor: 0xFF", "11.2: the lengths"},
        {"trailer-size, bytes: 48", "11.4: the trailer has 48"},
        {"field, field: trailer, xor: 1", "11.4: a Pad byte"},
        {"field, field: trailer-crc, xor: 1", "11.4: the CRC"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        expect_stop("excerpt: true", MC_TEXT("{block: 2, edit: %s}", cases[i][0]),
                    MC_TEXT("clause %s", cases[i][1]));
    }
    expect_stop("excerpt: true, layout: {algorithm: 1}",
                "{block: 2, edit: field, field: record-crc, xor: 1}",
                "block 2: packet 1: clause 11.4.1:");
}

static void each_departure_along_the_tape_is_named(void)
{
    static const char *const cases[][3] = {
        {"", "{edit: skew, windows: 39, tracks: [18]}", "block 1: clause 9.7:"},
        {"", "{edit: overwrite, from: 9, to: 9.1, tracks: [4]}",
         "Half-Wrap 1 at 1.3090 m: clause 9:"},
        {"", "{edit: mark, kind: tape-mark, zones: ABF}", "clause 13.1:"},
        {"", "{edit: mark, kind: gap, number: 4, mm: 0}", "clause 13.5:"},
        {"", "{edit: field, field: eod, byte: 8, xor: 1}", "block 4: clause 13.10:"},
        {"", "{edit: field, field: eod, byte: 6, xor: 1}", "clause 13.10: the count is 5"},
        {"", "{edit: mark, kind: tape-mark, zones: BDF}", "clause 13.8: the mark before"},
        {"", "{edit: mark, kind: separator, zones: ACF}", "clause 13.4:"},
        {", eod-after: 1", "", "clause 13.10: data follows"},
        {", turn-after: 1", "{edit: runs, second-first: true}", "clause 12.5:"},
        {", turn-after: 1", "{edit: mark, kind: wrap-mark, number: 2, mm: 0}", "clause 13.8:"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        expect_stop(MC_TEXT("layout: {datum: false, data: 1.33%s}", cases[i][0]), cases[i][1],
                    cases[i][2]);
    }
}

static void any_legal_skew_and_amble_is_read(void)
{
    mc_random random = {3};
    for (unsigned skew = 1; skew <= 38; skew++) {
        const unsigned track = 1 + mc_random_below(&random, 18);
        char keys[1000];
        mc_format(keys, sizeof keys,
                  "container: cells, payload: [80, mark, mark, 1000, 1], layout: {datum: false, "
                  "data: 1.31, volid: '01', erase-after: 1, turn-after: 3}, "
                  "edits: [{edit: skew, windows: %u, tracks: [%u, %u]}, {edit: lengths, preamble: "
                  "%u, postamble: %u}, {edit: mark, kind: gap, mm: 2.0%02u}]",
                  skew, track, 1 + (track + 5) % 18, 9 + skew % 5, 13 - skew % 5, skew);
        mc_buffer file = mc_test_recording("iso14251", keys, NULL);
        mc_test_decoders_agree(&file, NULL);
        mc_buffer_free(&file);
    }
}

static void both_decoders_agree_on_the_sample(void)
{
    const char *const path = SAMPLE("cells/iso14251.cells.zst");
    if (path) {
        mc_buffer file = {0};
        mc_test_read_file(path, &file);
        mc_test_decoders_agree(&file, NULL);
        mc_buffer_free(&file);
    }
}

MC_SUITE(iso14251_plain_decoder, MC_TEST(each_departure_in_a_block_is_named),
         MC_TEST(each_departure_along_the_tape_is_named), MC_TEST(any_legal_skew_and_amble_is_read),
         MC_TEST(both_decoders_agree_on_the_sample));
