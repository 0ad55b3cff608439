/* Windows by counting, with no PLL; marks and bytes by the definition of the codes. */
#include "reference/floppy/format/cell_reader.h"

#include "reference/floppy/format/clock_restorer.h"

#include <math.h>

enum { BYTE = MC_FLOPPY_BYTE, MIN_ZEROS = 2, MAX_MARK_BYTES = 8 };

/* A window takes a whole number of stored bits: the one that brings the turn nearest to its nominal
 * length. For example, an FM track on the grid of an MFM one has two for each window. */
static bool windows_of_grid(mc_floppy_cell_reader *self, const mc_flux *flux, mc_error *error)
{
    const double stored_bit = fmax(flux->resolution, 1);
    const double nominal = (double)flux->end / (self->format->turn * BYTE);
    const double window = fmax(round(nominal / stored_bit), 1) * stored_bit;
    double last = -window / 2; /* the middle of the window before the index */
    for (size_t i = 0; i < flux->count; i++) {
        const size_t step = (size_t)fmax(round((flux->times[i] - last) / window), 1);
        if (!mc_bits_append_zeros(&self->windows, step - 1, error) ||
            !mc_bits_append(&self->windows, 1, 1, error)) {
            return false;
        }
        last = flux->times[i];
    }
    return mc_bits_append_zeros(&self->windows, (size_t)fmax((flux->end - last) / window, 0),
                                error);
}

bool mc_floppy_load_cells(mc_floppy_cell_reader *self, const mc_floppy_profile *profile,
                          const mc_track *track, mc_modulation modulation, mc_error *error)
{
    self->format = profile->formats[modulation];
    self->modulation = modulation;
    self->at = 0;
    mc_bits_truncate(&self->windows, 0);
    if (track->form == MC_TRACK_FLUX) {
        return windows_of_grid(self, &track->flux, error);
    }
    return track->bytes.size == 0 || track->modulation != modulation ||
           mc_floppy_restore_clocks(profile, track, &self->workspace, &self->windows, error);
}

void mc_floppy_cell_reader_free(mc_floppy_cell_reader *self)
{
    mc_bits_free(&self->windows);
}

static uint16_t windows_at(const mc_floppy_cell_reader *self, size_t at)
{
    return (uint16_t)mc_bits_at(self->windows.data, at, BYTE);
}

/* The windows of a mark's last zeros and of its other bytes. */
typedef struct mark_pattern {
    uint16_t windows[MAX_MARK_BYTES];
    size_t count;
    uint8_t last; /* byte */
} mark_pattern;

static void add_byte(mark_pattern *pattern, mc_modulation modulation, uint8_t byte, uint8_t missing)
{
    pattern->windows[pattern->count++] =
        mc_floppy_modulate_plain(modulation, pattern->last & 1U, byte, missing);
    pattern->last = byte;
}

static mark_pattern pattern_of(mc_modulation modulation, const mc_floppy_planned_mark *mark,
                               uint8_t sync, uint8_t byte)
{
    mark_pattern pattern = {0};
    for (unsigned i = 0; i < MIN_ZEROS; i++) {
        add_byte(&pattern, modulation, 0, 0);
    }
    for (unsigned i = 0; i < mark->syncs && pattern.count + 1 < MAX_MARK_BYTES; i++) {
        add_byte(&pattern, modulation, sync, mark->missing);
    }
    add_byte(&pattern, modulation, byte, modulation == MC_FM ? mark->missing : 0);
    return pattern;
}

static bool starts_here(const mc_floppy_cell_reader *self, const mark_pattern *pattern)
{
    bool same = self->at + pattern->count * BYTE <= self->windows.count;
    for (size_t i = 0; i < pattern->count && same; i++) {
        same = windows_at(self, self->at + i * BYTE) == pattern->windows[i];
    }
    return same;
}

static uint8_t find(mc_floppy_cell_reader *self, const mark_pattern *patterns, size_t count)
{
    for (; self->at < self->windows.count; self->at++) {
        for (size_t i = 0; i < count; i++) {
            if (starts_here(self, &patterns[i])) {
                self->at += patterns[i].count * BYTE;
                return patterns[i].last;
            }
        }
    }
    return 0;
}

uint8_t mc_floppy_next_mark(mc_floppy_cell_reader *self)
{
    const mc_floppy_track_format *const format = self->format;
    const mark_pattern patterns[] = {
        pattern_of(self->modulation, &format->identifier_mark, MC_FLOPPY_SYNC,
                   MC_FLOPPY_IDENTIFIER_MARK),
        pattern_of(self->modulation, &format->data_mark, MC_FLOPPY_SYNC, MC_FLOPPY_DATA_MARK),
        pattern_of(self->modulation, &format->data_mark, MC_FLOPPY_SYNC, MC_FLOPPY_DELETED_MARK)};
    return find(self, patterns, MC_COUNT(patterns));
}

bool mc_floppy_next_index_mark(mc_floppy_cell_reader *self)
{
    const mark_pattern pattern = pattern_of(self->modulation, &self->format->index_mark,
                                            MC_FLOPPY_INDEX_SYNC, MC_FLOPPY_INDEX_MARK);
    return find(self, &pattern, 1) != 0;
}

mc_floppy_byte_status mc_floppy_next_bytes(mc_floppy_cell_reader *self, uint8_t *bytes, size_t size)
{
    if (size > (self->windows.count - self->at) / BYTE) {
        return MC_FLOPPY_BYTES_CUT;
    }
    mc_floppy_byte_status status = MC_FLOPPY_BYTES_SOUND;
    for (size_t i = 0; i < size; i++, self->at += BYTE) {
        const unsigned previous = self->at > 0 ? mc_bit(self->windows.data, self->at - 1) : 0;
        const uint16_t windows = windows_at(self, self->at);
        bytes[i] = mc_floppy_demodulate_plain(windows);
        if (windows != mc_floppy_modulate_plain(self->modulation, previous, bytes[i], 0)) {
            status = MC_FLOPPY_BYTES_MISCLOCKED;
        }
    }
    return status;
}
