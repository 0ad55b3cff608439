/* The readers of analog captures: TBIN and CSV. */
#include "reference/base/bytes.h"
#include "reference/containers/input.h"
#include "tests/support/captures.h"

#include <math.h>

enum { MAX_FRAMES = 64, CHANNELS = 2, TBIN_SAMPLES_AT = 256 };

typedef struct capture {
    char format[16], first_name[16];
    mc_samples_info info;
    float frames[MAX_FRAMES][CHANNELS];
    size_t count;
    mc_error error;
} capture;

static capture read_capture(const void *data, size_t size)
{
    const mc_context context = {0};
    capture got = {0};
    mc_source *const source = mc_source_of_memory(data, size, &got.error);
    mc_input *const input = mc_input_of_source(source, "capture", &context, &got.error);
    if (!input) {
        return got;
    }
    const mc_sample_reader *const reader = &input->samples;
    EXPECT_EQUAL(reader->info.channels, CHANNELS);
    REQUIRE(input->stream == MC_STREAM_SAMPLES && reader->info.channels == CHANNELS);
    got.info = reader->info;
    mc_format(got.format, sizeof got.format, "%s", input->format);
    mc_format(got.first_name, sizeof got.first_name, "%s", got.info.names ? got.info.names[0] : "");
    for (size_t more = 1; more > 0 && got.count + 7 <= MAX_FRAMES; got.count += more) {
        more = reader->read(reader->state, got.frames[got.count], 7, &got.error);
    }
    mc_input_close(input);
    return got;
}

static capture read_text(const char *text)
{
    return read_capture(text, strlen(text));
}

static void csv_may_be_in_utf_16(void)
{
    static const char text[] =
        "Time\ta\tb\r\n0\t1,5\t-2\r\n1e-6\t0\t0\r\n2e-6\t0\t0\r\n3e-6\t0\t3\r\n\r\n";
    for (size_t low = 0; low < 2; low++) {
        char wide[2 * sizeof text] = {0};
        wide[low] = '\xFF';
        wide[1 - low] = '\xFE';
        for (size_t i = 0; text[i] != '\0'; i++) {
            wide[2 + 2 * i + low] = text[i];
        }
        for (size_t skipped = 0; skipped <= 2; skipped += 2) {
            const capture got = read_capture(wide + skipped, sizeof wide - skipped);
            REQUIRE_OK(&got.error);
            EXPECT_TEXT(got.first_name, "a");
            EXPECT_EQUAL(got.count, 4);
            CU_ASSERT(got.frames[0][0] == 1.5F && got.frames[3][1] == 3);
        }
        EXPECT_EQUAL(read_capture(wide, sizeof wide - 1).error.kind, MC_ERROR_CUT);
    }
}

static void every_dialect_of_csv_gives_the_same(void)
{
    static const char *const dialects[] = {
        "Time [s],a,b\n0,1.5,-2\n0.000001,0,0\n0.000002,0,0\n0.000003,0,0\n0.000004,0.25,3\n",
        "'9 tracks, 50 ips\nTime, a, b\n0, 1.5, -2, \n.000001, 0, 0, \n.000002, 0, 0, \n"
        ".000003, 0, 0, \n.000004, .25, 3, \n",
        "\xEF\xBB\xBFZeit;a;b\r\n0;1,5;-2\r\n0,000001;0;0\r\n0,000002;0;0\r\n0,000003;0;0\r\n"
        "0,000004;0,25;3",
        "t\ta\tb\n-2e-6\t15E-1\t-2\n-1e-6\t0\t0\n0\t0\t0\n1.0e-06\t0\t0\n\n2e-6\t2,5e-1\t+3e0\n\n",
        "\"t\",\"a\",\"b\"\n\"0\",\"1,5\",\"-2\"\n1e-6,0,0\n2e-6,0,0\n3e-6,0,0\n4e-6,\"0.25\",3\n",
        "t,a,b\r0,1.5,-2\r1e-6,0,0\r2e-6,0,0\r3e-6,0,0\r4e-6,.25,3\r",
        "Trigger [s],Time [s],a,b\n7,0,1.5,-2\n7,1e-6,0,0\n7,2e-6,0,0\n7,3e-6,0,0\n7,4e-6,.25,3\n"};
    for (size_t i = 0; i < MC_COUNT(dialects); i++) {
        const capture got = read_text(dialects[i]);
        REQUIRE_OK(&got.error);
        EXPECT_TEXT(got.format, "csv");
        EXPECT_TEXT(got.first_name, "a");
        EXPECT_EQUAL(got.count, 5);
        EXPECT_EQUAL(rint(got.info.period * 1e9), 1000);
        CU_ASSERT(got.frames[0][0] == 1.5F && got.frames[0][1] == -2);
        CU_ASSERT(got.frames[4][0] == 0.25F && got.frames[4][1] == 3);
    }
}

