/* Headings, titles, and units that stand anywhere but under `unit`. */
#include "reference/containers/sheet/number_format.h"
#include "tests/support/sheets.h"

#define L1 "iso14251:8.1:l1"           /* 124.68 to 125.32 mm */
#define CUPPING "iso14251:7.9:cupping" /* at most 0.3 mm */

/* Checks a sheet of one row with a third column, and names the heading where it fails. */
static void expect_under(const char *heading, const char *id, const char *cells, const char *wanted)
{
    const char *outcome =
        SHEET_OUTCOME(MC_TEXT("rule\tvalue\t%s\n%s\t%s\n", heading, id, cells), id);
    EXPECT_CONTAINS(MC_TEXT("%s: %s", heading, outcome), MC_TEXT("%s: %s", heading, wanted));
}

static void an_uncertainty_is_known_by_its_usual_headings(void)
{
    static const char *const headings[] = {"expanded uncertainty",
                                           "Measurement Uncertainty",
                                           "U",
                                           "U (k=2)",
                                           "U95",
                                           "MU",
                                           "Unc.",
                                           "exp. unc.",
                                           "uncert.",
                                           "\u00B1 (mm)",
                                           "U, k = 2, 95 %",
                                           "Uncertainty (95%)",
                                           "Messunsicherheit",
                                           "incertitude",
                                           "expanded_uncertainty",
                                           "uncertainty in k 2",
                                           "Meas. unc.",
                                           "U95%",
                                           "u_c",
                                           "plus/minus",
                                           "uncertainty (same unit)",
                                           "Uncertainty in units of the value"};
    for (size_t i = 0; i < MC_COUNT(headings); i++) {
        expect_under(headings[i], L1, "125.31\t0.05", "warn");
    }
    expect_under("standard uncertainty\texpanded uncertainty", L1, "125.31\t\t0.05", "warn");
    expect_under("uncertainty", L1, "125\t> 0.01", "error: cell C2: an uncertainty needs");
}

static void an_uncertainty_finds_its_unit(void)
{
    static const char *const headings[] = {"U (k = 2) [in]", "expanded uncertainty in inches",
                                           "U/in",           "\u00B1in",
                                           "U (in) k=2",     "uncertainty_in"};
    for (size_t i = 0; i < MC_COUNT(headings); i++) {
        expect_under(headings[i], L1, "125.3\t0.01", "warn");
    }
    expect_under("U in mm", L1, "125.3\t0.01", "pass");
    expect_under("U (k=2) %", L1, "125.3\t0.01", "error: cell C2: the unit '%'");
    expect_under("uncertainty unit", L1, "125.3\t0.05", "error: cell C2: a number stands");
    expect_under("uncertainty unit\tuncertainty", L1, "125.3\tin\t0.01", "warn");
    EXPECT_TEXT(SHEET_OUTCOME("rule,value,U\n,,(in)\n" L1 ",125.3,0.01\n", L1), "warn");
}

static void a_unit_is_known_by_its_usual_headings(void)
{
    static const char *const headings[] = {
        "UoM",        "U/M",        "Unit of measure", "Einheit", "Measurement unit",
        "Eng. units", "result_unit"};
    for (size_t i = 0; i < MC_COUNT(headings); i++) {
        expect_under(headings[i], CUPPING, "0.05\tin", "fail");
    }
    expect_under("unit under test\tUoM", CUPPING, "0.05\tA\tin", "fail");
    expect_under("Unit ID", CUPPING, "0.05\tSN-12", "pass");
}

static void the_heading_of_the_value_may_give_its_unit(void)
{
    EXPECT_TEXT(SHEET_OUTCOME("rule,Value [in]\n" CUPPING ",0.05\n", CUPPING), "fail");
    EXPECT_TEXT(SHEET_OUTCOME("rule,Value (mean) [in]\n" CUPPING ",0.05\n", CUPPING), "fail");
    EXPECT_TEXT(SHEET_OUTCOME("rule,value (measured)\n" CUPPING ",0.05\n", CUPPING), "pass");
    EXPECT_TEXT(SHEET_OUTCOME("rule,value (in)\n" CUPPING ",0.05 mm\n", CUPPING), "pass");
    EXPECT_TEXT(SHEET_OUTCOME("rule,value (N),unit\n" CUPPING ",0.05,mm\n", CUPPING), "pass");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value (in),unit\n" CUPPING ",0.05,mm\n", CUPPING),
                    "heading says 'in'");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value (rods)\n" CUPPING ",0.05\n", CUPPING),
                    "'rods' does not fit");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value (mm),value (in)\n" CUPPING ",0.05,0.05\n", CUPPING),
                    "unknown column 'value (in)'");
}

