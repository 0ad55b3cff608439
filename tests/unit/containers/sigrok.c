/* sigrok sessions: old and new, logic and analog, whole and broken. */
#include "tests/support/captures.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

typedef struct member {
    const char *name;
    const void *data;
    size_t size;
} member;

#define TEXT(name, text)                                                                           \
    {                                                                                              \
        name, text, sizeof(text) - 1                                                               \
    }
#define VERSION TEXT("version", "2")
#define LOGIC "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=D0\n"
#define SESSION(setting, ...) read_session((const member[]){__VA_ARGS__, {0}}, setting)

static mc_test_capture read_session(const member *members, const char *setting)
{
    const char *const path = SCRATCH("session.sr");
    struct archive *const zip = archive_write_new();
    REQUIRE(archive_write_set_format_zip(zip) == ARCHIVE_OK);
    REQUIRE(archive_write_open_filename(zip, path) == ARCHIVE_OK);
    for (; members->name; members++) {
        struct archive_entry *const entry = archive_entry_new();
        archive_entry_set_pathname(entry, members->name);
        archive_entry_set_mode(entry, AE_IFREG | 0644);
        archive_entry_set_size(entry, (la_int64_t)members->size);
        REQUIRE(archive_write_header(zip, entry) == ARCHIVE_OK);
        EXPECT_EQUAL(archive_write_data(zip, members->data, members->size), members->size);
        archive_entry_free(entry);
    }
    REQUIRE(archive_write_free(zip) == ARCHIVE_OK);
    return mc_test_read_capture(path, setting);
}

static void version_1_with_wide_samples(void)
{
    const mc_test_capture c = SESSION(
        NULL,
        TEXT("logic-1", "\0\0\0\0\0"
                        "\2\0\0\0\0"
                        "\1\0\0\0\0"
                        "\1\0\0\0\2"
                        "\1\0\0\0\2"),
        TEXT("metadata", "[global]\r\nprobe2 = no\r\n[device 1]\r\ncapturefile = logic-1\r\n"
                         "unitsize = 5\r\nsamplerate = 12.500000 MHz\r\nprobe1 = read data\r\n"
                         "probe34 = index\r\n"),
        TEXT("version", "1\n"));
    REQUIRE_OK(&c.error);
    EXPECT_TEXT(c.names, "read data|index");
    EXPECT_TEXT(c.edges, "0:0=L 0:1=L 2:0=H 3:1=H 4:0=H");
    CU_ASSERT_DOUBLE_EQUAL(c.tick, 8e-8, 1e-20);
}

static void chunks_join_in_numeric_order(void)
{
    const mc_test_capture c =
        SESSION(NULL, VERSION, TEXT("metadata", LOGIC "samplerate=1 kHz"), TEXT("logic-1-1", "\0"),
                TEXT("logic-1-10", "\0"), TEXT("logic-1-2", "\1"), TEXT("logic-1-3", "\1"),
                TEXT("logic-1-4", "\1"), TEXT("logic-1-5", "\1"), TEXT("logic-1-6", "\1"),
                TEXT("logic-1-7", "\1"), TEXT("logic-1-8", "\1"), TEXT("logic-1-9", "\1"));
    REQUIRE_OK(&c.error);
    EXPECT_TEXT(c.edges, "0:0=L 1:0=H 9:0=L 9:0=L");
}

/* The search for a change skips whole words, whatever the size of a sample. */
static void a_change_is_found_at_any_place(void)
{
    for (size_t unit = 1; unit <= 5; unit++) {
        for (size_t at = 1; at < 20; at++) {
            uint8_t samples[5 * 21] = {0};
            samples[at * unit + unit - 1] = 1;
            const char *const metadata =
                MC_TEXT("[device 1]\ncapturefile=logic-1\nsamplerate=5\nunitsize=%zu\nprobe%zu=a",
                        unit, 8 * unit - 7);
            const mc_test_capture c =
                SESSION(NULL, VERSION, {"metadata", metadata, strlen(metadata)},
                        {"logic-1-1", samples, 21 * unit});
            EXPECT_TEXT(c.edges, MC_TEXT("0:0=L %zu:0=H %zu:0=L 20:0=L", at, at + 1));
        }
    }
}

