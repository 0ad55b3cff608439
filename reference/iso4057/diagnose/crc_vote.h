/* Blocks to records, once it is known which CRC convention the recording follows.
 *
 * A block whose CRC holds under some conventions rules out all others, and one that holds under
 * none is taken for damaged. The records wait until no rival of convention 0 is left, 256 are
 * waiting, or the input ends. The first convention that is left then wins, provided that over half
 * of the blocks held under some convention. Otherwise convention 0 stands.
 *
 * Example: nine blocks of ten hold with the register starting at FFFF. That convention wins, and
 * the tenth block is bad. Had only one of the ten held so, that would be chance, and all would be
 * bad. */
#ifndef MC_ISO4057_DIAGNOSE_CRC_VOTE_H
#define MC_ISO4057_DIAGNOSE_CRC_VOTE_H

#include "reference/iso4057/read/block.h"

enum { MC_ISO4057_MAX_WAITING = 256 };

typedef struct mc_iso4057_decoded_record {
    uint32_t track;
    uint64_t number;
    mc_record record;
    bool may_lack_start; /* no blank tape is seen before it, so its preamble could be data */
    bool checked;        /* it is a data block with certain bits, and the next four are set */
    unsigned convention;
    bool stated; /* the user gave the convention */
    uint16_t recorded, computed;
} mc_iso4057_decoded_record;

/* Starts as {0} but for `state` and `put`. */
typedef struct mc_iso4057_crc_vote {
    void *state;
    bool (*put)(void *state, const mc_iso4057_decoded_record *decoded, mc_error *error);

    bool decided, stated;
    unsigned convention;
    unsigned ruled_out;      /* a bit for each convention */
    size_t checked, fitting; /* waiting blocks; those of them that hold under some convention */
    mc_iso4057_decoded_record waiting[MC_ISO4057_MAX_WAITING];
    size_t count;
    mc_buffer data;
} mc_iso4057_crc_vote;

/* A convention that the setting `crc` states binds, and there is no vote. */
void mc_iso4057_crc_vote_start(mc_iso4057_crc_vote *self, const mc_context *context);

bool mc_iso4057_crc_vote_add(mc_iso4057_crc_vote *self, const mc_iso4057_block *block,
                             mc_error *error);

/* A bit for each convention but 0 that may yet win, or has won. */
unsigned mc_iso4057_crc_vote_rivals(const mc_iso4057_crc_vote *self);

/* Decides, and puts all that waits. */
bool mc_iso4057_crc_vote_decide(mc_iso4057_crc_vote *self, mc_error *error);
void mc_iso4057_crc_vote_free(mc_iso4057_crc_vote *self);

#endif
