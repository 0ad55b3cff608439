/* Reading from a drive. The sense data is written from the tables of SCSI-2 and SSC, in the order:
 * response code, segment, flags and key, information, further length, unused, code and qualifier.
 */
#include "reference/containers/input.h"
#include "reference/containers/tape/drive/drive_input.h"
#include "tests/support/scripted_drive.h"
#include "tests/support/test.h"

#define UNRECOVERED "70 00 03 00000000 0A 00000000 11 00"
#define ADD(...) MC_SCRIPT_ADD(&script, __VA_ARGS__)

static mc_input *open_script(void *script, const mc_context *context, mc_error *error)
{
    return mc_input_of_drive(mc_script_open(script, error), "drive", context, error);
}

static mc_result *judge(mc_script *script, const char *standard, mc_setting setting)
{
    mc_error error = {0};
    const mc_validation validation = {mc_test_catalogue(), standard,
                                      .context = {&setting, setting.key != NULL}};
    script->reads = 0;
    mc_result *const result =
        mc_validate(&validation, "drive", (mc_opener){script, open_script}, &error);
    REQUIRE(result);
    return result;
}

/* Such as "80 * 40! =": a record, a mark, a bad record and a set mark. An error ends the list. */
static void expect_items(mc_script *script, const char *wanted)
{
    char text[2 * MC_ERROR_SIZE] = "";
    mc_error error = {0};
    const mc_context context = {0};
    mc_input *const input = open_script(script, &context, &error);
    for (mc_record record; input && mc_record_next(&input->records, &record, &error);) {
        mc_append(text, sizeof text, "%s%s", *text ? " " : "",
                  record.kind == MC_RECORD_DATA
                      ? MC_TEXT("%zu%s", record.size, record.bad ? "!" : "")
                  : record.kind == MC_RECORD_MARK ? "*"
                                                  : "=");
    }
    mc_input_close(input);
    EXPECT_TEXT(MC_TEXT("%s%s", text, mc_failed(&error) ? " error" : ""), wanted);
    EXPECT_EQUAL(script->writes, 0);
}

/* `words` are part of the error, of a loss or of a remark. */
static void expect_outcome(mc_script *script, mc_condition condition, uint64_t lost,
                           const char *words)
{
    mc_result *const result = judge(script, NULL, (mc_setting){0});
    char text[8192] = "";
    for (size_t i = 0; i < result->loss_count; i++) {
        mc_append(text, sizeof text, "%s: %s\n", result->losses[i].where, result->losses[i].what);
    }
    for (size_t i = 0; i < result->remark_count; i++) {
        mc_append(text, sizeof text, "%s\n", result->remarks[i]);
    }
    EXPECT_TEXT(mc_condition_name(result->condition), mc_condition_name(condition));
    EXPECT_EQUAL(result->content.lost, lost);
    EXPECT_CONTAINS(text, words);
    EXPECT_EQUAL(result->verdict == MC_VERDICT_PASS, !mc_data_is_lost(condition));
    mc_result_free(result);
}

static void reads_past_two_marks_and_rewinds(void)
{
    mc_script script = {
        {{80}, {0}, {0}, {81}, {.sense = "70 00 80 00000000 0A 00000000 00 03"}}, 5, .position = 3};
    expect_items(&script, "80 * * 81 =");
    EXPECT_EQUAL(script.position, 0);
    EXPECT_EQUAL(script.closings, 1);
    expect_outcome(&script, MC_CONDITION_SOUND, 0, "");
    mc_result *const result = judge(&script, NULL, (mc_setting){"end-marks", "2"});
    EXPECT_EQUAL(result->content.records, 1);
    mc_result_free(result);
}

