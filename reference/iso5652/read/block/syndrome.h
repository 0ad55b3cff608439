/* ISO 5652: parity and the ECC of 8.4.1, computed track by track so that errors can be solved
 * for. The standard defines the code, and says nothing of correction. */
#ifndef MC_ISO5652_READ_BLOCK_SYNDROME_H
#define MC_ISO5652_READ_BLOCK_SYNDROME_H

#include "reference/iso5652/format/constants.h"

/* Both are 0 for a group as it should be recorded. They are sums over the tracks' lines, which
 * is what lets two tracks be solved for. */
typedef struct mc_iso5652_syndrome {
    uint8_t parity; /* the positions that have even parity, position 1 in bit 7 */
    uint8_t ecc;    /* the recorded ECC less the computed, as a polynomial */
} mc_iso5652_syndrome;

mc_iso5652_syndrome mc_iso5652_syndrome_of(const mc_iso5652_lines *lines);

/* Changes at most the two `tracks` so that the group is right. With two there is always one such
 * change; with fewer there may be none, and then `lines` is left alone. */
bool mc_iso5652_correct(mc_iso5652_lines *lines, unsigned tracks);

/* The fast twin of mc_iso5652_group_of(). */
mc_iso5652_group mc_iso5652_group_of_fast(const mc_iso5652_lines *lines);

#endif
