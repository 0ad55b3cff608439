/* How what a check says becomes a status, and statuses a verdict. */
#include "tests/support/test.h"

#include "validator/engine/state.h"

#include <math.h>

static const char shall[] = "image:file:complete";
static const char should[] = "image:file:checksum";
static const char ranged[] = "iso7065:4.5.2.1:spacing"; /* 80 to 120 % */

static mc_judge *start(void)
{
    static const mc_context context = {0};
    mc_judge *const judge = mc_judge_create(mc_test_catalogue(), &context, "x", &(mc_error){0});
    REQUIRE(judge);
    return judge;
}

/* Each letter is one thing said: pass, fail, warn, could not look, does not apply. */
static void expect_status(const char *id, const char *said, bool strict, mc_status wanted)
{
    mc_judge *const judge = start();
    mc_check *const check = mc_check_of(judge, id);
    for (; *said != '\0'; said++) {
        if (*said == 'p') {
            mc_pass(check);
        } else if (*said == 'f' || *said == 'w') {
            (*said == 'f' ? mc_fail : mc_warn)(check, "here", "this", "that");
        } else {
            (*said == '?' ? mc_not_assessed : mc_not_applicable)(check, "because");
        }
    }
    mc_result *const result = mc_judge_conclude(judge, strict, &(mc_error){0});
    REQUIRE(result->rule_count == 1);
    EXPECT_TEXT(mc_status_name(result->rules->status), mc_status_name(wanted));
    EXPECT_EQUAL(result->verdict, wanted == MC_FAIL           ? MC_VERDICT_FAIL
                                  : wanted >= MC_NOT_ASSESSED ? MC_VERDICT_ERROR
                                                              : MC_VERDICT_PASS);
    mc_result_free(result);
}

static void the_gravest_decides(void)
{
    expect_status(shall, "-", false, MC_NOT_APPLICABLE);
    expect_status(shall, "-?", false, MC_NOT_ASSESSED);
    expect_status(shall, "?p-", false, MC_PASS);
    expect_status(shall, "pwp", false, MC_WARN);
    expect_status(shall, "pwfw?", false, MC_FAIL);
    expect_status(should, "f", false, MC_WARN);
    expect_status(should, "f", true, MC_FAIL);
    expect_status(shall, "w", true, MC_FAIL);
}

static void an_assumed_rule_only_warns(void)
{
    const mc_catalogue *const catalogue = mc_test_catalogue();
    size_t tried = 0;
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        if (mc_catalogue_at(catalogue, i)->basis == MC_BASIS_ASSUMED) {
            expect_status(mc_catalogue_at(catalogue, i)->id, "f", false, MC_WARN);
            tried++;
        }
    }
    CU_ASSERT(tried > 0);
}

static void silence_is_not_a_pass(void)
{
    mc_judge *const judge = start();
    mc_judge_set_standard(judge, "iso7065");
    mc_pass(mc_check_of(judge, shall));
    mc_pass_many(mc_check_of(judge, ranged), 0);
    mc_result *const result = mc_judge_conclude(judge, false, &(mc_error){0});
    EXPECT_TEXT(RULES_WITH(result, MC_PASS), shall);
    EXPECT_CONTAINS(mc_result_rule(result, ranged)->reason, "flux");
    EXPECT_TEXT(result->error, "nothing could be assessed");
    mc_result_free(result);
}

static void a_failure_is_kept_before_any_warning(void)
{
    mc_judge *const judge = start();
    mc_check *const check = mc_check_of(judge, shall);
    for (int i = 0; i < 50; i++) {
        mc_warn(check, "early", "", "");
    }
    mc_fail(check, "late", "", "");
    mc_result *const result = mc_judge_conclude(judge, false, &(mc_error){0});
    EXPECT_EQUAL(result->rules->count, 51);
    EXPECT_EQUAL(result->rules->finding_count, MC_FINDINGS_KEPT);
    EXPECT_TEXT(result->rules->findings->where, "late");
    mc_result_free(result);
}

