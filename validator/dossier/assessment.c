/* Weighs each piece of evidence, holds it against the claim, and draws the conclusion. */
#include "validator/dossier/assessment.h"

#include "reference/codec.h"
#include "validator/dossier/standing.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_REMARKS = 64, MOST_VALUES = 64 };

/* Rules on the dossier itself, which no single file could be asked for. */
enum { CLAIM_RULE, FILES_RULE, TRIAL_RULE, OWN_RULE_COUNT };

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
    mc_standing *standings;
    size_t standing_count;
    mc_standing own[OWN_RULE_COUNT];
    uint64_t shown[MC_CLAIM_MOST_TERMS]; /* a bit for each value that a whole recording has */
    bool told[MC_CLAIM_MOST_TERMS];      /* some recording says which variant it is */
    const char *remarks[MOST_REMARKS];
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
    self->standings = mc_allocate(mc_catalogue_count(catalogue), sizeof *self->standings, error);
    if (!self->result || !self->standings) {
        mc_assessment_free(self);
        return NULL;
    }
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *rule = mc_catalogue_at(catalogue, i);
        if (strcmp(rule->standard, dossier->claim.standard) == 0) {
            mc_standing *standing = &self->standings[self->standing_count++];
            standing->rule = rule;
            standing->reach = mc_claim_reach(&dossier->claim, rule, &standing->key);
        }
    }
    for (size_t i = 0; i < OWN_RULE_COUNT; i++) {
        self->own[i].rule = &own_rules[i];
    }
    return self;
}

void mc_assessment_free(mc_assessment *assessment)
{
    if (assessment) {
        mc_result_free(assessment->result);
        free(assessment->standings);
        free(assessment);
    }
}

bool mc_assessment_remark(mc_assessment *assessment, const char *text, mc_error *error)
{
    size_t *count = &assessment->result->remark_count;
    if (*count < MOST_REMARKS) {
        const bool last = *count == MOST_REMARKS - 1;
        assessment->remarks[(*count)++] =
            mc_result_keep(assessment->result, last ? "and perhaps more remarks" : text, error);
    }
    return !mc_failed(error);
}

static void fail_own(mc_assessment *self, size_t rule, const mc_exhibit *exhibit,
                     mc_finding finding, uint64_t count, mc_error *error)
{
    const mc_rule_result said = {.status = MC_FAIL,
                                 .looked = count,
                                 .count = count,
                                 .findings = &finding,
                                 .finding_count = 1};
    mc_standing_hear(&self->own[rule], (mc_witness){exhibit->name, MC_WEIGHT_WHOLE}, &said,
                     self->result, error);
}

/* --- Recordings and sheets --- */

/* The first rule of `family` that is missed, or NULL. */
static const mc_rule *missed_in(const mc_result *result, const char *family, bool warnings)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *said = &result->rules[i];
        if ((said->status == MC_FAIL || (warnings && said->status == MC_WARN)) &&
            strcmp(said->rule->standard, family) == 0) {
            return said->rule;
        }
    }
    return NULL;
}

static bool is_of(const mc_result *result, mc_evidence evidence)
{
    return result->evidence && strcmp(result->evidence, mc_evidence_name(evidence)) == 0;
}

static mc_weight weigh(mc_assessment *self, const mc_exhibit *exhibit, const mc_result *result,
                       mc_error *error)
{
    const mc_rule *flaw = missed_in(result, "image", true);
    mc_standing *files = &self->own[FILES_RULE];
    files->seen.looked++;
    if (result->error && !self->result->error) {
        char message[2 * MC_ERROR_SIZE];
        mc_format(message, sizeof message, "line %" PRIu32 ": %s: %s", exhibit->node->line,
                  exhibit->name, result->error);
        self->result->error_kind = result->error_kind;
        self->result->error = mc_result_keep(self->result, message, error);
    }
    if (result->error || flaw) {
        files->shortfall = mc_result_keep(self->result,
                                          MC_TEXT("needs a sound file in place of %s: %s",
                                                  exhibit->name, flaw ? flaw->id : result->error),
                                          error);
    }
    /* A sheet with a bad cell is still a sheet: its rows for other variants do not count. */
    if (is_of(result, MC_EVIDENCE_MEASUREMENTS)) {
        return MC_WEIGHT_SHEET;
    }
    if (result->error || flaw) {
        return MC_WEIGHT_DAMAGED;
    }
    if (result->excerpt) {
        return exhibit->specimen ? MC_WEIGHT_SPECIMEN : MC_WEIGHT_EXCERPT;
    }
    return result->content.records == 0 ? MC_WEIGHT_EMPTY : MC_WEIGHT_WHOLE;
}

