/* Marks and EDCs as real disks and other programs have them. */
#include "reference/iso7065/format/encoder.h"
#include "tests/support/test.h"

static uint16_t edc_of(unsigned syncs, uint8_t mark, const uint8_t *data, size_t size)
{
    mc_crc crc;
    mc_crc_init(&crc, &mc_floppy_edc_model);
    return mc_floppy_edc(&crc, syncs, mark, data, size);
}

static void the_edc_has_its_check_values(void)
{
    EXPECT_EQUAL(mc_crc_plain(&mc_floppy_edc_model, (const uint8_t *)"123456789", 9), 0x29B1);
    EXPECT_EQUAL(mc_crc_plain(&mc_floppy_edc_model, (const uint8_t *)"\xA1\xA1\xA1", 3), 0xCDB4);
}

static void identifiers_have_their_edcs(void)
{
    static const struct {
        unsigned syncs;
        uint8_t address[4];
        uint16_t edc;
    } cases[] = {{0, {0x00, 0x00, 0x01, 0x00}, 0xD2C3}, {0, {0x00, 0x00, 0x03, 0x00}, 0xB4A1},
                 {0, {0x00, 0x00, 0x1A, 0x00}, 0x0D4A}, {3, {0x00, 0x01, 0x01, 0x01}, 0xCD3C},
                 {3, {0x01, 0x00, 0x01, 0x01}, 0x8CB8}, {3, {0x4C, 0x01, 0x1A, 0x01}, 0x331B},
                 {3, {0x01, 0x00, 0x01, 0x03}, 0xACFA}, {3, {0x24, 0x00, 0x05, 0x02}, 0xFB14},
                 {3, {0x27, 0x01, 0x01, 0x02}, 0x9B3C}, {3, {0xFF, 0xFF, 0xFF, 0xFF}, 0x40D3}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        EXPECT_EQUAL(edc_of(cases[i].syncs, 0xFE, cases[i].address, 4), cases[i].edc);
    }
}

static void blocks_have_their_edcs(void)
{
    uint8_t data[1024];
    memset(data, 0xE5, sizeof data);
    EXPECT_EQUAL(edc_of(0, 0xFB, data, 128), 0x5D30);
    EXPECT_EQUAL(edc_of(3, 0xFB, data, 256), 0x7827);
    EXPECT_EQUAL(edc_of(3, 0xFB, data, 1024), 0x1B30);
    memset(data, 0xF6, sizeof data);
    EXPECT_EQUAL(edc_of(3, 0xFB, data, 512), 0x2BF6);
}

typedef struct laid {
    mc_floppy_plan plan;
    mc_floppy_bytes bytes;
    mc_bits windows;
} laid;

/* A track whose second block is deleted. */
static laid *lay(unsigned size_code)
{
    static const uint8_t data[1024] = {0};
    mc_error error = {0};
    laid *const track = mc_allocate(1, sizeof *track, &error);
    REQUIRE(track != NULL);
    mc_floppy_plan_track(&track->plan, &mc_iso7065_profile, 0, 0,
                         mc_floppy_layout_of(&mc_iso7065_profile, size_code), 0);
    for (size_t i = 0; i < track->plan.sector_count; i++) {
        track->plan.sectors[i].data = data;
    }
    track->plan.sectors[1].data_mark.byte = MC_FLOPPY_DELETED_MARK;
    REQUIRE(mc_floppy_encode_bytes(&track->plan, &track->bytes, &error));
    REQUIRE(mc_floppy_encode_windows(&track->bytes, &track->windows, &error));
    return track;
}

static void release(laid *track)
{
    mc_bits_free(&track->windows);
    free(track);
}

static const char *windows_text(const laid *track, size_t first, size_t count, char *text)
{
    for (size_t i = first; i < first + count; i++) {
        mc_append(text, 64, "%s%04X", i > first ? " " : "",
                  (unsigned)mc_bits_at(track->windows.data, i * MC_FLOPPY_BYTE, MC_FLOPPY_BYTE));
    }
    return text;
}
#define WINDOWS(track, first, count) windows_text(track, first, count, (char[64]){0})

static void fm_marks_have_their_windows(void)
{
    laid *const track = lay(0);
    EXPECT_TEXT(WINDOWS(track, track->bytes.index_mark.mark - 1, 2), "AAAA F77A");
    EXPECT_TEXT(WINDOWS(track, track->bytes.identifiers[0].mark - 1, 2), "AAAA F57E");
    EXPECT_TEXT(WINDOWS(track, track->bytes.blocks[0].mark - 1, 2), "AAAA F56F");
    EXPECT_TEXT(WINDOWS(track, track->bytes.blocks[1].mark - 1, 2), "AAAA F56A");
    release(track);
}

static void mfm_marks_have_their_windows(void)
{
    laid *const track = lay(1);
    EXPECT_TEXT(WINDOWS(track, track->bytes.index_mark.mark - 4, 6),
                "AAAA 5224 5224 5224 5552 9254");
    EXPECT_TEXT(WINDOWS(track, track->bytes.identifiers[0].mark - 4, 5),
                "AAAA 4489 4489 4489 5554");
    EXPECT_TEXT(WINDOWS(track, track->bytes.blocks[0].mark - 4, 5), "AAAA 4489 4489 4489 5545");
    EXPECT_TEXT(WINDOWS(track, track->bytes.blocks[1].mark - 4, 5), "AAAA 4489 4489 4489 554A");
    release(track);
}

static void the_layouts_add_up(void)
{
    static const struct {
        size_t first_mark, to_data_mark, pitch, last_edc_to_index, total;
    } sums[] = {{79, 24, 188, 274, 5208},
                {161, 44, 372, 652, 10416},
                {161, 44, 658, 484, 10416},
                {161, 44, 1202, 770, 10416}};
    for (unsigned code = 0; code < MC_COUNT(sums); code++) {
        laid *const track = lay(code);
        const mc_floppy_bytes *const bytes = &track->bytes;
        EXPECT_EQUAL(bytes->identifiers[0].mark, sums[code].first_mark);
        EXPECT_EQUAL(bytes->blocks[0].mark - bytes->identifiers[0].mark, sums[code].to_data_mark);
        EXPECT_EQUAL(bytes->identifiers[1].mark - bytes->identifiers[0].mark, sums[code].pitch);
        EXPECT_EQUAL(bytes->size - bytes->blocks[track->plan.sector_count - 1].end,
                     sums[code].last_edc_to_index);
        EXPECT_EQUAL(bytes->size, sums[code].total);
        release(track);
    }
}

MC_SUITE(iso7065_known_answers, MC_TEST(the_edc_has_its_check_values),
         MC_TEST(identifiers_have_their_edcs), MC_TEST(blocks_have_their_edcs),
         MC_TEST(fm_marks_have_their_windows), MC_TEST(mfm_marks_have_their_windows),
         MC_TEST(the_layouts_add_up));
