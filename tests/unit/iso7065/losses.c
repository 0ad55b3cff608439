/* The condition of disks of any layout, and of the bytes round their tracks. */
#include "reference/floppy/format/codes.h"
#include "tests/support/disks.h"

enum { FM_500 = 0, MFM_500 = 3, MFM_250 = 5, NO_DATA = 0, FILLED = 2, BAD = 6 };

/* A track of an IMD file. */
typedef struct listing {
    uint8_t mode, cylinder, side, address, size_code;
    uint8_t count, numbers[32], types[32];
    bool absent;
} listing;

typedef struct shape {
    uint8_t mode, cylinders, sides, first, count, size_code;
} shape;

static const shape pc360 = {MFM_250, 40, 2, 1, 9, 2};
static const shape pc1440 = {MFM_500, 80, 2, 1, 18, 2};
static const shape ibm3740 = {FM_500, 77, 1, 1, 26, 0};

static void append(mc_buffer *file, const void *data, size_t size)
{
    REQUIRE(mc_buffer_append(file, data, size, &(mc_error){0}));
}

static mc_buffer image_of(shape disk, void (*change)(listing *track))
{
    mc_buffer file = {0};
    append(&file, "IMD 1.18\x1A", 9);
    for (uint8_t i = 0; i < disk.cylinders * disk.sides; i++) {
        listing track = {disk.mode,      i / disk.sides, i % disk.sides,
                         i / disk.sides, disk.size_code, disk.count};
        for (size_t j = 0; j < MC_COUNT(track.numbers); j++) {
            track.numbers[j] = (uint8_t)(disk.first + j);
            track.types[j] = FILLED;
        }
        if (change) {
            change(&track);
        }
        if (track.absent) {
            continue;
        }
        const uint8_t head[] = {track.mode, track.cylinder, track.side | 0x80, track.count,
                                track.size_code};
        append(&file, head, sizeof head);
        append(&file, track.numbers, track.count);
        for (size_t j = 0; j < track.count; j++) {
            append(&file, &track.address, 1);
        }
        for (uint8_t j = 0; j < track.count; j++) {
            append(&file, (const uint8_t[]){track.types[j], (uint8_t)(track.address + j)},
                   track.types[j] == NO_DATA ? 1 : 2);
        }
    }
    return file;
}

/* `wanted` is the condition and the count of lost sectors, and `part` is in the first loss. */
static void expect_result(mc_result *result, const char *wanted, const char *part)
{
    EXPECT_TEXT(
        MC_TEXT("%s %u", mc_condition_name(result->condition), (unsigned)result->content.lost),
        wanted);
    const char *const loss =
        result->loss_count > 0 ? mc_loss_text(result->losses, (char[400]){0}, 400) : "";
    EXPECT_CONTAINS(loss, part);
    mc_result_free(result);
}

static void expect_file(mc_buffer file, const char *wanted, const char *part)
{
    expect_result(mc_test_validate_memory(&file, NULL, NULL), wanted, part);
    mc_buffer_free(&file);
}

static void expect_excerpt(mc_buffer file, const char *wanted, const char *part)
{
    expect_result(mc_test_excerpt(&file), wanted, part);
    mc_buffer_free(&file);
}

static void zone(listing *track)
{
    track->count = (uint8_t)(10 - track->cylinder / 14);
}

static void go_on_to_side_1(listing *track)
{
    for (size_t i = 0; i < track->count; i++) {
        track->numbers[i] = (uint8_t)(track->numbers[i] + track->side * track->count);
    }
}

static void start_in_fm(listing *track)
{
    if (track->cylinder == 0 && track->side == 0) {
        track->mode = 2;
        track->size_code = 0;
        track->count = 16;
    }
}

static void add_a_false_identifier(listing *track)
{
    if (track->cylinder == 7 && track->side == 0) {
        track->numbers[track->count++] = 200;
    }
}

static void step_twice(listing *track)
{
    track->address /= 2;
    if (track->cylinder % 2 != 0) {
        track->count = track->cylinder % 3;
        track->types[0] = BAD;
    }
}

