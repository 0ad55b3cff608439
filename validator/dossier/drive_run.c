/* Reads a run's result, whose rules are its cases. */
#include "validator/dossier/drive_run.h"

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

static void count_cases(const mc_result *result, mc_drive_run *tried)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *outcome = &result->rules[i];
        if (outcome->status == MC_NOT_ASSESSED || outcome->status == MC_NOT_APPLICABLE) {
            tried->untried++;
            continue;
        }
        tried->cases++;
        if (outcome->status != MC_PASS && tried->failures++ == 0) {
            mc_format(tried->first_failure, sizeof tried->first_failure, "failures, first in %s",
                      outcome->rule->id);
        }
    }
}

/* A drive reads and writes a recording. An image of records holds none of that work. */
static bool holds_recordings(const char *format)
{
    const mc_container *container = mc_container_named(format);
    return strcmp(format, "native") == 0 ||
           (container && container->evidence != MC_EVIDENCE_RECORDS);
}

static const char *why_no_proof(const mc_result *result, const mc_drive_run *tried)
{
    const char *format = fact_of(result, tried->kind == MC_CLAIM_RECEIVING_DRIVE ? "from" : "to");
    if (result->verdict != MC_VERDICT_PASS || tried->cases == 0) {
        return "it did not pass";
    }
    if (strcmp(fact_of(result, "selection"), "all") != 0) {
        return "it tried only a selection of the cases";
    }
    if (!holds_recordings(format)) {
        return "its format holds records, and not the recording that a drive works with";
    }
    return "";
}

bool mc_drive_run_of(const mc_result *result, mc_drive_run *tried, mc_error *error)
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
    *tried = (mc_drive_run){.standard = result->standard,
                            .kind = reads ? MC_CLAIM_RECEIVING_DRIVE : MC_CLAIM_GENERATING_DRIVE};
    tried->bytes_only = strcmp(fact_of(result, reads ? "to" : "from"), "bin") == 0;
    count_cases(result, tried);
    mc_format(tried->why_unproven, sizeof tried->why_unproven, "%s", why_no_proof(result, tried));
    return true;
}
