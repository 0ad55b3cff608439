/* The inspection of a whole file, whatever its standard. */
#ifndef MC_INSPECTION_INSPECT_H
#define MC_INSPECTION_INSPECT_H

#include "reference/codec.h"
#include "reference/inspection/inspection.h"

/* `codec` is as mc_codec_for_input() gives it. On an error, what was read has been shown. */
bool mc_inspect(const mc_codec *codec, mc_input *input, mc_inspection *inspection, mc_error *error);

#endif
