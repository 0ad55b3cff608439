/* Saleae Logic 2's exports: digital CSV, and binary files of both versions. */
#include "reference/base/io/files.h"
#include "tests/support/captures.h"

#include <math.h>
#include <string.h>

static mc_test_capture read_text(const char *text)
{
    return mc_test_read_capture_of(text, strlen(text), NULL);
}

static void csv_times_are_whole_nanoseconds_from_the_first_row(void)
{
    const mc_test_capture c =
        read_text("\xEF\xBB\xBFTime [s],Channel 0,\"read, \"\"raw\"\"\"\r\n-0.000000010,0,1\r\n"
                  "0.000000001,1,1\r\n\r\n86400.000000001,X,0\r\n8.6401e4, 1, 0\r\n86402,1,0");
    REQUIRE_OK(&c.error);
    EXPECT_TEXT(c.format, "saleae-csv");
    EXPECT_EQUAL(c.condition, MC_CONDITION_SOUND); /* one channel alone is unknown */
    EXPECT_TEXT(c.names, "Channel 0|read, \"raw\"");
    EXPECT_TEXT(c.edges, "0:0=L 0:1=H 11:0=H 86400000000011:0=X 86400000000011:1=L "
                         "86401000000010:0=H 86402000000010:0=H");
}

static void csv_may_have_passed_through_a_spreadsheet(void)
{
    static const char *const texts[] = {"sep=;\nDrive 2\n\nTime [s];a;b\n0;0;1\n1,5E-06;1,0;1\n",
                                        "Time[s]\ta\tb\n0\t0\t1\n0.0000015\t1\t1\n",
                                        "Time [s],a,b\r0,0,1\r,,\r0.0000015,1,1\r,,\r"};
    for (size_t i = 0; i < MC_COUNT(texts); i++) {
        const mc_test_capture c = read_text(texts[i]);
        EXPECT_TEXT(c.names, "a|b");
        EXPECT_TEXT(c.edges, "0:0=L 0:1=H 1500:0=H 1500:0=H");
    }
}

static void csv_may_be_in_utf_16(void)
{
    static const char text[] = "Time [s]\ta\r\n0\t0\r\n1e-6\t1\r\n2e-6\t0\r\n3e-6\t1\r\n";
    char wide[2 * sizeof text] = "\xFF\xFE";
    for (size_t i = 0; text[i] != '\0'; i++) {
        wide[2 + 2 * i] = text[i];
    }
    const mc_test_capture c = mc_test_read_capture_of(wide, sizeof wide, NULL);
    REQUIRE_OK(&c.error);
    EXPECT_TEXT(c.format, "saleae-csv");
    EXPECT_TEXT(c.edges, "0:0=L 1000:0=H 2000:0=L 3000:0=H 3000:0=H");
    EXPECT_EQUAL(mc_test_read_capture_of(wide, sizeof wide - 1, NULL).error.kind, MC_ERROR_CUT);
}

static void csv_faults_name_their_line(void)
{
    const mc_test_capture cut = read_text("Time [s],a,b\n0.0,0,0\n0.1,1,0\n0.2,0");
    EXPECT_EQUAL(cut.error.kind, MC_ERROR_CUT);
    EXPECT_CONTAINS(cut.error.message, "line 4");
    EXPECT_TEXT(cut.edges, "0:0=L 0:1=L 100000000:0=H 100000000:0=H");
    EXPECT_CONTAINS(read_text("Time [s],a\n0.2,0\n0.1,1\n").error.message, "line 3: its time");
    EXPECT_CONTAINS(read_text("Time [s],a\n0,0\n1,1\nnoon,0\n3,1\n4,0\n").error.message, "line 4");
    static const char zeroed[] = "Time [s],a\n0,0\n1,1\n2,0\n\0\0\0\0\0,0\n5,1\n";
    EXPECT_EQUAL(mc_test_read_capture_of(zeroed, sizeof zeroed - 1, NULL).condition,
                 MC_CONDITION_DAMAGED);
}

static void volts_are_not_taken_for_levels(void)
{
    const mc_test_capture c = read_text("Time [s],a\n0.000,0\n0.001,1\n0.002,0.5\n0.003,0.25\n");
    CU_ASSERT_STRING_NOT_EQUAL(c.format, "saleae-csv");
}

static mc_buffer header(uint32_t version, uint32_t type)
{
    mc_buffer file = {0};
    mc_error error = {0};
    REQUIRE(mc_buffer_append(&file, "<SALEAE>", 8, &error));
    mc_test_put_integer(&file, 4, version);
    mc_test_put_integer(&file, 4, type);
    return file;
}

/* With one transition. Times are picoseconds, and `rate` is 0 for version 0. */
static void put_digital(mc_buffer *file, uint32_t level, double rate, const double times[3])
{
    mc_test_put_integer(file, 4, level);
    if (rate > 0) {
        mc_test_put_f64(file, rate);
    }
    mc_test_put_f64(file, 1e-12 * times[0]);
    mc_test_put_f64(file, 1e-12 * times[2]);
    mc_test_put_integer(file, 8, 1);
    mc_test_put_f64(file, 1e-12 * times[1]);
}

static mc_test_capture read_and_free(mc_buffer *file)
{
    const mc_test_capture capture = mc_test_read_capture_of(file->data, file->size, NULL);
    mc_buffer_free(file);
    return capture;
}

