/* Reads a run's result, whose rules are its cases. A report's own word on which cases there are is
 * not taken: a receiving drive is held to the suite that is built in. */
#include "validator/dossier/drive_run.h"

#include "reference/containers/bin.h"

#include <string.h>

enum { MISSING_CASES_LISTED = 5 };

static const char *fact_of(const mc_result *result, const char *name)
{
    const char *const value = mc_result_fact(result, name);
    return value ? value : "";
}

bool mc_drive_run_check(const mc_claim *claim, const char *name, const mc_result *result,
                        mc_error *error)
{
    if (!result || !result->container || strcmp(result->container, "run") != 0 ||
        !result->standard) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "%s: only a report of 'run' is evidence; name the recordings and sheets "
                        "themselves",
                        name);
    }
    const char *const role = fact_of(result, "role");
    const bool reads = strcmp(role, "decoder") == 0;
    const mc_claim_kind kind = reads ? MC_CLAIM_RECEIVING_DRIVE : MC_CLAIM_GENERATING_DRIVE;
    if (!reads && strcmp(role, "encoder") != 0) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "%s: a drive runs as decoder or encoder, not as '%s'", name, role);
    }
    if (strcmp(result->standard, claim->standard) != 0) {
        return MC_ERROR(error, MC_ERROR_USAGE, "%s is of %s, but the dossier is for %s", name,
                        result->standard, claim->standard);
    }
    return kind == claim->kind ||
           MC_ERROR(error, MC_ERROR_USAGE, "%s tests %s, but the claim is for %s", name,
                    mc_claim_kind_phrase(kind), mc_claim_kind_phrase(claim->kind));
}

/* A drive reads and writes a recording. An image of records holds none of that work. */
static bool holds_recordings(const char *format)
{
    const mc_container *container = mc_container_named(format);
    return strcmp(format, "native") == 0 ||
           (container && container->evidence != MC_EVIDENCE_RECORDS);
}

static bool is_of_own_specs(const mc_result *result)
{
    return strstr(fact_of(result, "selection"), "--spec") != NULL;
}

static const char *why_not_counted(const mc_claim *claim, const mc_result *result)
{
    const bool reads = claim->kind == MC_CLAIM_RECEIVING_DRIVE;
    if (result->error) {
        return result->error;
    }
    if (is_of_own_specs(result)) {
        return "its cases are from the user's own specs";
    }
    if (!reads && strcmp(fact_of(result, "selection"), "all") != 0) {
        return "it tried only a selection of the cases";
    }
    if (!holds_recordings(fact_of(result, reads ? "from" : "to"))) {
        return "its format holds records, and not the recording that a drive works with";
    }
    if (reads && mc_scope_of(claim->standard).block_rule &&
        mc_container_named(fact_of(result, "to")) == &mc_bin_container) {
        return "it compares the bytes alone, and so shows no marks and no lengths of records";
    }
    return NULL;
}

static mc_drive_case *case_of(const mc_drive_runs *self, const mc_rule *rule)
{
    const char *const colon = strrchr(rule->id, ':');
    for (size_t i = 0; colon && i < self->case_count; i++) {
        if (strcmp(self->cases[i].name, colon + 1) == 0) {
            return &self->cases[i];
        }
    }
    return NULL;
}

/* A known failure is a failure: only the dossier can give a reason for one. */
static void add_failure(mc_drive_runs *self, const char *name, const mc_rule_result *outcome,
                        const mc_drive_case *known, mc_error *error)
{
    if (known && known->binding) {
        const char *const found = outcome->reason ? outcome->reason : "a failure";
        mc_rule_tally_fail(self->tally, name,
                           (mc_finding){outcome->rule->id, found, "the right outcome"}, 1,
                           self->combined, error);
    } else {
        const mc_rule_result failure = {.rule = outcome->rule, .status = MC_FAIL};
        mc_conflicts_add_failure(self->conflicts, name, &failure, error);
    }
}

