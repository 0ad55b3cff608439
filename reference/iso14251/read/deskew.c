/* Deskewing, and turning windows into symbols. */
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

void mc_iso14251_read_symbols(const mc_iso14251_view *view, const mc_iso14251_codes *codes,
                              unsigned track, int64_t at, size_t count, uint16_t *symbols)
{
    const uint64_t clock = THREE(ONES, ONES, ONES);
    for (size_t i = 0; i < count; i += 3, at += 3 * FRAME) {
        /* 9: a cell is a ONE where its second window is empty. The shifts gather those 27 bits.
         * This is the fast twin of read_pattern() in format/recorded_block_decoder.c. */
        const uint64_t empty = ~mc_iso14251_view_windows(view, track, at, 3 * FRAME);
        uint64_t bits = empty & clock >> 1;
        bits = (bits | bits >> 1) & 0x3333333333333333U;
        bits = (bits | bits >> 2) & 0x0F0F0F0F0F0F0F0FU;
        bits = (bits | bits >> 4) & 0x00FF00FF00FF00FFU;
        bits = (bits | bits >> 8) & 0x0000FFFF0000FFFFU;
        bits |= bits >> 16;
        symbols[i] = codes->symbol_of[bits >> 18 & MC_ISO14251_PATTERN_ONES];
        symbols[i + 1] = codes->symbol_of[bits >> 9 & MC_ISO14251_PATTERN_ONES];
        symbols[i + 2] = codes->symbol_of[bits & MC_ISO14251_PATTERN_ONES];
        for (unsigned k = 0; empty & clock && k < 3; k++) {
            if (empty >> (2 - k) * FRAME & ONES) {
                symbols[i + k] = MC_ISO14251_BROKEN;
            }
        }
    }
}

mc_iso14251_frame_symbols mc_iso14251_frame_symbols_of(const uint16_t symbols[MC_ISO14251_TRACKS])
{
    mc_iso14251_frame_symbols seen = {.uniform = true};
    memcpy(seen.symbols, symbols, sizeof seen.symbols);
    uint16_t common = MC_ISO14251_BROKEN;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint16_t symbol = symbols[track];
        const uint32_t bit = mc_iso14251_track_bit(track);
        if (symbol == MC_ISO14251_BROKEN) {
            seen.broken |= bit;
            continue;
        }
        seen.uniform &= common == MC_ISO14251_BROKEN || common == symbol;
        common = symbol;
        if (symbol == MC_ISO14251_SYMBOL_SYNC) {
            seen.sync |= bit;
        } else if (symbol & MC_ISO14251_ILLEGAL) {
            seen.illegal |= bit;
        } else if (symbol == MC_ISO14251_SYMBOL_ONES) {
            seen.ones |= bit;
        } else if (symbol == 0) {
            seen.pad |= bit;
        }
    }
    seen.uniform &= (seen.broken | MC_ISO14251_DATA_TRACKS) != MC_ISO14251_ALL_TRACKS;
    return seen;
}

mc_iso14251_frame_symbols mc_iso14251_frame_symbols_at(const mc_iso14251_view *view,
                                                       const mc_iso14251_codes *codes,
                                                       const mc_iso14251_alignment *alignment,
                                                       int64_t frames)
{
    uint16_t symbols[MC_ISO14251_TRACKS + 2];
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        symbols[track] = MC_ISO14251_BROKEN;
        if (alignment->aligned & mc_iso14251_track_bit(track)) {
            mc_iso14251_read_symbols(view, codes, track, alignment->at[track] + frames * FRAME, 1,
                                     &symbols[track]);
        }
    }
    return mc_iso14251_frame_symbols_of(symbols);
}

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

static bool find_nearest(const mc_iso14251_view *view, unsigned track, uint64_t wanted,
                         unsigned count, int64_t reach, int64_t *at)
{
    for (int64_t away = 0; away <= reach; away++) {
        if (mc_iso14251_view_windows(view, track, *at + away, count) == wanted) {
            *at += away;
            return true;
        }
        if (mc_iso14251_view_windows(view, track, *at - away, count) == wanted) {
            *at -= away;
            return true;
        }
    }
    return false;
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
    const int64_t to_sync = first_cluster_end(view, reference, alignment->at[reference]);
    /* A frame that matches scores 2, and the sync frame 1. A position must beat this score. */
    unsigned best = 2 * 2 + 1;
    bool alone = false;
    int64_t best_at = middle;
    for (int64_t at = middle - DAMAGED_REACH; at <= middle + DAMAGED_REACH; at++) {
        unsigned score = 0;
        for (int64_t offset = -FRAME; offset < 4 * FRAME; offset += FRAME) {
            score +=
                mc_iso14251_view_windows(view, track, at + offset, FRAME) ==
                mc_iso14251_view_windows(view, reference, alignment->at[reference] + offset, FRAME);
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

/* Takes the first opening on track `leader`, if enough tracks have the same. */
static uint32_t follow(const mc_iso14251_view *view, unsigned reference, int64_t from, int64_t to,
                       opening sign, mc_iso14251_alignment *alignment)
{
    for (int64_t at = from; at < to; at++) {
        const uint64_t frames = mc_iso14251_view_windows(view, reference, at - FRAME, 3 * FRAME);
        const uint64_t second = frames >> FRAME & FRAME_MASK;
        if ((second == SYNC || second == PAD) &&
            opens_block(frames, mc_iso14251_view_windows(view, reference, at + 2 * FRAME, FRAME),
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
