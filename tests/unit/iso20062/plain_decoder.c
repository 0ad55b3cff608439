/* The plain decoder: it names the first departure, and reads another encoder's recordings. */
#include "tests/support/recordings.h"

static void each_departure_is_named_with_its_position(void)
{
    static const char *const cases[][2] = {
        {"{edit: flip, track: 0, cell: 500}", "track 0: clause 12.1: the track sync area ends"},
        {"{edit: flip, track: 0, cell: 400000}", "track 0: clause 12.1: the Border zone"},
        {"{edit: count, track: 1, add: 1}", "track 1: clause 12.1: the track does not end"},
        {"{edit: dropout, track: 1, cell: 0, cells: 500000}", "track 1: clause 12.1:"},
        {"{edit: dropout, track: 1, slot: 5}", "track 1 packet 5: clause 11.5: word 0"},
        {"{edit: dropout, track: 7, slot: 5}", "track 7 packet 5: clause 11.5: word 0"},
        {"{edit: sync, track: 0, slot: 9, cells: 0x8408}", "packet 8: clause 11.5: no"},
        {"{edit: packet, track: 0, slot: 3, byte: 69, xor: 1, after: crc}", "3: clause 11.3.4:"},
        {"{edit: packet, track: 0, slot: 3, byte: 72, xor: 1, after: ecc}", "3: clause 11.3.5:"},
        {"{edit: packet, track: 0, slot: 193, byte: 3, xor: 1}", "193: clause 11.3.2: the LPA"},
        {"{edit: slot, track: 0, slot: 4, do: copy, with: 3}", "clause 11.3.2: the packet of"},
        {"{edit: order, do: omit, place: 1}", "clause 11.2.3: the packet of row 0 column 1"},
        {"{edit: place, place: 1090, xor: 1}", "segment 1: clause 11.2.6: column 2 ECC P"},
        {"{edit: overhead, field: key, byte: 3, xor: 1, crc: kept}", "clause 11.2.4.1.4:"},
        {"{edit: overhead, field: attributes, byte: 0, xor: 2, crc: kept}", "clause 11.2.4.1.2:"},
        {"{edit: overhead, field: boundary, byte: 0, xor: 2, crc: kept}", "11.2.4.1.1: the CRC"},
        {"{edit: overhead, field: boundary, index: 1, byte: 0, add: 1}", "an LBS is shorter"},
        {"{edit: overhead, field: segment-crc, byte: 0, xor: 1}", "clause 11.2.4.1.3:"},
        {"{edit: segment, segment: 2, gsa: 1}", "clause 11.3.2: the segment before"},
        {"{edit: set, set: 2, lba: 5}", "clause 11.2.2: the LBA is"},
        {"{edit: set, set: 2, cut: 3}", "clause 11.2.1: an ALDC stream"},
        {"{edit: gap, in: trailer, vpa: 1}", "clause 11.3.1: the VPA changes"},
        {"{edit: gap, in: trailer, type: owg2}", "clause 12.3: an append has VPA 2"},
        {"{edit: gap, in: trailer, type: eod}", "clause 15.2:"},
        {"{edit: gap, in: file-mark, length: 0}", "clause 11.4: it counts 1 File"},
        {"{edit: control, in: flush-spm, byte: 14, xor: 2}", "clause 11.4: the Flush SPM"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file = mc_test_recording(
            "iso20062",
            MC_TEXT("container: cells, excerpt: yes, payload: [200, mark, 80], edits: [%s], "
                    "layout: {host: [{after: 2, do: compress}]}",
                    cases[i][0]),
            NULL);
        mc_test_plain_stops(&file, NULL, cases[i][1]);
        mc_buffer_free(&file);
    }
}

static void a_packet_that_cannot_be_read_may_be_rewritten(void)
{
    mc_buffer file = mc_test_recording(
        "iso20062",
        "container: cells, excerpt: yes, payload: [200], edits: [{edit: slot, track: 0, slot: 1, "
        "do: rewrite}, {edit: dropout, track: 0, slot: 1}]",
        NULL);
    mc_test_decoders_agree(&file, NULL);
    mc_buffer_free(&file);
}

static void both_decoders_agree_on_the_samples(void)
{
    const char *const paths[] = {SAMPLE("cells/iso20062.cells.zst"),
                                 SAMPLE("cells/iso20062-aldc.cells.zst")};
    for (size_t i = 0; i < MC_COUNT(paths) && paths[i]; i++) {
        mc_buffer file = {0};
        mc_test_read_file(paths[i], &file);
        mc_test_decoders_agree(&file, NULL);
        mc_buffer_free(&file);
    }
}

MC_SUITE(iso20062_plain_decoder, MC_TEST(each_departure_is_named_with_its_position),
         MC_TEST(a_packet_that_cannot_be_read_may_be_rewritten),
         MC_TEST(both_decoders_agree_on_the_samples));
