/* What the first groups of a block from a capture tell, before it is decoded. */
#include "reference/iso5652/capture/first_groups.h"

#include "reference/base/bits.h"
#include "reference/iso5652/capture/column_order.h"
#include "reference/iso5652/read/block/syndrome.h"

enum {
    TRACKS = MC_ISO5652_TRACKS,
    GROUPS = MC_ISO5652_FIRST_GROUPS,
    CODE = MC_ISO5652_SUBGROUP_ROWS,
    LATEST_MARK_ROW = MC_ISO5652_AMBLE_ROWS + 32, /* tuned: room for skew well past its limit */
    READ_AHEAD_ROWS = 64 /* a margin that keeps read_lane() within the run */
};

const mc_iso5652_lines mc_iso5652_annex_b = {
    {0x96, 0x00, 0x33, 0x00, 0x5A, 0x00, 0x33, 0x00, 0x33}};

static bool read_lane(const uint8_t *cells, size_t lane, mc_iso5652_lines groups[GROUPS])
{
    const unsigned start = MC_ISO5652_SYNC << CODE | MC_ISO5652_MARK_1;
    size_t at = MC_ISO5652_AMBLE_ROWS / 2;
    while (at < LATEST_MARK_ROW && mc_bits_at(cells, at, MC_ISO5652_GROUP_ROWS) != start) {
        at++;
    }
    bool valid = at < LATEST_MARK_ROW;
    for (size_t group = 0; group < GROUPS; group++) {
        at += MC_ISO5652_GROUP_ROWS;
        const unsigned high = mc_iso5652_value_of[mc_bits_at(cells, at, CODE)];
        const unsigned low = mc_iso5652_value_of[mc_bits_at(cells, at + CODE, CODE)];
        valid &= high != MC_ISO5652_NO_CODE && low != MC_ISO5652_NO_CODE;
        groups[group].track[lane] = (uint8_t)(high << 4 | low);
    }
    return valid;
}

mc_iso5652_first_groups mc_iso5652_read_first_groups(const mc_run *block)
{
    mc_iso5652_first_groups first = {0};
    const bool long_enough =
        block->windows >= LATEST_MARK_ROW + GROUPS * MC_ISO5652_GROUP_ROWS + READ_AHEAD_ROWS;
    for (size_t lane = 0; long_enough && lane < TRACKS; lane++) {
        first.tracks |= (unsigned)read_lane(block->lane[lane], lane, first.groups) << lane;
    }
    return first;
}

/* Whether a track's pattern lasts up to the postamble. In a block of data the END MARK puts it out
 * of step, and the two groups after that have other codes. */
static bool has_pattern_at_end(const mc_run *block, size_t lane)
{
    enum { FROM_END = MC_ISO5652_AMBLE_ROWS + CODE + 4 * MC_ISO5652_GROUP_ROWS };
    const unsigned line = mc_iso5652_annex_b.track[lane];
    const uint64_t group =
        (uint64_t)mc_iso5652_code_of[line >> 4] << CODE | mc_iso5652_code_of[line & 0xF];
    const uint64_t three = (group << 2 * CODE | group) << 2 * CODE | group;
    const size_t end = mc_bits_past_last_one(block->lane[lane], 0, block->windows);
    for (size_t at = end - mc_min_size(end, FROM_END), i = 0; i < 3 * CODE; i++) {
        if (mc_bits_at(block->lane[lane], at + i, 3 * MC_ISO5652_GROUP_ROWS) == three) {
            return true;
        }
    }
    return false;
}

unsigned mc_iso5652_annex_b_tracks(const mc_run *block, const mc_iso5652_first_groups *first)
{
    unsigned tracks = first->tracks;
    for (size_t group = 0; group < GROUPS; group++) {
        for (size_t lane = 0; lane < TRACKS; lane++) {
            if (first->groups[group].track[lane] != mc_iso5652_annex_b.track[lane]) {
                tracks &= ~(1U << lane);
            }
        }
    }
    /* No data has the pattern in all tracks. */
    if (tracks == MC_ISO5652_ALL_TRACKS) {
        return tracks;
    }
    for (size_t lane = 0; lane < TRACKS; lane++) {
        if (mc_iso5652_has(tracks, (unsigned)lane) && !has_pattern_at_end(block, lane)) {
            tracks &= ~(1U << lane);
        }
    }
    return tracks;
}

/* How many groups would be right, had they been read with `other` and not with `column`. */
static unsigned count_right(const mc_iso5652_first_groups *first, const unsigned column[TRACKS],
                            const unsigned other[TRACKS])
{
    unsigned right = 0;
    for (size_t group = 0; group < GROUPS; group++) {
        mc_iso5652_lines lines = {0};
        for (size_t lane = 0; lane < TRACKS; lane++) {
            for (size_t read = 0; read < TRACKS; read++) {
                if (column[read] == other[lane]) {
                    lines.track[lane] = first->groups[group].track[read];
                }
            }
        }
        const mc_iso5652_syndrome syndrome = mc_iso5652_syndrome_of(&lines);
        right += syndrome.parity == 0 && syndrome.ecc == 0;
    }
    return right;
}

const char *mc_iso5652_likelier_order(const mc_iso5652_first_groups *first,
                                      const unsigned column[TRACKS])
{
    static const char *const common[] = {"01234567p", "76543210p",         "p01234567",
                                         "p76543210", "1,2,3,4,5,6,7,8,9", "9,8,7,6,5,4,3,2,1"};
    /* Groups that are all alike would fit some order by chance too often. */
    if (count_right(first, column, column) > 0 ||
        memcmp(&first->groups[0], &first->groups[GROUPS - 1], sizeof(mc_iso5652_lines)) == 0) {
        return NULL;
    }
    for (size_t i = 0; i < MC_COUNT(common); i++) {
        unsigned other[TRACKS];
        if (mc_iso5652_parse_order(common[i], TRACKS, other) &&
            count_right(first, column, other) == GROUPS) {
            return common[i];
        }
    }
    return NULL;
}
