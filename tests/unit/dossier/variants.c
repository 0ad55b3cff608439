/* What a recording's facts show of the variants that are claimed. */
#include "validator/dossier/variants.h"
#include "tests/support/test.h"

#include <string.h>

/* "fail", what is still needed, or "shown". Returns `text`. */
static const char *hold(const char *claimed, const char *tracks, mc_evidence evidence, char *text)
{
    mc_error error = {0};
    mc_claim claim;
    mc_yaml_document *document = mc_yaml_parse(claimed, strlen(claimed), &error);
    mc_result *recording = mc_result_create("tape", &error);
    REQUIRE(document && recording);
    REQUIRE(mc_claim_read(&claim, mc_yaml_root(document), "iso4057", mc_test_catalogue(), &error));
    const mc_fact fact = {"tracks", tracks};
    recording->facts = &fact;
    recording->fact_count = 1;
    mc_rule_tally tally = {0};
    mc_variants variants = {&claim, &tally, recording};
    mc_variants_add(&variants, (mc_origin){"tape", MC_WEIGHT_WHOLE, evidence}, recording, &error);
    mc_variants_end(&variants, &error);
    REQUIRE_OK(&error);
    const char *lack = tally.why_unproven ? tally.why_unproven : "shown";
    mc_format(text, MC_TEXT_SIZE, "%s", tally.failed ? "fail" : lack);
    mc_result_free(recording);
    mc_yaml_free(document);
    return text;
}
#define HELD(claimed, tracks, evidence) hold(claimed, tracks, evidence, (char[MC_TEXT_SIZE]){0})

static const char drive[] = "{kind: generating-drive, tracks: [2, 4]}";

static void a_lower_bound_agrees_with_every_value_from_there_on(void)
{
    EXPECT_TEXT(HELD("{kind: medium, tracks: 2}", "at least 2", MC_EVIDENCE_CELLS), "shown");
    EXPECT_TEXT(HELD("{kind: medium, tracks: 2}", "at least 3", MC_EVIDENCE_CELLS), "fail");
    EXPECT_TEXT(HELD(drive, "at least 1", MC_EVIDENCE_CELLS), "shown");
    EXPECT_CONTAINS(HELD(drive, "at least 3", MC_EVIDENCE_CELLS), "recording with tracks 2");
}

static void an_image_of_records_can_only_contradict(void)
{
    EXPECT_CONTAINS(HELD(drive, "at least 1", MC_EVIDENCE_RECORDS), "needs a whole recording");
    EXPECT_TEXT(HELD(drive, "1", MC_EVIDENCE_RECORDS), "fail");
}

MC_SUITE(dossier_variants, MC_TEST(a_lower_bound_agrees_with_every_value_from_there_on),
         MC_TEST(an_image_of_records_can_only_contradict));
