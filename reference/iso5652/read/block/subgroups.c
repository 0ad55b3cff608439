/* ISO 5652: takes sub-groups from the cells, and votes on their patterns. */
#include "reference/iso5652/read/block/subgroups.h"

#include "reference/iso5652/read/block/syndrome.h"

mc_iso5652_codes mc_iso5652_codes_at(const mc_burst *view, const mc_iso5652_track_rows *at,
                                     int64_t ahead)
{
    mc_iso5652_codes codes = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        codes |= mc_burst_cells(view, lane, at->row[lane] + ahead, MC_ISO5652_SUBGROUP_ROWS)
                 << (MC_ISO5652_SUBGROUP_ROWS * lane);
    }
    return codes;
}

void mc_iso5652_batch_at(const mc_burst *view, const mc_iso5652_track_rows *at,
                         mc_iso5652_codes batch[MC_ISO5652_BATCH])
{
    enum { ROWS = MC_ISO5652_SUBGROUP_ROWS };
    uint64_t cells[MC_ISO5652_TRACKS];
#pragma GCC unroll 9
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        cells[lane] = mc_burst_cells(view, lane, at->row[lane], MC_ISO5652_BATCH * ROWS);
    }
    for (unsigned i = MC_ISO5652_BATCH; i-- > 0;) {
        mc_iso5652_codes codes = 0;
#pragma GCC unroll 9
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            codes |= (cells[lane] & 0x1F) << (ROWS * lane);
            cells[lane] >>= ROWS;
        }
        batch[i] = codes;
    }
}

unsigned mc_iso5652_invalid(mc_iso5652_codes codes)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |=
            (unsigned)(mc_iso5652_value_of[mc_iso5652_code_in(codes, lane)] == MC_ISO5652_NO_CODE)
            << lane;
    }
    return tracks;
}

unsigned mc_iso5652_unlike(mc_iso5652_codes codes, unsigned pattern)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= (unsigned)(mc_iso5652_code_in(codes, lane) != pattern) << lane;
    }
    return tracks;
}

unsigned mc_iso5652_vote(mc_iso5652_codes codes)
{
    const unsigned recorded = mc_iso5652_unlike(codes, 0);
    if (!mc_iso5652_is_quorum(recorded)) {
        return 0;
    }
    uint8_t votes[32] = {0};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const unsigned code = mc_iso5652_code_in(codes, lane);
        if (code != 0 && ++votes[code] >= MC_ISO5652_QUORUM &&
            mc_iso5652_is_majority(votes[code], recorded)) {
            return code;
        }
    }
    return MC_ISO5652_NO_VOTE;
}

uint64_t mc_iso5652_vote_rows(const mc_burst *view, const mc_iso5652_track_rows *at,
                              unsigned tracks, int64_t ahead, unsigned count, unsigned *unlike)
{
    uint64_t cells[MC_ISO5652_TRACKS];
    uint64_t at_least[MC_ISO5652_TRACKS + 1] = {UINT64_MAX}; /* [n]: rows with n ONEs or more */
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        cells[lane] = mc_burst_cells(view, lane, at->row[lane] + ahead, count);
        for (unsigned n = lane + 1; mc_iso5652_has(tracks, lane) && n > 0; n--) {
            at_least[n] |= at_least[n - 1] & cells[lane];
        }
    }
    const uint64_t voted = at_least[mc_iso5652_count(tracks) / 2 + 1];
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        *unlike |= (unsigned)(cells[lane] != voted) << lane;
    }
    return voted;
}

mc_iso5652_lines mc_iso5652_translate(const mc_iso5652_codes halves[2], const uint8_t values[32],
                                      uint16_t invalid[2])
{
    mc_iso5652_lines lines;
    invalid[0] = invalid[1] = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const unsigned first = values[mc_iso5652_code_in(halves[0], lane)];
        const unsigned second = values[mc_iso5652_code_in(halves[1], lane)];
        lines.track[lane] = (uint8_t)((first & 0xFU) << 4 | (second & 0xFU));
        invalid[0] |= (uint16_t)((first == MC_ISO5652_NO_CODE) << lane);
        invalid[1] |= (uint16_t)((second == MC_ISO5652_NO_CODE) << lane);
    }
    return lines;
}

bool mc_iso5652_is_group(const mc_iso5652_codes halves[2])
{
    uint16_t invalid[2];
    mc_iso5652_lines lines = mc_iso5652_translate(halves, mc_iso5652_value_of, invalid);
    const unsigned erasures = invalid[0] | invalid[1];
    return mc_iso5652_count(erasures) <= 1 && mc_iso5652_correct(&lines, erasures);
}

bool mc_iso5652_is_group_at(const mc_burst *view, const mc_iso5652_track_rows *at, int64_t ahead)
{
    const mc_iso5652_codes halves[2] = {
        mc_iso5652_codes_at(view, at, ahead),
        mc_iso5652_codes_at(view, at, ahead + MC_ISO5652_SUBGROUP_ROWS)};
    return mc_iso5652_is_group(halves);
}

static mc_iso5652_amble amble_of(uint8_t mark, uint8_t second, uint8_t terminator)
{
    mc_iso5652_amble amble = {.rows = MC_ISO5652_AMBLE_SUBGROUPS * MC_ISO5652_SUBGROUP_ROWS,
                              .subgroup = {mark}};
    memset(amble.subgroup + 1, MC_ISO5652_SYNC, MC_ISO5652_AMBLE_SYNCS);
    amble.subgroup[1 + MC_ISO5652_AMBLE_SYNCS] = second;
    amble.subgroup[2 + MC_ISO5652_AMBLE_SYNCS] = terminator;
    return amble;
}

mc_iso5652_amble mc_iso5652_right_preamble(void)
{
    return amble_of(MC_ISO5652_MARK_1, MC_ISO5652_SEC_1, MC_ISO5652_TERM_1);
}

mc_iso5652_amble mc_iso5652_right_postamble(void)
{
    return amble_of(MC_ISO5652_MARK_2, MC_ISO5652_SEC_2, MC_ISO5652_TERM_2);
}
