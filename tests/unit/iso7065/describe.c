/* What a report says of a disk beside its rules: the headline, the facts and the counts. */
#include "reference/base/io/ebcdic.h"
#include "tests/support/disks.h"

static void expect_headline(const char *keys, const char *wanted)
{
    mc_result *const result = mc_test_judged("iso7065", keys, NULL);
    if (wanted) {
        EXPECT_CONTAINS(result->headline, wanted);
    } else {
        CU_ASSERT(!result->headline);
    }
    mc_result_free(result);
}

static void only_another_format_gets_a_headline(void)
{
    expect_headline("container: imd, payload: [], edits: [{edit: order, interleave: 2}]", NULL);
    expect_headline("container: imd, payload: [], edits: [{edit: remove-track, side: 1}]",
                    "it has 77 tracks on one side, mostly MFM 26 x 256 bytes.");
    expect_headline(
        "container: imd, payload: [], edits: [{edit: rate, kbit-s: 250}]",
        "154 tracks on two sides, mostly MFM 26 x 256 bytes at a controller rate of 250");
    expect_headline("container: dmk, excerpt: true, edits: [{edit: erase-track}]", NULL);
    expect_headline("container: dmk, excerpt: true, edits: [{edit: erase-track}, {edit: bytes, of: "
                    "index, count: 3000}]",
                    "nothing in it is an FM or MFM sector identifier");
    expect_headline("container: dmk, excerpt: true, layout: {cylinders: [0, 1, 2]}, edits: [{edit: "
                    "erase-track, cylinder: [1, 2]}]",
                    "Only 2 of the 6 recorded tracks");
}

static void the_counts_leave_out_what_has_no_data(void)
{
    mc_result *const result = mc_test_judged(
        "iso7065",
        "container: imd, payload: [], layout: {sector-size: 1024, bad-cylinders: [9]}, edits: "
        "[{edit: remove, cylinder: 3, side: 0, sector: 2, of: data}, {edit: edc, cylinder: 4, "
        "sector: 1}]",
        NULL);
    EXPECT_EQUAL(result->content.records, 2 * 26 + 75 * 2 * 8 - 1);
    EXPECT_EQUAL(result->content.bad, 2);
    EXPECT_TEXT(mc_test_fact(result, "sector-size"), "1024");
    EXPECT_TEXT(mc_test_fact(result, "bad cylinder"), "09");
    mc_result_free(result);
}

/* Appends a track of an IMD file. `texts` are those of its first 26 sectors, or NULL. A text that
 * starts with e is in EBCDIC, with d deleted, and with x bad. */
static void add_track(mc_buffer *file, const uint8_t head[5], const char *const *texts)
{
    mc_error error = {0};
    mc_buffer_append(file, head, 5, &error);
    for (uint8_t i = 1; i <= head[3]; i++) {
        mc_buffer_fill(file, i, 1, &error);
    }
    for (size_t i = 0; i < head[3]; i++) {
        const char *const text = texts && texts[i] ? texts[i] : "a";
        mc_buffer_fill(file, text[0] == 'd' ? 3 : text[0] == 'x' ? 5 : texts ? 1 : 2, 1, &error);
        for (size_t j = 1; j <= (texts ? 128U << head[4] : 1); j++) {
            const char letter = (char)(j < strlen(text) ? text[j] : ' ');
            mc_buffer_fill(file, text[0] == 'e' ? mc_ebcdic_from_ascii(letter) : (uint8_t)letter, 1,
                           &error);
        }
    }
    REQUIRE_OK(&error);
}

static mc_buffer disk_of(uint8_t mode, uint8_t cylinders, uint8_t sides, uint8_t count,
                         uint8_t size_code, const char *const *labels)
{
    mc_buffer file = {0};
    REQUIRE(mc_buffer_append(&file, "IMD \x1A", 5, &(mc_error){0}));
    for (uint8_t i = 0; i < cylinders * sides; i++) {
        add_track(&file, (const uint8_t[]){mode, i / sides, i % sides, count, size_code},
                  i == 0 ? labels : NULL);
    }
    return file;
}

