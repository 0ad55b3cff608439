/* The data that an encoder is given. */
#ifndef MC_RUN_PAYLOADS_H
#define MC_RUN_PAYLOADS_H

#include "reference/codec.h"
#include "vectors/spec.h"

/* Adds conforming vectors whose data reaches the edges of the codec's format. */
bool mc_suite_add_payloads(mc_suite *suite, const mc_codec *codec, mc_error *error);

#endif
