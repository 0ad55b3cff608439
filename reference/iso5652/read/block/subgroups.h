/* ISO 5652: sub-groups, across tracks that each have their own starting row. */
#ifndef MC_ISO5652_READ_BLOCK_SUBGROUPS_H
#define MC_ISO5652_READ_BLOCK_SUBGROUPS_H

#include "reference/iso5652/read/rows.h"

enum { MC_ISO5652_NO_VOTE = 32 };

static inline unsigned mc_iso5652_code_in(mc_iso5652_codes codes, unsigned lane)
{
    return (unsigned)(codes >> (MC_ISO5652_SUBGROUP_ROWS * lane)) & 0x1FU;
}

/* The sub-group that starts `ahead` rows after each track's row in `at`. */
mc_iso5652_codes mc_iso5652_codes_at(const mc_burst *view, const mc_iso5652_track_rows *at,
                                     int64_t ahead);

/* The tracks whose cells are no code of clause 9, and those whose cells are not `pattern`. */
unsigned mc_iso5652_invalid(mc_iso5652_codes codes);
unsigned mc_iso5652_unlike(mc_iso5652_codes codes, unsigned pattern);

/* Whether fewer than a quorum of tracks are mc_iso5652_invalid(), found for all tracks at once.
 * Cells abcde are a code unless ab, de or bcd are all ZEROs, or all five are ONEs. */
static inline bool mc_iso5652_is_data(mc_iso5652_codes codes)
{
    const uint64_t each_track =
        mc_iso5652_ones(MC_ISO5652_TRACKS * MC_ISO5652_SUBGROUP_ROWS) / 0x1F;
    const uint64_t a = codes >> 4;
    const uint64_t b = codes >> 3;
    const uint64_t c = codes >> 2;
    const uint64_t d = codes >> 1;
    const uint64_t e = codes;
    const uint64_t valid = (a | b) & (d | e) & (b | c | d) & ~(a & b & c & d & e);
    return !mc_iso5652_is_quorum(~valid & each_track);
}

/* The fast twin of mc_iso5652_codes_at(), for as many sub-groups as one load of each track brings.
 */
enum { MC_ISO5652_BATCH = MC_BITS_WORD / MC_ISO5652_SUBGROUP_ROWS };
void mc_iso5652_batch_at(const mc_burst *view, const mc_iso5652_track_rows *at,
                         mc_iso5652_codes batch[MC_ISO5652_BATCH]);

/* The five cells that most of the recorded tracks share: 0 if too few are recorded, or
 * MC_ISO5652_NO_VOTE. A vote row by row would make data look like a control sub-group. */
unsigned mc_iso5652_vote(mc_iso5652_codes codes);

/* The vote row by row among `tracks`, for `count` rows that are known to be control sub-groups.
 * Adds the tracks that differ from it to `unlike`. */
uint64_t mc_iso5652_vote_rows(const mc_burst *view, const mc_iso5652_track_rows *at,
                              unsigned tracks, int64_t ahead, unsigned count, unsigned *unlike);

/* Translates two sub-groups by the table `values`, giving 0000 for what is no code. Sets
 * `invalid` to the tracks with no code in each. */
mc_iso5652_lines mc_iso5652_translate(const mc_iso5652_codes halves[2], const uint8_t values[32],
                                      uint16_t invalid[2]);

/* Its fast twin, which keeps the values of the first eight tracks in one word. */
static inline mc_iso5652_lines mc_iso5652_translate_fast(const mc_iso5652_codes halves[2],
                                                         const uint8_t values[32],
                                                         uint16_t invalid[2])
{
    uint64_t first_eight = 0;
    unsigned ninth = 0;
#pragma GCC unroll 2
    for (unsigned half = 0; half < 2; half++) {
        uint64_t eight = 0;
#pragma GCC unroll 8
        for (unsigned lane = 0; lane < 8; lane++) {
            eight |= (uint64_t)values[mc_iso5652_code_in(halves[half], lane)] << (8 * lane);
        }
        const unsigned last = values[mc_iso5652_code_in(halves[half], 8)];
        invalid[half] = (uint16_t)(mc_iso5652_gather(eight / MC_ISO5652_NO_CODE) |
                                   last / MC_ISO5652_NO_CODE << 8);
        first_eight = first_eight << 4 | (eight & 0xF * MC_ISO5652_EACH_BYTE);
        ninth = ninth << 4 | (last & 0xFU);
    }
    mc_iso5652_lines lines;
    mc_put_le(lines.track, 8, first_eight);
    lines.track[8] = (uint8_t)ninth;
    return lines;
}

/* Whether two sub-groups are a group that parity and ECC confirm, but for one track. */
bool mc_iso5652_is_group(const mc_iso5652_codes halves[2]);
bool mc_iso5652_is_group_at(const mc_burst *view, const mc_iso5652_track_rows *at, int64_t ahead);

/* 11.2.1, 11.2.2, 11.2.6 and 11.2.7, without the `codes`. */
mc_iso5652_amble mc_iso5652_right_preamble(void);
mc_iso5652_amble mc_iso5652_right_postamble(void);

#endif
