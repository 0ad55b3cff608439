/* ISO 5652: how findings and `inspect` name cells, groups and gaps. `text` is room for the result.
 */
#ifndef MC_ISO5652_READ_TEXTS_H
#define MC_ISO5652_READ_TEXTS_H

#include "reference/iso5652/read/area.h"

/* `count` cells as ONEs and ZEROs, in fives. */
const char *mc_iso5652_cells_text(uint64_t cells, unsigned count, char text[MC_TEXT_SIZE]);
#define MC_ISO5652_CELLS_TEXT(cells, count)                                                        \
    mc_iso5652_cells_text(cells, count, (char[MC_TEXT_SIZE]){0})

/* Such as "data group 1" for the index 0, or "CRC group". */
const char *mc_iso5652_group_name(const mc_iso5652_block *block, size_t index,
                                  char text[MC_TEXT_SIZE]);
#define MC_ISO5652_GROUP_NAME(block, index)                                                        \
    mc_iso5652_group_name(block, index, (char[MC_TEXT_SIZE]){0})

/* The gap after an area of the kind `before`, with so many blocks and marks up to there. */
const char *mc_iso5652_gap_name(mc_iso5652_area_kind before, uint64_t blocks, uint64_t marks,
                                char text[MC_TEXT_SIZE]);
#define MC_ISO5652_GAP_NAME(before, blocks, marks)                                                 \
    mc_iso5652_gap_name(before, blocks, marks, (char[MC_TEXT_SIZE]){0})

#endif
