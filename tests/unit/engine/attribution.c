/* Which departures the engine lays to the writer, and which to damage. */
#include "tests/support/recordings.h"

#include "reference/base/random.h"
#include "validator/engine/attribution.h"
#include "validator/engine/state.h"

static const char rule[] = "image:records:readable"; /* any "shall" would do */

static mc_check *start(uint64_t sound_places, mc_judge **judge)
{
    static const mc_context context = {0};
    *judge = mc_judge_create(mc_test_catalogue(), &context, "x", &(mc_error){0});
    REQUIRE(*judge);
    mc_check *const check = mc_check_of(*judge, rule);
    mc_pass_many(check, sound_places);
    return check;
}

static void expect_end(mc_judge *judge, mc_status status, mc_condition condition)
{
    mc_account account = {.content.records = 1};
    mc_judge_account(judge, &account, &(mc_error){0});
    mc_result *const result = mc_judge_conclude(judge, false, &(mc_error){0});
    EXPECT_EQUAL(mc_test_status(result, rule), status);
    EXPECT_EQUAL(result->condition, condition);
    CU_ASSERT(status != MC_PASS ||
              (mc_test_rule(result, rule)->partial && result->remark_count > 0));
    mc_result_free(result);
}

static void a_departure_by_itself_is_judged_by_its_cause(void)
{
    static const struct {
        mc_cause cause;
        uint64_t sound_places;
        mc_lone lone;
        mc_status status;
        mc_condition condition;
    } cases[] = {
        {MC_CAUSE_NONE, 100, MC_LONE_IS_DAMAGE, MC_FAIL, MC_CONDITION_SOUND},
        {MC_CAUSE_DROPOUT, 1, MC_LONE_FAILS, MC_PASS, MC_CONDITION_CORRECTED},
        {MC_CAUSE_BURST, 0, MC_LONE_FAILS, MC_NOT_ASSESSED, MC_CONDITION_CORRECTED},
        {MC_CAUSE_STRAY, 8, MC_LONE_FAILS, MC_PASS, MC_CONDITION_CORRECTED},
        {MC_CAUSE_STRAY, 7, MC_LONE_FAILS, MC_FAIL, MC_CONDITION_SOUND},
        {MC_CAUSE_STRAY, 7, MC_LONE_WARNS, MC_WARN, MC_CONDITION_SOUND},
        {MC_CAUSE_STRAY, 7, MC_LONE_IS_DAMAGE, MC_PASS, MC_CONDITION_CORRECTED},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_judge *judge;
        mc_check *const check = start(cases[i].sound_places, &judge);
        MC_DEPART(check, &(mc_departure){cases[i].cause}, cases[i].lone, "here", "this", "that");
        expect_end(judge, cases[i].status, cases[i].condition);
    }
}

/* `repeats` of one signature, evenly among `others` that are all different. */
static void try_recurrence(mc_departure repeated, uint64_t repeats, uint64_t others,
                           bool one_occasion, mc_status status)
{
    mc_judge *judge;
    mc_check *const check = start(1000, &judge);
    uint64_t occasion = 0;
    for (uint64_t i = 0; i < repeats; i++) {
        repeated.occasion = one_occasion ? 0 : ++occasion;
        MC_DEPART(check, &repeated, MC_LONE_FAILS, "here", "this", "that");
        for (uint64_t k = i * others / repeats; k < (i + 1) * others / repeats; k++) {
            const mc_departure other = {MC_CAUSE_BURST, .found = k + 1, .occasion = ++occasion};
            MC_DEPART(check, &other, MC_LONE_FAILS, "there", "noise", "that");
        }
    }
    expect_end(judge, status,
               status == MC_FAIL && others == 0 ? MC_CONDITION_SOUND : MC_CONDITION_CORRECTED);
}

