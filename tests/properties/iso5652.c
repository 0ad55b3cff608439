#include "tests/properties/subject.h"

#include "reference/iso5652/format/constants.h"

#define TAPE "payload: [80, 18, 600, mark, {size: 40, count: 6}, mark, 2000, 80, mark, mark]"
#define EXCERPT "excerpt: true, payload: [80, 40, mark, 300, 40, mark]"
#define FILE_OF_THREE "80, 1200, 39, mark, "

enum {
    ROWS = MC_ISO5652_SUBGROUP_ROWS,
    FRAME_ROWS = MC_ISO5652_AMBLE_ROWS + ROWS,
    INTERVAL_ROWS = MC_ISO5652_RESYNC_GROUPS * MC_ISO5652_GROUP_ROWS + MC_ISO5652_RESYNC_ROWS,
    EDGE_ROWS = 32,
    MAX_EVENTS = 12,
    MAX_DAMAGED_ROWS = 600
};

static const char *const files[] = {
    "container: cells, " TAPE,
    "container: cells, " EXCERPT,
    "container: tbin, " EXCERPT,
    "container: vcd, " EXCERPT,
    NULL,
};

/* A block starts with a TERM 1 in every track. */
static size_t find_blocks(const mc_medium *medium, mc_extent blocks[MC_MAX_TEST_BLOCKS])
{
    size_t count = 0;
    size_t first = 0;
    for (const mc_piece *piece = medium->pieces; piece < medium->pieces + medium->count; piece++) {
        if (mc_bits_at(piece->lane[0].data, 0, ROWS) == MC_ISO5652_TERM_1) {
            blocks[count++] = (mc_extent){first, first + piece->lane->count};
        }
        first += piece->lane->count;
    }
    return count;
}

/* In the lead-in, the writer chooses where each track of a burst starts and stops. */
static bool is_near_an_edge(const mc_medium *medium, size_t window)
{
    const mc_piece *const piece = mc_medium_find(medium, &window);
    const size_t rows = piece->lane->count;
    if (window < EDGE_ROWS || window + EDGE_ROWS >= rows) {
        return rows > 2 * INTERVAL_ROWS;
    }
    return mc_bit(piece->lane[0].data, window - EDGE_ROWS) !=
           mc_bit(piece->lane[0].data, window + EDGE_ROWS);
}

static mc_window_role role_of(const mc_medium *medium, const mc_extent *block, unsigned lane,
                              size_t window)
{
    (void)lane;
    if (!block) {
        return is_near_an_edge(medium, window) ? MC_WINDOW_FREE : MC_WINDOW_STRUCTURE;
    }
    /* From the end: MARK 2 and the postamble, the CRC group, the residual group, the END MARK. */
    const size_t row = window - block->first;
    const size_t left = block->end - window;
    if (row < FRAME_ROWS || left <= FRAME_ROWS + MC_ISO5652_GROUP_ROWS) {
        return MC_WINDOW_STRUCTURE;
    }
    const size_t end_mark = FRAME_ROWS + 2 * MC_ISO5652_GROUP_ROWS;
    const bool control = left <= end_mark + ROWS ? left > end_mark
                                                 : (row - FRAME_ROWS) % INTERVAL_ROWS >=
                                                       INTERVAL_ROWS - MC_ISO5652_RESYNC_ROWS;
    return control ? MC_WINDOW_STRUCTURE : MC_WINDOW_USER_DATA;
}

/* Each event spoils a burst of its own, in one track or two neighbours. Noise and flips keep to
 * one, since the code corrects two only where it knows which. Within an amble all tracks may drop
 * out. */
static void damage(mc_medium *medium, const mc_extent *blocks, size_t count, mc_random *random)
{
    size_t first = 0;
    const uint32_t events = 1 + mc_random_below(random, MAX_EVENTS);
    for (size_t i = 0; i < medium->count; first += medium->pieces[i++].lane->count) {
        const size_t rows = medium->pieces[i].lane->count;
        if (mc_random_below(random, (uint32_t)medium->count) >= events) {
            continue;
        }
        const size_t at = mc_random_below(random, (uint32_t)rows);
        const size_t length =
            1 + (mc_random_below(random, MAX_DAMAGED_ROWS) >> mc_random_below(random, 8));
        const unsigned lane = mc_random_below(random, MC_ISO5652_TRACKS);
        mc_patch patch = {first + at, mc_min_size(length, rows - at), 1U << lane};
        bool is_block = false;
        for (size_t k = 0; k < count; k++) {
            is_block |= blocks[k].first == first;
        }
        const bool in_amble = is_block && (at + patch.count <= MC_ISO5652_AMBLE_ROWS - 3 * ROWS ||
                                           at + MC_ISO5652_AMBLE_ROWS - 3 * ROWS >= rows);
        /* The ID burst's other tracks are erased, and it is on the tape only once. */
        const uint32_t kind = i == 0 ? 0 : mc_random_below(random, 4);
        if (kind < 2) {
            patch.lanes |= kind == 1 ? patch.lanes << 1 & MC_ISO5652_ALL_TRACKS : 0;
            patch.lanes =
                kind == 1 && in_amble && patch.count > 3 ? MC_ISO5652_ALL_TRACKS : patch.lanes;
            mc_medium_change(medium, patch, MC_CHANGE_ERASE);
        } else if (kind == 2) {
            mc_medium_add_noise(medium, patch, random);
        } else {
            patch.count = 1;
            mc_medium_change(medium, patch, MC_CHANGE_FLIP);
        }
    }
}

/* 12.5: a tape mark may have any even length from 250 rows. */
static bool is_shorter_mark(const mc_piece *piece)
{
    const uint64_t rows = mc_bits_count_ones(piece->lane[0].data, 0, piece->lane->count);
    size_t first = 0;
    while (first < piece->lane->count && !mc_bit(piece->lane[0].data, first)) {
        first++;
    }
    bool legal = rows >= 250 && rows <= 400 && rows % 2 == 0;
    for (unsigned lane = 0; legal && lane < MC_ISO5652_TRACKS; lane++) {
        const mc_bits *const cells = &piece->lane[lane];
        const uint64_t wanted = MC_ISO5652_MARK_TRACKS >> lane & 1U ? rows : 0;
        legal = mc_bits_count_ones(cells->data, 0, cells->count) == wanted &&
                mc_bits_count_ones(cells->data, first, first + rows) == wanted;
    }
    return legal;
}

const mc_subject mc_iso5652_subject = {
    .standard = "iso5652",
    .files = files,
    .uncounted_blocks = true,
    .is_legal_remainder = is_shorter_mark,
    .recording = "container: cells, payload: [" FILE_OF_THREE FILE_OF_THREE FILE_OF_THREE
        FILE_OF_THREE FILE_OF_THREE FILE_OF_THREE FILE_OF_THREE FILE_OF_THREE FILE_OF_THREE "mark]",
    .find_blocks = find_blocks,
    .role_of = role_of,
    .damage = damage,
    .error_limits = "iso5652:13.1:error-tracks iso5652:12.3.2:error-free",
};
