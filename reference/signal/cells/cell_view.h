/* A view that slides along the bursts of a recording, for a decoder that must see a stretch of
 * cells in one piece and cannot hold a whole burst.
 *
 * mc_cell_view_next() shows the first piece of a burst. The decoder then extends the view at its
 * far end and drops what it has passed, in whatever amounts suit its format. */
#ifndef MC_SIGNAL_CELLS_CELL_VIEW_H
#define MC_SIGNAL_CELLS_CELL_VIEW_H

#include "reference/signal/cells/bursts.h"

typedef struct mc_cell_view {
    mc_burst cells; /* what is in view; `continues` says that it can be extended */
    mc_error error; /* why the input stopped early; what came before that is still shown */

    mc_bursts *bursts;
    unsigned lanes;
    mc_burst piece; /* the last that was read */
    bool peeked;    /* `piece` is not yet in view */
    bool ended;
    bool copied; /* `cells` points to the copy below, not into `piece` */
    mc_bits lane[MC_MAX_LANES];
    mc_span *spans;
    size_t span_capacity;
} mc_cell_view;

/* `silence` and `piece_windows` are those of mc_bursts_open(). Close it even if this fails. */
bool mc_cell_view_open(mc_cell_view *view, const mc_run_reader *reader, size_t silence,
                       size_t piece_windows, mc_error *error);
void mc_cell_view_close(mc_cell_view *view);

/* Each of the next three returns a piece that lasts until the next call, or NULL for none. */

/* Moves on, once the present burst is in view to its end. */
const mc_burst *mc_cell_view_next(mc_cell_view *view);

/* Adds the burst's next piece to what is in view. */
const mc_burst *mc_cell_view_extend(mc_cell_view *view);

/* The piece that follows what is in view, of this burst or the next, without showing it. */
const mc_burst *mc_cell_view_peek(mc_cell_view *view);

/* Drops the first `windows` windows in view, rounded down to whole bytes; returns how many. */
size_t mc_cell_view_drop(mc_cell_view *view, size_t windows);

#endif
