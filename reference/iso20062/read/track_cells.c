/* ISO/IEC 20062, 11.5 and 13.1: runs and cell lengths in the burst of one track. */
#include "reference/iso20062/read/track_cells.h"

unsigned mc_iso20062_run_before(const mc_burst *burst, size_t at)
{
    unsigned run = 1;
    while (run < MC_ISO20062_LONGEST_RUN && run < at && !mc_bit(burst->lane[0], at - run)) {
        run++;
    }
    return run;
}

static size_t span_end(const mc_burst *burst, size_t span)
{
    return span + 1 < burst->span_count ? burst->spans[span + 1].first : burst->windows;
}

double mc_iso20062_mean_cell(const mc_burst *burst, size_t near, size_t from, size_t to)
{
    size_t span = near;
    while (burst->spans[span].first > from) {
        span--;
    }
    uint64_t sum = 0;
    for (; span < burst->span_count && burst->spans[span].first < to; span++) {
        const size_t start = mc_max_size(burst->spans[span].first, from);
        const size_t end = mc_min_size(span_end(burst, span), to);
        sum += end > start ? (uint64_t)(end - start) * burst->spans[span].window_pm : 0;
    }
    return (double)sum / (double)(to - from);
}
