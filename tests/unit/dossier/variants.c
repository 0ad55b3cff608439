/* What a recording's facts show of the variants that are claimed. */
#include "validator/dossier/variants.h"
#include "tests/support/test.h"
#include "validator/dossier/claim/claim_reader.h"

#include <string.h>

static bool agrees(const char *claimed, const char *tracks, mc_evidence evidence)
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
    mc_variants_end(&variants, NULL, 0, &error);
    REQUIRE_OK(&error);
    mc_result_free(recording);
    mc_yaml_free(document);
    return !tally.failed;
}

static const char drive[] = "{kind: generating-drive, tracks: [2, 4]}";

static void a_lower_bound_agrees_with_every_value_from_there_on(void)
{
    CU_ASSERT(agrees("{kind: medium, tracks: 2}", "at least 2", MC_EVIDENCE_CELLS));
    CU_ASSERT(!agrees("{kind: medium, tracks: 2}", "at least 3", MC_EVIDENCE_CELLS));
    CU_ASSERT(agrees(drive, "at least 1", MC_EVIDENCE_CELLS));
    CU_ASSERT(agrees(drive, "at least 3", MC_EVIDENCE_CELLS));
}

static void an_image_of_records_can_contradict(void)
{
    CU_ASSERT(agrees(drive, "at least 1", MC_EVIDENCE_RECORDS));
    CU_ASSERT(!agrees(drive, "1", MC_EVIDENCE_RECORDS));
}

MC_SUITE(dossier_variants, MC_TEST(a_lower_bound_agrees_with_every_value_from_there_on),
         MC_TEST(an_image_of_records_can_contradict));
