/* 5.6 and 6.6: what lies between the last data block and the index. */
#include "validator/iso7065/checks.h"

enum { BYTE = MC_FLOPPY_BYTE };

/* Of `count` windows from `from` on. Fewer than `splice` that belong to no gap byte are a change of
 * phase, where a splice lies. */
static void note_fill(mc_iso7065_outcome *outcome, mc_check *rule, const mc_floppy_windows *windows,
                      size_t from, size_t count, size_t splice)
{
    /* A window is tried only with a byte's worth after it, hence the reach past the end. */
    const size_t unfilled =
        mc_floppy_unfilled(windows, from, from + count + (splice > 1 ? BYTE - 1 : 0));
    const size_t bytes = count / BYTE;
    const mc_floppy_comparison cells =
        mc_iso7065_compare_gap(rule, windows, from + bytes * BYTE, bytes);
    mc_departure departure = mc_floppy_departure_of(&cells);
    if (!mc_floppy_differs(&cells) ||
        (unfilled < splice && unfilled > 0 && departure.cause != MC_CAUSE_STRAY)) {
        outcome->grade = MC_ISO7065_MET;
        return;
    }
    /* Padding starts wherever the track ends, and fills much of the gap. */
    if (2 * unfilled > count) {
        departure.cause = MC_CAUSE_NONE;
    }
    mc_iso7065_note_departure(
        outcome, departure,
        MC_TEXT("%zu other bytes among %zu", mc_max_size(unfilled / BYTE, 1), bytes),
        MC_TEXT("(%02X) throughout", (unsigned)mc_limit_integer(rule, "byte")));
}

void mc_iso7065_note_track_gap(mc_iso7065_outcome *outcome, mc_check *rule,
                               const mc_floppy_decoded_track *decoded,
                               const mc_floppy_sector_read *last, size_t from, unsigned size_code)
{
    const size_t nominal = (size_t)mc_iso7065_sized_limit(rule, "bytes", size_code) * BYTE;
    const size_t end = mc_min_size(from + nominal, mc_floppy_end_of_turn(decoded, last));
    const size_t margin = (size_t)mc_limit_integer(rule, "margin") * BYTE;
    if (end < from + margin + BYTE) {
        return;
    }
    const size_t judged = end - margin - from;
    note_fill(outcome, rule, &decoded->windows, from, judged, BYTE);
}

/* No identifier follows the last data block gap, so only its content can be judged. */
static void check_last_data_gap(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                                size_t windows)
{
    mc_check *const rule = mc_iso7065_track_check(checks, "iso7065:5.5:fill", "iso7065:6.5:fill");
    const size_t sector = checks->track->sector_count - 1;
    const mc_floppy_sector_reads *const last = &decoded->reads[sector];
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < last->count; i++) {
        const mc_floppy_field *const block = last->items[i].block;
        if (block && mc_floppy_field_good(block)) {
            const size_t end =
                mc_min_size(block->end + windows, mc_floppy_end_of_turn(decoded, &last->items[i]));
            note_fill(&outcome, rule, &decoded->windows, block->end,
                      end - mc_min_size(block->end, end), 1);
        }
    }
    mc_iso7065_report(checks, rule, sector, &outcome);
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
