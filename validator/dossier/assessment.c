/* Gives each file of evidence its weight, and adds its results to the tally of each rule. */
#include "validator/dossier/assessment.h"

#include "validator/dossier/conclusion.h"
#include "validator/dossier/stated_uncertainty.h"
#include "validator/dossier/structures.h"
#include "validator/dossier/variants.h"

#include <inttypes.h>
#include <string.h>

/* Rules on the dossier itself, which no single file could be asked for. */
enum { CLAIM_RULE, FILES_RULE, EXPLAINED_RULE, RUN_RULE, OWN_RULE_COUNT };

#define OWN_RULE(clause_name, name, text)                                                          \
    {                                                                                              \
        .id = "dossier:" clause_name ":" name, .standard = "dossier", .clause = (clause_name),     \
        .summary = (text), .quantity = (text), .unit = "", .symbol = "",                           \
        .basis = MC_BASIS_DERIVED, .evidence = 1U << MC_EVIDENCE_RECORDS                           \
    }

static const mc_rule own_rules[OWN_RULE_COUNT] = {
    OWN_RULE("claim", "variant", "The recordings are of the variants that are claimed."),
    OWN_RULE("evidence", "sound", "No file of evidence is faulty."),
    OWN_RULE("evidence", "explained",
             "Where a file fails a rule that does not bind the claim, the dossier says why."),
    OWN_RULE("drive", "suite",
             "The drive passes the cases of 'magcheck run' that its claim covers."),
};

struct mc_assessment {
    const mc_dossier *dossier;
    const mc_catalogue *catalogue;
    mc_result *result;
    mc_rule_tally *tallies;
    size_t tally_count;
    mc_rule_tally own[OWN_RULE_COUNT];
    mc_variants variants;
    mc_structures structures;
    mc_conflicts conflicts;
    mc_drive_runs runs;
    mc_names remarks;
};

mc_assessment *mc_assessment_create(const mc_dossier *dossier, const mc_catalogue *catalogue,
                                    mc_drive_case *cases, size_t case_count, mc_error *error)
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
    self->structures = (mc_structures){&dossier->claim, catalogue, self->result};
    self->conflicts.dossier = dossier;
    self->runs = (mc_drive_runs){&dossier->claim,  cases,       case_count, &self->own[RUN_RULE],
                                 &self->conflicts, self->result};
    return self;
}

void mc_assessment_free(mc_assessment *assessment)
{
    if (assessment) {
        mc_result_free(assessment->result);
        mc_conflicts_free(&assessment->conflicts);
        mc_names_free(&assessment->remarks);
        free(assessment->tallies);
        free(assessment);
    }
}

bool mc_assessment_remark(mc_assessment *assessment, const char *text, mc_error *error)
{
    return mc_names_add(&assessment->remarks, text, error);
}

/* --- Recordings and sheets --- */

static void check_soundness(mc_assessment *self, const mc_evidence_file *file,
                            const mc_result *result, mc_error *error)
{
    const char *flaw = mc_flaw_of(result);
    mc_rule_tally *files = &self->own[FILES_RULE];
    files->totals.looked++;
    if (result->error && !self->result->error) {
        char message[2 * MC_ERROR_SIZE];
        mc_format(message, sizeof message, "line %" PRIu32 ": %s: %s", file->node->line, file->name,
                  result->error);
        self->result->error_kind = result->error_kind;
        self->result->error = mc_result_keep(self->result, message, error);
    }
    if (flaw) {
        files->why_unproven = mc_result_keep(
            self->result, MC_TEXT("needs a sound file in place of %s: %s", file->name, flaw),
            error);
    }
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

/* They say whose sheet it is and of what, which nothing else here can check. */
static void disclose_titles(mc_assessment *self, const mc_evidence_file *file,
                            const mc_result *result, mc_error *error)
{
    char text[2 * MC_ERROR_SIZE];
    for (size_t i = 0; i < result->fact_count; i++) {
        mc_format(text, sizeof text, "%s, %s: %s", file->name, result->facts[i].name,
                  result->facts[i].value);
        mc_assessment_remark(self, text, error);
    }
}

static mc_rule_tally *tally_of(mc_assessment *self, const mc_rule *rule)
{
    for (size_t i = 0; i < self->tally_count; i++) {
        if (self->tallies[i].rule == rule) {
            return &self->tallies[i];
        }
    }
    return NULL;
}

static void add_rule(mc_assessment *self, mc_origin origin, const mc_rule_result *reported,
                     mc_error *error)
{
    mc_rule_tally *tally = tally_of(self, reported->rule);
    const bool counts =
        origin.weight == MC_WEIGHT_SHEET || self->dossier->claim.kind != MC_CLAIM_RECEIVING_DRIVE;
    if (tally && counts && mc_rule_tally_takes(tally, origin, reported)) {
        mc_rule_tally_add(tally, origin, reported, self->result, error);
    } else if (reported->status == MC_WAIVED ||
               (reported->status == MC_FAIL && strcmp(reported->rule->standard, "image") != 0)) {
        mc_conflicts_add_failure(&self->conflicts, origin.name, reported, error);
    }
}

bool mc_assessment_add(mc_assessment *assessment, const mc_evidence_file *file,
                       const mc_result *result, const mc_result *given, mc_error *error)
{
    const mc_claim *claim = &assessment->dossier->claim;
    mc_origin origin;
    check_soundness(assessment, file, result, error);
    if (!mc_origin_of(&origin, claim, file, result, error) ||
        !mc_conflicts_add_file(&assessment->conflicts, file, origin, result, given, error)) {
        return false;
    }
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result reported = mc_stated_uncertainty_apply(
            file->uncertainty, &result->rules[i], assessment->result, error);
        add_rule(assessment, origin, &reported, error);
    }
    if (origin.weight == MC_WEIGHT_SHEET) {
        disclose_titles(assessment, file, result, error);
    } else if (mc_claim_has_recordings(claim)) {
        mc_variants_add(&assessment->variants, origin, result, error);
        mc_structures_add(&assessment->structures, file, origin, result);
    } else if (claim->kind == MC_CLAIM_RECEIVING_DRIVE) {
        mc_assessment_remark(
            assessment,
            MC_TEXT("%s says nothing of %s", file->name, mc_claim_kind_phrase(claim->kind)), error);
    }
    disclose_settings(assessment, file, error);
    return !mc_failed(error);
}

