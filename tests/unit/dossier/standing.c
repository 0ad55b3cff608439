/* What each kind of evidence may prove of a rule. */
#include "validator/dossier/standing.h"
#include "tests/support/test.h"

typedef struct testimony {
    mc_weight weight;
    mc_status status;
    bool partial;
    mc_evidence evidence;
} testimony;

static const mc_rule recorded = {.id = "recorded", .unit = "", .evidence = 1U << MC_EVIDENCE_CELLS};
static const mc_rule either = {.id = "either",
                               .unit = "",
                               .evidence = 1U << MC_EVIDENCE_FLUX | 1U << MC_EVIDENCE_MEASUREMENTS};

static const char *combine(mc_claim_kind kind, const mc_rule *rule, const testimony *heard,
                           size_t count)
{
    mc_error error = {0};
    mc_result *keeper = mc_result_create("dossier", &error);
    REQUIRE(keeper);
    mc_standing standing = {.rule = rule};
    for (size_t i = 0; i < count; i++) {
        const bool looked = heard[i].status < MC_NOT_ASSESSED;
        const mc_rule_result said = {.rule = rule,
                                     .status = heard[i].status,
                                     .partial = heard[i].partial,
                                     .looked = looked,
                                     .reason = "a reason"};
        mc_standing_hear(&standing, (mc_witness){"file", heard[i].weight, heard[i].evidence}, &said,
                         keeper, &error);
    }
    const mc_claim claim = {.standard = "iso4057", .kind = kind};
    const mc_status status =
        mc_standing_outcome(&standing, &claim, mc_test_catalogue(), keeper, &error).status;
    mc_result_free(keeper);
    REQUIRE_OK(&error);
    return mc_status_name(status);
}

#define COMBINED_FOR(kind, rule, ...)                                                              \
    combine(kind, &(rule), (testimony[]){__VA_ARGS__}, MC_COUNT(((testimony[]){__VA_ARGS__})))
#define COMBINED(rule, ...) COMBINED_FOR(MC_CLAIM_MEDIUM, rule, __VA_ARGS__)

static void one_miss_outweighs_any_passes(void)
{
    for (mc_weight weight = MC_WEIGHT_DAMAGED; weight <= MC_WEIGHT_SHEET; weight++) {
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
    EXPECT_TEXT(COMBINED(either, {MC_WEIGHT_DAMAGED, MC_PASS}), "not-assessed");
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
    const testimony lacks = {MC_WEIGHT_WHOLE, MC_NOT_APPLICABLE, .evidence = MC_EVIDENCE_CELLS};
    const testimony hides = {MC_WEIGHT_WHOLE, MC_NOT_ASSESSED, .evidence = MC_EVIDENCE_CELLS};
    const testimony image = {MC_WEIGHT_WHOLE, MC_NOT_ASSESSED, .evidence = MC_EVIDENCE_RECORDS};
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

MC_SUITE(dossier_standing, MC_TEST(one_miss_outweighs_any_passes),
         MC_TEST(only_a_whole_look_proves_a_rule),
         MC_TEST(a_specimen_proves_what_a_measurement_could),
         MC_TEST(only_a_whole_recording_shows_that_a_thing_is_absent),
         MC_TEST(one_medium_does_not_speak_for_a_drives_others),
         MC_TEST(only_a_sheet_settles_a_warning),
         MC_TEST(a_waiver_excuses_a_miss_but_not_a_want_of_evidence));
