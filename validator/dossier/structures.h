/* Whether the recordings have every structure that the claim covers. */
#ifndef MC_DOSSIER_STRUCTURES_H
#define MC_DOSSIER_STRUCTURES_H

#include "validator/dossier/dossier.h"
#include "validator/dossier/rule_tally.h"

enum { MC_MAX_STRUCTURES = 24 };

/* Start it with `claim`, `catalogue` and `combined`. */
typedef struct mc_structures {
    const mc_claim *claim;
    const mc_catalogue *catalogue;
    mc_result *combined;
    const char *shown_by[MC_MAX_STRUCTURES]; /* the first whole recording that has it */
    const char *seen_in[MC_MAX_STRUCTURES];  /* the first file of any weight */
    bool all_tracks_seen;                    /* a whole recording holds blank tracks too */
} mc_structures;

void mc_structures_add(mc_structures *structures, const mc_evidence_file *file, mc_origin origin,
                       const mc_result *result);

/* The structure for want of which a generating drive may give the rule nothing to look at, since
 * the claim does not cover it and no recording has it; or NULL. */
const mc_structure *mc_structures_excuse(const mc_structures *structures, const mc_rule *rule);

/* Adds a rule to the dossier's result for each structure that bears on this kind of claim. The
 * result has room for MC_MAX_STRUCTURES more. */
void mc_structures_conclude(const mc_structures *structures, mc_error *error);

/* Lists what the standard provides for and a generating drive's claim leaves out, or gives "". */
const char *mc_structures_left_out(const mc_structures *structures, char *text, size_t size);

#endif
