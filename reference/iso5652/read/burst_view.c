/* ISO 5652: keeps so much of a long burst in view that no block lies across the view's end. */
#include "reference/iso5652/read/burst_view.h"

enum { PIECE_ROWS = 1 << 18, VIEW_ROWS = 2 * MC_ISO5652_MAX_BLOCK_ROWS, MAX_SPANS = 1 << 18 };

bool mc_iso5652_view_open(mc_cell_view *view, const mc_run_reader *runs, mc_error *error)
{
    return mc_cell_view_open(view, runs, MC_ISO5652_MAX_DROPOUT_ROWS, PIECE_ROWS, error);
}

static void fill(mc_cell_view *view)
{
    const mc_burst *const cells = &view->cells;
    while (cells->continues && cells->windows < VIEW_ROWS && cells->span_count < MAX_SPANS) {
        mc_cell_view_extend(view);
    }
}

bool mc_iso5652_view_next(mc_cell_view *view)
{
    if (!mc_cell_view_next(view)) {
        return false;
    }
    fill(view);
    return true;
}

size_t mc_iso5652_view_slide(mc_cell_view *view, size_t row)
{
    if (!view->cells.continues || row < view->cells.windows / 2) {
        return 0;
    }
    const size_t dropped = mc_cell_view_drop(view, row);
    fill(view);
    return dropped;
}
