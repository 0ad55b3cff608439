/* ISO 5652: reading sub-groups across the tracks. */
#include "reference/iso5652/subgroup.h"

#include "reference/iso5652/characters.h"

mc_gcr_codes mc_gcr_codes_at(const mc_burst *view, const mc_gcr_places *at, int64_t ahead)
{
    mc_gcr_codes codes = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        codes |= mc_gcr_cells(view, lane, at->row[lane] + ahead, MC_GCR_SUBGROUP_ROWS)
                 << (MC_GCR_SUBGROUP_ROWS * lane);
    }
    return codes;
}

unsigned mc_gcr_invalid(mc_gcr_codes codes)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        tracks |= (unsigned)(mc_gcr_value_of[mc_gcr_code_in(codes, lane)] == MC_GCR_NO_CODE)
                  << lane;
    }
    return tracks;
}

unsigned mc_gcr_unlike(mc_gcr_codes codes, unsigned pattern)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        tracks |= (unsigned)(mc_gcr_code_in(codes, lane) != pattern) << lane;
    }
    return tracks;
}

unsigned mc_gcr_vote(mc_gcr_codes codes)
{
    const unsigned recorded = mc_gcr_unlike(codes, 0);
    if (mc_gcr_count(recorded) < MC_GCR_QUORUM) {
        return 0;
    }
    uint8_t votes[32] = {0};
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        const unsigned code = mc_gcr_code_in(codes, lane);
        if (code != 0 && mc_gcr_most(++votes[code], recorded)) {
            return code;
        }
    }
    return MC_GCR_NO_VOTE;
}

uint64_t mc_gcr_vote_rows(const mc_burst *view, const mc_gcr_places *at, unsigned tracks,
                          int64_t ahead, unsigned count, unsigned *unlike)
{
    uint64_t cells[MC_GCR_TRACKS];
    uint64_t at_least[MC_GCR_TRACKS + 1] = {UINT64_MAX}; /* [n]: rows with n ONEs or more */
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        cells[lane] = mc_gcr_cells(view, lane, at->row[lane] + ahead, count);
        for (unsigned n = lane + 1; mc_gcr_has(tracks, lane) && n > 0; n--) {
            at_least[n] |= at_least[n - 1] & cells[lane];
        }
    }
    const uint64_t voted = at_least[mc_gcr_count(tracks) / 2 + 1];
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        *unlike |= (unsigned)(cells[lane] != voted) << lane;
    }
    return voted;
}

mc_gcr_lines mc_gcr_translate(const mc_gcr_codes halves[2], const uint8_t values[32],
                              uint16_t invalid[2])
{
    mc_gcr_lines lines;
    invalid[0] = invalid[1] = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        const unsigned first = values[mc_gcr_code_in(halves[0], lane)];
        const unsigned second = values[mc_gcr_code_in(halves[1], lane)];
        lines.track[lane] = (uint8_t)((first & 0xFU) << 4 | (second & 0xFU));
        invalid[0] |= (uint16_t)((first == MC_GCR_NO_CODE) << lane);
        invalid[1] |= (uint16_t)((second == MC_GCR_NO_CODE) << lane);
    }
    return lines;
}

bool mc_gcr_is_group(const mc_gcr_codes halves[2])
{
    uint16_t invalid[2];
    mc_gcr_lines lines = mc_gcr_translate(halves, mc_gcr_value_of, invalid);
    const unsigned known = invalid[0] | invalid[1];
    return mc_gcr_count(known) <= 1 && mc_gcr_correct(&lines, known);
}

bool mc_gcr_is_group_at(const mc_burst *view, const mc_gcr_places *at, int64_t ahead)
{
    const mc_gcr_codes halves[2] = {mc_gcr_codes_at(view, at, ahead),
                                    mc_gcr_codes_at(view, at, ahead + MC_GCR_SUBGROUP_ROWS)};
    return mc_gcr_is_group(halves);
}