static void read_past_the_end(listing *track)
{
    track->count = track->cylinder < 41 ? track->count : 0;
    if (track->cylinder == 40) {
        track->address = 39;
        track->types[3] = BAD;
    }
}

static void leave_side_1_empty(listing *track)
{
    track->count = track->side == 0 ? track->count : 0;
}

static void other_layouts_have_lost_nothing(void)
{
    expect_file(image_of(ibm3740, NULL), "sound 0", "");
    expect_file(image_of(pc1440, NULL), "sound 0", "");
    expect_file(image_of((shape){MFM_250, 35, 1, 1, 18, 1}, NULL), "sound 0", "");
    expect_file(image_of((shape){MFM_250, 40, 2, 0, 10, 2}, go_on_to_side_1), "sound 0", "");
    expect_file(image_of((shape){MFM_250, 40, 1, 0xC1, 9, 2}, NULL), "sound 0", "");
    expect_file(image_of((shape){MFM_250, 80, 2, 1, 9, 2}, step_twice), "sound 0", "");
    expect_file(image_of((shape){MFM_250, 42, 2, 1, 9, 2}, read_past_the_end), "sound 0", "");
    expect_file(image_of(pc360, zone), "sound 0", "");
    expect_file(image_of(pc360, start_in_fm), "sound 0", "");
    expect_file(image_of(pc360, add_a_false_identifier), "sound 0", "");
    expect_file(image_of(pc360, leave_side_1_empty), "sound 0", "");
}

static void spoil_cylinder_78(listing *track)
{
    if (track->cylinder == 78 && track->side == 1) {
        track->types[2] = track->types[3] = BAD;
        track->types[6] = NO_DATA;
        track->count--;
    }
}

static void scratch_one_side_to_the_end(listing *track)
{
    track->count = (uint8_t)(track->count - (track->side == 1 && track->cylinder >= 30));
}

static void scratch_a_zone(listing *track)
{
    zone(track);
    track->count = (uint8_t)(track->count - (track->cylinder == 20));
}

static void lose_the_first_of_side_1(listing *track)
{
    go_on_to_side_1(track);
    if (track->cylinder == 5 && track->side == 1) {
        track->numbers[0] = track->numbers[--track->count];
    }
}

static void leave_only_a_false_identifier(listing *track)
{
    if (track->cylinder == 12 && track->side == 0) {
        track->count = 1;
        track->size_code = 0;
        track->numbers[0] = 99;
    }
}

static void step_twice_and_lose_a_track(listing *track)
{
    step_twice(track);
    track->absent = track->cylinder == 20 && track->side == 0;
}

static void step_too_far(listing *track)
{
    track->address *= 2;
}

static void each_lost_sector_counts(void)
{
    expect_file(image_of(pc1440, spoil_cylinder_78), "damaged 4",
                "cylinder 78 side 1: sector 18: not found; sector 7: no data block; sectors 3, 4: "
                "the data's EDC is wrong");
    expect_file(image_of(pc360, scratch_one_side_to_the_end), "damaged 10", "30 side 1: sector 9");
    expect_file(image_of(pc360, scratch_a_zone), "damaged 2", "20 side 0: sector 9");
    expect_file(image_of((shape){MFM_250, 40, 2, 0, 10, 2}, lose_the_first_of_side_1), "damaged 1",
                "05 side 1: sector 10");
    expect_file(image_of(pc360, leave_only_a_false_identifier), "damaged 9", "sectors 1 to 9");
    expect_file(image_of((shape){MFM_250, 80, 2, 1, 9, 2}, step_twice_and_lose_a_track),
                "damaged 9", "20 side 0: the input lacks this track");
    expect_file(image_of(pc360, step_too_far), "damaged 0", "every other cylinder");
}

static void naming_the_standard_demands_two_sides(void)
{
    mc_buffer file = image_of(ibm3740, NULL);
    expect_result(mc_test_validate_memory(&file, "iso7065", NULL), "damaged 2002", "00 side 1");
    mc_buffer_free(&file);
}

