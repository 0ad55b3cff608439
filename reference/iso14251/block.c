/* Decoding a block: trying each way to mend it until the CRC agrees, and weighing the result. */
#include "reference/iso14251/block.h"

#include "reference/base/bytes.h"

bool mc_iso14251_is_body_frame(const mc_iso14251_block *block, size_t frame)
{
    return frame >= block->content.prefix &&
           frame + block->content.suffix < block->mending.frames.count;
}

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

static bool shows_order(const mc_iso14251_block *block)
{
    const mc_iso14251_mending *const mending = &block->mending;
    const bool verified = mc_iso14251_verifies(block->content.crc);
    size_t next = 0;
    for (size_t frame = 0; frame < mending->frames.count; frame++) {
        bool fits = true;
        if (next < mending->repair_count && mending->repairs[next].frame == frame) {
            /* Every order has the root 1, so it takes two spare checks, or else the CRC. */
            const mc_iso14251_repair *const repair = &mending->repairs[next++];
            const unsigned used = mc_iso14251_track_count(repair->changed) +
                                  mc_iso14251_track_count(repair->unwarned);
            fits = repair->outcome <= MC_ISO14251_FRAME_UNCHECKED &&
                   (used <= 1 || (used == 2 && verified) ||
                    (verified &&
                     mc_iso14251_track_count(repair->changed & MC_ISO14251_DATA_TRACKS) >= 2));
        }
        if (fits && is_varied(&mending->frames, frame)) {
            return true;
        }
    }
    return false;
}

typedef struct attempt {
    mc_iso14251_order order;
    mc_iso14251_approach approach;
} attempt;

/* Higher is better. */
enum { RANK_ORDER_SHOWN = 1, RANK_VERIFIED = 2, RANK_BEST = RANK_ORDER_SHOWN + RANK_VERIFIED };

static bool make_attempt(mc_iso14251_block *block, const mc_iso14251_codes *codes, attempt how,
                         int *rank, mc_error *error)
{
    if (!mc_iso14251_mend(codes, &block->reading, how.order, how.approach, &block->mending,
                          error) ||
        !mc_iso14251_content_take(&block->content, codes, &block->mending.frames, error)) {
        return false;
    }
    block->order_shown = shows_order(block);
    *rank = (mc_iso14251_verifies(block->content.crc) ? RANK_VERIFIED : 0) +
            (block->order_shown ? RANK_ORDER_SHOWN : 0);
    return true;
}

static bool mend_best(mc_iso14251_block *block, const mc_iso14251_codes *codes, mc_error *error)
{
    const mc_iso14251_order expected = codes->parameters.order;
    const mc_iso14251_order likely =
        block->other_order ? mc_iso14251_other_order(expected) : expected;
    attempt best = {likely, MC_ISO14251_WARY};
    int best_rank = -1;
    int rank = 0;
    for (unsigned i = 0; i < 2 * MC_ISO14251_APPROACH_COUNT; i++) {
        const attempt how = {i % 2 == 0 ? likely : mc_iso14251_other_order(likely), i / 2};
        if (!make_attempt(block, codes, how, &rank, error)) {
            return false;
        }
        if (rank == RANK_BEST || (block->mending.repair_count == 0 && rank >= best_rank)) {
            return true;
        }
        if (rank > best_rank) {
            best = how;
            best_rank = rank;
        }
    }
    /* An ECC that fits in no order has no right to change what was read. */
    if (best_rank == 0 && !(block->reading.erased_tracks & MC_ISO14251_DATA_TRACKS)) {
        best.approach = MC_ISO14251_TRUSTING;
    }
    return make_attempt(block, codes, best, &rank, error);
}

static void count_crc(mc_iso14251_tally *tally, mc_iso14251_crc_pair crc)
{
    tally->tried++;
    tally->verified += mc_iso14251_verifies(crc);
}

static void count_crcs(mc_iso14251_block *block)
{
    const mc_iso14251_content *const content = &block->content;
    count_crc(&block->crcs, content->crc);
    for (size_t i = 0; i < content->packet_count; i++) {
        count_crc(&block->crcs, content->packets[i].id_crc);
        if (content->packets[i].has_trailer) {
            count_crc(&block->crcs, content->packets[i].trailer_crc);
        }
    }
}

