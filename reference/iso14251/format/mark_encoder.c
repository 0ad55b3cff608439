/* Lays marks, gaps and blocks end to end as runs of windows. */
#include "reference/iso14251/format/mark_encoder.h"

#include "reference/iso14251/format/block_encoder.h"

enum { RUN_CELLS = 1 << 18 }; /* the longest run into which a mark is cut */

mc_iso14251_mark mc_iso14251_mark_of(const mc_iso14251_parameters *parameters,
                                     mc_iso14251_kind kind, uint32_t cells)
{
    const uint32_t tones[MC_ISO14251_NOISE + 1] = {
        [MC_ISO14251_DENSITY_ID] = parameters->density_tone,
        [MC_ISO14251_SEPARATOR] = parameters->separator_tone,
        [MC_ISO14251_VOLID] = MC_ISO14251_ERASE_TONE,
        [MC_ISO14251_GAP] = MC_ISO14251_GAP_TONE,
        [MC_ISO14251_ERASE_GAP] = MC_ISO14251_ERASE_TONE,
        [MC_ISO14251_TAPE_MARK] = MC_ISO14251_TAPE_MARK_TONE,
        [MC_ISO14251_WRAP_MARK] = parameters->wrap_tone};
    const bool merges = kind == MC_ISO14251_VOLID || kind == MC_ISO14251_ERASE_GAP ||
                        kind == MC_ISO14251_TAPE_MARK || kind == MC_ISO14251_WRAP_MARK;
    return (mc_iso14251_mark){.kind = kind,
                              .cells = cells,
                              .tone = tones[kind],
                              .tone_bits = parameters->tone_bits,
                              .tone_cells = MC_ISO14251_TONE_CELLS,
                              .merge_before = MC_ISO14251_MERGE_CELLS,
                              .merge_after = MC_ISO14251_MERGE_CELLS,
                              .merged_tracks = merges ? MC_ISO14251_ALL_TRACKS : 0};
}

static int64_t position_after(const mc_iso14251_mark_encoder *self, uint64_t windows)
{
    const int64_t length = (int64_t)((windows * MC_ISO14251_WINDOW_PM + 500) / 1000);
    return self->origin_nm + (self->pass == 2 ? -length : length);
}

int64_t mc_iso14251_mark_encoder_position(const mc_iso14251_mark_encoder *self)
{
    return position_after(self, self->written + 2 * (uint64_t)self->waiting.cells);
}

static bool put_run(mc_iso14251_mark_encoder *self, const mc_bits *tracks, mc_error *error)
{
    mc_run run = {.pass = self->pass,
                  .position_nm = position_after(self, self->written),
                  .window_pm = MC_ISO14251_WINDOW_PM,
                  .windows = (uint32_t)tracks[0].count};
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        run.lane[track] = tracks[track].data;
    }
    self->written += run.windows;
    return self->writer->put(self->writer->state, &run, error);
}

/* The cells over which `track` of the earlier or the later of two neighbours is merged. */
static uint32_t merge_between(const mc_iso14251_mark *earlier, const mc_iso14251_mark *later,
                              uint32_t track)
{
    if (earlier->cells == 0 || later->cells == 0 || !((earlier->tone ^ later->tone) & track)) {
        return 0;
    }
    if (earlier->kind == MC_ISO14251_GAP && later->merged_tracks & track) {
        return later->merge_before;
    }
    return later->kind == MC_ISO14251_GAP && earlier->merged_tracks & track ? earlier->merge_after
                                                                            : 0;
}

/* Appends cells `from` to `to` of a mark's tone, or of ONEs if it is NULL. The mark starts at
 * cell 0, and its tone runs on in step both ways. */
