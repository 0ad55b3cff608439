/* A medium's recording is all that its claim speaks of, so what it lacks does not apply. A drive's
 * claim speaks of all that the drive would write, so what its recordings lack is unproved. */
#include "validator/dossier/structures.h"

#include <inttypes.h>
#include <string.h>

static const char *setting_of(const mc_evidence_file *file, const char *key)
{
    const mc_context context = {.settings = file->settings, .setting_count = file->setting_count};
    return mc_setting_text(&context, key, NULL);
}

static bool has(const mc_structures *self, const mc_structure *structure,
                const mc_evidence_file *file, const mc_result *result)
{
    const char *const source = structure->source ? structure->source : structure->key;
    const char *const fact = source ? mc_result_fact(result, source) : NULL;
    const mc_block_range blocks = mc_claim_blocks(self->claim, self->catalogue);
    switch (structure->sign) {
    case MC_SIGN_LOOKED: {
        const mc_rule_result *const outcome = mc_result_rule(result, source);
        return outcome && outcome->looked > 0;
    }
    case MC_SIGN_FACT:
        return fact && (!structure->value || strcmp(fact, structure->value) == 0);
    case MC_SIGN_NO_FACT:
        return !fact;
    case MC_SIGN_VARIANT: {
        const char *const value = fact ? fact : setting_of(file, source);
        return value && mc_is_same_value(value, structure->value);
    }
    case MC_SIGN_TRACK:
        return fact && mc_value_is_among(structure->value,
                                         file->track ? MC_TEXT("%" PRIu32, file->track) : fact);
    case MC_SIGN_LEAST:
        return result->least_record > 0 && result->least_record <= blocks.least;
    case MC_SIGN_GREATEST:
        return result->greatest_record >= blocks.greatest;
    case MC_SIGN_MARK:
        return result->content.marks > result->set_marks;
    case MC_SIGN_SET_MARK:
        return result->set_marks > 0;
    }
    return false;
}

void mc_structures_add(mc_structures *structures, const mc_evidence_file *file, mc_origin origin,
                       const mc_result *result)
{
    const mc_structure *const all = mc_scope_of(structures->claim->standard).structures;
    const bool whole = mc_origin_is_whole_recording(origin);
    if (origin.weight == MC_WEIGHT_SHEET || origin.weight == MC_WEIGHT_UNSOUND) {
        return;
    }
    structures->all_tracks_seen |= whole && origin.evidence == MC_EVIDENCE_CELLS;
    for (size_t i = 0; all[i].id && i < MC_MAX_STRUCTURES; i++) {
        if (!has(structures, &all[i], file, result)) {
            continue;
        }
        if (whole && !structures->shown_by[i]) {
            structures->shown_by[i] = origin.name;
        }
        if (!structures->seen_in[i]) {
            structures->seen_in[i] = origin.name;
        }
    }
}

const mc_structure *mc_structures_excuse(const mc_structures *structures, const mc_rule *rule)
{
    const mc_structure *const all = mc_scope_of(structures->claim->standard).structures;
    for (size_t i = 0; all[i].id && i < MC_MAX_STRUCTURES; i++) {
        if (mc_rule_is_among(rule, all[i].rules) && !structures->seen_in[i] &&
            !mc_claim_covers(structures->claim, &all[i])) {
            return &all[i];
        }
    }
    return NULL;
}

static const char *name_of(const mc_structures *self, const mc_structure *structure, char *text,
                           size_t size)
{
    const mc_block_range blocks = mc_claim_blocks(self->claim, self->catalogue);
    const uint32_t bytes = structure->sign == MC_SIGN_LEAST ? blocks.least : blocks.greatest;
    mc_format(text, size, "%s", structure->name);
    if (structure->sign == MC_SIGN_LEAST || structure->sign == MC_SIGN_GREATEST) {
        mc_append(text, size, ", %" PRIu32 " byte%s", bytes, mc_plural(bytes));
    }
    return text;
}

/* Says too how the claim would have to change, where it can. */
static void describe_need(const mc_structures *self, size_t index, const char *name, char *text,
                          size_t size)
{
    const mc_structure *const structure = &mc_scope_of(self->claim->standard).structures[index];
    const char *const key = structure->key;
    const bool stated = key && mc_claim_term_of(self->claim, key);
    mc_format(text, size, "needs a whole recording with %s, as cells%s", name,
              mc_scope_of(self->claim->standard).whole_only_as_cells ? "" : ", flux or signal");
    if (self->seen_in[index]) {
        mc_append(text, size, ", which %s is not", self->seen_in[index]);
    }
    if (structure->sign == MC_SIGN_TRACK) {
        mc_append(text, size, "; a capture of that track alone takes 'track: %s'",
                  structure->value);
    }
    if (structure->sign == MC_SIGN_TRACK && key && self->claim->kind == MC_CLAIM_MEDIUM) {
        mc_append(text, size, "; if it is blank, state '" MC_CLAIM_LAST_TRACK "' in the claim");
    } else if (structure->sign == MC_SIGN_LEAST || structure->sign == MC_SIGN_GREATEST) {
        mc_append(text, size, "; or state the drive's own '%s' in the claim", structure->id);
    } else if (key && !stated && mc_structure_is_variant(structure)) {
        mc_append(text, size, "; a claim that does not state '%s' covers every value", key);
    } else if (key && !stated && strcmp(structure->values, "yes") == 0) {
        mc_append(text, size, "; or claim '%s: no' if the drive never writes that", key);
    }
}

