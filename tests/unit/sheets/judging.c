/* How the values on a sheet are judged. */
#include "tests/support/sheets.h"
#include "validator/sheets/bounds.h"
#include "validator/traits.h"

#define L1 "iso14251:8.1:l1" /* 124.68 to 125.32 mm */

static void a_value_on_a_limit_passes(void)
{
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.32"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "124.68"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.32000000000000000001"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:5.1.5:transmittance", "0.5"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:5.1.5:transmittance", "0.49999999"), "pass");
}

static void the_residue_of_a_subtraction_is_zero(void)
{
    EXPECT_TEXT(ROW_OUTCOME("iso14251:7.9:cupping", "-5.551115123125783e-17"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "5.551115123125783e-17"), "fail");
}

static void a_point_between_semicolons_may_part_thousands(void)
{
    const char *field = "iso20062:7.3:stray-field"; /* at most 4 000 A/m */
    EXPECT_CONTAINS(SHEET_OUTCOME(MC_TEXT("rule;value\n%s;5.000\n", field), field), "ambiguous");
    EXPECT_TEXT(SHEET_OUTCOME(MC_TEXT("rule;value\n%s;5.000\n%s;0.5\n", field, field), field),
                "pass");
    EXPECT_TEXT(SHEET_OUTCOME("rule;value\n" L1 ";125.320\n", L1), "pass");
}

static void only_iso20062_rounds(void)
{
    EXPECT_TEXT(ROW_OUTCOME("iso20062:8.2:l1", "62.85"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:8.2:l1", "62.15"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:8.2:l1", "62.8501"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:8.2:l4", "47.505"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:8.2:l4", "47.51"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:8.2:l4", "47505\tum"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:9.11:residual-elongation", "0.034"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:9.11:residual-elongation", "0.036"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.321"), "fail");
}

static void units_are_converted_exactly(void)
{
    EXPECT_TEXT(ROW_OUTCOME(L1, "125320\t\u00B5m"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125321\t\u03BCm"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(L1, "4.9338\tIN"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "4.9339 in\tmm"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:6.1:temperature", "69.8\t\u00B0F"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:6.1:temperature", "69.79\t\u00B0F"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:6.1:temperature", "75.2\tdegF\t1.8"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:8.2:force", "32.37\tozf"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:8.2:force", "32.38\tozf"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:8.14.4:psi", "11\u00B020'"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:8.14.4:psi", "11.34\t\u00B0"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:6.1:temperature", "77\t\u2109"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:5.2:resistance", "600\tM\u03A9"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:5.2:resistance", "600\tm\u03A9"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125\tN"),
                "error: cell C2: the unit 'N' does not fit a quantity in mm");
    EXPECT_CONTAINS(ROW_OUTCOME("iso4057:6.10:drive-ratio", "0.76\tmm"), "has no unit");
}

/* 4.5 ozf is 1.251 N, and the metric limit is 1.25 N. */
static void the_standards_own_imperial_figures_hold(void)
{
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.6:driving-force", "4.5\tozf"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.6:driving-force", "4.501\tozf"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.6:driving-force", "1.251\tN"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:4.1:temperature", "69\tF"), "pass");
}

static void a_straddled_limit_is_a_warning(void)
{
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.30\t\t0.02"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.31\t\t\u00B1 0.02"), "warn");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.34\t\t20 um"), "warn");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.35\t\t0.02"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125\t\t5"), "warn");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125310 +/- 20 um\tmm"), "warn");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.3 mm \u00B1 20 um"), "pass");
    EXPECT_CONTAINS(ROW_OUTCOME(L1, "125 \u00B1 1\t\t2"), "two uncertainties");
    EXPECT_CONTAINS(ROW_OUTCOME(L1, "125\t\t-1"), "cell D2: an uncertainty is negative");
}

static void an_uncertainty_between_two_units_must_name_its_own(void)
{
    EXPECT_CONTAINS(ROW_OUTCOME(L1, "125300 um\tmm\t0.1"), "cell D2: the row has two units");
    EXPECT_CONTAINS(ROW_OUTCOME("iso14251:8.6:beta", "1\u00B045'\t\u00B0\t0.5"), "two units");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125300 um\tmm\t0.1 mm"), "warn");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125300 um\t\t0.1"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "125.3 mm\tmm\t0.1"), "warn");
}

