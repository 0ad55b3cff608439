/* What only a laboratory's sheet can tell the engine. */
#ifndef MC_VALIDATOR_ENGINE_LABORATORY_H
#define MC_VALIDATOR_ENGINE_LABORATORY_H

#include "validator/engine/judge.h"

/* Adds a copy of these to the rule's notes. */
void mc_add_lab_notes(mc_check *check, const mc_lab_notes *notes);

/* mc_fail() for a requirement from the laboratory's own copy of the standard, which binds even
 * where ours is assumed. */
void mc_fail_own_copy(mc_check *check, const char *where, const char *found, const char *required);

#endif
