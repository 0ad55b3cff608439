/* ISO/IEC 14251, 12.2 to 12.4: the frames of a readable block, their ECC and their patterns. */
#include "validator/iso14251/checks.h"

enum {
    FRAME = MC_ISO14251_FRAME_BYTES,
    RESIDUAL_ROOM = FRAME - MC_ISO14251_RESIDUAL_TAIL,
    DAMAGE_REACH = 8 /* frames from an erasure, within which a wrong byte is part of its damage */
};

static uint32_t erased_near(const mc_iso14251_reading *reading, size_t frame)
{
    const size_t end = mc_min_size(frame + DAMAGE_REACH + 1, reading->frames.count);
    uint32_t tracks = reading->flags[frame].doubtful;
    for (size_t i = frame - mc_min_size(frame, DAMAGE_REACH); i < end; i++) {
        tracks |= reading->flags[i].erased;
    }
    return tracks;
}

/* Whether the ECC mended Data bytes that gave no sign of damage. If so, the same damage may have
 * hit other bytes, and a wrong one of those need not be the writer's fault. */
static bool has_silent_damage(const mc_iso14251_block *block)
{
    for (size_t i = 0; i < block->mending.repair_count; i++) {
        const mc_iso14251_repair *const repair = &block->mending.repairs[i];
        if (repair->unwarned & MC_ISO14251_DATA_TRACKS &&
            mc_iso14251_is_body_frame(block, repair->frame) &&
            repair->unwarned & MC_ISO14251_DATA_TRACKS &
                ~erased_near(&block->reading, repair->frame)) {
            return true;
        }
    }
    return false;
}

/* The tracks of a frame that were recorded with something other than a Pad byte. */
static uint32_t not_pad(const mc_iso14251_block *block, size_t frame, bool silent_damage)
{
    uint32_t as_read = 0;
    uint32_t as_mended = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        as_read |= block->reading.frames.track[track][frame] ? mc_iso14251_track_bit(track) : 0;
        as_mended |= block->mending.frames.track[track][frame] ? mc_iso14251_track_bit(track) : 0;
    }
    const uint32_t tracks = silent_damage ? as_read & as_mended : as_read;
    return tracks ? tracks & ~erased_near(&block->reading, frame) : 0;
}

/* What else is wrong with a block, and may explain other bytes in its Pad frames. */
typedef struct excuses {
    bool silent_damage;
    uint32_t wrong_ecc_tracks;
} excuses;

/* `beside` is the mark next to these frames, whose fault would leave their number in doubt. */
static void check_pad_frames(mc_iso14251_checks *checks, mc_check *check, size_t first,
                             size_t count, const mc_iso14251_data_mark *beside, excuses known)
{
    if (count != MC_ISO14251_PAD_FRAMES) {
        if (beside->sync_frames >= MC_ISO14251_MARK_FRAMES) {
            mc_fail(check, WHERE(checks), MC_TEXT("%zu frame%s", count, mc_plural(count)), "2");
        }
        return;
    }
    uint32_t tracks = 0;
    for (size_t frame = first; frame < first + count; frame++) {
        tracks |=
            not_pad(checks->element->block, frame, known.silent_damage) & ~known.wrong_ecc_tracks;
    }
    MC_EXPECT(check, tracks == 0, WHERE(checks), MC_TEXT("other bytes on %s", TRACKS(tracks)),
              "(00) on every track");
}

static void check_pad_bytes(mc_iso14251_checks *checks, mc_check *check, const uint8_t *pads,
                            size_t count)
{
    const size_t set = mc_iso14251_first_set(pads, count);
    MC_EXPECT(check, set == count, WHERE(checks),
              MC_TEXT("(%02X) in Pad byte %zu", pads[set], set + 1), "(00)");
}

