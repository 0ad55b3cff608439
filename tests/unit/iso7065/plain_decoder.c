/* The plain decoder: it names the first departure, and reads other encoders' disks. */
#include "reference/floppy/read/field.h"
#include "tests/support/disks.h"

static const mc_context excerpt = {.excerpt = true};

static mc_buffer disk_with(const char *container, const char *edits)
{
    return mc_test_disk(MC_TEXT("container: %s, excerpt: true, layout: {cylinders: [0, 1, 2, 3, "
                                "4], bad-cylinders: [2]}, edits: [%s]",
                                container, edits));
}

static void each_departure_is_named_with_its_place(void)
{
    static const char *const cases[][2] = {
        {"{edit: format, cylinder: 0, side: 0, size: 256}", "00 side 0: clause 4.1.1:"},
        {"{edit: format, cylinder: 1, size: 128}", "01 side 0: clause 4.1.2:"},
        {"{edit: flip, sector: 3, at: 5}", "00 side 0 sector 3: clause 4.1.1: a clock in the data"},
        {"{edit: flip, side: 1, of: identifier}", "sector 1: clause 4.1.2: a clock in the ident"},
        {"{edit: remove, sector: 26}", "sector 26: clause 4.8: the track ends after 25"},
        {"{edit: format, cylinder: 1, sectors: 27}", "01 side 0: clause 4.8: a further mark"},
        {"{edit: remove, of: index}", "00 side 0: clause 5.1:"},
        {"{edit: remove, side: 1, sector: 4, of: identifier}", "sector 4: clause 6.2.1:"},
        {"{edit: address, cylinder: 3, c: 3}", "03 side 0 sector 1: clause 6.2.2.1: the cylinder"},
        {"{edit: address, sector: 2, h: 1}", "sector 2: clause 5.2.2.1: the side"},
        {"{edit: order, cylinder: 1, interleave: 2}", "sector 2: clause 6.2.2.2:"},
        {"{edit: address, sl: 1}", "sector 1: clause 5.2.2.3:"},
        {"{edit: address, cylinder: 1, sl: 200}", "01 side 0 sector 1: clause 6.2.2.3:"},
        {"{edit: format, cylinder: 3, size: 512}", "03 side 0 sector 1: clause 6.2.2.3:"},
        {"{edit: edc, side: 1, sector: 7, of: identifier}", "sector 7: clause 6.2.2.4:"},
        {"{edit: remove, sector: 5, of: data}", "sector 5: clause 5.4.1:"},
        {"{edit: edc, cylinder: 4, side: 1, sector: 9}", "04 side 1 sector 9: clause 6.4.3:"},
        {"{edit: format, cylinder: 1, side: 1, bad: true}", "01 side 1: clause 7.2:"},
        {"{edit: erase-track, cylinder: 3}", "03 side 0: clause 7.3: the track is not"},
        {"{edit: format, cylinder: 0, size: 256, bad: true}", "clause 7.3: cylinder 00 is"},
        {"{edit: format, cylinder: [3, 4], bad: true}", "04 side 0: clause 7.3: a third"},
        {"{edit: delete, sector: 2, letter: 0x46}", "sector 2: clause 7.4.2.4.3: a deleted"},
        {"{edit: delete, sector: 2}, {edit: edc, sector: 2}", "clause 7.4.2.4.3: the EDC"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file = disk_with("hfe", cases[i][0]);
        mc_test_plain_stops(&file, &excerpt, cases[i][1]);
        mc_buffer_free(&file);
    }
}

static void a_whole_disk_has_its_cylinders_and_no_more(void)
{
    mc_buffer file = disk_with("dmk", "");
    mc_test_plain_stops(&file, NULL, "05 side 0: clause 7.3: the input lacks");
    mc_buffer_free(&file);
    file = mc_test_disk("container: dmk, excerpt: true, layout: {cylinders: [76, 77]}");
    mc_test_plain_stops(&file, &excerpt, "77 side 0: clause 7.3: the last cylinder is 76");
    mc_buffer_free(&file);
}

/* The first cylinder of an HFE file starts at offset 1536, in blocks with 256 bytes of each side.
 * Moving 8 blocks from the end to the start puts the last sector of 00.0 before its index mark. */
static void a_sector_before_the_index_mark_is_not_passed_over(void)
{
    enum {
        FIRST = 1536,
        BLOCK = 512,
        BLOCKS = 81,
        MOVED = 8 * BLOCK,
        KEPT = BLOCKS * BLOCK - MOVED
    };
    mc_buffer file =
        mc_test_disk("container: hfe, excerpt: true, layout: {cylinders: [0], sides: [0]}");
    uint8_t end[MOVED];
    REQUIRE(file.size >= FIRST + KEPT + MOVED);
    memcpy(end, file.data + FIRST + KEPT, MOVED);
    memmove(file.data + FIRST + MOVED, file.data + FIRST, KEPT);
    memcpy(file.data + FIRST, end, MOVED);
    mc_test_plain_stops(&file, &excerpt, "clause 5.1: a sector comes before");
    mc_buffer_free(&file);
}

static void both_decoders_agree_on_a_disk_in_use(void)
{
    static const char *const cases[][2] = {
        {"hfe", "{edit: delete, sector: 2}, {edit: rewrite, cylinder: [0, 3], shift: 7}"},
        {"dmk", "{edit: delete, sector: 2}, {edit: bytes, cylinder: 1, at: 258, count: 9}"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file = disk_with(cases[i][0], cases[i][1]);
        mc_test_decoders_agree(&file, &excerpt);
        mc_buffer_free(&file);
    }
}

static void both_decoders_agree_on_the_samples(void)
{
    static const char *const names[] = {"gw-1024.hfe.zst", "hxc-512.hfe.zst", "hxc-256-v3.hfe.zst",
                                        "hxc-256.dmk"};
    for (size_t i = 0; i < MC_COUNT(names); i++) {
        const char *const path = SAMPLE(MC_TEXT("iso7065/tool-made/%s", names[i]));
        if (!path) {
            return;
        }
        mc_buffer file = {0};
        mc_test_read_file(path, &file);
        mc_test_decoders_agree(&file, NULL);
        mc_buffer_free(&file);
    }
}

static void the_fast_codes_equal_the_plain_ones(void)
{
    size_t different = 0;
    for (unsigned value = 0; value <= UINT16_MAX; value++) {
        const uint8_t byte = (uint8_t)value;
        const uint8_t missing = (uint8_t)(value >> 8);
        different += mc_floppy_demodulate(value) != mc_floppy_demodulate_plain((uint16_t)value);
        for (unsigned previous = 0; previous <= 1; previous++) {
            for (mc_modulation mode = MC_FM; mode <= MC_MFM; mode++) {
                different += mc_floppy_modulate(mode, previous, byte, missing) !=
                             mc_floppy_modulate_plain(mode, previous, byte, missing);
            }
        }
    }
    EXPECT_EQUAL(different, 0);
}

MC_SUITE(iso7065_plain_decoder, MC_TEST(each_departure_is_named_with_its_place),
         MC_TEST(a_whole_disk_has_its_cylinders_and_no_more),
         MC_TEST(a_sector_before_the_index_mark_is_not_passed_over),
         MC_TEST(both_decoders_agree_on_a_disk_in_use), MC_TEST(both_decoders_agree_on_the_samples),
         MC_TEST(the_fast_codes_equal_the_plain_ones));
