/* The head of a dossier's result: what is claimed of which product, and whether it conforms. */
#ifndef MC_DOSSIER_CONCLUSION_H
#define MC_DOSSIER_CONCLUSION_H

#include "validator/dossier/dossier.h"

/* For a result that has all its rules. Sets its facts, headline, conclusion and verdict. */
void mc_dossier_conclude(const mc_dossier *dossier, mc_result *result, mc_error *error);

/* Whether this rule keeps the product from conforming for want of evidence. */
bool mc_outcome_is_open(const mc_rule_result *outcome);

#endif