static void check_residual(mc_iso14251_checks *checks, const mc_iso14251_content *content)
{
    const size_t pads = content->body_size - MC_ISO14251_RESIDUAL_TAIL - content->data_size;
    const size_t due = mc_iso14251_residual_pads(content->data_size);
    const size_t in_first = due > RESIDUAL_ROOM ? due - RESIDUAL_ROOM : 0;
    const uint8_t *const pad = content->body + content->data_size;
    const unsigned stated = content->residual_byte & MC_ISO14251_RESIDUAL_COUNT;
    if (pads != due) {
        mc_fail(RULE(checks, "12.2.3:residual-1"), WHERE(checks),
                MC_TEXT("%zu bytes between the Block ID and the Residual byte", pads),
                MC_TEXT("%zu", due));
    } else {
        if (in_first > 0) {
            check_pad_bytes(checks, RULE(checks, "12.2.3:residual-1"), pad, in_first);
            checks->long_residuals++;
        }
        check_pad_bytes(checks, RULE(checks, "12.2.4:residual-2"), pad + in_first, pads - in_first);
        MC_EXPECT(RULE(checks, "12.2.4.1:pad-count"), stated == pads, WHERE(checks),
                  MC_TEXT("%u", stated), MC_TEXT("%zu", pads));
    }
    MC_EXPECT(RULE(checks, "12.2.4.1:ones"),
              (content->residual_byte & MC_ISO14251_RESIDUAL_ONES) == MC_ISO14251_RESIDUAL_ONES,
              WHERE(checks), MC_TEXT("a Residual byte of (%02X)", content->residual_byte),
              "ONEs in bits 3 and 4");
    mc_iso14251_check_crc(checks, RULE(checks, "12.2.4.2:crc"), content->crc, 0);
}

/* Whether a frame's check bytes, though read well, do not belong to its data. */
static bool has_wrong_ecc(const mc_iso14251_block *block, const mc_iso14251_repair *repair)
{
    if (!mc_iso14251_is_body_frame(block, repair->frame)) {
        return false;
    }
    if (repair->outcome == MC_ISO14251_FRAME_AT_ODDS) {
        return (erased_near(&block->reading, repair->frame) & MC_ISO14251_ECC_TRACKS &
                ~block->reading.flags[repair->frame].erased) == 0;
    }
    return repair->unwarned & MC_ISO14251_ECC_TRACKS &&
           repair->unwarned &
               ~(MC_ISO14251_DATA_TRACKS | erased_near(&block->reading, repair->frame));
}

/* Returns the tracks whose check bytes are at fault. */
static uint32_t check_ecc(mc_iso14251_checks *checks, bool silent_damage)
{
    const mc_iso14251_block *const block = checks->element->block;
    mc_check *const check = RULE(checks, "12.3:ecc");
    if (block->order_shown && block->other_order) {
        mc_iso14251_hold(&checks->if_order_fits, check, WHERE(checks),
                         MC_TEXT("check bytes computed in %s order",
                                 mc_iso14251_order_name(block->mending.order)),
                         "the order of the other blocks");
        return 0;
    }
    checks->order_shown |= block->order_shown;
    const mc_iso14251_repair *first = NULL;
    size_t wrong = 0;
    uint32_t tracks = 0;
    for (size_t i = 0; i < block->mending.repair_count; i++) {
        const mc_iso14251_repair *const repair = &block->mending.repairs[i];
        if (has_wrong_ecc(block, repair)) {
            first = wrong++ == 0 ? repair : first;
            tracks |= repair->unwarned & MC_ISO14251_ECC_TRACKS;
        }
    }
    if (!first) {
        checks->blocks_fitting_ecc += block->order_shown;
        return 0;
    }
    const char *const where = MC_TEXT("frame %u of %s", first->frame + 1, WHERE(checks));
    const char *const found = MC_TEXT(
        "wrong check bytes on %s%s", first->unwarned ? TRACKS(first->unwarned) : "tracks 15 to 18",
        wrong > 1 ? MC_TEXT(", and in %zu more frames", wrong - 1) : "");
    if (silent_damage && (block->order_shown || mc_iso14251_verifies(block->content.crc))) {
        mc_warn(check, where, found, "those of tracks 1 to 14; the block's damage may explain it");
    } else {
        mc_iso14251_hold(&checks->if_order_fits, check, where, found, "those of tracks 1 to 14");
    }
    return block->order_shown ? tracks : 0;
}