static void push_cells(mc_bits *lane, const mc_iso14251_mark *mark, int64_t from, int64_t to)
{
    const int64_t period = mark ? mark->tone_cells : 1;
    const unsigned step = (unsigned)(16 / period * period);
    uint32_t bits = 0;
    for (unsigned i = 0; i < step; i++) {
        const int64_t phase = ((from + i) % period + period) % period;
        bits = bits << 1 | (mark ? mark->tone_bits >> (period - 1 - phase) & 1U : 1);
    }
    const uint32_t windows = mc_iso14251_windows_of(bits, step);
    for (; to - from >= step; from += step) {
        mc_bits_push(lane, windows, 2 * step);
    }
    if (from < to) {
        const unsigned rest = (unsigned)(to - from);
        mc_bits_push(lane, windows >> 2 * (step - rest), 2 * rest);
    }
}

static int64_t clamp(int64_t value, int64_t min, int64_t max)
{
    if (value < min) {
        return min;
    }
    return value > max ? max : value;
}

/* Cells `from` to `to` of one track of the waiting mark. */
static void push_track(mc_iso14251_mark_encoder *self, const mc_iso14251_mark *next, unsigned track,
                       int64_t from, int64_t to)
{
    const mc_iso14251_mark *const previous = &self->previous;
    const mc_iso14251_mark *const mark = &self->waiting;
    mc_bits *const lane = &self->lanes[track];
    const uint32_t bit = mc_iso14251_track_bit(track);
    if (mark->tone & bit) {
        push_cells(lane, mark, from, to);
        return;
    }
    const int64_t cells = mark->cells;
    const int64_t ones_from = clamp(merge_between(previous, mark, bit), from, to);
    const int64_t ones_to = clamp(cells - merge_between(mark, next, bit), ones_from, to);
    if (from < ones_from) {
        push_cells(lane, previous, previous->cells + from, previous->cells + ones_from);
    }
    push_cells(lane, NULL, ones_from, ones_to);
    if (ones_to < to) {
        const int64_t origin = cells - (next->tone_restarts ? merge_between(mark, next, bit) : 0);
        push_cells(lane, next, ones_to - origin, to - origin);
    }
}

static bool write_waiting(mc_iso14251_mark_encoder *self, const mc_iso14251_mark *next,
                          mc_error *error)
{
    const int64_t cells = self->waiting.cells;
    for (int64_t from = 0; from < cells; from += RUN_CELLS) {
        const int64_t to = clamp(from + RUN_CELLS, 0, cells);
        for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
            mc_bits_truncate(&self->lanes[track], 0);
            if (!mc_bits_reserve(&self->lanes[track], 2 * (size_t)(to - from), error)) {
                return false;
            }
            push_track(self, next, track, from, to);
        }
        if (!put_run(self, self->lanes, error)) {
            return false;
        }
    }
    self->previous = self->waiting;
    self->waiting = *next;
    return true;
}

bool mc_iso14251_encode_mark(mc_iso14251_mark_encoder *self, const mc_iso14251_mark *mark,
                             mc_error *error)
{
    return mark->cells == 0 || write_waiting(self, mark, error);
}

bool mc_iso14251_mark_encoder_flush(mc_iso14251_mark_encoder *self, mc_error *error)
{
    return write_waiting(self, &(mc_iso14251_mark){0}, error);
}

bool mc_iso14251_put_block_windows(mc_iso14251_mark_encoder *self,
                                   const mc_bits tracks[MC_ISO14251_TRACKS], mc_error *error)
{
    return mc_iso14251_mark_encoder_flush(self, error) && put_run(self, tracks, error);
}

bool mc_iso14251_mark_encoder_turn(mc_iso14251_mark_encoder *self, mc_error *error)
{
    if (!mc_iso14251_mark_encoder_flush(self, error)) {
        return false;
    }
    self->origin_nm = mc_iso14251_mark_encoder_position(self);
    self->pass = 2;
    self->written = 0;
    return true;
}

void mc_iso14251_mark_encoder_free(mc_iso14251_mark_encoder *self)
{
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        mc_bits_free(&self->lanes[track]);
    }
}
