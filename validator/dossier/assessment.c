/* Gives each file of evidence its weight, and adds its results to the tally of each rule. */
#include "validator/dossier/assessment.h"

#include "validator/dossier/conclusion.h"
#include "validator/dossier/variants.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_REMARKS = 64 };

/* Rules on the dossier itself, which no single file could be asked for. */
enum { CLAIM_RULE, FILES_RULE, RUN_RULE, OWN_RULE_COUNT };

#define OWN_RULE(clause_name, name, text)                                                          \
    {                                                                                              \
        .id = "dossier:" clause_name ":" name, .standard = "dossier", .clause = (clause_name),     \
        .summary = (text), .quantity = (text), .unit = "", .symbol = "",                           \
        .basis = MC_BASIS_DERIVED, .evidence = 1U << MC_EVIDENCE_RECORDS                           \
    }

static const mc_rule own_rules[OWN_RULE_COUNT] = {
    OWN_RULE("claim", "variant", "The recordings are of the variants that are claimed."),
    OWN_RULE("evidence", "sound", "No file of evidence is faulty."),
    OWN_RULE("drive", "suite", "The drive passes every case of 'magcheck run' in its role."),
};

struct mc_assessment {
    const mc_dossier *dossier;
    const mc_catalogue *catalogue;
    mc_result *result;
    mc_rule_tally *tallies;
    size_t tally_count;
    mc_rule_tally own[OWN_RULE_COUNT];
    mc_variants variants;
    const char *remarks[MAX_REMARKS];
};

mc_assessment *mc_assessment_create(const mc_dossier *dossier, const mc_catalogue *catalogue,
                                    mc_error *error)
{
    mc_assessment *self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->dossier = dossier;
    self->catalogue = catalogue;
    self->result = mc_result_create(dossier->path, error);
    self->tallies = mc_allocate(mc_catalogue_count(catalogue), sizeof *self->tallies, error);
    if (!self->result || !self->tallies) {
        mc_assessment_free(self);
        return NULL;
    }
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *rule = mc_catalogue_at(catalogue, i);
        if (strcmp(rule->standard, dossier->claim.standard) == 0) {
            mc_rule_tally *tally = &self->tallies[self->tally_count++];
            tally->rule = rule;
            tally->binding = mc_claim_binding(&dossier->claim, rule, &tally->key);
        }
    }
    for (size_t i = 0; i < OWN_RULE_COUNT; i++) {
        self->own[i].rule = &own_rules[i];
    }
    self->variants = (mc_variants){&dossier->claim, &self->own[CLAIM_RULE], self->result};
    return self;
}

void mc_assessment_free(mc_assessment *assessment)
{
    if (assessment) {
        mc_result_free(assessment->result);
        free(assessment->tallies);
        free(assessment);
    }
}

bool mc_assessment_remark(mc_assessment *assessment, const char *text, mc_error *error)
{
    size_t *count = &assessment->result->remark_count;
    if (*count < MAX_REMARKS) {
        const bool last = *count == MAX_REMARKS - 1;
        assessment->remarks[(*count)++] =
            mc_result_keep(assessment->result, last ? "and perhaps more remarks" : text, error);
    }
    return !mc_failed(error);
}

/* --- Recordings and sheets --- */

/* The first rule of `family` that is missed, or NULL. */
static const mc_rule *missed_in(const mc_result *result, const char *family, bool warnings)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *reported = &result->rules[i];
        if ((reported->status == MC_FAIL || (warnings && reported->status == MC_WARN)) &&
            strcmp(reported->rule->standard, family) == 0) {
            return reported->rule;
        }
    }
    return NULL;
}

/* MC_EVIDENCE_COUNT for a file that was not recognised. */
static mc_evidence evidence_of(const mc_result *result)
{
    mc_evidence evidence = 0;
    while (evidence < MC_EVIDENCE_COUNT &&
           !(result->evidence && strcmp(result->evidence, mc_evidence_name(evidence)) == 0)) {
        evidence++;
    }
    return evidence;
}