static void an_unknown_column_may_hold_no_number_or_unit(void)
{
    static const char *const refused[] = {
        "0.05",   "\u00B1 0.05", "in",      "\u00B5m",  "m",       "0.4 mm", "0.4 (repeat)", "< 1",
        "1 to 2", "[in]",        "22.5-24", "U = 0.05", "ca. 0.5", "~0.5",   "in inches"};
    static const char *const harmless[] = {"Ada",       "2026-01-05", "TM-4471",   "4471-A",
                                           "2nd shift", "C",          "yes",       "5 January 2026",
                                           "MS",        "Dan",        "Max Weber", "no"};
    for (size_t i = 0; i < MC_COUNT(refused); i++) {
        const char *cells = MC_TEXT("0.05\t%s", refused[i]);
        expect_under("dev", CUPPING, cells,
                     "error: cell C1: numbers or units stand in the unknown column 'dev'");
        expect_under("# dev", CUPPING, cells, "pass");
        expect_under("Comment (dev)", CUPPING, cells, "pass");
    }
    for (size_t i = 0; i < MC_COUNT(harmless); i++) {
        expect_under("by", CUPPING, MC_TEXT("0.05\t%s", harmless[i]), "pass");
    }
    expect_under("relative uncertainty", L1, "125\t2", "error: cell C1");
    expect_under("uncertainty\texpanded uncertainty", L1, "125\t0.1\t0.2", "error: cell D1");
    expect_under("note", CUPPING, "0.05\t\tin", "error: cell D2: a unit stands under no heading");
}

static void an_unknown_column_is_one_fault_and_its_rows_do_not_pass(void)
{
    mc_result *result = mc_test_sheet("rule,value,a,b\n" L1 ",125,1,2\n" CUPPING
                                      ",0.1,3,4\niso14251:7.4:continuity,yes\n");
    EXPECT_CONTAINS(result->error, "columns 'a', 'b'");
    EXPECT_EQUAL(result->remark_count, 0);
    EXPECT_TEXT(RULES_WITH(result, MC_PASS), "iso14251:7.4:continuity");
    mc_result_free(result);
}

static void a_row_that_says_fail_elsewhere_does_not_pass(void)
{
    static const char attested[] = "iso14251:7.4:continuity";
    expect_under("by eye", CUPPING, "0.05\tFAIL", "error: cell C2: 'FAIL' stands beside");
    expect_under("Pass/Fail", CUPPING, "0.5\tFAIL", "fail");
    expect_under("second specimen", attested, "yes\tno", "error: cell C2");
    expect_under("Conforms?", attested, "yes\tno", "error: cell C2");
    expect_under("retested", attested, "yes\tno", "pass");
    expect_under("# result", attested, "yes\tno", "pass");
}

static void a_note_that_is_only_a_unit_is_not_passed_over(void)
{
    expect_under("note", CUPPING, "0.05\tin", "error: cell B2: the note says 'in'");
    expect_under("unit\tnote", CUPPING, "0.05\tmm\tmeasured in inches", "error: cell B2");
    expect_under("unit\tnote", CUPPING, "0.005\tin\tinches", "pass");
    expect_under("note", CUPPING, "0.05 mm\tmeasured in inches", "pass");
    expect_under("note", CUPPING, "0.05\tconverted from inches", "pass");
}

static void limits_are_known_by_their_usual_headings(void)
{
    expect_under("Min.\tMax.", "iso14251:13.5:length", "2.9\t1.8\t2.2", "fail");
    expect_under("lower limit\tupper limit", "iso14251:13.5:length", "2.9\t1.8\t2.2", "fail");
}

static void a_unit_in_a_title_is_not_passed_over(void)
{
    static const char *const sheets[] = {
        "All dimensions in inches.\nrule,value\n" CUPPING ",0.05\n",
        "Unit:,in\nrule,value\n" CUPPING ",0.05\n",
        "rule,value\n,in\n" CUPPING ",0.05\n",
        "rule,value\nTape [in]\n" CUPPING ",0.05\n",
        "rule,value\n" CUPPING ",0.05\n# Lengths are in mil\n",
        "All dimensions in inches\nrule,value,unit\n" CUPPING ",0.05,mm\n"};
    for (size_t i = 0; i < MC_COUNT(sheets); i++) {
        EXPECT_CONTAINS(MC_TEXT("%zu %s", i, SHEET_OUTCOME(sheets[i], CUPPING)), "speaks of");
    }
    EXPECT_TEXT(SHEET_OUTCOME("All in inches unless stated\nrule,value,unit\n" CUPPING ",0.05,mm\n",
                              CUPPING),
                "pass");
    EXPECT_TEXT(SHEET_OUTCOME("Tape length (ft),550\nrule,value\n" CUPPING ",0.05\n", CUPPING),
                "pass");
    EXPECT_TEXT(SHEET_OUTCOME("In inches\nrule,value\n" CUPPING ",0.05 mm\n", CUPPING), "pass");
    EXPECT_TEXT(
        SHEET_OUTCOME("12.7 mm (0.5 in) tape in mm\nrule,value\n" CUPPING ",0.05\n", CUPPING),
        "pass");
}

