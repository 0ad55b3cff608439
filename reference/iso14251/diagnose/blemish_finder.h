/* Finding the windows of a mark or gap that are neither ONEs nor tone.
 *
 * Both repeat after six bit cells, so each window is held against the one 12 before it. Where they
 * differ, either other ONEs or tone begin, as at a merge or at the edge of a mark, or the track has
 * a blemish. The next two periods tell which. So neither skew nor the phase of the tone matters.
 *
 * For example, a ZERO among ONEs differs from the cell six before it, and from the cell six after
 * it too. The first ZERO of a tone differs only from the former. */
#ifndef MC_ISO14251_DIAGNOSE_BLEMISH_FINDER_H
#define MC_ISO14251_DIAGNOSE_BLEMISH_FINDER_H

#include "reference/iso14251/format/cell_view.h"

/* Starts as {0}. */
typedef struct mc_iso14251_blemishes {
    uint32_t tracks;
    int64_t first[MC_ISO14251_TRACKS], last[MC_ISO14251_TRACKS]; /* windows, on those tracks */
} mc_iso14251_blemishes;

/* Examines one track from `*at` up to `to`, and leaves `*at` there or a little beyond. */
void mc_iso14251_find_blemishes(const mc_iso14251_view *view, unsigned track, int64_t *at,
                                int64_t to, mc_iso14251_blemishes *found);

#endif
