/* Deskewing. */
#include "reference/iso14251/read/deskew.h"

#include "reference/iso14251/read/tone_detector.h"

enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    FRAME_MASK = (1 << FRAME) - 1,

    /* Frames as windows. */
    ONES = 0x2AAAA,
    SYNC = 0x2FEFE,
    PAD = 0x3AFBA,

    /* Far beyond 9.7, so that a track with gross skew is measured and not taken for dead.
     * Both are by trial. */
    WIDE_REACH = 480,
    DAMAGED_REACH = 64
};

#define THREE(a, b, c) ((uint64_t)(a) << 2 * FRAME | (uint64_t)(b) << FRAME | (uint64_t)(c))

void mc_iso14251_add_strays(mc_iso14251_strays *strays, const mc_iso14251_frame_symbols *seen,
                            uint32_t right)
{
    const uint32_t wrong = MC_ISO14251_ALL_TRACKS & ~(right | seen->broken);
    uint32_t fresh = (wrong | seen->broken) & ~(strays->tracks | strays->broken);
    for (; fresh; fresh &= fresh - 1) {
        const int track = __builtin_ctz(fresh);
        strays->first[track] = strays->frames << 16 | seen->symbols[track];
    }
    strays->all_broken = seen->broken & (strays->frames++ ? strays->all_broken : UINT32_MAX);
    strays->broken |= seen->broken;
    for (unsigned track = 0; wrong >> track; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        if (wrong & bit) {
            strays->varied |=
                strays->symbols[track] == seen->symbols[track] ? 0 : strays->tracks & bit;
            strays->symbols[track] = seen->symbols[track];
        }
    }
    strays->tracks |= wrong;
}

/* One word holds the frames that start at STARTS windows in a row. */
enum { STARTS = MC_BITS_WORD - FRAME + 1 };

/* Which of the STARTS windows from `at` on are the start of `frame`, the last in bit 0. One shift
 * of the word compares the same window of all those frames, and few fit for many steps. */
static inline uint64_t starts_of(const mc_iso14251_view *view, unsigned track, uint64_t frame,
                                 int64_t at)
{
    enum { STEP = 6 };
    const uint64_t windows = mc_iso14251_view_windows(view, track, at, MC_BITS_WORD);
    uint64_t fitting = (UINT64_C(1) << STARTS) - 1;
    for (unsigned first = 0; first < FRAME && fitting; first += STEP) {
#pragma GCC unroll STEP
        for (unsigned i = 0; i < STEP; i++) {
            fitting &= (windows >> first >> i) ^ ((frame >> first >> i & 1) - 1);
        }
    }
    return fitting;
}

/* The first window from `from` on at which the `count` windows are `wanted`, or `to` if none before
 * that is. They are whole frames. */
static int64_t next_match(const mc_iso14251_view *view, unsigned track, uint64_t wanted,
                          unsigned count, int64_t from, int64_t to)
{
    for (int64_t at = from; at < to; at += STARTS) {
        uint64_t fitting = UINT64_MAX;
        /* From the last frame back, as the first may be one of a long run of ONEs. */
        for (unsigned later = 0; later < count && fitting; later += FRAME) {
            fitting &= starts_of(view, track, wanted >> later, at + count - FRAME - later);
        }
        if (fitting) {
            at += __builtin_clzll(fitting) - (64 - STARTS);
            return at < to ? at : to;
        }
    }
    return to;
}

/* Moves `*at` to the nearest match within `reach`. Of two that are equally near, it takes the
 * later. */
static bool find_nearest(const mc_iso14251_view *view, unsigned track, uint64_t wanted,
                         unsigned count, int64_t reach, int64_t *at)
{
    const int64_t origin = *at;
    if (mc_iso14251_view_windows(view, track, origin, count) == wanted) {
        return true;
    }
    bool found = false;
    for (int64_t start = origin - reach; start <= origin + reach; start++) {
        start = next_match(view, track, wanted, count, start, origin + reach + 1);
        if (start <= origin + reach) {
            found = true;
            *at = start;
            reach = start > origin ? start - origin : origin - start;
        }
    }
    return found;
}

