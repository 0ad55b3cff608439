/* ISO 5652, 8.4: the check characters. group_encoder.c puts them in their groups, and
 * group_decoder.c checks them.
 *
 *     ecc.c                  8.4.1
 *     auxiliary_crc.c        8.4.2
 *     crc.c                  8.4.3
 *     residual_character.c   8.4.4 */
#ifndef MC_ISO5652_FORMAT_CHECK_CHARACTERS_H
#define MC_ISO5652_FORMAT_CHECK_CHARACTERS_H

#include "reference/iso5652/format/constants.h"

/* 8.4.1, from positions 1 to 7. */
mc_iso5652_character mc_iso5652_ecc(const mc_iso5652_group *group);

/* The shift registers of 8.4.2 and 8.4.3 start at 0 and take one character after another. */
enum { MC_ISO5652_REGISTER_VALUES = 512 };
unsigned mc_iso5652_auxiliary_step(unsigned remainder, mc_iso5652_character character);
unsigned mc_iso5652_crc_step(unsigned remainder, mc_iso5652_character character);

/* The character that a register gives after the last step. */
mc_iso5652_character mc_iso5652_auxiliary_character(unsigned remainder);
mc_iso5652_character mc_iso5652_crc_character(unsigned remainder);

/* 8.4.4: R1 is in the top three bits of the byte, and R2 in the rest. */
enum { MC_ISO5652_R1_SHIFT = 5, MC_ISO5652_R2_MASK = 0x1F };
mc_iso5652_character mc_iso5652_residual_character(size_t bytes);
unsigned mc_iso5652_r1_of(mc_iso5652_character residual);

#endif
