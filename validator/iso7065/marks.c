/* 5.1, 5.2.1, 5.4.1 and their like in clauses 6 and 7: what every mark and gap is held to. The
 * bytes come from the catalogue, so that a mistake in the encoder's tables is not repeated here. */
#include "validator/iso7065/checks.h"

static const char *mark_text(unsigned zeros, unsigned syncs, unsigned starred, uint8_t sync,
                             uint8_t byte, bool misclocked, char *text, size_t size)
{
    mc_format(text, size, "%u (00), ", zeros);
    if (starred > 0) {
        mc_append(text, size, "%u (%02X)*, ", starred, sync);
    }
    if (syncs > starred) {
        mc_append(text, size, "%u (%02X) with all its clocks, ", syncs - starred, sync);
    }
    mc_append(text, size, "(%02X)%s", byte,
              syncs > 0    ? ""
              : misclocked ? " with the wrong clocks"
                           : "*");
    return text;
}

static uint8_t byte_of(mc_check *rule, const char *name)
{
    return (uint8_t)mc_limit_integer(rule, name);
}

mc_floppy_comparison mc_iso7065_compare_mark(mc_check *rule, const mc_floppy_windows *windows,
                                             size_t last, unsigned zeros, bool deleted)
{
    const size_t syncs = byte_of(rule, "syncs");
    const size_t lead = (zeros + syncs) * MC_FLOPPY_BYTE;
    mc_floppy_comparison cells = {windows, last - lead};
    if (last < lead) {
        return cells;
    }
    const uint8_t missing = byte_of(rule, "missing");
    mc_floppy_compare(&cells, 0, 0, zeros);
    if (syncs > 0) {
        mc_floppy_compare(&cells, byte_of(rule, "sync"), missing, syncs);
    }
    mc_floppy_compare(&cells, byte_of(rule, deleted ? "deleted" : "byte"), syncs > 0 ? 0 : missing,
                      1);
    return cells;
}

mc_floppy_comparison mc_iso7065_compare_gap(mc_check *rule, const mc_floppy_windows *windows,
                                            size_t end, size_t bytes)
{
    bytes = mc_min_size(bytes, end / MC_FLOPPY_BYTE);
    mc_floppy_comparison cells = {windows, end - bytes * MC_FLOPPY_BYTE};
    mc_floppy_compare(&cells, byte_of(rule, "byte"), 0, bytes);
    return cells;
}

void mc_iso7065_note_mark(mc_iso7065_outcome *outcome, mc_check *rule,
                          const mc_floppy_windows *windows, const mc_floppy_field *field,
                          unsigned min_zeros, bool exact)
{
    const unsigned zeros = byte_of(rule, "zeros");
    const unsigned syncs = byte_of(rule, "syncs");
    /* The capture may have begun among the zeros. */
    if (field->start < (size_t)(zeros + 1) * MC_FLOPPY_BYTE) {
        return;
    }
    const bool deleted =
        field->kind == MC_FLOPPY_FIELD_BLOCK && field->byte == byte_of(rule, "deleted");
    const uint8_t byte = byte_of(rule, deleted ? "deleted" : "byte");
    const mc_floppy_comparison cells =
        mc_iso7065_compare_mark(rule, windows, field->mark, min_zeros, deleted);
    const bool counted = (field->zeros <= zeros || !exact) && field->syncs <= syncs;
    const bool right_bytes =
        field->zeros >= min_zeros && field->syncs == syncs && !field->spoilt && field->byte == byte;
    if (counted && (field->unclocked ? right_bytes : !mc_floppy_differs(&cells))) {
        outcome->grade = MC_ISO7065_MET;
        return;
    }
    mc_departure departure = mc_floppy_departure_of(&cells);
    /* The EDC covers the last byte, so a wrong one under a right EDC was written so. */
    if (!counted || (field->byte != byte && mc_floppy_field_good(field))) {
        departure.cause = MC_CAUSE_NONE;
    }
    const uint8_t sync = syncs > 0 ? byte_of(rule, "sync") : 0;
    const bool by_bytes = !field->spoilt && (field->zeros < min_zeros || field->starred != syncs ||
                                             field->byte != byte || field->misclocked || !counted);
    const size_t wrong = cells.added + cells.lost;
    mc_iso7065_note_departure(
        outcome, departure,
        by_bytes ? mark_text(field->zeros, field->syncs, field->starred, sync, field->byte,
                             field->misclocked, (char[80]){0}, 80)
                 : MC_TEXT("%zu transition%s missing or out of place", wrong, mc_plural(wrong)),
        mark_text(zeros, syncs, syncs, sync, byte, false, (char[80]){0}, 80));
}

void mc_iso7065_note_unclocked(const mc_floppy_decoded_track *decoded, mc_check *rule)
{
    if (decoded->source->form == MC_TRACK_BYTES) {
        mc_not_assessed(rule, "this image does not show the missing clocks of marks");
    }
}
