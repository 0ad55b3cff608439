/* Damage knows nothing of the code, so it breaks the coding rules and alters data and clocks alike.
 * A faulty writer records other bytes in a right code, or the right bytes with other clocks. For
 * example, (4E) in place of the first of twelve zeros is the writer's, and so are three (A1) with
 * all their clocks; but zeros with no transition at all for two bytes are a dropout. */
#include "reference/floppy/diagnose/comparison.h"

enum {
    BYTE = MC_FLOPPY_BYTE,
    DATA_WINDOWS = 0x5555,
    MAX_LUCKY = 5 /* windows of noise that may well obey the code */
};

static void note_difference(mc_floppy_comparison *self, unsigned wanted, unsigned found)
{
    for (unsigned i = 0; i < BYTE; i++) {
        const unsigned window = 1U << (BYTE - 1 - i);
        if (((wanted ^ found) & window) == 0) {
            self->kept += mc_floppy_differs(self) && (found & window) != 0;
            continue;
        }
        self->first = mc_floppy_differs(self) ? self->first : self->compared + i;
        self->last = self->compared + i;
        self->kept_among = self->kept;
        self->added += (found & window) != 0;
        self->lost += (found & window) == 0;
        self->wrong_data += (window & DATA_WINDOWS) != 0;
        self->hash = (self->hash ^ self->hash >> 31 ^ (self->last + 1)) * 0x9E3779B97F4A7C15U;
    }
}

static bool is_of_the_code(const mc_floppy_comparison *self, unsigned found)
{
    const mc_floppy_track_format *const format = mc_floppy_format_of(self->windows);
    const unsigned before = self->at > 0 ? mc_bit(self->windows->bits->data, self->at - 1) : 0;
    const uint8_t byte = (uint8_t)mc_floppy_demodulate(found);
    const uint8_t stars[] = {0, format->identifier_mark.missing, format->index_mark.missing};
    const bool starred = self->windows->modulation == MC_FM
                             ? byte >= MC_FLOPPY_DELETED_MARK && byte != UINT8_MAX
                             : byte == MC_FLOPPY_SYNC || byte == MC_FLOPPY_INDEX_SYNC;
    for (size_t i = 0; i < (starred ? MC_COUNT(stars) : 1); i++) {
        if (found == mc_floppy_modulate(self->windows->modulation, before, byte, stars[i])) {
            return true;
        }
    }
    return false;
}

void mc_floppy_compare(mc_floppy_comparison *self, uint8_t byte, uint8_t missing, size_t count)
{
    const mc_modulation modulation = self->windows->modulation;
    const mc_bits *const bits = self->windows->bits;
    const unsigned in_a_run = mc_floppy_modulate(modulation, byte & 1U, byte, missing);
    for (size_t i = 0; i < count && self->at + BYTE <= bits->count; i++) {
        const unsigned found = (unsigned)mc_bits_at(bits->data, self->at, BYTE);
        unsigned wanted =
            i > 0 ? in_a_run : mc_floppy_modulate(modulation, self->previous, byte, missing);
        if (self->compared == 0 && modulation == MC_MFM && byte < 0x80) {
            const unsigned before = self->at > 0 ? mc_bit(bits->data, self->at - 1) : 0;
            wanted = before != 0 ? (wanted & 0x7FFF) | (found & 0x8000) : wanted;
        }
        if (wanted != found) {
            self->violations += !is_of_the_code(self, found);
            self->in_starred |= missing != 0;
        }
        if (wanted != found || mc_floppy_differs(self)) {
            note_difference(self, wanted, found);
        }
        self->previous = byte & 1U;
        self->at += BYTE;
        self->compared += BYTE;
    }
}

static mc_cause cause_of(const mc_floppy_comparison *self)
{
    const size_t span = self->last + 1 - self->first;
    if (!mc_floppy_differs(self)) {
        return MC_CAUSE_NONE;
    }
    if (span == 1 || (span == 2 && self->added == 1)) {
        return MC_CAUSE_STRAY;
    }
    if (self->added == 0 && self->kept_among == 0) {
        return MC_CAUSE_DROPOUT;
    }
    if (self->wrong_data == 0 && ((span > BYTE && self->added + self->lost > 2) ||
                                  (self->in_starred && self->violations == 0))) {
        return MC_CAUSE_NONE;
    }
    return self->violations > 0 || span <= MAX_LUCKY ? MC_CAUSE_BURST : MC_CAUSE_NONE;
}

mc_departure mc_floppy_departure_of(const mc_floppy_comparison *self)
{
    return (mc_departure){.cause = cause_of(self),
                          .lanes = 1,
                          .position = (uint32_t)self->first,
                          .found = self->hash};
}