/* Whether the symbols near an illegal pattern on its track were right, as noise would not leave
 * them. */
static bool stands_alone(const mc_iso14251_block *block, const mc_iso14251_illegal *illegal)
{
    enum { REACH = 2 };
    const mc_iso14251_reading *const reading = &block->reading;
    const uint32_t bit = mc_iso14251_track_bit(illegal->track);
    const uint8_t *const read = reading->frames.track[illegal->track];
    const uint8_t *const mended = block->mending.frames.track[illegal->track];
    const size_t end = mc_min_size(illegal->frame + REACH + 1, reading->frames.count);
    for (size_t i = illegal->frame - mc_min_size(illegal->frame, REACH); i < end; i++) {
        const bool same_again = read[i] == read[illegal->frame] && reading->flags[i].erased & bit &&
                                mended[i] == mended[illegal->frame];
        if (!same_again && (reading->flags[i].erased & bit || read[i] != mended[i])) {
            return false;
        }
    }
    return true;
}

static const char *pattern_text(unsigned pattern, char text[MC_ISO14251_FRAME_CELLS + 1])
{
    for (unsigned i = 0; i < MC_ISO14251_FRAME_CELLS; i++) {
        text[i] = pattern >> (MC_ISO14251_FRAME_CELLS - 1 - i) & 1 ? '1' : '0';
    }
    return text;
}
#define PATTERN(pattern) pattern_text(pattern, (char[MC_ISO14251_FRAME_CELLS + 1]){0})

static void check_patterns(mc_iso14251_checks *checks, bool silent_damage)
{
    const mc_iso14251_block *const block = checks->element->block;
    const mc_iso14251_reading *const reading = &block->reading;
    mc_check *const check = RULE(checks, "12.4:patterns");
    const mc_iso14251_illegal *const first = &reading->illegals[0];
    size_t alone = 0;
    bool all_alike = true;
    for (size_t i = 0; i < reading->illegal_count; i++) {
        alone += stands_alone(block, &reading->illegals[i]);
        all_alike &= reading->illegals[i].pattern == first->pattern;
    }
    if (reading->illegal_count == 0 || alone < reading->illegal_count) {
        mc_pass(check);
        return;
    }
    const uint8_t byte = block->mending.frames.track[first->track][first->frame];
    const uint16_t right = mc_iso14251_pattern_of(byte);
    const bool misread = silent_damage || (mc_iso14251_track_count(first->pattern ^ right) == 1 &&
                                           (alone == 1 || !all_alike));
    (misread ? mc_warn : mc_fail)(
        check,
        MC_TEXT("track %u in frame %zu of %s", first->track + 1, first->frame + 1, WHERE(checks)),
        PATTERN(first->pattern), MC_TEXT("%s for (%02X)", PATTERN(right), byte));
}

void mc_iso14251_check_frames(mc_iso14251_checks *checks)
{
    const mc_iso14251_block *const block = checks->element->block;
    const mc_iso14251_content *const content = &block->content;
    const mc_iso14251_framing *const framing = &block->reading.framing;
    const bool silent_damage = has_silent_damage(block);
    const excuses known = {silent_damage, check_ecc(checks, silent_damage)};
    check_pad_frames(checks, RULE(checks, "12.2.1:prefix"), 0, content->prefix, &framing->bdm,
                     known);
    check_pad_frames(checks, RULE(checks, "12.2.5:suffix"),
                     block->mending.frames.count - content->suffix, content->suffix, &framing->edm,
                     known);
    if (!content->is_eod) {
        check_residual(checks, content);
    }
    check_patterns(checks, silent_damage);
}
