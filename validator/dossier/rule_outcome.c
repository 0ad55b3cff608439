/* Turns the tally of a rule into its status in the dossier, with the reason or what is needed. */
#include "validator/dossier/rule_tally.h"

#include "reference/base/arena.h"
#include "validator/dossier/claim/claim_reader.h"

static void describe_needed_evidence(const mc_rule_tally *tally, char *reason, size_t size)
{
    enum { CAPTURES = 1U << MC_EVIDENCE_FLUX | 1U << MC_EVIDENCE_SIGNAL };
    const mc_rule *rule = tally->rule;
    const bool excerpts = rule->standard && mc_scope_of(rule->standard).whole_only_as_cells;
    char kinds[MC_TEXT_SIZE];
    mc_rule whole = *rule;
    mc_rule specimen = *rule;
    whole.evidence &= ~(1U << MC_EVIDENCE_MEASUREMENTS | (excerpts ? CAPTURES : 0));
    specimen.evidence &= excerpts && mc_rule_is_measured(rule) ? CAPTURES : 0;
    mc_format(reason, size, "needs ");
    if (whole.evidence) {
        mc_append(reason, size, "a whole recording (%s)%s",
                  mc_rule_evidence_text(&whole, kinds, sizeof kinds),
                  mc_rule_is_measured(rule) ? " or " : "");
    }
    if (specimen.evidence) {
        mc_append(reason, size, "a specimen (%s) or ",
                  mc_rule_evidence_text(&specimen, kinds, sizeof kinds));
    }
    if (mc_rule_is_measured(rule)) {
        mc_append(reason, size, "%s on a sheet",
                  mc_rule_takes_number(rule) ? "a measured value" : "a yes or no");
    }
    if (tally->why_unproven) {
        mc_append(reason, size, "; %s", tally->why_unproven);
    }
}

bool mc_rule_tally_is_disputed(const mc_rule_tally *tally)
{
    return tally->doubt && tally->proof.name && tally->proof.weight == MC_WEIGHT_SHEET &&
           !tally->failed && !tally->warned_by_sheet;
}

/* What a capture's noise or an assumption left open, a laboratory's own result may settle, but not
 * in silence. */
static mc_status status_in_doubt(const mc_rule_tally *tally, char *reason, size_t size)
{
    const bool warned = tally->warned_by_sheet || tally->warned_by_recording;
    if (mc_rule_tally_is_disputed(tally)) {
        mc_format(reason, size, "needs a written reason, under 'reasons': %s passes it, though %s",
                  tally->proof.name, tally->doubt);
    } else if (!warned) {
        mc_format(reason, size, "needs evidence that leaves no doubt: %s", tally->doubt);
    } else if (tally->rule->level == MC_SHALL) {
        mc_format(reason, size, "a warning is no pass: needs evidence that leaves no doubt");
    }
    return warned ? MC_WARN : MC_NOT_ASSESSED;
}

/* For a rule that a whole recording gave nothing to look at, and no other file did either. A
 * drive's recordings are of different media, so none may have left it unassessed. */
static mc_status status_if_absent(const mc_rule_tally *tally, const mc_claim *claim, char *reason,
                                  size_t size)
{
    const bool drive = claim->kind == MC_CLAIM_GENERATING_DRIVE;
    if (drive && tally->not_assessed_by_whole && !tally->left_out) {
        describe_needed_evidence(tally, reason, size);
        return MC_NOT_ASSESSED;
    }
    if (drive && tally->left_out) {
        mc_format(reason, size, "the claim does not cover %s", tally->left_out);
        return MC_NOT_APPLICABLE;
    }
    if (!drive || mc_rule_is_among(tally->rule, mc_scope_of(claim->standard).need_not_occur)) {
        mc_format(reason, size, "%s", tally->absence);
        return MC_NOT_APPLICABLE;
    }
    describe_needed_evidence(tally, reason, size);
    mc_append(reason, size, "; the drive has not been seen to write this (%s)", tally->absence);
    return MC_NOT_ASSESSED;
}

static mc_status status_by_evidence(const mc_rule_tally *tally, const mc_claim *claim, char *reason,
                                    size_t size)
{
    if (tally->warned_by_sheet || (tally->doubt && !tally->written_reason)) {
        return status_in_doubt(tally, reason, size);
    }
    /* What some tracks of a medium pass says nothing of a part that another file could not show. */
    const bool proven = tally->proof.name && !(claim->kind == MC_CLAIM_MEDIUM &&
                                               tally->proof.some_tracks && tally->partly_proven);
    if (tally->waiver && (proven || tally->binding == MC_BINDS_OTHER_VARIANT)) {
        mc_format(reason, size, "%s", tally->waiver);
        return MC_WAIVED;
    }
    if (proven) {
        const bool attested =
            tally->proof.weight == MC_WEIGHT_SHEET && !mc_rule_takes_number(tally->rule);
        mc_format(reason, size, "%s %s%s%s", attested ? "attested in" : "by", tally->proof.name,
                  tally->proof.weight == MC_WEIGHT_SPECIMEN ? ", a specimen" : "",
                  tally->rule->limit_lost ? ", against the laboratory's copy of the limit" : "");
        if (tally->written_reason) {
            mc_append(reason, size, ", for the reason given, though %s", tally->doubt);
        }
        return MC_PASS;
    }
    if (tally->absence && !tally->totals.looked) {
        return status_if_absent(tally, claim, reason, size);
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
        mc_format(reason, size, "it does not bind %s", mc_claim_kind_phrase(claim->kind));
        return MC_NOT_APPLICABLE;
    }
    if (tally->binding == MC_BINDS_OTHER_VARIANT && !tally->waiver) {
        const mc_yaml *values = mc_yaml_get(tally->rule->applies, tally->key);
        mc_format(reason, size, "it binds only %s %s", tally->key,
                  mc_values_text(values, "or", words, sizeof words));
        return MC_NOT_APPLICABLE;
    }
    const mc_status status = status_by_evidence(tally, claim, reason, size);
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
    char reason[2 * MC_ERROR_SIZE] = "";
    /* A row that passes on a sheet's word shows the sheet's figures. */
    mc_rule_result outcome =
        tally->written_reason && !tally->waiver ? tally->sheet_totals : tally->totals;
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
