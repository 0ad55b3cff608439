/* Where one rule stands, as the pieces of a dossier's evidence come in. */
#ifndef MC_DOSSIER_STANDING_H
#define MC_DOSSIER_STANDING_H

#include "validator/dossier/claim.h"
#include "validator/result.h"

/* How far a piece of evidence can be taken at its word. A miss counts from any of them. */
typedef enum mc_weight {
    MC_WEIGHT_DAMAGED,  /* the file is faulty: it proves nothing */
    MC_WEIGHT_EMPTY,    /* it has no records, so it says nothing of how they are recorded */
    MC_WEIGHT_EXCERPT,  /* it says nothing of the rest of the recording */
    MC_WEIGHT_SPECIMEN, /* an excerpt that proves what a measurement could */
    MC_WEIGHT_WHOLE,
    MC_WEIGHT_SHEET
} mc_weight;

typedef struct mc_witness {
    const char *name;
    mc_weight weight;
    mc_evidence evidence;
} mc_witness;

/* A whole recording, and not an image of its records, which keeps nothing of how they were written.
 */
bool mc_witness_saw_all(mc_witness witness);

/* Start it as {.rule = rule}, with `reach` and `key` from mc_claim_reach(). */
typedef struct mc_standing {
    const mc_rule *rule;
    mc_reach reach;
    const char *key;
    mc_rule_result seen; /* the counts and extremes */
    mc_finding findings[MC_FINDINGS_KEPT];
    bool failed;
    bool doubted_by_recording, doubted_by_sheet; /* with a warning */
    bool overlooked;    /* a whole recording that might have shown it did not */
    mc_witness proof;   /* the weightiest that proves it; or no name */
    const char *waiver; /* these three are reasons, or NULL */
    const char *absence;
    const char *shortfall;
} mc_standing;

/* Texts are kept in `keeper`. */
void mc_standing_hear(mc_standing *standing, mc_witness witness, const mc_rule_result *said,
                      mc_result *keeper, mc_error *error);

/* Hears of `count` misses in the file `name`, for a rule that no single result has. */
void mc_standing_fail(mc_standing *standing, const char *name, mc_finding finding, uint64_t count,
                      mc_result *keeper, mc_error *error);

mc_rule_result mc_standing_outcome(const mc_standing *standing, const mc_claim *claim,
                                   const mc_catalogue *catalogue, mc_result *keeper,
                                   mc_error *error);

#endif
