/* ISO/IEC 14251, 12.3 and 12.4: the check bytes of a readable block, and its 9-bit patterns. */
#include "validator/iso14251/checks.h"
#include "validator/iso14251/damage.h"

/* The ECC tracks that were read well in a frame, and whose bytes do not belong to its data. Where
 * the code cannot say which they are, all that were read. */
static uint32_t wrong_check_bytes(const mc_iso14251_block *block, const mc_iso14251_repair *repair)
{
    const bool at_odds = repair->outcome == MC_ISO14251_FRAME_AT_ODDS;
    const uint32_t tracks =
        MC_ISO14251_ECC_TRACKS & (at_odds ? ~repair->changed : repair->unwarned);
    if (!tracks || !mc_iso14251_is_body_frame(block, repair->frame)) {
        return 0;
    }
    const uint32_t damaged = tracks & mc_iso14251_damaged_near(&block->reading, repair->frame);
    return at_odds && damaged ? 0 : tracks & ~damaged;
}

/* The frames of a block that have wrong check bytes. */
typedef struct wrong_frames {
    size_t count;
    uint32_t located; /* the tracks, as far as the code can say */
    bool ragged;      /* every one of them is */

    /* The first that is not ragged, or else the first. */
    uint32_t frame, tracks;
} wrong_frames;

static wrong_frames find_wrong_frames(const mc_iso14251_block *block)
{
    wrong_frames wrong = {.ragged = true};
    for (size_t i = 0; i < block->mending.repair_count; i++) {
        const mc_iso14251_repair *const repair = &block->mending.repairs[i];
        const uint32_t tracks = wrong_check_bytes(block, repair);
        if (!tracks) {
            continue;
        }
        if (wrong.ragged) {
            wrong.ragged = mc_iso14251_is_ragged(block, repair->frame, tracks);
            if (!wrong.ragged || !wrong.count) {
                wrong.frame = repair->frame;
                wrong.tracks = tracks;
            }
        }
        wrong.count++;
        wrong.located |= tracks & repair->unwarned;
    }
    return wrong;
}

uint32_t mc_iso14251_check_ecc(mc_iso14251_checks *checks, bool silent_damage)
{
    const mc_iso14251_block *const block = checks->element->block;
    mc_check *const check = RULE(checks, "12.3:ecc");
    if (block->order_shown && block->other_order) {
        /* Bytes that lie in track order take their code word with them: that is for 12.2.2. */
        if (block->content.order == MC_ISO14251_DATA_ORDER) {
            mc_hold(&checks->if_order_fits, check, 0, WHERE(checks),
                    MC_TEXT("check bytes computed in %s order",
                            mc_iso14251_order_name(block->mending.order)),
                    "the order of the other blocks");
        }
        return 0;
    }
    checks->order_shown |= block->order_shown;
    const wrong_frames wrong = find_wrong_frames(block);
    if (!wrong.count) {
        checks->blocks_fitting_ecc += block->order_shown;
        return 0;
    }
    const char *const where = MC_TEXT("frame %u of %s", wrong.frame + 1, WHERE(checks));
    const char *const found =
        MC_TEXT("wrong check bytes on %s%s", TRACKS(wrong.tracks),
                wrong.count > 1 ? MC_TEXT(", and in %zu more frame%s", wrong.count - 1,
                                          mc_plural(wrong.count - 1))
                                : "");
    if ((silent_damage || wrong.ragged) &&
        (block->order_shown || mc_iso14251_verifies(block->content.crc))) {
        mc_iso14251_miss(check, true, where, found, "those of tracks 1 to 14");
    } else {
        mc_hold(&checks->if_order_fits, check, 0, where, found, "those of tracks 1 to 14");
    }
    return block->order_shown ? wrong.located : 0;
}

/* Whether the symbols near an illegal pattern on its track were right, as noise would not leave
 * them. */
static bool stands_alone(const mc_iso14251_block *block, const mc_iso14251_illegal *illegal)
{
    enum { REACH = 2 };
    const mc_iso14251_reading *const reading = &block->reading;
    const uint32_t bit = mc_iso14251_track_bit(illegal->track);
    const uint8_t *const read = reading->frames.track[illegal->track];
    const uint8_t *const corrected = block->mending.frames.track[illegal->track];
    const size_t end = mc_min_size(illegal->frame + REACH + 1, reading->frames.count);
    for (size_t i = illegal->frame - mc_min_size(illegal->frame, REACH); i < end; i++) {
        /* A writer gives the same byte the same pattern, but a run of ZEROs is a stuck track. */
        const bool same_again = (illegal->pattern || i == illegal->frame) &&
                                read[i] == read[illegal->frame] && reading->flags[i].erased & bit &&
                                corrected[i] == corrected[illegal->frame];
        if (!same_again && (reading->flags[i].erased & bit || read[i] != corrected[i])) {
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

static uint32_t tracks_with_pattern(const mc_iso14251_reading *reading, uint16_t pattern)
{
    uint32_t tracks = 0;
    for (size_t i = 0; i < reading->illegal_count; i++) {
        const mc_iso14251_illegal *const illegal = &reading->illegals[i];
        tracks |= illegal->pattern == pattern ? mc_iso14251_track_bit(illegal->track) : 0;
    }
    return tracks;
}

void mc_iso14251_check_patterns(mc_iso14251_checks *checks, bool silent_damage)
{
    const mc_iso14251_block *const block = checks->element->block;
    const mc_iso14251_reading *const reading = &block->reading;
    mc_check *const check = RULE(checks, "12.4:patterns");
    const mc_iso14251_illegal *const first = &reading->illegals[0];
    bool all_alone = true;
    bool all_alike = true;
    bool all_ragged = true;
    for (const mc_iso14251_illegal *one = first; one < first + reading->illegal_count; one++) {
        all_alone &= stands_alone(block, one);
        all_alike &= one->pattern == first->pattern;
        all_ragged =
            all_ragged &&
            mc_iso14251_is_ragged(block, one->frame, tracks_with_pattern(reading, one->pattern));
    }
    if (reading->illegal_count == 0 || !all_alone) {
        mc_pass(check);
        return;
    }
    const uint8_t byte = block->mending.frames.track[first->track][first->frame];
    const uint16_t right = mc_iso14251_pattern_of(byte);
    const bool recurs = all_alike && reading->illegal_count > 1;
    const bool one_bit_off = mc_iso14251_track_count(first->pattern ^ right) == 1;
    mc_iso14251_miss(
        check, silent_damage || all_ragged || (one_bit_off && !recurs),
        MC_TEXT("track %u in frame %zu of %s", first->track + 1, first->frame + 1, WHERE(checks)),
        PATTERN(first->pattern), MC_TEXT("%s for (%02X)", PATTERN(right), byte));
}
