/* ISO 5652: the tuned twin of block.h, for the usual block that has nothing wrong with it. */
#ifndef MC_ISO5652_FLAWLESS_H
#define MC_ISO5652_FLAWLESS_H

#include "reference/iso5652/block.h"
#include "reference/iso5652/characters.h"

/* What five cells add to a group. Everything in clause 8 is linear, so a group is the sum
 * (exclusive OR) of the shares of its eighteen codes. */
typedef struct mc_iso5652_share {
    _Alignas(16) uint64_t bytes; /* position 1 in the lowest */
    uint64_t checks;
} mc_iso5652_share;

typedef struct mc_iso5652_tables {
    mc_iso5652_share share[MC_ISO5652_TRACKS][2][32];
    /* Each register after seven characters of all ZEROs. */
    uint16_t auxiliary[MC_ISO5652_REGISTER_VALUES], crc[MC_ISO5652_REGISTER_VALUES];
} mc_iso5652_tables;

void mc_iso5652_tables_init(mc_iso5652_tables *tables);

/* If `view` is one block with no error and no mistake, at any skew, leaves in `decoder` just
 * what mc_iso5652_decode_block() would. False otherwise, or on an error. */
bool mc_iso5652_decode_flawless(const mc_iso5652_tables *tables, mc_iso5652_decoder *decoder,
                                const mc_burst *view, mc_error *error);

#endif
