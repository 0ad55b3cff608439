/* The decoder's last stage: blocks to records, once it is known which CRC convention they use.
 *
 * That is convention 0 as soon as a block holds under it alone, or blocks disagree. Until then
 * the records wait, so that one wrong CRC which happens to suit another convention is not
 * mistaken for the recording's habit. */
#ifndef MC_ISO4057_DIAGNOSE_CRC_VOTE_H
#define MC_ISO4057_DIAGNOSE_CRC_VOTE_H

#include "reference/iso4057/read/block_reader.h"

enum { MC_ISO4057_MAX_WAITING = 256 };

typedef struct mc_iso4057_entry {
    uint32_t track;
    uint64_t number;
    mc_record record;
    bool may_be_tail; /* no blank tape is seen before it, so its preamble could be data */
    bool checked;     /* it is a legible data block, and the next three are set */
    unsigned convention;
    uint16_t recorded, computed;
} mc_iso4057_entry;

/* Starts as {0} but for `state` and `put`. */
typedef struct mc_iso4057_crc_vote {
    void *state;
    bool (*put)(void *state, const mc_iso4057_entry *entry, mc_error *error);

    bool decided;
    unsigned convention;
    unsigned ruled_out;      /* a bit for each convention */
    size_t checked, fitting; /* of the waiting blocks */
    mc_iso4057_entry waiting[MC_ISO4057_MAX_WAITING];
    size_t count;
    mc_buffer data;
} mc_iso4057_crc_vote;

/* For a whole block or a part of one. */
bool mc_iso4057_crc_vote_add(mc_iso4057_crc_vote *vote, const mc_iso4057_block *block,
                             mc_error *error);

/* Decides, and puts all that waits. */
bool mc_iso4057_crc_vote_settle(mc_iso4057_crc_vote *vote, mc_error *error);
void mc_iso4057_crc_vote_free(mc_iso4057_crc_vote *vote);

#endif
