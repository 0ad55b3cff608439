#include "reference/signal/cells/cell_view.h"

#include "reference/base/memory.h"

bool mc_cell_view_open(mc_cell_view *view, const mc_run_reader *reader, size_t silence,
                       size_t piece_windows, mc_error *error)
{
    *view = (mc_cell_view){.bursts = mc_bursts_open(reader, silence, piece_windows, error),
                           .lanes = reader->info.lanes};
    return view->bursts != NULL;
}

void mc_cell_view_close(mc_cell_view *view)
{
    mc_bursts_close(view->bursts);
    for (unsigned lane = 0; lane < view->lanes; lane++) {
        mc_bits_free(&view->lane[lane]);
    }
    free(view->spans);
}

static bool append(mc_cell_view *view, const mc_burst *piece)
{
    mc_burst *const cells = &view->cells;
    mc_span *const spans =
        mc_grow(view->spans, &view->span_capacity, cells->span_count + piece->span_count + 1,
                sizeof *spans, &view->error);
    if (!spans) {
        return false;
    }
    cells->spans = view->spans = spans;
    for (unsigned lane = 0; lane < view->lanes; lane++) {
        if (!mc_bits_append_range(&view->lane[lane], piece->lane[lane], 0, piece->windows,
                                  &view->error)) {
            return false;
        }
        cells->lane[lane] = view->lane[lane].data;
    }
    for (size_t i = 0; i < piece->span_count; i++) {
        spans[cells->span_count] = piece->spans[i];
        spans[cells->span_count++].first += cells->dropped + cells->windows;
    }
    cells->windows += piece->windows;
    cells->continues = piece->continues;
    return true;
}

/* A burst of one piece, the usual case, is shown where it lies. It is copied only when the next
 * piece is about to take its place. */
static bool copy_cells(mc_cell_view *view)
{
    if (view->copied || view->cells.windows == 0) {
        return true;
    }
    view->copied = true;
    view->cells.windows = view->cells.span_count = 0;
    for (unsigned lane = 0; lane < view->lanes; lane++) {
        mc_bits_truncate(&view->lane[lane], 0);
    }
    return append(view, &view->piece);
}

static const mc_burst *end_input(mc_cell_view *view)
{
    view->ended = true;
    view->cells.continues = false;
    return NULL;
}

const mc_burst *mc_cell_view_peek(mc_cell_view *view)
{
    if (view->ended ||
        (!view->peeked &&
         !(copy_cells(view) && mc_bursts_next(view->bursts, &view->piece, &view->error)))) {
        return end_input(view);
    }
    view->peeked = true;
    return &view->piece;
}

const mc_burst *mc_cell_view_next(mc_cell_view *view)
{
    view->cells.windows = 0;
    if (!mc_cell_view_peek(view)) {
        return NULL;
    }
    view->cells = view->piece;
    view->peeked = view->copied = false;
    return &view->piece;
}

const mc_burst *mc_cell_view_extend(mc_cell_view *view)
{
    if (!view->cells.continues || !mc_cell_view_peek(view) || !append(view, &view->piece)) {
        return view->cells.continues ? end_input(view) : NULL;
    }
    view->peeked = false;
    return &view->piece;
}

size_t mc_cell_view_drop(mc_cell_view *view, size_t windows)
{
    mc_burst *const cells = &view->cells;
    const size_t bytes = mc_min_size(windows, cells->windows) / 8;
    if (bytes == 0 || !copy_cells(view)) {
        return 0;
    }
    cells->dropped += 8 * bytes;
    cells->windows -= 8 * bytes;
    for (unsigned lane = 0; lane < view->lanes; lane++) {
        mc_bits *const bits = &view->lane[lane];
        memmove(bits->data, bits->data + bytes, (cells->windows + 7) / 8);
        mc_bits_truncate(bits, cells->windows);
    }
    size_t passed = 0;
    while (passed + 1 < cells->span_count && view->spans[passed + 1].first <= cells->dropped) {
        passed++;
    }
    cells->span_count -= passed;
    memmove(view->spans, view->spans + passed, cells->span_count * sizeof *view->spans);
    return 8 * bytes;
}
