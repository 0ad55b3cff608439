/* Finds a recording of a variant that is not claimed. */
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

void mc_variants_end(const mc_variants *variants, mc_error *error)
{
    const char *key = mc_claim_missing_key(variants->claim);
    if (key) {
        variants->tally->why_unproven = mc_result_keep(
            variants->combined, MC_TEXT("needs the claim to state '%s', as clause 2 demands", key),
            error);
    }
}
