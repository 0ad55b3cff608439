/* The shared cell view (signal/cells/cell_view.h), as both decoders use it for a Half-Wrap.
 *
 * It adds two things. Windows count from the first transition of the burst, however many have been
 * dropped; outside the burst, all are empty. And a fixed reach is kept in view on each side of the
 * position that the decoder has advanced to. */
#ifndef MC_ISO14251_FORMAT_CELL_VIEW_H
#define MC_ISO14251_FORMAT_CELL_VIEW_H

#include "reference/iso14251/format/constants.h"
#include "reference/signal/cells/cell_view.h"

enum { MC_ISO14251_VIEW_REACH = 8192 }; /* windows in view on each side */

/* Told of each piece of a burst as it comes into view. */
typedef struct mc_iso14251_piece_listener {
    void *state;
    void (*piece)(void *state, const mc_burst *piece);
} mc_iso14251_piece_listener;

typedef struct mc_iso14251_view {
    mc_cell_view shared;
    uint32_t pass;
    bool ends_pass; /* nothing follows what is in view in this Half-Wrap */
    mc_iso14251_piece_listener listener;
} mc_iso14251_view;

/* Close the view even if this fails. */
bool mc_iso14251_view_open(mc_iso14251_view *view, const mc_run_reader *reader,
                           mc_iso14251_piece_listener listener, mc_error *error);
void mc_iso14251_view_close(mc_iso14251_view *view);

/* Moves to the start of the next burst, once the present one is complete. */
bool mc_iso14251_view_next(mc_iso14251_view *view);

/* Advances to `at`. */
void mc_iso14251_view_advance(mc_iso14251_view *view, int64_t at);

/* Of the start of a window in view, in nanometres. */
int64_t mc_iso14251_view_position(const mc_iso14251_view *view, int64_t at);

/* `count` windows of one track, at most MC_BITS_WORD, the last in bit 0. */
static inline uint64_t mc_iso14251_view_windows(const mc_iso14251_view *view, unsigned track,
                                                int64_t at, unsigned count)
{
    const mc_burst *const cells = &view->shared.cells;
    return mc_burst_cells(cells, track, at - (int64_t)cells->dropped, count);
}

/* One past the last window in view. */
static inline int64_t mc_iso14251_view_end(const mc_iso14251_view *view)
{
    return (int64_t)(view->shared.cells.dropped + view->shared.cells.windows);
}

static inline bool mc_iso14251_view_is_past(const mc_iso14251_view *view, int64_t at)
{
    return !view->shared.cells.continues && at >= mc_iso14251_view_end(view);
}

#endif
