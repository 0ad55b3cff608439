/* Trying each erasure policy in each symbol order. */
#include "reference/iso14251/diagnose/correction_search.h"

#include <string.h>

/* Frames of few different bytes, such as Pad frames, are code words in many orders. */
static bool is_varied(const mc_iso14251_frames *frames, size_t frame)
{
    uint8_t seen[3] = {0};
    size_t count = 1;
    for (size_t track = 0; track < MC_ISO14251_FRAME_BYTES; track++) {
        const uint8_t byte = frames->track[track][frame];
        if (memchr(seen, byte, count)) {
            continue;
        }
        if (count == sizeof seen) {
            return true;
        }
        seen[count++] = byte;
    }
    return false;
}

/* Whether some frame is a code word in the order that was tried, and could not be one by chance. */
static bool shows_order(const mc_iso14251_block *block)
{
    const mc_iso14251_correction *const correction = &block->correction;
    const bool verified = mc_iso14251_verifies(block->content.crc);
    size_t next = 0;
    for (size_t frame = 0; frame < correction->frames.count; frame++) {
        bool fits = true;
        if (next < correction->bad_frame_count && correction->bad_frames[next].frame == frame) {
            /* The check for the root 1 is a plain sum, which every order meets. So the frame needs
             * two checks that its correction did not use up, or else the CRC. */
            const mc_iso14251_bad_frame *const bad = &correction->bad_frames[next++];
            const unsigned used =
                mc_iso14251_track_count(bad->changed) + mc_iso14251_track_count(bad->unflagged);
            fits = bad->outcome <= MC_ISO14251_FRAME_UNCHECKED &&
                   (used <= 1 || (used == 2 && verified) ||
                    (verified &&
                     mc_iso14251_track_count(bad->changed & MC_ISO14251_DATA_TRACKS) >= 2));
        }
        if (fits && is_varied(&correction->frames, frame)) {
            return true;
        }
    }
    return false;
}

typedef struct attempt {
    mc_iso14251_order order;
    mc_iso14251_erasure_policy policy;
} attempt;

/* Higher is better. */
enum { RANK_ORDER_SHOWN = 1, RANK_VERIFIED = 2, RANK_BEST = RANK_ORDER_SHOWN + RANK_VERIFIED };

static bool make_attempt(mc_iso14251_block *block, const mc_iso14251_codes *codes, attempt how,
                         int *rank, mc_error *error)
{
    if (!mc_iso14251_correct(codes, &block->raw, how.order, how.policy, &block->correction,
                             error) ||
        !mc_iso14251_content_take(&block->content, codes, &block->correction.frames, error)) {
        return false;
    }
    block->order_shown = shows_order(block);
    *rank = (mc_iso14251_verifies(block->content.crc) ? RANK_VERIFIED : 0) +
            (block->order_shown ? RANK_ORDER_SHOWN : 0);
    return true;
}

bool mc_iso14251_search_correction(mc_iso14251_block *block, const mc_iso14251_codes *codes,
                                   mc_error *error)
{
    const mc_iso14251_order expected = codes->parameters.order;
    const mc_iso14251_order likely =
        block->other_order ? mc_iso14251_other_order(expected) : expected;
    attempt best = {likely, MC_ISO14251_ERASURES_DOUBTFUL};
    int best_rank = -1;
    int rank = 0;
    for (unsigned i = 0; i < 2 * MC_ISO14251_ERASURE_POLICIES; i++) {
        const attempt how = {i % 2 == 0 ? likely : mc_iso14251_other_order(likely), i / 2};
        if (!make_attempt(block, codes, how, &rank, error)) {
            return false;
        }
        if (rank == RANK_BEST || (block->correction.bad_frame_count == 0 && rank >= best_rank)) {
            return true;
        }
        if (rank > best_rank) {
            best = how;
            best_rank = rank;
        }
    }
    /* An ECC that fits in no order must not change the Data bytes that were read. */
    if (best_rank == 0 && !(block->raw.erased_tracks & MC_ISO14251_DATA_TRACKS)) {
        best.policy = MC_ISO14251_ERASURES_ONLY;
    }
    return make_attempt(block, codes, best, &rank, error);
}