static void record_a_sector_twice(listing *track)
{
    if (track->cylinder == 3) {
        track->numbers[track->count++] = 4;
    }
}

static void miss_a_step(listing *track)
{
    track->address = (uint8_t)(track->address - (track->cylinder == 17));
}

static void signs_are_suspect(void)
{
    expect_file(image_of((shape){MFM_500, 77, 2, 1, 18, 2}, NULL), "suspect 0", "usually has 80");
    expect_file(image_of((shape){FM_500, 40, 1, 1, 26, 0}, NULL), "suspect 0", "usually has 77");
    expect_file(image_of(pc360, record_a_sector_twice), "suspect 0", "sector 4: recorded twice");
    expect_file(image_of(pc360, miss_a_step), "suspect 0", "repeats cylinder 16");
    static const char *const fillers[] = {"-=[BAD SECTOR]=-", "!! BAD SECTOR !!",
                                          "!!  MISSING   !!"};
    for (size_t i = 0; i < 2 * MC_COUNT(fillers); i++) {
        /* A sector that only speaks of the text is the user's. */
        mc_buffer file = mc_test_disk("container: img");
        for (size_t at = 0; at < (i % 2 ? 128 : 112); at += 16) {
            memcpy(file.data + 128 + at, fillers[i / 2], 16);
        }
        expect_file(file, i % 2 ? "suspect 0" : "sound 0", i % 2 ? "sector 2: the text" : "");
    }
}

static void captures_have_a_condition(void)
{
    static const char *const scp = "container: scp, excerpt: true, layout";
    expect_excerpt(mc_test_disk(MC_TEXT("%s: {turns: 2}, edits: [{edit: noise, sector: 3, at: 9, "
                                        "count: 20, turn: 1}]",
                                        scp)),
                   "corrected 0", "");
    expect_excerpt(
        mc_test_disk(MC_TEXT("%s: {cylinders: [1], sides: [0], drive: {start: 0.5}}", scp)),
        "damaged 14", "less than a turn");
    mc_buffer file = mc_test_disk(MC_TEXT("%s: {}", scp));
    memset(file.data + 12, 0, 4);
    memset(file.data + mc_le32(file.data + 16 + 4 * 2) + 8, 0, 4);
    expect_excerpt(file, "damaged 26", "cylinder 01 side 0: no sector was found");
}

static void a_blank_disk_breaks_no_rule(void)
{
    static const char *const disks[] = {
        "container: imd, edits: [{edit: erase-track}]",
        "container: scp, excerpt: true, edits: [{edit: erase-track}, {edit: noise, of: index, at: "
        "-40, count: 10300}]"};
    for (size_t i = 0; i < MC_COUNT(disks); i++) {
        mc_buffer file = mc_test_disk(disks[i]);
        mc_result *const result = mc_test_validate_memory(&file, "iso7065", NULL);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
        expect_result(result, "unreadable 0", "no FM or MFM sector");
        mc_buffer_free(&file);
    }
}

static void only_a_track_makes_leftovers_a_loss(void)
{
    static const char junk[] = "Sent by modem on the first of May.";
    static const char *const formats[] = {"hfe", "dmk", "scp", "imd"};
    for (size_t i = 0; i < MC_COUNT(formats); i++) {
        const char *const keys = MC_TEXT("container: %s, excerpt: true", formats[i]);
        mc_buffer file = mc_test_disk(keys);
        append(&file, junk, sizeof junk);
        if (strcmp(formats[i], "scp") == 0) {
            memset(file.data + 12, 0, 4);
        }
        expect_excerpt(file, strcmp(formats[i], "imd") == 0 ? "suspect 0" : "sound 0", "");
    }
    mc_buffer file = mc_test_disk("container: imd, excerpt: true");
    append(&file, (const uint8_t[100]){0}, 100);
    expect_excerpt(file, "sound 0", "");
    file = mc_test_disk("container: hfe, excerpt: true");
    file.data[9]--;
    expect_excerpt(file, "damaged 0", "hold a track");
    file = mc_test_disk("container: hfe, excerpt: true");
    file.data[10]--;
    expect_excerpt(file, "suspect 0", "the header gives one side");
    file = mc_test_disk("container: dmk, excerpt: true");
    file.data[1]--;
    expect_excerpt(file, "damaged 0", "hold a track");
    file = mc_test_disk("container: scp, excerpt: true");
    memset(file.data + 12, 0, 4);
    memset(file.data + 16 + 4 * 3, 0, 4);
    expect_excerpt(file, "damaged 0", "hold a track");
}

