/* The variants of disk images that real programs write, and what the images say of themselves. */
#include "reference/codes/crc.h"
#include "tests/support/disks.h"

#include <sys/stat.h>

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

static const char *const fm_track = "excerpt: true, layout: {cylinders: [0], sides: [0]}";

static void add(mc_buffer *file, const void *data, size_t size)
{
    REQUIRE(mc_buffer_append(file, data, size, &(mc_error){0}));
}

static void fill(mc_buffer *file, uint8_t value, size_t count)
{
    REQUIRE(mc_buffer_fill(file, value, count, &(mc_error){0}));
}

/* The verdict, the condition, the counts, and all else that the report says, as one text. */
static const char *report_of(const mc_buffer *file, const char *key, const char *value)
{
    static char text[4096];
    const mc_context context = {
        .excerpt = true, .settings = &(mc_setting){key, value}, .setting_count = key ? 1 : 0};
    mc_result *const result = mc_test_validate_memory(file, NULL, &context);
    mc_format(text, sizeof text, "%s, %s, %u records, %u bytes; %s",
              result->verdict == MC_VERDICT_PASS ? "pass" : "no pass",
              mc_condition_name(result->condition), (unsigned)result->content.records,
              (unsigned)result->content.bytes, result->error ? result->error : "");
    for (size_t i = 0; i < result->fact_count; i++) {
        mc_append(text, sizeof text, "[%s: %s]", result->facts[i].name, result->facts[i].value);
    }
    for (size_t i = 0; i < result->remark_count; i++) {
        mc_append(text, sizeof text, "%s", result->remarks[i]);
    }
    for (size_t i = 0; i < result->loss_count; i++) {
        mc_append(text, sizeof text, "%s", result->losses[i].what);
    }
    mc_result_free(result);
    return text;
}
#define EXPECT_SAYS(file, part) EXPECT_CONTAINS(report_of(file, NULL, NULL), part)

static void dmk_may_have_quirks_and_odd_offsets(void)
{
    enum { TRACK = 16 + 128 };
    mc_buffer file = mc_test_disk(MC_TEXT("container: dmk, %s", fm_track));
    file.data[5] = 0x40;
    EXPECT_SAYS(&file, "The quirks byte is 40");
    memmove(file.data + TRACK + 1, file.data + TRACK, 10415);
    for (size_t i = 0; i < 26; i++) {
        mc_put_le(file.data + 16 + 2 * i, 2, mc_le16(file.data + 16 + 2 * i) + 1U);
    }
    CU_ASSERT(mc_starts_with(report_of(&file, NULL, NULL), "pass, sound, 26 records"));
    mc_buffer_free(&file);
}

typedef enum code { FM, MFM, RX02 } code;

/* Returns the offset of the mark. */
static size_t add_field(mc_buffer *file, code kind, uint8_t mark, const uint8_t *data, size_t size)
{
    const size_t step = kind == MFM ? 1 : 2;
    const size_t first = kind == MFM ? 0 : 3;
    uint8_t field[4 + 256 + 2] = {0xA1, 0xA1, 0xA1, mark};
    memcpy(field + 4, data, size);
    const mc_crc_model edc = {.width = 16, .polynomial = 0x1021, .start = 0xFFFF};
    mc_put_be(field + 4 + size, 2, mc_crc_plain(&edc, field + first, 4 + size - first));
    fill(file, kind == MFM ? 0x4E : 0xFF, 23);
    fill(file, 0, 12);
    const size_t at = file->size + 3 - first;
    for (size_t i = first; i < 4 + size + 2; i++) {
        fill(file, field[i], kind == RX02 && i > 3 ? 1 : step);
    }
    return at;
}

/* One track, whose sector n holds bytes that count from n. */
static mc_buffer dmk_of(uint8_t flags, const code *kinds, uint8_t count)
{
    enum { RECORD = 0x2940 };
    mc_buffer file = {0};
    add(&file, BYTES(0, 1, RECORD % 256, RECORD / 256, (uint8_t)(0x10 | flags)));
    fill(&file, 0, 11 + 128);
    for (uint8_t i = 0; i < count; i++) {
        const bool mfm = kinds[i] == MFM;
        uint8_t data[256];
        for (size_t j = 0; j < sizeof data; j++) {
            data[j] = (uint8_t)(i + 1 + j);
        }
        const size_t at =
            add_field(&file, mfm ? MFM : FM, 0xFE, BYTES(0, 0, (uint8_t)(i + 1), mfm));
        mc_put_le(file.data + 16 + 2 * i, 2, (at - 16) | (mfm ? 0x8000 : 0));
        add_field(&file, kinds[i],
                  kinds[i] != RX02 ? 0xFB
                  : i == 1         ? 0xF9
                                   : 0xFD,
                  data, kinds[i] == FM ? 128 : 256);
    }
    fill(&file, 0xFF, 16 + RECORD - file.size);
    return file;
}