/* A checker names the variant that it saw in a fact whose name is the claim's key. A drive that
 * can compress, and any part of a compressed recording, may well show no compression. */
static void hold_to_claim(mc_assessment *self, const mc_exhibit *exhibit, mc_weight weight,
                          const mc_fact *fact, mc_error *error)
{
    const mc_claim *claim = &self->dossier->claim;
    const mc_claim_term *term = mc_claim_term_of(claim, fact->name);
    if (!term || weight == MC_WEIGHT_DAMAGED) {
        return;
    }
    const size_t index = (size_t)(term - claim->terms);
    const size_t place = mc_values_find(term->values, fact->value);
    const bool may_lack = claim->kind != MC_CLAIM_MEDIUM || weight != MC_WEIGHT_WHOLE;
    self->told[index] = true;
    if (place < MOST_VALUES) {
        self->own[CLAIM_RULE].seen.looked++;
        self->shown[index] |= (uint64_t)(weight == MC_WEIGHT_WHOLE) << place;
    } else if (!(may_lack && strcmp(fact->value, "no") == 0)) {
        char claimed[MC_TEXT_SIZE];
        mc_values_text(term->values, "or", claimed, sizeof claimed);
        fail_own(self, CLAIM_RULE, exhibit,
                 (mc_finding){fact->name, fact->value, MC_TEXT("%s, as claimed", claimed)}, 1,
                 error);
    }
}

/* A setting can change a verdict, so whoever signs must see it. */
static void disclose_settings(mc_assessment *self, const mc_exhibit *exhibit, mc_error *error)
{
    char list[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < exhibit->setting_count; i++) {
        const mc_setting *setting = &exhibit->settings[i];
        if (!mc_claim_term_of(&self->dossier->claim, setting->key)) {
            mc_append(list, sizeof list, " %s=%s", setting->key, setting->value);
        }
    }
    if (list[0]) {
        mc_assessment_remark(self, MC_TEXT("%s is judged with%s", exhibit->name, list), error);
    }
}

bool mc_assessment_add(mc_assessment *assessment, const mc_exhibit *exhibit,
                       const mc_result *result, mc_error *error)
{
    const mc_witness witness = {exhibit->name, weigh(assessment, exhibit, result, error)};
    if (assessment->dossier->claim.kind == MC_CLAIM_RECEIVING_DRIVE) {
        return mc_assessment_remark(
            assessment, MC_TEXT("%s says nothing of a receiving drive", exhibit->name), error);
    }
    for (size_t i = 0; i < assessment->standing_count; i++) {
        mc_standing *standing = &assessment->standings[i];
        const mc_rule_result *said = mc_result_rule(result, standing->rule->id);
        if (said) {
            mc_standing_hear(standing, witness, said, assessment->result, error);
        }
    }
    bool compressed = false;
    for (size_t i = 0; i < result->fact_count; i++) {
        hold_to_claim(assessment, exhibit, witness.weight, &result->facts[i], error);
        compressed |= strcmp(result->facts[i].name, MC_CLAIM_COMPRESSION) == 0;
    }
    if (!compressed && witness.weight == MC_WEIGHT_WHOLE && !is_of(result, MC_EVIDENCE_RECORDS)) {
        hold_to_claim(assessment, exhibit, witness.weight, &(mc_fact){MC_CLAIM_COMPRESSION, "no"},
                      error);
    }
    disclose_settings(assessment, exhibit, error);
    const mc_rule *label = missed_in(result, "labels", false);
    if (label) {
        mc_assessment_remark(
            assessment,
            MC_TEXT("%s breaks %s, but labels are no part of this claim", exhibit->name, label->id),
            error);
    }
    return !mc_failed(error);
}

