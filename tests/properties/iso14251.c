#include "reference/iso14251/format/constants.h"
#include "tests/properties/bench.h"

#define TAPE "payload: [80, 18, 600, mark, {size: 40, count: 6}, mark, 2000, 80, mark, mark]"
#define EXCERPT "excerpt: true, payload: [80, 40, mark, 300, 40, mark]"

static const char *const files[] = {
    "container: cells, " TAPE,
    "container: cells, " EXCERPT,
    "container: cells, layout: {datum: false, data: 1.31, packets: 3, turn-after: 5}, " TAPE,
    NULL,
};

/* Each block of the recording has one record of this size, and one resync. */
enum {
    RECORD = 1040,
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    AMBLE = 11,
    OPENING = AMBLE + MC_ISO14251_MARK_FRAMES,
    BLOCK_FRAMES = 2 * OPENING + 83 + 1,
    TONE_PERIOD = 2 * MC_ISO14251_TONE_CELLS
};

static size_t find_blocks(const mc_medium *medium, mc_extent blocks[MC_MAX_TEST_BLOCKS])
{
    size_t count = 0;
    size_t first = 0;
    for (size_t i = 0; i < medium->count; first += medium->pieces[i++].lane->count) {
        if (medium->pieces[i].lane->count == (size_t)BLOCK_FRAMES * FRAME) {
            blocks[count++] = (mc_extent){first, first + medium->pieces[i].lane->count};
        }
    }
    return count;
}

/* Whether a flip only moves the edge between ONEs and tone by a bit cell, which the phase of the
 * tone leaves open, or lies in the first or the last period of the recording. */
static bool is_at_an_edge(const mc_medium *medium, unsigned lane, size_t window)
{
    if (window < TONE_PERIOD || window + 2 * TONE_PERIOD > medium->windows) {
        return true;
    }
    bool ones_before = true;
    bool ones_after = true;
    for (size_t away = 2; away <= TONE_PERIOD; away += 2) {
        ones_before &= !mc_medium_get(medium, lane, window - away);
        ones_after &= !mc_medium_get(medium, lane, window + away);
    }
    return window % 2 == 1 && ones_before != ones_after;
}

static mc_window_role role_of(const mc_medium *medium, const mc_extent *block, unsigned lane,
                              size_t window)
{
    if (!block) {
        return is_at_an_edge(medium, lane, window) ? MC_WINDOW_FREE : MC_WINDOW_STRUCTURE;
    }
    const size_t recorded = (window - block->first) / FRAME;
    const size_t resync = OPENING + MC_ISO14251_CLUSTER;
    const size_t body = OPENING + MC_ISO14251_PAD_FRAMES;
    if (recorded < body || recorded == resync || lane >= MC_ISO14251_FRAME_BYTES) {
        return MC_WINDOW_STRUCTURE;
    }
    const size_t byte =
        (recorded - body - (recorded > resync)) * MC_ISO14251_FRAME_BYTES + lane / 2 + lane % 2 * 7;
    return byte >= MC_ISO14251_ID_SIZE && byte < MC_ISO14251_ID_SIZE + RECORD ? MC_WINDOW_USER_DATA
                                                                              : MC_WINDOW_STRUCTURE;
}

/* The ECC corrects four tracks that are known to be bad, as those of a dropout of a bit cell or
 * more are, or two that are not. Each event has a stretch of tape to itself, anywhere in the
 * blocks, marks and gaps. */
static void damage(mc_medium *medium, const mc_extent *blocks, size_t count, mc_random *random)
{
    enum { STRETCH = 3000, MAX_LENGTH = 600 };
    (void)blocks, (void)count;
    const uint32_t one_in = 1 + mc_random_below(random, 8);
    for (size_t first = 0; first + STRETCH <= medium->windows; first += STRETCH) {
        if (mc_random_below(random, one_in)) {
            continue;
        }
        const uint32_t kind = mc_random_below(random, 4);
        const uint32_t tracks = 1 + mc_random_below(random, kind == 0 ? 4 : kind == 3 ? 1 : 2);
        const mc_patch patch = {first + mc_random_below(random, STRETCH - 2 * MAX_LENGTH),
                                kind == 3 ? 1 : 1 + mc_random_length(random, MAX_LENGTH),
                                ((1U << tracks) - 1)
                                    << mc_random_below(random, MC_ISO14251_TRACKS - tracks + 1)};
        if (kind == 1) {
            mc_medium_add_noise(medium, patch, random);
        } else if (kind == 2) { /* a burst that keeps the clock */
            for (size_t at = patch.first | 1; at < patch.first + patch.count; at += 2) {
                const uint32_t lanes =
                    patch.lanes & mc_random_below(random, 1U << MC_ISO14251_TRACKS);
                mc_medium_change(medium, (mc_patch){at, 1, lanes}, MC_CHANGE_FLIP);
            }
        } else {
            mc_medium_change(medium, patch, kind == 0 ? MC_CHANGE_ERASE : MC_CHANGE_FLIP);
        }
    }
}

const mc_subject mc_iso14251_subject = {
    .standard = "iso14251",
    .files = files,
    .recording = "container: cells, layout: {datum: false, data: 1.31, erase-after: 3}, "
                 "payload: [{size: 1040, count: 13}, mark, {size: 1040, count: 12}, mark, mark]",
    .find_blocks = find_blocks,
    .role_of = role_of,
    .damage = damage,
    .error_limits = "",
};
