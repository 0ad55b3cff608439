/* Joins runs of cells into bursts, so that how a file was cut into runs changes nothing.
 *
 * A burst reaches from a transition to a transition. It ends at the end of a pass, or where
 * every lane is empty for `silence` windows. Shorter empty stretches stay in it as empty windows,
 * whether the file stored them or left them out. */
#ifndef MC_SIGNAL_CELLS_BURSTS_H
#define MC_SIGNAL_CELLS_BURSTS_H

#include "reference/base/bits.h"
#include "reference/containers/runs.h"

/* Windows of one length, from window `first` of a burst up to the next span. */
typedef struct mc_span {
    size_t first;
    int64_t position_nm;
    uint32_t window_pm;
} mc_span;

typedef struct mc_burst {
    uint32_t pass;
    bool backward;
    size_t windows;
    const uint8_t *lane[MC_MAX_LANES]; /* as in bits.h, with MC_BITS_SLACK zero bytes after */
    const mc_span *spans; /* a new one starts only where the window's length or phase changes */
    size_t span_count;
    size_t dropped; /* by a cell view: the spans count from so many windows before `lane` */
    /* A burst of more than `max_windows` comes in pieces, each but the last of that length. */
    bool continued; /* this piece is not the first */
    bool continues; /* this piece is not the last */
} mc_burst;

/* The position of the start of `window`, which may be `windows` for the burst's end. */
int64_t mc_burst_position(const mc_burst *burst, size_t window);

/* `count` windows (1 to MC_BITS_WORD) of a lane from `window`, the last in bit 0. Those outside
 * the burst are empty. */
static inline uint64_t mc_burst_cells(const mc_burst *burst, unsigned lane, int64_t window,
                                      unsigned count)
{
    if ((uint64_t)window < burst->windows) {
        return mc_bits_at(burst->lane[lane], (size_t)window, count);
    }
    return window < 0 && window + count > 0
               ? mc_bits_at(burst->lane[lane], 0, (unsigned)(window + count))
               : 0;
}

typedef struct mc_bursts mc_bursts;

/* `silence` is at least 16, and `max_windows` is greater than it. */
mc_bursts *mc_bursts_open(const mc_run_reader *reader, size_t silence, size_t max_windows,
                          mc_error *error);

/* The burst lasts until the next call. Where the file breaks off, the burst in hand is given
 * with `continues` set, and the next call gives the error. */
bool mc_bursts_next(mc_bursts *bursts, mc_burst *burst, mc_error *error);
void mc_bursts_close(mc_bursts *bursts);

#endif
