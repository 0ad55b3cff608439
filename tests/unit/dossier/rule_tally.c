/* What each kind of evidence may prove of a rule. */
#include "validator/dossier/rule_tally.h"
#include "tests/support/test.h"

typedef struct evidence_case {
    mc_weight weight;
    mc_status status;
    bool partial;
    mc_evidence evidence;
    bool unverified, some_tracks;
} evidence_case;

static const mc_rule recorded = {.id = "recorded", .unit = "", .evidence = 1U << MC_EVIDENCE_CELLS};
static const mc_rule either = {.id = "either",
                               .unit = "",
                               .evidence = 1U << MC_EVIDENCE_FLUX | 1U << MC_EVIDENCE_MEASUREMENTS};

static const char *combine(mc_claim_kind kind, mc_rule_tally tally, const evidence_case *cases,
                           size_t count)
{
    mc_error error = {0};
    mc_result *combined = mc_result_create("dossier", &error);
    REQUIRE(combined);
    for (size_t i = 0; i < count; i++) {
        const bool looked = cases[i].status < MC_NOT_ASSESSED;
        const mc_rule_result reported = {.rule = tally.rule,
                                         .unverified = cases[i].unverified,
                                         .status = cases[i].status,
                                         .partial = cases[i].partial,
                                         .looked = looked,
                                         .reason = "a reason"};
        mc_rule_tally_add(
            &tally, (mc_origin){"file", cases[i].weight, cases[i].evidence, cases[i].some_tracks},
            &reported, combined, &error);
    }
    const mc_claim claim = {.standard = "iso4057", .kind = kind};
    const mc_status status =
        mc_rule_tally_outcome(&tally, &claim, mc_test_catalogue(), combined, &error).status;
    mc_result_free(combined);
    REQUIRE_OK(&error);
    return mc_status_name(status);
}

#define COMBINED_IN(kind, tally, ...)                                                              \
    combine(kind, tally, (evidence_case[]){__VA_ARGS__}, MC_COUNT(((evidence_case[]){__VA_ARGS__})))
#define COMBINED_FOR(kind, rule, ...) COMBINED_IN(kind, (mc_rule_tally){&(rule)}, __VA_ARGS__)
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

static void what_a_drive_never_wrote_is_unproved_unless_its_claim_leaves_it_out(void)
{
    const evidence_case lacks = {MC_WEIGHT_WHOLE, MC_NOT_APPLICABLE, .evidence = MC_EVIDENCE_CELLS};
    const evidence_case has = {MC_WEIGHT_WHOLE, MC_PASS, .evidence = MC_EVIDENCE_CELLS};
    const mc_rule_tally left_out = {&recorded, .left_out = "a mark"};
    EXPECT_TEXT(COMBINED_FOR(MC_CLAIM_GENERATING_DRIVE, recorded, lacks), "not-assessed");
    EXPECT_TEXT(COMBINED_FOR(MC_CLAIM_GENERATING_DRIVE, recorded, lacks, has), "pass");
    EXPECT_TEXT(COMBINED_IN(MC_CLAIM_GENERATING_DRIVE, left_out, lacks), "not-applicable");
}

static void one_track_does_not_speak_for_a_mediums_others(void)
{
    const evidence_case sound = {MC_WEIGHT_WHOLE, MC_PASS, .some_tracks = true};
    const evidence_case in_part = {MC_WEIGHT_WHOLE, MC_PASS, true, MC_EVIDENCE_FLUX,
                                   .some_tracks = true};
    EXPECT_TEXT(COMBINED(recorded, sound, sound), "pass");
    EXPECT_TEXT(COMBINED(recorded, sound, in_part), "not-assessed");
    EXPECT_TEXT(COMBINED(recorded, sound, {MC_WEIGHT_WHOLE, MC_PASS, true, MC_EVIDENCE_CELLS}),
                "not-assessed");
    EXPECT_TEXT(COMBINED(recorded, sound, in_part, {MC_WEIGHT_WHOLE, MC_PASS}), "pass");
}

static void only_a_sheet_with_a_written_reason_settles_a_doubt(void)
{
    const evidence_case warns = {MC_WEIGHT_WHOLE, MC_WARN};
    const evidence_case unverified = {MC_WEIGHT_EXCERPT, MC_NOT_ASSESSED, .unverified = true};
    const evidence_case sheet = {MC_WEIGHT_SHEET, MC_PASS};
    const mc_rule_tally explained = {&either, .written_reason = "The probe was noisy."};
    EXPECT_TEXT(COMBINED(either, warns, sheet), "warn");
    EXPECT_TEXT(COMBINED(either, unverified, sheet), "not-assessed");
    EXPECT_TEXT(COMBINED_IN(MC_CLAIM_MEDIUM, explained, warns, sheet), "pass");
    EXPECT_TEXT(COMBINED_IN(MC_CLAIM_MEDIUM, explained, unverified, sheet), "pass");
    EXPECT_TEXT(COMBINED(either, warns, {MC_WEIGHT_WHOLE, MC_PASS}), "warn");
    EXPECT_TEXT(COMBINED(either, unverified, {MC_WEIGHT_WHOLE, MC_PASS}), "not-assessed");
    EXPECT_TEXT(COMBINED_IN(MC_CLAIM_MEDIUM, explained, {MC_WEIGHT_SHEET, MC_WARN}, sheet), "warn");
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
         MC_TEST(what_a_drive_never_wrote_is_unproved_unless_its_claim_leaves_it_out),
         MC_TEST(one_track_does_not_speak_for_a_mediums_others),
         MC_TEST(only_a_sheet_with_a_written_reason_settles_a_doubt),
         MC_TEST(a_waiver_excuses_a_miss_but_not_a_want_of_evidence));
