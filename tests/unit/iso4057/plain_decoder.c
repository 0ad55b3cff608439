/* The plain decoder: it names the first departure, and reads another encoder's recording. */
#include "tests/support/recordings.h"

static void each_departure_is_named_with_its_place(void)
{
    static const char *const cases[][2] = {
        {"{edit: erase, block: 2, window: 41}", "track 1 block 2: clause 7.1.1:"},
        {"{edit: erase, block: 2, window: 3, count: 2}", "block 2: clause 7.1: bit 2 has no"},
        {"{edit: flip, block: 1, part: preamble, bit: 9}", "block 1: clause 8.11.1:"},
        {"{edit: flip, block: 2, part: postamble, bit: 9}", "block 2: clause 8.11.2:"},
        {"{edit: append, block: 2, part: data, bits: '101'}", "block 2: clause 8.4:"},
        {"{edit: flip, block: 3, part: data, bit: 5}", "block 3: clause 8.9:"},
        {"{edit: replace, block: 1, part: data, bits: '10101010'}", "block 1: clause 8.8:"},
        {"{edit: flip, block: 2, part: data, bit: 5}", "block 2: clause 8.12:"},
        {"{edit: track, block: 2, track: 5}", "track 5 block 2: clause 8.1:"},
        {"{edit: strays-before, block: 2, mm: 10, count: 8, windows-apart: 400}",
         "block 2: clause 8.10.1:"},
        {"{edit: strays-before, block: 2, mm: 10, count: 2, windows-apart: 291}",
         "block 2: clause 8.10.1: the gap before it has a second"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file = mc_test_recording(
            "iso4057",
            MC_TEXT("container: cells, payload: [6, 80, mark], edits: [%s]", cases[i][0]), NULL);
        mc_test_plain_stops(&file, NULL, cases[i][1]);
        mc_buffer_free(&file);
    }
}

static void both_decoders_agree_on_the_sample(void)
{
    const char *const path = SAMPLE("cells/iso4057.cells");
    if (path) {
        mc_buffer file = {0};
        mc_test_read_file(path, &file);
        mc_test_decoders_agree(&file, NULL);
        mc_buffer_free(&file);
    }
}

MC_SUITE(iso4057_plain_decoder, MC_TEST(each_departure_is_named_with_its_place),
         MC_TEST(both_decoders_agree_on_the_sample));