/* Whether the CRCs of every packet verify, which leaves in doubt only what follows them. */
static bool packets_verify(const mc_iso14251_content *content)
{
    for (size_t i = 0; i < content->packet_count; i++) {
        const mc_iso14251_packet *const packet = &content->packets[i];
        if (!mc_iso14251_verifies(packet->id_crc) || !packet->has_trailer ||
            !mc_iso14251_verifies(packet->trailer_crc)) {
            return false;
        }
    }
    return true;
}

static void weigh(mc_iso14251_block *block)
{
    size_t unconfirmed = 0;
    size_t guessed = 0;
    block->lost_frames = block->corrected_frames = 0;
    block->corrected_tracks = 0;
    for (size_t i = 0; i < block->mending.repair_count; i++) {
        const mc_iso14251_repair *const repair = &block->mending.repairs[i];
        block->corrected_frames += repair->changed != 0;
        block->corrected_tracks |= repair->changed;
        if (!mc_iso14251_is_body_frame(block, repair->frame)) {
            continue;
        }
        if (repair->outcome == MC_ISO14251_FRAME_LOST && block->lost_frames++ == 0) {
            block->first_lost = repair->frame;
        }
        unconfirmed += repair->outcome >= MC_ISO14251_FRAME_UNCHECKED;
        guessed += repair->outcome == MC_ISO14251_FRAME_UNCHECKED && repair->unwarned != 0;
    }
    const mc_iso14251_framing *const framing = &block->reading.framing;
    /* Where the ECC located errors with its last checks, one CRC is too little to go by. */
    const bool confirmed = unconfirmed == 0 || (mc_iso14251_verifies(block->content.crc) &&
                                                (guessed == 0 || packets_verify(&block->content)));
    /* Sound frames may still be only part of a block; then the CRC alone can tell. */
    const bool has_both_ends =
        framing->ended && !framing->edm.obscured &&
        (block->content.opens || (framing->bdm.sync_frames >= MC_ISO14251_MARK_FRAMES &&
                                  framing->preamble.end == MC_ISO14251_AMBLE_AT_TONE));
    if (block->lost_frames > 0 || block->content.body_size == 0 || framing->too_long ||
        (!has_both_ends && !mc_iso14251_verifies(block->content.crc))) {
        block->trust = MC_ISO14251_UNREADABLE;
    } else if (confirmed) {
        block->trust = MC_ISO14251_READABLE;
    } else {
        block->trust =
            mc_iso14251_vouches(block->crcs) ? MC_ISO14251_UNREADABLE : MC_ISO14251_UNCONFIRMED;
    }
}

bool mc_iso14251_block_decode(mc_iso14251_block *block, const mc_iso14251_codes *codes,
                              mc_error *error)
{
    if (!mend_best(block, codes, error) ||
        !mc_iso14251_content_parse(&block->content, codes, error)) {
        return false;
    }
    if (block->order_shown) {
        block->other_order = block->mending.order != codes->parameters.order;
    }
    count_crcs(block);
    weigh(block);
    if (block->trust != MC_ISO14251_UNREADABLE && !mc_iso14251_vouches(block->crcs)) {
        mc_iso14251_crc_samples_add(&block->samples, &block->content);
    }
    return true;
}

bool mc_iso14251_block_count(const mc_iso14251_block *block, uint32_t *count)
{
    const mc_iso14251_content *const content = &block->content;
    if (block->trust != MC_ISO14251_READABLE || (!content->is_eod && content->packet_count == 0)) {
        return false;
    }
    *count = content->is_eod
                 ? mc_be32(content->body + MC_ISO14251_EOD_COUNT_AT - 1) & MC_ISO14251_COUNT_MASK
                 : content->packets[0].count;
    return true;
}

bool mc_iso14251_packet_is_good(const mc_iso14251_block *block, const mc_iso14251_packet *packet)
{
    if (block->trust != MC_ISO14251_READABLE || !packet->has_trailer) {
        return false;
    }
    return !mc_iso14251_vouches(block->crcs) ||
           (mc_iso14251_verifies(block->content.crc) && mc_iso14251_verifies(packet->id_crc) &&
            mc_iso14251_verifies(packet->trailer_crc) && mc_iso14251_verifies(packet->udr_crc));
}

void mc_iso14251_block_free(mc_iso14251_block *block)
{
    mc_iso14251_reading_free(&block->reading);
    mc_iso14251_mending_free(&block->mending);
    mc_iso14251_content_free(&block->content);
}
