#include "reference/iso20062/capture/run_builder.h"

#include <math.h>

bool mc_iso20062_build_runs(mc_iso20062_run_builder *self, const mc_iso20062_measured_track *track,
                            mc_error *error)
{
    mc_bits_truncate(&self->cells, 0);
    if (!mc_bits_append_zeros(&self->cells, mc_iso20062_cells_of(track), error)) {
        return false;
    }
    uint8_t *const data = self->cells.data;
    const uint32_t *const cells = track->cells;
    /* A word is gathered in a register, since a byte that is read just after it is written stalls
     * the processor. */
    uint64_t word = 0;
    size_t word_at = 0;
    for (size_t i = 0; i < track->count; i++) {
        const size_t at = cells[i] / 64 * 8;
        word = (at == word_at ? word : 0) | (uint64_t)1 << (63 - cells[i] % 64);
        word_at = at;
        mc_put_be(data + at, 8, word);
    }
    self->track = track;
    self->span = (mc_span){.window_pm = MC_ISO20062_CELL_PM};
    self->burst = (mc_burst){.pass = track->lane,
                             .windows = self->cells.count,
                             .lane = {data},
                             .spans = &self->span,
                             .span_count = 1};
    self->spacing = self->given = 0;
    self->position_nm = 0;
    return true;
}

bool mc_iso20062_next_built_run(mc_iso20062_run_builder *self, double nominal_cell, mc_run *run)
{
    const mc_iso20062_measured_track *const track = self->track;
    if (self->given == self->cells.count) {
        return false;
    }
    /* A run starts at a byte. Its length is taken up to the transition just after its end. */
    size_t end = 0;
    size_t cell = 0;
    double seconds = 0;
    while (end <= self->given) {
        const bool last = nominal_cell == 0 || self->spacing == track->spacing_count;
        const mc_iso20062_spacing *const next = last ? NULL : &track->spacings[self->spacing++];
        cell = last ? self->cells.count - 1 : track->cells[next->first];
        seconds = (last ? track->end : next->start) - track->start;
        end = last ? self->cells.count : cell / 8 * 8;
    }
    double window_pm = MC_ISO20062_CELL_PM;
    if (nominal_cell > 0 && cell > self->given) {
        const double reached_pm = seconds / nominal_cell * MC_ISO20062_CELL_PM;
        window_pm = (reached_pm - 1000 * (double)self->position_nm) / (double)(cell - self->given);
    }
    *run = (mc_run){.pass = track->pass,
                    .position_nm = self->position_nm,
                    .window_pm = (uint32_t)fmin(fmax(rint(window_pm), 1), INT32_MAX),
                    .windows = (uint32_t)(end - self->given),
                    .lane = {self->cells.data + self->given / 8}};
    self->position_nm = mc_run_position(run, run->windows);
    self->given = end;
    return true;
}
