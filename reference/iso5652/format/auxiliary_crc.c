/* ISO 5652, 8.4.2: the auxiliary CRC character, in position 7 of the residual group. It covers
 * the data bytes, with their parity bits. The clause calls its generator H. */
#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/format/polynomial.h"

static const mc_iso5652_polynomial_code code = {
    .degree = 9,
    .generator = MC_ISO5652_X(0) | MC_ISO5652_X(2) | MC_ISO5652_X(6) | MC_ISO5652_X(9),
    .mask = MC_ISO5652_X(0) | MC_ISO5652_X(1) | MC_ISO5652_X(6) | MC_ISO5652_X(7) | MC_ISO5652_X(8),
    .power = {0, 4, 6, 3, 1, 5, 7, 2, 8},
};

unsigned mc_iso5652_auxiliary_step(unsigned remainder, mc_iso5652_character character)
{
    return mc_iso5652_shift_in(&code, remainder, character);
}

mc_iso5652_character mc_iso5652_auxiliary_character(unsigned remainder)
{
    /* Track 4 is inverted where that is needed for odd parity. */
    return mc_iso5652_with_parity(mc_iso5652_character_of(&code, remainder) & 0xFFU);
}