static void dmk_may_hold_rx02(void)
{
    code kinds[26];
    for (size_t i = 0; i < MC_COUNT(kinds); i++) {
        kinds[i] = RX02;
    }
    for (uint8_t flags = 0; flags <= 0x20; flags += 0x20) {
        mc_buffer file = dmk_of(flags, kinds, 26);
        EXPECT_SAYS(&file, "sound, 26 records, 6656 bytes");
        EXPECT_SAYS(&file, "DEC RX02 26 x 256");
        file.data[400]++;
        EXPECT_SAYS(&file, "sector 1: the data's EDC is wrong");
        mc_buffer_free(&file);
    }
}

static void dmk_may_mix_densities(void)
{
    mc_buffer file = dmk_of(0, (const code[]){MFM, FM, MFM, MFM, FM}, 5);
    mc_buffer data = {0};
    mc_test_decode_memory(&file, NULL, &(mc_context){.excerpt = true}, "bin", &data);
    REQUIRE(data.size == 3 * 256 + 2 * 128);
    EXPECT_EQUAL(data.data[256 + 127], 2 + 127);
    EXPECT_EQUAL(data.data[256 + 128], 3);
    mc_buffer_free(&data);
    mc_buffer_free(&file);
}

/* Appends a disk of two tracks, in entries 0 and 1, of 26 sectors of 128 bytes. */
static void add_d88(mc_buffer *file, const char *name, uint8_t media, bool two_sides)
{
    enum { HEADER = 688, TRACK = 26 * (16 + 128) };
    uint8_t header[HEADER] = {[27] = media};
    memcpy(header, name, strlen(name) + 1);
    mc_put_le(header + 28, 4, HEADER + 2 * TRACK);
    mc_put_le(header + 32, 4, HEADER);
    mc_put_le(header + 36, 4, HEADER + TRACK);
    add(file, header, sizeof header);
    for (uint8_t i = 0; i < 2 * 26; i++) {
        const bool second = i >= 26;
        add(file, BYTES(second && !two_sides, second && two_sides, (uint8_t)(i % 26 + 1), 0, 26, 0,
                        0x40, 0, 0, 0, 0, 0, 0, 0, 128, 0));
        fill(file, 'D', 128);
    }
}

static void d88_may_have_one_side(void)
{
    mc_buffer file = {0};
    add_d88(&file, "", 0x30, false);
    EXPECT_SAYS(&file, "2 tracks on one side");
    file.size = 0;
    add_d88(&file, "", 0x40, true);
    EXPECT_SAYS(&file, "2 tracks on two sides");
    EXPECT_SAYS(&file, "The media code 40 gives one side");
    mc_buffer_free(&file);
}

static void d88_may_hold_several_disks(void)
{
    mc_buffer file = {0};
    add_d88(&file, "First", 0x20, true);
    add_d88(&file, "\x83\x51\x81\x5B\x83\x80", 0x30, false);
    add_d88(&file, "Third", 0x20, true);
    EXPECT_SAYS(&file, "suspect, 52 records");
    EXPECT_SAYS(&file, "holds 3 disks, and only the first was read; --set disk=2");
    EXPECT_SAYS(&file, "[comment: First]");
    EXPECT_CONTAINS(report_of(&file, "disk", "2"), "sound, 52 records");
    EXPECT_CONTAINS(report_of(&file, "disk", "2"), "[comment: ゲーム]");
    EXPECT_CONTAINS(report_of(&file, "disk", "4"), "the file holds 3 disks");
    file.size -= 10;
    EXPECT_SAYS(&file, "the last of them cut short");
    EXPECT_CONTAINS(report_of(&file, "disk", "3"), "damaged");
    mc_buffer_free(&file);
}

static void hfe_may_be_of_revision_1(void)
{
    mc_buffer file = mc_test_disk("container: hfe, excerpt: true");
    file.data[8] = 1;
    EXPECT_SAYS(&file, "sound, 104 records");
    file.data[8] = 2;
    EXPECT_SAYS(&file, "HFE revision 2 is not read");
    mc_buffer_free(&file);
}

static void scp_may_have_a_wrong_side_byte(void)
{
    mc_buffer file = mc_test_disk("container: scp, excerpt: true, layout: {cylinders: [0, 50]}");
    file.data[10] = 1;
    EXPECT_SAYS(&file, "4 tracks on two sides");
    EXPECT_SAYS(&file, "but the table has two");
    mc_buffer_free(&file);
    file = mc_test_disk("container: scp, excerpt: true");
    file.data[10] = 1;
    EXPECT_SAYS(&file, "use --set scp-entries=tracks");
    EXPECT_CONTAINS(report_of(&file, "scp-entries", "tracks"), "4 tracks on two sides");
    mc_buffer_free(&file);
}

