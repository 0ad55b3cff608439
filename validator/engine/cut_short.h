/* A sound file whose recording is not all there. */
#ifndef MC_VALIDATOR_ENGINE_CUT_SHORT_H
#define MC_VALIDATOR_ENGINE_CUT_SHORT_H

#include "validator/engine/judge.h"

/* Makes the verdict `error`, whatever the rules say of the part that is there. The caller has
 * entered the loss in the account. An error that stops the reading goes before this one. */
void mc_cut_short(mc_judge *judge, const char *reason);

#endif
