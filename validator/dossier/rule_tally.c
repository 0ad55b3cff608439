/* Combines what several pieces of evidence say of one rule.
 *
 * One miss outweighs any number of passes. A pass proves the rule only if it covered all that the
 * rule binds; two partial passes do not add up, because nothing shows that their parts differ.
 * For example, a rule that an excerpt passes stays not assessed. If a whole recording then warns,
 * it warns; if a sheet also passes it, it passes; and if any file fails it, it fails. */
#include "validator/dossier/rule_tally.h"

#include "reference/base/arena.h"
#include "validator/traits.h"

#include <math.h>

bool mc_origin_is_whole_recording(mc_origin origin)
{
    return origin.weight == MC_WEIGHT_WHOLE && origin.evidence != MC_EVIDENCE_RECORDS;
}

static void keep_first(const char **kept, const char *text, mc_result *combined, mc_error *error)
{
    if (!*kept) {
        *kept = mc_result_keep(combined, text, error);
    }
}

static void add_figures(mc_rule_result *totals, const mc_rule_result *reported)
{
    if (reported->measured) {
        const bool worse = !totals->measured || (reported->count > 0 && totals->count == 0);
        totals->worst = worse ? reported->worst : totals->worst;
        totals->least = totals->measured ? fmin(totals->least, reported->least) : reported->least;
        totals->greatest =
            totals->measured ? fmax(totals->greatest, reported->greatest) : reported->greatest;
        totals->measured = true;
    }
    totals->looked += reported->looked;
    totals->count += reported->count;
}

static void add_findings(mc_rule_tally *tally, const char *name, const mc_rule_result *reported,
                         mc_result *combined, mc_error *error)
{
    size_t *count = &tally->totals.finding_count;
    if (reported->status == MC_FAIL && !tally->failed) {
        *count = 0; /* failures replace warnings and waived misses */
    }
    for (size_t i = 0; i < reported->finding_count && *count < MC_FINDINGS_KEPT; i++) {
        const mc_finding *finding = &reported->findings[i];
        tally->findings[(*count)++] =
            (mc_finding){mc_result_keep(combined, MC_TEXT("%s, %s", name, finding->where), error),
                         mc_result_keep(combined, finding->found, error),
                         mc_result_keep(combined, finding->required, error)};
    }
}

/* Why a pass does not prove the rule, or NULL if it does. */
static const char *why_no_proof(const mc_rule *rule, mc_weight weight,
                                const mc_rule_result *reported)
{
    if (weight == MC_WEIGHT_UNSOUND) {
        return "the file is faulty";
    }
    if (weight == MC_WEIGHT_EMPTY) {
        return "it holds no data";
    }
    if (weight == MC_WEIGHT_EXCERPT ||
        (weight == MC_WEIGHT_SPECIMEN && !mc_rule_is_measured(rule))) {
        return "it is an excerpt";
    }
    if (reported->partial) {
        return reported->reason && reported->status == MC_PASS ? reported->reason
                                                               : "it shows only a part";
    }
    return NULL;
}

static void add_pass(mc_rule_tally *tally, mc_origin origin, const mc_rule_result *reported,
                     mc_result *combined, mc_error *error)
{
    const char *why = why_no_proof(tally->rule, origin.weight, reported);
    if (why) {
        tally->why_unproven =
            mc_result_keep(combined, MC_TEXT("%s does not prove it: %s", origin.name, why), error);
    } else if (!tally->proof.name || origin.weight > tally->proof.weight) {
        tally->proof = origin;
    }
}

/* A sheet's "n/a" settles nothing: only the claim can rule a variant out. */
static void add_not_applicable(mc_rule_tally *tally, mc_origin origin,
                               const mc_rule_result *reported, mc_result *combined, mc_error *error)
{
    if (origin.weight != MC_WEIGHT_WHOLE) {
        return;
    }
    const char *text = MC_TEXT("%s: %s", origin.name, reported->reason ? reported->reason : "none");
    keep_first(&tally->absence, text, combined, error);
}

/* The engine's own reason for a rule that no check spoke of tells nothing new. */
static bool has_own_reason(const mc_rule_result *reported)
{
    return reported->reason && !mc_starts_with(reported->reason, "needs ") &&
           !mc_starts_with(reported->reason, "this input does not show it");
}

static void add_not_assessed(mc_rule_tally *tally, mc_origin origin, const mc_rule_result *reported,
                             mc_result *combined, mc_error *error)
{
    tally->not_assessed_by_whole |=
        mc_origin_is_whole_recording(origin) && (tally->rule->evidence >> origin.evidence & 1);
    if (origin.weight != MC_WEIGHT_UNSOUND && has_own_reason(reported)) {
        keep_first(&tally->why_unproven, MC_TEXT("%s: %s", origin.name, reported->reason), combined,
                   error);
    }
}

