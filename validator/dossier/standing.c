/* Combines what several pieces of evidence say of one rule.
 *
 * One miss outweighs any number of passes. A pass proves the rule only if it covered all that the
 * rule binds; two partial passes do not add up, because nothing shows that their parts differ. */
#include "validator/dossier/standing.h"

#include "reference/base/arena.h"
#include "validator/traits.h"

#include <math.h>

bool mc_witness_saw_all(mc_witness witness)
{
    return witness.weight == MC_WEIGHT_WHOLE && witness.evidence != MC_EVIDENCE_RECORDS;
}

static void keep_first(const char **place, const char *text, mc_result *keeper, mc_error *error)
{
    if (!*place) {
        *place = mc_result_keep(keeper, text, error);
    }
}

static void add_figures(mc_rule_result *seen, const mc_rule_result *said)
{
    if (said->measured) {
        const bool worse = !seen->measured || (said->count > 0 && seen->count == 0);
        seen->worst = worse ? said->worst : seen->worst;
        seen->least = seen->measured ? fmin(seen->least, said->least) : said->least;
        seen->greatest = seen->measured ? fmax(seen->greatest, said->greatest) : said->greatest;
        seen->measured = true;
    }
    seen->looked += said->looked;
    seen->count += said->count;
}

static void add_findings(mc_standing *standing, const char *name, const mc_rule_result *said,
                         mc_result *keeper, mc_error *error)
{
    size_t *count = &standing->seen.finding_count;
    if (said->status == MC_FAIL && !standing->failed) {
        *count = 0; /* warnings and waived misses make way */
    }
    for (size_t i = 0; i < said->finding_count && *count < MC_FINDINGS_KEPT; i++) {
        const mc_finding *finding = &said->findings[i];
        standing->findings[(*count)++] =
            (mc_finding){mc_result_keep(keeper, MC_TEXT("%s, %s", name, finding->where), error),
                         mc_result_keep(keeper, finding->found, error),
                         mc_result_keep(keeper, finding->required, error)};
    }
}

/* Why a pass does not prove the rule, or NULL if it does. */
static const char *why_no_proof(const mc_rule *rule, mc_weight weight, const mc_rule_result *said)
{
    if (weight == MC_WEIGHT_DAMAGED) {
        return "the file is faulty";
    }
    if (weight == MC_WEIGHT_EMPTY) {
        return "it holds no data";
    }
    if (weight == MC_WEIGHT_EXCERPT ||
        (weight == MC_WEIGHT_SPECIMEN && !mc_rule_is_measured(rule))) {
        return "it is an excerpt";
    }
    if (said->partial) {
        return said->reason && said->status == MC_PASS ? said->reason : "it shows only a part";
    }
    return NULL;
}

static void hear_pass(mc_standing *standing, mc_witness witness, const mc_rule_result *said,
                      mc_result *keeper, mc_error *error)
{
    const char *why = why_no_proof(standing->rule, witness.weight, said);
    if (why) {
        standing->shortfall =
            mc_result_keep(keeper, MC_TEXT("%s does not prove it: %s", witness.name, why), error);
    } else if (!standing->proof.name || witness.weight > standing->proof.weight) {
        standing->proof = witness;
    }
}

/* A sheet's "n/a" settles nothing: only the claim can rule a variant out. */
static void hear_absence(mc_standing *standing, mc_witness witness, const mc_rule_result *said,
                         mc_result *keeper, mc_error *error)
{
    if (witness.weight != MC_WEIGHT_WHOLE) {
        return;
    }
    const char *text = MC_TEXT("%s: %s", witness.name, said->reason ? said->reason : "none");
    keep_first(&standing->absence, text, keeper, error);
}

/* The engine's own reason for a rule that no check spoke of tells nothing new. */
static bool tells_why(const mc_rule_result *said)
{
    return said->reason && !mc_starts_with(said->reason, "needs ") &&
           !mc_starts_with(said->reason, "this input does not show it");
}

static void hear_no_look(mc_standing *standing, mc_witness witness, const mc_rule_result *said,
                         mc_result *keeper, mc_error *error)
{
    standing->overlooked |=
        mc_witness_saw_all(witness) && (standing->rule->evidence >> witness.evidence & 1);
    if (witness.weight != MC_WEIGHT_DAMAGED && tells_why(said)) {
        keep_first(&standing->shortfall, MC_TEXT("%s: %s", witness.name, said->reason), keeper,
                   error);
    }
}

void mc_standing_hear(mc_standing *standing, mc_witness witness, const mc_rule_result *said,
                      mc_result *keeper, mc_error *error)
{
    /* A sheet lists every variant, but a recording breaks a rule whatever is claimed. */
    const bool sheet = witness.weight == MC_WEIGHT_SHEET;
    const bool broken = said->status == MC_FAIL || said->status == MC_WAIVED;
    if (standing->reach == MC_REACH_OTHER_KIND ||
        (standing->reach == MC_REACH_OTHER_VARIANT && (sheet || !broken))) {
        return;
    }
    add_figures(&standing->seen, said);
    add_findings(standing, witness.name, said, keeper, error);
    if (said->status == MC_FAIL) {
        standing->failed = true;
    } else if (said->status == MC_WARN) {
        *(sheet ? &standing->doubted_by_sheet : &standing->doubted_by_recording) = true;
    } else if (said->status == MC_NOT_APPLICABLE) {
        hear_absence(standing, witness, said, keeper, error);
    } else if (said->status != MC_NOT_ASSESSED) {
        hear_pass(standing, witness, said, keeper, error);
    } else {
        hear_no_look(standing, witness, said, keeper, error);
    }
    if (said->status == MC_WAIVED) {
        keep_first(&standing->waiver, said->reason, keeper, error);
    }
}

