#include "reference/iso5652/read/texts.h"

#include <inttypes.h>

const char *mc_iso5652_cells_text(uint64_t cells, unsigned count, char text[MC_TEXT_SIZE])
{
    text[0] = '\0';
    for (unsigned i = 0; i < count; i++) {
        mc_append(text, MC_TEXT_SIZE, "%s%u", i > 0 && i % MC_ISO5652_SUBGROUP_ROWS == 0 ? " " : "",
                  (unsigned)(cells >> (count - 1 - i)) & 1U);
    }
    return text;
}

const char *mc_iso5652_group_name(const mc_iso5652_block *block, size_t index,
                                  char text[MC_TEXT_SIZE])
{
    if (index + 2 < block->groups || block->truncated) {
        return mc_format(text, MC_TEXT_SIZE, "data group %zu", index + 1);
    }
    return mc_format(text, MC_TEXT_SIZE, "%s group",
                     index + 2 == block->groups ? "residual" : "CRC");
}

const char *mc_iso5652_gap_name(mc_iso5652_area_kind before, uint64_t blocks, uint64_t marks,
                                char text[MC_TEXT_SIZE])
{
    switch (before) {
    case MC_ISO5652_AREA_BLOCK:
        return mc_format(text, MC_TEXT_SIZE, "after block %" PRIu64, blocks);
    case MC_ISO5652_AREA_MARK:
        return mc_format(text, MC_TEXT_SIZE, "after tape mark %" PRIu64, marks);
    case MC_ISO5652_AREA_ID_BURST:
        return "after the ID burst";
    case MC_ISO5652_AREA_ARA_LEVEL:
    case MC_ISO5652_AREA_ARA_ID:
        return "after the ARA area";
    default:
        return "at the start";
    }
}