bool mc_assessment_add_trial(mc_assessment *assessment, const mc_exhibit *exhibit,
                             const mc_trial *trial, mc_error *error)
{
    const mc_claim_kind claimed = assessment->dossier->claim.kind;
    mc_standing *standing = &assessment->own[TRIAL_RULE];
    if (trial->kind != claimed) {
        return MC_YAML_ERROR(exhibit->node, error, "%s tests a %s, but the claim is for a %s",
                             exhibit->name, mc_claim_kind_name(trial->kind),
                             mc_claim_kind_name(claimed));
    }
    assessment->own[FILES_RULE].seen.looked++;
    standing->seen.looked += trial->cases - trial->failures;
    if (trial->failures > 0) {
        fail_own(
            assessment, TRIAL_RULE, exhibit,
            (mc_finding){MC_TEXT("%" PRIu64 " of %" PRIu64 " cases", trial->failures, trial->cases),
                         trial->first_failure, "the right outcome in every case"},
            trial->failures, error);
    } else if (trial->shortfall[0]) {
        standing->shortfall = mc_result_keep(
            assessment->result,
            MC_TEXT("needs another run than %s: %s", exhibit->name, trial->shortfall), error);
    } else {
        standing->proof = (mc_witness){exhibit->name, MC_WEIGHT_WHOLE};
    }
    if (trial->untried > 0) {
        mc_assessment_remark(assessment,
                             MC_TEXT("%s leaves out %" PRIu64
                                     " case%s that its formats cannot hold",
                                     exhibit->name, trial->untried, mc_plural(trial->untried)),
                             error);
    }
    return !mc_failed(error);
}

/* --- The conclusion --- */

/* A generating drive must show each variant that it claims, where a recording can tell them apart.
 * Those that only a laboratory sees, as ISO 4057's lengths of tape, have rules of their own. */
static void find_unshown_variant(mc_assessment *self, mc_error *error)
{
    const mc_claim *claim = &self->dossier->claim;
    for (size_t i = 0; i < claim->term_count && claim->kind == MC_CLAIM_GENERATING_DRIVE; i++) {
        const mc_claim_term *term = &claim->terms[i];
        const size_t count = mc_values_count(term->values);
        const bool recorded = mc_claim_key_is_setting(claim->standard, term->key) ||
                              strcmp(term->key, MC_CLAIM_COMPRESSION) == 0;
        const bool wanted = self->told[i] || (recorded && count > 1);
        for (size_t k = 0; wanted && k < count && k < MOST_VALUES; k++) {
            if (!(self->shown[i] >> k & 1)) {
                self->own[CLAIM_RULE].shortfall =
                    mc_result_keep(self->result,
                                   MC_TEXT("needs a whole recording with %s %s", term->key,
                                           mc_values_at(term->values, k)),
                                   error);
            }
        }
    }
}

static void find_missing_key(mc_assessment *self, mc_error *error)
{
    const char *key = mc_claim_missing_key(&self->dossier->claim);
    if (key) {
        self->own[CLAIM_RULE].shortfall = mc_result_keep(
            self->result, MC_TEXT("needs the claim to state '%s', as clause 2 demands", key),
            error);
    }
}

static mc_rule_result own_outcome(mc_assessment *self, size_t index, mc_error *error)
{
    static const char *const idle[OWN_RULE_COUNT] = {
        "no recording shows a variant that the claim states", "the dossier names no files",
        "the claim does not rest on a run"};
    const mc_standing *standing = &self->own[index];
    const mc_claim *claim = &self->dossier->claim;
    mc_rule_result outcome = {.rule = standing->rule, .looked = standing->seen.looked};
    if (standing->failed) {
        return mc_standing_outcome(standing, claim, self->catalogue, self->result, error);
    }
    if (standing->shortfall && !standing->proof.name) {
        outcome.status = MC_NOT_ASSESSED;
        outcome.reason = standing->shortfall;
    } else if (outcome.looked > 0) {
        outcome.status = MC_PASS;
    } else if (index == TRIAL_RULE && claim->kind == MC_CLAIM_RECEIVING_DRIVE) {
        outcome.status = MC_NOT_ASSESSED;
        outcome.reason = "needs the JSON report of 'magcheck run --decoder'";
    } else {
        outcome.status = MC_NOT_APPLICABLE;
        outcome.reason = idle[index];
    }
    return outcome;
}

