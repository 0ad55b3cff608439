/* ISO 5652: decodes one storage block, whatever state it is in. */
#ifndef MC_ISO5652_BLOCK_H
#define MC_ISO5652_BLOCK_H

#include "reference/base/memory.h"
#include "reference/iso5652/mending.h"

/* Starts as {0}. `block` lasts until the next block is decoded. */
typedef struct mc_iso5652_decoder {
    mc_iso5652_block block;
    mc_iso5652_framing framing;
    mc_iso5652_mender mender;
    mc_buffer data, as_read;
} mc_iso5652_decoder;

/* Decodes the block that has `head`, and lies between the rows `from` and `to` or ends earlier. */
bool mc_iso5652_decode_block(mc_iso5652_decoder *decoder, const mc_burst *view,
                             const mc_iso5652_head *head, int64_t from, int64_t to,
                             mc_error *error);

/* Describes rows that hold codes, but in which the tracks cannot be brought into step. */
void mc_iso5652_describe_fragment(mc_iso5652_decoder *decoder, int64_t from, int64_t to);
void mc_iso5652_decoder_free(mc_iso5652_decoder *decoder);

#endif
