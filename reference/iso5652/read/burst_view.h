/* ISO 5652: gives the decoder each burst in one piece, or a long one as a view that slides. */
#ifndef MC_ISO5652_READ_BURST_VIEW_H
#define MC_ISO5652_READ_BURST_VIEW_H

#include "reference/iso5652/format/constants.h"
#include "reference/signal/cells/cell_view.h"

enum {
    /* A shorter silence in all tracks may be a dropout. The shortest gap has 2 527 rows. */
    MC_ISO5652_MAX_DROPOUT_ROWS = 2048,
    /* A view holds this much from the start of any area: a block of more than 1 MiB. */
    MC_ISO5652_MAX_BLOCK_ROWS = 1 << 21
};

bool mc_iso5652_view_open(mc_cell_view *view, const mc_run_reader *runs, mc_error *error);

/* Moves the view to the next burst. False at the end of the input. */
bool mc_iso5652_view_next(mc_cell_view *view);

/* Drops some of the rows before `row` and shows more at the end, unless the view reaches far
 * enough past `row` as it is. Returns the number dropped. */
size_t mc_iso5652_view_slide(mc_cell_view *view, size_t row);

#endif
