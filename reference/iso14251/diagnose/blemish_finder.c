/* Finding the windows of a mark or gap that are neither ONEs nor tone. */
#include "reference/iso14251/diagnose/blemish_finder.h"

enum {
    PERIOD = 2 * MC_ISO14251_TONE_CELLS,
    PERIOD_MASK = (1 << PERIOD) - 1,
    ONES = 0xAAA,
    STRIDE = MC_BITS_WORD - PERIOD,
    SKEWED_END = 480 /* windows over which gross skew spreads the end of a burst */
};

static bool starts_steady(const mc_iso14251_view *view, unsigned track, int64_t at)
{
    const uint64_t windows = mc_iso14251_view_windows(view, track, at, 2 * PERIOD);
    const uint32_t period = windows & PERIOD_MASK;
    if (period == 0) {
        return mc_iso14251_view_is_past(view, at + SKEWED_END);
    }
    const bool keeps_clock = (period & ONES) == ONES || (period & ONES >> 1) == ONES >> 1;
    const unsigned transitions = mc_iso14251_track_count(period);
    return windows >> PERIOD == period && keeps_clock &&
           (transitions == MC_ISO14251_TONE_CELLS || transitions % 2 == 1);
}

void mc_iso14251_find_blemishes(const mc_iso14251_view *view, unsigned track, int64_t *at,
                                int64_t to, mc_iso14251_blemishes *found)
{
    const uint32_t bit = mc_iso14251_track_bit(track);
    int64_t next = *at;
    while (next < to) {
        const uint64_t windows = mc_iso14251_view_windows(view, track, next - PERIOD, MC_BITS_WORD);
        const uint64_t changes = (windows ^ windows >> PERIOD) & ((UINT64_C(1) << STRIDE) - 1);
        if (!changes) {
            next += STRIDE;
            continue;
        }
        next += __builtin_clzll(changes) - (64 - STRIDE);
        if (next >= to) {
            break;
        }
        if (!starts_steady(view, track, next)) {
            found->first[track] = found->tracks & bit ? found->first[track] : next;
            found->last[track] = next;
            found->tracks |= bit;
        }
        next += 2 * PERIOD;
    }
    *at = next;
}