static mc_weight weigh(mc_assessment *self, const mc_evidence_file *file, const mc_result *result,
                       mc_error *error)
{
    const mc_rule *flaw = missed_in(result, "image", true);
    mc_rule_tally *files = &self->own[FILES_RULE];
    files->totals.looked++;
    if (result->error && !self->result->error) {
        char message[2 * MC_ERROR_SIZE];
        mc_format(message, sizeof message, "line %" PRIu32 ": %s: %s", file->node->line, file->name,
                  result->error);
        self->result->error_kind = result->error_kind;
        self->result->error = mc_result_keep(self->result, message, error);
    }
    if (result->error || flaw) {
        files->why_unproven = mc_result_keep(self->result,
                                             MC_TEXT("needs a sound file in place of %s: %s",
                                                     file->name, flaw ? flaw->id : result->error),
                                             error);
    }
    /* A sheet with a bad cell is still a sheet: its rows for other variants do not count. */
    if (evidence_of(result) == MC_EVIDENCE_MEASUREMENTS) {
        return MC_WEIGHT_SHEET;
    }
    if (result->error || flaw) {
        return MC_WEIGHT_UNSOUND;
    }
    if (result->excerpt) {
        return file->specimen ? MC_WEIGHT_SPECIMEN : MC_WEIGHT_EXCERPT;
    }
    return result->content.records == 0 ? MC_WEIGHT_EMPTY : MC_WEIGHT_WHOLE;
}

/* A setting can change a verdict, so whoever signs must see it. */
static void disclose_settings(mc_assessment *self, const mc_evidence_file *file, mc_error *error)
{
    char list[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < file->setting_count; i++) {
        const mc_setting *setting = &file->settings[i];
        if (!mc_claim_term_of(&self->dossier->claim, setting->key)) {
            mc_append(list, sizeof list, " %s=%s", setting->key, setting->value);
        }
    }
    if (list[0]) {
        mc_assessment_remark(self, MC_TEXT("%s is judged with%s", file->name, list), error);
    }
}

bool mc_assessment_add(mc_assessment *assessment, const mc_evidence_file *file,
                       const mc_result *result, mc_error *error)
{
    const mc_origin origin = {file->name, weigh(assessment, file, result, error),
                              evidence_of(result)};
    if (assessment->dossier->claim.kind == MC_CLAIM_RECEIVING_DRIVE) {
        return mc_assessment_remark(
            assessment, MC_TEXT("%s says nothing of a receiving drive", file->name), error);
    }
    for (size_t i = 0; i < assessment->tally_count; i++) {
        mc_rule_tally *tally = &assessment->tallies[i];
        const mc_rule_result *reported = mc_result_rule(result, tally->rule->id);
        if (reported) {
            mc_rule_tally_add(tally, origin, reported, assessment->result, error);
        }
    }
    mc_variants_add(&assessment->variants, origin, result, error);
    disclose_settings(assessment, file, error);
    const mc_rule *label = missed_in(result, "labels", false);
    if (label) {
        mc_assessment_remark(
            assessment,
            MC_TEXT("%s breaks %s, but labels are no part of this claim", file->name, label->id),
            error);
    }
    return !mc_failed(error);
}

/* --- Runs --- */

bool mc_assessment_add_run(mc_assessment *assessment, const mc_evidence_file *file,
                           const mc_drive_run *tried, mc_error *error)
{
    const mc_claim_kind claimed = assessment->dossier->claim.kind;
    mc_rule_tally *tally = &assessment->own[RUN_RULE];
    if (tried->kind != claimed) {
        return MC_YAML_ERROR(file->node, error, "%s tests a %s, but the claim is for a %s",
                             file->name, mc_claim_kind_name(tried->kind),
                             mc_claim_kind_name(claimed));
    }
    assessment->own[FILES_RULE].totals.looked++;
    tally->totals.looked += tried->cases - tried->failures;
    if (tried->failures > 0) {
        mc_rule_tally_fail(
            tally, file->name,
            (mc_finding){MC_TEXT("%" PRIu64 " of %" PRIu64 " cases", tried->failures, tried->cases),
                         tried->first_failure, "the right outcome in every case"},
            tried->failures, assessment->result, error);
    } else if (tried->why_unproven[0]) {
        tally->why_unproven = mc_result_keep(
            assessment->result,
            MC_TEXT("needs another run than %s: %s", file->name, tried->why_unproven), error);
    } else {
        tally->proof = (mc_origin){file->name, MC_WEIGHT_WHOLE};
    }
    if (tried->untried > 0) {
        mc_assessment_remark(assessment,
                             MC_TEXT("%s leaves out %" PRIu64
                                     " case%s that its formats cannot hold",
                                     file->name, tried->untried, mc_plural(tried->untried)),
                             error);
    }
    if (tried->bytes_only) {
        mc_assessment_remark(
            assessment,
            MC_TEXT("%s compares the bytes of the data alone, not records and marks", file->name),
            error);
    }
    return !mc_failed(error);
}