static void what_recurs_beyond_chance_is_the_writers(void)
{
    const mc_departure dropout = {MC_CAUSE_DROPOUT};
    try_recurrence(dropout, 2, 0, false, MC_PASS);
    try_recurrence(dropout, 3, 0, false, MC_FAIL);
    try_recurrence(dropout, 50, 0, true, MC_PASS);
    try_recurrence(dropout, 10, 100, false, MC_PASS);
    try_recurrence(dropout, 11, 100, false, MC_FAIL);
    try_recurrence((mc_departure){MC_CAUSE_DROPOUT, .odds = 4}, 5, 0, false, MC_PASS);
    try_recurrence((mc_departure){MC_CAUSE_DROPOUT, .odds = 4}, 6, 0, false, MC_FAIL);
    try_recurrence((mc_departure){MC_CAUSE_TRACK}, 50, 1, false, MC_PASS);
    /* Far more signatures than the table holds. */
    try_recurrence((mc_departure){MC_CAUSE_STRAY, .odds = 4096}, 200, 100000, false, MC_FAIL);
}

static void a_fault_with_many_signatures_in_each_block_fails(void)
{
    mc_judge *judge;
    mc_check *const check = start(0, &judge);
    for (uint32_t i = 0; i < 25 * 100; i++) {
        const mc_departure departure = {MC_CAUSE_BURST, .position = i % 100, .occasion = i / 100};
        MC_DEPART(check, &departure, MC_LONE_FAILS, "here", "this", "that");
    }
    expect_end(judge, MC_FAIL, MC_CONDITION_SOUND);
}

static void damage_at_the_stated_odds_is_not_the_writers(void)
{
    mc_random random = {1};
    for (unsigned trial = 0; trial < 100; trial++) {
        mc_judge *judge;
        mc_check *const check = start(1000, &judge);
        for (uint64_t i = 0; i <= (uint64_t)trial * trial; i++) {
            const mc_departure departure = {
                MC_CAUSE_DROPOUT, .position = mc_random_below(&random, 64), .occasion = i};
            MC_DEPART(check, &departure, MC_LONE_FAILS, "here", "this", "that");
        }
        expect_end(judge, MC_PASS, MC_CONDITION_CORRECTED);
    }
}

static void wrong_cells_are_told_by_their_shape(void)
{
    EXPECT_EQUAL(mc_cause_of_cells(0x1F, 0x1B), MC_CAUSE_STRAY);   /* 11111 to 11011 */
    EXPECT_EQUAL(mc_cause_of_cells(0x15, 0x17), MC_CAUSE_STRAY);   /* 10101 to 10111 */
    EXPECT_EQUAL(mc_cause_of_cells(0x15, 0x13), MC_CAUSE_STRAY);   /* 10101 to 10011 */
    EXPECT_EQUAL(mc_cause_of_cells(0x1F, 0x13), MC_CAUSE_DROPOUT); /* 11111 to 10011 */
    EXPECT_EQUAL(mc_cause_of_cells(0x15, 0x01), MC_CAUSE_DROPOUT); /* 10101 to 00001 */
    EXPECT_EQUAL(mc_cause_of_cells(0x1F, 0x15), MC_CAUSE_NONE);    /* 11111 to 10101 */
    EXPECT_EQUAL(mc_cause_of_cells(0x15, 0x1F), MC_CAUSE_NONE);    /* 10101 to 11111 */
    EXPECT_EQUAL(mc_joint_cause(MC_CAUSE_STRAY, MC_CAUSE_STRAY), MC_CAUSE_NONE);
    EXPECT_EQUAL(mc_joint_cause(MC_CAUSE_STRAY, MC_CAUSE_DROPOUT), MC_CAUSE_DROPOUT);
    EXPECT_EQUAL(mc_joint_cause(MC_CAUSE_BURST, MC_CAUSE_NONE), MC_CAUSE_NONE);
}

MC_SUITE(engine_attribution, MC_TEST(a_departure_by_itself_is_judged_by_its_cause),
         MC_TEST(what_recurs_beyond_chance_is_the_writers),
         MC_TEST(a_fault_with_many_signatures_in_each_block_fails),
         MC_TEST(damage_at_the_stated_odds_is_not_the_writers),
         MC_TEST(wrong_cells_are_told_by_their_shape));
