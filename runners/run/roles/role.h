/* What a decoder, an encoder and a validator are each given, and what is demanded of them. */
#ifndef MC_RUNNERS_RUN_ROLES_ROLE_H
#define MC_RUNNERS_RUN_ROLES_ROLE_H

#include "runners/run/trial.h"

/* `prepare` writes the command's input; its MC_ERROR_UNSUPPORTED says why the case is not
 * expressible. `judge` is called only if the command neither crashed nor ran out of time. */
typedef struct mc_role_steps {
    bool (*prepare)(mc_trial *trial, mc_error *error);
    bool (*judge)(mc_trial *trial, mc_error *error);
} mc_role_steps;

extern const mc_role_steps mc_decoder_role, mc_encoder_role, mc_validator_role;

#endif