static const mc_rule *make_rule(mc_result *combined, const char *id, const char *name,
                                mc_error *error)
{
    const char *const summary = mc_result_keep(
        combined, MC_TEXT("The evidence has a whole recording with %s.", name), error);
    const mc_rule rule = {.id = mc_result_keep(combined, MC_TEXT("dossier:shown:%s", id), error),
                          .standard = "dossier",
                          .clause = "shown",
                          .summary = summary,
                          .quantity = summary,
                          .unit = "",
                          .symbol = "",
                          .basis = MC_BASIS_DERIVED,
                          .evidence = 1U << MC_EVIDENCE_CELLS};
    return mc_failed(error) ? NULL : mc_arena_copy(combined->arena, &rule, 1, sizeof rule, error);
}

/* A variant that is not claimed, compression among them, is a matter for variants.c. */
static bool is_denied(const mc_claim *claim, const mc_structure *structure)
{
    if (structure->sign == MC_SIGN_TRACK) {
        return mc_claim_term_of(claim, MC_CLAIM_LAST_TRACK) != NULL;
    }
    return !mc_structure_is_variant(structure) && mc_claim_term_of(claim, structure->key) &&
           strcmp(structure->key, MC_CLAIM_COMPRESSION) != 0;
}

static mc_rule_result outcome_of(const mc_structures *self, size_t index, mc_error *error)
{
    const mc_structure *const structure = &mc_scope_of(self->claim->standard).structures[index];
    const bool covered = mc_claim_covers(self->claim, structure);
    char name[MC_TEXT_SIZE];
    char reason[MC_ERROR_SIZE];
    name_of(self, structure, name, sizeof name);
    mc_rule_result outcome = {.rule = make_rule(self->combined, structure->id, name, error)};
    if (!covered && self->seen_in[index] && is_denied(self->claim, structure)) {
        const mc_finding finding = {mc_result_keep(self->combined, self->seen_in[index], error),
                                    mc_result_keep(self->combined, name, error),
                                    "no such thing, as claimed"};
        outcome.status = MC_FAIL;
        outcome.looked = outcome.count = outcome.finding_count = 1;
        outcome.findings = mc_arena_copy(self->combined->arena, &finding, 1, sizeof finding, error);
        return outcome;
    }
    if (!covered) {
        outcome.status = MC_NOT_APPLICABLE;
        mc_format(reason, sizeof reason, "the claim does not cover it");
    } else if (self->shown_by[index]) {
        outcome.status = MC_PASS;
        outcome.looked = 1;
        mc_format(reason, sizeof reason, "by %s", self->shown_by[index]);
    } else if (self->claim->kind == MC_CLAIM_MEDIUM && self->all_tracks_seen) {
        outcome.status = MC_NOT_APPLICABLE;
        mc_format(reason, sizeof reason, "the whole recording has no such blocks");
    } else {
        outcome.status = MC_NOT_ASSESSED;
        describe_need(self, index, name, reason, sizeof reason);
    }
    outcome.reason = mc_result_keep(self->combined, reason, error);
    return outcome;
}

void mc_structures_conclude(const mc_structures *structures, mc_error *error)
{
    const mc_claim *const claim = structures->claim;
    const mc_structure *const all = mc_scope_of(claim->standard).structures;
    mc_result *const result = structures->combined;
    for (size_t i = 0; all[i].id && i < MC_MAX_STRUCTURES; i++) {
        if (claim->kind == MC_CLAIM_GENERATING_DRIVE ||
            (claim->kind == MC_CLAIM_MEDIUM && all[i].sign == MC_SIGN_TRACK)) {
            const mc_rule_result outcome = outcome_of(structures, i, error);
            if (!mc_failed(error)) {
                result->rules[result->rule_count++] = outcome;
            }
        }
    }
}

const char *mc_structures_left_out(const mc_structures *structures, char *text, size_t size)
{
    const mc_claim *const claim = structures->claim;
    text[0] = '\0';
    for (const mc_structure *item = mc_scope_of(claim->standard).structures; item->id; item++) {
        if (claim->kind == MC_CLAIM_GENERATING_DRIVE && !mc_claim_covers(claim, item) &&
            item->sign != MC_SIGN_NO_FACT) {
            mc_append(text, size, "%s%s", text[0] ? "; " : "", item->name);
        }
    }
    return text;
}
