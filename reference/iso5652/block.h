/* ISO 5652: decodes one storage block, whatever state it is in. */
#ifndef MC_ISO5652_BLOCK_H
#define MC_ISO5652_BLOCK_H

#include "reference/base/memory.h"
#include "reference/iso5652/mending.h"

/* Starts as {0}. `block` lasts until the next block is decoded. */
typedef struct mc_gcr_decoder {
    mc_gcr_block block;
    mc_gcr_framing framing;
    mc_gcr_mender mender;
    mc_buffer data, as_read;
} mc_gcr_decoder;

/* Decodes the block that has `head`, and lies between the rows `from` and `to` or ends earlier. */
bool mc_gcr_decode_block(mc_gcr_decoder *decoder, const mc_burst *view, const mc_gcr_head *head,
                         int64_t from, int64_t to, mc_error *error);

/* Describes rows that hold codes, but in which the tracks cannot be brought into step. */
void mc_gcr_describe_fragment(mc_gcr_decoder *decoder, int64_t from, int64_t to);
void mc_gcr_decoder_free(mc_gcr_decoder *decoder);

#endif
