/* Sheets as people save them, and the CSV that we write. */
#include "reference/containers/sheet/table.h"
#include "tests/support/sheets.h"

#include <iconv.h>
#include <string.h>

#define L1 "iso14251:8.1:l1"

static void layouts_give_one_result(void)
{
    static const char *const sheets[] = {
        "rule,value\n" L1 ",125.33",
        "\xEF\xBB\xBFrule,value\r\n" L1 ",125.33\r\n",
        "rule,value\r" L1 ",125.33\r",
        "sep=;\nrule;value\n" L1 ";125,33\n",
        "rule,value\n" L1 ",\"125,33\"\n",
        "Note\tVALUE\t Rule \n\t125.33\xC2\xA0\tISO14251:8.1:L1\n",
        "Cartridge 7, by the rule book\n\n,,\n,rule,value\n,Case,\n,\n," L1
        ",125.33\n,Signed,Ada\n",
        "rule,value\n# " L1 ",1\n" L1 ",125.33\nrule,value\n",
        "rule,note,value\n" L1 ",\"two\nlines, and \"\"quotes\"\"\",125.33\n",
        "rule,note,value\n" L1 ",the 5\" side,125.33\n",
        "rule;value;Units\n" L1 ";125330;\xB5m\n",
        "rule;value;unit\n" L1 ";125330;\xC3\x82\xC2\xB5m\n",
    };
    for (size_t i = 0; i < MC_COUNT(sheets); i++) {
        EXPECT_TEXT(MC_TEXT("%zu %s", i, SHEET_OUTCOME(sheets[i], L1)), MC_TEXT("%zu fail", i));
    }
}

static void expect_pass_in(const char *encoding, const char *mark)
{
    char text[MC_TEXT_SIZE];
    mc_format(text, sizeof text, "%srule\tvalue\tunit\r\n" L1 "\t125320\t\u00B5m\r\n", mark);
    uint8_t bytes[4 * MC_TEXT_SIZE];
    char *in = text, *out = (char *)bytes;
    size_t in_left = strlen(text), out_left = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    REQUIRE(iconv(converter, &in, &in_left, &out, &out_left) == 0);
    iconv_close(converter);
    const mc_buffer file = {.data = bytes, .size = sizeof bytes - out_left};
    mc_result *result = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_TEXT(MC_TEXT("%s %s", encoding, RULES_WITH(result, MC_PASS)),
                MC_TEXT("%s " L1, encoding));
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    mc_result_free(result);
}

static void encodings_give_one_result(void)
{
    static const char *const plain[] = {"UTF-16LE",     "UTF-16BE", "WINDOWS-1252",
                                        "WINDOWS-1251", "CP850",    "MACINTOSH"};
    static const char *const marked[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (size_t i = 0; i < MC_COUNT(plain); i++) {
        expect_pass_in(plain[i], "");
    }
    for (size_t i = 0; i < MC_COUNT(marked); i++) {
        expect_pass_in(marked[i], "\uFEFF");
    }
}

static void a_later_row_settles_a_doubtful_number(void)
{
    EXPECT_TEXT(SHEET_OUTCOME("rule\tvalue\n" L1 "\t125,100\n" L1 "\t125,2\n", L1), "pass");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule\tvalue\r\n\r\n" L1 "\t125,100\r\n", L1),
                    "cell B3: '125,100' is ambiguous");
}

static void a_sheet_that_splits_wrongly_is_refused(void)
{
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value\n" L1 ",125,9\n", L1), "a decimal comma splits");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value,uncertainty\n" L1 ",125,9,\n", L1), "decimal comma");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value,note\n" L1 ",125,\"open\n" L1 ",126,\n", L1),
                    "row 2: a quotation is never closed");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value,note\n" L1 ",125,\"open\n" L1 ",126,shut\"\n", L1),
                    "cell C2: a quotation that is left open");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value,value\n" L1 ",125,126\n", L1), "a second column");
    EXPECT_CONTAINS(SHEET_OUTCOME(L1 ",126\nrule,value\n" L1 ",125\n", L1), "no header");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value\n" L1 ",125\n,126\n", L1), "cell A3: a value stands");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,result\n" L1 ",125\n", L1), "needs 'value' too");
}

static void a_footer_is_passed_over(void)
{
    static const char *const footers[] = {
        "Date,2026-01-05",     "Date:,5.1.2026",          "Datum,1/5/26",
        "Date,5 January 2026", "Date,05-Jan-26",          "Date,\"Jan 5, 2026\"",
        "Time,14:30",          "Gauge 2,TM-4471",         "# Lot,2231,7",
        "Signed,Ada,2026",     "ISO 17025 body,D-PL-1234"};
    for (size_t i = 0; i < MC_COUNT(footers); i++) {
        const char *outcome =
            SHEET_OUTCOME(MC_TEXT("rule,value\n" L1 ",125\n%s\n", footers[i]), L1);
        EXPECT_TEXT(MC_TEXT("%s %s", footers[i], outcome), MC_TEXT("%s pass", footers[i]));
    }
}

static void what_may_be_a_result_is_not_passed_over(void)
{
    static const char *const rows[] = {
        "Length,126", "Length,12 mm +/- 0.1", "l1,< 126",   "Splices,no",
        "#REF!,126",  "8.1:l1,about 126",     ",2026-01-05"};
    for (size_t i = 0; i < MC_COUNT(rows); i++) {
        const char *outcome = SHEET_OUTCOME(MC_TEXT("rule,value\n" L1 ",125\n%s\n", rows[i]), L1);
        EXPECT_CONTAINS(MC_TEXT("%s %s", rows[i], outcome), "error: cell A3");
    }
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value\nLot,2231\n", L1), "start it with #");
    EXPECT_CONTAINS(SHEET_OUTCOME("iso14251:7.4:continuity,no\nrule,value\n" L1 ",125\n", L1),
                    "no header");
}

static void nothing_written_starts_a_formula(void)
{
    static const char *const texts[] = {"=1+1", "+A1", "-2+3", "@x", "\tx", "-1.7", "a,\"b\""};
    mc_error error = {0};
    mc_buffer written = {0};
    mc_sink *sink = mc_sink_of_buffer(&written, &error);
    REQUIRE(sink);
    mc_table_write_row(sink, texts, MC_COUNT(texts), &error);
    mc_sink_commit(sink, &error);
    mc_sink_close(sink);
    mc_buffer_fill(&written, 0, 1, &error);
    REQUIRE_OK(&error);
    EXPECT_TEXT((const char *)written.data, "'=1+1,'+A1,'-2+3,'@x,\"'\tx\",-1.7,\"a,\"\"b\"\"\"\n");
    mc_buffer_free(&written);
}

MC_SUITE(sheets_saving, MC_TEST(layouts_give_one_result), MC_TEST(encodings_give_one_result),
         MC_TEST(a_later_row_settles_a_doubtful_number),
         MC_TEST(a_sheet_that_splits_wrongly_is_refused), MC_TEST(a_footer_is_passed_over),
         MC_TEST(what_may_be_a_result_is_not_passed_over),
         MC_TEST(nothing_written_starts_a_formula));