static void keeps_what_the_drive_read_of_a_bad_block(void)
{
    /* By the adapter's count; then by the sense data alone, in both of its formats. */
    mc_script script = {
        {{80, 1}, {40, 2, "F0 00 03 00001000 0A 00000000 11 00"}, {80, 3}}, 3, .max_block = 4096};
    expect_items(&script, "80 40! 80");
    expect_outcome(
        &script, MC_CONDITION_DAMAGED, 1,
        "record 2: medium error: unrecovered read error (sense 3/11/00); the drive gave 40");
    script.counts_no_residue = true;
    expect_items(&script, "80 0! 80");
    script.tape[1].sense = "72 03 11 00 000000 10 000A 8000 0000000000000FD8 0402 00 20";
    expect_items(&script, "80 40! 80");

    /* It claims 60 bytes and sends 40. The rest must not be the block before. */
    script.tape[1].sense = "F0 00 23 00000FC4 0A 00000000 11 00";
    mc_error error = {0};
    const mc_context context = {0};
    mc_input *const input = open_script(&script, &context, &error);
    mc_record record;
    REQUIRE(input && mc_record_next(&input->records, &record, &error) &&
            mc_record_next(&input->records, &record, &error) && record.size == 60);
    EXPECT_EQUAL(record.data[39], 2);
    EXPECT_EQUAL(record.data[40], 0);
    mc_input_close(input);
}

static void counts_the_blocks_that_errors_take(void)
{
    for (int blind = 0; blind <= 1; blind++) {
        mc_script script = {.gives_no_position = blind};
        ADD(.sense = UNRECOVERED);
        ADD(80);
        ADD(.sense = UNRECOVERED);
        ADD(.sense = UNRECOVERED);
        ADD(30, .sense = UNRECOVERED);
        ADD(0);
        ADD(.sense = UNRECOVERED);
        expect_items(&script, "0! 80 0! 0! 30! * 0!");
        expect_outcome(&script, MC_CONDITION_DAMAGED, 5, "unrecovered read error");
        EXPECT_EQUAL(script.spacings, 0);
    }
    mc_script script = {{{80}, {7, .sense = UNRECOVERED, .passes = 2}, {80}, {80}, {81}}, 5};
    expect_items(&script, "80 7! 0! 0! 81");
    expect_outcome(&script, MC_CONDITION_DAMAGED, 3, "has passed 2 more blocks");
}

static void reads_on_through_any_number_of_errors_that_advance(void)
{
    mc_script script = {{{80}}, 1};
    while (script.count <= 100) {
        ADD(.sense = UNRECOVERED);
    }
    ADD(80);
    expect_outcome(&script, MC_CONDITION_DAMAGED, 100, "record 101");
    EXPECT_EQUAL(script.reads, 103);
}

static void spaces_over_a_block_that_the_drive_stays_before(void)
{
    for (int blind = 0; blind <= 1; blind++) {
        for (size_t size = 0; size <= 30; size += 30) {
            mc_script script = {{{80}, {size, .sense = UNRECOVERED, .stays = true}, {81}, {0}},
                                4,
                                .gives_no_position = blind};
            expect_items(&script, size > 0 ? "80 30! 81 *" : "80 0! 81 *");
            EXPECT_EQUAL(script.spacings, 1);
        }
    }
    const mc_script_object stays = {.sense = UNRECOVERED, .stays = true};
    expect_items(&(mc_script){{{80}, stays, stays, {81}}, 4}, "80 0! 0! 81");
    expect_items(&(mc_script){{{80}, {.sense = UNRECOVERED}, stays, {81}}, 4}, "80 0! 0! 81");
    expect_items(&(mc_script){{stays, {81}}, 2}, "0! 81");
}

static void gives_up_where_the_tape_never_advances(void)
{
    for (int blind = 0; blind <= 1; blind++) {
        for (size_t size = 0; size <= 30; size += 30) {
            mc_script script = {{{80}, {size, 0, UNRECOVERED, .stays = true, .blocks = true}, {81}},
                                3,
                                .gives_no_position = blind};
            expect_items(&script, size > 0 ? "80 30! error" : "80 0! error");
            EXPECT_EQUAL(script.reads + script.spacings, 1 + 64);
            expect_outcome(&script, MC_CONDITION_DAMAGED, 1, "64 errors in a row");
            mc_result_free(judge(&script, NULL, (mc_setting){"max-errors", "2"}));
            EXPECT_EQUAL(script.reads, 1 + 2);
        }
    }
}

static void doubts_what_may_be_the_rest_of_a_bad_block(void)
{
    mc_script script = {
        {{80}, {30, .sense = UNRECOVERED}, {50}, {80}}, 4, .gives_no_position = true};
    expect_outcome(&script, MC_CONDITION_DAMAGED, 1, "record 3: it follows a read error");
    script.gives_no_position = false;
    mc_result *const result = judge(&script, NULL, (mc_setting){0});
    EXPECT_EQUAL(result->loss_count, 1);
    mc_result_free(result);
}