bool mc_iso14251_find_sync(const mc_iso14251_view *view, unsigned track, unsigned frames,
                           int64_t reach, int64_t *at)
{
    return find_nearest(view, track, THREE(SYNC, SYNC, SYNC) >> (3 - frames) * FRAME,
                        frames * FRAME, reach, at);
}

/* What marks the start of a block, from the surest sign to the weakest. */
typedef enum opening { PREAMBLE_AND_BDM, BDM_AND_PREFIX, BDM_OR_PREFIX, OPENING_COUNT } opening;

/* Whether three frames, and the one after them, can open a block at the second. */
static bool opens_block(uint64_t frames, uint64_t following, opening sign)
{
    if (sign == PREAMBLE_AND_BDM) {
        return frames == THREE(ONES, SYNC, SYNC) && following != ONES;
    }
    const uint64_t second = frames >> FRAME & FRAME_MASK;
    const uint64_t third = frames & FRAME_MASK;
    if (sign == BDM_AND_PREFIX) {
        return second == SYNC && third == SYNC && following == PAD;
    }
    return second == SYNC || (second == PAD && third == PAD);
}

/* Aligns the tracks that show three `frames` with the second of them near `at`. */
static uint32_t align_exactly(const mc_iso14251_view *view, uint64_t frames, int64_t at,
                              mc_iso14251_alignment *alignment)
{
    uint32_t found = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        int64_t start = at - FRAME;
        if (find_nearest(view, track, frames, 3 * FRAME, WIDE_REACH, &start)) {
            found |= mc_iso14251_track_bit(track);
        }
        alignment->at[track] = start + FRAME;
    }
    return found;
}

/* Whether a resync or an EDM starts at `at`. */
static bool starts_sync(const mc_iso14251_view *view, unsigned track, int64_t at)
{
    return mc_iso14251_view_windows(view, track, at, FRAME) == SYNC &&
           mc_iso14251_view_windows(view, track, at - FRAME, FRAME) != SYNC;
}

/* The windows from the BDM at `at` to the end of the first cluster. */
static int64_t first_cluster_end(const mc_iso14251_view *view, unsigned track, int64_t at)
{
    int64_t frames = MC_ISO14251_MARK_FRAMES + MC_ISO14251_PAD_FRAMES;
    while (frames < MC_ISO14251_MARK_FRAMES + MC_ISO14251_CLUSTER &&
           !starts_sync(view, track, at + frames * FRAME)) {
        frames++;
    }
    return frames * FRAME;
}

/* Aligns a track whose start is damaged where three or more of five frames are as on `leader`,
 * if no other position does as well. These frames come in pairs, so a position one frame away often
 * does; the next sync frame then decides. */
static void align_roughly(const mc_iso14251_view *view, unsigned reference, unsigned track,
                          int64_t middle, mc_iso14251_alignment *alignment)
{
    enum { COMPARED = 5 };
    const int64_t to_sync = first_cluster_end(view, reference, alignment->at[reference]);
    /* A frame that matches scores 2, and the sync frame 1. A position must beat this score. */
    unsigned best = 2 * 2 + 1;
    bool alone = false;
    int64_t best_at = middle;
    uint64_t wanted[COMPARED];
    for (int i = 0; i < COMPARED; i++) {
        wanted[i] = mc_iso14251_view_windows(view, reference,
                                             alignment->at[reference] + (i - 1) * FRAME, FRAME);
    }
    for (int64_t at = middle - DAMAGED_REACH; at <= middle + DAMAGED_REACH; at++) {
        const uint64_t early = mc_iso14251_view_windows(view, track, at - FRAME, 3 * FRAME);
        unsigned score = 0;
        for (int i = 0; i < 3; i++) {
            score += (early >> (2 - i) * FRAME & FRAME_MASK) == wanted[i];
        }
        if (score == 0) {
            continue; /* the other frames cannot make up for these */
        }
        for (int i = 3; i < COMPARED; i++) {
            score +=
                mc_iso14251_view_windows(view, track, at + (i - 1) * FRAME, FRAME) == wanted[i];
        }
        score = 2 * score + starts_sync(view, track, at + to_sync);
        if (score >= best) {
            alone = score > best;
            best = score;
            best_at = at;
        }
    }
    alignment->at[track] = alone ? best_at : middle;
    alignment->aligned |= alone ? mc_iso14251_track_bit(track) : 0;
}

