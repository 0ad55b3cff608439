/* Shares out the structures that a claim covers among recordings, and its rules between those and
 * the sheet. */
#include "runners/dossier/test_plan.h"

#include "validator/dossier/claim/claim_reader.h"

#include <string.h>

static void add_recording(mc_test_plan *self, const mc_structure *variant,
                          const mc_structure *apart)
{
    if (self->recording_count == MC_MAX_PLANNED) {
        return;
    }
    mc_planned *const added = &self->recordings[self->recording_count++];
    const bool drive = self->claim->kind == MC_CLAIM_GENERATING_DRIVE;
    const bool disk = self->codec->data == MC_STREAM_TRACKS;
    const char *const whole = disk ? "disk" : "tape";
    *added = (mc_planned){.variant = variant, .repeated = apart && apart->again_and_again};
    mc_format(added->name, sizeof added->name, "%s%s%s", variant ? variant->id : whole,
              apart ? "-" : "", apart ? apart->id : "");
    mc_format(added->capture, sizeof added->capture, MC_PLAN_CAPTURES "/%s.%s", added->name,
              self->scope.recording.extension);
    if (!drive) {
        return;
    }
    if (!apart || !apart->without_data) {
        mc_format(added->data, sizeof added->data, MC_PLAN_DATA "/%s.%s", added->name,
                  disk ? "imd" : "tap");
    }
    if (variant) {
        added->parts[added->part_count++] = variant;
    }
    for (const mc_structure *item = self->scope.structures; item->id; item++) {
        if (apart ? item == apart
                  : !item->apart && !mc_structure_is_variant(item) &&
                        mc_claim_covers(self->claim, item)) {
            added->parts[added->part_count++] = item;
        }
    }
}

static void add_variant(mc_test_plan *self, const mc_structure *variant)
{
    const bool first = self->recording_count == 0;
    add_recording(self, variant, NULL);
    for (const mc_structure *item = self->scope.structures; item->id; item++) {
        if (self->claim->kind == MC_CLAIM_GENERATING_DRIVE && item->apart &&
            (first || item->again_and_again) && mc_claim_covers(self->claim, item)) {
            add_recording(self, variant, item);
        }
    }
}

/* A medium is of one variant, so only its tracks can call for several recordings. */
static void add_recordings(mc_test_plan *self)
{
    const bool drive = self->claim->kind == MC_CLAIM_GENERATING_DRIVE;
    for (const mc_structure *item = self->scope.structures; item->id; item++) {
        if ((drive ? mc_structure_is_variant(item) : item->sign == MC_SIGN_TRACK) &&
            mc_claim_covers(self->claim, item)) {
            add_variant(self, item);
        }
    }
    if (self->recording_count == 0) {
        add_variant(self, NULL);
    }
}

/* A medium cannot meet the rules of two variants, so its sheet could not be filled in. */
static const char *key_in_doubt(const mc_test_plan *self)
{
    const bool drive = MC_FOR_DRIVES >> self->claim->kind & 1;
    for (size_t i = 0; !drive && i < mc_catalogue_count(self->catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(self->catalogue, i);
        const char *key = NULL;
        if (strcmp(rule->standard, self->claim->standard) == 0 &&
            mc_claim_binding(self->claim, rule, &key) == MC_BINDING_UNSTATED &&
            mc_rule_binds_blank_medium(rule)) {
            return key;
        }
    }
    return mc_claim_missing_key(self->claim);
}

bool mc_test_plan_make(mc_test_plan *plan, const mc_dossier *dossier, const mc_catalogue *catalogue,
                       mc_error *error)
{
    const mc_claim *const claim = &dossier->claim;
    plan->dossier = dossier;
    plan->claim = claim;
    plan->catalogue = catalogue;
    plan->codec = mc_codec_named(claim->standard, error);
    plan->scope = mc_scope_of(claim->standard);
    const char *const key = key_in_doubt(plan);
    if (key) {
        char choices[MC_TEXT_SIZE];
        return MC_YAML_ERROR(
            mc_yaml_get(mc_yaml_root(dossier->document), "claim"), error,
            "the claim must state '%s' before it can be planned: one of %s", key,
            mc_claim_choices(catalogue, claim->standard, key, choices, sizeof choices));
    }
    if (plan->codec && mc_claim_has_recordings(claim)) {
        add_recordings(plan);
    }
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        plan->sheet_rows += mc_test_plan_measures(plan, mc_catalogue_at(catalogue, i));
    }
    return plan->codec && (claim->kind != MC_CLAIM_RECEIVING_DRIVE ||
                           mc_drive_cases_load(&plan->cases, claim, error));
}

void mc_test_plan_free(mc_test_plan *plan)
{
    mc_drive_cases_free(&plan->cases);
}

bool mc_test_plan_measures(const mc_test_plan *plan, const mc_rule *rule)
{
    const mc_claim *const claim = plan->claim;
    const mc_scope *const scope = &plan->scope;
    const bool medium = claim->kind == MC_CLAIM_MEDIUM;
    const char *key = NULL;
    if (strcmp(rule->standard, claim->standard) != 0 || !mc_rule_is_measured(rule) ||
        mc_claim_binding(claim, rule, &key) > MC_BINDING_UNSTATED) {
        return false;
    }
    if (plan->recording_count == 0) {
        return true;
    }
    /* What is optional for a drive, a medium may have without saying so. */
    for (const mc_structure *item = scope->structures; item->id; item++) {
        if (mc_rule_is_among(rule, item->rules) && !mc_claim_covers(claim, item) &&
            !(medium && item->optional)) {
            return false;
        }
    }
    return !(rule->evidence >> scope->evidence & 1) ||
           mc_rule_is_among(rule, scope->left_to_sheet) ||
           (medium && mc_rule_is_among(rule, scope->left_if_short));
}
