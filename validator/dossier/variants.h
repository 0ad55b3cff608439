/* Holds the variants that the recordings show against those that are claimed. */
#ifndef MC_DOSSIER_VARIANTS_H
#define MC_DOSSIER_VARIANTS_H

#include "validator/dossier/rule_tally.h"

/* Start it with `claim`, `tally` and `combined`. */
typedef struct mc_variants {
    const mc_claim *claim;
    mc_rule_tally *tally; /* of the rule that the two agree */
    mc_result *combined;
} mc_variants;

/* A checker names the variant that it saw in a fact whose name is the claim's key. Its value may
 * be "at least N". */
void mc_variants_add(mc_variants *variants, mc_origin origin, const mc_result *result,
                     mc_error *error);

/* Notes in the tally what the claim still lacks. `tallies` are those of the standard's rules. */
void mc_variants_end(const mc_variants *variants, const mc_rule_tally *tallies, size_t count,
                     mc_error *error);

#endif