static void no_column_of_results_goes_unseen(void)
{
    EXPECT_TEXT(SHEET_OUTCOME("rule,value,+/-\n" L1 ",125.3,0.1\n", L1), "warn");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value,Value 2\n" L1 ",125,126\n", L1),
                    "cell C1: a second column 'value'");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value,value.1\n" L1 ",125,126\n", L1), "a second column");
    EXPECT_TEXT(SHEET_OUTCOME("rule,value,value checked by\n" L1 ",125,AB\n", L1), "pass");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule;value\n" L1 ";125;126\n", L1), "cell C2: a number stands");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value,,note\n" L1 ",125.1,126.1\n", L1), "no heading");
    EXPECT_TEXT(SHEET_OUTCOME(",rule,value\n0," L1 ",125.1,by gauge 2\n", L1), "pass");
}

static void a_heading_may_give_the_unit_of_the_uncertainty(void)
{
    EXPECT_TEXT(SHEET_OUTCOME("rule;value;Uncertainty (in)\n" L1 ";125.3;0.01\n", L1), "warn");
    EXPECT_TEXT(SHEET_OUTCOME("rule;value;uncertainty in um\n" L1 ";125.3;20\n", L1), "pass");
    EXPECT_TEXT(SHEET_OUTCOME("rule;value;Uncertainty (k = 2)\n" L1 ";125.3;0.01\n", L1), "pass");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule;value;Uncertainty [%]\n" L1 ";125.3;0.02\n", L1),
                    "cell C2: the unit '%' does not fit");
}

static void a_bound_in_place_of_a_value_must_settle_the_rule(void)
{
    EXPECT_TEXT(ROW_OUTCOME("iso4057:5.1.5:transmittance", "< 0.5"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:5.1.5:transmittance", "<= 0.5"), "warn");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:5.1.5:transmittance", "> 0.5"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:8.14.3:pull-out", "> 300"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(L1, "< 125"), "warn");
}

static void an_upper_limit_alone_limits_the_size(void)
{
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.9.2.3:transverse-tension", "-4"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:6.9.2.3:transverse-tension", "-4.1"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso20062:10.7.3:overwrite", "-6"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso4057:8.13:far-end", "-50\tm"), "pass");
}

static void a_requirement_without_a_number_is_attested(void)
{
    EXPECT_TEXT(ROW_OUTCOME("iso14251:7.4:continuity", "Yes"), "pass");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:7.4:continuity", "NO"), "fail");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:7.4:continuity", "n/a"), "not-assessed");
    EXPECT_CONTAINS(ROW_OUTCOME("iso14251:7.4:continuity", "0"), "write yes");
    EXPECT_TEXT(ROW_OUTCOME("iso14251:13.5:length", "yes"), "pass"); /* its limits are assumed */
    EXPECT_CONTAINS(ROW_OUTCOME(L1, "yes"), "needs the measured value");
}