bool mc_outcome_is_open(const mc_rule_result *outcome)
{
    return outcome->rule->level == MC_SHALL &&
           (outcome->status == MC_NOT_ASSESSED || outcome->status == MC_WARN);
}

static void draw_conclusion(mc_result *result, mc_error *error)
{
    size_t tally[MC_STATUS_COUNT] = {0};
    for (size_t i = 0; i < result->rule_count; i++) {
        tally[result->rules[i].status] += result->rules[i].rule->level == MC_SHALL;
    }
    const size_t open = tally[MC_NOT_ASSESSED] + tally[MC_WARN];
    const size_t binding = open + tally[MC_PASS] + tally[MC_FAIL] + tally[MC_WAIVED];
    result->verdict = MC_VERDICT_FAIL;
    if (tally[MC_FAIL] > 0) {
        result->conclusion = "does not conform";
    } else if (open > 0) {
        result->conclusion = "incomplete";
    } else {
        result->conclusion = tally[MC_WAIVED] > 0 ? "conforms with waivers" : "conforms";
        result->verdict = MC_VERDICT_PASS;
    }
    result->verdict = result->error ? MC_VERDICT_ERROR : result->verdict;
    char text[MC_TEXT_SIZE];
    mc_format(text, sizeof text, "Requirements that bind this claim: %zu. Met: %zu.", binding,
              tally[MC_PASS]);
    const struct {
        const char *name;
        size_t count;
    } others[] = {{"Broken", tally[MC_FAIL]},
                  {"Broken but waived", tally[MC_WAIVED]},
                  {"Still in need of evidence", open}};
    for (size_t i = 0; i < MC_COUNT(others); i++) {
        if (others[i].count > 0) {
            mc_append(text, sizeof text, " %s: %zu.", others[i].name, others[i].count);
        }
    }
    result->headline = mc_result_keep(result, text, error);
}

/* A drive need not use all that the format offers, but the signer should know what went untried. */
static void remark_on_unused(mc_assessment *self, mc_error *error)
{
    size_t unused = 0;
    for (size_t i = 0; i < self->standing_count; i++) {
        unused += self->standings[i].absence && self->standings[i].rule->level == MC_SHALL &&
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

mc_result *mc_assessment_conclude(mc_assessment *assessment, mc_error *error)
{
    mc_result *result = assessment->result;
    const mc_claim *claim = &assessment->dossier->claim;
    result->container = "dossier";
    result->evidence = "dossier";
    result->standard = claim->standard;
    result->rules = mc_arena_allocate(result->arena, assessment->standing_count + OWN_RULE_COUNT,
                                      sizeof *result->rules, error);
    if (!result->rules) {
        return NULL;
    }
    for (size_t i = 0; i < assessment->standing_count; i++) {
        result->rules[result->rule_count++] = mc_standing_outcome(
            &assessment->standings[i], claim, assessment->catalogue, result, error);
    }
    find_unshown_variant(assessment, error);
    find_missing_key(assessment, error);
    for (size_t i = 0; i < OWN_RULE_COUNT; i++) {
        result->rules[result->rule_count++] = own_outcome(assessment, i, error);
    }
    remark_on_unused(assessment, error);
    result->remarks = mc_arena_copy(result->arena, assessment->remarks, result->remark_count,
                                    sizeof *result->remarks, error);
    state_facts(assessment->dossier, result, error);
    draw_conclusion(result, error);
    if (mc_failed(error)) {
        return NULL;
    }
    assessment->result = NULL;
    return result;
}
