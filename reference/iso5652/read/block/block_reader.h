/* ISO 5652: decodes one storage block, whatever state it is in. */
#ifndef MC_ISO5652_READ_BLOCK_BLOCK_READER_H
#define MC_ISO5652_READ_BLOCK_BLOCK_READER_H

#include "reference/iso5652/read/block/state.h"

/* Decodes the block that has `alignment`, and lies between the rows `from` and `to` or ends
 * earlier. */
bool mc_iso5652_read_block(mc_iso5652_block_reader *reader, const mc_burst *view,
                           const mc_iso5652_alignment *alignment, int64_t from, int64_t to,
                           mc_error *error);

/* Describes rows that hold codes, but in which the tracks cannot be brought into step. */
void mc_iso5652_describe_fragment(mc_iso5652_block_reader *reader, int64_t from, int64_t to);
void mc_iso5652_block_reader_free(mc_iso5652_block_reader *reader);

#endif