/* A run also fails for a line of its known failures that is out of date, which is no fault of the
 * drive's. */
static mc_status status_of_case(const mc_rule_result *outcome)
{
    if (outcome->finding_count == 0 || strcmp(outcome->findings[0].where, "known failures") != 0) {
        return outcome->status;
    }
    return outcome->reason && strcmp(outcome->reason, "right") == 0 ? MC_PASS : MC_NOT_ASSESSED;
}

static bool was_refused(const mc_rule_result *outcome)
{
    return outcome->reason && mc_starts_with(outcome->reason, "refused");
}

void mc_drive_runs_add(mc_drive_runs *runs, const char *name, const mc_result *result,
                       mc_error *error)
{
    const char *const why = why_not_counted(runs->claim, result);
    size_t refusals = 0;
    if (why && !runs->why_not_counted) {
        runs->why_not_counted =
            mc_result_keep(runs->combined, MC_TEXT("%s does not count: %s", name, why), error);
    }
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const outcome = &result->rules[i];
        mc_drive_case *const known = is_of_own_specs(result) ? NULL : case_of(runs, outcome->rule);
        const mc_status status = status_of_case(outcome);
        if (status == MC_NOT_ASSESSED || status == MC_NOT_APPLICABLE) {
            continue;
        }
        const bool excused = known && known->may_refuse && was_refused(outcome);
        refusals += excused && status != MC_PASS;
        if (status != MC_PASS && !excused) {
            add_failure(runs, name, outcome, known, error);
        } else if (known && known->binding && !known->passed && !why &&
                   /* An older report may allow a refusal of what is now required. */
                   (excused || !known->required || !was_refused(outcome))) {
            known->passed = true;
            runs->tally->totals.looked++;
        }
    }
    if (refusals > 0) {
        mc_names_add(&runs->conflicts->remarks,
                     MC_TEXT("%s fails %zu case%s only by refusing compressed data, as a drive "
                             "that claims no compression may",
                             name, refusals, mc_plural(refusals)),
                     error);
    }
}

const char *mc_drive_run_text(const char *name, const mc_result *result, char *text, size_t size)
{
    const char *const untried = mc_result_fact(result, "not expressible");
    mc_format(text, size, "%s tried '%s' from %s to %s; cases tried: %s", name,
              fact_of(result, "command"), fact_of(result, "from"), fact_of(result, "to"),
              fact_of(result, "tried"));
    if (untried) {
        mc_append(text, size, "; cases that its formats cannot hold: %s", untried);
    }
    return text;
}

void mc_drive_runs_end(const mc_drive_runs *runs, mc_error *error)
{
    char names[MC_TEXT_SIZE] = "";
    char need[2 * MC_ERROR_SIZE] = "";
    size_t required = 0;
    size_t missing = 0;
    for (size_t i = 0; i < runs->case_count; i++) {
        const mc_drive_case *const item = &runs->cases[i];
        required += item->required;
        if (item->required && !item->passed && missing++ < MISSING_CASES_LISTED) {
            mc_append(names, sizeof names, "%s%s", missing > 1 ? ", " : "", item->name);
        }
    }
    if (missing > 0) {
        mc_format(need, sizeof need,
                  "needs the JSON report of 'magcheck run --decoder' for %zu of the %zu required "
                  "cases that the claim covers: %s%s",
                  missing, required, names, missing > MISSING_CASES_LISTED ? " and more" : "");
    } else if (runs->why_not_counted && runs->tally->totals.looked == 0) {
        mc_format(need, sizeof need, "needs another run");
    }
    if (need[0]) {
        mc_append(need, sizeof need, "%s%s", runs->why_not_counted ? "; " : "",
                  runs->why_not_counted ? runs->why_not_counted : "");
        runs->tally->why_unproven = mc_result_keep(runs->combined, need, error);
    }
}
