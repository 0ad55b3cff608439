/* Finds a recording of a variant that is not claimed, and a claim that says too little. */
#include "validator/dossier/variants.h"

#include <string.h>

static const char lower_bound[] = "at least ";

/* Whether a claimed value agrees with what a recording shows. */
static bool agrees(const mc_yaml *values, const char *shown)
{
    int64_t least = 0;
    if (!mc_starts_with(shown, lower_bound) ||
        !mc_parse_integer(shown + strlen(lower_bound), &least)) {
        return mc_values_find(values, shown) != SIZE_MAX;
    }
    for (size_t i = 0; i < mc_values_count(values); i++) {
        int64_t claimed = 0;
        if (mc_parse_integer(mc_values_at(values, i), &claimed) && claimed >= least) {
            return true;
        }
    }
    return false;
}

static void hold_to_claim(mc_variants *self, mc_origin origin, const mc_fact *fact, mc_error *error)
{
    const mc_claim_term *term = mc_claim_term_of(self->claim, fact->name);
    if (!term || origin.weight == MC_WEIGHT_UNSOUND) {
        return;
    }
    /* A drive that can compress, and any part of a compressed recording, may show none. */
    const bool may_lack = self->claim->kind != MC_CLAIM_MEDIUM || origin.weight != MC_WEIGHT_WHOLE;
    if (agrees(term->values, fact->value)) {
        self->tally->totals.looked++;
    } else if (!(may_lack && strcmp(fact->value, "no") == 0)) {
        char claimed[MC_TEXT_SIZE];
        mc_values_text(term->values, "or", claimed, sizeof claimed);
        mc_rule_tally_fail(
            self->tally, origin.name,
            (mc_finding){fact->name, fact->value, MC_TEXT("%s, as claimed", claimed)}, 1,
            self->combined, error);
    }
}

void mc_variants_add(mc_variants *variants, mc_origin origin, const mc_result *result,
                     mc_error *error)
{
    bool compressed = false;
    for (size_t i = 0; i < result->fact_count; i++) {
        hold_to_claim(variants, origin, &result->facts[i], error);
        compressed |= strcmp(result->facts[i].name, MC_CLAIM_COMPRESSION) == 0;
    }
    if (!compressed && mc_origin_is_whole_recording(origin)) {
        hold_to_claim(variants, origin, &(mc_fact){MC_CLAIM_COMPRESSION, "no"}, error);
    }
}

/* The values for which the rule binds, if the claim leaves `key` open and a sheet passes the rule.
 */
static const mc_yaml *passed_for(const mc_rule_tally *tally, const char *key)
{
    const bool passed = tally->proof.name && tally->proof.weight == MC_WEIGHT_SHEET;
    return passed && tally->binding == MC_BINDING_UNSTATED ? mc_yaml_get(tally->rule->applies, key)
                                                           : NULL;
}

/* A drive may take several variants, but a medium is of one. Returns `text`, or NULL. */
static const char *find_two_variants(const mc_rule_tally *tallies, size_t count, char *text,
                                     size_t size)
{
    for (size_t i = 0; i < count; i++) {
        const mc_rule_tally *const one = &tallies[i];
        const mc_yaml *const values = passed_for(one, one->key);
        for (const mc_rule_tally *other = tallies; values && other < one; other++) {
            const mc_yaml *const others = passed_for(other, one->key);
            if (others && !mc_values_overlap(values, others)) {
                return mc_format(text, size,
                                 "needs the claim to state '%s': the sheets pass both %s and %s, "
                                 "which no one medium can",
                                 one->key, other->rule->id, one->rule->id);
            }
        }
    }
    return NULL;
}

void mc_variants_end(const mc_variants *variants, const mc_rule_tally *tallies, size_t count,
                     mc_error *error)
{
    char text[MC_TEXT_SIZE];
    const char *const key = mc_claim_missing_key(variants->claim);
    const char *need = NULL;
    if (key) {
        need =
            mc_format(text, sizeof text, "needs the claim to state '%s', as clause 2 demands", key);
    } else if (!(MC_FOR_DRIVES >> variants->claim->kind & 1)) {
        need = find_two_variants(tallies, count, text, sizeof text);
    }
    variants->tally->why_unproven = mc_result_keep(variants->combined, need, error);
}
