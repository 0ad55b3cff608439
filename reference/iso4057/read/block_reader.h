/* A burst to a block: its bits, and the body between its ambles. */
#ifndef MC_ISO4057_READ_BLOCK_READER_H
#define MC_ISO4057_READ_BLOCK_READER_H

#include "reference/iso4057/read/block.h"

/* Starts as {0} but for the body's CRC. */
typedef struct mc_iso4057_block_reader {
    mc_iso4057_bits bits;
    mc_iso4057_body body;
    uint64_t work; /* steps of work_limit.h; the caller may clear it */
} mc_iso4057_block_reader;

/* A block that holds `burst` without its residual edge signals, and is not yet read. */
mc_iso4057_block mc_iso4057_block_of(const mc_iso4057_block_reader *self,
                                     const mc_iso4057_burst *burst);

/* Fills in the block's bits, frame, body and spacing. It may be read again in another way. */
bool mc_iso4057_read_block(mc_iso4057_block_reader *self, mc_iso4057_demodulation demodulation,
                           mc_iso4057_block *block, mc_error *error);
void mc_iso4057_block_reader_free(mc_iso4057_block_reader *self);

#endif