static void a_lost_limit_comes_from_the_laboratory(void)
{
    const char *l10 = "iso14251:8.3.1:l10"; /* at most 80.30 mm, and the rest is lost */
    EXPECT_TEXT(ROW_OUTCOME(l10, "80.0"), "not-assessed");
    EXPECT_TEXT(ROW_OUTCOME(l10, "80.0\t\t\t\t80.30"), "not-assessed");
    EXPECT_TEXT(ROW_OUTCOME(l10, "80.4"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(l10, "80.0\t\t\t79.9"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(l10, "79.8\t\t\t79.9"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(l10, "80.4\t\t\t79.9\t81"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(L1, "126\t\t\t120\t130"), "fail");
    const char *l53 = "iso14251:8.15:l53"; /* both tolerances are lost */
    EXPECT_TEXT(ROW_OUTCOME(l53, "99\t\t\t10.8"), "not-assessed");
    EXPECT_TEXT(ROW_OUTCOME(l53, "9\t\t\t10.8"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(l53, "10.9\t\t\t10.8\t11"), "pass");
    EXPECT_TEXT(ROW_OUTCOME(l53, "10.9\t\t\t10.8\t11\niso14251:8.15:l53\t12"), "fail");
    EXPECT_TEXT(ROW_OUTCOME(l10, "80\t\t\t79.9\niso14251:8.3.1:l10\t79.8\t\t\t79.7"), "pass");
    mc_result *result = mc_test_sheet("rule,value,min\niso14251:8.3.1:l10,80,79.9\n");
    REQUIRE(result->remark_count == 1);
    EXPECT_CONTAINS(result->remarks[0], "79.9 and at most 80.3 mm, as entered by the laboratory");
    mc_result_free(result);
}

static void each_row_is_a_specimen(void)
{
    mc_result *result = mc_test_sheet("rule,value\n" L1 ",125\n" L1 ",126\n" L1 ",\n" L1 ",125.1\n"
                                      "iso14251:8.1:l2,\n");
    const mc_rule_result *said = mc_result_rule(result, L1);
    REQUIRE(said && said->finding_count == 1);
    EXPECT_EQUAL(said->looked, 3);
    EXPECT_TEXT(said->findings[0].where, "cell B3");
    EXPECT_TEXT(said->findings[0].found, "126 mm");
    EXPECT_EQUAL(mc_result_rule(result, "iso14251:8.1:l2")->status, MC_NOT_ASSESSED);
    EXPECT_TEXT(result->standard, "iso14251");
    mc_result_free(result);
}

static void a_bad_cell_does_not_stop_the_other_rows(void)
{
    mc_result *result = mc_test_sheet("rule,value\niso14251:8.1:ll,125\niso14251:8.1:l2,wide\n"
                                      "iso4057:6.7:inertia,0.02\n" L1 ",126\n");
    EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
    EXPECT_TEXT(result->error, "cell A2: there is no rule 'iso14251:8.1:ll'; the nearest is " L1
                               " (the first of 3 faults)");
    REQUIRE(result->remark_count == 2);
    EXPECT_TEXT(result->remarks[0], "cell B3: 'wide' is not a number");
    EXPECT_CONTAINS(result->remarks[1], "cell A4: iso4057:6.7:inertia is of another standard");
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), L1);
    mc_result_free(result);
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value\nimage:file:complete,yes\n", L1), "only a recording");
    EXPECT_CONTAINS(SHEET_OUTCOME("rule,value\n" L1 ",\n", L1), "not filled in");
}

static void the_limits_that_a_blank_sheet_shows_pass(void)
{
    const mc_catalogue *catalogue = mc_test_catalogue();
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *rule = mc_catalogue_at(catalogue, i);
        for (mc_side side = 0; side < MC_SIDE_COUNT && mc_rule_is_measured(rule); side++) {
            char shown[MC_TEXT_SIZE];
            if (mc_bound_shown(rule, side, shown, sizeof shown)[0] && !rule->limit_lost) {
                const char *outcome = ROW_OUTCOME(rule->id, MC_TEXT("%s\t%s", shown, rule->unit));
                EXPECT_TEXT(MC_TEXT("%s %s", rule->id, outcome), MC_TEXT("%s pass", rule->id));
            }
        }
    }
}

MC_SUITE(sheets_judging, MC_TEST(a_value_on_a_limit_passes), MC_TEST(only_iso20062_rounds),
         MC_TEST(the_residue_of_a_subtraction_is_zero),
         MC_TEST(a_point_between_semicolons_may_part_thousands),
         MC_TEST(units_are_converted_exactly), MC_TEST(the_standards_own_imperial_figures_hold),
         MC_TEST(a_straddled_limit_is_a_warning),
         MC_TEST(an_uncertainty_between_two_units_must_name_its_own),
         MC_TEST(no_column_of_results_goes_unseen),
         MC_TEST(a_heading_may_give_the_unit_of_the_uncertainty),
         MC_TEST(a_bound_in_place_of_a_value_must_settle_the_rule),
         MC_TEST(an_upper_limit_alone_limits_the_size),
         MC_TEST(a_requirement_without_a_number_is_attested),
         MC_TEST(a_lost_limit_comes_from_the_laboratory), MC_TEST(each_row_is_a_specimen),
         MC_TEST(a_bad_cell_does_not_stop_the_other_rows),
         MC_TEST(the_limits_that_a_blank_sheet_shows_pass));
