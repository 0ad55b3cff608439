/* What the first blocks of a capture tell, before it is decoded: its Half-Wrap, and whether its
 * channels are in the opposite order.
 *
 * A block names its Half-Wrap in the Packet ID and again in the Block ID. The first three blocks
 * vote, so that one wrong bit is found as the fault that it is. An ID Separator after a Density ID
 * overrules them, and where they leave a tie, Wrap Marks before the data show Half-Wrap 2. */
#ifndef MC_ISO14251_CAPTURE_FIRST_BLOCKS_H
#define MC_ISO14251_CAPTURE_FIRST_BLOCKS_H

#include "reference/base/context.h"
#include "reference/containers/runs.h"

typedef struct mc_iso14251_first_blocks {
    unsigned count, confirmed; /* blocks, and those whose bytes the CRC or the ECC confirms */
    uint32_t pass;             /* 0 where nothing tells */
    bool by_blocks;            /* and not by the marks */
} mc_iso14251_first_blocks;

/* Reads no more of `runs` than it needs. They must all be in pass 1. `follows_tape` says that other
 * recorded tape has come before them. */
bool mc_iso14251_read_first_blocks(const mc_run_reader *runs, const mc_context *context,
                                   bool follows_tape, mc_iso14251_first_blocks *found,
                                   mc_error *error);

#endif
