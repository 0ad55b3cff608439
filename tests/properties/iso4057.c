#include "tests/properties/subject.h"

#define TAPE "payload: [80, 18, 600, mark, {size: 40, count: 6}, mark, 2000, 80, mark, mark]"
#define EXCERPT "excerpt: true, payload: [80, 40, mark, 300, 40, mark]"

static const char *const files[] = {
    "container: cells, " TAPE,
    "container: cells, " EXCERPT,
    "container: wav, set: {speed-ips: 30}, " EXCERPT,
    "container: vcd, set: {speed-ips: 30}, " EXCERPT,
    /* Bytes of ZEROs at the start of a block do not alter its CRC. */
    "container: cells, payload: [{hex: '000000414243'}, {size: 6, fill: 0}, mark, "
    "{hex: '008000000100', size: 24}, {hex: '004142434445'}]",
    NULL,
};

/* In windows. An amble's are those from its ONE outward, with the closing transition. */
enum {
    PREAMBLE = 31,
    POSTAMBLE = 32,
    BYTE = 16,
    CRC = 32,
    CONTROL_BLOCK = 96,
    MIN_NOISE = 8,
    MAX_DAMAGE = 24,
    CLEARANCE = 300 /* 8.10.1 */
};

/* Each block is a run of its own. */
static size_t find_blocks(const mc_medium *medium, mc_extent blocks[MC_MAX_TEST_BLOCKS])
{
    for (size_t i = 0, first = 0; i < medium->count; i++) {
        blocks[i] = (mc_extent){first, first + medium->pieces[i].lane->count};
        first = blocks[i].end;
    }
    return medium->count;
}

static mc_window_role role_of(const mc_medium *medium, const mc_extent *block, unsigned lane,
                              size_t window)
{
    (void)medium;
    (void)lane;
    return block->end - block->first > CONTROL_BLOCK && window >= block->first + PREAMBLE &&
                   window < block->end - POSTAMBLE - CRC
               ? MC_WINDOW_USER_DATA
               : MC_WINDOW_STRUCTURE;
}

/* Whole bytes among the ZEROs with which a block's data starts. These have all their windows set.
 */
static bool hides_slip(const mc_medium *medium, mc_patch patch)
{
    const mc_bits *const run = mc_medium_find(medium, &patch.first)->lane;
    const size_t first = PREAMBLE + 1;
    const size_t end = patch.first + patch.count;
    return patch.count % BYTE == 0 && patch.first >= first && end <= run->count &&
           mc_bits_count_ones(run->data, first, end) == end - first;
}

/* No code corrects the data, so this is one amble of a data block, or anywhere in a control block.
 */
static void damage_block(mc_medium *medium, mc_extent block, mc_random *random)
{
    if (block.end - block.first > CONTROL_BLOCK) {
        block = mc_random_below(random, 2) ? (mc_extent){block.first, block.first + PREAMBLE}
                                           : (mc_extent){block.end - POSTAMBLE, block.end};
    }
    enum { FLIP, DROPOUT, NOISE, KINDS };
    const unsigned kind = mc_random_below(random, KINDS);
    const size_t min = kind == NOISE ? MIN_NOISE : 1;
    const size_t count =
        kind == FLIP ? 1 : min + mc_random_below(random, MAX_DAMAGE - (uint32_t)min);
    const uint32_t places = (uint32_t)(block.end - block.first - count + 1);
    const mc_patch patch = {block.first + mc_random_below(random, places), count, 1};
    if (kind == NOISE) {
        mc_medium_add_noise(medium, patch, random);
    } else {
        mc_medium_change(medium, patch, kind == FLIP ? MC_CHANGE_FLIP : MC_CHANGE_ERASE);
    }
}

/* Three blocks, and a burst that 8.10.1 tolerates in one gap. */
static void damage(mc_medium *medium, const mc_extent *blocks, size_t count, mc_random *random)
{
    const uint32_t third = (uint32_t)count / 3;
    for (size_t i = 0; i < 3; i++) {
        damage_block(medium, blocks[i * third + mc_random_below(random, third)], random);
    }
    mc_error error = {0};
    mc_bits *const run = medium->pieces[mc_random_below(random, (uint32_t)count)].lane;
    medium->windows -= run->count;
    mc_bits_append_zeros(run, CLEARANCE + mc_random_below(random, 4000), &error);
    mc_bits_append(run, mc_random_below(random, 1 << 7), 7, &error);
    medium->windows += run->count;
    mc_must(&error);
}

const mc_subject mc_iso4057_subject = {
    .standard = "iso4057",
    .files = files,
    .uncounted_blocks = true,
    .unseen_transitions = 3,
    .hides_slip = hides_slip,
    .recording =
        "container: cells, payload: [{size: 20, count: 9}, mark, {size: 6, count: 6}, mark, "
        "{size: 80, count: 9}, {size: 12, fill: 0}, mark, mark]",
    .find_blocks = find_blocks,
    .role_of = role_of,
    .damage = damage,
    .error_limits = "iso4057:7.1:encoding",
    /* An inverted CRC of the one convention is that of the other. A gap of 1220 mm is a good
     * initial gap. A CRC of (0001) is a postamble. */
    .cancelling_pairs = "crc-two-conventions+crc-one-inverted crc-one-inverted+crc-two-conventions "
                        "initial-gap-track-2+gap-long postamble-missing-zeros+crc-first-bit",
};
