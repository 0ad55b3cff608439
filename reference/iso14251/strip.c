/* Keeps the windows round the head in view. */
#include "reference/iso14251/strip.h"

enum {
    SILENCE = 16384, /* 8 mm: a block is followed through anything shorter */
    PIECE = 1 << 16
};

bool mc_iso14251_strip_open(mc_iso14251_strip *strip, const mc_run_reader *reader,
                            mc_iso14251_piece_listener listener, mc_error *error)
{
    *strip = (mc_iso14251_strip){.listener = listener};
    if (reader->info.lanes != MC_ISO14251_TRACKS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the file has %u lane%s, and a Half-Wrap has %d tracks", reader->info.lanes,
                        mc_plural(reader->info.lanes), MC_ISO14251_TRACKS);
    }
    return mc_cell_view_open(&strip->view, reader, SILENCE, PIECE, error);
}

void mc_iso14251_strip_close(mc_iso14251_strip *strip)
{
    mc_cell_view_close(&strip->view);
}

int64_t mc_iso14251_strip_position(const mc_iso14251_strip *strip, int64_t at)
{
    const mc_burst *const cells = &strip->view.cells;
    const int64_t first = (int64_t)cells->dropped;
    return cells->span_count > 0 ? mc_burst_position(cells, (size_t)(at > first ? at - first : 0))
                                 : 0;
}

/* `piece` has just come into view, or is NULL where the input broke off. */
static void take_piece(mc_iso14251_strip *strip, const mc_burst *piece)
{
    if (piece && strip->listener.piece) {
        strip->listener.piece(strip->listener.state, piece);
    }
    const mc_burst *const next = mc_cell_view_peek(&strip->view);
    strip->ends_pass = !next || next->pass != strip->pass;
}

void mc_iso14251_strip_advance(mc_iso14251_strip *strip, int64_t at)
{
    mc_cell_view *const view = &strip->view;
    while (view->cells.continues && mc_iso14251_strip_end(strip) < at + MC_ISO14251_REACH) {
        const int64_t passed = at - MC_ISO14251_REACH - (int64_t)view->cells.dropped;
        mc_cell_view_drop(view, passed > 0 ? (size_t)passed : 0);
        take_piece(strip, mc_cell_view_extend(view));
    }
}

bool mc_iso14251_strip_next(mc_iso14251_strip *strip)
{
    const mc_burst *const piece = mc_cell_view_next(&strip->view);
    if (!piece) {
        return false;
    }
    if (piece->pass != 1 && piece->pass != 2) {
        return MC_ERROR(&strip->view.error, MC_ERROR_CORRUPT,
                        "a run is in pass %u, and the only Half-Wraps are 1 and 2", piece->pass);
    }
    strip->pass = piece->pass;
    take_piece(strip, piece);
    return true;
}