void mc_rule_tally_add(mc_rule_tally *tally, mc_origin origin, const mc_rule_result *reported,
                       mc_result *combined, mc_error *error)
{
    /* A sheet lists every variant, but a recording breaks a rule whatever is claimed. */
    const bool sheet = origin.weight == MC_WEIGHT_SHEET;
    const bool broken = reported->status == MC_FAIL || reported->status == MC_WAIVED;
    if (tally->binding == MC_BINDS_OTHER_KIND ||
        (tally->binding == MC_BINDS_OTHER_VARIANT && (sheet || !broken))) {
        return;
    }
    add_figures(&tally->totals, reported);
    mc_result_add_notes(combined, &tally->totals.lab, reported->lab, error);
    add_findings(tally, origin.name, reported, combined, error);
    if (reported->status == MC_FAIL) {
        tally->failed = true;
    } else if (reported->status == MC_WARN) {
        *(sheet ? &tally->warned_by_sheet : &tally->warned_by_recording) = true;
    } else if (reported->status == MC_NOT_APPLICABLE) {
        add_not_applicable(tally, origin, reported, combined, error);
    } else if (reported->status != MC_NOT_ASSESSED) {
        add_pass(tally, origin, reported, combined, error);
    } else {
        add_not_assessed(tally, origin, reported, combined, error);
    }
    if (reported->status == MC_WAIVED && !tally->waiver) {
        tally->waiver = mc_result_keep(combined, reported->reason, error);
        tally->totals.approver = mc_result_keep(combined, reported->approver, error);
        tally->totals.approved_on = mc_result_keep(combined, reported->approved_on, error);
    }
}

void mc_rule_tally_fail(mc_rule_tally *tally, const char *name, mc_finding finding, uint64_t count,
                        mc_result *combined, mc_error *error)
{
    const mc_rule_result reported = {.status = MC_FAIL,
                                     .looked = count,
                                     .count = count,
                                     .findings = &finding,
                                     .finding_count = 1};
    mc_rule_tally_add(tally, (mc_origin){name, MC_WEIGHT_WHOLE}, &reported, combined, error);
}

static void describe_needed_evidence(const mc_rule_tally *tally, char *reason, size_t size)
{
    const mc_rule *rule = tally->rule;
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
    if (tally->why_unproven) {
        mc_append(reason, size, "; %s", tally->why_unproven);
    }
}

/* A rule does not apply if a whole recording has no such thing and no other file has one. For a
 * drive, whose recordings are of different media, no whole recording may have left it unassessed.
 */
static bool is_absent(const mc_rule_tally *tally, mc_claim_kind kind)
{
    return tally->absence && !tally->totals.looked &&
           !(tally->not_assessed_by_whole && kind == MC_CLAIM_GENERATING_DRIVE);
}

static mc_status status_by_evidence(const mc_rule_tally *tally, mc_claim_kind kind, char *reason,
                                    size_t size)
{
    /* What a capture's noise or an assumption left open, a laboratory's own result may settle. */
    const bool settled = tally->proof.name && tally->proof.weight == MC_WEIGHT_SHEET;
    if (tally->warned_by_sheet || (tally->warned_by_recording && !settled)) {
        if (tally->rule->level == MC_SHALL) {
            mc_format(reason, size, "a warning is no pass: needs evidence that leaves no doubt");
        }
        return MC_WARN;
    }
    if (tally->waiver && (tally->proof.name || tally->binding == MC_BINDS_OTHER_VARIANT)) {
        mc_format(reason, size, "%s", tally->waiver);
        return MC_WAIVED;
    }
    if (tally->proof.name) {
        const bool attested = settled && !mc_rule_takes_number(tally->rule);
        mc_format(reason, size, "%s %s%s%s%s", attested ? "attested in" : "by", tally->proof.name,
                  tally->proof.weight == MC_WEIGHT_SPECIMEN ? ", a specimen" : "",
                  tally->rule->limit_lost ? ", against the laboratory's copy of the limit" : "",
                  tally->warned_by_recording ? ", which settles a recording's warning" : "");
        return MC_PASS;
    }
    if (is_absent(tally, kind)) {
        mc_format(reason, size, "%s", tally->absence);
        return MC_NOT_APPLICABLE;
    }
    describe_needed_evidence(tally, reason, size);
    return MC_NOT_ASSESSED;
}

static mc_status status_of(const mc_rule_tally *tally, const mc_claim *claim,
                           const mc_catalogue *catalogue, char *reason, size_t size)
{
    char words[MC_TEXT_SIZE];
    if (tally->failed) {
        return MC_FAIL;
    }
    if (tally->binding == MC_BINDS_OTHER_KIND) {
        mc_format(reason, size, "it does not bind a %s", mc_claim_kind_name(claim->kind));
        return MC_NOT_APPLICABLE;
    }
    if (tally->binding == MC_BINDS_OTHER_VARIANT && !tally->waiver) {
        const mc_yaml *values = mc_yaml_get(tally->rule->applies, tally->key);
        mc_format(reason, size, "it binds only %s %s", tally->key,
                  mc_values_text(values, "or", words, sizeof words));
        return MC_NOT_APPLICABLE;
    }
    const mc_status status = status_by_evidence(tally, claim->kind, reason, size);
    if (status == MC_NOT_ASSESSED && tally->binding == MC_BINDING_UNSTATED) {
        mc_format(reason, size, "needs the claim to state '%s': one of %s", tally->key,
                  mc_claim_choices(catalogue, claim->standard, tally->key, words, sizeof words));
    }
    return status;
}

mc_rule_result mc_rule_tally_outcome(const mc_rule_tally *tally, const mc_claim *claim,
                                     const mc_catalogue *catalogue, mc_result *combined,
                                     mc_error *error)
{
    char reason[MC_ERROR_SIZE] = "";
    mc_rule_result outcome = tally->totals;
    outcome.rule = tally->rule;
    outcome.status = status_of(tally, claim, catalogue, reason, sizeof reason);
    outcome.reason = reason[0] ? mc_result_keep(combined, reason, error) : NULL;
    if (outcome.status != MC_FAIL && outcome.status != MC_WARN && outcome.status != MC_WAIVED) {
        outcome.count = outcome.finding_count = 0;
    }
    outcome.findings = mc_arena_copy(combined->arena, tally->findings, outcome.finding_count,
                                     sizeof *outcome.findings, error);
    return outcome;
}
