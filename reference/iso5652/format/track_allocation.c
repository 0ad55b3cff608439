/* ISO 5652: the tables of clauses 7 and 9, and a group seen by character or by track. */
#include "reference/iso5652/format/constants.h"

const uint8_t mc_iso5652_bit_of_track[MC_ISO5652_TRACKS] = {2, 0, 4, 8, 5, 6, 7, 1, 3};

const uint8_t mc_iso5652_code_of[16] = {0x19, 0x1B, 0x12, 0x13, 0x1D, 0x15, 0x16, 0x17,
                                        0x1A, 0x09, 0x0A, 0x0B, 0x1E, 0x0D, 0x0E, 0x0F};

enum { NO = MC_ISO5652_NO_CODE };
const uint8_t mc_iso5652_value_of[32] = {NO,  NO,  NO,  NO,  NO,  NO,  NO, NO,  NO,  0x9, 0xA,
                                         0xB, NO,  0xD, 0xE, 0xF, NO,  NO, 0x2, 0x3, NO,  0x5,
                                         0x6, 0x7, NO,  0x0, 0x8, 0x1, NO, 0x4, 0xC, NO};

mc_iso5652_lines mc_iso5652_lines_of(const mc_iso5652_group *group)
{
    mc_iso5652_lines lines;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        unsigned line = 0;
        for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++) {
            line = line << 1 | ((unsigned)group->at[i] >> mc_iso5652_bit_of_track[lane] & 1U);
        }
        lines.track[lane] = (uint8_t)line;
    }
    return lines;
}

/* Each bit of `line` in a byte of its own, position 1 in the lowest. */
static uint64_t spread(uint8_t line)
{
    return (line * UINT64_C(0x8040201008040201)) >> 7 & UINT64_C(0x0101010101010101);
}

mc_iso5652_group mc_iso5652_group_of(const mc_iso5652_lines *lines)
{
    uint64_t bytes = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (lane != MC_ISO5652_PARITY_LANE) {
            bytes |= spread(lines->track[lane]) << mc_iso5652_bit_of_track[lane];
        }
    }
    uint64_t parity = spread(lines->track[MC_ISO5652_PARITY_LANE]);
    mc_iso5652_group group;
    for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++, bytes >>= 8, parity >>= 8) {
        group.at[i] = (mc_iso5652_character)((bytes & 0xFF) | (parity & 1) << 8);
    }
    return group;
}

size_t mc_iso5652_block_rows(size_t data_groups)
{
    const size_t resyncs = data_groups > 0 ? (data_groups - 1) / MC_ISO5652_RESYNC_GROUPS : 0;
    const size_t marks = 3; /* MARK 1, END MARK and MARK 2 */
    return 2 * MC_ISO5652_AMBLE_ROWS + marks * MC_ISO5652_SUBGROUP_ROWS +
           (data_groups + 2) * MC_ISO5652_GROUP_ROWS + resyncs * MC_ISO5652_RESYNC_ROWS;
}
