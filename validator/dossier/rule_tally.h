/* What the files of a dossier's evidence have shown of one rule so far. */
#ifndef MC_VALIDATOR_DOSSIER_RULE_TALLY_H
#define MC_VALIDATOR_DOSSIER_RULE_TALLY_H

#include "validator/dossier/origin.h"

/* Start it as {.rule = rule}, with `binding` and `key` from mc_claim_binding(). */
typedef struct mc_rule_tally {
    const mc_rule *rule;
    mc_binding binding;
    const char *key;
    mc_rule_result totals;       /* the counts and extremes */
    mc_rule_result sheet_totals; /* the same, of the sheets alone */
    mc_finding findings[MC_FINDINGS_KEPT];
    bool failed;
    bool warned_by_recording, warned_by_sheet;
    bool not_assessed_by_whole; /* a whole recording of a kind that can decide it did not */
    bool partly_proven;         /* a whole recording passed only in part */
    mc_origin proof;            /* the file of most weight that proves it; or no name */
    const char *waiver;         /* these four are reasons, or NULL */
    const char *absence;
    const char *why_unproven;
    const char *doubt; /* what a recording warned of, or could not verify */

    /* To be set before the outcome is asked for. */
    const char *written_reason; /* the dossier's, for a rule that is disputed */
    const char *left_out;       /* what the rule is about, if a drive's claim does not cover that */
} mc_rule_tally;

/* Adds one file's result for the rule. Texts are kept in `combined`, the dossier's result. */
void mc_rule_tally_add(mc_rule_tally *tally, mc_origin origin, const mc_rule_result *reported,
                       mc_result *combined, mc_error *error);

/* Adds `count` misses in the file `name`, for a rule that no single result has. */
void mc_rule_tally_fail(mc_rule_tally *tally, const char *name, mc_finding finding, uint64_t count,
                        mc_result *combined, mc_error *error);

/* For after the last file. Each was judged alone, by the limits that we assume; a value outside
 * those that another file entered in their place leaves the rule in doubt. */
void mc_rule_tally_hold_to_entered(mc_rule_tally *tally, mc_result *combined, mc_error *error);

/* Whether a sheet passes what a recording left in doubt, and nothing graver decides the rule. */
bool mc_rule_tally_is_disputed(const mc_rule_tally *tally);

/* Whether the result of such a file counts for the rule. */
bool mc_rule_tally_takes(const mc_rule_tally *tally, mc_origin origin,
                         const mc_rule_result *reported);

mc_rule_result mc_rule_tally_outcome(const mc_rule_tally *tally, const mc_claim *claim,
                                     const mc_catalogue *catalogue, mc_result *combined,
                                     mc_error *error);

#endif
