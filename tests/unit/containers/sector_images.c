/* Raw, IMD, TD0 and D88: the parts of each format that the samples do not use, and broken files. */
#include "reference/codes/crc.h"
#include "reference/containers/input.h"
#include "tests/support/disks.h"

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

static void add(mc_buffer *file, const uint8_t *data, size_t size)
{
    mc_error error = {0};
    REQUIRE(mc_buffer_append(file, data, size, &error));
}

/* Reads the first track, and returns the error. The caller frees the track. */
static mc_error first_track(const mc_buffer *file, mc_track *track)
{
    mc_error error = {0};
    const mc_context context = {0};
    mc_input *const input = mc_input_of_source(mc_source_of_memory(file->data, file->size, &error),
                                               "disk", &context, &error);
    if (input) {
        input->tracks.next(input->tracks.state, track, &error);
    }
    mc_input_close(input);
    return error;
}

/* Such as "5.1.9/256=77dx": the address, the size and last byte, and a letter for each flag. */
static void expect_sectors(mc_buffer *file, const char *wanted)
{
    static mc_track track;
    char text[MC_TEXT_SIZE] = "";
    const mc_error error = first_track(file, &track);
    REQUIRE_OK(&error);
    for (size_t i = 0; i < track.sector_count; i++) {
        const mc_sector *const sector = &track.sectors[i];
        static const char *const states[] = {"", "x", "-", "?"};
        mc_append(text, sizeof text, "%s%u.%u.%u/%u=%02X%s%s%s%s", i > 0 ? " " : "",
                  sector->address.cylinder, sector->address.side, sector->address.number,
                  sector->size,
                  sector->size > 0 ? track.bytes.data[sector->offset + sector->size - 1] : 0,
                  sector->modulation == MC_FM ? "f" : "", sector->deleted ? "d" : "",
                  sector->bad_identifier ? "i" : "", states[sector->data]);
    }
    EXPECT_TEXT(text, wanted);
    mc_track_free(&track);
    mc_buffer_free(file);
}

static void expect_error(mc_buffer *file, mc_error_kind kind, const char *part)
{
    static mc_track track;
    const mc_error error = first_track(file, &track);
    EXPECT_EQUAL(error.kind, kind);
    EXPECT_CONTAINS(error.message, part);
    mc_track_free(&track);
    mc_buffer_free(file);
}

static mc_buffer imd(const uint8_t *track, size_t size)
{
    mc_buffer file = {0};
    add(&file, BYTES('I', 'M', 'D', ' ', '\n', 0x1A));
    add(&file, track, size);
    return file;
}

static void imd_has_maps_sizes_and_flags(void)
{
    mc_buffer file = imd(BYTES(3, 5, 0xC1, 3, 0xFF, 9, 8, 7, 5, 4, 5, 1, 1, 0, 0, 1, 0, 2, 128, 0,
                               4, 0x11, 8, 0x22, 0));
    expect_sectors(&file, "5.1.9/256=11d 4.1.8/512=22dx 5.0.7/0=00-");
}

static void imd_names_what_is_corrupt(void)
{
    mc_buffer file = imd(BYTES(6, 0, 0, 1, 0, 1, 2, 0));
    expect_error(&file, MC_ERROR_CORRUPT, "offset 6: mode 6");
    file = imd(BYTES(0, 0, 0, 1, 0, 1, 9, 0));
    expect_error(&file, MC_ERROR_CORRUPT, "offset 12: 9 is not a type");
    file = imd(BYTES(0, 0, 0, 1, 0, 1, 1, 0));
    expect_error(&file, MC_ERROR_CUT, "offset 13");
}

