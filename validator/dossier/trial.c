/* Reads a run's result, whose rules are its cases. */
#include "validator/dossier/trial.h"

#include "reference/containers/output.h"

#include <string.h>

static const char *fact_of(const mc_result *result, const char *name)
{
    for (size_t i = 0; i < result->fact_count; i++) {
        if (strcmp(result->facts[i].name, name) == 0) {
            return result->facts[i].value;
        }
    }
    return "";
}

static void count_cases(const mc_result *result, mc_trial *trial)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *outcome = &result->rules[i];
        if (outcome->status == MC_NOT_ASSESSED || outcome->status == MC_NOT_APPLICABLE) {
            trial->untried++;
            continue;
        }
        trial->cases++;
        if (outcome->status != MC_PASS && trial->failures++ == 0) {
            mc_format(trial->first_failure, sizeof trial->first_failure, "failures, first in %s",
                      outcome->rule->id);
        }
    }
}

/* A drive reads and writes a recording. An image of records holds none of that work. */
static const char *why_no_proof(const mc_result *result, const mc_trial *trial)
{
    const char *format = fact_of(result, trial->kind == MC_CLAIM_RECEIVING_DRIVE ? "from" : "to");
    const mc_container *container = mc_output_container(MC_TEXT(".%s", format), &(mc_error){0});
    container = container ? container : mc_container_named(format);
    if (result->verdict != MC_VERDICT_PASS || trial->cases == 0) {
        return "it did not pass";
    }
    if (strcmp(fact_of(result, "selection"), "all") != 0) {
        return "it tried only a selection of the cases";
    }
    if (!container || container->evidence == MC_EVIDENCE_RECORDS) {
        return "its format holds records, and not the recording that a drive works with";
    }
    return "";
}

bool mc_trial_of(const mc_result *result, mc_trial *trial, mc_error *error)
{
    if (!result || !result->container || strcmp(result->container, "run") != 0 ||
        !result->standard) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "only a report of 'run' is evidence; name the recordings and sheets "
                        "themselves");
    }
    const char *role = fact_of(result, "role");
    const bool reads = strcmp(role, "decoder") == 0;
    if (!reads && strcmp(role, "encoder") != 0) {
        return MC_ERROR(error, MC_ERROR_USAGE, "a drive runs as decoder or encoder, not as '%s'",
                        role);
    }
    *trial = (mc_trial){.standard = result->standard,
                        .kind = reads ? MC_CLAIM_RECEIVING_DRIVE : MC_CLAIM_GENERATING_DRIVE};
    count_cases(result, trial);
    mc_format(trial->shortfall, sizeof trial->shortfall, "%s", why_no_proof(result, trial));
    return true;
}
