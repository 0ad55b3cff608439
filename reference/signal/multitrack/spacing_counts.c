/* Sums up how far apart the transitions of a burst are. */
#include "reference/signal/multitrack/spacing_counts.h"

mc_chain_spacing_counts mc_chain_count_spacings(const mc_chain_track *tracks, size_t track_count,
                                                double squared_error)
{
    mc_chain_spacing_counts counts = {0};
    for (size_t track = 0; track < track_count; track++) {
        const int32_t *const rows = tracks[track].rows;
        const size_t count = tracks[track].count;
        uint32_t beyond[4] = {0};
#pragma omp simd reduction(+ : beyond[:4])
        for (size_t i = 1; i < count; i++) {
            const int32_t apart = rows[i] - rows[i - 1];
            beyond[0] += apart > 0;
            beyond[1] += apart > 1;
            beyond[2] += apart > 2;
            beyond[3] += apart > 3;
        }
        counts.apart[0] += count > 0 ? count - 1 - beyond[0] : 0;
        for (size_t i = 1; i <= 4; i++) {
            counts.apart[i] += beyond[i - 1] - (i < 4 ? beyond[i] : 0);
        }
        counts.transitions += count;
        counts.busy_tracks += count >= MC_CHAIN_BUSY_TRANSITIONS;
    }
    counts.phase_variance = counts.transitions > 0 ? squared_error / (double)counts.transitions : 0;
    return counts;
}