/* `wanted` is all the facts. */
static void expect_facts(mc_buffer file, const char *wanted)
{
    char text[MC_TEXT_SIZE] = "";
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    for (size_t i = 0; i < result->fact_count; i++) {
        if (strcmp(result->facts[i].name, "sector-size") != 0) {
            mc_append(text, sizeof text, "%s%s", *text ? "|" : "", result->facts[i].value);
        }
    }
    EXPECT_TEXT(text, wanted);
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void a_layout_has_its_name(void)
{
    expect_facts(disk_of(3, 80, 2, 18, 2, NULL),
                 "160 tracks on two sides, mostly MFM 18 x 512 bytes|PC 1.44 MB");
    expect_facts(disk_of(3, 60, 2, 18, 2, NULL),
                 "120 tracks on two sides, mostly MFM 18 x 512 bytes");
    expect_facts(disk_of(3, 77, 2, 26, 1, NULL),
                 "154 tracks on two sides, mostly MFM 26 x 256 bytes");
    expect_facts(mc_test_disk("container: imd, payload: [], layout: {sector-size: 512}"),
                 "154 tracks on two sides, mostly MFM 15 x 512 bytes|ISO 7065/2");
}

static void false_identifiers_decide_no_layout(void)
{
    mc_buffer file = disk_of(0, 77, 1, 26, 0, NULL);
    for (uint8_t cylinder = 0; cylinder < 80; cylinder++) {
        REQUIRE(mc_buffer_append(&file, (const uint8_t[]){3, cylinder, 1, 1, 2, 99, 0}, 7,
                                 &(mc_error){0}));
    }
    expect_facts(file, "77 tracks on one side, mostly FM 26 x 128 bytes|IBM 3740");
    file = disk_of(0, 0, 1, 0, 0, NULL);
    REQUIRE(mc_buffer_append(&file, (const uint8_t[]){3, 9, 1, 1, 2, 99, 0}, 7, &(mc_error){0}));
    expect_facts(file, "");
}

static void cylinder_00_names_the_volume_and_its_files(void)
{
    static const char *const start = "77 tracks on one side, mostly FM 26 x 128 bytes|IBM 3740";
    const char *labels[26] = {[6] = "eVOL1IBMIRD                           ACME LTD",
                              "eHDR1 DATA               080 01001 73026        780206",
                              "dHDR1 GONE",
                              "aDDR1 GONE",
                              [25] = "aHDR1 SEVENTEEN.LETTERS00128"};
    expect_facts(disk_of(0, 77, 1, 26, 0, labels),
                 MC_TEXT("%s|IBMIRD|ACME LTD|DATA, extent 01001 to 73026, created 780206|"
                         "SEVENTEEN.LETTERS|2",
                         start));
    labels[6] = NULL;
    labels[7] = "xHDR1 SPOILT";
    expect_facts(disk_of(0, 77, 1, 26, 0, labels),
                 MC_TEXT("%s|SEVENTEEN.LETTERS|at least 1", start));
}

static void less_than_a_turn_is_an_error_beside_any_failure(void)
{
    mc_result *const result =
        mc_test_judged("iso7065",
                       "container: scp, excerpt: true, layout: {cylinders: [1], sides: [0], drive: "
                       "{start: 0.5}}, edits: [{edit: edc, sector: 20}]",
                       &(mc_context){.excerpt = true});
    CU_ASSERT(*RULES_WITH(result, MC_FAIL) != '\0');
    EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
    EXPECT_CONTAINS(result->error, "cylinder 01 side 0: less than a turn");
    mc_result_free(result);
}

MC_SUITE(iso7065_describe, MC_TEST(only_another_format_gets_a_headline),
         MC_TEST(the_counts_leave_out_what_has_no_data), MC_TEST(a_layout_has_its_name),
         MC_TEST(false_identifiers_decide_no_layout),
         MC_TEST(cylinder_00_names_the_volume_and_its_files),
         MC_TEST(less_than_a_turn_is_an_error_beside_any_failure));
