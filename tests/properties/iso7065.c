#include "tests/properties/bench.h"

static const char *const files[] = {
    "container: hfe, excerpt: true, layout: {cylinders: [0, 1, 2]}",
    "container: scp, excerpt: true, layout: {cylinders: [0, 1]}",
    "container: scp, excerpt: true, layout: {cylinders: [1], turns: 2}",
    "container: dmk, excerpt: true, layout: {cylinders: [0, 1, 2]}",
    "container: mfi, excerpt: true, layout: {cylinders: [0, 1, 2]}",
    "container: mfm, excerpt: true, layout: {cylinders: [0, 1, 2]}",
    "container: imd",
    "sample: iso7065/tool-made/samdisk-256.d88",
    "sample: iso7065/pc360-lzw.td0",
    "sample: iso7065/tool-made/gw-1024-01.0.raw",
    "container: img",
    NULL,
};

/* The recording has 14 tracks of 26 sectors of 256 bytes. These are counts of bytes from clause 6.
 * A block is a sector, from the zeros of its identifier to the end of its data block gap. */
enum {
    BYTE = 16, /* windows */
    SECTORS = 26,
    ILL_DEFINED = 40,
    INDEX_GAP = 146,
    ZEROS = 12,
    IDENTIFIER = 22,
    DATA_MARK_AT = IDENTIFIER + 22,
    DATA_AT = DATA_MARK_AT + 16,
    DATA_EDC_AT = DATA_AT + 256,
    DATA_GAP_AT = DATA_EDC_AT + 2,
    SECTOR = DATA_GAP_AT + 54,
    TURN = 10416,
    SPLICE = 40 /* at the end of the track gap, where formatting stops */
};

static size_t find_blocks(const mc_medium *medium, mc_extent blocks[MC_MAX_TEST_BLOCKS])
{
    for (size_t i = 0; i < medium->count * SECTORS; i++) {
        const size_t first = (i / SECTORS * TURN + INDEX_GAP + i % SECTORS * SECTOR) * BYTE;
        blocks[i] = (mc_extent){first, first + (size_t)SECTOR * BYTE};
    }
    return medium->count * SECTORS;
}

static mc_window_role role_of(const mc_medium *medium, const mc_extent *block, unsigned lane,
                              size_t window)
{
    (void)medium;
    (void)lane;
    if (!block) {
        const size_t byte = window / BYTE % TURN;
        return byte < ILL_DEFINED || byte >= TURN - SPLICE ? MC_WINDOW_FREE : MC_WINDOW_STRUCTURE;
    }
    const size_t byte = (window - block->first) / BYTE;
    /* The splice of a rewritten block falls on the first zero of its mark. */
    return (byte >= IDENTIFIER && byte <= DATA_MARK_AT) || byte >= DATA_GAP_AT ? MC_WINDOW_FREE
           : byte >= DATA_AT && byte < DATA_EDC_AT                             ? MC_WINDOW_USER_DATA
                                                   : MC_WINDOW_STRUCTURE;
}

/* No code corrects a field, so the damage keeps to the gaps, the zeros and one starred byte of a
 * mark, and may take any of the index gap. */
static mc_extent draw_place(const mc_extent *block, size_t sector, mc_random *random)
{
    const size_t start = block->first / BYTE;
    const size_t track = start / TURN * TURN;
    const size_t sync = start + ZEROS + mc_random_below(random, 3);
    const mc_extent places[] = {
        {track, track + INDEX_GAP + ZEROS},
        {track + INDEX_GAP + (size_t)SECTORS * SECTOR, track + TURN},
        {start, start + ZEROS + 1},
        {start + IDENTIFIER, start + DATA_MARK_AT + ZEROS + 1},
        {start + DATA_GAP_AT, start + SECTOR + (sector + 1 < SECTORS ? ZEROS : 0)},
        {sync + DATA_MARK_AT, sync + DATA_MARK_AT + 1},
        {sync, sync + 1}};
    const mc_extent place = places[mc_random_below(random, MC_COUNT(places))];
    return (mc_extent){place.first * BYTE, place.end * BYTE};
}

static void damage(mc_medium *medium, const mc_extent *blocks, size_t count, mc_random *random)
{
    for (unsigned left = 1 + mc_random_below(random, 6); left > 0; left--) {
        const size_t block = mc_random_below(random, (uint32_t)count);
        const mc_extent place = draw_place(&blocks[block], block % SECTORS, random);
        const size_t first =
            place.first + mc_random_below(random, (uint32_t)(place.end - place.first));
        const size_t length = mc_random_length(random, 32 * BYTE);
        const mc_patch patch = {first, mc_min_size(length, place.end - first), 1};
        const unsigned kind = mc_random_below(random, 3);
        if (kind == 0) {
            mc_medium_change(medium, (mc_patch){first, 1, 1}, MC_CHANGE_FLIP);
        } else if (kind == 1) {
            mc_medium_change(medium, patch, MC_CHANGE_ERASE);
        } else {
            mc_medium_add_noise(medium, patch, random);
        }
    }
}

const mc_subject mc_iso7065_subject = {
    .standard = "iso7065",
    .files = files,
    .recording = "container: hfe, excerpt: true, layout: {cylinders: [1, 2, 3, 4, 5, 6, 7]}",
    .find_blocks = find_blocks,
    .role_of = role_of,
    .damage = damage,
    .error_limits = "iso7065:4.8:sectors iso7065:6.2.2.4:edc iso7065:6.4:block iso7065:6.4.3:edc",
    .cancelling_pairs =
        "fm-rewritten-too-early+fm-rewritten-too-late fm-rewritten-too-late+fm-rewritten-too-early "
        "mfm-rewritten-too-early+mfm-rewritten-too-late "
        "mfm-rewritten-too-late+mfm-rewritten-too-early",
};
