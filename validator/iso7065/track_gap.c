/* 5.6 and 6.6: what lies between the last data block and the index. */
#include "validator/iso7065/checks.h"

enum { BYTE = MC_FLOPPY_BYTE };

void mc_iso7065_note_track_gap(mc_iso7065_outcome *outcome, mc_check *rule,
                               const mc_floppy_decoded_track *decoded,
                               const mc_floppy_sector_read *last, size_t from, unsigned size_code)
{
    const mc_floppy_track_format *const format = mc_floppy_format_of(&decoded->windows);
    const size_t nominal = (size_t)mc_iso7065_sized_limit(rule, "bytes", size_code) * BYTE;
    const size_t end = mc_min_size(from + nominal, mc_floppy_end_of_turn(decoded, last));
    const size_t margin = (size_t)mc_limit_integer(rule, "margin") * BYTE;
    if (end < from + margin + BYTE) {
        return;
    }
    const size_t judged = end - margin - from;
    /* A window is tried only with a byte's worth after it, hence the reach into the margin. */
    const size_t unfilled = mc_floppy_unfilled(&decoded->windows, from, from + judged + BYTE - 1);
    /* Less than a byte is a change of phase, where a splice lies. */
    const mc_iso7065_grade grade = mc_iso7065_met(unfilled < BYTE);
    MC_ISO7065_NOTE(outcome, grade,
                    MC_TEXT("%zu other bytes among %zu", unfilled / BYTE, judged / BYTE),
                    MC_TEXT("(%02X) throughout", format->fill));
}

/* No identifier follows the last data block gap, so only its content can be judged. */
static void check_last_data_gap(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                                size_t windows)
{
    const size_t sector = checks->track->sector_count - 1;
    const mc_floppy_sector_reads *const last = &decoded->reads[sector];
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < last->count; i++) {
        const mc_floppy_field *const block = last->items[i].block;
        if (block && mc_floppy_field_good(block)) {
            const size_t end =
                mc_min_size(block->end + windows, mc_floppy_end_of_turn(decoded, &last->items[i]));
            MC_ISO7065_NOTE(
                &outcome,
                mc_iso7065_met(mc_floppy_unfilled(&decoded->windows, block->end, end) == 0),
                "other bytes",
                MC_TEXT("(%02X) throughout", mc_floppy_format_of(&decoded->windows)->fill));
        }
    }
    mc_iso7065_report(checks,
                      mc_iso7065_track_check(checks, "iso7065:5.5:fill", "iso7065:6.5:fill"),
                      sector, &outcome);
}

void mc_iso7065_check_track_gap(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                                bool spliced)
{
    if (!decoded->whole || mc_iso7065_lacks_sectors(checks)) {
        return;
    }
    const unsigned size_code = checks->notes->size_code;
    mc_check *const rule = mc_iso7065_track_check(checks, "iso7065:5.6:fill", "iso7065:6.6:fill");
    const mc_floppy_sector_reads *const last = &decoded->reads[checks->track->sector_count - 1];
    const double data_gap = mc_iso7065_sized_limit(
        mc_iso7065_track_check(checks, "iso7065:5.5:length", "iso7065:6.5:length"), "bytes",
        size_code);
    /* A block that a faster drive wrote ends early by up to a sixteenth, and so seems its gap. */
    const size_t skipped = (size_t)data_gap * BYTE + (spliced ? mc_size_of_code(size_code) : 0);
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < last->count; i++) {
        const mc_floppy_field *const block = last->items[i].block;
        if (block && mc_floppy_field_good(block)) {
            mc_iso7065_note_track_gap(&outcome, rule, decoded, &last->items[i],
                                      block->end + skipped, size_code);
            mc_not_applicable(rule, "the last data block gap reaches to the index");
        }
    }
    /* Nothing reads the track gap, and converters pad it as they please. */
    if (outcome.grade == MC_ISO7065_BROKEN && !checks->formatted) {
        outcome.grade = MC_ISO7065_DOUBTED;
    }
    mc_iso7065_report(checks, rule, SIZE_MAX, &outcome);
    if (checks->formatted) {
        check_last_data_gap(checks, decoded, (size_t)data_gap * BYTE);
    }
}
