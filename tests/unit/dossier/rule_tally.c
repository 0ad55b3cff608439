/* What each kind of evidence may prove of a rule. */
#include "validator/dossier/rule_tally.h"
#include "tests/support/test.h"

typedef struct evidence_case {
    mc_weight weight;
    mc_status status;
    bool partial;
    mc_evidence evidence;
} evidence_case;

static const mc_rule recorded = {.id = "recorded", .unit = "", .evidence = 1U << MC_EVIDENCE_CELLS};
static const mc_rule either = {.id = "either",
                               .unit = "",
                               .evidence = 1U << MC_EVIDENCE_FLUX | 1U << MC_EVIDENCE_MEASUREMENTS};

static const char *combine(mc_claim_kind kind, const mc_rule *rule, const evidence_case *cases,
                           size_t count)
{
    mc_error error = {0};
    mc_result *combined = mc_result_create("dossier", &error);
    REQUIRE(combined);
    mc_rule_tally tally = {.rule = rule};
    for (size_t i = 0; i < count; i++) {
        const bool looked = cases[i].status < MC_NOT_ASSESSED;
        const mc_rule_result reported = {.rule = rule,
                                         .status = cases[i].status,
                                         .partial = cases[i].partial,
                                         .looked = looked,
                                         .reason = "a reason"};
        mc_rule_tally_add(&tally, (mc_origin){"file", cases[i].weight, cases[i].evidence},
                          &reported, combined, &error);
    }
    const mc_claim claim = {.standard = "iso4057", .kind = kind};
    const mc_status status =
        mc_rule_tally_outcome(&tally, &claim, mc_test_catalogue(), combined, &error).status;
    mc_result_free(combined);
    REQUIRE_OK(&error);
    return mc_status_name(status);
}

#define COMBINED_FOR(kind, rule, ...)                                                              \
    combine(kind, &(rule), (evidence_case[]){__VA_ARGS__},                                         \
            MC_COUNT(((evidence_case[]){__VA_ARGS__})))
#define COMBINED(rule, ...) COMBINED_FOR(MC_CLAIM_MEDIUM, rule, __VA_ARGS__)

static void one_miss_outweighs_any_passes(void)
{
    for (mc_weight weight = MC_WEIGHT_UNSOUND; weight <= MC_WEIGHT_SHEET; weight++) {
        EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_SHEET, MC_PASS}, {weight, MC_FAIL},
                             {MC_WEIGHT_WHOLE, MC_PASS}),
                    "fail");
    }
}

static void only_a_whole_look_proves_a_rule(void)
{
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_WHOLE, MC_NOT_ASSESSED}, {MC_WEIGHT_WHOLE, MC_PASS}),
                "pass");
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_EXCERPT, MC_PASS}), "not-assessed");
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_UNSOUND, MC_PASS}), "not-assessed");
    EXPECT_TEXT(
        COMBINED(either, {MC_WEIGHT_WHOLE, MC_PASS, true}, {MC_WEIGHT_WHOLE, MC_PASS, true}),
        "not-assessed");
}

static void a_specimen_proves_what_a_measurement_could(void)
{
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_SPECIMEN, MC_PASS}), "pass");
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_SPECIMEN, MC_PASS}), "not-assessed");
}

static void only_a_whole_recording_shows_that_a_thing_is_absent(void)
{
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_WHOLE, MC_NOT_APPLICABLE}), "not-applicable");
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_EXCERPT, MC_NOT_APPLICABLE}), "not-assessed");
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_EMPTY, MC_NOT_APPLICABLE}), "not-assessed");
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_SHEET, MC_NOT_APPLICABLE}), "not-assessed");
    EXPECT_TEXT(
        COMBINED(recorded, {MC_WEIGHT_WHOLE, MC_NOT_APPLICABLE}, {MC_WEIGHT_EXCERPT, MC_PASS}),
        "not-assessed");
}

static void one_medium_does_not_speak_for_a_drives_others(void)
{
    const evidence_case lacks = {MC_WEIGHT_WHOLE, MC_NOT_APPLICABLE, .evidence = MC_EVIDENCE_CELLS};
    const evidence_case hides = {MC_WEIGHT_WHOLE, MC_NOT_ASSESSED, .evidence = MC_EVIDENCE_CELLS};
    const evidence_case image = {MC_WEIGHT_WHOLE, MC_NOT_ASSESSED, .evidence = MC_EVIDENCE_RECORDS};
    EXPECT_TEXT(COMBINED_FOR(MC_CLAIM_GENERATING_DRIVE, recorded, lacks, hides), "not-assessed");
    EXPECT_TEXT(COMBINED_FOR(MC_CLAIM_GENERATING_DRIVE, recorded, lacks, image), "not-applicable");
    EXPECT_TEXT(COMBINED(recorded, lacks, hides), "not-applicable");
}

static void only_a_sheet_settles_a_warning(void)
{
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_WHOLE, MC_WARN}, {MC_WEIGHT_SHEET, MC_PASS}), "pass");
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_WHOLE, MC_WARN}, {MC_WEIGHT_WHOLE, MC_PASS}), "warn");
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_SHEET, MC_WARN}, {MC_WEIGHT_SHEET, MC_PASS}), "warn");
}

static void a_waiver_excuses_a_miss_but_not_a_want_of_evidence(void)
{
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_WHOLE, MC_WAIVED}, {MC_WEIGHT_WHOLE, MC_PASS}),
                "waived");
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_EXCERPT, MC_WAIVED}), "not-assessed");
    EXPECT_TEXT(COMBINED(recorded, {MC_WEIGHT_WHOLE, MC_WAIVED}, {MC_WEIGHT_WHOLE, MC_FAIL}),
                "fail");
}

MC_SUITE(dossier_rule_tally, MC_TEST(one_miss_outweighs_any_passes),
         MC_TEST(only_a_whole_look_proves_a_rule),
         MC_TEST(a_specimen_proves_what_a_measurement_could),
         MC_TEST(only_a_whole_recording_shows_that_a_thing_is_absent),
         MC_TEST(one_medium_does_not_speak_for_a_drives_others),
         MC_TEST(only_a_sheet_settles_a_warning),
         MC_TEST(a_waiver_excuses_a_miss_but_not_a_want_of_evidence));
