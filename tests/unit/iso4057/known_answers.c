/* The encoder against answers that were worked out apart from it, and the decoder against
 * recordings from a separate implementation. */
#include "reference/base/io/sha256.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/format/encoder.h"
#include "tests/support/test.h"

static const char *hex_of(const mc_bits *bits, bool low_bit_first, char *text, size_t size)
{
    for (size_t at = 0; at < bits->count; at += 8) {
        unsigned byte = 0;
        for (unsigned i = 0; i < 8; i++) {
            byte |= mc_bit(bits->data, at + i) << (low_bit_first ? i : 7 - i);
        }
        mc_append(text, size, "%02X", byte);
    }
    return text;
}

static void expect_block(mc_record record, const char *bytes, size_t transitions, const char *lane)
{
    mc_error error = {0};
    mc_iso4057_parts parts = {0};
    mc_bits windows = {0};
    REQUIRE(mc_iso4057_encode_block(&record, &parts, &error) &&
            mc_iso4057_encode_phase(&parts, &windows, &error));
    char text[MC_TEXT_SIZE] = "";
    for (size_t part = 0; part < MC_ISO4057_PARTS; part++) {
        if (part != MC_ISO4057_PART_DATA || record.size < MC_ISO4057_MAX_BYTES) {
            hex_of(&parts.bits[part], true, text, sizeof text);
        }
    }
    EXPECT_TEXT(text, bytes);
    EXPECT_EQUAL(windows.count, 16 * (record.size + 6));
    EXPECT_EQUAL(mc_bits_count_ones(windows.data, 0, windows.count), transitions);
    if (lane) {
        EXPECT_TEXT(hex_of(&windows, false, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE), lane);
    }
    mc_iso4057_parts_free(&parts);
    mc_bits_free(&windows);
}

#define DATA(text)                                                                                 \
    (mc_record)                                                                                    \
    {                                                                                              \
        .data = (const uint8_t *)(text), .size = sizeof(text) - 1                                  \
    }

static void blocks(void)
{
    expect_block((mc_record){.kind = MC_RECORD_MARK}, "008000000100", 92,
                 "FFFFFFFAFFFFFFFEBFFFFFFF");
    expect_block(DATA("ABCDEF"), "008041424344454691ED0100", 156,
                 "FFFFFFFBBFEBAFEAEFEBEBEAABEBBBEABEBBAEBFBFFFFFFF");
    expect_block(DATA("123456789"), "00803132333435363738393DBB0100", 194, NULL);
    expect_block(DATA("\0\0\0\0\0\0"), "008000000000000000000100", 188, NULL);
    expect_block(DATA("\xFF\xFF\xFF\xFF\xFF\xFF"), "0080FFFFFFFFFFFF018F0100", 186, NULL);
    uint8_t counting[MC_ISO4057_MAX_BYTES];
    for (size_t i = 0; i < sizeof counting; i++) {
        counting[i] = (uint8_t)i;
    }
    expect_block((mc_record){.data = counting, .size = sizeof counting}, "0080DDD70100", 24662,
                 NULL);
}

/* The customary check values, for the digits 1 to 9. */
static void conventions(void)
{
    static const struct {
        const char *name;
        uint16_t check;
    } known[] = {{"arc", 0xBB3D},         {"modbus", 0x4B37},      {"usb", 0xB4C8},
                 {"maxim", 0x44C2},       {"umts", 0xFEE8},        {"cms", 0xAEE7},
                 {"arc-swapped", 0x3DBB}, {"arc-reversed", 0xBCDD}};
    const uint8_t *const digits = (const uint8_t *)"123456789";
    size_t met = 0;
    for (unsigned convention = 0; convention < MC_ISO4057_CONVENTIONS; convention++) {
        const char *const name = mc_iso4057_convention_name(convention);
        const uint16_t crc = mc_iso4057_crc_by_convention(convention, digits, 9);
        for (size_t i = 0; i < MC_COUNT(known); i++) {
            met += strcmp(name, known[i].name) == 0 && crc == known[i].check;
        }
        if (strcmp(name, "arc-preamble") == 0) {
            EXPECT_EQUAL(crc,
                         mc_iso4057_crc_by_convention(0, (const uint8_t *)"\0\200123456789", 11));
        }
    }
    EXPECT_EQUAL(met, MC_COUNT(known));
    mc_crc tuned;
    mc_crc_init(&tuned, &mc_iso4057_crc_model);
    EXPECT_EQUAL(mc_crc_of(&tuned, digits, 9), 0xBB3D);
}

static void samples(void)
{
    static const struct {
        const char *name, *sha256;
        uint64_t records;
    } files[] = {{"cells/iso4057.cells",
                  "812781bdffe942563edea7599e2d2cef24e40e503faaac40a0ca700df894146a", 4},
                 {"cells/iso4057.vcd",
                  "6a9acabcf10d26075930b5a2ce7c87cae3e98bffd7186c424372403549dd6784", 2},
                 {"cells/iso4057.wav",
                  "8750afbddd9e4bdfecf4d5729d4e2058538462936fe3d2718330b22d3833e087", 2}};
    const mc_context context = {.settings = &(mc_setting){"speed-ips", "30"}, .setting_count = 1};
    for (size_t i = 0; i < MC_COUNT(files); i++) {
        const char *const path = SAMPLE(files[i].name);
        if (!path) {
            return;
        }
        mc_buffer data = {0};
        EXPECT_EQUAL(mc_test_decode(path, "iso4057", NULL, "bin", &data), 0);
        EXPECT_TEXT(mc_sha256(data.data, data.size).text, files[i].sha256);
        mc_buffer_free(&data);
        mc_result *const result = mc_test_validate(path, "iso4057", &context);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
        EXPECT_TEXT(RULES_WITH(result, MC_WARN), "");
        EXPECT_CONTAINS(RULES_WITH(result, MC_PASS), "iso4057:8.10.2:gap");
        EXPECT_EQUAL(result->content.records, files[i].records);
        EXPECT_EQUAL(result->content.marks, 1);
        mc_result_free(result);
    }
}

MC_SUITE(iso4057_known_answers, MC_TEST(blocks), MC_TEST(conventions), MC_TEST(samples));
