/* ISO 5652, 8.4.1: the ECC character, in position 8 of every group. */
#include "reference/iso5652/format/ecc.h"

#include "reference/iso5652/format/check_characters.h"

mc_iso5652_character mc_iso5652_ecc(const mc_iso5652_group *group)
{
    unsigned remainder = 0;
    for (unsigned i = 0; i < MC_ISO5652_GROUP_DATA; i++) {
        remainder = mc_iso5652_shift_in(&mc_iso5652_ecc_code, remainder, group->at[i]);
    }
    return mc_iso5652_with_parity(mc_iso5652_character_of(&mc_iso5652_ecc_code, remainder));
}