static void version_1_has_holes_only_between_parted_chunks(void)
{
    mc_buffer file = header(1, 0);
    mc_test_put_integer(&file, 8, 3);
    put_digital(&file, 0, 1e11, (const double[]){0, 10, 20});
    put_digital(&file, 1, 1e11, (const double[]){20, 30, 40});
    put_digital(&file, 1, 1e11, (const double[]){90, 100, 110});
    const mc_test_capture c = read_and_free(&file);
    REQUIRE_OK(&c.error);
    EXPECT_TEXT(c.edges, "0:0=L 10:0=H 20:0=H 20:0=H 30:0=L 40:0=X 90:0=H 100:0=L 110:0=L");
    CU_ASSERT_DOUBLE_EQUAL(c.resolution, 1e-11, 1e-20);
    EXPECT_EQUAL(c.condition, MC_CONDITION_SUSPECT);
}

static void put_waveform(mc_buffer *file, double begin, float volts)
{
    mc_test_put_f64(file, begin);
    mc_test_put_f64(file, 0);
    mc_test_put_f64(file, 1000);
    mc_test_put_integer(file, 8, 10);
    mc_test_put_integer(file, 8, 1);
    mc_test_put_f32(file, volts);
}

static void a_gap_between_waveforms_is_a_hole(void)
{
    mc_buffer file = header(1, 1);
    mc_test_put_integer(&file, 8, 2);
    put_waveform(&file, 0, 1.5F);
    put_waveform(&file, 0.03, -2);
    const mc_test_capture c = read_and_free(&file);
    REQUIRE_OK(&c.error);
    EXPECT_EQUAL(c.frames, 4);
    EXPECT_EQUAL(c.condition, MC_CONDITION_SUSPECT);
    CU_ASSERT(c.values[0] == 1.5F && isnan(c.values[1]) && isnan(c.values[2]) && c.values[3] == -2);
    CU_ASSERT_DOUBLE_EQUAL(c.period, 0.01, 1e-15);
}

static void write_part(const char *folder, const char *name, mc_buffer *file)
{
    mc_test_write_file(SCRATCH(MC_TEXT("%s/%s", folder, name)), file->data, file->size);
    mc_buffer_free(file);
}

static void a_folder_is_one_capture(void)
{
    mc_error error = {0};
    REQUIRE(mc_make_folders(SCRATCH("export"), &error));
    mc_buffer file = header(0, 0);
    put_digital(&file, 1, 0, (const double[]){-5, 3, 9});
    write_part("export", "digital_10.bin", &file);
    file = header(0, 0);
    put_digital(&file, 0, 0, (const double[]){-5, 4, 9});
    write_part("export", "digital_2.bin", &file);
    file = header(0, 1);
    mc_test_put_f64(&file, 0);
    mc_test_put_integer(&file, 8, 50000000);
    mc_test_put_integer(&file, 8, 4);
    mc_test_put_integer(&file, 8, 1);
    mc_test_put_f32(&file, 3.25F);
    write_part("export", "analog_2.bin", &file);

    const mc_test_capture digital = mc_test_read_capture(SCRATCH("export"), NULL);
    REQUIRE_OK(&digital.error);
    EXPECT_TEXT(digital.names, "digital_2|digital_10");
    EXPECT_TEXT(digital.edges, "0:0=L 0:1=H 8:1=L 9:0=H 14:0=H 14:1=L");
    const mc_test_capture analog = mc_test_read_capture(SCRATCH("export"), "channel=analog_2");
    CU_ASSERT(analog.frames == 1 && analog.values[0] == 3.25F);
    CU_ASSERT_DOUBLE_EQUAL(analog.period, 8e-8, 1e-20);

    file = header(0, 0);
    put_digital(&file, 0, 0, (const double[]){-5, 4, 9});
    mc_test_put_f64(&file, 5e-12);
    write_part("export", "digital_2.bin", &file);
    EXPECT_CONTAINS(mc_test_read_capture(SCRATCH("export"), NULL).error.message,
                    "digital_2: offset 52: the header's count ends here");
}

static void binary_faults_are_named(void)
{
    mc_buffer file = header(0, 0);
    put_digital(&file, 0, 0, (const double[]){0, 10, 20});
    memset(file.data + 36, 0xFF, 8);
    const mc_test_capture boastful = read_and_free(&file);
    EXPECT_EQUAL(boastful.error.kind, MC_ERROR_CUT);
    EXPECT_TEXT(boastful.edges, "0:0=L 10:0=H");

    file = header(0, 0);
    put_digital(&file, 0, 0, (const double[]){0, NAN, 20});
    EXPECT_CONTAINS(read_and_free(&file).error.message, "offset 44");
    file = header(2, 0);
    EXPECT_CONTAINS(read_and_free(&file).error.message, "version 2");
    file = header(1, 100);
    EXPECT_CONTAINS(read_and_free(&file).error.message, "export it");
}

MC_SUITE(containers_saleae, MC_TEST(csv_times_are_whole_nanoseconds_from_the_first_row),
         MC_TEST(csv_may_have_passed_through_a_spreadsheet), MC_TEST(csv_faults_name_their_line),
         MC_TEST(csv_may_be_in_utf_16), MC_TEST(volts_are_not_taken_for_levels),
         MC_TEST(version_1_has_holes_only_between_parted_chunks),
         MC_TEST(a_gap_between_waveforms_is_a_hole), MC_TEST(a_folder_is_one_capture),
         MC_TEST(binary_faults_are_named));
