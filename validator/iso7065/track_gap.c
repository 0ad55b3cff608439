/* 5.6 and 6.6: what lies between the last data block and the index. */
#include "validator/iso7065/checks.h"

enum { BYTE = MC_ISO7065_BYTE };

/* The window at which the track ends after its last sector, as far as the input shows. */
static size_t end_of_turn(const mc_iso7065_reading *reading, const mc_iso7065_sighting *last)
{
    const mc_iso7065_coding *const coding = mc_iso7065_coding_of(reading->windows.modulation);
    const mc_iso7065_field *const next = (last->block ? last->block : last->identifier) + 1;
    size_t end = reading->clocked.windows.count;
    if (next < reading->fields.items + reading->fields.count) {
        const size_t lead = (size_t)(coding->before_index_mark + coding->zeros) * BYTE;
        end = next->start - mc_min_size(lead, next->start);
    }
    if (reading->turns.cued) {
        const double left = 1 - mc_iso7065_angle_at(&reading->turns, last->time);
        const double index = last->time + left * mc_iso7065_turn_at(&reading->turns, last->time);
        end =
            mc_min_size(end, mc_clock_window(&reading->clocked, (uint32_t)fmin(index, UINT32_MAX)));
    }
    /* A track of bytes may have been padded with zeros. */
    const mc_buffer *const bytes = &reading->source->bytes;
    for (size_t at = bytes->size; at > 0 && bytes->data[at - 1] == 0 && end > BYTE; at--) {
        end -= BYTE;
    }
    return end;
}

void mc_iso7065_offer_track_gap(mc_iso7065_outcome *outcome, mc_check *rule,
                                const mc_iso7065_reading *reading, const mc_iso7065_sighting *last,
                                size_t from, unsigned size_code)
{
    const mc_iso7065_coding *const coding = mc_iso7065_coding_of(reading->windows.modulation);
    const size_t nominal = (size_t)mc_iso7065_sized_limit(rule, "bytes", size_code) * BYTE;
    const size_t end = mc_min_size(from + nominal, end_of_turn(reading, last));
    const size_t margin = (size_t)mc_limit_integer(rule, "margin") * BYTE;
    if (end < from + margin + BYTE) {
        return;
    }
    const size_t judged = end - margin - from;
    /* A window is tried only with a byte's worth after it, hence the reach into the margin. */
    const size_t unfilled = mc_iso7065_unfilled(&reading->windows, from, from + judged + BYTE - 1);
    /* Less than a byte is a change of phase, where a splice lies. */
    const mc_iso7065_grade grade = mc_iso7065_met(unfilled < BYTE);
    MC_ISO7065_OFFER(outcome, grade,
                     MC_TEXT("%zu other bytes among %zu", unfilled / BYTE, judged / BYTE),
                     MC_TEXT("(%02X) throughout", coding->fill));
}

/* No identifier follows the last data block gap, so only its content can be judged. */
static void check_last_data_gap(mc_iso7065_checks *checks, const mc_iso7065_reading *reading,
                                size_t windows)
{
    const size_t sector = checks->track->sector_count - 1;
    const mc_iso7065_sightings *const last = &reading->sightings[sector];
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < last->count; i++) {
        const mc_iso7065_field *const block = last->items[i].block;
        if (block && mc_iso7065_field_good(block)) {
            const size_t end =
                mc_min_size(block->end + windows, end_of_turn(reading, &last->items[i]));
            MC_ISO7065_OFFER(
                &outcome,
                mc_iso7065_met(mc_iso7065_unfilled(&reading->windows, block->end, end) == 0),
                "other bytes",
                MC_TEXT("(%02X) throughout",
                        mc_iso7065_coding_of(reading->windows.modulation)->fill));
        }
    }
    mc_iso7065_report(checks, MC_ISO7065_LAYOUT_RULE(checks, "5:fill"), sector, &outcome);
}

void mc_iso7065_check_track_gap(mc_iso7065_checks *checks, const mc_iso7065_reading *reading,
                                bool spliced)
{
    if (!reading->whole || mc_iso7065_lacks_sectors(checks)) {
        return;
    }
    const unsigned size_code = checks->notes->size_code;
    mc_check *const rule = MC_ISO7065_LAYOUT_RULE(checks, "6:fill");
    const mc_iso7065_sightings *const last = &reading->sightings[checks->track->sector_count - 1];
    const double data_gap =
        mc_iso7065_sized_limit(MC_ISO7065_LAYOUT_RULE(checks, "5:length"), "bytes", size_code);
    /* A block that a faster drive wrote ends early by up to a sixteenth, and so seems its gap. */
    const size_t skipped = (size_t)data_gap * BYTE + (spliced ? mc_size_of_code(size_code) : 0);
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < last->count; i++) {
        const mc_iso7065_field *const block = last->items[i].block;
        if (block && mc_iso7065_field_good(block)) {
            mc_iso7065_offer_track_gap(&outcome, rule, reading, &last->items[i],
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
        check_last_data_gap(checks, reading, (size_t)data_gap * BYTE);
    }
}
