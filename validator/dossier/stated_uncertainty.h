/* The uncertainty that a laboratory states for what is measured in one of its recordings. It rests
 * on the laboratory's time base, gain and tape speed, which no file shows. */
#ifndef MC_DOSSIER_STATED_UNCERTAINTY_H
#define MC_DOSSIER_STATED_UNCERTAINTY_H

#include "validator/result.h"

/* `map` has a figure in the rule's unit for each rule's id, and may be NULL. */
bool mc_stated_uncertainty_check(const mc_yaml *map, const mc_catalogue *catalogue,
                                 mc_error *error);

/* `reported` with the uncertainty that `map` gives it, if any. A pass whose extremes then straddle
 * a limit becomes a warning, and a miss stays one. What it points to is kept in `combined`. */
mc_rule_result mc_stated_uncertainty_apply(const mc_yaml *map, const mc_rule_result *reported,
                                           mc_result *combined, mc_error *error);

#endif
