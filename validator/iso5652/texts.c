/* ISO 5652: how findings name cells and groups. */
#include "validator/iso5652/checks.h"

const char *mc_iso5652_cells_text(uint64_t cells, unsigned count, char text[MC_TEXT_SIZE])
{
    text[0] = '\0';
    for (unsigned i = 0; i < count; i++) {
        mc_append(text, MC_TEXT_SIZE, "%s%u", i > 0 && i % MC_ISO5652_SUBGROUP_ROWS == 0 ? " " : "",
                  (unsigned)(cells >> (count - 1 - i)) & 1U);
    }
    return text;
}

const char *mc_iso5652_group_where(const mc_iso5652_checks *checks, const mc_iso5652_block *block,
                                   size_t index, char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "block %" PRIu64 ", ", checks->blocks);
    if (index + 2 < block->groups) {
        mc_append(text, MC_TEXT_SIZE, "data group %zu", index + 1);
    } else {
        mc_append(text, MC_TEXT_SIZE, "%s group", index + 2 == block->groups ? "residual" : "CRC");
    }
    return text;
}
