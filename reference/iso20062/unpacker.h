/* ISO/IEC 20062, 11.2: follows the LBSs and their addresses from segment to segment. */
#ifndef MC_ISO20062_UNPACKER_H
#define MC_ISO20062_UNPACKER_H

#include "reference/iso20062/blocks.h"

/* Starts as zeros but for `codes`, and what `blocks` needs. */
typedef struct mc_iso20062_unpacker {
    const mc_iso20062_codes *codes;
    bool in_step; /* it is known whether an LBS is in progress; if so, `blocks` may hold it */
    bool orphan;  /* one is, but its start was not seen */
    bool unsure;  /* one is, but a flaw leaves its place in doubt */
    bool owing;   /* blocks are lost, and their number is not yet known */
    mc_iso20062_numbering numbering;
    mc_iso20062_mended corrected;
    mc_iso20062_blocks blocks;
} mc_iso20062_unpacker;

/* Mends a segment, tells the observer, and hands on the blocks that end in it. */
void mc_iso20062_unpack_segment(mc_iso20062_unpacker *unpacker,
                                const mc_iso20062_gathered *gathered,
                                const mc_iso20062_setting *setting);

/* Segments before this track are lost, and none follows them. */
void mc_iso20062_lose_segments(mc_iso20062_unpacker *unpacker, uint32_t pass);

/* No LBS goes on past a gap. `next_lba` is what its control packets say, or 0. */
void mc_iso20062_unpack_gap(mc_iso20062_unpacker *unpacker, uint32_t next_lba);
void mc_iso20062_unpack_mark(mc_iso20062_unpacker *unpacker, bool set_mark);
void mc_iso20062_unpack_partition(mc_iso20062_unpacker *unpacker);
void mc_iso20062_unpack_end(mc_iso20062_unpacker *unpacker);

#endif
