/* ISO 5652, 8.4.3: the CRC character, in positions 2 to 6 of the CRC group and sometimes in
 * position 1. It covers all earlier characters of the block but the ECC characters, with their
 * parity bits. 8.3 makes their number even, and the parity of the result is then odd. The clause
 * calls its generator K. */
#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/format/polynomial.h"

static const mc_iso5652_polynomial_code code = {
    .degree = 9,
    .generator = MC_ISO5652_X(0) | MC_ISO5652_X(3) | MC_ISO5652_X(4) | MC_ISO5652_X(5) |
                 MC_ISO5652_X(6) | MC_ISO5652_X(9),
    .mask = MC_ISO5652_X(0) | MC_ISO5652_X(1) | MC_ISO5652_X(2) | MC_ISO5652_X(4) |
            MC_ISO5652_X(6) | MC_ISO5652_X(7) | MC_ISO5652_X(8),
    .power = {6, 8, 4, 0, 3, 2, 1, 7, 5},
};

unsigned mc_iso5652_crc_step(unsigned remainder, mc_iso5652_character character)
{
    return mc_iso5652_shift_in(&code, remainder, character);
}

mc_iso5652_character mc_iso5652_crc_character(unsigned remainder)
{
    return mc_iso5652_character_of(&code, remainder);
}
