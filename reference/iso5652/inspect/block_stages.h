/* ISO 5652: the stages of one block, from its cells to its data. */
#ifndef MC_ISO5652_INSPECT_BLOCK_STAGES_H
#define MC_ISO5652_INSPECT_BLOCK_STAGES_H

#include "reference/inspection/inspection.h"
#include "reference/iso5652/format/encoder.h"
#include "reference/iso5652/read/block/state.h"

/* A copy of a block's cells, since the decoder's view moves on before the block is reported.
 * Starts as {0}; free its `rows`. */
typedef struct mc_iso5652_block_cells {
    mc_iso5652_rows rows;         /* each track from its own start */
    mc_iso5652_track_rows starts; /* in the view */
} mc_iso5652_block_cells;

bool mc_iso5652_keep_cells(mc_iso5652_block_cells *cells, const mc_burst *view,
                           const mc_iso5652_block_reader *reader, mc_error *error);

/* `reader` holds the block, and has read it without the fast path. */
void mc_iso5652_show_block(mc_inspection *inspection, const mc_iso5652_block_cells *cells,
                           const mc_iso5652_block_reader *reader);

#endif
