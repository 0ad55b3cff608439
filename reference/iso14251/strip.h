/* The part of a recording that is under the head: a view that slides along its windows.
 *
 * A recording is read as stretches, each without a long silence and within one Half-Wrap.
 * Windows count from the stretch's first transition; outside it, all are empty. */
#ifndef MC_ISO14251_STRIP_H
#define MC_ISO14251_STRIP_H

#include "reference/iso14251/format.h"
#include "reference/signal/cells/cell_view.h"

enum { MC_ISO14251_REACH = 8192 }; /* windows in view on each side of the head */

/* Told of each piece of a stretch as it comes into view. */
typedef struct mc_iso14251_piece_listener {
    void *state;
    void (*piece)(void *state, const mc_burst *piece);
} mc_iso14251_piece_listener;

typedef struct mc_iso14251_strip {
    mc_cell_view view;
    uint32_t pass;
    bool ends_pass; /* nothing follows what is in view in this Half-Wrap */
    mc_iso14251_piece_listener listener;
} mc_iso14251_strip;

/* Close the strip even if this fails. */
bool mc_iso14251_strip_open(mc_iso14251_strip *strip, const mc_run_reader *reader,
                            mc_iso14251_piece_listener listener, mc_error *error);
void mc_iso14251_strip_close(mc_iso14251_strip *strip);

/* Moves to the start of the next stretch, once the present one is complete. */
bool mc_iso14251_strip_next(mc_iso14251_strip *strip);

/* Moves the head forward to `at`. */
void mc_iso14251_strip_advance(mc_iso14251_strip *strip, int64_t at);

/* Of the start of a window in view, in nanometres. */
int64_t mc_iso14251_strip_position(const mc_iso14251_strip *strip, int64_t at);

/* `count` windows of one track, at most MC_BITS_WORD, the last in bit 0. */
static inline uint64_t mc_iso14251_strip_windows(const mc_iso14251_strip *strip, unsigned track,
                                                 int64_t at, unsigned count)
{
    const mc_burst *const cells = &strip->view.cells;
    return mc_burst_cells(cells, track, at - (int64_t)cells->dropped, count);
}

/* One past the last window in view. */
static inline int64_t mc_iso14251_strip_end(const mc_iso14251_strip *strip)
{
    return (int64_t)(strip->view.cells.dropped + strip->view.cells.windows);
}

static inline bool mc_iso14251_strip_is_past(const mc_iso14251_strip *strip, int64_t at)
{
    return !strip->view.cells.continues && at >= mc_iso14251_strip_end(strip);
}

#endif
