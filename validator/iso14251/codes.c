/* ISO/IEC 14251, 12.3 and 12.4: the check bytes of a readable block, and its 9-bit patterns. */
#include "reference/iso14251/diagnose/symbol_faults.h"
#include "validator/iso14251/checks.h"

uint32_t mc_iso14251_check_ecc(mc_iso14251_checks *checks, bool silent_damage)
{
    const mc_iso14251_block *const block = checks->element->block;
    mc_check *const check = mc_check_of(checks->judge, "iso14251:12.3:ecc");
    if (block->order_shown && block->other_order) {
        /* Bytes that lie in track order take their code word with them: that is for 12.2.2. */
        if (block->content.order == MC_ISO14251_DATA_ORDER) {
            mc_hold(&checks->if_order_fits, check, 0, WHERE(checks),
                    MC_TEXT("check bytes computed in %s order",
                            mc_iso14251_order_name(block->correction.order)),
                    "the order of the other blocks");
        }
        return 0;
    }
    checks->order_shown |= block->order_shown;
    const mc_iso14251_wrong_ecc wrong = mc_iso14251_find_wrong_ecc(block);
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
    if ((silent_damage || wrong.irregular) &&
        (block->order_shown || mc_iso14251_verifies(block->content.crc))) {
        mc_warn(check, where, FOUND(false, found), "those of tracks 1 to 14");
    } else {
        mc_hold(&checks->if_order_fits, check, 0, where, found, "those of tracks 1 to 14");
    }
    return block->order_shown ? wrong.located : 0;
}

static const char *pattern_text(unsigned pattern, char text[MC_ISO14251_FRAME_CELLS + 1])
{
    for (unsigned i = 0; i < MC_ISO14251_FRAME_CELLS; i++) {
        text[i] = pattern >> (MC_ISO14251_FRAME_CELLS - 1 - i) & 1 ? '1' : '0';
    }
    return text;
}
#define PATTERN(pattern) pattern_text(pattern, (char[MC_ISO14251_FRAME_CELLS + 1]){0})

void mc_iso14251_check_patterns(mc_iso14251_checks *checks, bool silent_damage)
{
    const mc_iso14251_block *const block = checks->element->block;
    mc_check *const check = mc_check_of(checks->judge, "iso14251:12.4:patterns");
    const mc_iso14251_illegal *const first = &block->raw.illegals[0];
    const mc_iso14251_illegal_cause cause = mc_iso14251_cause_of_illegals(block, silent_damage);
    if (cause == MC_ISO14251_ILLEGALS_DAMAGE) {
        mc_pass(check);
        return;
    }
    const uint8_t byte = block->correction.frames.track[first->track][first->frame];
    const uint16_t right = mc_iso14251_pattern_of(byte);
    const bool certain = cause == MC_ISO14251_ILLEGALS_FAULT;
    mc_miss(
        check, certain,
        MC_TEXT("track %u in frame %zu of %s", first->track + 1, first->frame + 1, WHERE(checks)),
        FOUND(certain, PATTERN(first->pattern)), MC_TEXT("%s for (%02X)", PATTERN(right), byte));
}
