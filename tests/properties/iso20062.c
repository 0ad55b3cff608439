#include "tests/properties/bench.h"

#define EXCERPT "container: cells, excerpt: true, "

static const char *const files[] = {
    EXCERPT "payload: [80, 40, 300], layout: {tracks: 4}",
    EXCERPT "payload: [{size: 1000, count: 66}, 40], layout: {tracks: 6}",
    EXCERPT "payload: [{size: 9000, count: 9}, 40], layout: {tracks: 6, compression: true}",
    EXCERPT "payload: [80, mark, mark], layout: {from: {in: trailer}, tracks: 8}",
    NULL,
};

/* The layout of a track, in cells, from 11.3, 11.5 and 12.1. */
enum {
    WORD = 14,
    SYNC = 16,
    PITCH = SYNC + 72 * WORD,
    SLOTS = 387,
    CENTRE = 193,
    POSITIVE_LEAD = 128 * WORD,
    NEGATIVE_LEAD = (241 + 128) * WORD,
    PHASE_CELLS = 2, /* by which a tone may be short */
    DATA_TRACKS = 6  /* of the recording below; a splice follows them */
};

/* A block is a pair of tracks, so that a change to every block is one to every track of a head. */
static size_t find_blocks(const mc_medium *medium, mc_extent blocks[MC_MAX_TEST_BLOCKS])
{
    size_t first = 0;
    for (size_t pair = 0; pair < medium->count / 2; pair++) {
        const mc_piece *const tracks = &medium->pieces[2 * pair];
        blocks[pair] = (mc_extent){first, first + tracks[0].lane->count + tracks[1].lane->count};
        first = blocks[pair].end;
    }
    return medium->count / 2;
}

/* X is free after a run of two or three cells. */
static bool is_free_x(const mc_piece *track, size_t cell)
{
    const uint64_t before = mc_bits_at(track->lane->data, cell - 3, 3);
    return before != 0 && before % 2 == 0;
}

static mc_window_role role_of(const mc_medium *medium, const mc_extent *block, unsigned lane,
                              size_t window)
{
    (void)block;
    (void)lane;
    const mc_piece *const track = mc_medium_find(medium, &window);
    const bool negative = track->pass % 2;
    const size_t lead = negative ? NEGATIVE_LEAD : POSITIVE_LEAD;
    if (window < PHASE_CELLS || track->lane->count - window <= (negative ? WORD : PHASE_CELLS)) {
        return MC_WINDOW_FREE;
    }
    if (window < lead || window - lead > SLOTS * PITCH) {
        return MC_WINDOW_STRUCTURE;
    }
    const size_t slot = (window - lead) / PITCH;
    const size_t cell = (window - lead) % PITCH;
    if (cell == 0 && is_free_x(track, window)) {
        return MC_WINDOW_FREE;
    }
    const bool in_data = cell >= SYNC + 2 * WORD && cell < SYNC + 66 * WORD;
    return in_data && track->pass < DATA_TRACKS && slot != CENTRE ? MC_WINDOW_USER_DATA
                                                                  : MC_WINDOW_STRUCTURE;
}

/* Up to twelve events of up to four packets each, anywhere. One in eight is aimed at the ends of a
 * track, which chance alone would seldom hit. */
static void damage(mc_medium *medium, const mc_extent *blocks, size_t count, mc_random *random)
{
    enum { MAX_EVENTS = 12, END_CELLS = NEGATIVE_LEAD + PITCH };
    for (uint32_t events = 1 + mc_random_below(random, MAX_EVENTS); events > 0; events--) {
        const mc_extent *const pair = &blocks[mc_random_below(random, (uint32_t)count)];
        const size_t cells = pair->end - pair->first;
        const size_t at = mc_random_below(random, 8) > 0
                              ? mc_random_below(random, (uint32_t)cells)
                              : (cells / 2 * (1 + mc_random_below(random, 2)) - END_CELLS +
                                 mc_random_below(random, 2 * END_CELLS)) %
                                    cells;
        const mc_patch patch = {pair->first + at, mc_random_length(random, (size_t)4 * PITCH), 1};
        const uint32_t kind = mc_random_below(random, 3);
        if (kind == 0) {
            mc_medium_change(medium, patch, MC_CHANGE_ERASE);
        } else if (kind == 1) {
            mc_medium_add_noise(medium, patch, random);
        } else {
            mc_medium_change(medium, (mc_patch){patch.first, 1, 1}, MC_CHANGE_FLIP);
        }
    }
}

const mc_subject mc_iso20062_subject = {
    .standard = "iso20062",
    .files = files,
    .recording = EXCERPT "payload: [80, 100000, 300]",
    .find_blocks = find_blocks,
    .role_of = role_of,
    .damage = damage,
    .error_limits = "",
    .cancelling_pairs = "track-sync-other-pattern+track-sync-irregular "
                        "track-sync-irregular+track-sync-other-pattern",
};