static void rounded_times_give_the_mean_period(void)
{
    mc_buffer text = {0};
    mc_error error = {0};
    for (int i = 0; i <= 50; i++) {
        mc_buffer_print(&text, &error, "%.15f,0.5,0.5\n", rint(i * 0.8) * 1e-7);
    }
    const capture got = read_capture(text.data, text.size);
    REQUIRE_OK(&got.error);
    EXPECT_EQUAL(got.count, 51);
    EXPECT_EQUAL(rint(got.info.period * 1e9), 80);
    mc_buffer_free(&text);
}

static void a_silent_start_is_not_taken_for_logic_levels(void)
{
    const capture got =
        read_text("Time [s],a,b\n0.000001,0,0\n0.000002,0,0\n0.000003,0,0\n0.000004,0,0\n");
    EXPECT_TEXT(got.format, "csv");
}

#define GOOD_LINES "t,a,b\n1.0e-6,1,2\n2.0e-6,1,2\n3.0e-6,1,2\n4.0e-6,1,2\n"

static void missing_cells_and_lines_are_holes(void)
{
    const capture got = read_text(GOOD_LINES "5.0e-6,,2\n6.0e-6,1,\n7.0e-6,1,2\n15.0e-6,1,2\n");
    REQUIRE_OK(&got.error);
    EXPECT_EQUAL(got.count, 15);
    CU_ASSERT(isnan(got.frames[4][0]) && got.frames[4][1] == 2 && isnan(got.frames[5][1]));
    CU_ASSERT(isnan(got.frames[7][0]) && isnan(got.frames[13][1]) && got.frames[14][0] == 1);
}

static void a_bad_line_is_named_after_the_good_ones_are_given(void)
{
    static const struct {
        const char *text, *message;
        mc_error_kind kind;
    } cases[] = {{GOOD_LINES "5.0e-6,1,two\n", "line 6: cell 3 is not a number", MC_ERROR_CORRUPT},
                 {GOOD_LINES "5.0e-6,1\n6.0e-6,1,2\n", "line 6: 2 cells", MC_ERROR_CORRUPT},
                 {GOOD_LINES "5.0e-6,1,2,3\n", "line 6: 4 cells", MC_ERROR_CORRUPT},
                 {GOOD_LINES "5.0e-6,1,", "line 6: 2 cells", MC_ERROR_CUT},
                 {GOOD_LINES "5.0e-6,1,-", "line 6: cell 3", MC_ERROR_CUT},
                 {GOOD_LINES "5.0e-6,1,1e30\n", "not a voltage", MC_ERROR_CORRUPT},
                 {GOOD_LINES "1.0e-6,1,2\n", "line 6: the time runs backward", MC_ERROR_CORRUPT},
                 {GOOD_LINES "900.0,1,2\n", "line 6: the time leaps", MC_ERROR_LIMIT}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const capture got = read_text(cases[i].text);
        EXPECT_CONTAINS(got.error.message, cases[i].message);
        EXPECT_EQUAL(got.error.kind, cases[i].kind);
        EXPECT_EQUAL(got.count, 4);
    }
}

static void a_near_miss_says_what_is_wrong(void)
{
    const capture got =
        read_text("Time,a,b,c,d,e,f,g,h,i\n10:00:00,1 V,1 V,1 V,1 V,1 V,1 V,1 V,1 V,1 V\n");
    EXPECT_CONTAINS(got.error.message, "plain number");
}