void mc_standing_fail(mc_standing *standing, const char *name, mc_finding finding, uint64_t count,
                      mc_result *keeper, mc_error *error)
{
    const mc_rule_result said = {.status = MC_FAIL,
                                 .looked = count,
                                 .count = count,
                                 .findings = &finding,
                                 .finding_count = 1};
    mc_standing_hear(standing, (mc_witness){name, MC_WEIGHT_WHOLE}, &said, keeper, error);
}

static void say_what_is_needed(const mc_standing *standing, char *reason, size_t size)
{
    const mc_rule *rule = standing->rule;
    char kinds[MC_TEXT_SIZE];
    mc_rule recorded = *rule;
    recorded.evidence &= ~(1U << MC_EVIDENCE_MEASUREMENTS);
    mc_format(reason, size, "needs ");
    if (recorded.evidence) {
        mc_append(reason, size, "a whole recording (%s)%s",
                  mc_rule_evidence_text(&recorded, kinds, sizeof kinds),
                  mc_rule_is_measured(rule) ? " or " : "");
    }
    if (mc_rule_is_measured(rule)) {
        mc_append(reason, size, "%s on a sheet",
                  mc_rule_takes_number(rule) ? "a measured value" : "a yes or no");
    }
    if (standing->shortfall) {
        mc_append(reason, size, "; %s", standing->shortfall);
    }
}

/* One recording without such a thing does not end the matter where other evidence has it. Nor does
 * it speak for a drive's other recordings, which are of other media. */
static bool is_absent(const mc_standing *standing, mc_claim_kind kind)
{
    return standing->absence && !standing->seen.looked &&
           !(standing->overlooked && kind == MC_CLAIM_GENERATING_DRIVE);
}

static mc_status status_by_evidence(const mc_standing *standing, mc_claim_kind kind, char *reason,
                                    size_t size)
{
    /* What a capture's noise or an assumption left open, a laboratory's own result may settle. */
    const bool settled = standing->proof.name && standing->proof.weight == MC_WEIGHT_SHEET;
    if (standing->doubted_by_sheet || (standing->doubted_by_recording && !settled)) {
        if (standing->rule->level == MC_SHALL) {
            mc_format(reason, size, "a warning is no pass: needs evidence that leaves no doubt");
        }
        return MC_WARN;
    }
    if (standing->waiver && (standing->proof.name || standing->reach == MC_REACH_OTHER_VARIANT)) {
        mc_format(reason, size, "%s", standing->waiver);
        return MC_WAIVED;
    }
    if (standing->proof.name) {
        const bool attested = settled && !mc_rule_takes_number(standing->rule);
        mc_format(reason, size, "%s %s%s%s%s", attested ? "attested in" : "by",
                  standing->proof.name,
                  standing->proof.weight == MC_WEIGHT_SPECIMEN ? ", a specimen" : "",
                  standing->rule->limit_lost ? ", against the laboratory's copy of the limit" : "",
                  standing->doubted_by_recording ? ", which settles a recording's warning" : "");
        return MC_PASS;
    }
    if (is_absent(standing, kind)) {
        mc_format(reason, size, "%s", standing->absence);
        return MC_NOT_APPLICABLE;
    }
    say_what_is_needed(standing, reason, size);
    return MC_NOT_ASSESSED;
}

static mc_status status_of(const mc_standing *standing, const mc_claim *claim,
                           const mc_catalogue *catalogue, char *reason, size_t size)
{
    char words[MC_TEXT_SIZE];
    if (standing->failed) {
        return MC_FAIL;
    }
    if (standing->reach == MC_REACH_OTHER_KIND) {
        mc_format(reason, size, "it does not bind a %s", mc_claim_kind_name(claim->kind));
        return MC_NOT_APPLICABLE;
    }
    if (standing->reach == MC_REACH_OTHER_VARIANT && !standing->waiver) {
        const mc_yaml *values = mc_yaml_get(standing->rule->applies, standing->key);
        mc_format(reason, size, "it binds only %s %s", standing->key,
                  mc_values_text(values, "or", words, sizeof words));
        return MC_NOT_APPLICABLE;
    }
    const mc_status status = status_by_evidence(standing, claim->kind, reason, size);
    if (status == MC_NOT_ASSESSED && standing->reach == MC_REACH_UNSTATED) {
        mc_format(reason, size, "needs the claim to state '%s': one of %s", standing->key,
                  mc_claim_choices(catalogue, claim->standard, standing->key, words, sizeof words));
    }
    return status;
}

mc_rule_result mc_standing_outcome(const mc_standing *standing, const mc_claim *claim,
                                   const mc_catalogue *catalogue, mc_result *keeper,
                                   mc_error *error)
{
    char reason[MC_ERROR_SIZE] = "";
    mc_rule_result outcome = standing->seen;
    outcome.rule = standing->rule;
    outcome.status = status_of(standing, claim, catalogue, reason, sizeof reason);
    outcome.reason = reason[0] ? mc_result_keep(keeper, reason, error) : NULL;
    if (outcome.status != MC_FAIL && outcome.status != MC_WARN && outcome.status != MC_WAIVED) {
        outcome.count = outcome.finding_count = 0;
    }
    outcome.findings = mc_arena_copy(keeper->arena, standing->findings, outcome.finding_count,
                                     sizeof *outcome.findings, error);
    return outcome;
}