/* Tone of the wrong frequency can hold the sync pattern. */
static bool is_in_tone(const mc_iso14251_view *view, int64_t at)
{
    return mc_iso14251_exceeds_ecc(mc_iso14251_slice_at(view, at).tone) ||
           mc_iso14251_exceeds_ecc(mc_iso14251_slice_at(view, at + 2 * FRAME).tone);
}

/* The first window from `from` on with a frame that can open a block by this sign, or `to`. */
static int64_t next_opening(const mc_iso14251_view *view, unsigned track, int64_t from, int64_t to,
                            opening sign)
{
    if (sign == PREAMBLE_AND_BDM) {
        return next_match(view, track, THREE(ONES, SYNC, SYNC), 3 * FRAME, from - FRAME,
                          to - FRAME) +
               FRAME;
    }
    const int64_t sync = next_match(view, track, SYNC, FRAME, from, to);
    return sign == BDM_OR_PREFIX ? next_match(view, track, PAD, FRAME, from, sync) : sync;
}

/* Takes the first opening on track `leader`, if enough tracks have the same. */
static uint32_t follow(const mc_iso14251_view *view, unsigned reference, int64_t from, int64_t to,
                       opening sign, mc_iso14251_alignment *alignment)
{
    for (int64_t at = next_opening(view, reference, from, to, sign); at < to;
         at = next_opening(view, reference, at + 1, to, sign)) {
        const uint64_t frames = mc_iso14251_view_windows(view, reference, at - FRAME, 3 * FRAME);
        if (opens_block(frames, mc_iso14251_view_windows(view, reference, at + 2 * FRAME, FRAME),
                        sign) &&
            (sign == PREAMBLE_AND_BDM || !is_in_tone(view, at))) {
            const uint32_t found = align_exactly(view, frames, at, alignment);
            return mc_iso14251_exceeds_ecc(found) ? found : 0;
        }
    }
    return 0;
}

/* A track whose Preamble ends in the sync pattern seems to start its BDM a frame early. */
static void pass_early_sync(const mc_iso14251_view *view, unsigned track, int64_t middle,
                            int64_t *at)
{
    if (middle - *at > FRAME / 2 &&
        mc_iso14251_view_windows(view, track, *at + FRAME, 3 * FRAME) == THREE(SYNC, SYNC, PAD)) {
        *at += FRAME;
    }
}

bool mc_iso14251_find_block(const mc_iso14251_view *view, int64_t from, int64_t to, bool after_gap,
                            mc_iso14251_alignment *alignment, uint32_t *exact)
{
    /* Of any MC_ISO14251_BEYOND_ECC tracks, one is among these. */
    enum { REFERENCES = MC_ISO14251_TRACKS - MC_ISO14251_BEYOND_ECC + 1 };
    for (unsigned attempt = 0; attempt < (after_gap ? OPENING_COUNT : 1) * REFERENCES; attempt++) {
        const unsigned reference = attempt % REFERENCES;
        *exact = follow(view, reference, from, to, (opening)(attempt / REFERENCES), alignment);
        if (!*exact) {
            continue;
        }
        const int64_t middle = mc_lanes_median(alignment->at, *exact, 0);
        alignment->aligned = *exact;
        for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
            if (*exact & mc_iso14251_track_bit(track)) {
                pass_early_sync(view, track, middle, &alignment->at[track]);
            } else {
                align_roughly(view, reference, track, middle, alignment);
            }
        }
        return true;
    }
    return false;
}