static void tells_the_ends_of_a_tape_apart(void)
{
    static const struct {
        const char *sense;
        mc_condition condition;
        const char *words;
    } ends[] = {
        {"F0 00 48 00100000 0A 00000000 00 05", MC_CONDITION_SOUND, ""},
        {"F0 00 00 00100000 0A 00000000 00 05", MC_CONDITION_SOUND, ""},
        {"70 00 08 00000000 00", MC_CONDITION_SOUND, ""},
        {"F0 00 43 00100000 0A 00000000 00 02", MC_CONDITION_SUSPECT, "end of the medium"},
        {"F0 00 40 00100000 0A 00000000 00 02", MC_CONDITION_SUSPECT, "end of the medium"},
        {"F0 00 08 00100000 0A 00000000 14 03", MC_CONDITION_SUSPECT, "no end of data"},
        {"70 00 04 00000000 0A 00000000 15 01", MC_CONDITION_DAMAGED,
         "hardware error: positioning"},
        {"70 00 06 00000000 0A 00000000 29 00", MC_CONDITION_DAMAGED, "the drive was reset"},
        {"70 00 02 00000000 0A 00000000 3A 00", MC_CONDITION_DAMAGED, "there is no tape"},
        {"70 00 03 00000000 0A 00000000 30 02", MC_CONDITION_DAMAGED, "does not take this tape"},
        {"70 00 07 00000000 0A 00000000 74 01", MC_CONDITION_DAMAGED, "encrypted"},
        {"71 00 00 00000000 0A 00000000 00 00", MC_CONDITION_DAMAGED, "in an earlier block"},
        {"00 00 00 00000000 00", MC_CONDITION_DAMAGED, "gives no cause"},
        {"70", MC_CONDITION_DAMAGED, "gives no cause"},
    };
    for (size_t i = 0; i < MC_COUNT(ends); i++) {
        mc_script script = {{{80}, {.sense = ends[i].sense, .stays = true}}, 2};
        expect_outcome(&script, ends[i].condition, 0, ends[i].words);
        EXPECT_EQUAL(script.reads, 2);
    }
    expect_outcome(&(mc_script){0}, MC_CONDITION_UNREADABLE, 0, "no record and no mark");

    /* Past the early warning, blocks and errors have the EOM bit too. */
    expect_items(&(mc_script){{{80, 0, "F0 00 60 000FFFB0 0A 00000000 00 02"},
                               {.sense = "70 00 43 00000000 0A 00000000 11 00"},
                               {.sense = "70 00 C0 00000000 0A 00000000 00 01"}},
                              3},
                 "80 0! *");
}

static void finds_a_length_that_drive_and_adapter_take(void)
{
    mc_script script = {{{80}, {3 << 20}, {81}, {3 << 20}}, 4};
    expect_items(&script, "80 3145728 81 3145728");
    EXPECT_EQUAL(script.spacings, 1);
    script.max_carried = 100000;
    expect_items(&script, "80 65536! 81 65536!");
    expect_outcome(&script, MC_CONDITION_DAMAGED, 2, "the block has 3145728 bytes");
    expect_items(&(mc_script){{{80}, {70000}, {110000}, {81}}, 4, .max_carried = 100000},
                 "80 70000 70000! 81");
    expect_items(&(mc_script){{{32768}, {80}}, 2, .max_block = 65535, .max_read = 32768},
                 "32768 80");
    expect_items(&(mc_script){{{512}, {0}, {512}}, 3, .fixed_size = 512}, "512 * 512");
    expect_items(&(mc_script){{{80}}, 1, .max_read = 1}, " error");
}

static void counts_recovered_errors(void)
{
    mc_script script = {{{80}, {80, 0, "F0 00 21 000FFFB0 0A 00000000 18 00"}}, 2};
    for (unsigned logged = 0; logged <= 2; logged += 2) {
        script.corrections_a_read = logged;
        mc_result *const result = judge(&script, NULL, (mc_setting){0});
        EXPECT_EQUAL(result->condition, MC_CONDITION_CORRECTED);
        EXPECT_EQUAL(result->content.bytes, 160);
        EXPECT_EQUAL(result->content.corrected, 1);
        EXPECT_TEXT(mc_result_fact(result, MC_FACT_RECOVERED), logged > 0 ? "6" : "1");
        EXPECT_TEXT(mc_result_fact(result, MC_FACT_DRIVE), "MAKER MODEL 1.0");
        mc_result_free(result);
    }
}

