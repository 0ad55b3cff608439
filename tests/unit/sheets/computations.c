/* Computations on raw values, where a vector cannot show it: figures, and refusals. */
#include "tests/support/sheets.h"

#include <math.h>

#define HEADER "rule,reading,value,specimen\n"
#define WEAVE "iso20062:9.3.3:edge-weave"
#define WEAR "iso14251:7.16:abrasivity"
#define SHIFT "iso20062:13.2:bit-shift"
#define LONG_TERM "iso5652:5.3.1:long-term"

static mc_result *judge_series(const char *id, const char *kind, double (*value)(int), int count)
{
    mc_error error = {0};
    mc_buffer text = {0};
    mc_buffer_print(&text, &error, HEADER "%s", id);
    for (int i = 0; i < count; i++) {
        mc_buffer_print(&text, &error, ",%s,%.6f\n", kind, value(i));
    }
    REQUIRE_OK(&error);
    mc_result *result = mc_test_sheet((const char *)text.data);
    mc_buffer_free(&text);
    return result;
}

static double tilted(int i)
{
    return 4000 + 0.3 * i;
}

static double bowed(int i)
{
    return tilted(i) + 0.001 * i * i;
}

/* From k = -100 to 100, the line through c k^2 is level at c x 100 x 101 / 3. */
static void edge_weave_ignores_tilt_and_sees_a_bow(void)
{
    mc_result *result = judge_series(WEAVE, "position", tilted, 1001);
    EXPECT_TEXT(RULES_WITH(result, MC_PASS), WEAVE);
    CU_ASSERT(fabs(mc_result_rule(result, WEAVE)->greatest) < 1e-6);
    mc_result_free(result);
    result = judge_series(WEAVE, "position", bowed, 1001);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), WEAVE);
    CU_ASSERT(fabs(mc_result_rule(result, WEAVE)->greatest - (10 - 10.1 / 3)) < 1e-6);
    mc_result_free(result);
    result = judge_series(WEAVE, "position", tilted, 1000);
    EXPECT_TEXT(
        result->error,
        "cell C2 to cell C1001: edge weave takes 1001 positions for each specimen, not 1000");
    mc_result_free(result);
}

static double long_by_five_percent(int i)
{
    (void)i;
    return 5.618 * 1.05;
}

static void the_long_term_average_takes_half_a_million_transitions(void)
{
    mc_result *result = judge_series(LONG_TERM, "spacing", long_by_five_percent, 499999);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), LONG_TERM);
    EXPECT_TEXT(RULES_WITH(result, MC_PASS),
                "iso5652:5.3.2:short-term iso5652:5.3.2:rate-of-change");
    mc_result_free(result);
    result = judge_series(LONG_TERM, "spacing", long_by_five_percent, 1000);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    EXPECT_TEXT(RULES_WITH(result, MC_PASS), "iso5652:5.3.2:rate-of-change");
    mc_result_free(result);
}

static void each_specimen_is_a_series_of_its_own(void)
{
    EXPECT_TEXT(SHEET_OUTCOME(HEADER WEAR ",point,57,a\n,point,57\n,point,57\n"
                                          ",point,10,b\n,point,10\n,point,10\n",
                              WEAR),
                "fail");
}

static void a_series_that_is_not_whole_is_refused(void)
{
    static const char *const cases[][2] = {
        {WEAR ",point,50\n,point,50\n", "the mean of 3 readings, not of 2"},
        {WEAR ",point,50\n,point,x\n,point,50\n,point,50\n", "cell C3: 'x' is not a number"},
        {WEAR ",spot,50\n", "cell B2: a reading for " WEAR " is point, not 'spot'"},
        {WEAR ",point,<50\n", "must be one number"},
        {"iso14251:8.1:l1,point,125\n", "takes no raw readings"},
        {"iso14251:8.13.1:top-most,force,60\n,deflection,2\n", "forces of 4.5 to 54 N"},
        {"iso14251:8.13.1:top-most,deflection,2\n", "each force must be followed"},
        {SHIFT ",p1,0\n,p2,1\n,p3,2\n,n,4\n", "the last set lacks"},
        {SHIFT ",p1,0\n,p2,1\n,p3,2\n,n,41\n,m,20\n", "n at most 40"},
        {SHIFT ",p1,0\n,p2,0\n,p3,0\n,n,4\n,m,2\n", "p2 must lie after p1"},
        {LONG_TERM ",spacing,0\n", "more than zero"},
        {"iso5652:5.4.2:d2,d2,2.8\n", "needs a reading 'd1'"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        EXPECT_CONTAINS(SHEET_OUTCOME(MC_TEXT(HEADER "%s", cases[i][0]), WEAR), cases[i][1]);
    }
}

MC_SUITE(sheets_computations, MC_TEST(edge_weave_ignores_tilt_and_sees_a_bow),
         MC_TEST(the_long_term_average_takes_half_a_million_transitions),
         MC_TEST(each_specimen_is_a_series_of_its_own),
         MC_TEST(a_series_that_is_not_whole_is_refused));
