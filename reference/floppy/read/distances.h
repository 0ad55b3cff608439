/* Distances along a decoded track, by counting windows or by time. */
#ifndef MC_FLOPPY_READ_DISTANCES_H
#define MC_FLOPPY_READ_DISTANCES_H

#include "reference/floppy/read/decoded_track.h"

#include <math.h>

static inline double mc_floppy_in_bytes(size_t windows)
{
    return (double)windows / MC_FLOPPY_BYTE;
}

/* In bytes, from one window to another. */
static inline double mc_floppy_distance(size_t from, size_t to)
{
    return mc_floppy_in_bytes(to) - mc_floppy_in_bytes(from);
}

/* Whether two lengths in bytes are the same, to the nearest byte. */
static inline bool mc_floppy_same_length(double a, double b)
{
    return fabs(a - b) < 0.5;
}

/* The mean length in ticks of the windows from `from` up to `end`. */
double mc_floppy_window_over(const mc_floppy_decoded_track *decoded, size_t from, size_t end);

/* The bytes from the index to `window`, which lies near the track's `first` sector. They are timed
 * by that sector's identifier. The capture must be cued. */
double mc_floppy_bytes_from_index(const mc_floppy_decoded_track *decoded,
                                  const mc_floppy_sector_read *first, size_t window);

/* The window at which the track ends after its `last` sector, as far as the input shows. */
size_t mc_floppy_end_of_turn(const mc_floppy_decoded_track *decoded,
                             const mc_floppy_sector_read *last);

#endif
