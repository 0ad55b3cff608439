/* ISO 5652, 8.4.4: the residual character, in position 7 of the CRC group. It states the length.
 *
 * The clause numbers its bits from R1, and puts R1 in tracks 5, 6 and 7 and R2 in tracks 2, 8,
 * 1, 9 and 3. By 7.2 those are the top three and the low five bits of a byte. Our copy garbles
 * the table; this order is the one that gives what a real drive wrote. */
#include "reference/iso5652/format/check_characters.h"

mc_iso5652_character mc_iso5652_residual_character(size_t bytes)
{
    const size_t r1 = bytes % 7;
    const size_t r2 = (bytes - 1) % 32;
    return mc_iso5652_with_parity((unsigned)(r1 << MC_ISO5652_R1_SHIFT | r2));
}

unsigned mc_iso5652_r1_of(mc_iso5652_character residual)
{
    return (residual & 0xFFU) >> MC_ISO5652_R1_SHIFT;
}