/* --- DEC RX02, written into a track of an HFE file, a window of 1 microsecond to a bit. --- */

enum { HFE_DATA = 3 * 512, RX02_SIZE = 256 };

static void put_window(mc_buffer *file, size_t at, bool transition)
{
    uint8_t *const byte = file->data + HFE_DATA + at / 2048 * 512 + at / 8 % 256;
    *byte = (uint8_t)((*byte & ~(1U << at % 8)) | (unsigned)transition << at % 8);
}

static void put_rx02_block(mc_buffer *file, size_t sector, const uint8_t *data)
{
    size_t at = 32 * (73 + 188 * sector + 13 + 11 + 6);
    const unsigned mark = 0xF57B; /* (FD) with the clocks C7 */
    for (unsigned i = 0; i < 32; i++) {
        put_window(file, at++, i % 2 != 0 && (mark >> (15 - i / 2) & 1) != 0);
    }
    put_window(file, at++, false);
    uint8_t block[1 + RX02_SIZE + 2] = {0xFD};
    memcpy(block + 1, data, RX02_SIZE);
    mc_put_be(block + 1 + RX02_SIZE, 2, mc_crc_plain(&mc_floppy_edc_model, block, 1 + RX02_SIZE));
    unsigned last = 0xFF;
    for (size_t bit = 8; bit < 8 * sizeof block; bit++, at += 2) {
        last = last << 1 | (block[bit / 8] >> (7 - bit % 8) & 1);
        put_window(file, at, (last & 3) == 0);
        put_window(file, at + 1, last & 1);
        for (size_t i = 0; (last & 0x3F) == 0x1E && i < 10; i++) {
            put_window(file, at - 8 + i, i % 4 == 0);
        }
    }
}

static void rx02_is_decoded_and_named(void)
{
    mc_buffer file =
        mc_test_disk("container: hfe, excerpt: true, layout: {cylinders: [0], sides: [0]}");
    uint8_t data[26 * RX02_SIZE];
    for (size_t i = 0; i < sizeof data; i++) {
        data[i] = (uint8_t)(i * (i / RX02_SIZE));
    }
    for (size_t sector = 0; sector < 26; sector++) {
        put_rx02_block(&file, sector, data + sector * RX02_SIZE);
    }
    mc_buffer decoded = {0};
    mc_test_decode_memory(&file, NULL, NULL, "bin", &decoded);
    CU_ASSERT(decoded.size == sizeof data && memcmp(decoded.data, data, sizeof data) == 0);
    mc_buffer_free(&decoded);
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_CONTAINS(result->headline, "DEC RX02 26 x 256");
    expect_result(result, "sound 0", "");
    memset(file.data + HFE_DATA + 1024, 0x55, 8);
    expect_excerpt(file, "damaged 1", "sector 1: the data's EDC is wrong");
}

MC_SUITE(iso7065_losses, MC_TEST(other_layouts_have_lost_nothing), MC_TEST(each_lost_sector_counts),
         MC_TEST(naming_the_standard_demands_two_sides), MC_TEST(signs_are_suspect),
         MC_TEST(captures_have_a_condition), MC_TEST(a_blank_disk_breaks_no_rule),
         MC_TEST(only_a_track_makes_leftovers_a_loss), MC_TEST(rx02_is_decoded_and_named));
