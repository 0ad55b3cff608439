/* Decoding a block: correcting it, parsing it, and deciding whether the result can be believed. */
#include "reference/iso14251/read/block.h"

#include "reference/base/bytes.h"
#include "reference/iso14251/diagnose/correction_search.h"

bool mc_iso14251_is_body_frame(const mc_iso14251_block *block, size_t frame)
{
    return frame >= block->content.prefix &&
           frame + block->content.suffix < block->correction.frames.count;
}

mc_iso14251_ecc_pair mc_iso14251_ecc_pair_of(const mc_iso14251_block *block,
                                             const mc_iso14251_codes *codes,
                                             mc_iso14251_order order, size_t frame)
{
    const uint32_t erased = block->raw.flags[frame].erased;
    mc_iso14251_frames taken = block->raw.frames;
    for (unsigned track = 0; track < MC_ISO14251_FRAME_BYTES; track++) {
        taken.track[track] =
            erased >> track & 1 ? block->correction.frames.track[track] : taken.track[track];
    }
    uint8_t ecc[MC_ISO14251_ECC_BYTES];
    mc_iso14251_ecc_of_frame(&codes->ecc.field, order, &taken, frame, ecc);
    mc_iso14251_ecc_pair pair = {"", ""};
    for (unsigned i = 0; i < MC_ISO14251_ECC_BYTES; i++) {
        const unsigned track = mc_iso14251_track_of_symbol(order, MC_ISO14251_FRAME_BYTES + i);
        const char *const space = i > 0 ? " " : "";
        mc_append(pair.recorded, sizeof pair.recorded, "%s%s", space,
                  erased >> track & 1 ? "--" : MC_TEXT("%02X", taken.track[track][frame]));
        mc_append(pair.computed, sizeof pair.computed, "%s%02X", space, ecc[i]);
    }
    return pair;
}

static void count_crc(mc_iso14251_crc_counts *counts, mc_iso14251_crc_pair crc)
{
    counts->tried++;
    counts->verified += mc_iso14251_verifies(crc);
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

/* Whether the bytes are not those over which the writer computed its CRC, for a reason that no
 * frame's ECC could show: frames are missing or added, or lost ones were taken for Pad frames. */
static bool has_other_frames(const mc_iso14251_block *block, bool lost_pad_frames)
{
    const mc_iso14251_content *const content = &block->content;
    if (mc_iso14251_verifies(content->crc)) {
        return false;
    }
    const bool confirmed = mc_iso14251_crc_confirmed(block->crcs);
    if (lost_pad_frames) {
        return confirmed || content->prefix != MC_ISO14251_PAD_FRAMES ||
               content->suffix != MC_ISO14251_PAD_FRAMES;
    }
    for (size_t i = 0; confirmed && i < content->packet_count; i++) {
        if (!content->packets[i].delimited) {
            return true;
        }
    }
    return false;
}

static void assess_readability(mc_iso14251_block *block)
{
    size_t unconfirmed = 0;
    size_t guessed = 0;
    bool lost_pad_frames = false;
    block->lost_frames = block->corrected_frames = 0;
    block->corrected_tracks = 0;
    for (size_t i = 0; i < block->correction.bad_frame_count; i++) {
        const mc_iso14251_bad_frame *const bad = &block->correction.bad_frames[i];
        block->corrected_frames += bad->changed != 0;
        block->corrected_tracks |= bad->changed;
        if (!mc_iso14251_is_body_frame(block, bad->frame)) {
            lost_pad_frames |= bad->outcome == MC_ISO14251_FRAME_LOST;
            continue;
        }
        if (bad->outcome == MC_ISO14251_FRAME_LOST && block->lost_frames++ == 0) {
            block->first_lost = bad->frame;
        }
        unconfirmed += bad->outcome >= MC_ISO14251_FRAME_UNCHECKED;
        guessed += bad->outcome == MC_ISO14251_FRAME_UNCHECKED && bad->unflagged != 0;
    }
    const mc_iso14251_framing *const framing = &block->raw.framing;
    /* Where the ECC used its last checks to locate errors, a miscorrection is likely enough that
     * the packets' CRCs must verify as well as the block's. */
    const bool confirmed = unconfirmed == 0 || (mc_iso14251_verifies(block->content.crc) &&
                                                (guessed == 0 || packets_verify(&block->content)));
    /* Sound frames may still be only part of a block; then the CRC alone can tell. */
    const bool has_both_ends =
        framing->ended && !framing->edm.obscured &&
        (block->content.opens || (framing->bdm.sync_frames >= MC_ISO14251_MARK_FRAMES &&
                                  framing->preamble.end == MC_ISO14251_AMBLE_AT_TONE));
    if (block->lost_frames > 0 || block->content.body_size == 0 || framing->too_long ||
        has_other_frames(block, lost_pad_frames) ||
        (!has_both_ends && !mc_iso14251_verifies(block->content.crc))) {
        block->readability = MC_ISO14251_UNREADABLE;
    } else if (confirmed) {
        block->readability = MC_ISO14251_READABLE;
    } else {
        block->readability = mc_iso14251_crc_confirmed(block->crcs) ? MC_ISO14251_UNREADABLE
                                                                    : MC_ISO14251_UNCONFIRMED;
    }
}

bool mc_iso14251_block_decode(mc_iso14251_block *block, const mc_iso14251_codes *codes,
                              mc_error *error)
{
    if (!mc_iso14251_search_correction(block, codes, error) ||
        !mc_iso14251_content_parse(&block->content, codes, error)) {
        return false;
    }
    if (block->order_shown) {
        block->other_order = block->correction.order != codes->parameters.order;
    }
    block->number++;
    count_crcs(block);
    assess_readability(block);
    if (block->readability != MC_ISO14251_UNREADABLE && !mc_iso14251_crc_confirmed(block->crcs)) {
        mc_iso14251_crc_samples_add(&block->samples, &block->content);
    }
    return true;
}

bool mc_iso14251_block_count(const mc_iso14251_block *block, uint32_t *count)
{
    const mc_iso14251_content *const content = &block->content;
    if (block->readability != MC_ISO14251_READABLE ||
        (!content->is_eod && content->packet_count == 0)) {
        return false;
    }
    *count = content->is_eod
                 ? mc_be32(content->body + MC_ISO14251_EOD_COUNT_AT - 1) & MC_ISO14251_COUNT_MASK
                 : content->packets[0].count;
    return true;
}

bool mc_iso14251_packet_is_good(const mc_iso14251_block *block, const mc_iso14251_packet *packet)
{
    if (block->readability != MC_ISO14251_READABLE || !packet->has_trailer) {
        return false;
    }
    return !mc_iso14251_crc_confirmed(block->crcs) ||
           (mc_iso14251_verifies(block->content.crc) && mc_iso14251_verifies(packet->id_crc) &&
            mc_iso14251_verifies(packet->trailer_crc) && mc_iso14251_verifies(packet->udr_crc));
}

void mc_iso14251_block_free(mc_iso14251_block *block)
{
    mc_iso14251_raw_block_free(&block->raw);
    mc_iso14251_correction_free(&block->correction);
    mc_iso14251_content_free(&block->content);
}
