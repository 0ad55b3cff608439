/* ISO/IEC 20062, 11.5, 12.1 and 13.1: syncs, tone, runs and cell lengths in the burst of one
 * track. */
#ifndef MC_ISO20062_READ_TRACK_CELLS_H
#define MC_ISO20062_READ_TRACK_CELLS_H

#include "reference/iso20062/format/modulation.h"
#include "reference/signal/cells/bursts.h"

/* The number of cells of a sync that starts at `at`, whatever its X; or 0. */
static inline unsigned mc_iso20062_sync_at(const mc_burst *burst, size_t at)
{
    if (at + MC_ISO20062_SYNC_CELLS > burst->windows + MC_ISO20062_SYNC_RUN) {
        return 0;
    }
    const uint64_t cells = mc_bits_at(burst->lane[0], at + 1, MC_ISO20062_SYNC_CELLS);
    if (cells >> 1 == MC_ISO20062_SYNC_TAIL) {
        return MC_ISO20062_SYNC_CELLS;
    }
    return cells == MC_ISO20062_LONG_SYNC_TAIL ? MC_ISO20062_SYNC_CELLS + 1 : 0;
}

/* The length of the run of equal levels that ends just before cell `at`, up to the longest. */
unsigned mc_iso20062_run_before(const mc_burst *burst, size_t at);

/* Whether `count` cells (at most MC_BITS_WORD) from `at` are ONEs and ZEROs in turn. */
static inline bool mc_iso20062_is_tone(const mc_burst *burst, size_t at, unsigned count)
{
    if (at + count > burst->windows) {
        return false;
    }
    const uint64_t cells = mc_bits_at(burst->lane[0], at, count);
    const uint64_t all = ((uint64_t)1 << (count - 1)) - 1;
    return ((cells ^ cells >> 1) & all) == all;
}

/* The mean length, in picometres, of the cells from `from` up to `to`. The search for them starts
 * at span `near`. */
double mc_iso20062_mean_cell(const mc_burst *burst, size_t near, size_t from, size_t to);

#endif
