/* 5.1, 5.2.1, 5.4.1 and their like in clauses 6 and 7: what every mark is held to. */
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

void mc_iso7065_note_mark(mc_iso7065_outcome *outcome, mc_check *rule, const mc_floppy_field *field,
                          uint8_t byte, unsigned min_zeros, bool exact)
{
    const unsigned zeros = (unsigned)mc_limit_integer(rule, "zeros");
    const unsigned syncs = (unsigned)mc_limit_integer(rule, "syncs");
    const uint8_t sync =
        field->kind == MC_FLOPPY_FIELD_INDEX ? MC_FLOPPY_INDEX_SYNC : MC_FLOPPY_SYNC;
    /* The capture may have begun among the zeros. */
    if (field->start < (size_t)(zeros + 1) * MC_FLOPPY_BYTE) {
        return;
    }
    const mc_iso7065_grade grade = mc_iso7065_met(
        field->zeros >= min_zeros && (field->zeros <= zeros || !exact) && field->syncs == syncs &&
        field->starred == syncs && field->byte == byte && !field->misclocked);
    MC_ISO7065_NOTE(outcome, grade,
                    mark_text(field->zeros, field->syncs, field->starred, sync, field->byte,
                              field->misclocked, (char[80]){0}, 80),
                    mark_text(zeros, syncs, syncs, sync, byte, false, (char[80]){0}, 80));
}

void mc_iso7065_note_unclocked(const mc_floppy_decoded_track *decoded, mc_check *rule)
{
    if (decoded->source->form == MC_TRACK_BYTES) {
        mc_not_assessed(rule, "this image does not show the missing clocks of marks");
    }
}