static mc_test_capture read_mixed(const char *logic, const char *setting)
{
    static const float first[] = {0.5F, 1.5F};
    static const float second[] = {-1, -2, -3};
    return SESSION(setting, VERSION,
                   TEXT("metadata", LOGIC "samplerate=2 MHz\nanalog2=A0\nanalog3=A1\n"),
                   {"logic-1-1", logic, 3}, {"analog-1-2-1", first, sizeof first},
                   {"analog-1-3-1", second, sizeof second}, {"analog-1-2-2", first, sizeof *first});
}

static void analog_channels_are_read_when_named_or_alone_active(void)
{
    EXPECT_TEXT(read_mixed("\0\1\1", NULL).names, "D0");
    EXPECT_TEXT(read_mixed("\1\1\1", NULL).names, "A0|A1");
    const mc_test_capture c = read_mixed("\0\1\1", "channel=A1");
    REQUIRE_OK(&c.error);
    EXPECT_EQUAL(c.frames, 3);
    EXPECT_TEXT(MC_TEXT("%g %g %g %g %g %g", c.values[0], c.values[1], c.values[2], c.values[3],
                        c.values[4], c.values[5]),
                "0.5 -1 1.5 -2 0.5 -3");
    CU_ASSERT_DOUBLE_EQUAL(c.period, 5e-7, 1e-20);
}

static void a_missing_rate_is_asked_for(void)
{
    const member members[] = {VERSION, TEXT("metadata", LOGIC), TEXT("logic-1-1", "\0\1"), {0}};
    EXPECT_CONTAINS(read_session(members, NULL).error.message, "--set sample-rate=");
    CU_ASSERT_DOUBLE_EQUAL(read_session(members, "sample-rate=1e6").tick, 1e-6, 1e-20);
}

static void spare_probes_are_left_out(void)
{
    const mc_test_capture c =
        SESSION(NULL, VERSION, TEXT("metadata", LOGIC "samplerate=1\nprobe9=x"),
                TEXT("logic-1-1", "\0\1\1"));
    REQUIRE_OK(&c.error);
    EXPECT_TEXT(c.names, "D0");
    EXPECT_TEXT(c.edges, "0:0=L 1:0=H 2:0=H");
}

static void faults_are_named(void)
{
    const member metadata = TEXT("metadata", LOGIC "samplerate=1 MHz");
    const member samples = TEXT("logic-1-1", "\0\1\1");
    const mc_test_capture gap = SESSION(NULL, VERSION, metadata, samples, TEXT("logic-1-3", "\0"));
    EXPECT_CONTAINS(gap.error.message, "'logic-1-3' is missing");
    EXPECT_TEXT(gap.edges, "0:0=L 1:0=H 2:0=H");
    EXPECT_CONTAINS(SESSION(NULL, VERSION, metadata).error.message, "no samples");
    EXPECT_CONTAINS(SESSION(NULL, VERSION, samples).error.message, "no member 'metadata'");
    EXPECT_CONTAINS(SESSION(NULL, TEXT("version", "3"), metadata, samples).error.message,
                    "version '3'");
    EXPECT_CONTAINS(
        SESSION(
            NULL, VERSION,
            TEXT("metadata", "[device 1]\ncapturefile=logic-1\nunitsize=1\nsamplerate=1\nprobe9=x"),
            samples)
            .error.message,
        "probe 9 does not fit");
    EXPECT_EQUAL(SESSION(NULL, VERSION, TEXT("metadata", LOGIC "samplerate=1\nunitsize=2"), samples)
                     .error.kind,
                 MC_ERROR_CUT);
}

static void a_sal_file_is_to_be_exported(void)
{
    const mc_test_capture c =
        SESSION(NULL, TEXT("digital-0.bin", "<SALEAE>\1\0\0\0d\0\0\0"), TEXT("meta.json", "{}"));
    EXPECT_EQUAL(c.error.kind, MC_ERROR_UNSUPPORTED);
    EXPECT_CONTAINS(c.error.message, "export it");
}

MC_SUITE(containers_sigrok, MC_TEST(version_1_with_wide_samples),
         MC_TEST(chunks_join_in_numeric_order), MC_TEST(a_change_is_found_at_any_place),
         MC_TEST(analog_channels_are_read_when_named_or_alone_active),
         MC_TEST(a_missing_rate_is_asked_for), MC_TEST(spare_probes_are_left_out),
         MC_TEST(faults_are_named), MC_TEST(a_sal_file_is_to_be_exported));
