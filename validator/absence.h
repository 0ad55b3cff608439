/* Rules on things that a recording turns out not to have. */
#ifndef MC_VALIDATOR_ABSENCE_H
#define MC_VALIDATOR_ABSENCE_H

#include "validator/engine/judge.h"

/* mc_not_applicable() for each rule whose id starts with `prefix`, such as "iso7065:7.5.". */
void mc_all_not_applicable(mc_judge *judge, const char *prefix, const char *reason);

#endif