/* --- The conclusion --- */

static mc_rule_result own_outcome(mc_assessment *self, size_t index, mc_error *error)
{
    static const char *const why_not_applicable[OWN_RULE_COUNT] = {
        "no recording shows a variant that the claim states", "the dossier names no files",
        "the claim does not rest on a run"};
    const mc_rule_tally *tally = &self->own[index];
    const mc_claim *claim = &self->dossier->claim;
    mc_rule_result outcome = {.rule = tally->rule, .looked = tally->totals.looked};
    if (tally->failed) {
        return mc_rule_tally_outcome(tally, claim, self->catalogue, self->result, error);
    }
    if (tally->why_unproven && !tally->proof.name) {
        outcome.status = MC_NOT_ASSESSED;
        outcome.reason = tally->why_unproven;
    } else if (outcome.looked > 0) {
        outcome.status = MC_PASS;
    } else if (index == RUN_RULE && claim->kind == MC_CLAIM_RECEIVING_DRIVE) {
        outcome.status = MC_NOT_ASSESSED;
        outcome.reason = "needs the JSON report of 'magcheck run --decoder'";
    } else {
        outcome.status = MC_NOT_APPLICABLE;
        outcome.reason = why_not_applicable[index];
    }
    return outcome;
}

/* A drive need not use all that the format offers, but the signer should know what went untried. */
static void remark_on_unused(mc_assessment *self, mc_error *error)
{
    size_t unused = 0;
    for (size_t i = 0; i < self->tally_count; i++) {
        unused += self->tallies[i].absence && self->tallies[i].rule->level == MC_SHALL &&
                  self->result->rules[i].status == MC_NOT_APPLICABLE;
    }
    if (unused > 0 && self->dossier->claim.kind == MC_CLAIM_GENERATING_DRIVE) {
        mc_assessment_remark(self,
                             MC_TEXT("the recordings have nothing of the kind for %zu "
                                     "requirement%s; 'run --encoder' tries more of the format",
                                     unused, mc_plural(unused)),
                             error);
    }
}

mc_result *mc_assessment_conclude(mc_assessment *assessment, mc_error *error)
{
    mc_result *result = assessment->result;
    const mc_claim *claim = &assessment->dossier->claim;
    result->rules = mc_arena_allocate(result->arena, assessment->tally_count + OWN_RULE_COUNT,
                                      sizeof *result->rules, error);
    if (!result->rules) {
        return NULL;
    }
    for (size_t i = 0; i < assessment->tally_count; i++) {
        result->rules[result->rule_count++] = mc_rule_tally_outcome(
            &assessment->tallies[i], claim, assessment->catalogue, result, error);
    }
    mc_variants_end(&assessment->variants, error);
    for (size_t i = 0; i < OWN_RULE_COUNT; i++) {
        result->rules[result->rule_count++] = own_outcome(assessment, i, error);
    }
    remark_on_unused(assessment, error);
    result->remarks = mc_arena_copy(result->arena, assessment->remarks, result->remark_count,
                                    sizeof *result->remarks, error);
    mc_dossier_conclude(assessment->dossier, result, error);
    if (mc_failed(error)) {
        return NULL;
    }
    assessment->result = NULL;
    return result;
}
