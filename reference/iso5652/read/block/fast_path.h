/* ISO 5652: the fast twin of block_reader.h, for the usual block that has nothing wrong with it. */
#ifndef MC_ISO5652_READ_BLOCK_FAST_PATH_H
#define MC_ISO5652_READ_BLOCK_FAST_PATH_H

#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/read/block/state.h"

/* What five cells add to a group. Everything in clause 8 is linear, so a group is the sum
 * (exclusive OR) of the contributions of its eighteen codes. */
typedef struct mc_iso5652_contribution {
    _Alignas(16) uint64_t bytes; /* position 1 in the lowest */
    uint64_t checks;
} mc_iso5652_contribution;

typedef struct mc_iso5652_fast_tables {
    mc_iso5652_contribution contribution[MC_ISO5652_TRACKS][2][32];
    /* Each register after seven characters of all ZEROs. */
    uint16_t auxiliary[MC_ISO5652_REGISTER_VALUES], crc[MC_ISO5652_REGISTER_VALUES];
} mc_iso5652_fast_tables;

void mc_iso5652_fast_tables_init(mc_iso5652_fast_tables *tables);

/* If `view` is one block without a departure, at any skew, leaves in `reader` just what
 * mc_iso5652_read_block() would. False otherwise, or on an error. */
bool mc_iso5652_read_block_fast(const mc_iso5652_fast_tables *tables,
                                mc_iso5652_block_reader *reader, const mc_burst *view,
                                mc_error *error);

#endif
