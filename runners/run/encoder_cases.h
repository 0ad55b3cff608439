/* The data that an encoder is given. */
#ifndef MC_RUNNERS_RUN_ENCODER_CASES_H
#define MC_RUNNERS_RUN_ENCODER_CASES_H

#include "reference/codec.h"
#include "vectors/spec.h"

/* Adds conforming vectors whose data reaches the edges of the codec's format. */
bool mc_suite_add_encoder_cases(mc_suite *suite, const mc_codec *codec, mc_error *error);

#endif