static void limits_include_their_value(void)
{
    mc_judge *const judge = start();
    mc_check *const check = mc_check_of(judge, ranged);
    EXPECT_EQUAL(mc_fit_of(check, 80, 0), MC_FIT_INSIDE);
    EXPECT_EQUAL(mc_fit_of(check, 1.2 * 100, 0), MC_FIT_INSIDE);
    EXPECT_EQUAL(mc_fit_of(check, 120.001, 0), MC_FIT_OUTSIDE);
    EXPECT_EQUAL(mc_fit_of(check, 79, 1), MC_FIT_MARGINAL);
    EXPECT_EQUAL(mc_fit_of(check, 78.9, 1), MC_FIT_OUTSIDE);
    EXPECT_EQUAL(mc_fit_of(check, NAN, 1), MC_FIT_OUTSIDE);
    MC_MEASURE(check, 81, 0, "a");
    MC_MEASURE(check, 120.000501, 0, "b");
    mc_result *const result = mc_judge_conclude(judge, false, &(mc_error){0});
    EXPECT_TEXT(result->rules->findings->found, "120.0005 %");
    EXPECT_TEXT(result->rules->findings->required, "80 to 120 %");
    CU_ASSERT(result->rules->worst > 120 && result->rules->least == 81);
    mc_result_free(result);
}

static void an_unknown_rule_or_limit_is_an_error(void)
{
    for (int kind = 0; kind < 2; kind++) {
        mc_judge *const judge = start();
        mc_pass(mc_check_of(judge, shall));
        mc_limit(mc_check_of(judge, kind == 0 ? "iso7065:0:none" : shall), "none");
        mc_result *const result = mc_judge_conclude(judge, false, &(mc_error){0});
        EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
        EXPECT_EQUAL(result->error_kind, MC_ERROR_INTERNAL);
        mc_result_free(result);
    }
}

static void a_count_on_its_limit_has_no_margin(void)
{
    mc_judge *const judge = start();
    mc_at_station(judge, 0);
    mc_observe(mc_check_of(judge, "iso14251:12.1:packets"), 1, 1);
    mc_observe(mc_check_of(judge, "iso14251:11.2:position"), 1, 1);
    mc_observe(mc_check_of(judge, "iso14251:13.7:length"), 1, 1);
    mc_strip_tile(judge, &(mc_record){.size = 2});
    mc_result *const result = mc_judge_conclude(judge, false, &(mc_error){0});
    REQUIRE(result->map.margin_count == 1);
    CU_ASSERT(result->map.margins[0].percent > 49);
    mc_result_free(result);
}

static void a_long_strip_keeps_its_counts_and_its_worst(void)
{
    enum { RECORDS = 100001 };
    mc_judge *const judge = start();
    for (uint64_t i = 0; i < RECORDS; i++) {
        mc_at_station(judge, i);
        mc_observe(mc_check_of(judge, ranged), i == 777 ? 76 : 100, 1);
        mc_strip_tile(judge, &(mc_record){.size = 2, .bad = i == 777});
    }
    mc_result *const result = mc_judge_conclude(judge, false, &(mc_error){0});
    uint64_t records = 0;
    for (size_t i = 0; i < result->map.tile_count; records += result->map.tiles[i++].count) {
        const bool holds_it = records <= 777 && 777 < records + result->map.tiles[i].count;
        EXPECT_EQUAL(result->map.tiles[i].state, holds_it ? MC_TILE_BAD : MC_TILE_GOOD);
    }
    for (size_t i = 0; i < result->map.margin_count; i++) {
        const mc_margin *const margin = &result->map.margins[i];
        EXPECT_EQUAL(margin->percent, margin->first <= 777 && 777 <= margin->last ? -10 : 50);
    }
    EXPECT_EQUAL(records, RECORDS);
    CU_ASSERT(result->map.tile_count <= 512 && result->map.margin_count >= 128);
    mc_result_free(result);
}

MC_SUITE(engine_statuses, MC_TEST(the_gravest_decides), MC_TEST(an_assumed_rule_only_warns),
         MC_TEST(silence_is_not_a_pass), MC_TEST(a_failure_is_kept_before_any_warning),
         MC_TEST(limits_include_their_value), MC_TEST(an_unknown_rule_or_limit_is_an_error),
         MC_TEST(a_count_on_its_limit_has_no_margin),
         MC_TEST(a_long_strip_keeps_its_counts_and_its_worst));
