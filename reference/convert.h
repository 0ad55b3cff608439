/* Encoding and decoding of whole files, whatever the standard. */
#ifndef MC_CONVERT_H
#define MC_CONVERT_H

#include "reference/codec.h"

/* The codec for `input`: the one that `standard` names, or with NULL the one that the file
 * itself tells. `*codec` is NULL for an image of records, which needs none. Call it before
 * reading cells, since it tells their reader which way each pass runs. */
bool mc_codec_for_input(mc_input *input, const char *standard, const mc_codec **codec,
                        mc_error *error);

/* Whether the name ends in .bin, before any extension of a compression. */
bool mc_is_named_bin(const char *name);

/* Opens user data for mc_encode(). A file named .bin, or of no known kind, is plain bytes.
 * Takes over `source`, even on failure. */
mc_input *mc_open_user_data(mc_source *source, const char *name, const mc_context *context,
                            mc_error *error);

/* Neither finishes the output. */
bool mc_encode(const mc_codec *codec, mc_input *input, mc_output *output, mc_error *error);

/* What is lost goes to the account of the input's context. On an error, what was read has been
 * written. */
bool mc_decode(const char *standard, mc_input *input, mc_output *output, mc_error *error);

/* The same by the standard's plain decoder, for an input of cells. */
bool mc_decode_plain(const char *standard, mc_input *input, mc_output *output, mc_error *error);

#endif