static void scp_has_a_caption_in_its_footer(void)
{
    mc_buffer file = mc_test_disk(MC_TEXT("container: scp, %s", fm_track));
    uint8_t footer[48] = {[44] = 'F', 'P', 'C', 'S'};
    mc_put_le(footer + 20, 4, file.size);
    mc_put_le(footer + 24, 8, 1000000000);
    file.data[8] |= 0x20;
    memset(file.data + 12, 0, 4);
    add(&file, "\5\0Caf\xC3\xA9", 8);
    add(&file, footer, sizeof footer);
    EXPECT_SAYS(&file, "[comment: Café][date: 2001-09-09 01:46:40]");
    mc_put_le(file.data + file.size - 28, 4, UINT32_MAX);
    EXPECT_SAYS(&file, "sound, 26 records");
    mc_buffer_free(&file);
}

static mc_buffer imd_with(const char *text)
{
    mc_buffer plain = mc_test_disk(MC_TEXT("container: imd, %s", fm_track));
    const uint8_t *const end = memchr(plain.data, 0x1A, plain.size);
    mc_buffer file = {0};
    add(&file, text, strlen(text));
    add(&file, end, plain.size - (size_t)(end - plain.data));
    mc_buffer_free(&plain);
    return file;
}

static void imd_keeps_its_caption(void)
{
    static const char *const cases[][2] = {
        {"IMD 1.17:  1/02/1990  1:38:20\r\nM\x81ller\r\n\r\n  disk \x1B[2J\r\n",
         "bytes][comment: Müller / disk \\x1B[2J][date: 1990-02-01 01:38:20]"},
        {"IMD 1.19: 24-12-2023 10:00:00a2kit", "[comment: a2kit][date: 2023-12-24 10:00:00]"},
        {"IMD 1.18: 31/02/1990 10:00:00\n", "[comment: 31/02/1990 10:00:00]"},
        {"IMDU\r\nLabel", "[comment: Label]"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file = imd_with(cases[i][0]);
        mc_buffer copy = {0};
        fill(&file, 0x1A, 100);
        EXPECT_SAYS(&file, cases[i][1]);
        EXPECT_SAYS(&file, "sound, 26 records");
        mc_test_decode_memory(&file, NULL, &(mc_context){.excerpt = true}, "imd", &copy);
        EXPECT_SAYS(&copy, cases[i][1]);
        CU_ASSERT(!strstr(report_of(&copy, NULL, NULL), "1985"));
        CU_ASSERT(i > 0 || memcmp(copy.data + 29, cases[i][0] + 29, strlen(cases[i][0]) - 29) == 0);
        mc_buffer_free(&copy);
        mc_buffer_free(&file);
    }
    char text[2000] = "IMD ";
    memset(text + 4, 0x81, sizeof text - 5);
    mc_buffer file = imd_with(text);
    EXPECT_SAYS(&file, "üü...]");
    mc_buffer_free(&file);
}

static void td0_has_a_caption(void)
{
    const mc_crc_model model = {.width = 16, .polynomial = 0xA097};
    uint8_t head[] = {'T', 'D', 0,  0, 21, 2,  5,  0x80, 0,   2, 0,   0, 0,   0,
                      4,   0,   91, 0, 31, 23, 59, 58,   'a', 0, 'b', 0, 0xFF};
    mc_put_le(head + 10, 2, mc_crc_plain(&model, head, 10));
    mc_put_le(head + 12, 2, mc_crc_plain(&model, head + 14, 12));
    EXPECT_SAYS((&(mc_buffer){head, sizeof head, 0}),
                "[comment: a / b][date: 1991-01-31 23:59:58]");
}

static void kryoflux_names_may_have_one_digit(void)
{
    static const char info[] = "\x0D\x04\x29\0host_date=2016.11.29, host_time=08:09:05\0"
                               "\x60\x60\x0D\x0D\x0D\x0D";
    REQUIRE(mkdir(SCRATCH("disk"), 0700) == 0);
    mc_test_write_file(SCRATCH("disk/track9.0.raw"), info, sizeof info - 1);
    mc_test_write_file(SCRATCH("disk/track10.0.raw"), info, sizeof info - 1);
    mc_result *const result = mc_test_validate(SCRATCH("disk"), NULL, NULL);
    EXPECT_TEXT(result->container, "kryoflux");
    EXPECT_TEXT(mc_test_fact(result, "date"), "2016-11-29 08:09:05");
    mc_result_free(result);
}

MC_SUITE(containers_disk_variants, MC_TEST(dmk_may_have_quirks_and_odd_offsets),
         MC_TEST(dmk_may_hold_rx02), MC_TEST(dmk_may_mix_densities), MC_TEST(d88_may_have_one_side),
         MC_TEST(d88_may_hold_several_disks), MC_TEST(hfe_may_be_of_revision_1),
         MC_TEST(scp_may_have_a_wrong_side_byte), MC_TEST(scp_has_a_caption_in_its_footer),
         MC_TEST(imd_keeps_its_caption), MC_TEST(td0_has_a_caption),
         MC_TEST(kryoflux_names_may_have_one_digit));
