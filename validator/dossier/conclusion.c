/* Writes the head of a dossier's result. Only a "shall" counts toward the conclusion. */
#include "validator/dossier/conclusion.h"

#include "reference/codec.h"
#include "validator/dossier/particulars.h"

bool mc_outcome_is_open(const mc_rule_result *outcome)
{
    return outcome->rule->level == MC_SHALL &&
           (outcome->status == MC_NOT_ASSESSED || outcome->status == MC_WARN);
}

static void draw_conclusion(mc_result *result, mc_error *error)
{
    size_t counts[MC_STATUS_COUNT] = {0};
    for (size_t i = 0; i < result->rule_count; i++) {
        counts[result->rules[i].status] += result->rules[i].rule->level == MC_SHALL;
    }
    const size_t open = counts[MC_NOT_ASSESSED] + counts[MC_WARN];
    const size_t binding = open + counts[MC_PASS] + counts[MC_FAIL] + counts[MC_WAIVED];
    result->verdict = MC_VERDICT_FAIL;
    if (counts[MC_FAIL] > 0) {
        result->conclusion = "does not conform";
    } else if (open > 0) {
        result->conclusion = "incomplete";
    } else {
        result->conclusion = counts[MC_WAIVED] > 0 ? "conforms with waivers" : "conforms";
        result->verdict = MC_VERDICT_PASS;
    }
    result->verdict = result->error ? MC_VERDICT_ERROR : result->verdict;
    char text[MC_TEXT_SIZE];
    mc_format(text, sizeof text, "Requirements that bind this claim: %zu. Met: %zu.", binding,
              counts[MC_PASS]);
    const struct {
        const char *name;
        size_t count;
    } others[] = {{"Broken", counts[MC_FAIL]},
                  {"Broken but waived", counts[MC_WAIVED]},
                  {"Still in need of evidence", open}};
    for (size_t i = 0; i < MC_COUNT(others); i++) {
        if (others[i].count > 0) {
            mc_append(text, sizeof text, " %s: %zu.", others[i].name, others[i].count);
        }
    }
    result->headline = mc_result_keep(result, text, error);
}

static void state_facts(const mc_dossier *dossier, mc_result *result, mc_error *error)
{
    const mc_claim *claim = &dossier->claim;
    const mc_codec *codec = mc_codec_named(claim->standard, error);
    mc_fact *facts = mc_arena_allocate(result->arena, dossier->fact_count + claim->term_count + 1,
                                       sizeof *facts, error);
    if (!codec || !facts) {
        return;
    }
    result->facts = facts;
    for (size_t i = 0; i < dossier->fact_count; i++) {
        facts[result->fact_count++] =
            (mc_fact){mc_result_keep(result, dossier->facts[i].name, error),
                      mc_result_keep(result, dossier->facts[i].value, error)};
    }
    char text[MC_TEXT_SIZE];
    mc_format(text, sizeof text, "%s to %s", mc_claim_kind_name(claim->kind), codec->title);
    facts[result->fact_count++] = (mc_fact){"claim", mc_result_keep(result, text, error)};
    for (size_t i = 0; i < claim->term_count; i++) {
        mc_values_text(claim->terms[i].values, "and", text, sizeof text);
        facts[result->fact_count++] = (mc_fact){mc_result_keep(result, claim->terms[i].key, error),
                                                mc_result_keep(result, text, error)};
    }
}

void mc_dossier_conclude(const mc_dossier *dossier, mc_result *result, mc_error *error)
{
    result->container = "dossier";
    result->evidence = "dossier";
    result->standard = dossier->claim.standard;
    state_facts(dossier, result, error);
    draw_conclusion(result, error);
    mc_test_report *const report =
        mc_particulars_read(dossier->report, result->standard, result, error);
    if (report) {
        report->evidence_count = dossier->file_count;
    }
    result->test_report = report;
}