static void titles_and_notes_are_kept(void)
{
    mc_result *result = mc_test_sheet("sep=;\nPRELIMINARY\n;;\nLot:;7\nrule;value\n" L1
                                      ";125\n# Gauge 2 is due\nSigned;Ada\n");
    char all[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < result->fact_count; i++) {
        mc_append(all, sizeof all, "%s=%s|", result->facts[i].name, result->facts[i].value);
    }
    EXPECT_TEXT(all, "title=PRELIMINARY|title=Lot: 7|note=Gauge 2 is due|note=Signed, Ada|");
    mc_result_free(result);
}

static void a_number_format_shows_its_unit(void)
{
    static const struct {
        const char *code;
        double stored;
        const char *shown;
    } cases[] = {{"0.00\" in\"", 0.021, "0.021 in"},
                 {"0.0\\ \\\u00B5\\m", 2, "2 \u00B5m"},
                 {"General\\\"", 2, "2 \""},
                 {"0.0\u00B0", 2, "2 \u00B0"},
                 {"0.0 [$mm-409]", 2, "2 mm"},
                 {"\"in \"0.0", 2, "2 in"},
                 {"\"\u00D8\"0.0", 2, "2"},
                 {"\"\u00B1\"0.0\" mm\"", 2, "2 mm"},
                 {"\"< \"0.0", 2, "<2"},
                 {"0.0%", 0.004, "0.4 %"},
                 {"0.0\"%\"", 0.4, "0.4 %"},
                 {"#,##0.0,,\" Mohm\"", 5e8, "500 Mohm"},
                 {"0.00E+00\" ohm\"", 5e8, "500000000 ohm"},
                 {"0.0\" dB\";[Red]\\-0.0\" dB\"", -2, "-2 dB"},
                 {"_(* #,##0.00_);_(* \\(#,##0.00\\);_(* \"-\"??_);_(@_)", -2, "-2"},
                 {"_(* #,##0.00_);_(* \\(#,##0.00\\);_(* \"-\"??_);_(@_)", 0, "0"},
                 {"[<1]0.0\" mm\";0\" m\"", 2, "2 m"},
                 {"# ?/?", 0.5, "0.5"},
                 {"0\"", 1, "1"},
                 {"", 1, "1"}};
    char text[MC_TEXT_SIZE];
    EXPECT_TEXT(mc_number_format_text("@\" in\"", "0.02", text, sizeof text), "0.02 in");
    EXPECT_TEXT(mc_number_format_text("0\" in\";@_)", "yes", text, sizeof text), "yes");
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mc_field field =
            mc_number_format_apply(cases[i].code, cases[i].stored, text, sizeof text);
        EXPECT_TEXT(field.text, cases[i].shown);
        EXPECT_EQUAL(field.kind, MC_FIELD_NUMBER);
    }
    EXPECT_EQUAL(mc_number_format_apply("[$-409]d\\-mmm;@", 4e4, text, sizeof text).kind,
                 MC_FIELD_DATE);
}

MC_SUITE(sheets_columns, MC_TEST(an_uncertainty_is_known_by_its_usual_headings),
         MC_TEST(an_uncertainty_finds_its_unit), MC_TEST(a_unit_is_known_by_its_usual_headings),
         MC_TEST(the_heading_of_the_value_may_give_its_unit),
         MC_TEST(an_unknown_column_may_hold_no_number_or_unit),
         MC_TEST(an_unknown_column_is_one_fault_and_its_rows_do_not_pass),
         MC_TEST(a_row_that_says_fail_elsewhere_does_not_pass),
         MC_TEST(a_note_that_is_only_a_unit_is_not_passed_over),
         MC_TEST(limits_are_known_by_their_usual_headings),
         MC_TEST(a_unit_in_a_title_is_not_passed_over), MC_TEST(titles_and_notes_are_kept),
         MC_TEST(a_number_format_shows_its_unit));
