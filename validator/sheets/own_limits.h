/* The limits that a laboratory enters from its own copy of a standard, where ours are lost or
 * assumed. */
#ifndef MC_SHEETS_OWN_LIMITS_H
#define MC_SHEETS_OWN_LIMITS_H

#include "validator/sheets/bounds.h"
#include "validator/sheets/entry.h"

enum { MC_MAX_OWN_LIMITS = 64 }; /* well above the number of such rules in all standards */

/* Starts as {0}. */
typedef struct mc_own_limits {
    struct {
        const mc_rule *rule;
        mc_bounds bounds;
    } items[MC_MAX_OWN_LIMITS];
} mc_own_limits;

/* For a pass over the sheet before it is judged: keeps the first limit on each side. */
void mc_own_limits_learn(mc_own_limits *limits, const mc_rule *rule, const mc_entry *entry);

/* Takes the row's limits in the place of earlier ones, and tells the judge which now hold. */
bool mc_own_limits_take(mc_own_limits *limits, mc_judge *judge, const mc_rule *rule,
                        const mc_entry *entry, mc_error *error);

/* The sides that are not present are the catalogue's. */
mc_bounds mc_own_limits_of(const mc_own_limits *limits, const mc_rule *rule);

#endif
