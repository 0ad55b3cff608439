/* Ranges, values that cannot be, and limits from the laboratory's own copy of a standard. */
#include "tests/support/sheets.h"

#define TEMPERATURE "iso14251:6.1:temperature" /* 21 to 25 degrees */
#define GAP "iso14251:13.5:length"             /* assumed to be 1.6 to 3.0 mm */
#define L53 "iso14251:8.15:l53"                /* nominally 10.93 mm */

static void both_ends_of_a_range_are_judged(void)
{
    static const char *const inside[] = {"22-24",
                                         "21 - 25",
                                         "22.5\u201324",
                                         "22 to 24",
                                         "22...24",
                                         "22..24.5",
                                         "22 \u00B0C - 24 \u00B0C",
                                         "70-75 F",
                                         "70 F to 75",
                                         "70-75\tF",
                                         "22,5 bis 24",
                                         "2.2e1-240e-1",
                                         "22-24 \u00B1 1"};
    for (size_t i = 0; i < MC_COUNT(inside); i++) {
        EXPECT_TEXT(MC_TEXT("%s %s", inside[i], ROW_OUTCOME(TEMPERATURE, inside[i])),
                    MC_TEXT("%s pass", inside[i]));
    }
    EXPECT_TEXT(ROW_OUTCOME(TEMPERATURE, "22-26"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(TEMPERATURE, "20-24"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(TEMPERATURE, "21.2-24\t\t0.5"), "warn");
    EXPECT_TEXT(ROW_OUTCOME("iso5652:5.3.1:long-term", "-4--1"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso5652:5.3.1:long-term", "-4.1 to +1"), "fail");
    EXPECT_CONTAINS(ROW_OUTCOME("iso14251:8.1:l1", "125.1 -0.2"), "from least to greatest");
    EXPECT_CONTAINS(ROW_OUTCOME(TEMPERATURE, "> 22-24"), "from least to greatest");
    EXPECT_CONTAINS(ROW_OUTCOME(TEMPERATURE, "22-23-24"), "error");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value\n" GAP ",2\nHumidity,40 to 70\n", GAP), "cell A3");
}

static void what_cannot_be_is_refused(void)
{
    static const char *const cases[][3] = {
        {"iso14251:7.18.1:temporary-errors", "-3", "cannot be negative"},
        {"iso14251:7.18.1:permanent-errors", "< 0", "cannot be negative"},
        {"iso14251:7.21.3:coincident-zones", "2.5", "must be whole"},
        {"iso14251:7.21.3:coincident-zones", "0.5-2", "must be whole"},
        {"iso14251:8.1:r1", "-2", "cannot be negative"},
        {"iso14251:8.1:l1", "-125", "cannot be negative"},
        {"iso14251:7.16:abrasivity", "-20", "cannot be negative"},
        {"iso14251:8.17:insertion-force", "-5", "cannot be negative"},
        {"iso20062:9.12:resistance", "-500", "cannot be negative"},
        {"iso4057:6.7:inertia", "-0.01", "cannot be negative"},
        {"iso4057:5.1.5:transmittance", "-0.2", "cannot be negative"},
        {"iso4057:6.1.5:transmittance-led", "120", "over 100 %"},
        {"iso14251:6.3:wet-bulb", "-274", "absolute zero"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        EXPECT_CONTAINS(ROW_OUTCOME(cases[i][0], cases[i][1]), cases[i][2]);
    }
    EXPECT_TEXT(ROW_OUTCOME("iso14251:7.18.1:temporary-errors", "0"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:7.9:cupping", "-0.2"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:6.3:wet-bulb", "-2"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:8.1:r1", "-5.551115123125783e-17"), "pass");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,reading,value\niso14251:7.16:abrasivity,point,-60\n,point,"
                                  "60\n,point,60\n",
                                  GAP),
                    "cell C2: this reading cannot");
}

/* 0.002 ozf-s2/in is 0.02189 kg, and the metric limit is 0.022 kg. */
static void an_imperial_mass_is_converted(void)
{
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.7:inertia", "0.002\tozf-s\u00B2/in"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.7:inertia", "0.00202 ozf\u00B7s^2/in"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.7:inertia", "22 g"), "pass");
}

static void own_limits_replace_assumed_ones(void)
{
    EXPECT_TEXT(ROW_OUTCOME(GAP, "2.9\t\t\t1.8\t2.2"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "3.2\t\t\t1.8\t3.5"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "2.9\t\t\t\t2.2"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "1.5\t\t\t\t2.2"), "warn");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "2.9\n" GAP "\t2\t\t\t1.8\t2.2"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "\t\t\t1.8\t2.2\n" GAP "\t2.9\t\t\t1.6\t3.0"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "2.9\t\t\t1.8\t2.2\n" GAP "\t1.7\t\t0.2"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "3\t\t\t\t< 3.0"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "no"), "fail");
}

static void the_blank_sheets_figures_are_still_assumed(void)
{
    EXPECT_TEXT(ROW_OUTCOME(GAP, "3.1\tmm\t\t1.6\t3"), "warn");
    EXPECT_TEXT(ROW_OUTCOME(GAP, "0.08\tin\t\t1.6\t3.0"), "pass");
}

static void expect_marks(const char *cells, bool assumed, bool entered, const char *range)
{
    mc_result *result = mc_test_sheet(MC_TEXT("rule,value,min,max\n" GAP ",%s\n", cells));
    const mc_rule_result *outcome = mc_result_rule(result, GAP);
    REQUIRE(outcome);
    const mc_rule required = mc_outcome_requirement(outcome);
    EXPECT_EQUAL(mc_outcome_is_assumed(outcome), assumed);
    EXPECT_EQUAL(mc_outcome_is_entered(outcome), entered);
    EXPECT_TEXT(mc_rule_range_text(&required, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE), range);
    mc_result_free(result);
}

static void a_result_says_whose_limits_it_met(void)
{
    expect_marks("2,1.6,3.0", true, false, "1.6 to 3.0 mm");
    expect_marks("2,1.8,2.2", false, true, "1.8 to 2.2 mm");
    expect_marks("2,,2.2", true, true, "1.6 to 2.2 mm");
    expect_marks("yes", false, true, "1.6 to 3.0 mm");
}

static void entered_limits_must_be_plausible(void)
{
    EXPECT_CONTAINS(ROW_OUTCOME(L53, "19.9\t\t\t19.8\t20"),
                    "cell E2: the limits of " L53 " must enclose its nominal 10.93 mm");
    EXPECT_CONTAINS(ROW_OUTCOME(L53, "0.02\t\t\t-0.06\t0.06"), "cell E2");
    EXPECT_CONTAINS(ROW_OUTCOME(L53, "10.5\t\t\t10\t10.9"), "cell F2");
    EXPECT_CONTAINS(ROW_OUTCOME("iso14251:8.15:mu1", "88.5\t\t\t\t89"), "must enclose");
    EXPECT_CONTAINS(ROW_OUTCOME(GAP, "2\t\t\t-0.4\t3"), "not the tolerance");
    EXPECT_TEXT(ROW_OUTCOME(L53, "0.43\tin\t\t0.42\t0.44"), "pass");
}

static void another_limit_than_the_standards_is_remarked_on(void)
{
    mc_result *result = mc_test_sheet("rule,value,min,max\n" TEMPERATURE ",23,21,26\n");
    REQUIRE(result->remark_count == 1);
    EXPECT_CONTAINS(result->remarks[0], "cell D2: '26' is not the standard's limit");
    mc_result_free(result);
}

MC_SUITE(sheets_values, MC_TEST(both_ends_of_a_range_are_judged),
         MC_TEST(what_cannot_be_is_refused), MC_TEST(an_imperial_mass_is_converted),
         MC_TEST(own_limits_replace_assumed_ones),
         MC_TEST(the_blank_sheets_figures_are_still_assumed),
         MC_TEST(a_result_says_whose_limits_it_met), MC_TEST(entered_limits_must_be_plausible),
         MC_TEST(another_limit_than_the_standards_is_remarked_on));
