/* Finds a recording of a variant that is not claimed, and a claimed one that no recording shows. */
#include "validator/dossier/variants.h"

#include <string.h>

enum { MAX_VALUES = 64 }; /* the bits of `shown` */

static const char lower_bound[] = "at least ";

/* A bit for each claimed value that agrees with what a recording shows. */
static uint64_t agreeing_values(const mc_yaml *values, const char *shown)
{
    int64_t least = 0;
    if (!mc_starts_with(shown, lower_bound) ||
        !mc_parse_integer(shown + strlen(lower_bound), &least)) {
        const size_t index = mc_values_find(values, shown);
        return index < MAX_VALUES ? UINT64_C(1) << index : 0;
    }
    uint64_t agreeing = 0;
    for (size_t i = 0; i < mc_values_count(values) && i < MAX_VALUES; i++) {
        int64_t claimed = 0;
        if (mc_parse_integer(mc_values_at(values, i), &claimed) && claimed >= least) {
            agreeing |= UINT64_C(1) << i;
        }
    }
    return agreeing;
}

static void hold_to_claim(mc_variants *self, mc_origin origin, const mc_fact *fact, mc_error *error)
{
    const mc_claim_term *term = mc_claim_term_of(self->claim, fact->name);
    if (!term || origin.weight == MC_WEIGHT_UNSOUND) {
        return;
    }
    const size_t index = (size_t)(term - self->claim->terms);
    const uint64_t agreeing = agreeing_values(term->values, fact->value);
    /* A drive that can compress, and any part of a compressed recording, may show none. */
    const bool may_lack = self->claim->kind != MC_CLAIM_MEDIUM || origin.weight != MC_WEIGHT_WHOLE;
    self->identified[index] = true;
    if (agreeing) {
        self->tally->totals.looked++;
        self->shown[index] |= mc_origin_is_whole_recording(origin) ? agreeing : 0;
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

/* A generating drive must show each variant that it claims, where a recording can tell them apart.
 * Those that only a laboratory sees, such as lengths of tape, have rules of their own. */
static const char *unshown_value(const mc_variants *self, size_t index)
{
    const mc_claim_term *term = &self->claim->terms[index];
    const size_t count = mc_values_count(term->values);
    const bool recorded = mc_claim_key_is_setting(self->claim->standard, term->key) ||
                          strcmp(term->key, MC_CLAIM_COMPRESSION) == 0;
    const bool wanted = self->identified[index] || (recorded && count > 1);
    for (size_t i = 0; wanted && i < count && i < MAX_VALUES; i++) {
        if (!(self->shown[index] >> i & 1)) {
            return mc_values_at(term->values, i);
        }
    }
    return NULL;
}

void mc_variants_end(const mc_variants *variants, mc_error *error)
{
    const mc_claim *claim = variants->claim;
    const char *key = mc_claim_missing_key(claim);
    char lack[MC_TEXT_SIZE] = "";
    if (key) {
        mc_format(lack, sizeof lack, "needs the claim to state '%s', as clause 2 demands", key);
    }
    for (size_t i = 0; i < claim->term_count && claim->kind == MC_CLAIM_GENERATING_DRIVE; i++) {
        const char *value = unshown_value(variants, i);
        if (value && !lack[0]) {
            mc_format(lack, sizeof lack,
                      "needs a whole recording with %s %s, as cells, flux or signal",
                      claim->terms[i].key, value);
        }
    }
    if (lack[0]) {
        variants->tally->why_unproven = mc_result_keep(variants->combined, lack, error);
    }
}
