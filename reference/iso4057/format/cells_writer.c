/* ISO 4057 as cells: one lane, a pass for each track, and a run for each block. */
#include "reference/iso4057/format/encoder.h"

#include <math.h>

bool mc_iso4057_begin_cells(const mc_run_writer *cells, bool whole, bool from_datum,
                            mc_error *error)
{
    const mc_runs_info info = {
        .standard = "iso4057", .lanes = 1, .whole = whole, .from_datum = from_datum};
    return cells->begin(cells->state, &info, error);
}

bool mc_iso4057_write_cells(const mc_run_writer *cells, const mc_iso4057_run *run, mc_error *error)
{
    const mc_run written = {.pass = run->track,
                            .position_nm = llrint(run->start_mm * 1e6),
                            .window_pm = run->window_pm,
                            .windows = (uint32_t)run->windows.count,
                            .lane = {run->windows.data}};
    return cells->put(cells->state, &written, error);
}