static void takes_the_standard_from_the_density(void)
{
    static const struct {
        uint8_t code;
        const char *product, *named, *outcome;
    } cases[] = {
        {0x03, NULL, NULL, "iso5652"},
        {0x0B, NULL, NULL, "iso4057"},
        {0x28, NULL, NULL, "iso14251"},
        {0x80, "VXA-1 V1", NULL, "iso20062"},
        {0x28, "Mammoth2", NULL, "none"},
        {0x80, "DLT7000", NULL, "none"},
        {0x80, NULL, NULL, "none"},
        {0x02, NULL, NULL, "none"},
        {0x03, NULL, "iso5652", "iso5652"},
        {0x00, NULL, "iso4057", "iso4057"},
        {0xC3, NULL, "iso5652", "iso5652"},
        {0x02, NULL, "iso5652", "contradicts"},
        {0x03, NULL, "iso4057", "contradicts"},
        {0x80, "DLT7000", "iso20062", "contradicts"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_script script = {{{80}, {0}}, 2, cases[i].product, cases[i].code};
        mc_result *result = judge(&script, cases[i].named, (mc_setting){0});
        EXPECT_CONTAINS(result->error      ? result->error
                        : result->standard ? result->standard
                                           : "none",
                        cases[i].outcome);
        EXPECT_CONTAINS(mc_result_fact(result, MC_FACT_DENSITY), MC_TEXT("0x%02X", cases[i].code));
        mc_result_free(result);
        result = judge(&script, "iso5652", (mc_setting){"density", "0"});
        CU_ASSERT(!result->error);
        mc_result_free(result);
    }
}

static void says_why_a_drive_cannot_start(void)
{
    expect_outcome(&(mc_script){.not_ready = "70 00 02 00000000 0A 00000000 04 02"},
                   MC_CONDITION_UNREADABLE, 0, "offline");
    expect_outcome(&(mc_script){.status = MC_SCSI_BUSY}, MC_CONDITION_UNREADABLE, 0, "busy");
    mc_script script = {.status = MC_SCSI_RESERVATION_CONFLICT};
    expect_outcome(&script, MC_CONDITION_UNREADABLE, 0, "another host");
    EXPECT_EQUAL(script.rewinds, 0);
    EXPECT_EQUAL(script.closings, 1);
}

static void add_bytes(void *total, uint64_t bytes)
{
    *(uint64_t *)total += bytes;
}

static void tells_its_progress(void)
{
    uint64_t total = 0;
    mc_error error = {0};
    mc_script script = {{{80}, {0}, {81}}, 3};
    const mc_validation validation = {mc_test_catalogue(), .context.progress = {&total, add_bytes}};
    mc_result_free(mc_validate(&validation, "drive", (mc_opener){&script, open_script}, &error));
    EXPECT_EQUAL(total, 161);
}

static void stops_between_blocks(void)
{
    mc_script script = {{{80}, {81}, {82}}, 3, .interrupted_at = 2};
    expect_items(&script, "80 81 error");
    EXPECT_EQUAL(script.rewinds, 1);
    EXPECT_EQUAL(script.quick_rewinds, 1);
}

MC_SUITE(drive_reading, MC_TEST(reads_past_two_marks_and_rewinds),
         MC_TEST(keeps_what_the_drive_read_of_a_bad_block),
         MC_TEST(counts_the_blocks_that_errors_take),
         MC_TEST(reads_on_through_any_number_of_errors_that_advance),
         MC_TEST(spaces_over_a_block_that_the_drive_stays_before),
         MC_TEST(gives_up_where_the_tape_never_advances),
         MC_TEST(doubts_what_may_be_the_rest_of_a_bad_block),
         MC_TEST(tells_the_ends_of_a_tape_apart),
         MC_TEST(finds_a_length_that_drive_and_adapter_take), MC_TEST(counts_recovered_errors),
         MC_TEST(takes_the_standard_from_the_density), MC_TEST(says_why_a_drive_cannot_start),
         MC_TEST(tells_its_progress), MC_TEST(stops_between_blocks));