/* A header for two tracks, 160 ns and a millivolt to the step; then the given words. */
static size_t make_tbin(uint8_t *file, const int16_t *words, size_t count)
{
    memset(file, 0, TBIN_SAMPLES_AT);
    memcpy(file, "TBINHDR", 8);
    mc_put_le(file + 88, 4, 240);
    mc_put_le(file + 92, 4, 1);
    mc_put_le(file + 208, 4, CHANNELS);
    mc_put_le(file + 212, 4, 160);
    mc_put_le(file + 216, 4, 0x42031168); /* 32.767 */
    mc_put_le(file + 236, 4, 0x42480000); /* 50 */
    memcpy(file + 240, "DAT\0\0\20", 7);
    for (size_t i = 0; i < count; i++) {
        mc_put_le(file + TBIN_SAMPLES_AT + 2 * i, 2, (uint16_t)words[i]);
    }
    return TBIN_SAMPLES_AT + 2 * count;
}

/* Six frames, with the end mark's value in a second column; a section that starts at 1280 ns. */
static const int16_t two_sections[] = {1000, -2000, 1, INT16_MIN, 2,      2,        3,      3, 4,
                                       4,    5,     5, INT16_MIN, 0x4144, 0x0054,   0x1000, 0, 1280,
                                       0,    0,     0, 8,         8,      INT16_MIN};

static void tbin_sections_are_joined_by_holes(void)
{
    uint8_t file[512];
    const capture got = read_capture(file, make_tbin(file, two_sections, MC_COUNT(two_sections)));
    REQUIRE_OK(&got.error);
    EXPECT_TEXT(got.format, "tbin");
    EXPECT_EQUAL(got.count, 9);
    EXPECT_EQUAL(got.info.speed_ips, 50);
    EXPECT_EQUAL(rint(got.info.period * 1e9), 160);
    EXPECT_EQUAL(rintf(got.frames[0][1] * 1000), -2000);
    CU_ASSERT(isnan(got.frames[6][0]) && isnan(got.frames[7][1]));
    EXPECT_EQUAL(rintf(got.frames[8][0] * 1000), 8);
}

static void the_rate_of_a_tbin_may_be_set(void)
{
    uint8_t file[512];
    const size_t size = make_tbin(file, two_sections, MC_COUNT(two_sections));
    const mc_test_capture got = mc_test_read_capture_of(file, size, "sample-rate=1e6");
    CU_ASSERT_DOUBLE_EQUAL(got.period, 1e-6, 1e-18);
    EXPECT_EQUAL(got.frames, 9);
    mc_put_le(file + 212, 4, 0);
    EXPECT_EQUAL(mc_test_read_capture_of(file, size, "sample-rate=6.25e6").frames, 9);
}

static void a_cut_tbin_is_an_error(void)
{
    enum { FIRST_SECTION_ENDS = TBIN_SAMPLES_AT + 26 };
    uint8_t file[512];
    const size_t size = make_tbin(file, two_sections, MC_COUNT(two_sections));
    for (size_t cut = 8; cut < size; cut++) {
        EXPECT_EQUAL(read_capture(file, cut).error.kind,
                     cut == FIRST_SECTION_ENDS ? MC_OK : MC_ERROR_CUT);
    }
}

static void a_wrong_tbin_header_names_its_offset(void)
{
    static const struct {
        size_t at;
        uint32_t value;
        const char *message;
    } cases[] = {{88, 12, "offset 88"},           {92, 2, "offset 92"},   {208, 9999, "offset 208"},
                 {216, 0x7FC00000, "offset 216"}, {212, 0, "offset 212"}, {240, 0, "offset 240"},
                 {244, 0x0800, "offset 244"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        uint8_t file[512];
        const size_t size = make_tbin(file, two_sections, MC_COUNT(two_sections));
        mc_put_le(file + cases[i].at, 4, cases[i].value);
        const capture got = read_capture(file, size);
        EXPECT_CONTAINS(got.error.message, cases[i].message);
    }
}

MC_SUITE(containers_analog, MC_TEST(csv_may_be_in_utf_16),
         MC_TEST(every_dialect_of_csv_gives_the_same),
         MC_TEST(a_silent_start_is_not_taken_for_logic_levels),
         MC_TEST(rounded_times_give_the_mean_period), MC_TEST(missing_cells_and_lines_are_holes),
         MC_TEST(a_bad_line_is_named_after_the_good_ones_are_given),
         MC_TEST(a_near_miss_says_what_is_wrong), MC_TEST(tbin_sections_are_joined_by_holes),
         MC_TEST(the_rate_of_a_tbin_may_be_set), MC_TEST(a_cut_tbin_is_an_error),
         MC_TEST(a_wrong_tbin_header_names_its_offset));
