/* What sheets and dossiers must know of a standard beyond its rules. Each standard gives this in
 * its lab.c, so that they name no standard. */
#ifndef MC_VALIDATOR_TRAITS_H
#define MC_VALIDATOR_TRAITS_H

#include "validator/catalogue.h"

enum { MC_MAX_STATED_KEYS = 4, MC_MAX_COMPUTATIONS = 8 };

#define MC_CLAIM_COMPRESSION "compression"

/* A member may be left out. Lists end at their first NULL. */
typedef struct mc_traits {
    const char *edition; /* that the rules are of: the standard's title, a colon and the year */

    /* The clauses on the blank medium, which are no concern of a drive unless `scope` says so. */
    struct {
        long first, last;
    } blank_medium;

    bool rounds;     /* a measured value is rounded to the last digit of its limit */
    bool compresses; /* a recording may be compressed, so a claim has MC_CLAIM_COMPRESSION */

    const char *claimed_setting; /* the key of a claim that the checks read as a setting */

    /* The keys that a claim on a drive must state. */
    const char *generating_drive_states[MC_MAX_STATED_KEYS];
    const char *receiving_drive_states[MC_MAX_STATED_KEYS];

    const struct mc_scope *scope; /* dossier/claim/scope.h */

    const struct mc_computation *computations[MC_MAX_COMPUTATIONS]; /* sheets/computation.h */
} mc_traits;

/* Never NULL: a standard with no checker or no traits has them all zero. */
const mc_traits *mc_traits_of(const char *standard);

/* Whether a measurement sheet can decide the rule. */
bool mc_rule_is_measured(const mc_rule *rule);

/* Whether the sheet takes a number for it, and not a yes or no. */
bool mc_rule_takes_number(const mc_rule *rule);

/* Whether that number is rounded before it is judged. */
bool mc_rule_rounds(const mc_rule *rule);

/* Whether it is a measured rule of the clauses on the blank medium. */
bool mc_rule_binds_blank_medium(const mc_rule *rule);

/* How many limits a laboratory must enter from its own copy of the standard, at least. */
size_t mc_rule_lost_sides(const mc_rule *rule);

#endif
