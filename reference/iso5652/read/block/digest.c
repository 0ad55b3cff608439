/* ISO 5652: what the checks of 8.4.2 to 8.4.4 need from a block. */
#include "reference/iso5652/read/block/digest.h"

#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/read/block/syndrome.h"

void mc_iso5652_shift_group(mc_iso5652_registers *registers, const mc_iso5652_group *group)
{
    for (unsigned i = 0; i < MC_ISO5652_GROUP_DATA; i++) {
        registers->auxiliary = mc_iso5652_auxiliary_step(registers->auxiliary, group->at[i]);
        registers->crc = mc_iso5652_crc_step(registers->crc, group->at[i]);
    }
}

void mc_iso5652_digest_group(mc_iso5652_digest *digest, const mc_iso5652_lines *lines, size_t index,
                             size_t data_groups)
{
    const mc_iso5652_group group = mc_iso5652_group_of_fast(lines);
    if (index < data_groups) {
        mc_iso5652_shift_group(&digest->registers, &group);
    } else {
        digest->last[index - data_groups] = group;
    }
}

mc_iso5652_digest mc_iso5652_digest_of(const mc_iso5652_corrector *corrector, bool parity_as_read)
{
    mc_iso5652_digest digest = {0};
    for (size_t i = 0; i < corrector->count; i++) {
        mc_iso5652_lines lines = corrector->groups[i].corrected;
        if (parity_as_read) {
            lines.track[MC_ISO5652_PARITY_LANE] =
                corrector->groups[i].read.track[MC_ISO5652_PARITY_LANE];
        }
        mc_iso5652_digest_group(&digest, &lines, i, corrector->count - 2);
    }
    return digest;
}
