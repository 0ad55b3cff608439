/* ISO 5652, 7.2: the track of each bit of a character, and so a group as a line of bits in each
 * track. */
#include "reference/iso5652/format/constants.h"

const uint8_t mc_iso5652_bit_of_track[MC_ISO5652_TRACKS] = {2, 0, 4, 8, 5, 6, 7, 1, 3};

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

mc_iso5652_group mc_iso5652_group_of(const mc_iso5652_lines *lines)
{
    mc_iso5652_group group = {{0}};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++) {
            const unsigned bit =
                (unsigned)lines->track[lane] >> (MC_ISO5652_GROUP_SIZE - 1 - i) & 1U;
            group.at[i] |= (mc_iso5652_character)(bit << mc_iso5652_bit_of_track[lane]);
        }
    }
    return group;
}