/* --- Runs --- */

bool mc_assessment_add_run(mc_assessment *assessment, const mc_evidence_file *file,
                           const mc_result *result, mc_error *error)
{
    const mc_origin origin = {file->name, MC_WEIGHT_EXCERPT};
    char text[2 * MC_ERROR_SIZE];
    if (!mc_conflicts_add_file(&assessment->conflicts, file, origin, result, NULL, error)) {
        return false;
    }
    assessment->own[FILES_RULE].totals.looked++;
    mc_drive_runs_add(&assessment->runs, file->name, result, error);
    return mc_assessment_remark(assessment,
                                mc_drive_run_text(file->name, result, text, sizeof text), error);
}

/* --- The conclusion --- */

static mc_rule_result own_outcome(mc_assessment *self, size_t index, mc_error *error)
{
    static const char *const why_not_applicable[OWN_RULE_COUNT] = {
        "no recording shows a variant that the claim states", "the dossier names no files",
        "no file fails a rule that does not bind the claim", "the claim does not rest on a run"};
    const mc_rule_tally *tally = &self->own[index];
    const mc_claim *claim = &self->dossier->claim;
    mc_rule_result outcome = {.rule = tally->rule, .looked = tally->totals.looked};
    if (tally->failed) {
        return mc_rule_tally_outcome(tally, claim, self->catalogue, self->result, error);
    }
    if (tally->why_unproven) {
        outcome.status = MC_NOT_ASSESSED;
        outcome.reason = tally->why_unproven;
    } else if (outcome.looked > 0) {
        outcome.status = MC_PASS;
    } else {
        outcome.status = MC_NOT_APPLICABLE;
        outcome.reason = why_not_applicable[index];
    }
    return outcome;
}

static void end_conflicts(mc_assessment *self, mc_error *error)
{
    mc_conflicts *conflicts = &self->conflicts;
    mc_rule_tally *tally = &self->own[EXPLAINED_RULE];
    mc_buffer text = {0};
    mc_conflicts_end(conflicts, error);
    tally->totals.looked = conflicts->explained;
    if (conflicts->open > 0 &&
        mc_buffer_print(&text, error, "needs a written reason, under 'reasons', for each: %s",
                        mc_buffer_text(&conflicts->needs))) {
        tally->why_unproven = mc_result_keep(self->result, mc_buffer_text(&text), error);
    }
    mc_buffer_free(&text);
}

/* The written reasons come first, and then the limits of the claim. */
static void keep_remarks(mc_assessment *self, mc_error *error)
{
    mc_result *result = self->result;
    char left_out[MC_TEXT_SIZE];
    char text[2 * MC_TEXT_SIZE];
    if (*mc_structures_left_out(&self->structures, left_out, sizeof left_out)) {
        mc_format(text, sizeof text, "the claim does not cover: %s", left_out);
        mc_names_add(&self->conflicts.remarks, text, error);
    }
    const mc_names *const lists[] = {&self->conflicts.remarks, &self->remarks};
    const char **remarks =
        mc_arena_allocate(result->arena, lists[0]->count + lists[1]->count, sizeof *remarks, error);
    result->remarks = remarks;
    for (size_t k = 0; remarks && k < MC_COUNT(lists); k++) {
        for (size_t i = 0; i < lists[k]->count; i++) {
            remarks[result->remark_count++] = mc_result_keep(result, lists[k]->items[i], error);
        }
    }
}

mc_result *mc_assessment_conclude(mc_assessment *assessment, mc_error *error)
{
    mc_result *result = assessment->result;
    const mc_claim *claim = &assessment->dossier->claim;
    result->rules = mc_arena_allocate(result->arena,
                                      assessment->tally_count + OWN_RULE_COUNT + MC_MAX_STRUCTURES,
                                      sizeof *result->rules, error);
    if (!result->rules) {
        return NULL;
    }
    for (size_t i = 0; i < assessment->tally_count; i++) {
        mc_rule_tally *tally = &assessment->tallies[i];
        const mc_structure *excuse = mc_structures_excuse(&assessment->structures, tally->rule);
        tally->left_out = excuse ? excuse->name : NULL;
        mc_rule_tally_hold_to_entered(tally, result, error);
        mc_conflicts_settle(&assessment->conflicts, tally, error);
        result->rules[result->rule_count++] =
            mc_rule_tally_outcome(tally, claim, assessment->catalogue, result, error);
    }
    mc_variants_end(&assessment->variants, assessment->tallies, assessment->tally_count, error);
    mc_drive_runs_end(&assessment->runs, error);
    end_conflicts(assessment, error);
    for (size_t i = 0; i < OWN_RULE_COUNT; i++) {
        result->rules[result->rule_count++] = own_outcome(assessment, i, error);
    }
    mc_structures_conclude(&assessment->structures, error);
    keep_remarks(assessment, error);
    mc_dossier_conclude(assessment->dossier, result, error);
    if (mc_failed(error)) {
        return NULL;
    }
    assessment->result = NULL;
    return result;
}
