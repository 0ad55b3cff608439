/* ISO 5652: what the checks of 8.4.2 to 8.4.4 need from a block. */
#include "reference/iso5652/read/block/digest.h"

void mc_iso5652_digest_group(mc_iso5652_digest *digest, const mc_iso5652_corrector *corrector,
                             const mc_iso5652_lines *lines, size_t index)
{
    if (index + 2 < corrector->count) {
        mc_iso5652_shift_by_table(corrector->tables, &digest->registers, lines);
    } else {
        digest->last[index + 2 - corrector->count] = mc_iso5652_group_of_fast(lines);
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
        if (i + 2 < corrector->count) {
            mc_iso5652_shift_by_table(corrector->tables, &digest.registers, &lines);
        } else {
            digest.last[i + 2 - corrector->count] = mc_iso5652_group_of_fast(&lines);
        }
    }
    return digest;
}
