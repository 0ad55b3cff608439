/* Keeps the windows around a decoder's position in view. */
#include "reference/iso14251/format/cell_view.h"

enum {
    SILENCE = 16384, /* 8 mm, by trial: a block is followed through anything shorter */
    PIECE = 1 << 16
};

bool mc_iso14251_view_open(mc_iso14251_view *view, const mc_run_reader *reader,
                           mc_iso14251_piece_listener listener, mc_error *error)
{
    *view = (mc_iso14251_view){.listener = listener};
    if (reader->info.lanes != MC_ISO14251_TRACKS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the file has %u lane%s, and a Half-Wrap has %d tracks", reader->info.lanes,
                        mc_plural(reader->info.lanes), MC_ISO14251_TRACKS);
    }
    return mc_cell_view_open(&view->shared, reader, SILENCE, PIECE, error);
}

void mc_iso14251_view_close(mc_iso14251_view *view)
{
    mc_cell_view_close(&view->shared);
}

int64_t mc_iso14251_view_position(const mc_iso14251_view *view, int64_t at)
{
    const mc_burst *const cells = &view->shared.cells;
    const int64_t first = (int64_t)cells->dropped;
    return cells->span_count > 0 ? mc_burst_position(cells, (size_t)(at > first ? at - first : 0))
                                 : 0;
}

/* `piece` has just come into view, or is NULL where the input broke off. */
static void take_piece(mc_iso14251_view *view, const mc_burst *piece)
{
    if (piece && view->listener.piece) {
        view->listener.piece(view->listener.state, piece);
    }
    const mc_burst *const next = mc_cell_view_peek(&view->shared);
    view->ends_pass = !next || next->pass != view->pass;
}

void mc_iso14251_view_advance(mc_iso14251_view *view, int64_t at)
{
    mc_cell_view *const shared = &view->shared;
    while (shared->cells.continues && mc_iso14251_view_end(view) < at + MC_ISO14251_VIEW_REACH) {
        const int64_t passed = at - MC_ISO14251_VIEW_REACH - (int64_t)shared->cells.dropped;
        mc_cell_view_drop(shared, passed > 0 ? (size_t)passed : 0);
        take_piece(view, mc_cell_view_extend(shared));
    }
}

bool mc_iso14251_view_next(mc_iso14251_view *view)
{
    const mc_burst *const piece = mc_cell_view_next(&view->shared);
    if (!piece) {
        return false;
    }
    if (piece->pass != 1 && piece->pass != 2) {
        return MC_ERROR(&view->shared.error, MC_ERROR_CORRUPT,
                        "a run is in pass %u, and the only Half-Wraps are 1 and 2", piece->pass);
    }
    view->pass = piece->pass;
    take_piece(view, piece);
    return true;
}
