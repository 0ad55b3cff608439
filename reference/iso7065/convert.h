/* The encoder and decoder of whole disks; see mc_codec. */
#ifndef MC_ISO7065_CONVERT_H
#define MC_ISO7065_CONVERT_H

#include "reference/containers/container.h"

bool mc_iso7065_encode(mc_input *input, mc_output *output, mc_error *error);
bool mc_iso7065_decode(mc_input *input, mc_output *output, mc_error *error);

#endif
