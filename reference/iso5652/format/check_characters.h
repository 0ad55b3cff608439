/* ISO 5652, 8.4: the ECC, the auxiliary CRC, the CRC and the residual character. */
#ifndef MC_ISO5652_FORMAT_CHECK_CHARACTERS_H
#define MC_ISO5652_FORMAT_CHECK_CHARACTERS_H

#include "reference/iso5652/format/constants.h"

/* 8.4.1, from positions 1 to 7. */
mc_iso5652_character mc_iso5652_ecc(const mc_iso5652_group *group);

/* The shift registers of 8.4.2 and 8.4.3 start at 0 and take one character after another. */
enum { MC_ISO5652_REGISTER_VALUES = 512 };
unsigned mc_iso5652_auxiliary_step(unsigned value, mc_iso5652_character character);
unsigned mc_iso5652_crc_step(unsigned value, mc_iso5652_character character);

/* The character that a register gives after the last step. */
mc_iso5652_character mc_iso5652_auxiliary_character(unsigned value);
mc_iso5652_character mc_iso5652_crc_character(unsigned value);

/* 8.4.4: R1 is in the top three bits of the byte, and R2 in the rest. */
enum { MC_ISO5652_R1_SHIFT = 5, MC_ISO5652_R2_MASK = 0x1F };
mc_iso5652_character mc_iso5652_residual_character(size_t bytes);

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

#endif