static void a_track_that_comes_twice_is_an_error(void)
{
    mc_buffer file = imd(BYTES(0, 0, 0, 1, 0, 1, 2, 0, 0, 0, 0, 1, 0, 1, 2, 0));
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_CONTAINS(result->error, "cylinder 00 side 0 is in the file twice");
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void a_list_that_starts_in_mid_track_only_warns(void)
{
    mc_buffer file = imd(BYTES(3, 1, 0, 8, 3, 4, 5, 6, 7, 8, 1, 2, 3));
    for (unsigned i = 0; i < 8; i++) {
        add(&file, BYTES(2, 0xE5));
    }
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    EXPECT_TEXT(RULES_WITH(result, MC_WARN), "iso7065:6.2.2.2:first");
    mc_result_free(result);
    mc_buffer_free(&file);
}

static uint16_t td0_crc(const uint8_t *data, size_t size)
{
    return (uint16_t)mc_crc_plain(&(mc_crc_model){.width = 16, .polynomial = 0xA097}, data, size);
}

static mc_buffer td0(uint8_t sectors)
{
    uint8_t head[16] = {'T', 'D', 0, 0, 21, 2, 5, 0, 0, 2, 0, 0, sectors, 1, 0x80};
    mc_put_le(head + 10, 2, td0_crc(head, 10));
    head[15] = (uint8_t)td0_crc(head + 12, 3);
    mc_buffer file = {0};
    add(&file, head, sizeof head);
    return file;
}

/* A sector of 128 bytes of `fill`, packed as given. */
static void td0_sector(mc_buffer *file, uint8_t number, uint8_t flags, uint8_t fill,
                       const uint8_t *packed, size_t size)
{
    uint8_t data[128];
    memset(data, fill, sizeof data);
    add(file, BYTES(1, 0, number, 0, flags, (uint8_t)td0_crc(data, sizeof data)));
    if (size > 0) {
        add(file, BYTES((uint8_t)size, 0));
        add(file, packed, size);
    }
}

static void td0_has_flags_methods_and_repeats(void)
{
    mc_buffer file = td0(7);
    td0_sector(&file, 1, 0x02, 0x11, BYTES(1, 64, 0, 0x11, 0x11));
    td0_sector(&file, 3, 0x04, 0x33,
               BYTES(2, 0, 4, 0x33, 0x33, 0x33, 0x33, 2, 31, 0x33, 0x33, 0x33, 0x33));
    td0_sector(&file, 4, 0x10, 0, NULL, 0);
    td0_sector(&file, 5, 0x20, 0, NULL, 0);
    td0_sector(&file, 100, 0x40, 0x66, BYTES(2, 1, 64, 0x66, 0x66));
    td0_sector(&file, 1, 0x01, 0x12, BYTES(1, 64, 0, 0x12, 0x12));
    td0_sector(&file, 2, 0x00, 0x22, BYTES(1, 64, 0, 0x22, 0x22));
    expect_sectors(&file, "1.0.1/128=12f 1.0.2/128=22f 1.0.3/128=33fd 1.0.4/0=00f? 1.0.5/0=00f-");
}

static void td0_patterns_have_either_size(void)
{
    mc_buffer file = td0(2);
    td0_sector(&file, 1, 0, 7, BYTES(2, 3, 16, 7, 7, 7, 7, 7, 7, 7, 7));
    td0_sector(&file, 2, 0, 8, BYTES(2, 3, 21, 8, 8, 8, 8, 8, 8, 0, 2, 8, 8));
    expect_sectors(&file, "1.0.1/128=07f 1.0.2/128=08f");
}

static void td0_names_what_is_corrupt(void)
{
    mc_buffer file = td0(1);
    td0_sector(&file, 1, 0, 0x11, BYTES(1, 65, 0, 0x11, 0x11));
    expect_error(&file, MC_ERROR_CORRUPT, "offset 22: a sector's data does not unpack");
    file = td0(1);
    td0_sector(&file, 1, 0, 0x11, BYTES(1, 64, 0, 0x11, 0x12));
    expect_error(&file, MC_ERROR_CORRUPT, "offset 16: the file's check byte");
    file = td0(1);
    file.data[13]++;
    expect_error(&file, MC_ERROR_CORRUPT, "offset 12: the check byte of a track's head");
    file = td0(1);
    file.data[6]++;
    expect_error(&file, MC_ERROR_CORRUPT, "offset 10: the header's CRC");
}

/* With the short table, and a byte of data for each sector. */
static mc_buffer d88(const uint8_t *statuses, size_t count)
{
    uint8_t header[672] = {[27] = 0x20};
    mc_put_le(header + 28, 4, sizeof header + 17 * count);
    mc_put_le(header + 32 + 4 * 3, 4, sizeof header);
    mc_buffer file = {0};
    add(&file, header, sizeof header);
    for (size_t i = 0; i < count; i++) {
        add(&file, BYTES(1, 1, (uint8_t)(i + 1), 1, (uint8_t)count, 0, 0, 0, statuses[i], 0, 0, 0,
                         0, 0, 1, 0, 0x77));
    }
    return file;
}

static void d88_has_statuses(void)
{
    mc_buffer file = d88(BYTES(0x00, 0x10, 0xA0, 0xB0, 0xE0, 0xF0));
    expect_sectors(&file, "1.1.1/1=77 1.1.2/1=77d 1.1.3/1=77i 1.1.4/1=77x 1.1.6/0=00-");
    file = d88(BYTES(0));
    file.data[672 + 7] = 1;
    expect_sectors(&file, "1.1.1/1=77d");
    file = d88(BYTES(0, 0));
    file.data[672 + 15] = 9;
    expect_error(&file, MC_ERROR_CORRUPT, "offset 672");
    file = d88(BYTES(0, 0));
    mc_put_le(file.data + 32 + 4 * 4, 4, 672 + 17);
    expect_error(&file, MC_ERROR_CORRUPT, "offset 689");
}

static void raw_images_are_known_by_their_size(void)
{
    static const struct {
        size_t size;
        const char *failures;
    } cases[] = {{995072, ""},
                 {1146624, ""},
                 {1222400, ""},
                 {625920, "iso7065:7.3:cylinder-00 iso7065:7.3:good-cylinders"},
                 {1018368, "iso7065:4.1.2:mode iso7065:4.11:capacity iso7065:6.2.2.3:length"},
                 {1025024, ""}};
    mc_buffer file = {0};
    mc_error error = {0};
    REQUIRE(mc_buffer_fill(&file, 0xE5, 1 << 21, &error));
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        file.size = cases[i].size;
        mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
        EXPECT_TEXT(result->container, "raw");
        EXPECT_TEXT(RULES_WITH(result, MC_FAIL), cases[i].failures);
        mc_result_free(result);
    }
    file.size = 1021696 - 256;
    expect_error(&file, MC_ERROR_UNKNOWN, "256 fewer than a raw two-sided 8-inch image");
}

MC_SUITE(containers_sector_images, MC_TEST(imd_has_maps_sizes_and_flags),
         MC_TEST(imd_names_what_is_corrupt), MC_TEST(a_track_that_comes_twice_is_an_error),
         MC_TEST(a_list_that_starts_in_mid_track_only_warns),
         MC_TEST(td0_has_flags_methods_and_repeats), MC_TEST(td0_names_what_is_corrupt),
         MC_TEST(td0_patterns_have_either_size), MC_TEST(d88_has_statuses),
         MC_TEST(raw_images_are_known_by_their_size));
